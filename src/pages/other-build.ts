// Tells a section with a `build` of its own from the others on a site. One ID may name a different declaration under
// each build, as `flock` does on Linux and on Windows, and a link must lead to the one that its section means.
import type { Program } from "../program/program.ts";
import { findSymbol } from "../resolve/names.ts";
import { placeOf } from "../resolve/symbols.ts";

export interface OtherBuild {
  /** For the default heading, such as " (windows)". Empty if the builds differ only in their tests. */
  suffix: string;
  /** What stands in the link index for each ID that the configured build lacks, or declares in another file. */
  keys: Map<string, string>;
}

/** Null if `own` is the configured program. */
export function otherBuildOf(own: Program, ids: () => string[]): OtherBuild | null {
  const { configured } = own;
  if (own === configured) return null;
  const fileIn = (program: Program, id: string): string | null => {
    const { found } = findSymbol(program, id, "either");
    return found && placeOf(found).file;
  };
  const keys = new Map<string, string>();
  for (const id of new Set(ids())) {
    const file = fileIn(own, id);
    if (file !== null && file !== fileIn(configured, id)) keys.set(id, `${id} in ${file}`);
  }
  const [usual, { goos, goarch, cgo, tags }] = [configured.settings.build, own.settings.build];
  const differences = [
    ...(goos === usual.goos ? [] : [goos]),
    ...(goarch === usual.goarch ? [] : [goarch]),
    ...(cgo === usual.cgo ? [] : [cgo ? "cgo" : "without cgo"]),
    ...tags.filter((tag) => !usual.tags.includes(tag)),
    ...usual.tags.filter((tag) => !tags.includes(tag)).map((tag) => `without ${tag}`),
  ];
  return { suffix: differences.length > 0 ? ` (${differences.join(", ")})` : "", keys };
}

export function linkKey(other: OtherBuild | null, id: string): string {
  return other?.keys.get(id) ?? id;
}
