// Reads go.mod and go.work files, which share one syntax. Lines that it does not know are passed over.
import { dirname, isAbsolute, resolve } from "node:path";

export interface Requirement {
  path: string;
  version: string;
  indirect: boolean;
}

export interface Replacement {
  path: string;
  /** Null replaces every version. */
  version: string | null;
  by: { folder: string } | { path: string; version: string };
}

export interface Module {
  /** Empty in a go.work. */
  path: string;
  folder: string;
  requires: Requirement[];
  replaces: Replacement[];
  /** The folders that a go.work uses. */
  uses: string[];
  ignores: string[];
}

export function parseModule(file: string, text: string): Module {
  const folder = dirname(file);
  const module: Module = { path: "", folder, requires: [], replaces: [], uses: [], ignores: [] };
  let block: string | null = null;
  for (const line of text.split("\n")) {
    const tokens = line.match(/"[^"]*"|`[^`]*`|\/\/.*|[()]|(?:(?!\/\/)[^\s()])+/g) ?? [];
    const comment = tokens.at(-1)?.startsWith("//") ? tokens.pop() : undefined;
    const words = tokens.map((token) => token.replace(/^["`]|["`]$/g, ""));
    if (words[0] === ")") block = null;
    else if (words[1] === "(") block = words[2] === ")" ? null : (words[0] ?? null);
    else if (words.length > 0) add(module, block ? [block, ...words] : words, comment ?? "");
  }
  return module;
}

function add(module: Module, [verb, path, ...rest]: string[], comment: string): void {
  if (path === undefined) return;
  if (verb === "module") module.path = path;
  else if (verb === "use") module.uses.push(resolve(module.folder, path));
  else if (verb === "ignore") module.ignores.push(path);
  else if (verb === "require" && rest[0])
    module.requires.push({ path, version: rest[0], indirect: /\bindirect\b/.test(comment) });
  else if (verb === "replace") {
    const arrow = rest.indexOf("=>");
    const [target, version] = rest.slice(arrow + 1);
    if (arrow < 0 || !target) return;
    const local = version === undefined || isAbsolute(target);
    const by = local ? { folder: resolve(module.folder, target.replaceAll("\\", "/")) } : { path: target, version };
    module.replaces.push({ path, version: arrow > 0 ? (rest[0] ?? null) : null, by });
  }
}

/** Orders versions such as `v1.10.0` and `v1.2.0-rc.1`, newest first. */
export function newestFirst(a: string, b: string): number {
  // A release is newer than its pre-releases, and "~" sorts after "-".
  const key = (version: string): string =>
    `${version.replace(/\+.*/, "").replace(/\d+/g, (digits) => digits.padStart(16, "0"))}~`;
  return key(a) === key(b) ? 0 : key(a) < key(b) ? 1 : -1;
}
