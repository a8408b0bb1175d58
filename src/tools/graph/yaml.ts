// The graph's YAML, in a file of its own so that JSON does not load the library. Strings such as "no" are
// quoted, so that readers of YAML 1.1 take them for strings too.
import { parse, stringify } from "yaml";

export function listAsYaml(list: readonly unknown[]): string {
  return stringify(list, { lineWidth: 0, aliasDuplicateObjects: false, compat: "yaml-1.1" });
}

export function fromYaml(text: string): unknown {
  return parse(text, { prettyErrors: true });
}
