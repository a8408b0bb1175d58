// Runs a tree-sitter query on one function, within a time limit. `loadGoGrammar` must have been awaited.
// Blind to the type parameters of a generic method, which the grammar cannot read.
import { Script } from "node:vm";
import type { Query, Tree } from "web-tree-sitter";
import { goGrammar } from "../../program/tree-sitter.ts";
import type { Span } from "../../syntax/tree.ts";
import type { Code } from "./code.ts";

export const QUERY_SECONDS = 2;
/** Matches that are under way at once. Each holds memory. */
const MAX_OPEN_MATCHES = 4096;

export type QueryResult =
  /** `unread` is the offset of the first code that the grammar cannot read. */
  | { kind: "captures"; captures: Span[]; unread: number | null }
  | { kind: "malformed"; cause: string; offset: number | null; unknown: { word: string; known: string[] } | null }
  | { kind: "no-capture-name" | "too-slow" | "too-wide" };

/** A literal is no Go file by itself. */
const BEFORE_LITERAL = "var _ = ";

export function runQuery(code: Code, source: string): QueryResult {
  const { node, text } = code;
  const prefix = node.kind === "FuncLit" ? BEFORE_LITERAL : "";
  const shift = node.start - prefix.length;
  const tree = parsed(code, `${prefix}${text.slice(node.start, node.end)}\n`, shift);
  const held: { query?: Query } = {};
  try {
    return withinLimit((isLate) => {
      try {
        held.query = goGrammar().compile(source);
      } catch (error) {
        return malformed(error);
      }
      return refusalOf(held.query) ?? capturesOf(held.query, tree, node, shift, isLate);
    });
  } finally {
    held.query?.delete();
    tree.delete();
  }
}

/**
 * Tree-sitter asks `isLate` as it goes, and stops cleanly. A predicate's regular expression asks nothing, so a little
 * later V8 ends the work by force.
 */
function withinLimit(work: (isLate: () => boolean) => QueryResult): QueryResult {
  const limit = QUERY_SECONDS * 1000;
  const deadline = performance.now() + limit;
  const run = () => work(() => performance.now() > deadline);
  try {
    return new Script("run()").runInNewContext({ run }, { timeout: limit * 1.25 });
  } catch (error) {
    if (Object(error).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return { kind: "too-slow" };
    throw error;
  }
}

function capturesOf(query: Query, { rootNode }: Tree, func: Span, shift: number, isLate: () => boolean): QueryResult {
  const matches = query.matches(rootNode, { matchLimit: MAX_OPEN_MATCHES, progressCallback: isLate });
  if (query.didExceedMatchLimit()) return { kind: "too-wide" };
  if (isLate()) return { kind: "too-slow" };
  const nodes = new Map(matches.flatMap(({ captures }) => captures.map(({ node }) => [node.id, node])));
  const captures = [...nodes.values()]
    .map(({ startIndex, endIndex }) => ({ start: startIndex + shift, end: endIndex + shift }))
    .filter(({ start, end }) => start >= func.start && end <= func.end);
  let faulty = rootNode;
  for (
    let inner = rootNode.hasError ? rootNode : undefined;
    inner;
    inner = inner.children.find((each) => each.hasError)
  )
    faulty = inner;
  return { kind: "captures", captures, unread: rootNode.hasError ? faulty.startIndex + shift : null };
}

/** Tree-sitter leaves a predicate that it does not know to its caller. To ignore one would keep the wrong statements. */
function refusalOf(query: Query): QueryResult | null {
  const [unknown] = [
    ...query.predicates.flat().map(({ operator }) => operator),
    ...query.assertedProperties.filter(Boolean).map(() => "is?"),
    ...query.refutedProperties.filter(Boolean).map(() => "is-not?"),
  ];
  if (unknown === undefined) return query.captureNames.length > 0 ? null : { kind: "no-capture-name" };
  const known = ["eq?", "match?", "any-of?", "not-eq?", "not-match?", "not-any-of?"];
  const cause = `there is no predicate "#${unknown}"`;
  return { kind: "malformed", cause, offset: null, unknown: { word: unknown, known } };
}

/** web-tree-sitter does not export the class of its errors. `kind` is the C library's TSQueryError. */
function malformed(error: unknown): QueryResult {
  const { kind, index, info, message }: { kind?: number; index?: number; info?: { word?: string }; message?: string } =
    Object(error);
  const word = info?.word ?? "";
  const { nodeNames, fieldNames } = goGrammar();
  const causes: Record<number, [cause: string, known?: string[]]> = {
    1: ["there is a syntax error"],
    2: [`Go's grammar has no node "${word}"`, nodeNames],
    3: [`Go's grammar has no field "${word}"`, fieldNames],
    4: [`nothing is captured as "@${word}"`],
    5: ["Go's grammar never puts that node in that place"],
  };
  const [cause, known] = causes[kind ?? 0] ?? [String(message)];
  return {
    kind: "malformed",
    cause,
    offset: word === "" ? (index ?? null) : null,
    unknown: known ? { word, known } : null,
  };
}

/**
 * Where the grammar stumbles over newer Go, it is given a text of the same length that it can read: `new(42)` as a call
 * of another name, and a method without its type parameters. Predicates still see the real text.
 */
function parsed({ node, paths }: Code, real: string, shift: number): Tree {
  const parse = (readable: string): Tree => {
    let text = readable;
    const tree = goGrammar().parser.parse((index) => text.slice(index));
    if (!tree) throw new Error("tree-sitter gave no tree");
    text = real;
    return tree;
  };
  const first = parse(real);
  if (!first.rootNode.hasError) return first;
  const units = real.split("");
  for (const { call, head, names } of paths) {
    if (!call || names.join() !== "new") continue;
    const read = first.rootNode.descendantForIndex(call.start - shift, call.end - shift);
    if (read?.type !== "call_expression" || read.hasError) units[head.start - shift] = "N";
  }
  if (node.kind === "FuncDecl" && node.receiver && node.typeParams.length > 0)
    units.fill(" ", node.name.end - shift, real.indexOf("(", (node.typeParams.at(-1)?.end ?? 0) - shift));
  first.delete();
  return parse(units.join(""));
}
