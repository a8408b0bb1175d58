// Looks a name up outside its function: among the file's imports, in the package, and in the universe.
// An import is opened only when the name could refer to that package or to one of its members.
import type { Declaration } from "../program/declaration.ts";
import { memoize, memoizeIn } from "../program/memoize.ts";
import type { Package } from "../program/package.ts";
import type { Program } from "../program/program.ts";
import type { SearchFilter } from "../program/searches.ts";
import type { SourceFile } from "../program/source-file.ts";
import { isExported } from "../syntax/literals.ts";
import type { Header } from "../syntax/outline.ts";
import { symbolIn } from "./declared.ts";
import { memberOfMissing } from "./foreign.ts";
import { likelyName, type PackageName, type Sym } from "./symbols.ts";
import { UNIVERSE, UNSAFE } from "./universe.ts";

export const importedBy = memoizeIn((importer: Package, path: string) =>
  importer.program.importPackage(path, importer),
);

/** Makes a test of whether a file is in a package or imports it. `owner` is null if the package's source is missing. */
export function canSee(owner: Package | null, path: string): (file: SourceFile) => boolean {
  const folder = path.slice(path.lastIndexOf("/") + 1);
  const leadsThere = (file: SourceFile, spelled: string): boolean =>
    spelled === path ||
    (owner !== null &&
      (spelled.endsWith(folder) || spelled.startsWith(".") || owner.folder.importPath === null) &&
      importedBy(file.package, spelled) === owner);
  return (file) => file.folder === owner?.folder || file.imports.some((each) => leadsThere(file, each.path));
}

/** The project's declarations that spell a package-level name and can see it. */
export function mentioningName(
  program: Program,
  owner: Package | null,
  path: string,
  name: string,
  declarations?: SearchFilter["declarations"],
): Declaration[] {
  if (owner && !isExported(name)) return owner.external ? [] : owner.mentioning(name, declarations);
  return program.mentioning(name, { files: canSee(owner, path), declarations });
}

/** The project's packages that `importer` imports directly. Within a module, no dependency is opened to find them. */
export const ownImports = memoize((importer: Package): Package[] => {
  const modules = importer.program.modules();
  const replaced = modules.flatMap(({ replaces }) => replaces.filter(({ by }) => "folder" in by));
  const mayBeOwn = (path: string): boolean => [...modules, ...replaced].some((each) => path.startsWith(each.path));
  // Where import paths have no module prefix, as in `std` or without a go.mod, every import must be resolved.
  const isPrefixed = mayBeOwn(importer.path) && !modules.some(({ path }) => path === "std");
  return importer
    .importPaths()
    .filter((path) => !isPrefixed || mayBeOwn(path))
    .flatMap((path) => importedBy(importer, path) ?? [])
    .filter(({ external }) => !external);
});

/** A package and the project's packages that it imports, directly or not. It can select no other package's fields. */
export const packagesSeenBy = memoize((importer: Package): ReadonlySet<Package> => {
  const seen = new Set([importer]);
  for (const each of seen) for (const imported of ownImports(each)) seen.add(imported);
  return seen;
});

export function lookupInFile(file: SourceFile, name: string): Sym | null {
  if (name === "_") return null;
  const open = (path: string): PackageName => ({
    kind: "package",
    name,
    path,
    package: path === "unsafe" ? null : importedBy(file.package, path),
  });
  const renamed = file.imports.find((each) => each.name === name);
  if (renamed) return open(renamed.path);
  const own = lookupInPackage(file.package, name);
  if (own) return own;

  const { plain, byLikelyName } = plainImports(file.header);
  const likely = (byLikelyName.get(name) ?? []).map(open);
  const confirmed = likely.find((each) => each.package?.name === name) ?? likely.find((each) => !each.package);
  if (confirmed) return confirmed;
  const predeclared = UNIVERSE.get(name);
  if (predeclared) return predeclared;

  const dotted = isExported(name) ? file.imports.filter((each) => each.name === ".").map(({ path }) => open(path)) : [];
  for (const each of dotted) {
    const member = each.package || each.path === "unsafe" ? memberOfPackage(each, name) : null;
    if (member) return member;
  }
  const others = plain.map(open);
  const actual = others.find((each) => each.package?.name === name);
  if (actual) return actual;

  // Go rejects unused imports. So if just one missing import seems unused, an unexplained name must refer to it.
  const absent = dotted.filter((each) => !each.package);
  if (absent.length > 0) return absent.length === 1 && absent[0] ? memberOfPackage(absent[0], name) : null;
  const { code } = file;
  const isUsed = (likely: string): boolean => new RegExp(`(?<![\\w./])${likely.replace(/[^\w]/g, ".")}\\.`).test(code);
  const unused = others.filter((each) => !each.package && !namesFor(each.path).some(isUsed));
  return unused.length === 1 && !isExported(name) ? (unused[0] ?? null) : null;
}

/** The names that an imported package may have: `v1` for `k8s.io/api/core/v1`, and `rand` for `math/rand/v2`. */
function namesFor(path: string): string[] {
  return [...new Set([likelyName(path), path.slice(path.lastIndexOf("/") + 1)])];
}

/** The imports that a file gives no name. */
const plainImports = memoize(({ imports }: Header) => {
  const plain = imports.filter(({ name }) => name === null).map(({ path }) => path);
  const byLikelyName = new Map<string, string[]>();
  for (const path of plain)
    for (const name of namesFor(path)) byLikelyName.set(name, [...(byLikelyName.get(name) ?? []), path]);
  return { plain, byLikelyName };
});

export function lookupInPackage(owner: Package, name: string): Sym | null {
  const [declaration] = name === "init" ? [] : owner.lookup(name);
  return declaration ? symbolIn(declaration, name) : null;
}

export function memberOfPackage({ path, package: source }: PackageName, name: string): Sym | null {
  if (path === "unsafe") return UNSAFE.get(name) ?? null;
  return source ? lookupInPackage(source, name) : memberOfMissing(path, name);
}
