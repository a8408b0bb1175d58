// Recognises a default: a value that is assigned only where there was none.
import type { Value } from "../../engine/flow/index.ts";
import { assigneeOf } from "../../engine/references/sites.ts";
import type { Checker } from "../../resolve/checker.ts";
import type { Expr } from "../../syntax/tree.ts";
import { unparen } from "../../syntax/walk.ts";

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
