// Recognises `h := &H{}; h.f = v`. Like a key of the literal, such an assignment affects only that new struct, so a
// search that has traced its value to a different struct can ignore the assignment.
import { coreType } from "../../resolve/instances.ts";
import { isExternal, originOf, type Var } from "../../resolve/symbols.ts";
import type { Expr } from "../../syntax/tree.ts";
import { accessesIn, holdsFunctions, takesAddress, type Write } from "./writes.ts";

function makesStruct({ checker, at, expr, target }: Write): boolean {
  if (!expr) return at.kind === "ValueSpec" && coreType(checker.typeOf(target)).kind === "struct";
  const made: Expr = expr.kind === "Unary" && expr.op === "&" ? expr.x : expr;
  if (at.kind === "Range" || at.kind === "TypeSwitch") return false;
  const callee = made.kind === "Call" ? checker.callee(made) : null;
  return made.kind === "Composite" || (callee?.kind === "builtin" && callee.name === "new");
}

/** The local whose field a write assigns, if that local is only ever assigned newly made structs. */
export function freshHolder({ checker, at, target, expr, into, indirect }: Write): Var | null {
  if (at.kind !== "Assign" || !expr || into.length > 0 || indirect) return null;
  const holder = target.kind === "Selector" && target.x.kind === "Ident" ? checker.meaning(target.x) : null;
  if (holder?.kind !== "var" || holder.role !== "local" || target.kind !== "Selector") return null;
  if (checker.selection(target)?.through.length !== 0) return null;
  const { writes } = accessesIn(checker.declaration, holder);
  const isStruct = coreType(holder.type()).kind === "struct";
  return writes.every((write) => makesStruct(write) || (isStruct && takesAddress(write))) ? originOf(holder) : null;
}

/** The assignments to one field that belong to a local's own struct. */
export function ownWrites(local: Var, field: Var): Write[] {
  if (local.role !== "local" || !local.declaration || (isExternal(field) && !holdsFunctions(field))) return [];
  return accessesIn(local.declaration, field).writes.filter((write) => freshHolder(write) === originOf(local));
}
