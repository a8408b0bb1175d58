// Tells the calls that build a router from all others, by the type of the receiver. Where a library's source
// is missing, or the router hides behind an interface of the project, value flow supplies that type.
import { argumentsFrom, beside, Flow, typeOfValue, type Value, valueAt } from "../../engine/flow/index.ts";
import { asIfCalled, calledName } from "../../engine/references/library-call.ts";
import type { CallSite, Place } from "../../engine/references/sites.ts";
import { descriptionsOf } from "../../libraries/index.ts";
import { withoutVersion } from "../../libraries/names.ts";
import type { Operation, RouterIndex, RouterKind } from "../../libraries/router-index.ts";
import type { Program } from "../../program/program.ts";
import { typeIn } from "../../resolve/declared.ts";
import { underlying } from "../../resolve/instances.ts";
import { select } from "../../resolve/members.ts";
import { type Func, isExternal, type Var } from "../../resolve/symbols.ts";
import { type Type, typeNameOf, withoutPointer } from "../../resolve/types.ts";
import type { Call, Expr } from "../../syntax/tree.ts";
import { unparen } from "../../syntax/walk.ts";
import { takesHandler } from "../handlers/handler-types.ts";
import { GENERATORS, generatorOf } from "./readers.ts";

export interface RouterType {
  kind: RouterKind;
  /** Its package's import path, with the major version. */
  path: string;
  /** The embedded fields that lead to it from another struct. */
  through: readonly Var[];
}

export interface RouterCall {
  operation: Operation;
  name: string;
  /** The receiver's type. For a function, the type in whose description it is listed. */
  on: RouterType;
  receiver: Expr | null;
  isMethod: boolean;
  /** 1 for a method expression, whose first argument is the receiver. */
  shift: number;
}

const MAX_EMBEDDING = 4;

/** The functions that a call runs with its router. `at` supplies the call's checker and frame. */
export function callbacksOf(flow: Flow, at: Value, call: Call, { operation, shift }: RouterCall): Value[] {
  return operation.callback === undefined ? [] : argumentsFrom(flow, at, call, operation.callback + shift);
}

export class Recognizer {
  readonly index: RouterIndex;
  private readonly calls = new Map<Call, RouterCall | null>();
  private readonly indirect = new Map<Call, RouterCall>();

  constructor(private readonly program: Program) {
    this.index = descriptionsOf(program).routers;
  }

  /** Whether a description names anything in a package. */
  describes(path: string | null | undefined): boolean {
    return !!path && this.index.wordsIn(path).length > 0;
  }

  routerType(type: Type, through: readonly Var[] = []): RouterType | null {
    const symbol = typeNameOf(type);
    if (!symbol) return null;
    const { packagePath: path, name } = symbol;
    const kind = this.index.types.get(path, name);
    if (kind) return { kind, path, through };
    if ((isExternal(symbol) && !this.describes(path)) || through.length > MAX_EMBEDDING) return null;
    const shape = underlying(withoutPointer(type));
    const embedded = shape.kind === "struct" ? shape.fields.filter((field) => field.embedded) : [];
    const inner = shape.kind === "interface" ? shape.embedded().filter((each) => typeNameOf(each) !== symbol) : [];
    return (
      embedded.flatMap((field) => this.routerType(field.type(), [...through, field]) ?? [])[0] ??
      inner.flatMap(
        (each) => (this.describes(typeNameOf(each)?.packagePath) && this.routerType(each, through)) || [],
      )[0] ??
      null
    );
  }

  /** Whether a type is an interface of the project's own that a router would fit, as generated servers take. */
  standsForRouter(type: Type): boolean {
    const symbol = typeNameOf(type);
    const shape = symbol && !isExternal(symbol) ? underlying(type) : null;
    return (
      shape?.kind === "interface" &&
      shape.methods.some(({ func }) => this.index.operationNames.has(func.name) && takesHandler(func))
    );
  }

  /** Whether a call of a function is read by its description, so that its body must not be read as well. */
  isDescribed(func: Func): boolean {
    const { packagePath: path, name, receiver } = func;
    if (!receiver) return this.index.functions.get(path, name) !== undefined || generatorOf(func) !== null;
    const declared = this.index.kinds.filter(
      (kind) => kind.methods.has(name) && this.index.types.get(path, kind.name) === kind,
    );
    return declared.some((kind) => kind.name === receiver.name || this.promotes(func, kind));
  }

  /** For a call of a method value, it is one of the things that the call may be. */
  callAt(site: CallSite): RouterCall | null {
    const known = this.indirect.get(site.call);
    if (known) return known;
    const name = calledName(site.call);
    if (!this.index.operationNames.has(name) && !Object.values(GENERATORS).some((each) => each.name.test(name)))
      return null;
    if (!this.calls.has(site.call)) {
      // `r = r.With(x)` may lead back to itself.
      this.calls.set(site.call, null);
      this.calls.set(site.call, this.recognize(site));
    }
    return this.calls.get(site.call) ?? null;
  }

  /** What it would be to call an expression such as `r.GET`. */
  methodAt(place: Place): RouterCall | null {
    const { expr } = place;
    const isNamed = expr.kind === "Selector" && this.index.operationNames.has(expr.name.name);
    return isNamed ? this.recognize(asIfCalled(place)) : null;
  }

  /** Notes that a call may run a method value. */
  learn(call: Call, known: RouterCall): void {
    this.indirect.set(call, known);
    // A call on this call's result may have been asked about already.
    this.calls.clear();
  }

  isIndirect(call: Call): boolean {
    return this.indirect.has(call);
  }

