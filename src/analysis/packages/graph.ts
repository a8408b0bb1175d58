// The imports among packages, and a sketch of them that is small enough to draw. It goes by import lines alone,
// under the configured build constraints, and parses nothing.

import { memoizeSearch } from "../../program/memoize.ts";
import type { Package } from "../../program/package.ts";
import { importedBy } from "../../resolve/file-scope.ts";

export interface ImportGraph {
  /** Each package's imports among the graph's own packages, in their order. */
  imports: Map<Package, Package[]>;
  importers: Map<Package, Package[]>;
}

export interface Sketch {
  packages: Package[];
  /** An edge that is not `direct` passes through packages that were left out. */
  edges: { from: Package; to: Package; direct: boolean }[];
  /** Whether edges were dropped because a chain of others leads the same way. */
  reduced: boolean;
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

/** All that `start` leads to, through the packages that `passes` allows. */
export function reachedFrom(
  start: Package,
  imports: ImportGraph["imports"],
  passes: (via: Package) => boolean = () => true,
): Set<Package> {
  const reached = new Set(imports.get(start));
  for (const via of reached) if (passes(via)) for (const next of imports.get(via) ?? []) reached.add(next);
  return reached;
}

const writtenFiles = memoizeSearch((owner: Package, _key: "written") =>
  owner.files().filter((file) => !file.isGenerated && !file.isTest),
);

/** Files and imports, not lines, so that a committed diagram does not change with every edit. */
function weightOf(owner: Package, graph: ImportGraph): number {
  const written = writtenFiles(owner, "written").length;
  const imports = graph.imports.get(owner)?.length ?? 0;
  const importers = graph.importers.get(owner)?.length ?? 0;
  const isMainProgram = owner.name === "main" && reachedFrom(owner, graph.imports).size * 2 > graph.imports.size;
  if (isMainProgram) return Number.MAX_SAFE_INTEGER;
  return written * Math.log2(2 + imports + importers) + imports + importers / 2;
}

/** Keeps the largest and best connected packages. Past `maxEdges`, it drops each edge that others imply. */
export function sketchOf(graph: ImportGraph, maxNodes: number, maxEdges: number): Sketch {
  const all = [...graph.imports.keys()];
  const weights = new Map(all.map((each) => [each, all.length > maxNodes ? weightOf(each, graph) : 0]));
  const kept = new Set(all.toSorted((a, b) => (weights.get(b) ?? 0) - (weights.get(a) ?? 0)).slice(0, maxNodes));
  const packages = all.filter((each) => kept.has(each));
  const among = (reached: Iterable<Package>): Package[] => [...reached].filter((each) => kept.has(each));
  const next = new Map(packages.map((from) => [from, among(graph.imports.get(from) ?? [])]));
  const count = (): number => [...next.values()].flat().length;
  const imports = count();
  if (imports > maxEdges) dropImplied(next, () => true);
  const reduced = count() < imports;
  const isDirect = (from: Package, to: Package): boolean => graph.imports.get(from)?.includes(to) ?? false;
  for (const [from, targets] of next) {
    const beyond = among(reachedFrom(from, graph.imports, (via) => !kept.has(via)));
    next.set(from, [...targets, ...beyond.filter((to) => !isDirect(from, to))]);
  }
  dropImplied(next, (from, to) => !isDirect(from, to));
  const edges = [...next].flatMap(([from, targets]) => targets.map((to) => ({ from, to, direct: isDirect(from, to) })));
  return { packages, edges, reduced };
}

/** One edge at a time, so that even an import cycle, which Go refuses, keeps its packages connected. */
function dropImplied(next: ImportGraph["imports"], mayGo: (from: Package, to: Package) => boolean): void {
  for (const [from, targets] of next) {
    for (const to of targets.filter((each) => mayGo(from, each))) {
      const now = next.get(from) ?? [];
      next.set(
        from,
        now.filter((each) => each !== to),
      );
      if (!reachedFrom(from, next).has(to)) next.set(from, now);
    }
  }
}
