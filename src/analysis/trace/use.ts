// One call in one call context: its arguments, the earlier calls in its chain, and the values that a description
// points at.
import {
  argumentsFrom,
  beside,
  concreteValues,
  elementsOf,
  type Flow,
  fieldOf,
  gapFor,
  keyOf,
  stringsOf,
  textsOf,
  typeOfValue,
  type Value,
} from "../../engine/flow/index.ts";
import { calledName, libraryCallAt } from "../../engine/references/library-call.ts";
import { assigneeOf, callsIn } from "../../engine/references/sites.ts";
import type { CallEntry, Lookup, Source } from "../../libraries/call.ts";
import { expanded } from "../../libraries/patterns.ts";
import { coreType, isInterface } from "../../resolve/instances.ts";
import type { TypeName } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import type { Call, Expr } from "../../syntax/tree.ts";
import { unparen } from "../../syntax/walk.ts";
import { describedAt, hasEntry } from "./described.ts";
import { typeInContext } from "./generics.ts";
import { structIn } from "./models.ts";

/** A text is a description's own fixed value. */
export type Given = Value | string;

const MAX_CHAIN = 60;

export class Use {
  readonly name: string;

  constructor(
    readonly flow: Flow,
    readonly value: Value,
    readonly call: Call,
    /** Null for an earlier call in a chain that no description names. */
    readonly entry: CallEntry | null = describedAt({ checker: value.checker, call })?.entry ?? null,
  ) {
    this.name = calledName(call);
  }

  get receiver(): Value | null {
    const callee = this.value.checker.callee(this.call);
    const expr = callee.kind === "unresolved" ? callee.method?.receiver : "receiver" in callee ? callee.receiver : null;
    return expr ? beside(this.value, expr, []) : null;
  }

  argument(index: number): Value | null {
    const expr = this.call.args[index];
    return expr ? beside(this.value, expr, []) : null;
  }

  values(source: Source | undefined): Given[] {
    for (const each of source === undefined ? [] : [source].flat()) {
      const found =
        typeof each === "string" ? [each] : this.lookUp(typeof each === "number" ? { argument: each } : each);
      if (found.length > 0) return found;
    }
    return [];
  }

  strings(source: Source | undefined): string[] {
    return this.values(source).flatMap((given) => stringsIn(this.flow, given));
  }

  /** The project's structs that the values hold, also behind `any`. */
  structs(source: Source | undefined): TypeName[] {
    return this.values(source).flatMap((given) => (typeof given === "string" ? [] : structsIn(this.flow, given)));
  }

  /**
   * The library calls that a value comes from, nearest first: `Where`, `Model` for `db.Model(x).Where(y)`.
   * The calls that `setters` names also count as statements of their own.
   */
  chain(start = this.receiver, setters: readonly string[] = []): Use[] {
    return this.goBack(start, [], setters).links;
  }

  private lookUp({ argument, rest, from, take = 0, field }: Lookup): Given[] {
    const { flow, call } = this;
    const own = argument === undefined ? this.receiver : this.argument(argument);
    const starts =
      rest || (call.spread && own?.expr === call.args.at(-1))
        ? argumentsFrom(flow, this.value, call, argument ?? 0)
        : [own];
    const values = starts.flatMap((start): Given[] => {
      if (!start || !from) return start ? [start] : [];
      const names = expanded(from);
      const { links, others } = this.goBack(start, names);
      const taken = links.filter(({ name }) => names.includes(name)).flatMap((link) => link.values(take));
      return taken.length > 0 ? [...taken, ...others] : [];
    });
    return (field?.split(".") ?? []).reduce(
      (found, name) =>
        found
          .flatMap((each) => (typeof each === "string" ? [] : itemsOf(flow, each)))
          .flatMap((each) => fieldOf(flow, each, name)),
      values,
    );
  }

  /** Each branch ends at a call of one of `names`. `others` are what may stand in such a call's place, and is not known. */
  private goBack(start: Value | null, names: readonly string[], setters = names): { links: Use[]; others: Value[] } {
    const links: Use[] = [];
    const others: Value[] = [];
    const seen = new Set<string>();
    const pending = start ? [start] : [];
    for (const value of pending) {
      const found: Use[] = [];
      const stop = (each: Value): boolean => {
        found.push(...this.settersOf(each, setters));
        const link = linkAt(this.flow, each);
        if (link) found.push(link);
        return link !== null;
      };
      const { origins } = this.flow.origins(value, { stop });
      if (found.some(({ name }) => names.includes(name)))
        others.push(...origins.filter(({ end }) => end === "unknown" || end === "outside"));
      for (const link of found.filter((each) => seen.size < seen.add(keyOf(each.value)).size)) {
        links.push(link);
        if (link.receiver && !names.includes(link.name) && links.length < MAX_CHAIN) pending.push(link.receiver);
      }
    }
    return { links, others };
  }

