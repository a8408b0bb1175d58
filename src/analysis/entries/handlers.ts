// Says which functions of the project do the work for a value that is handed to a library: a function, or a struct with
// a method or a field that the library calls.
import { beside, fieldOf, functionsOf, typeOfValue, type Value } from "../../engine/flow/index.ts";
import { type Gap, gapAt } from "../../engine/gaps.ts";
import { isFake } from "../../engine/references/fakes.ts";
import { libraryCallAt } from "../../engine/references/library-call.ts";
import { coreType, isInterface } from "../../resolve/instances.ts";
import { select } from "../../resolve/members.ts";
import { isExternal, originOf } from "../../resolve/symbols.ts";
import type { Type } from "../../resolve/types.ts";
import { NIL } from "../../resolve/universe.ts";
import { type Callable, callableOf, calledBy, functionsAt, unresolved } from "../handlers/callables.ts";
import { flowAt } from "./contexts.ts";
import type { Entry } from "./entry.ts";

export interface Handler {
  handler: Callable;
  middleware: Callable[];
}

const MAX_WRAPPERS = 5;

const plain = (handler: Callable): Handler => ({ handler, middleware: [] });
const isOwn = ({ handler: { func } }: Handler): boolean => !!func && !isExternal(func);

/** A type whose source is missing, such as `cli.ActionFunc`, may be a function's. */
function mayBeFunction(type: Type): boolean {
  return ["signature", "unknown"].includes(coreType(type).kind);
}

function methodsOf(value: Value, names: readonly string[]): Handler[] {
  const type = typeOfValue(value);
  return names.flatMap((name) => {
    const { member: func, through = [] } = (isInterface(type) ? null : select(type, name, null)) ?? {};
    if (func?.kind !== "func" || func.role === "abstract" || isExternal(func) || isFake(func)) return [];
    const receiver = { ...value, path: through.map(originOf) };
    return plain(callableOf({ func, receiver, closure: null }, value));
  });
}

/** What a call wraps, as in `withClient(list)`, or else the functions that it returns. */
function fromCall(value: Value, methods: readonly string[], depth: number): Handler[] {
  const { checker, expr: call } = value;
  if (call.kind !== "Call") return [];
  const isConversion = checker.callee(call).kind === "conversion";
  const isLibrary = isConversion || libraryCallAt(value) !== null;
  const wrapped = call.args
    .filter((arg) => isLibrary || mayBeFunction(checker.typeOf(arg)))
    .map((arg) => handlersOf(beside(value, arg, []), methods, depth + 1).filter(isOwn))
    .filter((found) => found.length > 0);
  const [inner, other] = wrapped;
  if (inner && !other) {
    const wrappers = isLibrary ? [] : calledBy(flowAt(value), value, call);
    return inner.map(({ handler, middleware }) => ({ handler, middleware: [...wrappers, ...middleware] }));
  }
  if (methods.length > 0 && !isLibrary && coreType(typeOfValue(value)).kind === "unknown")
    return flowAt(value)
      .step(value)
      .sources.flatMap((each) => handlersOf(each, methods, depth + 1));
  const { targets } = functionsOf(flowAt(value), value);
  return targets.length > 0 ? targets.map((target) => plain(callableOf(target, value))) : [plain(unresolved(value))];
}

/** Empty for `nil`. A function that is not known has no `func`. */
export function handlersOf(value: Value, methods: readonly string[] = [], depth = 0): Handler[] {
  if (depth > MAX_WRAPPERS) return [plain(unresolved(value))];
  const flow = flowAt(value);
  const stop = (each: Value): boolean =>
    methodsOf(each, methods).length > 0 ||
    (each.expr.kind === "Call" && (mayBeFunction(typeOfValue(each)) || libraryCallAt(each) !== null));
  const found = flow.origins(value, { stop }).origins.flatMap((origin): Handler[] => {
    const own = methodsOf(origin, methods);
    if (own.length > 0) return own;
    if (origin.end === "stopped") return fromCall(origin, methods, depth);
    if (origin.end === "zero" || origin.checker.meaning(origin.expr) === NIL) return [];
    if (origin.expr.kind === "Composite")
      return methods
        .flatMap((name) => fieldOf(flow, origin, name))
        .flatMap((each) => handlersOf(each, methods, depth + 1));
    const named = functionsAt(flow, origin);
    return (named.length > 0 ? named : [unresolved(origin)]).map(plain);
  });
  return [...new Map(found.map((each) => [each.handler.id, each])).values()];
}

export function handlerGaps({ kind, handler, site }: Entry): Gap[] {
  if (!handler || handler.func) return [];
  const detail = `It is not known which function a ${kind} runs. Use \`origin\` to look into it.`;
  return [gapAt(site, handler.missing ? "missing-source" : "unknown-target", detail)];
}
