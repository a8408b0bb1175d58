// Decides which statements of a function are dropped, given the offsets that must stay. A statement that stays keeps
// its header, and the statement lists inside it are decided in turn. Blind to a `panic` that is not the builtin.
import { firstFrom } from "../../syntax/sorted.ts";
import type { Clause, Node, Span, Stmt } from "../../syntax/tree.ts";
import { unparen, walk } from "../../syntax/walk.ts";
import type { Code } from "./code.ts";
import { extentsOf } from "./layout.ts";

export const SHOW_KINDS = ["return", "break", "continue", "exits", "all"] as const;
export type Show = (typeof SHOW_KINDS)[number];

/** Dropped statements that follow one another, with their comments. */
export interface DroppedSpan extends Span {
  /** Where the first of them starts, past its comments and labels. */
  first: number;
}

type Item = Stmt | Clause;

export function droppedSpans(
  { text, comments, node: { body } }: Code,
  marked: Iterable<number>,
  show: readonly Show[],
): DroppedSpan[] {
  if (show.includes("all") || !body) return [];
  const offsets = [...marked, ...shownOffsets(body, show)].sort((a, b) => a - b);
  const holdsMark = (item: Item) => (offsets[firstFrom(offsets, (at) => at, item.start)] ?? Infinity) < item.end;
  const spans: DroppedSpan[] = [];
  const dropped = new Set<Node>();
  const clauseEnds = new Map<Node, number>();

  const decide = (items: readonly Item[], inside: Span, keepsExit: boolean) => {
    const extents = extentsOf(text, comments, items, inside);
    let span: DroppedSpan | null = null;
    let fallenInto = false;
    for (const [i, item] of items.entries()) {
      const extent = extents[i] ?? item;
      const ends = i === items.length - 1 && (isFallthrough(item) || (keepsExit && isExit(item)));
      if (fallenInto || ends || holdsMark(item)) {
        span = null;
        if (item.kind === "Clause") {
          clauseEnds.set(item, extent.end);
          fallenInto = isFallthrough(item.body.at(-1));
        }
      } else {
        dropped.add(item);
        if (span) span.end = extent.end;
        else {
          span = { start: extent.start, end: extent.end, first: unlabeled(item).start };
          spans.push(span);
        }
      }
    }
  };

  const exits = show.includes("exits");
  walk(body, (node) => {
    if (dropped.has(node)) return false;
    if (node.kind === "Block") decide(node.body, { start: node.start + 1, end: node.end - 1 }, exits && node !== body);
    if (node.kind === "Clause")
      decide(node.body, { start: node.colon + 1, end: clauseEnds.get(node) ?? node.end }, exits);
    if ("clauses" in node) decide(node.clauses, { start: node.open + 1, end: node.end - 1 }, false);
    return true;
  });
  return spans;
}

function shownOffsets(body: Node, show: readonly string[]): number[] {
  const offsets: number[] = [];
  walk(body, (node) => {
    const keyword = node.kind === "Return" ? "return" : node.kind === "Branch" ? node.keyword : null;
    if (keyword && show.includes(keyword)) offsets.push(node.start);
  });
  return offsets;
}

function unlabeled(item: Item): Item {
  let inner = item;
  while (inner.kind === "Labeled" && inner.statement) inner = inner.statement;
  return inner;
}

function isFallthrough(item: Item | undefined): boolean {
  const inner = item && unlabeled(item);
  return inner?.kind === "Branch" && inner.keyword === "fallthrough";
}

function isExit(item: Item): boolean {
  const inner = unlabeled(item);
  if (inner.kind !== "ExprStmt") return inner.kind === "Return" || inner.kind === "Branch";
  const call = unparen(inner.x);
  const fun = call.kind === "Call" ? unparen(call.fun) : null;
  return fun?.kind === "Ident" && fun.name === "panic";
}
