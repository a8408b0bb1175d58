// Unwraps what is registered as a handler: through middleware, adapters, factories and `StripPrefix`, down to a
// function or to another router. A call counts as middleware when it is given a handler.
import { type Edge, edgesFrom } from "../../engine/callgraph/edges.ts";
import {
  beside,
  type Flow,
  type Frame,
  keyOf,
  type Origin,
  stepField,
  stringsOf,
  typeOfValue,
  type Value,
  valueAt,
} from "../../engine/flow/index.ts";
import { calledName, libraryCall } from "../../engine/references/library-call.ts";
import { enclosingFunc } from "../../resolve/functions.ts";
import { underlying } from "../../resolve/instances.ts";
import { select } from "../../resolve/members.ts";
import { type Func, isExternal, outermost } from "../../resolve/symbols.ts";
import { withoutPointer } from "../../resolve/types.ts";
import type { Call } from "../../syntax/tree.ts";
import {
  type Callable,
  callable,
  callableOf,
  calledBy,
  functionsAt,
  isAdapter,
  namedByVariable,
  unresolved,
  variableOf,
} from "../handlers/callables.ts";
import {
  embeddedHandler,
  holdsOwnHandler,
  isHandlerType,
  isOwnHandlerShape,
  onlyComposes,
  servingType,
  takesHandler,
} from "../handlers/handler-types.ts";
import { openApiMiddleware } from "../handlers/openapi.ts";
import type { Derived } from "../handlers/route.ts";
import { isDefault, isSkipped } from "./branches.ts";
import { chainedIn, mayMakeChains } from "./chains.ts";
import { connectRoutes } from "./connect.ts";
import { isInForwardLoop } from "./loop-order.ts";
import { negroniStack } from "./negroni.ts";
import { type Recognizer, type RouterType, routerType } from "./recognize.ts";

export interface Served {
  /** Outermost first. */
  wrappers: Callable[];
  /** What `http.StripPrefix` takes off on the way. */
  stripped: string;
  handler: Callable | null;
  router: { value: Value; type: RouterType } | null;
  /** Where the framework works these out for each handler. */
  address?: Pick<Derived, "method" | "path" | "framework">;
}

const MAX_WRAPPING = 40;

export const plain = (handler: Callable): Served => ({ wrappers: [], stripped: "", handler, router: null });

export function derived({ handler, middleware = [], ...address }: Derived): Served {
  return { wrappers: middleware, stripped: "", handler, router: null, address };
}

export const isKnown = ({ handler }: Served): boolean => !handler || handler.func !== null;

function wrapped(wrappers: readonly Callable[], inner: readonly Served[]): Served[] {
  return inner.map((each) => ({ ...each, wrappers: [...wrappers, ...each.wrappers] }));
}

export class Unwrapper {
  private readonly within = new Set<string>();

  constructor(
    private readonly flow: Flow,
    private readonly recognizer: Recognizer,
  ) {}

  unwrap(value: Value): Served[] {
    const stop = (each: Value): boolean =>
      each.expr.kind === "Call" || this.recognizer.typeOf(each) !== null || servingType(each);
    const { origins } = this.flow.origins(value, { stop });
    const given = origins.filter((each) => !isDefault(each)).flatMap((each) => this.from(each));
    return given.some(isKnown) ? given : [...given, ...origins.filter(isDefault).flatMap((each) => this.from(each))];
  }

  private from(origin: Origin): Served[] {
    const key = keyOf(origin);
    if (isSkipped(this.flow, origin) || this.within.has(key) || this.within.size > MAX_WRAPPING) return [];
    this.within.add(key);
    const found = origin.end === "stopped" ? this.stopped(origin) : this.ended(origin, origin.end);
    this.within.delete(key);
    return found;
  }

  private ended(value: Value, end: string): Served[] {
    const { expr } = value;
    // The method value `h.ServeHTTP` answers as `h` does.
    const owner = expr.kind === "Selector" && expr.name.name === "ServeHTTP" ? beside(value, expr.x, []) : null;
    const behind = owner ? this.unwrap(owner) : [];
    if (behind.some(isKnown)) return behind;
    const functions = functionsAt(this.flow, value);
    if (functions.length > 0) return functions.flatMap((each) => this.through(each));
    return end === "zero" || end === "made" ? [] : [plain(unresolved(value))];
  }

  private stopped(value: Value): Served[] {
    const type = this.recognizer.typeOf(value);
    const method = select(typeOfValue(value), "ServeHTTP", null)?.member;
    const isOwn = method?.kind === "func" && method.role === "method" && servingType(value) && !isExternal(method);
    const { checker, expr } = value;
    const site = expr.kind === "Call" ? { checker, call: expr } : null;
    // The routes of a library's own router are not known, so it stands for them.
    const isOpaque = site !== null && libraryCall(site) !== null && !this.recognizer.callAt(site);
    if (type && !isOwn && !isOpaque) return [{ wrappers: [], stripped: "", handler: null, router: { value, type } }];
    const wraps = expr.kind === "Call" && this.wrappedBy(value, expr) !== undefined;
    return expr.kind === "Call" && (wraps || !servingType(value)) ? this.called(value, expr) : this.typed(value);
  }

  /** A struct with a `ServeHTTP` of its own, or from a handler that it embeds. */
  private typed(value: Value): Served[] {
    const type = typeOfValue(value);
    const selection = select(type, "ServeHTTP", null);
    const method = selection?.member;
    if (selection && method?.kind === "func" && method.role === "method" && !isExternal(method)) {
      const receiver = { ...value, path: selection.through };
      return this.through(callableOf({ func: method, receiver, closure: null }, value));
    }
    const field = embeddedHandler(value);
    const sources = field ? stepField(this.flow, value, [field], value, false).sources : [];
    const found = sources.flatMap((source) => this.unwrap(source));
    return found.length > 0 ? found : [plain(unresolved(value))];
  }

