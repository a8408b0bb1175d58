// Steps back from a field. Where the literals that made this very struct are in sight, only they count.
// Otherwise all that the project stores in the field does.
import type { Declaration } from "../../program/declaration.ts";
import { memoize, memoizeSearch } from "../../program/memoize.ts";
import type { Program } from "../../program/program.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { fieldValues } from "../../resolve/composites.ts";
import { typeIn } from "../../resolve/declared.ts";
import { coreType } from "../../resolve/instances.ts";
import { isExternal, originOf, type Var } from "../../resolve/symbols.ts";
import { isExported } from "../../syntax/literals.ts";
import { walk } from "../../syntax/walk.ts";
import { mayMention } from "../calls/mentions.ts";
import type { Place } from "../calls/sites.ts";
import type { Flow } from "./flow.ts";
import { ending, from, type Step, type Value } from "./value.ts";
import { aliased, joined, stored } from "./variable-step.ts";

/** `fields` lead from `base` to the field, through the embedded ones. `value` says what is wanted of the field. */
export function stepField(flow: Flow, base: Value, fields: readonly Var[], value: Value, near: boolean): Step {
  const field = fields.at(-1);
  if (!field) return from({ ...base, path: value.path });
  const inner = { ...base, path: [...fields, ...value.path] };
  const exact = near ? [inner] : flow.nearby(inner, value.path.length);
  if (isExternal(field)) return exact && exact.length > 0 ? { sources: exact, end: null } : ending("outside");
  const writes = flow.writesTo(field);
  if (!writes) return { sources: exact ?? [], end: "unknown" };
  const relevant = exact ? writes.filter(({ at }) => at.kind !== "KeyValue") : writes;
  const sameRun = (place: { checker: unknown }): Value["frame"] =>
    place.checker === value.checker ? value.frame : null;
  const steps = relevant.map((write) => stored(write, value, sameRun(write)));
  steps.push(aliased(flow, value, () => flow.readsOf(field)));
  if (exact)
    return joined([
      ...steps,
      { sources: exact, end: exact.length + relevant.length + value.path.length === 0 ? "zero" : null },
    ]);
  const unkeyed = unkeyedValues(flow, field);
  const sources = (unkeyed ?? []).map((place) => ({ ...place, result: 0, path: value.path, frame: null }));
  const unset = writes.length + sources.length === 0;
  return joined([...steps, { sources, end: !unkeyed || unset || mayBeDecoded(field) ? "unknown" : null }]);
}

/** Decoders and injectors set fields by reflection, and name none of them. */
function mayBeDecoded(field: Var): boolean {
  return field.tag !== null || (isExported(field.name) && coreType(field.type()).kind === "basic");
}

const unkeyedIn = memoize((declaration: Declaration): (Place & { field: Var })[] => {
  declaration.read();
  const checker = checkerOf(declaration);
  const found: (Place & { field: Var })[] = [];
  walk(checker.tree.root, (node) => {
    if (node.kind !== "Composite" || !node.elements[0] || node.elements[0].kind === "KeyValue") return;
    for (const { field, value } of fieldValues(checker, node))
      if (field) found.push({ checker, expr: value, field: originOf(field) });
  });
  return found;
});

/** `T{a, b}` sets fields without naming them, so it is looked for by the name of the type. */
const mayFillUnkeyed = memoizeSearch((program: Program, declaration: Declaration): Declaration[] => {
  declaration.read();
  const type = typeIn(declaration);
  const opens = new RegExp(String.raw`(?<!\w)${type?.name}(?:\[[^\n{]*\])?\{(?!\s*(?:\}|\w+:))`);
  return type ? mayMention(program, type).filter(({ text }) => opens.test(text)) : [declaration];
});

function unkeyedValues(flow: Flow, field: Var): Place[] | null {
  const candidates = field.declaration ? mayFillUnkeyed(flow.program, field.declaration) : [];
  if (!flow.affords(candidates)) return null;
  return candidates.flatMap(unkeyedIn).filter((each) => each.field === field);
}
