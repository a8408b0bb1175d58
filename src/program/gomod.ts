// Reads go.mod and go.work files, which share one syntax. A line that Go would refuse is passed over, and the first
// such line is noted. Blind to the rules for module paths, and to the values of directives that place no package.
import { basename, dirname, resolve } from "node:path";
import { NEWEST_GO } from "./constraints.ts";
import { compareGo, GO_VERSION } from "./versions.ts";

export interface ModuleVersion {
  path: string;
  version: string;
}

export interface Requirement extends ModuleVersion {
  indirect: boolean;
}

export interface Replacement {
  path: string;
  /** Null replaces every version. */
  version: string | null;
  by: { folder: string } | ModuleVersion;
}

export interface Module {
  /** Empty in a go.work. */
  path: string;
  file: string;
  folder: string;
  go: string | null;
  toolchain: string | null;
  requires: Requirement[];
  excludes: ModuleVersion[];
  replaces: Replacement[];
  /** The folders that a go.work uses. */
  uses: string[];
  ignores: string[];
  /** Line 0 stands for the whole file. */
  fault: { line: number; message: string } | null;
}

/** Go's own limit for the go.mod of a published module. */
export const MAX_MODULE_FILE_BYTES = 16 * 2 ** 20;
const MAX_LINE_LENGTH = 10_000;
/** A file with more wrong lines is something else, and is read no further. */
const MAX_FAULTS = 100;

const TOKEN = /"(?:[^"\\]|\\.)*"|`[^`]*`|\/\/.*|[()]|(?:(?!\/\/)[^\s()])+/g;
const LOCAL_PATH = /^(?:\.\.?(?:[\\/]|$)|[\\/]|[A-Za-z]:)/;
const SHARED_FORMS = {
  go: "go 1.23.0",
  toolchain: "toolchain go1.23.0",
  godebug: "godebug key=value",
  replace: "replace example.com/a => ../a, or replace example.com/a => example.com/b v1.2.3",
};
/** Each directive, with an example of its form. */
const WORKSPACE_FORMS = new Map(Object.entries({ ...SHARED_FORMS, use: "use ./folder" }));
const MODULE_FORMS = new Map(
  Object.entries({
    ...SHARED_FORMS,
    module: "module example.com/a",
    require: "require example.com/a v1.2.3",
    exclude: "exclude example.com/a v1.2.3",
    retract: "retract v1.2.3",
    tool: "tool example.com/a/cmd",
    ignore: "ignore ./folder",
  }),
);

export function parseModule(file: string, bytes: Buffer, isWorkspace = basename(file) === "go.work"): Module {
  const module: Module = {
    path: "",
    file,
    folder: dirname(file),
    go: null,
    toolchain: null,
    requires: [],
    excludes: [],
    replaces: [],
    uses: [],
    ignores: [],
    fault: null,
  };
  // PowerShell's redirection writes UTF-16.
  const lines = bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf16le" : "utf8").split("\n");
  const forms = isWorkspace ? WORKSPACE_FORMS : MODULE_FORMS;
  const faults: { line: number; message: string; isUnknown?: true }[] = [];
  let block: { verb: string; line: number } | null = null;
  for (let line = 1; line <= lines.length && faults.length < MAX_FAULTS; line++) {
    const text = lines[line - 1] ?? "";
    if (text.length > MAX_LINE_LENGTH) {
      if (!text.trimStart().startsWith("//")) faults.push({ line, message: "the line is too long" });
      continue;
    }
    const tokens: string[] = text.match(TOKEN) ?? [];
    const comment = tokens.at(-1)?.startsWith("//") ? tokens.pop() : undefined;
    const [first, second, third] = tokens;
    if (first === undefined) continue;
    if (/^(?:<{7}|={7}|>{7})/.test(first)) faults.push({ line, message: "a merge conflict is not resolved" });
    else if (block && first === ")") block = null;
    else if (!block && second === "(") block = third === ")" ? null : { verb: first, line };
    else {
      const [verb = "", ...words] = block ? [block.verb, ...tokens] : tokens;
      const form = forms.get(verb);
      if (!form) faults.push({ line, message: `unknown directive "${verb.slice(0, 40)}"`, isUnknown: true });
      else if (words.some(isUnclosed)) faults.push({ line, message: "a quote is not closed" });
      else if (isRepeated(module, verb)) faults.push({ line, message: `"${verb}" is given twice` });
      else if (!add(module, verb, words.map(unquoted), comment ?? ""))
        faults.push({ line, message: `"${verb}" takes the form: ${form}` });
    }
  }
  if (block) faults.push({ line: block.line, message: 'this "(" is not closed' });
  if (!isWorkspace && module.path === "") faults.push({ line: 0, message: 'there is no "module" line' });
  const mayHaveNewDirectives = compareGo(module.go, `1.${NEWEST_GO}`) >= 0;
  module.fault = faults.find(({ isUnknown }) => !(isUnknown && mayHaveNewDirectives)) ?? null;
  return module;
}

function isUnclosed(token: string): boolean {
  return /^["`]/.test(token) && (token.length === 1 || token.at(-1) !== token[0]);
}

function unquoted(token: string): string {
  if (token.startsWith('"')) return token.slice(1, -1).replace(/\\(["\\])/g, "$1");
  return token.startsWith("`") ? token.slice(1, -1) : token;
}

function isRepeated(module: Module, verb: string): boolean {
  return verb === "module" ? module.path !== "" : (verb === "go" || verb === "toolchain") && module[verb] !== null;
}

/** Returns false if the words do not have the directive's form. */
function add(module: Module, verb: string, words: string[], comment: string): boolean {
  const [path, version] = words;
  if (path === undefined) return false;
  if (verb === "retract") return true;
  if (verb === "replace") return addReplacement(module, path, words.slice(1));
  if (verb === "require" || verb === "exclude") {
    if (version === undefined || words.length > 2) return false;
    if (verb === "exclude") module.excludes.push({ path, version });
    else module.requires.push({ path, version, indirect: /^\/\/\s*indirect\s*(?:;|$)/.test(comment) });
    return true;
  }
  if (words.length > 1) return false;
  if (verb === "module") module.path = path;
  else if (verb === "go" || verb === "toolchain") module[verb] = path;
  else if (verb === "use") module.uses.push(folderAt(module, path));
  else if (verb === "ignore") module.ignores.push(path);
  return verb === "go" ? GO_VERSION.test(path) : verb !== "toolchain" || /^(?:default$|go1(?:$|\.))/.test(path);
}

function addReplacement(module: Module, path: string, words: string[]): boolean {
  const arrow = words.indexOf("=>");
  const [target, version, extra] = words.slice(arrow + 1);
  if (arrow < 0 || arrow > 1 || !target || extra !== undefined) return false;
  if (LOCAL_PATH.test(target) !== (version === undefined)) return false;
  const by = version === undefined ? { folder: folderAt(module, target) } : { path: target, version };
  module.replaces.push({ path, version: arrow > 0 ? (words[0] ?? null) : null, by });
  return true;
}

function folderAt(module: Module, path: string): string {
  return resolve(module.folder, path.replaceAll("\\", "/"));
}
