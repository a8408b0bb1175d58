// Tells the calls that build a router from all others, by the type of the receiver. Where a framework's source
// is missing, or the router hides behind an interface of the project, value flow supplies that type.
import { beside, Flow, typeOfValue, type Value, valueAt } from "../../engine/flow/index.ts";
import { asIfCalled, calledName } from "../../engine/references/library-call.ts";
import type { CallSite, Place } from "../../engine/references/sites.ts";
import type { Program } from "../../program/program.ts";
import { underlying } from "../../resolve/instances.ts";
import { isExternal, type Var } from "../../resolve/symbols.ts";
import { type Type, typeNameOf, withoutPointer } from "../../resolve/types.ts";
import type { Call, Expr } from "../../syntax/tree.ts";
import { unparen } from "../../syntax/walk.ts";
import type { Framework, Operation } from "../frameworks/framework.ts";
import { FRAMEWORKS, frameworkAt } from "../frameworks/index.ts";
import { takesHandler } from "../handlers/handler-types.ts";
import { IS_GENERATED_BY } from "./readers.ts";

export interface RouterType {
  framework: Framework;
  path: string;
  name: string;
  /** The embedded fields that lead to it from a struct of the project. */
  through: readonly Var[];
}

export interface RouterCall {
  operation: Operation;
  name: string;
  /** Of the receiver. For a function of the package, `name` is empty. */
  on: RouterType;
  receiver: Expr | null;
}

export const OPERATION_NAMES: ReadonlySet<string> = new Set(
  FRAMEWORKS.flatMap(({ types, functions }) => [functions, ...Object.values(types)].flatMap(Object.keys)),
);

export const GENERATORS = FRAMEWORKS.flatMap(({ generated }) => generated ?? []);

const MAX_EMBEDDING = 4;

export function routerType(type: Type, through: readonly Var[] = []): RouterType | null {
  const symbol = typeNameOf(type);
  if (!symbol) return null;
  const { packagePath: path, name } = symbol;
  const framework = frameworkAt(path);
  if (framework) return Object.hasOwn(framework.types, name) ? { framework, path, name, through } : null;
  const shape = isExternal(symbol) || through.length > MAX_EMBEDDING ? null : underlying(withoutPointer(type));
  const embedded = shape?.kind === "struct" ? shape.fields.filter((field) => field.embedded) : [];
  const inner = shape?.kind === "interface" ? shape.embedded().filter((each) => typeNameOf(each) !== symbol) : [];
  return (
    embedded.flatMap((field) => routerType(field.type(), [...through, field]) ?? [])[0] ??
    inner.flatMap((each) => (frameworkAt(typeNameOf(each)?.packagePath) && routerType(each, through)) || [])[0] ??
    null
  );
}

/** Whether a type is an interface of the project's own that a router would fit, as generated servers take. */
export function standsForRouter(type: Type): boolean {
  const symbol = typeNameOf(type);
  const shape = symbol && !isExternal(symbol) ? underlying(type) : null;
  return (
    shape?.kind === "interface" &&
    shape.methods.some(({ func }) => OPERATION_NAMES.has(func.name) && takesHandler(func))
  );
}

export class Recognizer {
  private readonly calls = new Map<Call, RouterCall | null>();
  private readonly indirect = new Map<Call, RouterCall>();

  constructor(private readonly program: Program) {}

  /** For a call of a method value, it is one of the things that the call may be. */
  callAt(site: CallSite): RouterCall | null {
    const known = this.indirect.get(site.call);
    if (known) return known;
    const name = calledName(site.call);
    if (!OPERATION_NAMES.has(name) && !GENERATORS.some((each) => each.name.test(name))) return null;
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
    return expr.kind === "Selector" && OPERATION_NAMES.has(expr.name.name) ? this.recognize(asIfCalled(place)) : null;
  }

  /** Notes that a call may run a method value. */
  learn(call: Call, known: RouterCall): void {
    this.indirect.set(call, known);
  }

  isIndirect(call: Call): boolean {
    return this.indirect.has(call);
  }

