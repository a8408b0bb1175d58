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
const OTHERS = new Set<Node["kind"]>(["Field", "Clause", "ValueSpec", "TypeSpec", "FuncDecl"]);

export function isStmt(node: Node): node is Stmt {
  return STATEMENTS.has(node.kind);
}

export function isExpr(node: Node): node is Expr {
  return !STATEMENTS.has(node.kind) && !OTHERS.has(node.kind);
}

export function child(part: Part | undefined, type: string): Part | undefined {
  return part?.parts.find((each) => each.type === type);
}

export function has(part: Part, type: string): boolean {
  return child(part, type) !== undefined;
}

export function exprs(part: Part | undefined): Expr[] {
  const found: Expr[] = [];
  for (const { node } of part?.parts ?? []) if (node && isExpr(node)) found.push(node);
  return found;
}

export function expr(part: Part, index = 0): Expr {
  return exprs(part).at(index) ?? { kind: "Bad", start: part.start, end: part.end };
}

export function stmts(part: Part | undefined): Stmt[] {
  const found: Stmt[] = [];
  for (const { node } of part?.parts ?? []) if (node && isStmt(node)) found.push(node);
  return found;
}

export function fields(part: Part | undefined): Field[] {
  const found: Field[] = [];
  for (const { node } of part?.parts ?? []) if (node?.kind === "Field") found.push(node);
  return found;
}

export function idents(list: readonly Expr[]): Ident[] {
  return list.filter((each) => each.kind === "Ident");
}

export function ident(part: Part, index = 0): Ident {
  const found = expr(part, index);
  return found.kind === "Ident" ? found : { kind: "Ident", name: "_", start: found.start, end: found.start };
}

export function block(part: Part): Block {
  const node = child(part, "block")?.node;
  return node?.kind === "Block" ? node : { kind: "Block", body: [], start: part.end, end: part.end };
}
