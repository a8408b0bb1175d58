// Says where the channel in an expression comes from, by value flow: a `make` in some call context, a
// `context.Context`, a timer, or the variable or field past which the channel cannot be followed. The search stops at
// the subject's own parameters.
import { beside, numberOf, type Value } from "../../engine/flow/index.ts";
import { enclosingFunc } from "../../resolve/functions.ts";
import type { Func, Var } from "../../resolve/symbols.ts";
import { NIL } from "../../resolve/universe.ts";
import { excerpt } from "../../syntax/excerpt.ts";
import type { Expr } from "../../syntax/tree.ts";
import { unparen } from "../../syntax/walk.ts";
import { hasRole, isTimer } from "./library.ts";
import type { FlowQueries } from "./queries.ts";

export type SourceKind = "made" | "context" | "timer" | "given";

export interface ChannelSource {
  kind: SourceKind;
  /** Equal for one place of the code. */
  key: string;
  /**
   * The calls that led to this place, the innermost first. A shorter list stands for every list that begins with it.
   */
  callContext: string;
  name: string;
  value: Value;
}

export function isMake({ checker, expr }: Value): boolean {
  if (expr.kind !== "Call") return false;
  const callee = checker.callee(expr);
  return callee.kind === "builtin" && callee.name === "make";
}

function callContextOf({ frame }: Value): string {
  let callContext = "";
  for (let entry = frame?.entry; entry; entry = entry.caller?.entry) callContext += `${numberOf(entry.site.call)} `;
  return callContext;
}

function textOf({ checker, expr }: Value): string {
  return excerpt(checker.declaration.source(expr));
}

/** The variable or field that an expression is first stored in. */
export function holderName({ checker, expr }: Value): string | null {
  const parent = checker.parentOf(expr);
  let target: Expr | undefined;
  if (parent?.kind === "Assign") target = parent.left[parent.right.indexOf(expr)];
  else if (parent?.kind === "ValueSpec") target = parent.names[parent.values.indexOf(expr)];
  else if (parent?.kind === "KeyValue") target = parent.key;
  while (target?.kind === "Index") target = target.x;
  return target?.kind === "Selector" ? target.name.name : target?.kind === "Ident" ? target.name : null;
}

export function madeAt(value: Value, use: Value): ChannelSource {
  const usedAs = use.expr.kind === "Selector" ? use.expr.name.name : textOf(use);
  return {
    kind: "made",
    key: `${numberOf(value.expr)}`,
    callContext: callContextOf(value),
    name: holderName(value) ?? usedAs,
    value,
  };
}

export class SourceFinder {
  /** The calls that derive a context within the conversation. */
  readonly derivedHere = new Set<Expr>();

  constructor(
    private readonly queries: FlowQueries,
    private readonly subject: Func,
  ) {}

  of(use: Value): ChannelSource[] {
    const stop = (value: Value): boolean =>
      this.isParameter(value) ||
      isTimer(value.checker, value.expr) ||
      hasRole(value.checker, value.expr, "tells of a context's end");
    const origins = this.queries
      .thorough((flow) => flow.origins(use, { stop }))
      .origins.filter(({ checker, expr }) => checker.meaning(expr) !== NIL);
    const found = origins.flatMap((origin): ChannelSource[] => {
      const { checker, expr, end } = origin;
      if (end !== "stopped") return end === "made" && isMake(origin) ? [madeAt(origin, use)] : [];
      if (this.isParameter(origin)) return [given(origin)];
      if (isTimer(checker, expr))
        return [{ ...given(origin), kind: "timer", key: `timer ${textOf(origin)}`, name: textOf(origin) }];
      const fun = expr.kind === "Call" ? unparen(expr.fun) : expr;
      return fun.kind === "Selector" ? this.contexts(beside(origin, fun.x), 0) : [];
    });
    return found.length > 0 ? found : [given(origins.find(({ end }) => end !== "zero") ?? use, use)];
  }

  /** The contexts that a function value cancels. */
  cancelledBy(fun: Value): ChannelSource[] {
    const derives = ({ checker, expr }: Value): boolean => hasRole(checker, expr, "derives a context");
    return this.nearOrigins(fun, derives).filter(derives).map(derived);
  }

  /** A context also ends when an ancestor does. Only the ancestors that are derived within the conversation count. */
  private contexts(context: Value, depth: number): ChannelSource[] {
    const isLink = ({ checker, expr }: Value): boolean =>
      hasRole(checker, expr, "derives a context") || hasRole(checker, expr, "wraps a context");
    const origins = this.nearOrigins(context, isLink);
    const links = origins.filter(isLink);
    const found = (origins.length > 1 ? links.filter(({ expr }) => this.derivedHere.has(expr)) : links).flatMap(
      (origin) => {
        const [parent] = origin.expr.kind === "Call" && depth < MAX_CONTEXT_DEPTH ? origin.expr.args : [];
        const above = parent ? this.contexts(beside(origin, parent), depth + 1) : [];
        if (hasRole(origin.checker, origin.expr, "wraps a context")) return above;
        return [derived(origin), ...above.filter(({ value }) => this.derivedHere.has(value.expr))];
      },
    );
    const source = given(origins.find((origin) => this.isParameter(origin)) ?? context);
    return found.length > 0
      ? found
      : [{ ...source, kind: "context", key: `done ${source.key}`, name: `${source.name}.Done()` }];
  }

  private nearOrigins(start: Value, isEnd: (value: Value) => boolean): Value[] {
    const stop = (value: Value): boolean => isEnd(value) || this.isParameter(value);
    return this.queries.cheap((flow) => flow.origins(start, { stop }).origins);
  }

  private isParameter({ checker, expr }: Value): boolean {
    const symbol =
      expr.kind === "Ident" && checker.declaration === this.subject.declaration ? checker.meaning(expr) : null;
    return (
      symbol?.kind === "var" &&
      symbol.role === "param" &&
      enclosingFunc(checker.declaration, symbol.at) === this.subject
    );
  }
}

const MAX_CONTEXT_DEPTH = 4;

function derived(value: Value): ChannelSource {
  return { ...madeAt(value, value), kind: "context", name: `${holderName(value) ?? "ctx"}.Done()` };
}

/** `use` tells the channel's type where `value` is only something that holds it. */
function given(value: Value, use: Value = value): ChannelSource {
  const symbol = value.checker.meaning(value.expr);
  const field = value.path.findLast((access): access is Var => typeof access === "object");
  const variable = field ?? (symbol?.kind === "var" ? symbol : null);
  const key = variable
    ? `variable ${numberOf(variable.origin ?? variable)}`
    : `${numberOf(value.checker)} ${textOf(value)}`;
  return { kind: "given", key, callContext: "", name: variable?.name ?? textOf(value), value: use };
}
