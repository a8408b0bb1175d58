// Parses blocks and the statements that hold no block. After a syntax error, parsing resumes at the next statement.
import type { Block, Expr, Ident, Stmt } from "../tree.ts";
import { forStatement, ifStatement, selectStatement, switchStatement } from "./control.ts";
import { expression, expressions } from "./expressions.ts";
import { type Parser, trimmed } from "./parser.ts";
import { specs } from "./specs.ts";

const ASSIGNMENTS = new Set([":=", "=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", "&^="]);

export function block(parser: Parser): Block {
  const start = parser.is("{") ? parser.start : parser.passed;
  const node: Block = { kind: "Block", body: [], start, end: start };
  node.end = parser.inside("{", "}", node, fillBlock);
  return node;
}

function fillBlock(parser: Parser, node: Block): void {
  node.body = statements(parser, false);
}

function atListEnd({ token }: Parser, inClause: boolean): boolean {
  return token === "}" || token === "end" || (inClause && (token === "case" || token === "default"));
}

export function statements(parser: Parser, inClause: boolean): Stmt[] {
  const all: Stmt[] = [];
  parser.descend();
  while (!atListEnd(parser, inClause)) {
    if (parser.take(";")) continue;
    const { start } = parser;
    const found = labeled(parser, inClause);
    if (parser.start === start && !parser.is("end")) parser.next();
    else all.push(found);
    if (!parser.take(";") && !parser.is("}") && parser.text[parser.passed - 1] !== ":") parser.fail();
  }
  parser.ascend();
  return trimmed(all);
}

function labeled(parser: Parser, inClause: boolean): Stmt {
  let labels: Ident[] | null = null;
  let found: Stmt | null = null;
  while (!found && !parser.is(";") && !atListEnd(parser, inClause)) {
    const name = parser.is("name") ? parser.ident() : null;
    if (name && parser.take(":")) {
      labels ??= [];
      labels.push(name);
    } else found = name ? simpleStatement(parser, expression(parser, name)) : statement(parser);
  }
  for (let label = labels?.pop(); label; label = labels?.pop())
    found = { kind: "Labeled", label, statement: found, start: label.start, end: parser.passed };
  return found ?? parser.bad();
}

function statement(parser: Parser): Stmt {
  const { token, start } = parser;
  switch (token) {
    case "if":
      return ifStatement(parser);
    case "return": {
      parser.next();
      const results = parser.is(";") || parser.is("}") ? [] : expressions(parser);
      return { kind: "Return", results, start, end: parser.passed };
    }
    case "for":
      return forStatement(parser);
    case "var":
    case "const":
    case "type":
      parser.next();
      return { kind: "DeclStmt", specs: specs(parser, token), start, end: parser.passed };
    case "switch":
      return switchStatement(parser);
    case "select":
      return selectStatement(parser);
    case "defer":
    case "go":
      parser.next();
      return { kind: token === "go" ? "Go" : "Defer", call: expression(parser), start, end: parser.passed };
    case "break":
    case "continue":
    case "goto":
    case "fallthrough": {
      parser.next();
      const label = token === "goto" || (token !== "fallthrough" && parser.is("name")) ? parser.ident() : null;
      return { kind: "Branch", keyword: token, label, start, end: parser.passed };
    }
    case "{":
      return block(parser);
    default:
      return simpleStatement(parser);
  }
}

/** For `k, v := range x`, returns an assignment with no right side and stops at `range`. */
export function simpleStatement(parser: Parser, first: Expr = expression(parser)): Stmt {
  const { start } = first;
  if (parser.is(",") || ASSIGNMENTS.has(parser.token)) {
    const left = expressions(parser, first);
    const op = ASSIGNMENTS.has(parser.token) ? parser.token : "=";
    parser.expect(op);
    const right = parser.inHeader && parser.is("range") ? [] : expressions(parser);
    return { kind: "Assign", op, left, right, start, end: parser.passed };
  }
  const op = parser.token;
  if (op === "++" || op === "--") {
    parser.next();
    return { kind: "IncDec", op, x: first, start, end: parser.passed };
  }
  if (parser.take("<-")) return { kind: "Send", channel: first, value: expression(parser), start, end: parser.passed };
  return { kind: "ExprStmt", x: first, start, end: first.end };
}
