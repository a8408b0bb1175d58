// The terms of the value-flow analysis. It answers "which expressions can this value come from?", backwards and on
// demand, through assignments, parameters, returns, fields, containers and closures.
//
// For a local variable, the order of statements counts. A field is one location shared by all values of its struct
// type, unless the literal that made this particular value can be found. A pointer is not distinguished from what it
// points to. The project is taken to be the whole program: a function that the project calls has no other callers.
// Blind to unsafe, and to what reflection and external code do with a value, but for filling it: see `filled.ts`.
import type { Func, Var } from "../../resolve/symbols.ts";
import type { Expr, Range } from "../../syntax/tree.ts";
import type { CallSite, Place } from "../references/sites.ts";

/** The elements of a slice, array, map or channel; the keys of a map; or a field. */
export type Access = "element" | "key" | Var;

export interface Value extends Place {
  /** Which of a call's results. */
  result: number;
  /** The accesses that lead from the expression to the value that is meant. Empty for the expression's own value. */
  path: readonly Access[];
  /** The call context in which the expression is evaluated. Null means any context. */
  frame: Frame | null;
  /** Set on a call whose last result is known to be a nil error, or true. */
  hasSucceeded?: true;
}

/** A function that a call may run. */
export interface Target {
  func: Func;
  /** The `x` of the call `x.M()`, or of the method value `x.M`. */
  receiver: Value | null;
  /** For a function literal, the call context in which the closure was made. */
  closure: Frame | null;
}

/**
 * A call context: a function as entered by one chain of calls. In a frame, a parameter has only that call's argument.
 */
export interface Frame {
  /** Null in a frame that only pins loops. */
  entry: Entry | null;
  /** The loops that are pinned: each is taken to be in one particular iteration. */
  pins: ReadonlyMap<Range, Row> | null;
}

/** The call that entered a function. */
export interface Entry {
  target: Target;
  site: CallSite;
  caller: Frame | null;
  /** Set if the chain of callers is the whole call stack. */
  fromStart?: true;
  /** Set if a library makes the call, so that the arguments are not those of `site`. */
  isHanded?: true;
}

/** The key and the value of one iteration of a `range`. */
export interface Row {
  key: Value | null;
  value: Value;
}

/**
 * Why a search ends at a value. `made`: a literal, a constant, a function or an operation. `zero`: a variable with no
 * initial value. `outside`: external code supplies the value. `input`: a parameter that nothing in the project passes.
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

/** Another expression in the same call context, by default with the same path of accesses. */
export function beside(value: Value, expr: Expr, path: readonly Access[] = value.path): Value {
  return { checker: value.checker, expr, result: 0, path, frame: value.frame };
}

export function from(...sources: Value[]): Step {
  return { sources, end: null };
}

export function ending(end: End): Step {
  return { sources: [], end };
}

/** The frame with one more loop pinned to an iteration. */
export function pinned(frame: Frame | null, range: Range, row: Row): Frame {
  return { entry: frame?.entry ?? null, pins: new Map([...(frame?.pins ?? []), [range, row]]) };
}

/** The call context of `func`: `frame` itself, or the enclosing context in which the frame's closure was made. */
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

/** Equal for the same expression in the same call context. Frames are equal only if they came from one `Flow`. */
export function keyOf({ expr, result, path, frame, hasSucceeded }: Value): string {
  const accesses = path.map((access) => (typeof access === "string" ? access : numberOf(access)));
  return `${numberOf(expr)} ${result}${hasSucceeded ? "+" : ""} ${numberOf(frame)} ${accesses.join()}`;
}
