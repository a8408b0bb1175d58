// The arithmetic of Go's constants, which is exact until a value takes a type.
import { bytesOf, mended, readable } from "./byte-strings.ts";
import { calculate, compare, type Fraction, rounded, toNumber, whole } from "./fractions.ts";
import { underlying } from "./instances.ts";
import type { Constant } from "./symbols.ts";
import type { Type } from "./types.ts";

/** A float, or with `imaginary` a complex number. */
export interface Floating {
  real: Fraction;
  imaginary: Fraction | null;
}

/** A string is as in byte-strings.ts. */
export type Exact = bigint | Floating | string | boolean;

/** A float becomes the nearest double. Null for a complex number, and beyond the range of doubles. */
export function approximate(value: Exact | null): Constant | null {
  if (typeof value === "string") return readable(value);
  if (value === null || typeof value !== "object") return value;
  const number = value.imaginary ? Number.NaN : toNumber(value.real);
  return Number.isFinite(number) ? number : null;
}

export function floating(value: bigint | Floating): Floating {
  return typeof value === "bigint" ? { real: whole(value), imaginary: null } : value;
}

function asInteger(value: bigint | Floating): bigint | null {
  if (typeof value === "bigint") return value;
  return value.real.denominator === 1n && !value.imaginary?.numerator ? value.real.numerator : null;
}

/** The Go compiler refuses integer constants of more than 512 bits, so these bounds cost no valid code. */
const MAX_SHIFT = 2048n;
const MAX_INTEGER_BITS = 4096n;
/** Keeps string constants that double in size with each definition from filling the memory. */
const MAX_STRING_LENGTH = 2 ** 24;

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
  "<<": (x, y) => (y < 0n || y > MAX_SHIFT ? null : x << y),
  ">>": (x, y) => (y < 0n ? null : x >> y),
};

/** Each takes a number that is negative, zero or positive as the left side is less, equal or greater. */
const COMPARISONS: Record<string, (order: number) => boolean> = {
  "==": (order) => order === 0,
  "!=": (order) => order !== 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

const ZERO = whole(0n);

function floatingOperation(op: string, x: Floating, y: Floating): Exact | null {
  const [a, b, c, d] = [x.real, x.imaginary ?? ZERO, y.real, y.imaginary ?? ZERO];
  const compared = COMPARISONS[op]?.(compare(a, c) || compare(b, d));
  if (compared !== undefined) return compared;
  if (!x.imaginary && !y.imaginary) {
    const real = calculate(op, a, c);
    return real && { real, imaginary: null };
  }
  const cross = (sign: string, [p, q, r, s]: [Fraction, Fraction, Fraction, Fraction]): Fraction | null =>
    calculate(sign, calculate("*", p, q), calculate("*", r, s));
  const [real, imaginary] =
    op === "*"
      ? [cross("-", [a, c, b, d]), cross("+", [a, d, b, c])]
      : op === "/"
        ? [cross("+", [a, c, b, d]), cross("-", [b, c, a, d])].map((part) =>
            calculate("/", part, cross("+", [c, c, d, d])),
          )
        : [calculate(op, a, c), calculate(op, b, d)];
  return real && imaginary ? { real, imaginary } : null;
}

/** Null where Go would refuse the operation. */
export function operate(op: string, x: Exact, y: Exact): Exact | null {
  if (typeof x === "boolean" || typeof y === "boolean") {
    if (typeof x !== typeof y) return null;
    return op === "&&" ? x && y : op === "||" ? x || y : (COMPARISONS[op]?.(Number(x !== y)) ?? null);
  }
  if (typeof x === "string" || typeof y === "string") {
    if (typeof x !== "string" || typeof y !== "string") return null;
    if (op !== "+") return COMPARISONS[op]?.(Buffer.compare(bytesOf(x), bytesOf(y))) ?? null;
    if (x.length + y.length > MAX_STRING_LENGTH) return null;
    return /^[\udc80-\udcff]/.test(y) ? mended(x + y) : x + y;
  }
  const areIntegers = typeof x === "bigint" && typeof y === "bigint";
  if (op in COMPARISONS || (!areIntegers && "+-*/".includes(op)))
    return floatingOperation(op, floating(x), floating(y));
  const [left, right] = [asInteger(x), asInteger(y)];
  const value = left === null || right === null ? null : (INTEGER_OPERATIONS[op]?.(left, right) ?? null);
  return value !== null && value >> MAX_INTEGER_BITS === (value < 0n ? -1n : 0n) ? value : null;
}

export function basicName(type: Type): string {
  const shape = underlying(type);
  return shape.kind === "basic" ? shape.name : "";
}

function runeString(code: bigint): string {
  const isValid = code >= 0n && code <= 0x10ffffn && (code < 0xd800n || code > 0xdfffn);
  return isValid ? String.fromCodePoint(Number(code)) : "\ufffd";
}

/** A value as a constant of the given type: `1e3` as an integer, `0.1` as the nearest float32, `'a'` as a string. */
export function converted(value: Exact | null, type: Type): Exact | null {
  const name = basicName(type);
  if (value === null || underlying(type).kind === "unknown") return value;
  if (name === "string" && typeof value === "bigint") return runeString(value);
  if (typeof value === "string" || typeof value === "boolean") return name ? value : null;
  if (!/float|complex/.test(name)) return /\bu?int|byte|rune/.test(name) ? asInteger(value) : null;
  const bits = /float32|complex64/.test(name) ? 32 : 64;
  const fitted = (part: Fraction): Fraction | null => (name.startsWith("untyped") ? part : rounded(part, bits));
  const parts = floating(value);
  const [real, imaginary] = [fitted(parts.real), fitted(parts.imaginary ?? ZERO)];
  if (!real || !imaginary) return null;
  return name.includes("complex") ? { real, imaginary } : imaginary.numerator ? null : { real, imaginary: null };
}
