// Questions about an exported graph. They need only its records, so a live project and a loaded file answer alike.
import { levelOrder } from "../../engine/callgraph/tree.ts";
import type { GraphData } from "./format.ts";

export interface PathLimits {
  /** 100 by default. */
  maxPaths?: number;
  /** In calls. 20 by default. */
  maxLength?: number;
}

/** Functions are named by their IDs. Every call leads to each of its `targets`. */
export interface Graph extends GraphData {
  /** The declared functions that no other function of the graph calls or hands over. */
  roots(): string[];
  callees(id: string): string[];
  callers(id: string): string[];
  /**
   * All that a function calls, directly or not, nearest first. Includes the function itself only if it is recursive.
   */
  reachable(from: string): string[];
  /** The fewest calls that lead from one function to another, or null. With one function, from the nearest root to it. */
  depth(from: string, to?: string): number | null;
  /** The paths that pass no function twice, shortest first. */
  paths(from: string, to: string, limits?: PathLimits): { paths: string[][]; truncated: boolean };
}

type Adjacency = Map<string, Set<string>>;

/** Partial paths that one search may hold. */
const MAX_PATH_STEPS = 200_000;

function distances(edges: Adjacency, starts: readonly string[]): Map<string, number> {
  const found = new Map(starts.map((id) => [id, 0]));
  for (const [id, distance] of found)
    for (const next of edges.get(id) ?? []) if (!found.has(next)) found.set(next, distance + 1);
  return found;
}

export function graphOf(data: GraphData): Graph {
  const forward: Adjacency = new Map();
  const backward: Adjacency = new Map();
  const parents = new Map(data.functions.map(({ id, parent }) => [id, parent]));
  const link = (from: string, to: string): void => {
    forward.set(from, (forward.get(from) ?? new Set<string>()).add(to));
    backward.set(to, (backward.get(to) ?? new Set<string>()).add(from));
  };
  for (const { caller, callee, targets, within } of data.calls) {
    const owners = new Set([caller, ...(within ? levelOrder(within, (id) => [parents.get(id) ?? []].flat()) : [])]);
    for (const owner of owners)
      for (const target of targets.length === 0 && callee ? [callee] : targets) link(owner, target);
  }
  const known = (id: string): string => {
    if (parents.has(id) || backward.has(id)) return id;
    throw new Error(
      `the graph has no function "${id}": name one by its ID, such as "${data.functions[0]?.id ?? "net/http.Get"}"`,
    );
  };
  const roots = (): string[] => {
    const handedOver = new Set(data.references.map(({ target }) => target));
    const isCalled = (id: string): boolean =>
      [...(backward.get(id) ?? [])].some((caller) => caller !== id && !caller.startsWith(`${id}$`));
    return data.functions
      .filter(({ id, parent }) => parent === null && !handedOver.has(id) && !isCalled(id))
      .map(({ id }) => id);
  };
  const methods: Omit<Graph, keyof GraphData> = {
    roots,
    callees: (id) => [...(forward.get(known(id)) ?? [])],
    callers: (id) => [...(backward.get(known(id)) ?? [])],
    reachable: (from) => [...distances(forward, [...(forward.get(known(from)) ?? [])]).keys()],
    depth: (from, to) => distances(forward, to === undefined ? roots() : [known(from)]).get(known(to ?? from)) ?? null,
    paths: (from, to, limits) => pathsBetween(forward, distances(backward, [known(to)]), known(from), limits ?? {}),
  };
  return { ...data, ...methods };
}

/** Extends partial paths best first, ordered by the shortest complete path that each could become. */
function pathsBetween(
  edges: Adjacency,
  remaining: Map<string, number>,
  from: string,
  { maxPaths = 100, maxLength = 20 }: PathLimits,
): ReturnType<Graph["paths"]> {
  const byLength: string[][][] = [];
  const paths: string[][] = [];
  let truncated = false;
  let steps = 0;
  const offer = (path: string[], last: string): void => {
    const rest = remaining.get(last);
    if (rest === undefined || path.includes(last)) return;
    if (path.length + rest > maxLength || ++steps > MAX_PATH_STEPS) truncated = true;
    else {
      const waiting = byLength[path.length + rest] ?? [];
      waiting.push([...path, last]);
      byLength[path.length + rest] = waiting;
    }
  };
  offer([], from);
  for (let length = 0; length < byLength.length; length++) {
    for (let path = byLength[length]?.pop(); path; path = byLength[length]?.pop()) {
      const last = path.at(-1) ?? from;
      if (remaining.get(last) !== 0) for (const next of [...(edges.get(last) ?? [])].reverse()) offer(path, next);
      else if (paths.length >= maxPaths) return { paths, truncated: true };
      else paths.push(path);
    }
  }
  return { paths, truncated };
}
