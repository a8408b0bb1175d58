// Grows a call tree breadth first, so that a size limit drops the deepest nodes and every parent on the last level
// keeps a fair share of its children. Each function is expanded once, where it is nearest to the root.

import { docOf } from "../../resolve/functions.ts";
import { type Func, isExternal, placeOf, shortName } from "../../resolve/symbols.ts";
import { docSummary } from "../../syntax/comments.ts";
import { roughSize } from "../order.ts";
import { type Mode, type Site, siteOf } from "../references/sites.ts";
import type { Link, LinkKind } from "./links.ts";

export interface CallTree {
  /** Null for a function value or a name of which nothing more is known. */
  id: string | null;
  name: string;
  file: string | null;
  line: number | null;
  summary: string;
  /** Null at the root. */
  kind: LinkKind | null;
  site: Site | null;
  mode: Mode;
  /** The interface method through which the function is reached. */
  via: string | null;
  viaId?: string;
  external: boolean;
  /** Whether the node represents a call, with the call's possible targets as its children. */
  gathers: boolean;
  recursive: boolean;
  /** Whether the node's children are shown elsewhere in the tree. */
  repeated: boolean;
  omitted: number;
  children: CallTree[];
}

interface GrowingNode {
  node: CallTree;
  func: Func | null;
  parent: GrowingNode | null;
  depth: number;
  members: Link[] | null;
  above?: Link["above"];
}

function nodeFor(func: Func | null, link: Link | null): CallTree {
  const external = func !== null && isExternal(func);
  const place = func && !external ? placeOf(func) : { file: null, line: null };
  return {
    id: func?.id ?? null,
    name: link?.name ?? (func ? shortName(func) : ""),
    ...place,
    summary: func ? docSummary(docOf(func)) : "",
    kind: link?.kind ?? null,
    site: link?.at ? siteOf(link.at) : null,
    mode: link?.mode ?? null,
    via: link?.via ? shortName(link.via) : null,
    ...(link?.via && { viaId: link.via.id }),
    external,
    gathers: link?.members != null,
    recursive: false,
    repeated: false,
    omitted: 0,
    children: [],
  };
}

/** When the tree is cut, the least certain kinds of link are dropped first. */
const RANKS: Record<LinkKind, number> = { static: 0, interface: 1, dynamic: 2, reference: 3, unresolved: 4 };

/**
 * Picks `room` links, one from each list in turn. Within a list, certain links and functions in the root's package come
 * first, then long functions before short functions.
 */
function fairShare(lists: readonly (readonly Link[])[], room: number, root: Func): Set<Link> {
  const distance = ({ func }: Link): number =>
    !func || func.packagePath === root.packagePath ? 0 : isExternal(func) ? 20 : 2;
  const rank = (link: Link): number => RANKS[link.kind] + distance(link);
  const size = ({ func }: Link): number => (func ? roughSize(func) : 0);
  const turns = lists.flatMap((links) =>
    links.toSorted((a, b) => rank(a) - rank(b) || size(b) - size(a)).map((link, turn) => ({ link, turn })),
  );
  return new Set(
    turns
      .sort((a, b) => a.turn - b.turn)
      .slice(0, room)
      .map(({ link }) => link),
  );
}

/** The many targets of one call would crowd out the rest, so only these few are shown while anything else waits. */
const MEMBERS_AT_FIRST = 3;

export function growTree(
  root: Func,
  linksOf: (func: Func, counting: boolean) => Link[],
  limits: { depth: number; maxNodes: number },
): CallTree {
  const top: GrowingNode = { node: nodeFor(root, null), func: root, parent: null, depth: 0, members: null };
  const grown = new Map<string, number>();
  const waiting: GrowingNode[] = [];
  let room = limits.maxNodes - 1;
  const linksUnder = (branch: GrowingNode): Link[] => {
    const { node, func, depth, members } = branch;
    if (members) return members;
    if (!func || node.recursive || depth >= limits.depth || (node.external && branch !== top)) return [];
    const special = branch.above?.();
    if (special) return special;
    node.repeated = (grown.get(func.id) ?? 0) > 0;
    const links = grown.has(func.id) ? [] : linksOf(func, room === 0);
    if (!node.repeated) grown.set(func.id, links.length);
    return links;
  };
  for (let level = [top]; level.length > 0 || waiting.length > 0; ) {
    const isLate = level.length === 0;
    if (isLate) level = waiting.splice(0);
    const lists = level.map(linksUnder);
    const offered = level.map(({ members }, index) =>
      members && !isLate ? members.slice(0, MEMBERS_AT_FIRST) : (lists[index] ?? []),
    );
    const chosen = fairShare(offered, room, root);
    room -= chosen.size;
    level = level.flatMap((parent, index) => {
      const links = lists[index] ?? [];
      const next = links.filter((link) => chosen.has(link)).map((link) => addChild(parent, link));
      const rest = links.filter((link) => !chosen.has(link));
      parent.node.omitted = rest.length;
      if (parent.members && !isLate && rest.length > 0) waiting.push({ ...parent, members: rest });
      return next;
    });
  }
  return top.node;
}

function addChild(parent: GrowingNode, link: Link): GrowingNode {
  const node = nodeFor(link.func, link);
  for (let above: GrowingNode | null = parent; above && link.func && !link.members; above = above.parent) {
    node.recursive ||= above.func === link.func;
  }
  parent.node.children.push(node);
  // A node that groups targets represents the call itself, so the targets have the same depth as that node.
  const { func, members, above } = link;
  return { node, func, parent, depth: parent.depth + (parent.members ? 0 : 1), members, above };
}

/** The nodes of any tree, nearest first. */
export function levelOrder<T>(root: T, childrenOf: (node: T) => readonly T[]): T[] {
  const nodes = [root];
  for (const node of nodes) for (const child of childrenOf(node)) nodes.push(child);
  return nodes;
}

/** Each node comes before its children, as the tree is printed. */
export function preorder(root: CallTree): CallTree[] {
  return [root, ...root.children.flatMap(preorder)];
}
