// Unwraps what is registered as a handler: through middleware, adapters, factories and `StripPrefix`, down to a
// function or to another router. A call counts as middleware when it is given a handler.
import { type Edge, edgesFrom } from "../../engine/callgraph/edges.ts";
import {
  beside,
  type Flow,
  type Frame,
  isRuledOut,
  keyOf,
  type Origin,
  returnsOf,
  stepField,
  stringsOf,
  typeOfValue,
  type Value,
  valueAt,
} from "../../engine/flow/index.ts";
import { calledName, libraryCall } from "../../engine/references/library-call.ts";
import { type CallSite, callsIn } from "../../engine/references/sites.ts";
import { codeOf, enclosingFunc } from "../../resolve/functions.ts";
import { underlying } from "../../resolve/instances.ts";
import { methodSet, select } from "../../resolve/members.ts";
import { type Func, isExternal, outermost, type Var } from "../../resolve/symbols.ts";
import { basic, typeNameOf, withoutPointer } from "../../resolve/types.ts";
import type { Call, Expr } from "../../syntax/tree.ts";
import { adaptedParameter } from "../handlers/adapters.ts";
import {
  adaptedBy,
  type Callable,
  callable,
  callableOf,
  calledBy,
  functionsAt,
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
import { methodsReaching } from "./answers.ts";
import { isDefault } from "./branches.ts";
import { chainOf, linkAt } from "./chains.ts";
import { connectRoutes } from "./connect.ts";
import { isInForwardLoop } from "./loop-order.ts";
import type { Recognizer } from "./recognize.ts";
import { derived, isKnown, plain, type Served, wrapped } from "./served.ts";

const MAX_WRAPPING = 40;

/** The `h` of each `h.ServeHTTP(…)` in a function's declaration. */
function servedIn({ declaration }: Func): Expr[] {
  if (!declaration?.text.includes("ServeHTTP")) return [];
  return callsIn(declaration).flatMap(({ call: { fun } }) =>
    fun.kind === "Selector" && fun.name.name === "ServeHTTP" ? fun.x : [],
  );
}

function serves(func: Func, param: Var): boolean {
  const checker = codeOf(func)?.checker;
  return servedIn(func).some((expr) => checker?.meaning(expr) === param);
}

/** A value of a library's type that answers requests and takes routes, though no description says how. */
function undescribedRouter(value: Value): Served | null {
  const type = typeOfValue(value);
  const symbol = typeNameOf(type);
  const serving = symbol && isExternal(symbol) ? select(type, "ServeHTTP", null)?.member : null;
  if (!symbol || serving?.kind !== "func" || serving.role !== "method") return null;
  const takesRoutes = methodSet(type).some(
    ({ member }) =>
      takesHandler(member) && member.signature()?.params.some((param) => param.type() === basic("string")),
  );
  return takesRoutes ? { ...plain(callable(serving)), unread: symbol.id } : null;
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
    if (isRuledOut(this.flow, origin) || this.within.has(key) || this.within.size > MAX_WRAPPING) return [];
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
    const unknown = undescribedRouter(value);
    return unknown ? [unknown] : end === "zero" || end === "made" ? [] : [plain(unresolved(value))];
  }

  private stopped(value: Value): Served[] {
    const type = this.recognizer.typeOf(value);
    const method = select(typeOfValue(value), "ServeHTTP", null)?.member;
    const isEmbedding = type === null || type.through.length > 0;
    const isOwn =
      isEmbedding && method?.kind === "func" && method.role === "method" && servingType(value) && !isExternal(method);
    const { checker, expr } = value;
    const site = expr.kind === "Call" ? { checker, call: expr } : null;
    // The routes of a library's own router are not known, so it stands for them.
    const isOpaque = site !== null && libraryCall(site) !== null && !this.recognizer.callAt(site);
    if (type && !isOwn && !isOpaque) return [{ wrappers: [], stripped: "", handler: null, router: { value, type } }];
    const wraps = expr.kind === "Call" && this.wrappedBy(value, expr) !== undefined;
    if (isOpaque && !wraps && (type || this.returnsRouter(site)))
      return calledBy(this.flow, value, site.call).map((maker) => ({ ...plain(maker), unread: maker.id }));
    const unknown = site && !wraps && !linkAt(value) && libraryCall(site) ? undescribedRouter(value) : null;
    if (unknown) return [unknown];
    return expr.kind === "Call" && (wraps || !servingType(value)) ? this.called(value, expr) : this.typed(value);
  }

  /** Whether a library's function gives a router as a plain handler. */
  private returnsRouter({ checker, call }: CallSite): boolean {
    const callee = checker.callee(call);
    const code = callee.kind === "static" && codeOf(callee.func);
    const results = code ? returnsOf(callee.func).flatMap(({ results }) => results) : [];
    return results.some((expr) => code && this.recognizer.typeOf(valueAt({ checker: code.checker, expr })));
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
    const wraps =
      maker !== undefined && (takesHandler(maker) || isGeneric(maker) || adaptedParameter(func, maker) !== null);
    if (!wraps && servedIn(func).length === 0 && !holdsOwnHandler(func)) return [plain(handler)];
    const calls = edgesFrom(func);
    const inner = calls.flatMap((edge) =>
      this.passedTo(func, edge, frame, maker).map((each) =>
        each.router ? { ...each, methods: each.methods ?? methodsReaching(func, frame, edge) } : each,
      ),
    );
    const wrapper = wraps && !variableOf(maker) ? callable(outermost(func), closure) : namedByVariable(handler, maker);
    // A wrapper that makes no other call is not worth naming.
    return inner.length > 0 ? wrapped(calls.length > 1 ? [wrapper] : [], inner) : [plain(handler)];
  }

  /** What one call in a handler passes the request to. `maker` is the function that made the handler. */
  private passedTo(func: Func, { checker, call, kind }: Edge, frame: Frame | null, maker: Func | undefined): Served[] {
    const served = call.fun.kind === "Selector" && calledName(call) === "ServeHTTP" ? call.fun.x : null;
    const next = served ?? (kind === "dynamic" ? call.fun : null);
    if (!next) return [];
    const value = valueAt({ checker, expr: next }, frame);
    const symbol = checker.meaning(next);
    const variable = symbol?.kind === "var" ? symbol : null;
    if (maker && variable?.role === "param" && enclosingFunc(checker.declaration, variable.at) === maker)
      return isHandlerType(variable.type()) || isGeneric(maker) || adaptedParameter(func, maker) === variable
        ? this.unwrap(value)
        : [];
    if (!served && variable?.role === "field" && isOwnHandlerShape(variable.type()))
      return this.unwrap(value).filter(isKnown);
    const isKept = variable?.role === "field" || variable?.role === "package";
    const inner = served && (isKept || this.recognizer.typeOf(value)) ? this.unwrap(value) : [];
    // A struct that is nothing but a handler, as in `Compress{Handler: h}`, wraps that handler.
    const owner = next.kind === "Selector" ? underlying(withoutPointer(checker.typeOf(next.x))) : null;
    const isWrapper = owner?.kind === "struct" && owner.fields.length === 1 && inner.length === 1;
    return inner.filter((each) => each.router || (isWrapper && isKnown(each)));
  }

  private called(value: Value, call: Call): Served[] {
    const { flow } = this;
    const { checker } = value;
    const adapted = adaptedBy(value, call);
    if (adapted) {
      const prefixes = adapted.strips ? stringsOf(flow, adapted.strips).map((each) => each.replace(/\/$/, "")) : [""];
      const inner = this.unwrap(adapted.handler);
      return prefixes.flatMap((prefix) => inner.map((each) => ({ ...each, stripped: prefix + each.stripped })));
    }
    const procedures = connectRoutes(value, call);
    if (procedures.length > 0) return procedures.map(derived);
    const chain = linkAt(value) && chainOf(flow, value);
    if (chain?.handler) return wrapped(chain.middleware, this.unwrap(chain.handler));
    const library = libraryCall({ checker, call });
    const inside = (): Served[] => flow.step(value).sources.flatMap((source) => this.unwrap(source));
    const next = this.wrappedBy(value, call);
    if (!next) {
      const found = library ? [] : inside();
      return found.length > 0 ? found : calledBy(flow, value, call).slice(0, 1).map(plain);
    }
    const [only, other] = library ? [] : flow.targetsOf({ checker, call }, value.frame).targets;
    const composed = only && !other && !isExternal(only.func) && onlyComposes(only.func) ? inside() : [];
    if (composed.length > 0) return composed;
    const wrappers = calledBy(flow, value, call).map((each) => namedByVariable(each));
    return wrapped(isInForwardLoop(value) ? wrappers.toReversed() : wrappers, this.unwrap(next));
  }

  /** A factory may be given the whole server, which also has a `ServeHTTP`, for the sake of its other parts. */
  private wrappedBy(value: Value, call: Call): Value | undefined {
    const callee = value.checker.callee(call);
    if (callee.kind === "builtin") return undefined;
    const own = callee.kind === "static" && !isExternal(callee.func) ? callee.func : null;
    const params = own?.signature()?.params ?? [];
    const isPassedOn = (index: number): boolean => {
      const param = params[index];
      const isRouter = !!param && this.recognizer.routerType(param.type()) !== null;
      if (!own || !param || (underlying(withoutPointer(param.type())).kind !== "struct" && !isRouter)) return true;
      return serves(own, param) || (onlyComposes(own) && isRouter);
    };
    return call.args
      .map((arg) => beside(value, arg))
      .find((arg, index) => isPassedOn(index) && this.isHandler(arg, params[index]));
  }

  private isHandler(value: Value, param: Var | undefined): boolean {
    const type = typeOfValue(value);
    if (type.kind !== "unknown")
      return isHandlerType(type) || this.recognizer.typeOf(value) !== null || servingType(value);
    if (param && isHandlerType(param.type())) return true;
    const answers = (func: Func): boolean =>
      !isExternal(func) || !!this.recognizer.index.handlers.get(func.packagePath, func.name);
    return this.unwrap(value).some(
      ({ handler, router }) => router !== null || (!!handler?.func && answers(handler.func)),
    );
  }
}

/** A generic factory that is given a function decodes the request for it, whatever its types. */
function isGeneric(func: Func): boolean {
  return (func.signature()?.typeParams.length ?? 0) > 0;
}
