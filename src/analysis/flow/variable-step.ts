// Steps back from a variable: to what is assigned to it, to the arguments of a parameter, and to what
// is put into a container under any of its other names.
import { enclosingFunc } from "../../resolve/functions.ts";
import { coreType } from "../../resolve/instances.ts";
import { type Func, isExternal, originOf, type Var } from "../../resolve/symbols.ts";
import type { Place } from "../calls/sites.ts";
import { argumentsFor, parameterIndex } from "./arguments.ts";
import type { Flow } from "./flow.ts";
import { destinations } from "./forward.ts";
import { type End, ending, type Frame, frameOf, from, type Step, type Value } from "./value.ts";
import { accessesIn, rangeAccess, reaching, type Write, writeAt } from "./writes.ts";

const SEVERITY: readonly (End | null)[] = [null, "zero", "made", "outside", "input", "unknown"];

export function joined(steps: readonly Step[]): Step {
  const end = SEVERITY[steps.reduce((most, each) => Math.max(most, SEVERITY.indexOf(each.end)), 0)] ?? null;
  return { sources: steps.flatMap(({ sources }) => sources), end };
}

/** With `anywhere`, for all that a local ever holds, and not just at this use. */
export function stepVariable(flow: Flow, value: Value, variable: Var, near: boolean, anywhere = false): Step {
  const { declaration } = variable;
  if (!declaration) return ending("unknown");
  if (variable.role === "package") {
    if (isExternal(variable)) return ending("outside");
    const writes = flow.writesTo(variable);
    if (!writes) return ending("unknown");
    // A variable that is declared bare and set elsewhere is set before it is used.
    const real = writes.length > 1 ? writes.filter((write) => write.expr || write.at.kind !== "ValueSpec") : writes;
    return joined([
      ...real.map((write) => stored(write, value, null)),
      aliased(flow, value, () => flow.readsOf(variable)),
    ]);
  }
  const owner = enclosingFunc(declaration, originOf(variable).at);
  const frame = frameOf(value.frame, owner);
  const { writes, initial } = anywhere
    ? { ...accessesIn(declaration, variable), initial: variable.role !== "result" }
    : reaching(value, variable);
  const steps = writes.map((write) =>
    stored(write, value, enclosingFunc(declaration, write.target) === owner ? frame : value.frame),
  );
  if (initial && variable.role === "result") steps.push(value.path.length > 0 ? from() : ending("zero"));
  else if (initial && variable.role !== "local") steps.push(passed(flow, value, variable, owner, frame, near));
  return joined([...steps, aliased(flow, value, () => accessesIn(declaration, variable).reads)]);
}

/** What one write contributes to a value. */
export function stored(write: Write, { path }: Value, frame: Frame | null): Step {
  const { checker, expr, into, range, result, index } = write;
  if (!expr) {
    if (write.at.kind !== "Unary") return path.length > 0 ? from() : ending("zero");
    // Through a pointer to a struct it is fields that are set, and those are found by their names.
    return coreType(checker.typeOf(write.target)).kind === "struct" && path.length === 0 ? from() : ending("unknown");
  }
  if (index && path[into.length - 1] === "key")
    return from({ checker, expr: index, result: 0, path: path.slice(into.length), frame });
  if (!into.every((access, position) => path[position] === access)) return from();
  const rest = path.slice(into.length);
  if (!range) return from({ checker, expr, result, path: rest, frame });
  const access = rangeAccess(checker, range.statement, range.position);
  const row = frame?.pins?.get(range.statement);
  const held = access === "key" ? row?.key : access && row?.value;
  if (held) return from({ ...held, path: rest });
  if (access) return from({ checker, expr, result: 0, path: [access, ...rest], frame });
  return ending(coreType(checker.typeOf(expr)).kind === "signature" ? "unknown" : "made");
}

function passed(flow: Flow, value: Value, variable: Var, owner: Func, frame: Frame | null, near: boolean): Step {
  const index = parameterIndex(value.checker, variable);
  const entry = frame?.entry?.target.func === owner ? frame.entry : null;
  if (entry) return argumentsFor(entry.site, entry.target, index, value.path, entry.caller);
  if (near) return ending("unknown");
  const { calls, open } = flow.callersOf(owner);
  const steps = calls.map(({ site, target }) => argumentsFor(site, target, index, value.path, null));
  return joined([...steps, { sources: [], end: open ?? (calls.length === 0 ? "input" : null) }]);
}

/** What is stored in a container after it has been handed on. `reads` gives the uses of the variable that holds it. */
export function aliased(flow: Flow, value: Value, reads: () => readonly Place[] | null): Step {
  if (typeof value.path[0] !== "string") return from();
  const others = reads()?.filter(({ expr }) => expr !== value.expr);
  if (!others) return ending("unknown");
  const { places, escapes } = destinations(flow, others, 1);
  const writes = places
    .flatMap((place) => (place.depth === 1 ? (writeAt(place) ?? []) : []))
    .filter(({ into }) => into.length > 0);
  return joined([
    ...writes.map((write) => stored(write, value, null)),
    { sources: [], end: escapes ? "outside" : null },
  ]);
}
