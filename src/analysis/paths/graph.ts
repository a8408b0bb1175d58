// The call graph as a path search sees it: from callee to caller, and built on demand. A function that calls one of its
// parameters gets a separate node for each function that the path needs that parameter to be.
import { numberOf } from "../../engine/flow/index.ts";
import { type Func, isExternal } from "../../resolve/symbols.ts";
import type { Barrier, Incoming } from "./incoming.ts";
import type { Link } from "./link.ts";
import type { Chain, ChainVerdict } from "./replay.ts";

/** How many links back a chain is checked: `open` if a caller must pass the callee, and `narrowing` otherwise. */
const MAX_CHAIN = { open: 11, narrowing: 3 };

export interface PathNode {
  func: Func;
  /** The links from this node down to a link that a caller may yet rule out. */
  pending: readonly Link[];
  /** Whether the last pending link is possible only if a caller passes the right function. */
  isOpen: boolean;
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
  private readonly starts = new Map<PathNode, "root" | Barrier | null>();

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
    return this.node(func, "", { pending: [], isOpen: false, mark: "" });
  }

  /** The node of a link's caller, on a path that continues through `inner`. Null if no execution can take that path. */
  arcOf(link: Link, inner: PathNode | null): Arc | null {
    const plain = { link, node: this.nodeOf(link.caller) };
    const pending = link.kind === "grpc" ? [] : (inner?.pending ?? []);
    if (link.kind === "grpc" || (link.kind === "static" && pending.length === 0)) return plain;
    const chain = [link, ...pending] as const;
    const { replayer } = this.incoming;
    const replay = pending.length > 0 ? replayer.along(chain, inner?.isOpen ?? false) : replayer.alone(link);
    const node = replay.possible === "no" ? null : this.nodeAfter(chain, replay);
    return node && { link, node };
  }

  callers(node: PathNode): Arc[] {
    let arcs = this.arcsByNode.get(node);
    if (!arcs) {
      arcs = this.linksTo(node.func).flatMap((link) => this.arcOf(link, node) ?? []);
      this.arcsByNode.set(node, arcs);
    }
    return arcs;
  }

  /** Why a path may start at a node: it is a root, or something hides its callers. Null if none may. */
  startsAt(node: PathNode): "root" | Barrier | null {
    let start = this.starts.get(node);
    if (start === undefined) {
      start = this.findStart(node);
      this.starts.set(node, start);
    }
    return start;
  }

  private findStart({ func, pending, isOpen }: PathNode): "root" | Barrier | null {
    const [first, ...rest] = pending;
    if (this.from) {
      const isFed = (): boolean => !isOpen || !first || this.incoming.replayer.isPassed([first, ...rest]);
      return this.from.has(func) && isFed() ? "root" : null;
    }
    if (isExternal(func)) return null;
    const links = this.linksTo(func);
    const isUncalled = links.every(({ caller }) => caller === func);
    const filter = isUncalled ? this.incoming.hiddenBy(func) : null;
    const isEntry = links.length < this.incoming.to(func).length;
    return filter ?? (!isOpen && (isUncalled || isEntry) ? "root" : null);
  }

  /** A declared function that is handed to external code is an entry, as an HTTP handler is. */
  private linksTo(func: Func): Link[] {
    const links = this.incoming.to(func);
    return func.literal || this.isPartial ? links : links.filter(({ kind }) => kind !== "reference");
  }

  private nodeAfter(pending: Chain, { possible, dependsOn, narrows }: ChainVerdict): PathNode | null {
    const [{ caller }] = pending;
    const last = pending.at(-1) ?? pending[0];
    const isValue = last.kind !== "interface";
    const isOpen = possible === "if passed";
    if (dependsOn && pending.length < (isOpen ? MAX_CHAIN.open : MAX_CHAIN.narrowing)) {
      // Callers matter only through these parameters, so chains that agree on them share a node.
      const wanted = String(numberOf(last.callee));
      return this.node(caller, `${dependsOn} ${wanted} ${isOpen}`, { pending, isOpen, mark: isOpen ? wanted : "" });
    }
    if (isOpen && !this.incoming.replayer.isPassed(pending)) return null;
    const goesOn = narrows && isValue && pending.length < MAX_CHAIN.narrowing;
    return goesOn
      ? this.node(caller, pending.map(numberOf).join(), { pending, isOpen: false, mark: "" })
      : this.nodeOf(caller);
  }

  private node(func: Func, context: string, { pending, isOpen, mark }: Omit<PathNode, "func">): PathNode {
    const key = `${numberOf(func)} ${context}`;
    const node = this.nodes.get(key) ?? { func, pending, isOpen, mark: `${numberOf(func)} ${mark}` };
    this.nodes.set(key, node);
    return node;
  }
}
