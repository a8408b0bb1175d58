// One request: its steps, and the models that its code names.
import type { Program } from "../../program/program.ts";
import { codeOf } from "../../resolve/functions.ts";
import type { Func, TypeName } from "../../resolve/symbols.ts";
import { walk } from "../../syntax/walk.ts";
import type { Route } from "../routes/route.ts";
import { suppliedBy } from "./gofr.ts";
import { scannedIn } from "./inventory.ts";
import { configuredLayer, namedLayer } from "./layers.ts";
import { isModel, structIn } from "./models.ts";
import { isStep, type Step, stepsOf } from "./steps.ts";
import { TRACE_LIMITS, visitOf } from "./visit.ts";
import { Walk } from "./walk.ts";

export interface Trace {
  /** The middleware in order, then the handler. */
  steps: Step[];
  models: TypeName[];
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

export function traceOf(program: Program, route: Route): Trace {
  const { middleware, handler } = route;
  const last = visitOf(handler, { role: "handler" });
  const before = middleware.map((each) => visitOf(each, { role: "middleware" }));
  const supplied = suppliedBy(route);
  if (supplied) last.effects.push({ ...supplied.effect, at: 0 });
  const share = Math.max(TRACE_LIMITS.middleware, TRACE_LIMITS.perMiddleware * before.length);
  const walks = [
    new Walk(program, [last], TRACE_LIMITS.handler),
    new Walk(program, before, Math.min(share, TRACE_LIMITS.handler)),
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
  const scanned = [...funcs].flatMap(({ declaration }) => (declaration ? scannedIn(program, declaration) : []));
  const models = [
    ...new Set([...[...funcs].flatMap(structsIn).filter(counts), ...scanned, ...(supplied ? [supplied.entity] : [])]),
  ];
  return { steps, models, truncated: walks.some(({ truncated }) => truncated) };
}
