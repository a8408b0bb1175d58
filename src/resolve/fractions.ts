// Exact rational numbers, in which Go computes floating-point constants, and their rounding to float32 and float64.

/** In lowest terms, with a positive denominator. */
export interface Fraction {
  numerator: bigint;
  denominator: bigint;
}

/** The Go compiler gives up exactness at about this size too. */
const MAX_BITS = 1n << 15n;

const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);
const bitsOf = (value: bigint): number => magnitude(value).toString(2).length;

export function whole(numerator: bigint): Fraction {
  return { numerator, denominator: 1n };
}

/** Null for a division by zero, and for a number that is too large to keep. */
export function fraction(numerator: bigint, denominator: bigint): Fraction | null {
  if (denominator === 0n || (magnitude(numerator) | magnitude(denominator)) >> MAX_BITS > 0n) return null;
  let [divisor, rest] = [magnitude(numerator), magnitude(denominator)];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  if (denominator < 0n) divisor = -divisor;
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

export function calculate(op: string, x: Fraction | null, y: Fraction | null): Fraction | null {
  if (!x || !y) return null;
  const [left, right] = [x.numerator * y.denominator, y.numerator * x.denominator];
  const below = x.denominator * y.denominator;
  if (op === "+" || op === "-") return fraction(op === "+" ? left + right : left - right, below);
  return op === "*" ? fraction(x.numerator * y.numerator, below) : op === "/" ? fraction(left, right) : null;
}

/** Negative, zero or positive. */
export function compare(x: Fraction, y: Fraction): number {
  return Math.sign(Number(x.numerator * y.denominator - y.numerator * x.denominator));
}

function scaled(mantissa: bigint, base: bigint, exponent: number): Fraction | null {
  if (Math.abs(exponent) > MAX_BITS) return null;
  const power = base ** BigInt(Math.abs(exponent));
  return exponent < 0 ? fraction(mantissa, power) : fraction(mantissa * power, 1n);
}

/** `digits` is a decimal or hexadecimal float without a sign, in lower case and without underscores. */
export function parseFraction(digits: string): Fraction | null {
  const hex = /^0x([\da-f]*)\.?([\da-f]*)p([-+]?\d+)$/.exec(digits);
  const [, before = "", after = "", exponent = "0"] = hex ?? /^(\d*)\.?(\d*)(?:e([-+]?\d+))?$/.exec(digits) ?? [];
  if (before + after === "") return null;
  return hex
    ? scaled(BigInt(`0x${before}${after}`), 2n, Number(exponent) - 4 * after.length)
    : scaled(BigInt(before + after), 10n, Number(exponent) - after.length);
}

const FORMATS = { 32: { precision: 24, lowest: -149 }, 64: { precision: 53, lowest: -1074 } };

/** The nearest float, with ties to even, as `mantissa * 2 ** exponent`. */
function nearestFloat({ numerator, denominator }: Fraction, bits: 32 | 64): { mantissa: bigint; exponent: number } {
  const { precision, lowest } = FORMATS[bits];
  const size = magnitude(numerator);
  for (let exponent = Math.max(lowest, bitsOf(size) - bitsOf(denominator) - precision); ; exponent++) {
    const shift = BigInt(Math.abs(exponent));
    const [above, below] = exponent < 0 ? [size << shift, denominator] : [size, denominator << shift];
    let mantissa = above / below;
    if (bitsOf(mantissa) > precision) continue;
    const twiceTheRest = 2n * (above % below);
    if (twiceTheRest > below || (twiceTheRest === below && mantissa % 2n === 1n)) mantissa++;
    return { mantissa: numerator < 0n ? -mantissa : mantissa, exponent };
  }
}

export function rounded(value: Fraction, bits: 32 | 64): Fraction | null {
  const { mantissa, exponent } = nearestFloat(value, bits);
  return scaled(mantissa, 2n, exponent);
}

/** Infinite beyond the range of float64. */
export function toNumber(value: Fraction): number {
  const { mantissa, exponent } = nearestFloat(value, 64);
  return Number(mantissa) * 2 ** exponent;
}
