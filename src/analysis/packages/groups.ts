// Gathers packages into the boxes of a map, by their folders. A box is one package, or a folder with all that is below it.
import type { Package } from "../../program/package.ts";

export interface Group {
  /** Under the root. For external code, the import path. */
  folder: string;
  /** The package of that very folder, if it is listed. */
  own: Package | null;
  packages: Package[];
}

/** A folder that an author names, which gets a box of its own. */
export interface NamedFolder {
  folder: string;
  /** Whether its box takes the packages below it, even where packages are not grouped. */
  isWhole: boolean;
}

export function folderPath({ folder, path }: Package): string {
  return folder.relative ?? path;
}

export function isWithin(folder: string, top: string): boolean {
  return top === "" || folder === top || folder.startsWith(`${top}/`);
}

function partsOf(folder: string): string[] {
  return folder === "" ? [] : folder.split("/");
}

/** `depth` counts folders from the root. At infinity, each package has its own box. The order is that of the packages. */
export function groupsAt(packages: readonly Package[], depth: number, named: readonly NamedFolder[]): Group[] {
  const deepestFirst = named.toSorted((a, b) => b.folder.length - a.folder.length);
  const groups = new Map<string, Group>();
  for (const each of packages) {
    const path = folderPath(each);
    const holder = deepestFirst.find(
      ({ folder, isWhole }) =>
        folder === path || ((isWhole || partsOf(folder).length >= depth) && isWithin(path, folder)),
    );
    const folder = holder?.folder ?? partsOf(path).slice(0, depth).join("/");
    const group = groups.get(folder) ?? { folder, own: null, packages: [] };
    group.packages.push(each);
    if (folder === path) group.own = each;
    groups.set(folder, group);
  }
  return [...groups.values()];
}

/**
 * The finest grouping that has at most `most` boxes. If that is only a handful, as with `cmd` and `internal`, it says
 * nothing, so the next finer one is taken and the caller has to leave some boxes out.
 */
export function groupsFitting(packages: readonly Package[], most: number, named: readonly NamedFolder[]): Group[] {
  let finer = groupsAt(packages, Number.POSITIVE_INFINITY, named);
  const deepest = packages.reduce((depth, each) => Math.max(depth, partsOf(folderPath(each)).length), 0);
  for (let depth = deepest - 1; depth > 0 && finer.length > most; depth--) {
    const coarser = groupsAt(packages, depth, named);
    if (coarser.length * 4 <= most || coarser.length === 1) break;
    finer = coarser;
  }
  return finer;
}

/** Which other boxes the packages of each box import, in the order of the boxes. */
export function importsBetween(groups: readonly Group[], imports: Map<Package, Package[]>): Map<Group, Group[]> {
  const groupOf = new Map(groups.flatMap((group) => group.packages.map((each) => [each, group])));
  return new Map(
    groups.map((group) => {
      const targets = new Set(group.packages.flatMap((each) => imports.get(each) ?? []).map((to) => groupOf.get(to)));
      return [group, groups.filter((other) => other !== group && targets.has(other))];
    }),
  );
}
