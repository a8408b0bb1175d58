// Tells which way a loop goes through a list of middleware, as in `for _, m := range list { h = m(h) }`.
// Blind to a list that is reversed before the loop.

import { calledName } from "../../engine/references/library-call.ts";
import type { Place } from "../../engine/references/sites.ts";
import type { Checker } from "../../resolve/checker.ts";
import type { Expr, Node } from "../../syntax/tree.ts";
import { unparen, walk } from "../../syntax/walk.ts";

/** Whether an index falls as its counter rises, as `len(list)-1-i` does. */
function isMirrored(checker: Checker, index: Expr): boolean {
  const expr = unparen(index);
  if (expr.kind !== "Binary" || expr.op !== "-") return false;
  return checker.constantOf(expr.y) === null || isMirrored(checker, expr.x);
}

/** Whether a call stands in a loop that goes from a list's first element to its last, which then ends up outermost. */
export function isInForwardLoop({ checker, expr }: Place): boolean {
  let loop: Node | null = expr;
  while (loop && loop.kind !== "Range" && loop.kind !== "For") loop = checker.parentOf(loop);
  if (!loop) return false;
  const rises =
    loop.kind === "Range"
      ? loop.x.kind !== "Call" || calledName(loop.x) !== "Backward"
      : loop.post?.kind === "IncDec" && loop.post.op === "++";
  let mirrors = false;
  walk(loop.body, (node) => {
    if (node.kind === "Index") mirrors ||= node.indices.some((index) => isMirrored(checker, index));
  });
  return rises !== mirrors;
}
