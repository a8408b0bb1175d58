// Finds what is stored in a variable through an alias: a pointer to the variable, or another name for the same
// container. Blind to an `append` that writes into the array of another slice.
import { coreType } from "../../resolve/instances.ts";
import type { Place } from "../references/sites.ts";
import type { Flow } from "./flow.ts";
import { destinations, pointerHolders } from "./forward.ts";
import { type Access, ending, from, type Step, type Value } from "./value.ts";
import { joined, stored } from "./variable-step.ts";
import { type Write, writeAt } from "./writes.ts";

/** What is stored through the address that `write` takes. */
export function pointedAt(flow: Flow, { checker, at, target }: Write, value: Value): Step {
  // A pointer to a struct is used to set fields, and field writes are already found by the field's name.
  if (coreType(checker.typeOf(target)).kind === "struct")
    return value.path.length === 0 || checker.parentOf(at)?.kind === "Return" ? from() : ending("unknown");
  const { variables, escapes } = pointerHolders(flow, { checker, expr: at.kind === "Unary" ? at : target });
  const writes = variables
    .flatMap((each) => flow.writesTo(each) ?? [])
    .filter(({ indirect, expr }) => indirect && expr);
  return joined([
    ...writes.map((write) => stored(flow, write, value, null)),
    { sources: [], end: escapes || at.kind === "Unary" ? "unknown" : null },
  ]);
}

/**
 * What is stored in a container through its aliases. `reads` gives the uses of the variable that holds the container.
 */
export function aliased(flow: Flow, value: Value, reads: () => readonly Place[] | null): Step {
  const { path } = value;
  if (typeof path[0] !== "string") return from();
  const others = reads()?.filter(({ expr }) => expr !== value.expr);
  if (!others) return ending("unknown");
  const nesting = path[0] === "element" && typeof path[1] === "string" ? 2 : 1;
  const { places, escapes } = destinations(flow, others, 1, nesting);
  const steps = places.map((place) => {
    const around = Math.max(place.depth - nesting, 0);
    const inner = path.slice(Math.max(nesting - place.depth, 0));
    return filled(flow, place, { ...value, path: [...Array<Access>(around).fill("element"), ...inner] }, around);
  });
  return joined([...steps, { sources: [], end: escapes ? "outside" : null }]);
}

/** What one use of a container puts in it. The container lies `around` levels deep in the expression. */
function filled(flow: Flow, place: Place, value: Value, around: number): Step {
  const { checker, expr } = place;
  const write = writeAt(place);
  if (write && write.into.length > around) return stored(flow, write, value, null);
  const parent = around === 0 ? checker.parentOf(expr) : null;
  if (parent?.kind === "Index" && parent.x === expr && value.path.length === 1) {
    const address = writeAt({ checker, expr: parent });
    if (address && !address.expr) return pointedAt(flow, address, { ...value, path: [] });
  }
  if (parent?.kind !== "Call" || parent.args[0] !== expr || !parent.args[1]) return from();
  const callee = checker.callee(parent);
  const copies = callee.kind === "builtin" && callee.name === "copy";
  return copies ? from({ checker, expr: parent.args[1], result: 0, path: value.path, frame: null }) : from();
}
