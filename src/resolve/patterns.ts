// Go's package patterns, and the `include` and `exclude` lists, which also take function names with `*`.
// A pattern that begins with a dot is relative to the root.
import { closest } from "fastest-levenshtein";
import type { Folder } from "../program/folder.ts";
import type { Package } from "../program/package.ts";
import type { Program } from "../program/program.ts";
import { type Func, outermost, shortName } from "./symbols.ts";

/** A regular expression that matches just this text. */
export function literalPattern(text: string): string {
  return text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
}

/** Makes a test of a package's import path and its folder under the root, which is null for external code. */
export function packagePattern(text: string): (path: string, folder: string | null) => boolean {
  const pattern = text.replaceAll("\\", "/").replace(/(?<=.)\/$/, "");
  const expression = (spelled: string): RegExp =>
    new RegExp(
      `^${literalPattern(spelled)
        .replace(/\/\\\.\\\.\\\.$/, "(?:/.*)?")
        .replaceAll("\\.\\.\\.", ".*")}$`,
    );
  if (pattern === "all") return (_, folder) => folder !== null;
  if (pattern === "std") return (path) => !/^(?:cmd(?:\/|$)|[^/]*\.)/.test(path);
  const matcher = expression(pattern === "cmd" ? "cmd/..." : pattern);
  const isRelative = /^\.(?:\/|$)/.test(pattern);
  return (path, folder) =>
    isRelative
      ? folder !== null && matcher.test(folder ? `./${folder}` : ".")
      : matcher.test(path) || (folder !== null && matcher.test(folder));
}

/**
 * The project's packages that fit, by folder. A plain import path may also name an external package. Folders that git
 * ignores count only if nothing else fits.
 */
export function packagesMatching(program: Program, pattern: string): Package[] {
  const fits = packagePattern(pattern);
  const among = (folders: Folder[]): Package[] =>
    folders
      .filter((folder) => fits(folder.importPath ?? folder.package.name, folder.relative))
      .flatMap((folder) => [folder.package, folder.testPackage].filter((each) => each.exists));
  const found = among(program.packageFolders());
  const external = found.length > 0 || /^\.|\.\.\./.test(pattern) ? null : program.importPackage(pattern, null);
  return external ? [external] : found.length > 0 ? found : among(program.ignoredFolders());
}

/** The error message and hint for a pattern that matches no package. */
export function patternProblem(program: Program, pattern: string): { message: string; hint?: string } {
  const message = `no package matches "${pattern}"`;
  const suffix = pattern.endsWith("/...") ? "/..." : "";
  const names = program
    .packageFolders()
    .map(({ relative, importPath }) => (pattern.startsWith(".") || !importPath ? `./${relative}` : importPath));
  if (names.length === 0)
    return { message, hint: "There is no Go file under the root. Use -C, or set `root` in .yeahwoogo.yml." };
  return {
    message,
    hint: `Did you mean "${closest(pattern.slice(0, pattern.length - suffix.length), names)}${suffix}"?`,
  };
}

function functionPattern(pattern: string): (func: Func) => boolean {
  const fitsPackage = packagePattern(pattern);
  const plain = pattern.replace(/\(\*?([^()]*)\)/g, "$1");
  const name = new RegExp(`^${plain.split("*").map(literalPattern).join(".*")}$`);
  return (inner) => {
    const func = outermost(inner);
    const short = shortName(func);
    const member = short.slice(short.indexOf(".") + 1);
    const forms = [short, member, func.name, `${func.packagePath}.${member}`];
    return (
      fitsPackage(func.packagePath, func.declaration?.package.folder.relative ?? null) ||
      forms.some((form) => name.test(form))
    );
  };
}

/** A function passes if it matches no `exclude` pattern, and either matches an `include` pattern or there is none. */
export function functionFilter(
  include: readonly string[] | null,
  exclude: readonly string[] | null,
): (func: Func) => boolean {
  const included = (include ?? []).map(functionPattern);
  const excluded = (exclude ?? []).map(functionPattern);
  return (func) =>
    (included.length === 0 || included.some((fits) => fits(func))) && !excluded.some((fits) => fits(func));
}
