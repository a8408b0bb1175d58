// Steps back from a field. If the composite literals that made this particular struct can be found, the literals of
// other structs are ignored. Otherwise every value that the project stores in the field counts.

import { isExternal, type Var } from "../../resolve/symbols.ts";
import { isExported } from "../../syntax/literals.ts";
import { aliased } from "./aliases.ts";
import { stepBuilt } from "./builders.ts";
import { writesForEmbedder } from "./embedders.ts";
import { contentOf, leadsToData } from "./filled.ts";
import type { Flow } from "./flow.ts";
import { freshHolder } from "./fresh.ts";
import { precedes } from "./reaching.ts";
import { stepScoped } from "./scoped-fields.ts";
import { namelessStores } from "./struct-stores.ts";
import { ending, from, type Step, type Value } from "./value.ts";
import { joined, stored } from "./variable-step.ts";
import { accessesIn, holdsFunctions, type Write } from "./writes.ts";

/**
 * `fields` lead from `base` to the field, through any embedded fields. `value.path` is what to follow inside the field.
 */
export function stepField(flow: Flow, base: Value, fields: readonly Var[], value: Value, near: boolean): Step {
  const field = fields.at(-1);
  if (!field) return from({ ...base, path: value.path });
  const inner = { ...base, path: [...fields, ...value.path] };
  const nearby = near ? [inner] : flow.nearby(inner, value.path.length);
  const found = nearby === "outside" ? null : nearby;
  const exact = found && isExternal(field) ? found.filter((source) => !comesLater(source, value)) : found;
  // An assignment may have run in another call context, unless it always runs before this use.
  const step = (write: Write, path = value.path): Step => {
    const isOwn = write.at.kind === "KeyValue" ? write.checker === value.checker : precedes(write, value);
    return stored(flow, write, { ...value, path }, isOwn ? value.frame : null);
  };
  const isAssignment = ({ at }: Write): boolean => at.kind !== "KeyValue";
  if (isExternal(field) && !holdsFunctions(field)) {
    // For most external fields, only the assignments before this use, in the same declaration, are searched.
    const assigned = accessesIn(value.checker.declaration, field).writes.filter(
      (write) => isAssignment(write) && write.at.end <= value.expr.start,
    );
    const own: Step = { sources: exact ?? [], end: exact && exact.length > 0 ? null : "outside" };
    return joined([own, ...assigned.map((write) => step(write))]);
  }
  const all = flow.writesTo(field);
  if (!all) return { sources: exact ?? [], end: "unknown" };
  const writes = writesForEmbedder(flow, value.frame, field, all);
  const isChained = base.frame?.entry?.target.receiver?.expr.kind === "Call";
  const mayBeBuilt = fields.length === 1 && (isChained || (exact && !near)) && writes.some(isAssignment);
  const isFilled = nearby === "outside" && leadsToData(inner.path);
  const inThisContext =
    stepScoped(flow, value, writes) ?? (mayBeBuilt && !isFilled ? stepBuilt(flow, base, field, value) : null);
  if (inThisContext) return inThisContext;
  const relevant = exact ? writes.filter((write) => isAssignment(write) && !freshHolder(write)) : writes;
  const steps = [...relevant.map((write) => step(write)), aliased(flow, value, () => flow.readsOf(field))];
  const nameless = namelessStores(flow, field, value.path, exact ? "overwriting" : "making");
  const sources = nameless ?? [];
  if (isExternal(field) && !exact?.length) return joined([...steps, { sources, end: "outside" }]);
  if (!exact) {
    const unset = writes.length + sources.length === 0;
    return joined([
      ...steps,
      { sources, end: !nameless || unset || isFilled || mayBeDecoded(field) ? "unknown" : null },
    ]);
  }
  for (const [index, embedded] of fields.slice(0, -1).entries()) {
    const replaced = flow.writesTo(embedded)?.filter((write) => write.expr && isAssignment(write));
    steps.push(...(replaced?.map((write) => step(write, inner.path.slice(index + 1))) ?? [ending("unknown")]));
  }
  const isZero = exact.length + relevant.length + value.path.length === 0;
  return joined([...steps, { sources: [...exact, ...sources], end: !nameless ? "unknown" : isZero ? "zero" : null }]);
}

/** Whether a source stands after a use in the same declaration, and no loop or closure leads back to the use. */
function comesLater({ checker, expr }: Value, use: Value): boolean {
  if (checker !== use.checker || expr.start < use.expr.end) return false;
  for (let outer = checker.parentOf(use.expr); outer; outer = checker.parentOf(outer))
    if (outer.kind === "For" || outer.kind === "Range" || outer.kind === "FuncLit") return false;
  return true;
}

/** Decoders and dependency injectors set fields by reflection, without naming them. */
function mayBeDecoded(field: Var): boolean {
  return field.tag !== null || (isExported(field.name) && contentOf(field).kind === "basic");
}
