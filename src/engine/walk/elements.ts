// Says whether a call is made on each element of a list, as in `for _, m := range all { m.Run() }`. Its targets then
// do not exclude each other. Blind to a loop that stands in another function than the call.
import type { Checker } from "../../resolve/checker.ts";
import type { Expr, Node } from "../../syntax/tree.ts";
import { unparen } from "../../syntax/walk.ts";
import { accessesIn } from "../flow/index.ts";
import type { CallSite } from "../references/sites.ts";

/** Locals that are followed back to the element which they copy. */
const MAX_COPIES = 4;

function loopsAround(checker: Checker, node: Node): Node[] {
  const loops: Node[] = [];
  for (let each = checker.parentOf(node); each; each = checker.parentOf(each))
    if (each.kind === "For" || each.kind === "Range") loops.push(each);
  return loops;
}

/** Whether an expression may have another value in each iteration of the loops. */
function varies(checker: Checker, outer: Expr, loops: readonly Node[], copies: number): boolean {
  const expr = unparen(outer);
  const inner = (part: Expr): boolean => varies(checker, part, loops, copies);
  if (expr.kind === "Selector" || expr.kind === "Unary") return inner(expr.x);
  if (expr.kind === "Index") return inner(expr.x) || expr.indices.some(inner);
  if (expr.kind === "Binary") return inner(expr.x) || inner(expr.y);
  const variable = expr.kind === "Ident" ? checker.meaning(expr) : null;
  if (variable?.kind !== "var" || variable.role !== "local" || copies > MAX_COPIES) return false;
  return accessesIn(checker.declaration, variable).writes.some(
    ({ expr: stored, at, range }) =>
      loops.some(({ start, end }) => start <= at.start && at.end <= end) &&
      (!!range || at.kind === "IncDec" || (!!stored && varies(checker, stored, loops, copies + 1))),
  );
}

export function isOnEachElement({ checker, call }: CallSite): boolean {
  const loops = loopsAround(checker, call);
  return loops.length > 0 && varies(checker, call.fun, loops, 0);
}
