// Lists the paths to a node, shortest first. The search takes one length at a time, and enters only callers that are
// exactly the remaining length away from a start. So its cost grows with the paths that are shown, not with all paths.
import type { Arc, PathGraph, PathNode } from "./graph.ts";
import type { Barrier } from "./incoming.ts";
import type { Link } from "./link.ts";

/** Nodes entered for one match. Only a tangle of recursion comes near it. */
export const MAX_SEARCH_STEPS = 50_000;

export type Cut = Barrier | "max-length" | "recursion";

export interface Path {
  /** Outermost first. */
  links: Link[];
  cut: Cut | null;
}

export interface SearchOptions {
  maxPaths: number;
  /** In functions. */
  maxLength: number;
  /** Paths with the same key are one. */
  keyOf?(path: Path): string;
  /** Thins out the callers of a node. */
  choose?(arcs: Arc[]): Arc[];
}

export interface Found {
  paths: Path[];
  limit: "max-paths" | "search-steps" | null;
}

interface Goal {
  /** Whether it is worth entering a node with so many links still to take. */
  admits(node: PathNode, left: number): boolean;
  /** Undefined where the path is not to be listed. */
  cutAt(node: PathNode, hasWayOn: () => boolean): Cut | null | undefined;
}

export class PathSearch {
  private readonly distances = new Map<PathNode, boolean[]>();
  private readonly depths = new Map<PathNode, boolean[]>();
  private readonly chosen = new Map<PathNode, Arc[]>();

  constructor(
    private readonly graph: PathGraph,
    private readonly options: SearchOptions,
  ) {}

  /** The paths that end in `node`. Each is followed by `tail`, the links from there on. */
  pathsTo(node: PathNode, tail: readonly Link[]): Found {
    const { graph } = this;
    const collector = new PathCollector(this.options, (each) => this.callers(each), node, tail);
    const longest = this.options.maxLength - 1;
    const whole: Goal = {
      admits: (each, left) => this.hasStartAt(each, left),
      cutAt: (each) => {
        const start = graph.startsAt(each);
        return start === "root" ? null : (start ?? undefined);
      },
    };
    for (let links = 0; links <= longest && !collector.limit; links++) collector.collect(links, whole);
    const admits = (each: PathNode, left: number): boolean => this.hasCallerAt(each, left);
    collector.collect(longest, {
      admits: (each, left) => admits(each, left + 1),
      cutAt: (each, hasWayOn) =>
        !graph.startsAt(each) && hasWayOn() && this.liesOnPath(each) ? "max-length" : undefined,
    });
    // Functions that only call one another have no root.
    for (let links = 0; links <= longest && collector.paths.size === 0 && !graph.isPartial && !collector.limit; links++)
      collector.collect(links, {
        admits,
        cutAt: (each, hasWayOn) => (hasWayOn() || each.isOpen ? undefined : "recursion"),
      });
    return { paths: [...collector.paths.values()], limit: collector.limit };
  }

  /** The links of a shortest path to a node from a root, if one takes no more than `most`. */
  shortestTo(node: PathNode, most: number): Link[] | null {
    for (let length = 0; length <= most; length++) {
      if (!this.hasStartAt(node, length)) continue;
      const links: Link[] = [];
      for (let inner: PathNode | undefined = node; inner && links.length < length; ) {
        const arc: Arc | undefined = this.callers(inner).find((each) =>
          this.hasStartAt(each.node, length - links.length - 1),
        );
        if (arc) links.unshift(arc.link);
        inner = arc?.node;
      }
      return links;
    }
    return null;
  }

  private callers(node: PathNode): Arc[] {
    const { choose } = this.options;
    if (!choose) return this.graph.callers(node);
    const arcs = this.chosen.get(node) ?? choose(this.graph.callers(node));
    this.chosen.set(node, arcs);
    return arcs;
  }

  private hasStartAt(node: PathNode, distance: number): boolean {
    return this.walks(this.distances, node, distance, (end) => this.graph.startsAt(end) !== null);
  }

  private hasCallerAt(node: PathNode, distance: number): boolean {
    return this.walks(this.depths, node, distance, () => true);
  }

  private walks(
    known: Map<PathNode, boolean[]>,
    node: PathNode,
    left: number,
    ends: (node: PathNode) => boolean,
  ): boolean {
    const answers = known.get(node) ?? [];
    known.set(node, answers);
    answers[left] ??=
      left === 0 ? ends(node) : this.callers(node).some((arc) => this.walks(known, arc.node, left - 1, ends));
    return answers[left];
  }

  private liesOnPath(node: PathNode): boolean {
    if (!this.graph.isPartial) return true;
    const reached = new Set([node]);
    for (const each of reached) {
      if (this.graph.startsAt(each)) return true;
      for (const arc of this.callers(each)) reached.add(arc.node);
    }
    return false;
  }
}

/** The search for one match. */
class PathCollector {
  readonly paths = new Map<string, Path>();
  limit: Found["limit"] = null;
  private steps = 0;
  private readonly taken: Link[];
  private readonly marks = new Set<string>();

  constructor(
    private readonly options: SearchOptions,
    private readonly callers: (node: PathNode) => Arc[],
    private readonly end: PathNode,
    tail: readonly Link[],
  ) {
    this.taken = tail.toReversed();
  }

  collect(left: number, goal: Goal, node: PathNode = this.end): void {
    if (this.limit || this.marks.has(node.mark) || !goal.admits(node, left)) return;
    if (++this.steps > MAX_SEARCH_STEPS + this.paths.size * this.options.maxLength) {
      this.limit = "search-steps";
      return;
    }
    this.marks.add(node.mark);
    if (left === 0) {
      const cut = goal.cutAt(node, () => this.callers(node).some((arc) => !this.marks.has(arc.node.mark)));
      if (cut !== undefined) this.add({ links: this.taken.toReversed(), cut });
    }
    for (const arc of left > 0 ? this.callers(node) : []) {
      this.taken.push(arc.link);
      this.collect(left - 1, goal, arc.node);
      this.taken.pop();
    }
    this.marks.delete(node.mark);
  }

  private add(path: Path): void {
    const key = this.options.keyOf?.(path) ?? String(this.paths.size);
    if (this.paths.has(key)) return;
    if (this.paths.size < this.options.maxPaths) this.paths.set(key, path);
    else this.limit = "max-paths";
  }
}
