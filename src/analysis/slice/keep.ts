// Decides which statements of a function are dropped, given the offsets that must stay. A statement that stays keeps
// its header, and the statement lists inside it are decided in turn. Blind to a `panic` that is not the builtin.
import type { Node, Span } from "../../syntax/tree.ts";
import { unparen, walk } from "../../syntax/walk.ts";
import type { Code } from "./code.ts";
import { extentsOf, nextToken, withComma } from "./layout.ts";
import { holderOf } from "./statements.ts";

export const SHOW_KINDS = ["return", "break", "continue", "exits", "all"] as const;
export type Show = (typeof SHOW_KINDS)[number];

export interface Selection {
  /** Offsets in the text. A statement stays when it holds one. */
  marked: Iterable<number>;
  show: readonly Show[];
  /** Statements that go, whatever they hold. */
  hidden?: readonly Node[];
  /** Parts that stay with all that is in them, less what is hidden. */
  whole?: readonly Node[];
  /** Whether the elements of composite literals are decided like statements. */
  trim?: boolean;
}

/** Dropped statements or elements that follow one another, with their comments. */
export interface DroppedSpan extends Span {
  /** Where the first of them starts, past its comments and labels. */
  first: number;
}

export function droppedSpans({ text, comments, node: { body } }: Code, selection: Selection): DroppedSpan[] {
  const { marked, show, hidden = [], whole = [], trim } = selection;
  if (!body || (show.includes("all") && hidden.length === 0)) return [];
  const isInside = (parts: readonly Span[], at: number) => parts.some(({ start, end }) => start <= at && at < end);
  const offsets = [...marked, ...shownOffsets(body, show), ...whole.map(({ start }) => start)];
  const holdsMark = holderOf(offsets.filter((at) => !isInside(hidden, at)));
  const spans: DroppedSpan[] = [];
  const dropped = new Set<Node>();
  const clauseEnds = new Map<Node, number>();

  const decide = (items: readonly Node[], inside: Span, keepsExit: boolean, written: readonly Span[] = items) => {
    const extents = extentsOf(text, comments, written, inside);
    const keepsAll = show.includes("all") || isInside(whole, inside.start - 1);
    let span: DroppedSpan | null = null;
    let fallenInto = false;
    for (const [i, item] of items.entries()) {
      const extent = extents[i] ?? item;
      const ends = i === items.length - 1 && (isFallthrough(item) || (keepsExit && isExit(item)));
      if (!hidden.includes(item) && (keepsAll || fallenInto || ends || holdsMark(extent))) {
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
    if (node.kind === "Composite" && trim) {
      const open = nextToken(text, comments, node.type?.end ?? node.start);
      const written = node.elements.map((element) => withComma(text, comments, element));
      decide(node.elements, { start: open + 1, end: node.end - 1 }, false, written);
    }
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

function unlabeled(item: Node): Node {
  let inner = item;
  while (inner.kind === "Labeled" && inner.statement) inner = inner.statement;
  return inner;
}

function isFallthrough(item: Node | undefined): boolean {
  const inner = item && unlabeled(item);
  return inner?.kind === "Branch" && inner.keyword === "fallthrough";
}

function isExit(item: Node): boolean {
  const inner = unlabeled(item);
  if (inner.kind !== "ExprStmt") return inner.kind === "Return" || inner.kind === "Branch";
  const call = unparen(inner.x);
  const fun = call.kind === "Call" ? unparen(call.fun) : null;
  return fun?.kind === "Ident" && fun.name === "panic";
}
