// Says which branches the code that registers routes takes in one call context, and what a variable holds after them.
import {
  beside,
  type Flow,
  frameOf,
  isString,
  passed,
  reaching,
  stored,
  truthOf,
  type Value,
} from "../../engine/flow/index.ts";
import { assigneeOf } from "../../engine/references/sites.ts";
import type { Checker } from "../../resolve/checker.ts";
import { enclosingFunc } from "../../resolve/functions.ts";
import type { Expr, If, Node } from "../../syntax/tree.ts";
import { unparen } from "../../syntax/walk.ts";

/**
 * For each `if` around a value, innermost first: whether the branch that holds the value is taken in its call context.
 */
function branchesAround(flow: Flow, value: Value): { statement: If; taken: boolean | null }[] {
  const found: { statement: If; taken: boolean | null }[] = [];
  let inner: Node = value.expr;
  for (let outer = value.checker.parentOf(inner); outer; outer = value.checker.parentOf(inner)) {
    if (outer.kind === "If" && (inner === outer.body || inner === outer.else)) {
      const truth = value.frame && truthOf(flow, beside(value, outer.condition, []));
      found.push({ statement: outer, taken: truth === null ? null : truth === (inner === outer.body) });
    }
    inner = outer;
  }
  return found;
}

export function isSkipped(flow: Flow, value: Value): boolean {
  return branchesAround(flow, value).some(({ taken }) => taken === false);
}

function isSamePlace(checker: Checker, one: Expr, other: Expr): boolean {
  const [a, b] = [unparen(one), unparen(other)];
  if (a.kind === "Selector" && b.kind === "Selector")
    return a.name.name === b.name.name && isSamePlace(checker, a.x, b.x);
  if (a.kind === "Index" && b.kind === "Index")
    return (
      isSamePlace(checker, a.x, b.x) && a.indices.every((each, at) => isSamePlace(checker, each, b.indices[at] ?? b))
    );
  return a.kind === "Ident" && b.kind === "Ident" && checker.meaning(a) === checker.meaning(b);
}

/** Whether a condition is `target == nil`, either way round. */
function testsForNil(checker: Checker, condition: Expr, target: Expr): boolean {
  const test = unparen(condition);
  if (test.kind !== "Binary" || test.op !== "==") return false;
  const sides = [test.x, test.y].map(unparen);
  const isNil = (side: Expr): boolean => side.kind === "Ident" && side.name === "nil";
  return sides.some(isNil) && sides.some((side) => isSamePlace(checker, side, target));
}

/** Whether a value is assigned only where nothing else was, as in `if row.Handler == nil { row.Handler = stub }`. */
export function isDefault(value: Value): boolean {
  const { checker, expr } = value;
  const target = assigneeOf(value);
  const assignment = target && checker.parentOf(expr);
  const block = assignment && checker.parentOf(assignment);
  const statement = block && checker.parentOf(block);
  if (!target || statement?.kind !== "If" || statement.body !== block) return false;
  return testsForNil(checker, statement.condition, target);
}

export interface Assigned {
  values: Value[];
  /** What it is given under `if r == nil`. */
  fallbacks: Value[];
  /** For each branch that assigns the variable, whether the branch is taken in this call context. */
  taken: (boolean | null)[];
}

/**
 * The values, in this call context, of a local or a string parameter that is assigned in a branch. Null if there is
 * nothing to choose between.
 */
export function assignedTo(flow: Flow, value: Value): Assigned | null {
  const variable = value.expr.kind === "Ident" ? value.checker.meaning(value.expr) : null;
  if (variable?.kind !== "var" || !(variable.role === "local" || (variable.role === "param" && isString(value))))
    return null;
  const { writes, initial } = reaching(value, variable);
  const isPassed = initial && variable.role === "param";
  if (writes.length < (isPassed ? 1 : 2)) return null;
  if (writes.some(({ at }) => at.end > value.expr.start || at.kind === "Unary")) return null;
  const owner = enclosingFunc(value.checker.declaration, variable.at);
  const frame = frameOf(value.frame, owner);
  const given = isPassed ? passed(flow, value, variable, owner, frame, true) : null;
  if (given?.end) return null;
  const found: Assigned = { values: given?.sources ?? [], fallbacks: [], taken: [] };
  for (const write of writes) {
    const all = branchesAround(flow, { ...value, frame, expr: write.target });
    const around = all.filter(({ statement, taken }) => taken === false || statement.end <= value.expr.start);
    found.taken.push(...around.map(({ taken }) => taken));
    if (around.some(({ taken }) => taken === false)) continue;
    if (around.length > 0 && around.every(({ taken }) => taken)) found.values = [];
    const isFallback = around.some(({ statement }) => testsForNil(value.checker, statement.condition, write.target));
    (isFallback ? found.fallbacks : found.values).push(...stored(flow, write, value, frame).sources);
  }
  return found;
}
