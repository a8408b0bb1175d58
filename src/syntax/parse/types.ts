// Parses types. Lists of fields and parameters are in fields.ts.
import type { ChanType, Expr, FuncType, Ident } from "../tree.ts";
import { indexed, nestedExpression } from "./expressions.ts";
import { field, interfaceElements, parameters, structFields } from "./fields.ts";
import type { Parser } from "./parser.ts";

const TYPE_STARTS = new Set(["name", "[", "*", "(", "func", "map", "chan", "<-", "struct", "interface"]);

export function atType(parser: Parser): boolean {
  return TYPE_STARTS.has(parser.token);
}

export function type(parser: Parser): Expr {
  if (parser.is("name")) return namedType(parser, parser.ident());
  parser.descend();
  const found = typeLiteral(parser);
  parser.ascend();
  return found;
}

/** Goes on from `T` to `p.T[int]`. */
export function namedType(parser: Parser, first: Ident): Expr {
  const name: Expr = parser.take(".")
    ? { kind: "Selector", x: first, name: parser.ident(), start: first.start, end: parser.passed }
    : first;
  return parser.is("[") ? indexed(parser, name) : name;
}

function typeLiteral(parser: Parser): Expr {
  const { token, start } = parser;
  if (!atType(parser)) return parser.bad();
  parser.next();
  switch (token) {
    case "*":
      return { kind: "Unary", op: "*", x: type(parser), start, end: parser.passed };
    case "[":
      return arrayType(parser, start);
    case "func":
      return signature(parser, start);
    case "struct":
      return { kind: "StructType", fields: structFields(parser), start, end: parser.passed };
    case "interface":
      return { kind: "InterfaceType", elements: interfaceElements(parser), start, end: parser.passed };
    case "map": {
      parser.expect("[");
      const key = type(parser);
      parser.expect("]");
      return { kind: "MapType", key, element: type(parser), start, end: parser.passed };
    }
    case "(": {
      const x = type(parser);
      parser.expect(")");
      return { kind: "Paren", x, start, end: parser.passed };
    }
    case "<-":
      parser.expect("chan");
      return channelType(parser, "receive", start);
    default:
      return channelType(parser, parser.take("<-") ? "send" : "both", start);
  }
}

function channelType(parser: Parser, direction: ChanType["direction"], start: number): Expr {
  return { kind: "ChanType", direction, element: type(parser), start, end: parser.passed };
}

/** Parses an array or slice type, from after the opening bracket. */
export function arrayType(parser: Parser, start: number): Expr {
  if (parser.take("]")) return { kind: "SliceType", element: type(parser), start, end: parser.passed };
  return arrayOf(parser, parser.take("...") ? null : nestedExpression(parser), start);
}

/** Parses the rest of an array type, from after its length. */
export function arrayOf(parser: Parser, length: Expr | null, start: number): Expr {
  parser.expect("]");
  return { kind: "ArrayType", length, element: type(parser), start, end: parser.passed };
}

export function signature(parser: Parser, start: number): FuncType {
  const params = parameters(parser);
  const single = !parser.is("(") && atType(parser) ? type(parser) : null;
  const results = single ? [field([], single, single.start)] : parser.is("(") ? parameters(parser) : [];
  return { kind: "FuncType", params, results, start, end: parser.passed };
}

/** A type, or a union such as `~int | string`. `first` is a term that has been read. */
export function constraint(parser: Parser, first: Expr = term(parser)): Expr {
  let x = first;
  while (parser.take("|")) x = { kind: "Binary", op: "|", x, y: term(parser), start: x.start, end: parser.passed };
  return x;
}

function term(parser: Parser): Expr {
  const { start } = parser;
  return parser.take("~") ? { kind: "Unary", op: "~", x: type(parser), start, end: parser.passed } : type(parser);
}
