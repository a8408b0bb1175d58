// A node of the grammar on its way to our tree, and ways to pick its children. In code that does not
// parse any child may be absent, so each picker has a fallback.
import type { Block, Expr, Field, Ident, Node, Span, Stmt } from "./tree.ts";

export interface Part extends Span {
  /** The grammar's name for it, or the token itself.  */
  type: string;
  parts: Part[];
  /** Null for tokens and lists. */
  node: Node | null;
}

const STATEMENTS = new Set<Node["kind"]>([
  "Block",
  "ExprStmt",
  "Send",
  "IncDec",
  "Assign",
  "Go",
  "Defer",
  "Return",
  "Branch",
  "Labeled",
  "If",
  "For",
  "Range",
  "Switch",
  "TypeSwitch",
  "Select",
  "DeclStmt",
]);
const NOT_EXPRESSIONS = new Set<Node["kind"]>([...STATEMENTS, "Field", "Clause", "ValueSpec", "TypeSpec", "FuncDecl"]);

export function isStmt(node: Node): node is Stmt {
  return STATEMENTS.has(node.kind);
}

export function isExpr(node: Node): node is Expr {
  return !NOT_EXPRESSIONS.has(node.kind);
}

export function child(part: Part | undefined, type: string): Part | undefined {
  if (part) for (const each of part.parts) if (each.type === type) return each;
  return undefined;
}

export function has(part: Part, type: string): boolean {
  return child(part, type) !== undefined;
}

/** Trees live long, so the list is copied: one that has grown by `push` keeps room for 16 more. */
function nodesIn<T extends Node>(part: Part | undefined, fits: (node: Node) => node is T): T[] {
  const found: T[] = [];
  if (part) for (const { node } of part.parts) if (node && fits(node)) found.push(node);
  return found.length > 0 ? found.slice() : found;
}

export function exprs(part: Part | undefined): Expr[] {
  return nodesIn(part, isExpr);
}

export function expr(part: Part, index = 0): Expr {
  let skipped = 0;
  for (const { node } of part.parts) if (node && isExpr(node) && skipped++ === index) return node;
  return { kind: "Bad", start: part.start, end: part.end };
}

export function stmts(part: Part | undefined): Stmt[] {
  return nodesIn(part, isStmt);
}

export function fields(part: Part | undefined): Field[] {
  return nodesIn(part, (node) => node.kind === "Field");
}

export function idents(list: readonly Expr[]): Ident[] {
  return list.filter((each) => each.kind === "Ident").slice();
}

export function ident(part: Part, index = 0): Ident {
  const found = expr(part, index);
  return found.kind === "Ident" ? found : { kind: "Ident", name: "_", start: found.start, end: found.start };
}

export function block(part: Part): Block {
  const node = child(part, "block")?.node;
  return node?.kind === "Block" ? node : { kind: "Block", body: [], start: part.end, end: part.end };
}
