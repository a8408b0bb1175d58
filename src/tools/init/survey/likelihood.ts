// Estimates how much a call belongs to its function's ordinary way, from the statements around it: a call under a condition
// less, and one that handles an error or cleans up much less. It only ranks calls, and rules none out.
import type { Checker } from "../../../resolve/checker.ts";
import { typeNameOf } from "../../../resolve/types.ts";
import type { Expr, If, Node } from "../../../syntax/tree.ts";

const UNDER = { condition: 0.7, case: 0.9, failure: 0.25, defer: 0.4 };
const LEAST = 0.2;

function testsFailure(checker: Checker, { condition }: If): boolean {
  return (
    condition.kind === "Binary" && condition.op === "!=" && typeNameOf(checker.typeOf(condition.x))?.id === "error"
  );
}

/** From 1 down to `LEAST`. Looks no further out than the offset `start`. */
export function likelihoodOf(checker: Checker, expr: Expr, start: number): number {
  let likelihood = 1;
  let inner: Node = expr;
  for (let outer = checker.parentOf(inner); outer && outer.start >= start; outer = checker.parentOf(inner)) {
    if (outer.kind === "Defer") likelihood *= UNDER.defer;
    else if (outer.kind === "Clause") likelihood *= UNDER.case;
    else if (outer.kind === "If" && inner === outer.body)
      likelihood *= testsFailure(checker, outer) ? UNDER.failure : UNDER.condition;
    else if (outer.kind === "If" && inner === outer.else && inner.kind === "Block") likelihood *= UNDER.condition;
    inner = outer;
  }
  return Math.max(LEAST, likelihood);
}
