// The call graph as a path search sees it: backwards, and opened only as far as it is asked. A function
// that calls what its caller passed is one node for each thing that it must have been passed.
import { type Func, isExternal } from "../../resolve/symbols.ts";
import { numberOf } from "../flow/value.ts";
import type { Filter, Incoming } from "./incoming.ts";
import type { Link } from "./link.ts";
import type { Replay } from "./replay.ts";

/** How many callers back the choice of a function value, or of an interface's type, is checked. */
const MAX_CHAIN = { parameter: 11, other: 3 };

export interface PathNode {
  func: Func;
  /** The links from here to one that a caller may yet rule out. */
  pending: readonly Link[];
  /** A path holds no two nodes with the same mark: a wrapper may come twice, around different closures. */
  mark: string;
}

export interface Arc {
  link: Link;
  /** The node of the link's caller. */
  node: PathNode;
}

export class PathGraph {
  private readonly nodes = new Map<string, PathNode>();
  private readonly arcsByNode = new Map<PathNode, Arc[]>();
  private readonly starts = new Map<PathNode, "root" | Filter | null>();

  /** With `from`, paths start at those functions alone. */
  constructor(
    readonly incoming: Incoming,
    readonly from: ReadonlySet<Func> | null = null,
  ) {}

  /** Whether some functions lie on no path at all. */
  get isPartial(): boolean {
    return this.from !== null || this.incoming.bounds.external;
  }

  nodeOf(func: Func): PathNode {
    return this.node(func, [], "", "");
  }

  /** The node of a link's caller, on a path that goes on through `inner`. Null if no run can take that way. */
  arcOf(link: Link, inner: PathNode | null): Arc | null {
    const plain = { link, node: this.nodeOf(link.caller) };
    const pending = link.kind === "grpc" ? [] : (inner?.pending ?? []);
    if (link.kind === "grpc" || (link.kind === "static" && pending.length === 0)) return plain;
    const chain = [link, ...pending] as const;
    const { replayer } = this.incoming;
    const replay = pending.length > 0 ? replayer.along(chain) : replayer.alone(link);
    return replay.possible ? { link, node: this.nodeAfter(chain, replay) } : null;
  }

  callers(node: PathNode): Arc[] {
    let arcs = this.arcsByNode.get(node);
    if (!arcs) {
      arcs = this.linksTo(node.func).flatMap((link) => this.arcOf(link, node) ?? []);
      this.arcsByNode.set(node, arcs);
    }
    return arcs;
  }

  /** Why a path may start at a node: it is a root, or a filter hides its callers. Null if none may. */
  startsAt(node: PathNode): "root" | Filter | null {
    let start = this.starts.get(node);
    if (start === undefined) {
      start = this.findStart(node);
      this.starts.set(node, start);
    }
    return start;
  }

  private findStart({ func, pending }: PathNode): "root" | Filter | null {
    if (this.from) return this.from.has(func) ? "root" : null;
    if (isExternal(func)) return null;
    const links = this.linksTo(func);
    if (links.every(({ caller }) => caller === func)) return this.incoming.hiddenBy(func) ?? "root";
    const needsCaller = pending.at(-1)?.kind === "dynamic";
    return !needsCaller && links.length < this.incoming.to(func).length ? "root" : null;
  }

  /** A declared function that is handed to external code is an entry, as an HTTP handler is. */
  private linksTo(func: Func): Link[] {
    const links = this.incoming.to(func);
    return func.literal || this.isPartial ? links : links.filter(({ kind }) => kind !== "reference");
  }

  private nodeAfter(chain: readonly [Link, ...Link[]], { rests, narrows }: Replay): PathNode {
    const [{ caller }] = chain;
    const last = chain.at(-1) ?? chain[0];
    const isValue = last.kind !== "interface";
    if (rests && chain.length < (isValue ? MAX_CHAIN.parameter : MAX_CHAIN.other)) {
      // Callers matter only through these parameters, so chains that agree on them share a node.
      const wanted = `${numberOf(last.callee)}`;
      return this.node(caller, chain, `${rests} ${wanted}`, isValue ? wanted : "");
    }
    const goesOn = narrows && isValue && chain.length < MAX_CHAIN.other;
    return goesOn ? this.node(caller, chain, chain.map(numberOf).join(), "") : this.nodeOf(caller);
  }

  private node(func: Func, pending: readonly Link[], context: string, around: string): PathNode {
    const key = `${numberOf(func)} ${context}`;
    const node = this.nodes.get(key) ?? { func, pending, mark: `${numberOf(func)} ${around}` };
    this.nodes.set(key, node);
    return node;
  }
}
