// Looks a name up outside its function: among the file's imports, in the package, and in the universe.
// An import is opened only when the name could be its own.
import { memoizeByName } from "../program/memo.ts";
import type { Package } from "../program/package.ts";
import type { SourceFile } from "../program/source-file.ts";
import { isExported } from "../syntax/literals.ts";
import { symbolIn } from "./declared.ts";
import { foreign } from "./foreign.ts";
import { likelyName, type PackageName, type Sym } from "./symbols.ts";
import { UNIVERSE, UNSAFE } from "./universe.ts";

export const importedBy = memoizeByName((importer: Package, path: string) =>
  importer.program.importPackage(path, importer),
);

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

  const plain = file.imports.filter((each) => each.name === null).map(({ path }) => path);
  const likely = plain.filter((path) => namesFor(path).includes(name)).map(open);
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

  // Go rejects an unused import, so a name that nothing else explains is that of the one missing import with no use.
  const absent = dotted.filter((each) => !each.package);
  if (absent.length > 0) return absent.length === 1 && absent[0] ? memberOfPackage(absent[0], name) : null;
  const code = file.text.slice(file.header.end);
  const isUsed = (likely: string): boolean => new RegExp(`(?<![\\w./])${likely.replace(/[^\w]/g, ".")}\\.`).test(code);
  const unused = others.filter((each) => !each.package && !namesFor(each.path).some(isUsed));
  return unused.length === 1 && !isExported(name) ? (unused[0] ?? null) : null;
}

const namesByPath = new Map<string, string[]>();

/** `k8s.io/api/core/v1` is `v1`, and `math/rand/v2` is `rand`. */
function namesFor(path: string): string[] {
  const names = namesByPath.get(path) ?? [likelyName(path), path.slice(path.lastIndexOf("/") + 1)];
  namesByPath.set(path, names);
  return names;
}

export function lookupInPackage(owner: Package, name: string): Sym | null {
  const [declaration] = name === "init" ? [] : owner.lookup(name);
  return declaration ? symbolIn(declaration, name) : null;
}

export function memberOfPackage({ path, package: source }: PackageName, name: string): Sym | null {
  if (path === "unsafe") return UNSAFE.get(name) ?? null;
  return source ? lookupInPackage(source, name) : foreign(path, name);
}
