// Works out constant expressions. Integers are exact and floats are doubles. Complex numbers and the
// sizes of package unsafe are not worked out.
import { runeValue, stringValue } from "../syntax/literals.ts";
import type { Call, Expr, Literal, Unary } from "../syntax/tree.ts";
import type { Checker } from "./checker.ts";
import { binaryChain } from "./expressions.ts";
import { underlying } from "./instances.ts";
import type { Constant } from "./symbols.ts";
import type { Type } from "./types.ts";
import { IOTA } from "./universe.ts";

/** The Go compiler refuses integer constants of more bits than this. */
const MAX_SHIFT = 512n;
const MAX_NESTING = 500;

export function evaluate(checker: Checker, expr: Expr, iota: number | null, nesting = 0): Constant | null {
  if (nesting > MAX_NESTING) return null;
  const inner = (each: Expr): Constant | null => evaluate(checker, each, iota, nesting + 1);
  switch (expr.kind) {
    case "Literal":
      return literalValue(expr);
    case "Paren":
      return inner(expr.x);
    case "Ident":
    case "Selector": {
      if (expr.kind === "Selector" && expr.x.kind !== "Ident") return null;
      const symbol = checker.meaning(expr);
      if (symbol === IOTA) return iota === null ? null : BigInt(iota);
      return symbol?.kind === "const" ? symbol.value() : null;
    }
    case "Unary":
      return unary(checker, expr, inner(expr.x));
    case "Binary": {
      const { first, links } = binaryChain(expr);
      let value = inner(first);
      for (const { op, y } of links) value = value === null ? null : binary(op, value, inner(y));
      return value;
    }
    case "Call":
      return called(checker, expr, inner);
    default:
      return null;
  }
}

function literalValue({ type, text }: Literal): Constant | null {
  if (type === "string") return stringValue(text);
  if (type === "rune") return BigInt(runeValue(text));
  const digits = text.replaceAll("_", "").toLowerCase();
  if (type === "int") {
    const spelled = digits.replace(/^0(?=\d)/, "0o");
    return /^(?:\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/.test(spelled) ? BigInt(spelled) : null;
  }
  const [, whole, fraction = "", exponent] = /^0x([\da-f]*)\.?([\da-f]*)p([-+]?\d+)$/.exec(digits) ?? [];
  const value = exponent
    ? Number.parseInt(whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length)
    : Number(digits);
  return Number.isFinite(value) ? value : null;
}

function basicName(type: Type): string {
  const shape = underlying(type);
  return shape.kind === "basic" ? shape.name : "";
}

function unary(checker: Checker, expr: Unary, value: Constant | null): Constant | null {
  if (expr.op === "!") return typeof value === "boolean" ? !value : null;
  if (typeof value !== "bigint" && typeof value !== "number") return null;
  if (expr.op === "+" || expr.op === "-") return expr.op === "-" ? -value : value;
  if (expr.op !== "^" || typeof value !== "bigint") return null;
  const unsigned = /^uint(\d*)/.exec(basicName(checker.typeOf(expr.x)).replace("byte", "uint8"));
  const wordSize = /^(?:386|arm|mips|mipsle)$/.test(checker.declaration.package.program.settings.build.goarch)
    ? 32
    : 64;
  return unsigned ? BigInt.asUintN(Number(unsigned[1] || wordSize), ~value) : ~value;
}

const INTEGER_OPERATIONS: Record<string, (x: bigint, y: bigint) => bigint | null> = {
  "+": (x, y) => x + y,
  "-": (x, y) => x - y,
  "*": (x, y) => x * y,
  "/": (x, y) => (y === 0n ? null : x / y),
  "%": (x, y) => (y === 0n ? null : x % y),
  "&": (x, y) => x & y,
  "|": (x, y) => x | y,
  "^": (x, y) => x ^ y,
  "&^": (x, y) => x & ~y,
  "<<": (x, y) => (y < 0n || y > 4n * MAX_SHIFT ? null : x << y),
  ">>": (x, y) => (y < 0n ? null : x >> y),
};
const FLOAT_OPERATIONS: Record<string, (x: number, y: number) => number> = {
  "+": (x, y) => x + y,
  "-": (x, y) => x - y,
  "*": (x, y) => x * y,
  "/": (x, y) => x / y,
};
const COMPARISONS: Record<string, (x: Constant, y: Constant) => boolean> = {
  "==": (x, y) => x <= y && x >= y,
  "!=": (x, y) => x < y || x > y,
  "<": (x, y) => x < y,
  "<=": (x, y) => x <= y,
  ">": (x, y) => x > y,
  ">=": (x, y) => x >= y,
};
/** Keeps string constants that double in size with each definition from filling the memory. */
const MAX_STRING_LENGTH = 2 ** 24;

function binary(op: string, x: Constant, y: Constant | null): Constant | null {
  if (y === null) return null;
  const compared = COMPARISONS[op]?.(x, y);
  if (compared !== undefined) return compared;
  if (typeof x === "boolean" || typeof y === "boolean") return op === "&&" ? x && y : x || y;
  if (typeof x === "string" || typeof y === "string") {
    const joined = `${x}${y}`;
    return joined.length > MAX_STRING_LENGTH ? null : joined;
  }
  const float = FLOAT_OPERATIONS[op];
  if (float && (typeof x === "number" || typeof y === "number")) {
    const value = float(Number(x), Number(y));
    return Number.isFinite(value) ? value : null;
  }
  const [left, right] = [asInteger(x), asInteger(y)];
  const value = left === null || right === null ? null : (INTEGER_OPERATIONS[op]?.(left, right) ?? null);
  return value !== null && value >> (8n * MAX_SHIFT) === (value < 0n ? -1n : 0n) ? value : null;
}

function asInteger(value: bigint | number): bigint | null {
  return typeof value === "bigint" ? value : Number.isInteger(value) ? BigInt(value) : null;
}

/** A value as a constant of the given type: `1e3` as an integer, `1` as a float, `'a'` as a string. */
export function converted(value: Constant | null, type: Type): Constant | null {
  const name = basicName(type);
  if (value === null || underlying(type).kind === "unknown") return value;
  if (name === "string" && typeof value === "bigint")
    return value >= 0n && value <= 0x10ffffn ? String.fromCodePoint(Number(value)) : "\ufffd";
  if (typeof value === "string" || typeof value === "boolean") return name ? value : null;
  return name.includes("float") ? Number(value) : /int|byte|rune/.test(name) ? asInteger(value) : null;
}

function called(checker: Checker, call: Call, inner: (expr: Expr) => Constant | null): Constant | null {
  const [first] = call.args;
  const callee = first ? checker.callee(call) : null;
  if (first && callee?.kind === "conversion") return converted(inner(first), checker.typeOf(call));
  if (!first || callee?.kind !== "builtin") return null;
  if (callee.name === "min" || callee.name === "max") {
    const op = callee.name === "min" ? "<" : ">";
    return call.args.map(inner).reduce((x, y) => (x === null || y === null ? null : binary(op, y, x) ? y : x));
  }
  if (callee.name !== "len" && callee.name !== "cap") return null;
  const text = inner(first);
  const shape = underlying(checker.typeOf(first));
  return typeof text === "string" ? BigInt(Buffer.byteLength(text)) : shape.kind === "array" ? shape.length() : null;
}
