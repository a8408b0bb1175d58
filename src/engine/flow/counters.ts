// Lists the values of a short loop's counter, as in `for v := 1; v <= 3; v++` and `for v := range 3`.
import type { Expr } from "../../syntax/tree.ts";
import type { Place } from "../references/sites.ts";
import { accessesIn } from "./writes.ts";

const MAX_ITERATIONS = 16;

/** Null unless the expression is a counter between constants that only its loop changes. */
export function countsOf({ checker, expr }: Place): number[] | null {
  const variable = expr.kind === "Ident" ? checker.meaning(expr) : null;
  if (variable?.kind !== "var" || variable.role !== "local") return null;
  const numberAt = (each: Expr | null): number => {
    const constant = each && checker.constantOf(each);
    return typeof constant === "number" || typeof constant === "bigint" ? Number(constant) : Number.NaN;
  };
  const between = (first: number, limit: number): number[] | null =>
    limit > first && limit - first <= MAX_ITERATIONS
      ? Array.from({ length: limit - first }, (_, i) => first + i)
      : null;
  const [start, next, other] = accessesIn(checker.declaration, variable).writes;
  if (start?.at.kind === "Range" && !next) return between(0, numberAt(start.at.x));
  const loop = start && checker.parentOf(start.at);
  if (!start || other || loop?.kind !== "For" || next?.at !== loop.post || loop.post?.kind !== "IncDec") return null;
  const { condition, post } = loop;
  if (post.op !== "++" || condition?.kind !== "Binary" || checker.meaning(condition.x) !== variable) return null;
  if (condition.op !== "<" && condition.op !== "<=") return null;
  return between(numberAt(start.expr), numberAt(condition.y) + (condition.op === "<=" ? 1 : 0));
}