  /** `behindInterface` also looks at what an interface holds. */
  typeOf(value: Value, behindInterface = false): RouterType | null {
    const known = this.evident(value);
    const type = typeOfValue(value);
    if (known || !(behindInterface || (type.kind === "unknown" && frameworkAt(type.missing)))) return known;
    const stop = (each: Value): boolean => this.evident(each) !== null;
    const origin = new Flow(this.program, "moderate")
      .origins(value, { stop })
      .origins.find(({ end }) => end === "stopped");
    return origin ? this.evident(origin) : null;
  }

  /** The `engine` of `engine.RouterGroup`. */
  holderOf(value: Value): Value | null {
    const { expr } = value;
    if (expr.kind !== "Selector" || !FRAMEWORKS.some(({ groups }) => groups?.includes(expr.name.name))) return null;
    const holder = beside(value, expr.x, []);
    const type = this.typeOf(holder);
    return type?.framework.groups?.includes(expr.name.name) && type.name !== expr.name.name ? holder : null;
  }

  private evident(value: Value): RouterType | null {
    const { checker, expr } = value;
    const type = typeOfValue(value);
    if (type.kind !== "unknown") return routerType(type);
    const holder = this.holderOf(value);
    const held = holder && this.typeOf(holder);
    if (held) return { ...held, through: [] };
    const symbol = checker.meaning(expr);
    if (symbol?.kind === "foreign" && symbol.asType.id === "net/http.DefaultServeMux") {
      const framework = frameworkAt("net/http");
      return framework && { framework, path: "net/http", name: "ServeMux", through: [] };
    }
    const made = expr.kind === "Call" ? this.callAt({ checker, call: expr }) : null;
    if (!made || (!made.receiver && !made.operation.gives)) return null;
    return { ...made.on, name: made.operation.gives ?? made.on.name, through: [] };
  }

  /** A method expression, as in `(*gin.Engine).GET(r, "/x", h)`. */
  private unbound({ checker, call }: CallSite): RouterCall | null {
    const fun = unparen(call.fun);
    if (fun.kind !== "Selector") return null;
    const owner = unparen(fun.x);
    const bare = owner.kind === "Unary" && owner.op === "*" ? owner.x : owner;
    const isNamed = bare.kind === "Ident" || bare.kind === "Selector";
    const kind = isNamed ? checker.meaning(bare)?.kind : null;
    const on = kind === "type" || kind === "foreign" ? routerType(checker.typeFrom(owner)) : null;
    const { name } = fun.name;
    const operation = on?.framework.types[on.name]?.[name];
    if (!on || !operation) return null;
    return { operation: { ...operation, args: ["_", ...operation.args] }, name, on, receiver: call.args[0] ?? null };
  }

  private recognize({ checker, call }: CallSite): RouterCall | null {
    const name = calledName(call);
    const callee = checker.callee(call);
    const func = "func" in callee ? callee.func : null;
    const generator = func && !func.receiver ? GENERATORS.find((each) => IS_GENERATED_BY[each.by](func)) : undefined;
    const router = generator && call.args[generator.router];
    if (router) {
      const on = this.typeOf(valueAt({ checker, expr: router }));
      return on?.framework.generated === generator
        ? { operation: generator.operation, name, on, receiver: router }
        : null;
    }
    if (func && !func.receiver) {
      const framework = frameworkAt(func.packagePath);
      const operation = framework?.functions[name];
      const on = framework && { framework, path: func.packagePath, name: "", through: [] };
      return on && operation ? { operation, name, on, receiver: null } : null;
    }
    const receiver = "func" in callee ? callee.receiver : callee.kind === "unresolved" && callee.method?.receiver;
    const unbound = this.unbound({ checker, call });
    if (unbound) return unbound;
    const isOwn = func !== null && !frameworkAt(func.packagePath);
    if (!receiver || (isOwn && (func.role !== "abstract" || !takesHandler(func)))) return null;
    const on = this.typeOf(valueAt({ checker, expr: receiver }), isOwn);
    const operation = on?.framework.types[on.name]?.[name];
    return on && operation ? { operation, name, on, receiver } : null;
  }
}
