// Follows values through `range` over a function: from the calls of `yield` to the loop's variables. The only external
// iterators that are known are in `slices` and `maps`, along with those packages' functions that copy or collect
// elements.
import type { Checker } from "../../resolve/checker.ts";
import { coreType } from "../../resolve/instances.ts";
import { isExternal } from "../../resolve/symbols.ts";
import type { Call, Expr, Range } from "../../syntax/tree.ts";
import { parameterOf } from "./arguments.ts";
import type { Flow } from "./flow.ts";
import { destinations } from "./forward.ts";
import { functionsOf } from "./targets.ts";
import { type Access, beside, ending, from, type Row, type Step, type Value } from "./value.ts";

/** What each of a loop's variables takes from the container. */
const ITERATORS = new Map<string, (Access | null)[]>([
  ["slices.All", [null, "element"]],
  ["slices.Backward", [null, "element"]],
  ["slices.Values", ["element"]],
  ["maps.All", ["key", "element"]],
  ["maps.Keys", ["key"]],
  ["maps.Values", ["element"]],
]);
const COPIERS = new Set([
  "maps.Clone",
  "slices.Clip",
  "slices.Clone",
  "slices.Compact",
  "slices.CompactFunc",
  "slices.Delete",
  "slices.DeleteFunc",
  "slices.Grow",
  "slices.Repeat",
]);
const COLLECTORS = new Set(["slices.Collect", "slices.Sorted", "slices.SortedFunc", "slices.SortedStableFunc"]);

export function calleeId(checker: Checker, expr: Expr): string {
  const callee = expr.kind === "Call" ? checker.callee(expr) : null;
  return callee?.kind === "static" ? callee.func.id : "";
}

/** For a call such as `slices.Values(x)`, what it yields of `x`. */
export function yieldedBy(checker: Checker, expr: Expr): readonly (Access | null)[] | null {
  return ITERATORS.get(calleeId(checker, expr)) ?? null;
}

/** Whether a call's result holds only what its first argument holds. */
export function copiesContainer(checker: Checker, expr: Expr): boolean {
  return COPIERS.has(calleeId(checker, expr));
}

/** For a call such as `slices.Sorted(maps.Keys(x))`, where the elements of its result come from. */
export function collected(value: Value, { args: [inner] }: Call): Value | null {
  const [first, ...rest] = value.path;
  if (first !== "element" || inner?.kind !== "Call" || !COLLECTORS.has(calleeId(value.checker, value.expr)))
    return null;
  const [access] = yieldedBy(value.checker, inner) ?? [];
  return access && inner.args[0] ? beside(value, inner.args[0], [access, ...rest]) : null;
}

/**
 * The iterations of a loop over a function: `key` is the first variable, and `value` the second. Null for other loops.
 */
export function yieldedRows(flow: Flow, at: Value, range: Range): Row[] | null {
  const { x, left } = range;
  const accesses = yieldedBy(at.checker, x);
  if (accesses && x.kind === "Call" && x.args[0]) {
    const { rows } = flow.rows({ x: x.args[0] }, at);
    return rows.map(({ key, value }) => ({ key: accesses[0] === "element" ? value : key, value }));
  }
  if (coreType(at.checker.typeOf(x)).kind !== "signature") return null;
  const given = (position: number): Value[] => stepYielded(flow, beside(at, x, []), range, position).sources;
  const keys = given(0);
  const values = left.length > 1 ? given(1) : keys;
  return keys.length === values.length ? values.map((value, index) => ({ key: keys[index] ?? null, value })) : [];
}

/** Steps back from a variable of a loop over a function. `value` has the loop's checker and frame. */
export function stepYielded(flow: Flow, value: Value, { x }: Range, position: number): Step {
  const accesses = yieldedBy(value.checker, x);
  if (accesses && x.kind === "Call" && x.args[0]) {
    const access = accesses[position];
    return access ? from(beside(value, x.args[0], [access, ...value.path])) : ending("made");
  }
  const { targets, complete } = functionsOf(flow, beside(value, x, []));
  const step: Step = { sources: [], end: complete ? null : "unknown" };
  for (const target of targets) {
    const parameter =
      isExternal(target.func) || (target.func.receiver && !target.receiver) ? null : parameterOf(target, 0);
    const reads = parameter && flow.readsOf(parameter);
    const reached = reads && destinations(flow, reads);
    if (!reached || reached.escapes) step.end = "unknown";
    for (const { checker, call } of reached?.calls ?? []) {
      const expr = call.args[position];
      // The call context that made the iterator distinguishes its containers from those of other iterators.
      const frame = checker.declaration === target.func.declaration ? target.closure : null;
      if (expr && checker.typeOf(expr).kind !== "tuple")
        step.sources.push({ checker, expr, result: 0, path: value.path, frame });
      else step.end = "unknown";
    }
  }
  return step;
}
