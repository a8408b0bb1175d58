// Which packages make up a service, by their imports.
import type { Package } from "../../program/package.ts";
import { ownImports } from "../../resolve/file-scope.ts";

/** All of the project that the commands among these packages are built from. */
export function linkedByCommands(packages: readonly Package[]): Set<Package> {
  const found = new Set(packages.filter(({ name }) => name === "main"));
  for (const importer of found) for (const imported of ownImports(importer)) found.add(imported);
  return found;
}

export function withImports(packages: readonly Package[]): Set<Package> {
  return new Set([...packages, ...linkedByCommands(packages)]);
}
