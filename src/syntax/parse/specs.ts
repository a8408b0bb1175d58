// Parses what follows `var`, `const` and `type`.
import type { Expr, Field, Ident, Spec, TypeSpec, ValueSpec } from "../tree.ts";
import { expressions, nestedExpression } from "./expressions.ts";
import { field, lines, names, typeParameter, typeParameters } from "./fields.ts";
import type { Parser } from "./parser.ts";
import { tokenStart } from "./tokens.ts";
import { arrayOf, arrayType, atType, type } from "./types.ts";

export type SpecKeyword = "var" | "const" | "type";

export function specs(parser: Parser, keyword: SpecKeyword): Spec[] {
  return parser.take("(") ? lines(parser, ")", () => spec(parser, keyword)) : [spec(parser, keyword)];
}

export function spec(parser: Parser, keyword: SpecKeyword): Spec {
  return keyword === "type" ? typeSpec(parser) : valueSpec(parser, keyword);
}

function valueSpec(parser: Parser, keyword: ValueSpec["keyword"]): ValueSpec {
  const { start } = parser;
  const declared = names(parser);
  const valueType = atType(parser) || (keyword === "var" && !parser.is("=")) ? type(parser) : null;
  const values = parser.take("=") ? expressions(parser) : [];
  return { kind: "ValueSpec", keyword, names: declared, type: valueType, values, start, end: parser.passed };
}

function typeSpec(parser: Parser): TypeSpec {
  const { start } = parser;
  const name = parser.ident();
  const bracketed = parser.is("[") ? arrayOrParameters(parser) : [];
  const isArray = !Array.isArray(bracketed);
  const alias = !isArray && parser.take("=");
  const defined = isArray ? bracketed : type(parser);
  return {
    kind: "TypeSpec",
    name,
    typeParams: isArray ? [] : bracketed,
    alias,
    type: defined,
    start,
    end: parser.passed,
  };
}

/** `[N * M]` is an array length, while `[P *C,]` and `[P *[]E]` are type parameters. An ambiguous form is a length. */
function arrayOrParameters(parser: Parser): Expr | Field[] {
  const { start } = parser;
  parser.next();
  if (!parser.is("name")) return arrayType(parser, start);
  const first = parser.ident();
  const mayBeLength = parser.is("*") || parser.is("(") || !(atType(parser) || parser.is(",") || parser.is("~"));
  if (!mayBeLength) return typeParameters(parser, typeParameter(parser, first));
  const length = nestedExpression(parser, first);
  const bound = constraintIn(parser.text, length, first);
  if (!bound || !(parser.is(",") || isSurelyType(bound))) return arrayOf(parser, length, start);
  return typeParameters(parser, field([first], bound, first.start));
}

/** Recovers the constraint after `name`, where `P *C | D` or `P (C)` was parsed as an expression. */
function constraintIn(text: string, read: Expr, name: Ident): Expr | null {
  const unions: Expr[] = [];
  let first = read;
  for (; first.kind === "Binary" && first.op === "|"; first = first.x) unions.push(first.y);
  const { end } = first;
  let term: Expr;
  if (first.kind === "Binary" && first.op === "*" && first.x === name)
    term = { kind: "Unary", op: "*", x: first.y, start: tokenStart(text, name.end), end };
  else if (first.kind === "Call" && first.fun === name && first.args[0])
    term = { kind: "Paren", x: first.args[0], start: first.open, end };
  else return null;
  return unions.reduceRight((x, y): Expr => ({ kind: "Binary", op: "|", x, y, start: x.start, end: y.end }), term);
}

function isSurelyType(expr: Expr): boolean {
  const pending = [expr];
  for (let each = pending.pop(); each; each = pending.pop()) {
    if (each.kind.endsWith("Type") || (each.kind === "Unary" && each.op === "~")) return true;
    if (each.kind === "Binary") pending.push(each.x, each.y);
    else if (each.kind === "Unary" || each.kind === "Paren") pending.push(each.x);
  }
  return false;
}
