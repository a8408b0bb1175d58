// Says whether a focus matches a path. Both are lists of names, compared by spelling.

export const MATCH_MODES = ["prefix", "exact", "subsequence"] as const;
export type MatchMode = (typeof MATCH_MODES)[number];

type Names = readonly string[];

/** Whether either is a prefix of the other, so that one names a part of the other. */
export function overlap(a: Names, b: Names): boolean {
  return a.every((name, i) => i >= b.length || name === b[i]);
}

export function matches(focus: Names, path: Names, mode: MatchMode): boolean {
  const standsAt = (at: number) => focus.every((name, i) => name === path[at + i]);
  switch (mode) {
    case "exact":
      return focus.length === path.length && standsAt(0);
    case "subsequence":
      return path.some((_, at) => standsAt(at));
    case "prefix":
      return focus.length === 1 ? path.some((name) => name === focus[0]) : overlap(focus, path);
  }
}
