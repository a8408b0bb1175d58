// Steps back from a variable: to what is assigned to it, and to the arguments of a parameter.
import { embedPatterns } from "../../program/embedded-files.ts";
import { enclosingFunc } from "../../resolve/functions.ts";
import { coreType } from "../../resolve/instances.ts";
import { type Func, isExternal, originOf, type Var } from "../../resolve/symbols.ts";
import { withoutPointer } from "../../resolve/types.ts";
import { type CallSite, funcAround } from "../references/sites.ts";
import { aliased, pointedAt } from "./aliases.ts";
import { argumentsFor, parameterIndex, RECEIVER } from "./arguments.ts";
import { returnedValues } from "./call-step.ts";
import { type Callers, isCalledFromOutside } from "./callers.ts";
import { isAfterSuccess, succeeded } from "./failures.ts";
import { stepField } from "./field-step.ts";
import { isFilledOutside } from "./filled.ts";
import type { Flow } from "./flow.ts";
import { ownWrites } from "./fresh.ts";
import { stepYielded, yieldedBy } from "./iterators.ts";
import { reaching } from "./reaching.ts";
import { type End, ending, type Frame, frameOf, from, type Step, type Target, type Value } from "./value.ts";
import { accessesIn, rangeAccess, takesAddress, type Write } from "./writes.ts";

const SEVERITY: readonly (End | null)[] = [null, "zero", "made", "outside", "input", "unknown"];

export function joined(steps: readonly Step[]): Step {
  const end = SEVERITY[steps.reduce((most, each) => Math.max(most, SEVERITY.indexOf(each.end)), 0)] ?? null;
  return { sources: steps.flatMap(({ sources }) => sources), end };
}

/** With `anywhere`, gives every value that a local ever holds, and not only the values that reach this use. */
export function stepVariable(flow: Flow, value: Value, variable: Var, near: boolean, anywhere = false): Step {
  const step = stepWritten(flow, value, variable, near, anywhere);
  if (!variable.declaration || isExternal(variable) || !isFilledOutside(flow, value, variable)) return step;
  return { sources: step.sources, end: near ? "outside" : "unknown" };
}

function stepWritten(flow: Flow, value: Value, variable: Var, near: boolean, anywhere: boolean): Step {
  const { declaration } = variable;
  if (!declaration) return ending("unknown");
  if (variable.role === "package") {
    if (isExternal(variable) || embedPatterns(declaration).length > 0) return ending("outside");
    const writes = flow.writesTo(variable);
    if (!writes) return ending("unknown");
    // A package variable that has no initial value and is assigned elsewhere is assumed to be assigned before its use.
    const real = writes.length > 1 ? writes.filter((write) => write.expr || write.at.kind !== "ValueSpec") : writes;
    return joined([
      ...real.map((write) => stored(flow, write, value, null)),
      aliased(flow, value, () => flow.readsOf(variable)),
    ]);
  }
  const owner = enclosingFunc(declaration, originOf(variable).at);
  const frame = frameOf(value.frame, owner);
  const { writes, initial } = anywhere
    ? { ...accessesIn(declaration, variable), initial: variable.role !== "result" }
    : reaching(value, variable, flow.branchesIn(value));
  const step = (write: Write, path: Value["path"]): Step =>
    stored(flow, write, { ...value, path }, enclosingFunc(declaration, write.target) === owner ? frame : value.frame);
  const [field, ...rest] = value.path;
  const stepOwn = (write: Write): Step => {
    const { sources, end } = step(write, value.path);
    return !anywhere && isAfterSuccess(write, value) ? { sources: sources.map(succeeded), end } : { sources, end };
  };
  const steps = [
    ...writes.map(stepOwn),
    ...(typeof field === "object" ? ownWrites(variable, field).map((write) => step(write, rest)) : []),
  ];
  if (initial && variable.role === "result") steps.push(value.path.length > 0 ? from() : ending("zero"));
  else if (initial && variable.role !== "local") steps.push(passed(flow, value, variable, owner, frame, near));
  // A deferred function sees in a named result what the `return` has put there.
  const result = variable.role === "result" ? value.checker.locals.declaredBy(originOf(variable).at)?.definition : null;
  if (result?.kind === "result" && funcAround(value) !== owner)
    steps.push(from(...returnedValues(owner, { ...value, result: result.index, frame })));
  return joined([...steps, aliased(flow, value, () => accessesIn(declaration, variable).reads)]);
}

