// One request, or the work of any function: its steps, and the models that its code names.
import { distinctGaps, type Gap, gapAt } from "../../engine/gaps.ts";
import type { CallSite, Place } from "../../engine/references/sites.ts";
import { Walker } from "../../engine/walk/walker.ts";
import type { Program } from "../../program/program.ts";
import { codeOf } from "../../resolve/functions.ts";
import { functionFilter } from "../../resolve/patterns.ts";
import type { Func, TypeName } from "../../resolve/symbols.ts";
import { walk } from "../../syntax/walk.ts";
import type { Callable } from "../handlers/callables.ts";
import type { Route } from "../handlers/route.ts";
import { isStep, type Step } from "./actions.ts";
import { onlyIncluded } from "./chosen.ts";
import { tableFor } from "./inventory/models.ts";
import { configuredLayer, namedLayer } from "./layers.ts";
import { suppliedBy } from "./library-effects.ts";
import { isModel, structIn, tableAmong } from "./models.ts";
import { tracePolicy } from "./policy.ts";
import type { Stored } from "./records.ts";
import { rootsOf } from "./roots.ts";
import { StepBuilder } from "./steps.ts";

/** Where a trace starts. A route and an entry are each one. */
export interface Start {
  handler: Callable;
  middleware: Callable[];
  site: CallSite | Place;
  route?: Route | null;
  /** Set if the handler's own code is meant, even where it only makes another function. */
  isPlain?: boolean;
}

/** Patterns of packages and functions. What is excluded is not read, so nothing below it shows either. */
export interface Selection {
  include?: readonly string[] | null;
  exclude?: readonly string[] | null;
}

export interface Trace {
  /** The middleware in order, then the handler. */
  steps: Step[];
  models: Stored[];
  gaps: Gap[];
}

/** The structs that a function takes, returns, declares or builds. */
function structsIn(func: Func): TypeName[] {
  const code = codeOf(func);
  const { params = [], results = [] } = func.signature() ?? {};
  const types = [...params, ...results].map((each) => each.type());
  if (code) {
    walk(code.body, (node) => {
      if ((node.kind === "Composite" || node.kind === "ValueSpec") && node.type)
        types.push(code.checker.typeFrom(node.type));
      if (node.kind === "Call" && node.fun.kind === "Ident" && /^(?:new|make)$/.test(node.fun.name))
        types.push(code.checker.typeOf(node));
    });
  }
  return types.flatMap((type) => structIn(type) ?? []);
}

export function traceOf(program: Program, start: Start, { include, exclude }: Selection = {}): Trace {
  const { handler, route } = start;
  const isKept = functionFilter(null, exclude ?? null);
  const reads = (func: Func): boolean => func.declaration === handler.func?.declaration || isKept(func);
  const middleware = start.middleware.filter(({ func }) => !func || isKept(func));
  const walkerFor = (role: "handler" | "middleware") =>
    new Walker(program, tracePolicy(program, handler.func, role, reads));
  const walkers = { handler: walkerFor("handler"), middleware: walkerFor("middleware") };
  const gaps: Gap[] = [];
  const builder = new StepBuilder((entry, role) => {
    if (!entry.func) {
      const detail = `The ${role} \`${entry.name}\` could not be resolved to a function. Use \`origin\` to look into it.`;
      gaps.push(gapAt(start.site, entry.missing ? "missing-source" : "unknown-target", detail));
    }
    const { func, frame } = entry;
    const roots = func && start.isPlain && entry === handler ? [{ func, frame }] : rootsOf(entry, role);
    return roots.map(({ func, frame }) => walkers[role].walk(func, frame));
  });
  const roots = middleware.map((each) => builder.entryStep(each, "middleware"));
  const last = builder.entryStep(handler, "handler");
  const supplied = route && suppliedBy(route);
  if (supplied) last.actions.push({ ...supplied.effect, offsets: [], when: [] });
  roots.push(last);
  const steps = include?.length ? onlyIncluded(roots, functionFilter(include, null)) : roots;
  const all = new Set(steps);
  for (const step of all) for (const action of step.actions) if (isStep(action)) all.add(action);
  const funcs = new Set(
    [...all].flatMap(({ callable: { func } }) => (func?.declaration?.package.external === false ? func : [])),
  );
  const counts = (symbol: TypeName): boolean =>
    (configuredLayer(symbol) ?? (isModel(symbol) ? "model" : namedLayer(symbol.name))) === "model";
  const records = builder.records
    .map(({ model, table, near }) => ({ model, table: table ?? tableAmong(model, near) }))
    .filter(({ model }) => (configuredLayer(model) ?? "model") === "model");
  const symbols = new Set([
    ...[...funcs].flatMap(structsIn).filter(counts),
    ...records.map(({ model }) => model),
    ...(supplied ? [supplied.entity] : []),
  ]);
  const models = [...symbols].map((model) => {
    const seen = records.find((each) => each.model === model && each.table?.includes("<") === false)?.table ?? null;
    // A tagged model has the table that most of the code gives it, and any other the one that it has in this request.
    return { model, table: isModel(model) ? (tableFor(program, model) ?? seen) : (seen ?? tableFor(program, model)) };
  });
  return { steps, models, gaps: distinctGaps([...gaps, ...walkers.middleware.gaps, ...walkers.handler.gaps]) };
}
