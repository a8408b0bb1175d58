// Parses expressions. `f[i](x)` and `T[int](x)` give the same tree: only the resolver can tell them apart.
import type { Call, Composite, Expr, Literal, Paren } from "../tree.ts";
import { type Parser, trimmed } from "./parser.ts";
import { block } from "./statements.ts";
import { tokenStart } from "./tokens.ts";
import { signature, type } from "./types.ts";

const PRECEDENCE = new Map(
  [
    ["||"],
    ["&&"],
    ["==", "!=", "<", "<=", ">", ">="],
    ["+", "-", "|", "^"],
    ["*", "/", "%", "<<", ">>", "&", "&^"],
  ].flatMap((operators, level) => operators.map((operator) => [operator, level + 1])),
);
const PREFIXES = new Set(["+", "-", "!", "^", "*", "&", "<-", "~"]);

/** `first` is an operand that has been read. */
export function expression(parser: Parser, first?: Expr): Expr {
  parser.descend();
  const found = binary(parser, first ? suffixed(parser, first) : unary(parser), 1);
  parser.ascend();
  return found;
}

/** Parses an expression between brackets, where a composite literal needs no parentheses. */
export function nestedExpression(parser: Parser, first?: Expr): Expr {
  const { inHeader } = parser;
  parser.inHeader = false;
  const found = expression(parser, first);
  parser.inHeader = inHeader;
  return found;
}

export function expressions(parser: Parser, first: Expr = expression(parser)): Expr[] {
  const all = [first];
  if (!parser.is(",")) return all;
  while (parser.take(",")) all.push(expression(parser));
  return trimmed(all);
}

function binary(parser: Parser, first: Expr, least: number): Expr {
  for (let x = first; ; ) {
    const op = parser.token;
    const level = PRECEDENCE.get(op) ?? 0;
    if (level < least) return x;
    parser.next();
    const y = binary(parser, unary(parser), level + 1);
    x = { kind: "Binary", op, x, y, start: x.start, end: y.end };
  }
}

function unary(parser: Parser): Expr {
  if (parser.token === "name") return suffixed(parser, parser.ident());
  if (!PREFIXES.has(parser.token)) return suffixed(parser, operand(parser));
  const prefixes: { op: string; start: number }[] = [];
  for (; PREFIXES.has(parser.token); parser.next()) prefixes.push({ op: parser.token, start: parser.start });
  return prefixes.reduceRight(
    (x: Expr, { op, start }): Expr =>
      op === "<-" && x.kind === "ChanType"
        ? receiving(parser.text, x, start)
        : { kind: "Unary", op, x, start, end: x.end },
    suffixed(parser, operand(parser)),
  );
}

/**
 * Applies a `<-` that turns out to begin a channel type. In `<-chan <-chan T`, the second arrow was first parsed as
 * part of the `chan` before it, and must be moved.
 */
function receiving(text: string, channel: Expr, start: number): Expr {
  let arrow = start;
  for (let each = channel; each.kind === "ChanType"; each = each.element) {
    const tookAnArrow = each.direction === "send";
    const afterKeyword = each.start + "chan".length;
    each.direction = "receive";
    each.start = arrow;
    if (!tookAnArrow) break;
    arrow = tokenStart(text, afterKeyword);
  }
  return channel;
}

export function literal(parser: Parser, literalType: Literal["type"]): Literal {
  const { start } = parser;
  parser.next();
  const end = parser.passed;
  return { kind: "Literal", type: literalType, text: parser.text.slice(start, end), start, end };
}

function operand(parser: Parser): Expr {
  const { token, start } = parser;
  switch (token) {
    case "string":
    case "int":
    case "float":
    case "rune":
    case "imaginary":
      return literal(parser, token);
    case "(": {
      const paren: Paren = { kind: "Paren", x: { kind: "Bad", start, end: start }, start, end: start };
      paren.end = parser.inside("(", ")", paren, fillParen);
      return paren;
    }
    case "func": {
      parser.next();
      const funcType = signature(parser, start);
      if (!parser.is("{")) return funcType;
      return { kind: "FuncLit", type: funcType, body: block(parser), start, end: parser.passed };
    }
    case "name":
      return parser.ident();
    default:
      return type(parser);
  }
}

function fillParen(parser: Parser, paren: Paren): void {
  paren.x = expression(parser);
}

function suffixed(parser: Parser, first: Expr): Expr {
  for (let x = first; ; ) {
    const { token } = parser;
    if (token === ".") x = selected(parser, x);
    else if (token === "(") x = call(parser, x);
    else if (token === "[") x = indexed(parser, x);
    else if (token === "{" && opensLiteral(x, parser.inHeader)) x = composite(parser, x);
    else return x;
  }
}

function opensLiteral({ kind }: Expr, inHeader: boolean): boolean {
  if (kind === "Ident" || kind === "Selector" || kind === "Index") return !inHeader;
  return kind === "SliceType" || kind === "ArrayType" || kind === "MapType" || kind === "StructType";
}

/** Parses a selector or a type assertion. `x.(type)` gets a Bad type, by which `switchStatement` recognises it. */
function selected(parser: Parser, x: Expr): Expr {
  parser.next();
  if (!parser.take("(")) return { kind: "Selector", x, name: parser.ident(), start: x.start, end: parser.passed };
  const { start } = parser;
  const asserted: Expr = parser.inHeader && parser.take("type") ? { kind: "Bad", start, end: start } : type(parser);
  parser.expect(")");
  return { kind: "Assert", x, type: asserted, start: x.start, end: parser.passed };
}

function call(parser: Parser, fun: Expr): Call {
  const node: Call = { kind: "Call", fun, args: [], spread: false, open: parser.start, start: fun.start, end: 0 };
  node.end = parser.inside("(", ")", node, fillArguments);
  return node;
}

function fillArguments(parser: Parser, node: Call): void {
  while (!parser.is(")")) {
    node.args.push(expression(parser));
    node.spread = parser.take("...");
    if (!parser.take(",") || node.spread) break;
  }
  node.args = trimmed(node.args);
}

export function indexed(parser: Parser, x: Expr): Expr {
  parser.next();
  const parts = parser.is(":") ? [] : [nestedExpression(parser)];
  const isSlice = parser.is(":");
  while (parser.take(isSlice ? ":" : ",") && !parser.is("]")) parts.push(nestedExpression(parser));
  parser.expect("]");
  return isSlice
    ? { kind: "Slice", x, bounds: trimmed(parts), start: x.start, end: parser.passed }
    : { kind: "Index", x, indices: trimmed(parts), start: x.start, end: parser.passed };
}

function composite(parser: Parser, literalType: Expr | null): Composite {
  const start = literalType ? literalType.start : parser.start;
  const node: Composite = { kind: "Composite", type: literalType, elements: [], start, end: start };
  node.end = parser.inside("{", "}", node, fillElements);
  return node;
}

/** A comma that is missing at the end of a line is a mistake, and the elements after it are still read. */
function fillElements(parser: Parser, node: Composite): void {
  parser.descend();
  while (!parser.is("}")) {
    const key = element(parser);
    node.elements.push(
      parser.take(":") ? { kind: "KeyValue", key, value: element(parser), start: key.start, end: parser.passed } : key,
    );
    if (parser.is(";")) parser.fail();
    if (!parser.take(",") && !parser.take(";")) break;
  }
  parser.ascend();
  node.elements = trimmed(node.elements);
}

function element(parser: Parser): Expr {
  return parser.is("{") ? composite(parser, null) : expression(parser);
}
