// Works out constant expressions as the Go compiler does. Blind to cgo's constants, and to overflow, which does not compile.
import { runeValue } from "../syntax/literals.ts";
import type { Binary, Call, Expr, Literal, Unary } from "../syntax/tree.ts";
import { unparen } from "../syntax/walk.ts";
import { bytesOf, exactString } from "./byte-strings.ts";
import type { Checker } from "./checker.ts";
import { basicName, converted, type Exact, floating, operate } from "./exact.ts";
import { binaryChain } from "./expressions.ts";
import { parseFraction, whole } from "./fractions.ts";
import { underlying } from "./instances.ts";
import { layoutOf, offsetOf, wordSizeOf } from "./sizes.ts";
import { commonType, defaultType, withoutPointer } from "./types.ts";
import { IOTA } from "./universe.ts";

const MAX_NESTING = 500;

export function evaluate(checker: Checker, expr: Expr, iota: number | null, nesting = 0): Exact | null {
  if (nesting > MAX_NESTING) return null;
  const inner = (each: Expr): Exact | null => evaluate(checker, each, iota, nesting + 1);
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
      return symbol?.kind === "const" ? symbol.exact() : null;
    }
    case "Unary":
      return unary(checker, expr, inner(expr.x));
    case "Binary": {
      const { first, links } = binaryChain(expr);
      let value = inner(first);
      for (const link of links) value = value === null ? null : binary(checker, link, value, inner(link.y));
      return value;
    }
    case "Call":
      return called(checker, expr, inner);
    default:
      return null;
  }
}

function literalValue({ type, text }: Literal): Exact | null {
  if (type === "string") return exactString(text);
  if (type === "rune") return BigInt(runeValue(text));
  const digits = text.replaceAll("_", "").toLowerCase().replace(/i$/, "");
  const spelled = type === "int" ? digits.replace(/^0(?=\d)/, "0o") : digits;
  const integer = /^(?:\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/.test(spelled) ? BigInt(spelled) : null;
  if (type === "int") return integer;
  const value = integer === null ? parseFraction(digits) : whole(integer);
  return value && (type === "float" ? { real: value, imaginary: null } : { real: whole(0n), imaginary: value });
}

function unary(checker: Checker, expr: Unary, value: Exact | null): Exact | null {
  if (expr.op === "!") return typeof value === "boolean" ? !value : null;
  if (value === null || typeof value === "string" || typeof value === "boolean") return null;
  if (expr.op === "+" || expr.op === "-") return operate(expr.op, 0n, value);
  if (expr.op !== "^" || typeof value !== "bigint") return null;
  const name = basicName(checker.typeOf(expr.x)).replace("byte", "uint8");
  const unsigned = /^uint(\d*)/.exec(name);
  if (!unsigned) return name === "" ? null : ~value;
  return BigInt.asUintN(Number(unsigned[1] || 8n * wordSizeOf(checker.declaration.package.program)), ~value);
}

/** Only floats and divisions need the operands' type: `7 / 2.0` is 3 if the 7 is an `int`. */
function binary(checker: Checker, { op, x: left, y: right }: Binary, x: Exact, y: Exact | null): Exact | null {
  if (y === null) return null;
  const needsType = op === "/" || typeof x === "object" || typeof y === "object";
  if (!needsType || op === "<<" || op === ">>") return operate(op, x, y);
  const type = commonType(checker.typeOf(left), checker.typeOf(right));
  const [a, b] = [converted(x, type), converted(y, type)];
  return a === null || b === null || basicName(type) === "" ? null : converted(operate(op, a, b), type);
}

function called(checker: Checker, call: Call, inner: (expr: Expr) => Exact | null): Exact | null {
  const [first] = call.args;
  const callee = first ? checker.callee(call) : null;
  if (first && callee?.kind === "conversion") return converted(inner(first), checker.typeOf(call));
  if (!first || callee?.kind !== "builtin") return null;
  const { program } = checker.declaration.package;
  switch (callee.name) {
    case "min":
    case "max": {
      const op = callee.name === "min" ? "<" : ">";
      const best = call.args.map(inner).reduce((x, y) => (x === null || y === null ? null : operate(op, y, x) ? y : x));
      return converted(best, checker.typeOf(call));
    }
    case "len":
    case "cap": {
      const text = inner(first);
      if (typeof text === "string") return BigInt(bytesOf(text).length);
      const shape = underlying(withoutPointer(underlying(checker.typeOf(first))));
      return shape.kind === "array" ? shape.length() : null;
    }
    case "real":
    case "imag":
    case "complex": {
      const [x, y] = call.args.map(inner).map((each) => (typeof each === "bigint" ? floating(each) : each));
      if (!x || typeof x !== "object") return null;
      if (callee.name === "complex")
        return y && typeof y === "object" ? converted({ real: x.real, imaginary: y.real }, checker.typeOf(call)) : null;
      return { real: callee.name === "real" ? x.real : (x.imaginary ?? whole(0n)), imaginary: null };
    }
    case "unsafe.Sizeof":
    case "unsafe.Alignof": {
      const layout = layoutOf(program, defaultType(checker.typeOf(first)));
      return layout && (callee.name === "unsafe.Sizeof" ? layout.size : layout.align);
    }
    case "unsafe.Offsetof": {
      const selector = unparen(first);
      const selection = selector.kind === "Selector" ? checker.selection(selector) : null;
      if (selector.kind !== "Selector" || selection?.member.kind !== "var") return null;
      return offsetOf(program, withoutPointer(checker.typeOf(selector.x)), [...selection.through, selection.member]);
    }
    default:
      return null;
  }
}
