// The terms of the one value-flow analysis. It answers "which expressions can this value come from?",
// backwards and on demand, through assignments, parameters, returns, fields, containers and closures.
//
// A local follows the order of its statements. A field is one place for all values of its struct, unless
// the very literal that made this value is in sight. A pointer is the thing that it points to.
// The project is taken to be the whole program: a function that it calls has no other callers.
// Blind to reflection, to unsafe, and to what external code does with a value.
import type { Func, Var } from "../../resolve/symbols.ts";
import type { Expr, Range } from "../../syntax/tree.ts";
import type { CallSite, Place } from "../references/sites.ts";

/** The elements of a slice, array, map or channel; the keys of a map; or a field. */
export type Access = "element" | "key" | Var;

export interface Value extends Place {
  /** Which of a call's results. */
  result: number;
  /** Not the expression's own value is meant, but what these accesses lead to in it. */
  path: readonly Access[];
  /** The run of the function in which it is evaluated. Null stands for any run. */
  frame: Frame | null;
}

/** A function that a call may run. */
export interface Target {
  func: Func;
  /** The `x` of the call `x.M()`, or of the method value `x.M`. */
  receiver: Value | null;
  /** For a literal, the run in which it was made. */
  closure: Frame | null;
}

/** One run of a function. In it, a parameter is the argument of just that call. */
export interface Frame {
  /** Null in a frame that only pins loops. `fromStart` says that its callers are all the calls under way. */
  entry: { target: Target; site: CallSite; caller: Frame | null; fromStart?: true } | null;
  /** The loops that are held at one of their rounds. */
  pins: ReadonlyMap<Range, Row> | null;
}

/** One round of a `range`. */
export interface Row {
  key: Value | null;
  value: Value;
}

/**
 * Why a search ends at a value. `made`: a literal, a constant, a function or an operation. `zero`: a
 * variable with no initial value. `outside`: external code gives it. `input`: a parameter that nothing in the project passes.
 */
export type End = "made" | "zero" | "outside" | "input" | "unknown";

export interface Step {
  sources: Value[];
  /** Set where the value is an origin itself. It may have sources as well. */
  end: End | null;
}

export function valueAt({ checker, expr }: Place, frame: Frame | null = null): Value {
  return { checker, expr, result: 0, path: [], frame };
}

/** Another expression of the same run, with the same accesses still to make. */
export function beside(value: Value, expr: Expr, path: readonly Access[] = value.path): Value {
  return { checker: value.checker, expr, result: 0, path, frame: value.frame };
}

export function from(...sources: Value[]): Step {
  return { sources, end: null };
}

export function ending(end: End): Step {
  return { sources: [], end };
}

/** The frame with one more loop held at a round. */
export function pinned(frame: Frame | null, range: Range, row: Row): Frame {
  return { entry: frame?.entry ?? null, pins: new Map([...(frame?.pins ?? []), [range, row]]) };
}

/** The run of `func` that `frame` is, or in which its closure was made. */
export function frameOf(frame: Frame | null, func: Func): Frame | null {
  let found = frame;
  while (found?.entry && found.entry.target.func !== func) {
    if (!found.entry.target.func.literal) return frame;
    found = found.entry.target.closure;
  }
  return found;
}

const numbers = new WeakMap<object, number>();
let count = 0;

export function numberOf(thing: object | null): number {
  if (!thing) return 0;
  const known = numbers.get(thing);
  if (known) return known;
  numbers.set(thing, ++count);
  return count;
}

/** Equal for the same expression in the same run. Frames are equal only if they came from one `Flow`. */
export function keyOf({ expr, result, path, frame }: Value): string {
  const accesses = path.map((access) => (typeof access === "string" ? access : numberOf(access)));
  return `${numberOf(expr)} ${result} ${numberOf(frame)} ${accesses.join()}`;
}
