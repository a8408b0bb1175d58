// One request: its steps, and the models that its code names.
import type { Program } from "../../program/program.ts";
import { codeOf } from "../../resolve/functions.ts";
import type { Func, TypeName } from "../../resolve/symbols.ts";
import { walk } from "../../syntax/walk.ts";
import type { Route } from "../handlers/route.ts";
import { suppliedBy } from "./gofr.ts";
import { tableFor } from "./inventory/models.ts";
import { configuredLayer, namedLayer } from "./layers.ts";
import { isModel, structIn, tableAmong } from "./models.ts";
import type { Stored } from "./records.ts";
import { isStep, type Step, stepsOf } from "./steps.ts";
import { TRACE_LIMITS, type Visit, visitOf } from "./visit.ts";
import { Walk } from "./walk.ts";

export interface Trace {
  /** The middleware in order, then the handler. */
  steps: Step[];
  models: Stored[];
  truncated: boolean;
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

/** The tables that a function queries, or where it only scans rows, that its caller does. */
function tablesAround(visit: Visit): string[] {
  const tablesOf = (each: Visit | null): string[] =>
    each?.effects.flatMap((effect) => (effect.kind === "table" ? effect.name : [])) ?? [];
  const own = tablesOf(visit);
  return own.length > 0 ? own : tablesOf(visit.parent);
}

export function traceOf(program: Program, route: Route): Trace {
  const { middleware, handler } = route;
  const last = visitOf(handler, { role: "handler" });
  const before = middleware.map((each) => visitOf(each, { role: "middleware" }));
  const supplied = suppliedBy(route);
  if (supplied) last.effects.push({ ...supplied.effect, at: 0 });
  const share = Math.max(TRACE_LIMITS.middleware, TRACE_LIMITS.perMiddleware * before.length);
  const walks = [
    new Walk(program, [last], TRACE_LIMITS.handler),
    new Walk(program, before, Math.min(share, TRACE_LIMITS.handler), handler.func),
  ];
  const steps = stepsOf([...before, last]);
  const all = new Set(steps);
  for (const step of all) for (const action of step.actions) if (isStep(action)) all.add(action);
  const funcs = new Set(
    [...all].flatMap(({ visit }) =>
      visit.callable.func?.declaration?.package.external === false ? visit.callable.func : [],
    ),
  );
  const counts = (symbol: TypeName): boolean =>
    (configuredLayer(symbol) ?? (isModel(symbol) ? "model" : namedLayer(symbol.name))) === "model";
  const records = walks
    .flatMap(({ visits }) => visits)
    .flatMap((visit) =>
      visit.records.map(({ model, table }) => ({ model, table: table ?? tableAmong(model, tablesAround(visit)) })),
    )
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
  return { steps, models, truncated: walks.some(({ truncated }) => truncated) };
}
