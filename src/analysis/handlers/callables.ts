// Names the function that a handler or a middleware is. Middleware from a factory goes by the factory's name,
// which is the one that a reader sees where it is installed.
import { beside, type Flow, type Frame, functionsOf, type Target, type Value } from "../../engine/flow/index.ts";
import { isFake } from "../../engine/references/fakes.ts";
import { asIfCalled, type LibraryCall, libraryCall } from "../../engine/references/library-call.ts";
import type { CallSite } from "../../engine/references/sites.ts";
import { descriptionsOf } from "../../libraries/index.ts";
import { namedFunc } from "../../resolve/callee.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { foreignFunc } from "../../resolve/foreign.ts";
import { literalsIn } from "../../resolve/functions.ts";
import { type Func, isExternal, shortName } from "../../resolve/symbols.ts";
import type { Call } from "../../syntax/tree.ts";

export interface Callable {
  /** A function's ID. What cannot be resolved is its expression in angle brackets. */
  id: string;
  name: string;
  func: Func | null;
  /** The call context in which to analyse the function. */
  frame: Frame | null;
  /** The import whose source would have named it. */
  missing?: string;
}

const MAX_EXPRESSION_LENGTH = 60;

export function callable(func: Func, frame: Frame | null = null): Callable {
  return { id: func.id, name: shortName(func), func, frame };
}

/**
 * The project never calls a handler itself, so its frame gets a synthetic call that holds the receiver and the closure.
 */
export function callableOf(target: Target, place: Value): Callable {
  if (!target.receiver && !target.closure) return callable(target.func);
  return callable(target.func, { entry: { site: asIfCalled(place), target, caller: null }, pins: null });
}

/** The variable that a literal is declared as, as in `guard := func(…) {…}`. */
export function variableOf({ literal, declaration }: Func): string | null {
  const parent = literal && declaration && checkerOf(declaration).parentOf(literal.node);
  if (!parent || (parent.kind !== "Assign" && parent.kind !== "ValueSpec")) return null;
  const [names, values] = parent.kind === "Assign" ? [parent.left, parent.right] : [parent.names, parent.values];
  const name = names[values.indexOf(literal.node)];
  return name?.kind === "Ident" ? name.name : null;
}

/** Middleware that is a literal goes by its variable, since `setup$2` says nothing of what it does. */
export function namedByVariable(middleware: Callable, literal = middleware.func): Callable {
  const name = literal && variableOf(literal);
  return name ? { ...middleware, name: `${literal.declaration?.package.name}.${name}` } : middleware;
}

export function unresolved({ checker, expr }: Value): Callable {
  const symbol = checker.meaning(expr);
  if (symbol?.kind === "foreign") return callable(symbol.asFunc);
  // A library's variable goes by the same name with its source as without.
  if (symbol?.kind === "var" && symbol.role === "package" && symbol.declaration?.package.external)
    return callable(foreignFunc(symbol.declaration.package.path, null, symbol.name));
  const source = checker.declaration.source(expr.kind === "Call" ? expr.fun : expr).replace(/\s+/g, " ");
  const name = source.length > MAX_EXPRESSION_LENGTH ? `${source.slice(0, MAX_EXPRESSION_LENGTH)}…` : source;
  const type = checker.typeOf(expr);
  const missing = type.kind === "unknown" && type.missing ? { missing: type.missing } : {};
  return { id: `<${name}>`, name, func: null, frame: null, ...missing };
}

export type NamedCall = LibraryCall;

/** A call in the terms of a description, which may also name the project's own code. */
export function namedCall(site: CallSite): NamedCall | null {
  const callee = site.checker.callee(site.call);
  if (!("func" in callee) || isExternal(callee.func)) return libraryCall(site);
  const { func, receiver } = callee;
  return { path: func.packagePath, name: func.name, receiver, type: func.receiver?.name ?? null };
}

/** What a call gives another type, and the prefix that it takes off the path. Null if the call does more. */
export function adaptedBy(at: Value, call: Call): { handler: Value; strips: Value | null } | null {
  const { checker } = at;
  const isConversion = checker.callee(call).kind === "conversion";
  const named = isConversion ? null : namedCall({ checker, call });
  const { adapters } = descriptionsOf(checker.declaration.package.program).routers;
  const adapter = named && !named.receiver ? adapters.get(named.path, named.name) : null;
  const [handler, strips] = [call.args[adapter?.handler ?? 0], call.args[adapter?.strips ?? -1]];
  if (!handler || !(adapter || isConversion)) return null;
  return { handler: beside(at, handler), strips: strips ? beside(at, strips) : null };
}

/** The functions that a value names or spells out, without the mocks. */
export function functionsAt(flow: Flow, value: Value): Callable[] {
  const { checker, expr } = value;
  if (expr.kind !== "FuncLit" && !namedFunc(checker, expr)) return [];
  const all = functionsOf(flow, value).targets;
  const real = all.filter(({ func }) => !isFake(func));
  const named = expr.kind === "FuncLit" ? literalsIn(checker.declaration).get(expr) : namedFunc(checker, expr)?.func;
  const found = (real.length > 0 ? real : all).map((target) => callableOf(target, value));
  return found.length > 0 || !named ? found : [callable(named)];
}

/** The function that a call runs, in the context of that call. */
export function calledBy(flow: Flow, value: Value, call: Call): Callable[] {
  const { checker, frame } = value;
  const callee = checker.callee(call);
  if (callee.kind === "dynamic") return middlewareOf(flow, beside(value, call.fun));
  if (!("func" in callee)) return [unresolved(value)];
  const target = flow.targetsOf({ checker, call }, frame).targets.find(({ func }) => !isFake(func));
  return [target ? callable(target.func, flow.enter({ checker, call }, target, frame)) : callable(callee.func)];
}

export function middlewareOf(flow: Flow, value: Value): Callable[] {
  const { origins } = flow.origins(value, { stop: ({ expr }) => expr.kind === "Call" });
  const found = origins.flatMap((origin) => {
    const { expr, end } = origin;
    if (expr.kind !== "Call" || end !== "stopped") {
      const named = functionsAt(flow, origin);
      return named.length > 0 || end === "zero" || end === "made" ? named : unresolved(origin);
    }
    const adapted = adaptedBy(origin, expr);
    return adapted ? middlewareOf(flow, adapted.handler) : calledBy(flow, origin, expr);
  });
  return [...new Map(found.map((each) => [each.id, namedByVariable(each)])).values()];
}
