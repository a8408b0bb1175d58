// Reduces the boxes of a map and their imports to as many as can be drawn.
import { memoizeSearch } from "../../program/memoize.ts";
import type { Package } from "../../program/package.ts";
import { reachedFrom } from "./graph.ts";
import type { Group } from "./groups.ts";

type Imports = Map<Group, Group[]>;

export interface Sketch {
  groups: Group[];
  /** An edge that is not `direct` passes through boxes that were left out. */
  edges: { from: Group; to: Group; direct: boolean }[];
  /** Whether edges were dropped because a chain of others leads the same way. */
  reduced: boolean;
}

export interface SketchLimits {
  maxNodes: number;
  maxEdges: number;
  /** Boxes that are drawn whatever `maxNodes` says. */
  pinned: ReadonlySet<Group>;
}

const writtenFiles = memoizeSearch((owner: Package, _key: "written") =>
  owner.files().filter((file) => !file.isGenerated && !file.isTest),
);

/**
 * Files and imports, not lines, so that a committed diagram does not change with every edit. What a box imports counts,
 * and who imports it does not: the heart of a system draws on much, while a helper is merely used everywhere.
 */
function weightOf(group: Group, imports: Imports): number {
  const written = group.packages.reduce((sum, each) => sum + writtenFiles(each, "written").length, 0);
  const imported = imports.get(group)?.length ?? 0;
  const isProgram = group.packages.some(({ name }) => name === "main");
  if (isProgram && reachedFrom(group, imports).size * 2 > imports.size) return Number.MAX_SAFE_INTEGER;
  return written * Math.log2(2 + imported) + imported;
}

function heaviest(imports: Imports, { maxNodes, pinned }: SketchLimits): Set<Group> {
  if (imports.size <= maxNodes) return new Set(imports.keys());
  const others = [...imports.keys()].filter((each) => !pinned.has(each));
  const weights = new Map(others.map((each) => [each, weightOf(each, imports)]));
  others.sort((a, b) => (weights.get(b) ?? 0) - (weights.get(a) ?? 0));
  return new Set([...pinned, ...others.slice(0, Math.max(0, maxNodes - pinned.size))]);
}

/** Past `maxEdges`, it drops each edge that others imply. */
export function sketchOf(imports: Imports, limits: SketchLimits): Sketch {
  const kept = heaviest(imports, limits);
  const groups = [...imports.keys()].filter((each) => kept.has(each));
  const among = (reached: Iterable<Group>): Group[] => [...reached].filter((each) => kept.has(each));
  const next = new Map(groups.map((from) => [from, among(imports.get(from) ?? [])]));
  const count = (): number => [...next.values()].flat().length;
  const before = count();
  if (before > limits.maxEdges) dropImplied(next, () => true);
  const reduced = count() < before;
  const isDirect = (from: Group, to: Group): boolean => imports.get(from)?.includes(to) ?? false;
  for (const [from, targets] of next) {
    const beyond = among(reachedFrom(from, imports, (via) => !kept.has(via)));
    next.set(from, [...targets, ...beyond.filter((to) => to !== from && !isDirect(from, to))]);
  }
  dropImplied(next, (from, to) => !isDirect(from, to));
  const edges = [...next].flatMap(([from, targets]) => targets.map((to) => ({ from, to, direct: isDirect(from, to) })));
  return { groups, edges, reduced };
}

/** One edge at a time, so that boxes that import each other stay connected. */
function dropImplied(next: Imports, mayGo: (from: Group, to: Group) => boolean): void {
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
