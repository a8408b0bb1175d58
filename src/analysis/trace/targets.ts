// Says which functions a trace follows from one call: the project's real implementations of an interface, but not the
// next handler that a middleware calls. Blind to interfaces of other modules, and to most interface calls far from any
// layer.
import type { Edge } from "../../engine/callgraph/edges.ts";
import { Flow, implementations, receiverValue, type Target, valueAt } from "../../engine/flow/index.ts";
import { isFake } from "../../engine/references/fakes.ts";
import { interfaceOf } from "../../engine/references/mentions.ts";
import type { CallSite } from "../../engine/references/sites.ts";
import { isExternal } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import type { Expr } from "../../syntax/tree.ts";
import { isHandlerType } from "../handlers/handler-types.ts";
import { typeInContext } from "./generics.ts";
import { namedLayer } from "./layers.ts";
import { entryOf, type Visit } from "./visit.ts";

export function targetsOf(flow: Flow, edge: Edge, visit: Visit): Target[] {
  const {
    callable: { frame },
    role,
    distance,
  } = visit;
  const { resolved, checker, call } = edge;
  if (resolved.kind === "unresolved" || (resolved.kind !== "static" && distance > 1)) return [];
  // The route already lists the next handler, whereas value flow would give every handler that the middleware wraps.
  if (resolved.kind === "dynamic") {
    const isNext = role === "middleware" && /Handler|Invoker/.test(typeNameOf(checker.typeOf(call.fun))?.name ?? "");
    if (isNext || (entryOf(visit)?.role === "middleware" && isHandlerType(checker.typeOf(call.fun)))) return [];
    return flow.targetsOf(edge, frame).targets.filter(({ func }) => !isFake(func));
  }
  const receiver = receiverValue(valueAt({ checker, expr: call.fun }, frame), resolved);
  const wanted = resolved.kind === "interface" ? interfaceOf(resolved) : null;
  if (!wanted) return [{ func: resolved.func, receiver, closure: null }];
  const owner = typeNameOf(wanted);
  const isLocal = resolved.func.packagePath === checker.declaration.package.path;
  if (isExternal(owner ?? resolved.func) || (distance > 0 && !isLocal && !isDependency(edge))) return [];
  // In one call context of `Send[C]`, a `Handler[C]` is the handler of that command alone.
  const filled = implementations(flow.program, typeInContext(flow, wanted, frame), resolved.func);
  const real = filled.filter((func) => !isFake(func));
  if (real.length < 2) return real.map((func) => ({ func, receiver, closure: null }));
  return new Flow(flow.program, "moderate").targetsOf(edge, frame).targets.filter(({ func }) => !isFake(func));
}

export function mayNameSibling({ checker }: CallSite, expr: Expr): boolean {
  const owner = checker.declaration.package;
  if (expr.kind === "Selector") return owner.methodsNamed(expr.name.name).length > 0;
  return (
    expr.kind === "Ident" &&
    !checker.locals.visibleAt(expr.name, expr.start) &&
    owner.lookup(expr.name)[0]?.keyword === "func"
  );
}

/** Whether a call is on an interface that a struct keeps, or that has a layer's name. */
export function isDependency({ resolved, checker }: Edge): boolean {
  if (resolved.kind !== "interface" || !resolved.receiver) return false;
  const held = checker.meaning(resolved.receiver);
  const isKept = held?.kind === "var" && (held.role === "field" || held.role === "package");
  return isKept || namedLayer(resolved.func.receiver?.name ?? "") !== null;
}
