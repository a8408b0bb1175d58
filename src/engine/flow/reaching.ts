// Reaching definitions: which writes can reach one use of a local, judged by the order and nesting of statements. In a
// function with `goto`, all writes can.
import { originOf, type Var } from "../../resolve/symbols.ts";
import type { Expr, Node } from "../../syntax/tree.ts";
import { funcAround, type Place } from "../references/sites.ts";
import { accessesIn, takesAddress, type Write } from "./writes.ts";

function ancestorsOf({ checker, expr }: Place): Set<Node> {
  const ancestors = new Set<Node>();
  for (let node = checker.parentOf(expr); node; node = checker.parentOf(node)) ancestors.add(node);
  return ancestors;
}

/** Whether a write always runs before a use, within the same call of their function. */
export function precedes(write: Write, use: Place): boolean {
  return write.checker === use.checker && dominates(write, use.expr, ancestorsOf(use));
}

/**
 * The writes to a local that may be the last before a use. `initial` says whether it may still hold what
 * it had on entry. A write that always runs before the use hides the earlier ones.
 */
export function reaching(use: Place, variable: Var): { writes: Write[]; initial: boolean } {
  const { checker, expr } = use;
  const { writes } = accessesIn(checker.declaration, variable);
  const ancestors = ancestorsOf(use);
  const isWhole = (write: Write): boolean => write.into.length === 0 && !takesAddress(write);
  const jumps = /\bgoto\b/.test(checker.declaration.text);
  const last = writes.findLast(
    (write) =>
      isWhole(write) && dominates(write, expr, ancestors) && (!jumps || write.target === originOf(variable).at),
  );
  const after = last?.target.start ?? -1;
  const around = funcAround(use);
  const isClosure = around.literal !== null && around.at.start > after;
  const repeats = (node: Node): boolean =>
    node.kind === "For"
      ? node.body.start > after
      : node.kind === "Range" && node.start > after && ancestors.has(node.body);
  const limit = jumps || isClosure ? Number.POSITIVE_INFINITY : ([...ancestors].findLast(repeats)?.end ?? expr.start);
  const declared = originOf(variable).at.start;
  // A closure that is made in one iteration of a loop may run in a later iteration.
  const loop = [...ancestors].findLast(
    (node) => (node.kind === "For" || node.kind === "Range") && node.start > declared,
  );
  const earliest = isClosure && loop ? Math.min(loop.start, after) : after;
  const mayBeLast = (write: Write): boolean => {
    if (write === last || !isWhole(write) || (write.target.start > earliest && write.at.end <= limit)) return true;
    const closure = funcAround({ checker, expr: write.target }).literal?.node;
    return closure !== undefined && closure.start > declared && !ancestors.has(closure);
  };
  return { writes: writes.filter(mayBeLast), initial: !last };
}

function dominates({ checker, at, target }: Write, use: Expr, ancestors: ReadonlySet<Node>): boolean {
  if (target === use) return at.kind === "Assign" ? at.op === "=" || at.op === ":=" : at.kind !== "IncDec";
  if (at.kind === "Range") return ancestors.has(at.body);
  if (at.kind === "TypeSwitch") return ancestors.has(at) && use.start > at.open;
  const statement = at.kind === "ValueSpec" ? checker.parentOf(at) : at;
  const holder = statement && checker.parentOf(statement);
  if (!holder || !ancestors.has(holder) || at.end > use.start) return false;
  return holder.kind !== "For" || holder.init === at;
}
