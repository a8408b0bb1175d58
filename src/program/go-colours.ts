// Says which colour each token of Go gets, by the highlight query of tree-sitter-go. Await `loadGoColours` first.
// Where the grammar lags behind Go, as in a generic method, some names stay plain.
import type { Query } from "web-tree-sitter";
import type { Span } from "../syntax/tree.ts";
import { goGrammar, goHighlights, loadGoGrammar } from "./tree-sitter.ts";

export type Colour = "keyword" | "string" | "number" | "constant" | "comment" | "function" | "type" | "name";

export interface Coloured extends Span {
  colour: Colour;
}

/** By the query's captures. The others, operators and the escapes in a string, get no colour of their own. */
const COLOURS: Record<string, Colour> = {
  keyword: "keyword",
  string: "string",
  number: "number",
  "constant.builtin": "constant",
  comment: "comment",
  function: "function",
  "function.builtin": "function",
  "function.method": "function",
  type: "type",
  property: "name",
  variable: "name",
};

/** Like the grammar, it holds nothing of a project. */
let query: Query | null = null;

export async function loadGoColours(): Promise<void> {
  const [grammar, source] = await Promise.all([loadGoGrammar(), goHighlights()]);
  query ??= grammar.compile(source);
}

/** In rising order, and never overlapping. Of two patterns that capture one token, the query's first wins. */
export function goColours(code: string): Coloured[] {
  if (!query) throw new Error("the highlight query is not loaded");
  const tree = goGrammar().parser.parse(code);
  if (!tree) return [];
  try {
    const tokens = query.captures(tree.rootNode).flatMap(({ name, node, patternIndex }) => {
      const colour = COLOURS[name];
      return colour ? { start: node.startIndex, end: node.endIndex, colour, patternIndex } : [];
    });
    tokens.sort((a, b) => a.start - b.start || a.patternIndex - b.patternIndex);
    const found: Coloured[] = [];
    for (const { start, end, colour } of tokens)
      if (start < end && start >= (found.at(-1)?.end ?? 0)) found.push({ start, end, colour });
    return found;
  } finally {
    tree.delete();
  }
}