/** What one write contributes to a value. */
export function stored(flow: Flow, write: Write, value: Value, frame: Frame | null): Step {
  const { path } = value;
  const { checker, expr, into, range, result, index } = write;
  if (!expr) {
    if (takesAddress(write)) return pointedAt(flow, write, value);
    return path.length > 0 ? from() : ending("zero");
  }
  if (index && path[into.length - 1] === "key")
    return from({ checker, expr: index, result: 0, path: path.slice(into.length), frame });
  if (!into.every((access, position) => path[position] === access)) return from();
  const rest = path.slice(into.length);
  if (!range) return from({ checker, expr, result, path: rest, frame });
  const row = frame?.pins?.get(range.statement);
  if (yieldedBy(checker, expr) || coreType(checker.typeOf(expr)).kind === "signature") {
    const yielded = range.position === 0 ? row?.key : row?.value;
    if (yielded) return from({ ...yielded, path: rest });
    return stepYielded(flow, { checker, expr, result: 0, path: rest, frame }, range.statement, range.position);
  }
  const access = rangeAccess(checker, range.statement, range.position);
  const held = access === "key" ? row?.key : access && row?.value;
  if (held) return from({ ...held, path: rest });
  if (access) return from({ checker, expr, result: 0, path: [access, ...rest], frame });
  return ending("made");
}

/** The arguments that a parameter is given. With `near`, only the argument of the call that entered the frame. */
export function passed(flow: Flow, value: Value, variable: Var, owner: Func, frame: Frame | null, near: boolean): Step {
  const index = parameterIndex(value.checker, variable);
  const entry = frame?.entry?.target.func === owner ? frame.entry : null;
  const given = (site: CallSite, target: Target, caller: Frame | null): Step => {
    const receiver = index === RECEIVER ? target.receiver : null;
    const fields = receiver?.path.filter((access) => typeof access === "object") ?? [];
    // The receiver of a promoted method is an embedded field, which may have been assigned.
    return receiver && fields.length > 0 && coreType(withoutPointer(variable.type())).kind !== "struct"
      ? stepField(flow, { ...receiver, path: [] }, fields, { ...receiver, path: value.path }, near)
      : argumentsFor(site, target, index, value.path, caller);
  };
  if (entry?.isHanded && index !== RECEIVER) return ending("outside");
  if (entry) flow.options.onArgument?.(entry, index);
  if (entry) return given(entry.site, entry.target, entry.caller);
  if (near || flow.options.leavesOpen?.(variable, owner, value.path)) return ending("unknown");
  const { calls: all, open } = flow.callersOf(owner);
  // The forward search narrows interface calls. For function values this search must do the same, or `callers` would
  // disagree with it.
  const calls = coreType(variable.type()).kind === "signature" ? all.filter((each) => mayRun(flow, each)) : all;
  const steps = calls.map(({ site, target }) => given(site, target, null));
  const others = calls.length === 0 ? "input" : isCalledFromOutside(owner, variable) ? "outside" : null;
  return joined([...steps, { sources: [], end: open ?? others }]);
}

function mayRun(flow: Flow, { site, target }: Callers["calls"][number]): boolean {
  if (site.checker.callee(site.call).kind !== "interface") return true;
  const { targets, complete } = flow.targetsOf(site);
  return !complete || target.func.role !== "method" || targets.some(({ func }) => func === target.func);
}