  /** A function that hands the request on, to a router or to a handler that its closure was given, is middleware. */
  private through(handler: Callable): Served[] {
    const { func, frame } = handler;
    if (!func || isExternal(func) || !(func.literal || func.name === "ServeHTTP"))
      return wrapped(openApiMiddleware(this.flow, handler), [plain(handler)]);
    const closure = frame?.entry?.target.closure ?? null;
    const maker = closure?.entry?.target.func;
    const wraps = maker !== undefined && (takesHandler(maker) || isGeneric(maker));
    if (!wraps && !func.declaration?.text.includes(".ServeHTTP(") && !holdsOwnHandler(func)) return [plain(handler)];
    const calls = edgesFrom(func);
    const inner = calls.flatMap((edge) => this.passedTo(edge, frame, maker));
    const wrapper = wraps && !variableOf(maker) ? callable(outermost(func), closure) : namedByVariable(handler, maker);
    // A wrapper that makes no other call is not worth naming.
    return inner.length > 0 ? wrapped(calls.length > 1 ? [wrapper] : [], inner) : [plain(handler)];
  }

  /** What one call in a handler passes the request to. `maker` is the function that made the handler. */
  private passedTo({ checker, call, kind }: Edge, frame: Frame | null, maker: Func | undefined): Served[] {
    const served = call.fun.kind === "Selector" && calledName(call) === "ServeHTTP" ? call.fun.x : null;
    const next = served ?? (kind === "dynamic" ? call.fun : null);
    if (!next) return [];
    const value = valueAt({ checker, expr: next }, frame);
    const symbol = checker.meaning(next);
    const variable = symbol?.kind === "var" ? symbol : null;
    if (maker && variable?.role === "param" && enclosingFunc(checker.declaration, variable.at) === maker)
      return isHandlerType(variable.type()) || isGeneric(maker) ? this.unwrap(value) : [];
    if (!served && variable?.role === "field" && isOwnHandlerShape(variable.type()))
      return this.unwrap(value).filter(isKnown);
    const isKept = variable?.role === "field" || variable?.role === "package";
    return served && (isKept || this.recognizer.typeOf(value)) ? this.unwrap(value).filter(({ router }) => router) : [];
  }

  private called(value: Value, call: Call): Served[] {
    const { flow } = this;
    const { checker } = value;
    const [first, second] = call.args.map((arg) => beside(value, arg));
    if (first && isAdapter(value, call)) return this.unwrap(first);
    const procedures = connectRoutes(value, call);
    if (procedures.length > 0) return procedures.map(derived);
    const stack = negroniStack(flow, value);
    if (stack) return wrapped(stack.middleware, this.unwrap(stack.handler));
    const library = libraryCall({ checker, call });
    if (library?.path === "net/http" && library.name === "StripPrefix" && first && second) {
      const prefixes = stringsOf(flow, first).map((prefix) => prefix.replace(/\/$/, ""));
      return prefixes.flatMap((prefix) =>
        this.unwrap(second).map((each) => ({ ...each, stripped: prefix + each.stripped })),
      );
    }
    const inside = (): Served[] => flow.step(value).sources.flatMap((source) => this.unwrap(source));
    const next = this.wrappedBy(value, call);
    if (!next) {
      const found = library ? [] : inside();
      return found.length > 0 ? found : calledBy(flow, value, call).slice(0, 1).map(plain);
    }
    const [only, other] = library ? [] : flow.targetsOf({ checker, call }, value.frame).targets;
    const composed = only && !other && !isExternal(only.func) && onlyComposes(only.func) ? inside() : [];
    if (composed.length > 0) return composed;
    const chain = library?.receiver && mayMakeChains(library) ? beside(value, library.receiver) : null;
    const wrappers = chain
      ? (chainedIn(flow, chain) ?? [unresolved(chain)])
      : calledBy(flow, value, call).map((each) => namedByVariable(each));
    return wrapped(!chain && isInForwardLoop(value) ? wrappers.toReversed() : wrappers, this.unwrap(next));
  }

  /** A factory may be given the whole server, which also has a `ServeHTTP`, for the sake of its other parts. */
  private wrappedBy(value: Value, call: Call): Value | undefined {
    const callee = value.checker.callee(call);
    if (callee.kind === "builtin") return undefined;
    const own = callee.kind === "static" && !isExternal(callee.func) ? callee.func : null;
    const params = own?.signature()?.params ?? [];
    const isPassedOn = (index: number): boolean => {
      const param = params[index];
      if (!own || !param || (underlying(withoutPointer(param.type())).kind !== "struct" && !routerType(param.type())))
        return true;
      return (
        own.declaration?.text.includes(`${param.name}.ServeHTTP(`) ||
        (onlyComposes(own) && routerType(param.type()) !== null)
      );
    };
    return call.args.map((arg) => beside(value, arg)).find((arg, index) => isPassedOn(index) && this.isHandler(arg));
  }

  private isHandler(value: Value): boolean {
    const type = typeOfValue(value);
    if (type.kind !== "unknown")
      return isHandlerType(type) || this.recognizer.typeOf(value) !== null || servingType(value);
    const isOwn = ({ handler, router }: Served): boolean =>
      router !== null ||
      (handler?.func != null && (!isExternal(handler.func) || /Handler|FileServer|Mux/.test(handler.id)));
    return this.unwrap(value).some(isOwn);
  }
}

/** A generic factory that is given a function decodes the request for it, whatever its types. */
function isGeneric(func: Func): boolean {
  return (func.signature()?.typeParams.length ?? 0) > 0;
}
