// Which packages make up a service, by their imports.
import type { Package } from "../../program/package.ts";
import { ownImports } from "../../resolve/file-scope.ts";

/** The packages, and all of the project that the commands among them are built from. */
export function withImports(packages: readonly Package[]): Set<Package> {
  const found = new Set(packages.filter(({ name }) => name === "main"));
  for (const importer of found) for (const imported of ownImports(importer)) found.add(imported);
  return new Set([...packages, ...found]);
}
