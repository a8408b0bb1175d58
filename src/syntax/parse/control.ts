// Parses `if`, `for`, `switch` and `select`.
import type { Clause, Expr, If, Select, Stmt, Switch, TypeSwitch } from "../tree.ts";
import { expression, expressions } from "./expressions.ts";
import { type Parser, trimmed } from "./parser.ts";
import { block, simpleStatement, statements } from "./statements.ts";

/** One of the parts between the keyword and the block, which may be left out. */
function headerPart(parser: Parser): Stmt | null {
  if (parser.is("{") || parser.is(";")) return null;
  parser.inHeader = true;
  const found = simpleStatement(parser);
  parser.inHeader = false;
  return found;
}

function conditionOf(parser: Parser, part: Stmt): Expr {
  if (part.kind === "ExprStmt") return part.x;
  parser.fail(part.start);
  return { kind: "Bad", start: part.start, end: part.end };
}

/** Uses a loop instead of recursion, since generated code has thousands of `else if`. */
export function ifStatement(parser: Parser): If {
  const first = ifBranch(parser);
  let last = first;
  while (last.else === null && parser.take("else")) {
    last.else = parser.is("if") ? ifBranch(parser) : block(parser);
    if (last.else.kind === "If") last = last.else;
  }
  for (let each: If["else"] = first; each?.kind === "If"; each = each.else) each.end = parser.passed;
  return first;
}

function ifBranch(parser: Parser): If {
  const { start } = parser;
  parser.next();
  const first = headerPart(parser);
  const hasInit = parser.take(";");
  const last = hasInit ? headerPart(parser) : first;
  const condition = last ? conditionOf(parser, last) : parser.bad();
  return { kind: "If", init: hasInit ? first : null, condition, body: block(parser), else: null, start, end: start };
}

export function forStatement(parser: Parser): Stmt {
  const { start } = parser;
  parser.next();
  const first = parser.is("range") ? null : headerPart(parser);
  const assign = first?.kind === "Assign" && first.right.length === 0 ? first : null;
  if ((assign || !first) && parser.take("range")) {
    parser.inHeader = true;
    const x = expression(parser);
    parser.inHeader = false;
    const left = assign?.left ?? [];
    return { kind: "Range", left, define: assign?.op === ":=", x, body: block(parser), start, end: parser.passed };
  }
  const hasThreeParts = parser.take(";");
  const test = hasThreeParts ? headerPart(parser) : first;
  const condition = test && conditionOf(parser, test);
  if (hasThreeParts) parser.expect(";");
  const post = hasThreeParts ? headerPart(parser) : null;
  const init = hasThreeParts ? first : null;
  return { kind: "For", init, condition, post, body: block(parser), start, end: parser.passed };
}

export function switchStatement(parser: Parser): Stmt {
  const { start } = parser;
  parser.next();
  const first = headerPart(parser);
  const hasInit = parser.take(";");
  const init = hasInit ? first : null;
  const last = hasInit ? headerPart(parser) : first;
  const open = parser.start;
  const guard = last?.kind === "ExprStmt" ? last.x : last?.kind === "Assign" ? last.right[0] : null;
  const bound = last?.kind === "Assign" ? last.left[0] : null;
  const name = bound?.kind === "Ident" ? bound : null;
  const node: Switch | TypeSwitch =
    guard?.kind === "Assert" && guard.type.kind === "Bad"
      ? { kind: "TypeSwitch", init, name, x: guard.x, open, clauses: [], start, end: start }
      : { kind: "Switch", init, tag: last && conditionOf(parser, last), open, clauses: [], start, end: start };
  node.end = parser.inside("{", "}", node, fillClauses);
  return node;
}

export function selectStatement(parser: Parser): Stmt {
  const { start } = parser;
  parser.next();
  const node: Select = { kind: "Select", open: parser.start, clauses: [], start, end: start };
  node.end = parser.inside("{", "}", node, fillClauses);
  return node;
}

function fillClauses(parser: Parser, node: Switch | TypeSwitch | Select): void {
  while (!parser.is("}") && !parser.is("end")) node.clauses.push(clause(parser, node.kind === "Select"));
  node.clauses = trimmed(node.clauses);
}

function clause(parser: Parser, inSelect: boolean): Clause {
  const { start } = parser;
  const isCase = parser.take("case");
  if (!isCase) parser.expect("default");
  const values = isCase && !inSelect ? expressions(parser) : [];
  const communication = isCase && inSelect ? simpleStatement(parser) : null;
  const colon = parser.start;
  parser.expect(":");
  const body = statements(parser, true);
  return { kind: "Clause", values, communication, colon, body, start, end: body.at(-1)?.end ?? colon + 1 };
}
