// The imports among packages. It goes by import lines alone, under the configured build constraints, and parses nothing.

import type { Package } from "../../program/package.ts";
import { importedBy } from "../../resolve/file-scope.ts";

export interface ImportGraph {
  /** Each package's imports among the graph's own packages, in their order. */
  imports: Map<Package, Package[]>;
  importers: Map<Package, Package[]>;
}

/**
 * Makes a function that resolves an import to one of these packages. No other package is opened, unless the import path
 * could be an alias, as with `replace`.
 */
export function importsAmong(packages: readonly Package[]): (importer: Package, path: string) => Package | null {
  const among = new Set(packages);
  const paths = new Set(packages.map(({ path }) => path));
  const modules = [...new Set(packages.map(({ module }) => module))];
  const replaces = [...modules, packages[0]?.program.layout.workspace()].flatMap((module) => module?.replaces ?? []);
  const aliases = modules.includes(null) ? [""] : replaces.map(({ path }) => path);
  return (importer, path) => {
    const found =
      paths.has(path) || aliases.some((alias) => path.startsWith(alias)) ? importedBy(importer, path) : null;
    return found && among.has(found) ? found : null;
  };
}

export function importGraph(packages: readonly Package[]): ImportGraph {
  const find = importsAmong(packages);
  const imports = new Map(packages.map((each) => [each, each.importPaths().flatMap((path) => find(each, path) ?? [])]));
  const importers = new Map(packages.map((each): [Package, Package[]] => [each, []]));
  for (const [from, targets] of imports) for (const to of targets) importers.get(to)?.push(from);
  return { imports, importers };
}

/** All that `start` leads to, through the nodes that `passes` allows. */
export function reachedFrom<N>(start: N, next: ReadonlyMap<N, N[]>, passes: (via: N) => boolean = () => true): Set<N> {
  const reached = new Set(next.get(start));
  for (const via of reached) if (passes(via)) for (const each of next.get(via) ?? []) reached.add(each);
  return reached;
}