  /**
   * The statements that change a builder in place, as `session.Table("a")` does. A query of an ORM uses them up, so only
   * those after the last query count.
   */
  private settersOf(value: Value, names: readonly string[]): Use[] {
    const { checker } = value;
    const holder = names.length > 0 ? (value.expr.kind === "Call" ? assigneeOf(value) : value.expr) : null;
    const variable = holder?.kind === "Ident" || holder?.kind === "Selector" ? checker.meaning(holder) : null;
    if (variable?.kind !== "var") return [];
    const end = value.expr.kind !== "Call" || checker === this.value.checker ? value.expr.start : Infinity;
    const calls = callsIn(checker.declaration).filter(({ call }) => call.end <= end);
    if (!calls.some(({ call }) => names.includes(calledName(call)))) return [];
    const own = calls
      .filter(({ call }) => checker.meaning(rootOf(call)) === variable)
      .map(({ call }) => new Use(this.flow, beside(value, call, []), call));
    const isQuery = ({ entry }: Use): boolean => !!entry?.naming && !entry.gives && entry.condition === undefined;
    const isStatement = (node: Expr): boolean => {
      const parent = checker.parentOf(node);
      return parent?.kind === "Selector" || (parent?.kind === "Call" && parent.fun === node)
        ? isStatement(parent)
        : parent?.kind === "ExprStmt";
    };
    return own
      .slice(own.findLastIndex(isQuery) + 1)
      .filter(({ name, call }) => names.includes(name) && isStatement(call));
  }
}

/** The `x` of `x.A().B()`. */
function rootOf(expr: Expr): Expr {
  const fun = expr.kind === "Call" ? unparen(expr.fun) : null;
  return fun?.kind === "Selector" ? rootOf(fun.x) : expr;
}

/** A call whose result is not followed into its code: a library's, a described one, or one on an interface that has none. */
function linkAt(flow: Flow, value: Value): Use | null {
  const { checker, expr: call, frame } = value;
  if (call.kind !== "Call") return null;
  const isLink =
    libraryCallAt(value) ||
    hasEntry({ checker, call }) ||
    (checker.callee(call).kind === "interface" && flow.targetsOf({ checker, call }, frame).targets.length === 0);
  return isLink ? new Use(flow, value, call) : null;
}

/** The elements of a list, or else the value itself. */
function itemsOf(flow: Flow, value: Value): Value[] {
  const items = coreType(typeOfValue(value)).kind === "slice" ? elementsOf(flow, value) : [];
  return items.length > 0 ? items : [value];
}

export function stringsIn(flow: Flow, given: Given): string[] {
  if (typeof given === "string") return [given];
  if (typeOfValue(given).kind !== "pointer") return itemsOf(flow, given).flatMap((each) => stringsOf(flow, each));
  const stop = ({ expr }: Value): boolean => expr.kind === "Unary" && expr.op === "&";
  return flow.origins(given, { stop }).origins.flatMap((origin) => {
    const target = origin.expr.kind === "Unary" ? beside(origin, origin.expr.x, []) : origin;
    // Value flow allows for a write through the pointer, which a library that is given a name never makes.
    const texts = textsOf(flow, target).filter(({ text }) => text !== gapFor(target).text);
    return (texts.length > 0 ? texts : [gapFor(target)]).map(({ text }) => text);
  });
}

/** The values of concrete type that a value may be. */
export function heldIn(flow: Flow, value: Value): Value[] {
  return isInterface(typeOfValue(value)) ? (concreteValues(flow, value) ?? []) : [value];
}

export function structsIn(flow: Flow, value: Value): TypeName[] {
  if (typeNameOf(typeOfValue(value))?.id === "context.Context") return [];
  const generic = typeArgumentsOf(flow, value);
  if (generic.length > 0) return generic;
  return heldIn(flow, value).flatMap((each) => structIn(typeInContext(flow, typeOfValue(each), each.frame)) ?? []);
}

/** The `T` of `gorm.G[T]` or `pgx.RowToStructByName[T]`. */
export function typeArgumentsOf(flow: Flow, { checker, expr, frame }: Value): TypeName[] {
  const generic = unparen(expr);
  if (generic.kind !== "Index" || !/^(?:func|foreign)$/.test(checker.meaning(generic.x)?.kind ?? "")) return [];
  return generic.indices.flatMap((each) => structIn(typeInContext(flow, checker.typeFrom(each), frame)) ?? []);
}