  /** `behindInterface` also looks at what an interface holds. */
  typeOf(value: Value, behindInterface = false): RouterType | null {
    const known = this.evident(value);
    const type = typeOfValue(value);
    if (known || !(behindInterface || (type.kind === "unknown" && this.describes(type.missing)))) return known;
    const stop = (each: Value): boolean => this.evident(each) !== null;
    const origin = new Flow(this.program, "moderate")
      .origins(value, { stop })
      .origins.find(({ end }) => end === "stopped");
    return origin ? this.evident(origin) : null;
  }

  /** The `engine` of `engine.RouterGroup`, which is the same node. */
  holderOf(value: Value): Value | null {
    const { expr } = value;
    const name = expr.kind === "Selector" ? expr.name.name : null;
    if (expr.kind !== "Selector" || !this.index.kinds.some((kind) => kind.partial && kind.name === name)) return null;
    const holder = beside(value, expr.x, []);
    const type = this.typeOf(holder);
    return type && type.kind.name !== name && this.index.types.get(type.path, expr.name.name)?.partial ? holder : null;
  }

  /** The router that a variable such as `http.DefaultServeMux` holds. */
  defaultAt({ checker, expr }: Place): RouterType | null {
    const symbol = checker.meaning(expr);
    const declared = symbol?.kind === "var" && symbol.role === "package" ? symbol.declaration?.package.path : null;
    const path = symbol?.kind === "foreign" ? symbol.asType.packagePath : declared;
    const kind = symbol && path && this.index.defaults.get(path, symbol.name);
    return kind ? { kind, path, through: [] } : null;
  }

  private promotes(method: Func, kind: RouterKind): boolean {
    const [declaration] = method.declaration?.package.lookup(kind.name) ?? [];
    const type = declaration && typeIn(declaration)?.type();
    return !!type && select(type, method.name, null)?.member === method;
  }

  private evident(value: Value): RouterType | null {
    const { checker, expr } = value;
    const type = typeOfValue(value);
    if (type.kind !== "unknown") return this.routerType(type);
    const holder = this.holderOf(value);
    const held = (holder && this.typeOf(holder)) ?? this.defaultAt(value);
    if (held) return { ...held, through: [] };
    const made = expr.kind === "Call" ? this.callAt({ checker, call: expr }) : null;
    if (!made || (!made.isMethod && !made.operation.returns)) return null;
    const kind = this.index.types.get(made.on.path, made.operation.returns ?? made.on.kind.name);
    return kind ? { kind, path: made.on.path, through: [] } : null;
  }

  /** A method expression, as in `(*gin.Engine).GET(r, "/x", h)`. */
  private unbound({ checker, call }: CallSite): RouterCall | null {
    const fun = unparen(call.fun);
    if (fun.kind !== "Selector") return null;
    const owner = unparen(fun.x);
    const bare = owner.kind === "Unary" && owner.op === "*" ? owner.x : owner;
    const isNamed = bare.kind === "Ident" || bare.kind === "Selector";
    const kind = isNamed ? checker.meaning(bare)?.kind : null;
    const on = kind === "type" || kind === "foreign" ? this.routerType(checker.typeFrom(owner)) : null;
    const { name } = fun.name;
    const operation = on?.kind.methods.get(name);
    return on && operation ? { operation, name, on, receiver: call.args[0] ?? null, isMethod: true, shift: 1 } : null;
  }

  private functionCall({ checker, call }: CallSite, func: Func): RouterCall | null {
    const { name, packagePath } = func;
    const generator = generatorOf(func);
    const listed = this.index.functions.get(packagePath, name);
    const operation = listed?.operation ?? (generator && GENERATORS[generator].operation);
    if (!operation) return null;
    const receiver = call.args[operation.on ?? -1] ?? null;
    const path = listed && withoutVersion(packagePath) !== listed.kind.path ? listed.kind.path : packagePath;
    const given = !listed && receiver ? this.typeOf(valueAt({ checker, expr: receiver })) : null;
    const on = listed ? { kind: listed.kind, path, through: [] } : given?.kind.generator === generator && given;
    return on ? { operation, name, on, receiver, isMethod: false, shift: 0 } : null;
  }

  /** A route's method may return the route, which then takes middleware, or the router, which takes more routes. */
  private withResult(operation: Operation, func: Func | null): Operation {
    const result = operation.section === "routes" && !operation.returns && func?.signature()?.results[0];
    const kind = result ? this.routerType(result.type())?.kind : null;
    const isRoute = kind && ![...kind.methods.values()].some(({ section }) => section === "routes");
    return isRoute ? { returns: kind.name, ...operation } : operation;
  }

  private recognize(site: CallSite): RouterCall | null {
    const { checker, call } = site;
    const callee = checker.callee(call);
    const func = "func" in callee ? callee.func : null;
    if (func && !func.receiver) return this.functionCall(site, func);
    const receiver = "func" in callee ? callee.receiver : callee.kind === "unresolved" && callee.method?.receiver;
    if (!receiver) return this.unbound(site);
    const isStandIn = func?.role === "abstract" && !this.describes(func.packagePath);
    if (isStandIn && !takesHandler(func)) return null;
    const unbound = this.unbound(site);
    const on = unbound ? null : this.typeOf(valueAt({ checker, expr: receiver }), isStandIn);
    const name = calledName(call);
    const operation = on?.kind.methods.get(name);
    // A struct that embeds a router may declare a method of the same name itself.
    const embedded = "selection" in callee && !isStandIn ? callee.selection?.through : undefined;
    if (!on || !operation || (embedded && on.through.some((field, depth) => embedded[depth]?.name !== field.name)))
      return unbound;
    return { operation: this.withResult(operation, func), name, on, receiver, isMethod: true, shift: 0 };
  }
}
