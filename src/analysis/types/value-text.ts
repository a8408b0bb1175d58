// Spells the value of a constant as Go would.
import { quoted } from "../../resolve/byte-strings.ts";
import { basicName, type Exact } from "../../resolve/exact.ts";
import { compare, type Fraction, parseFraction, toNumber } from "../../resolve/fractions.ts";
import type { Type } from "../../resolve/types.ts";

/** For a number beyond the range of float64. */
function scientific({ numerator, denominator }: Fraction): string {
  const shift = 20 + String(denominator).length;
  const digits = String((numerator * 10n ** BigInt(shift)) / denominator);
  const mantissa = Number(Number(`${digits[0]}.${digits.slice(1, 20)}`).toPrecision(16));
  const exponent = digits.length - 1 - shift;
  return `${mantissa}e${exponent < 0 ? "" : "+"}${exponent}`;
}

/** The shortest decimal that gives the same float. An untyped value has more digits than any float, so `≈` may lead. */
function floatText(value: Fraction, type: string): string {
  if (value.numerator < 0n) return floatText({ ...value, numerator: -value.numerator }, type).replace(/^≈?/, "$&-");
  const number = toNumber(value);
  if (/float32|complex64/.test(type)) {
    const tries = Array.from({ length: 9 }, (_, index) => Number(number.toPrecision(index + 1)));
    return String(tries.find((each) => Math.fround(each) === number) ?? number);
  }
  if (/float64|complex128/.test(type)) return String(number);
  const text = Number.isFinite(number) && (number > 0 || value.numerator === 0n) ? String(number) : scientific(value);
  const read = parseFraction(text);
  return read && compare(read, value) === 0 ? text : `≈${text}`;
}

export function exactText(value: Exact, type: Type): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value !== "object") return String(value);
  const real = floatText(value.real, basicName(type));
  return value.imaginary ? `(${real} + ${floatText(value.imaginary, basicName(type))}i)` : real;
}

const SECOND = 1_000_000_000n;

/** As `time.Duration.String`. */
export function durationText(nanoseconds: bigint): string {
  if (nanoseconds < 0n) return `-${durationText(-nanoseconds)}`;
  const decimal = (count: bigint, unit: bigint): string =>
    `${count / unit}.${String(unit + (count % unit)).slice(1)}`.replace(/\.?0*$/, "");
  if (nanoseconds > 0n && nanoseconds < SECOND) {
    if (nanoseconds < 1000n) return `${nanoseconds}ns`;
    return nanoseconds < 1_000_000n ? `${decimal(nanoseconds, 1000n)}µs` : `${decimal(nanoseconds, 1_000_000n)}ms`;
  }
  const minutes = nanoseconds / (60n * SECOND);
  const hours = minutes >= 60n ? `${minutes / 60n}h` : "";
  return `${hours}${minutes > 0n ? `${minutes % 60n}m` : ""}${decimal(nanoseconds % (60n * SECOND), SECOND)}s`;
}
