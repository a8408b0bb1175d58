// Which packages make up a service, by their imports.
import type { Package } from "../../program/package.ts";
import { importedBy } from "../../resolve/file-scope.ts";

/** The project's packages that one imports. No dependency is opened. */
export function ownImports(importer: Package): Package[] {
  const modules = importer.program.modules();
  const mayBeOwn = (path: string): boolean =>
    modules.length === 0 || modules.some((each) => path.startsWith(each.path));
  return importer
    .importPaths()
    .filter(mayBeOwn)
    .flatMap((path) => importedBy(importer, path) ?? [])
    .filter(({ external }) => !external);
}

/** The packages, and all of the project that the commands among them are built from. */
export function withImports(packages: readonly Package[]): Set<Package> {
  const found = new Set(packages.filter(({ name }) => name === "main"));
  for (const importer of found) for (const imported of ownImports(importer)) found.add(imported);
  return new Set([...packages, ...found]);
}
