// Follows a value forwards, to all the expressions that may hold it. This is how the callers of a function
// value and the other names of a container are found. It tells no runs apart, so a backward search
// confirms what must be exact.
import { namedFunc } from "../../resolve/callee.ts";
import { type Checker, checkerOf } from "../../resolve/checker.ts";
import { fieldValues, shapeOf } from "../../resolve/composites.ts";
import { receiverOf } from "../../resolve/functions.ts";
import { isExternal, type Var } from "../../resolve/symbols.ts";
import type { Call, Composite, Expr, Selector } from "../../syntax/tree.ts";
import { interfaceOf } from "../calls/mentions.ts";
import { type CallSite, callOf, funcAround, type Place } from "../calls/sites.ts";
import { argumentsOf, parameterOf, RECEIVER } from "./arguments.ts";
import type { Flow } from "./flow.ts";
import { implementations } from "./targets.ts";
import { numberOf } from "./value.ts";
import { rangeAccess } from "./writes.ts";

export interface Holder extends Place {
  /** How many containers deep the value lies in the expression. */
  depth: number;
  /** Which of a call's results. */
  result: number;
}

export interface Destinations {
  places: Holder[];
  /** Where the value is called. */
  calls: CallSite[];
  /** Whether it also goes where it cannot be followed, as into external code. */
  escapes: boolean;
}

/** With a `floor` of 1, the starts are containers, and what is taken out of them is not followed. */
export function destinations(flow: Flow, starts: readonly Place[], floor: 0 | 1 = 0): Destinations {
  const search = new Search(flow, floor);
  for (const { checker, expr } of starts) search.reach({ checker, expr, depth: floor, result: 0 });
  for (const place of search.places) {
    if (!flow.spend(1)) return { places: search.places, calls: search.calls, escapes: true };
    search.follow(place);
  }
  return search;
}

const MAX_CONTAINER_DEPTH = 4;

class Search implements Destinations {
  readonly places: Holder[] = [];
  readonly calls: CallSite[] = [];
  escapes = false;
  private readonly seen = new Set<string>();

  constructor(
    private readonly flow: Flow,
    private readonly floor: number,
  ) {}

  reach(holder: Holder): void {
    const { expr, depth, result } = holder;
    if (depth >= this.floor && depth <= MAX_CONTAINER_DEPTH && this.isNew(`${numberOf(expr)} ${depth} ${result}`))
      this.places.push(holder);
  }

  follow(holder: Holder): void {
    const { checker, expr, depth, result } = holder;
    const parent = checker.parentOf(expr);
    const up = (to: Expr, change = 0): void => this.reach({ checker, expr: to, depth: depth + change, result: 0 });
    const paired = (left: readonly Expr[], right: readonly Expr[]): void => {
      const position = right.indexOf(expr);
      if (position >= 0) this.store({ checker, expr: left[position + result] ?? expr }, depth);
    };
    switch (parent?.kind) {
      case "Paren":
      case "Assert":
      case "Slice":
        if (parent.x === expr) up(parent);
        break;
      case "Unary":
        up(parent, parent.op === "<-" ? -1 : 0);
        break;
      case "Index":
        if (parent.x === expr) up(parent, depth > 0 ? -1 : 0);
        break;
      case "Assign":
        paired(parent.left, parent.right);
        break;
      case "ValueSpec":
        paired(parent.names, parent.values);
        break;
      case "TypeSwitch":
        if (parent.name) paired([parent.name], [parent.x]);
        break;
      case "Send":
        if (parent.value === expr) this.store({ checker, expr: parent.channel }, depth + 1);
        break;
      case "Range":
        if (parent.x !== expr) break;
        if (depth === 0) this.escapes = true;
        for (const [position, target] of parent.left.entries()) {
          if (depth > 0 && rangeAccess(checker, parent, position) === "element")
            this.store({ checker, expr: target }, depth - 1);
        }
        break;
      case "KeyValue":
      case "Composite": {
        const literal = parent.kind === "Composite" ? parent : parent.value === expr ? checker.parentOf(parent) : null;
        if (literal?.kind === "Composite") this.fill(holder, literal);
        break;
      }
      case "Selector":
        if (depth === 0 && parent.x === expr) this.receive(checker, parent);
        break;
      case "Return":
        this.returnFrom(holder, parent.results.indexOf(expr) + result);
        break;
      case "Call":
        if (parent.fun !== expr) this.pass(holder, parent);
        else if (depth === 0) this.calls.push({ checker, call: parent });
    }
  }

  private isNew(key: string): boolean {
    return this.seen.size < this.seen.add(key).size;
  }

  private store({ checker, expr }: Place, depth: number): void {
    if (expr.kind === "Index" || expr.kind === "Paren" || expr.kind === "Unary") {
      this.store({ checker, expr: expr.x }, expr.kind === "Index" ? depth + 1 : depth);
      return;
    }
    const symbol = checker.meaning(expr);
    if (symbol?.kind === "var") this.hold(symbol, depth);
    else if (expr.kind !== "Ident") this.escapes = true;
  }

  private hold(variable: Var | null, depth: number): void {
    if (!variable?.declaration || isExternal(variable)) {
      this.escapes = true;
      return;
    }
    if (depth < this.floor || !this.isNew(`${numberOf(variable.origin ?? variable)} ${depth}`)) return;
    const reads = this.flow.readsOf(variable);
    if (!reads) this.escapes = true;
    const fillings = this.floor > 0 ? (this.flow.writesTo(variable) ?? []).filter(({ into }) => into.length > 0) : [];
    for (const { checker, expr } of [
      ...(reads ?? []),
      ...fillings.map(({ checker, target }) => ({ checker, expr: target })),
    ]) {
      this.reach({ checker, expr, depth, result: 0 });
    }
    const checker = checkerOf(variable.declaration);
    const local = variable.role === "result" ? checker.locals.declaredBy(variable.at) : undefined;
    if (local?.definition.kind === "result") {
      this.returnFrom({ checker, expr: local.ident, depth, result: 0 }, local.definition.index);
    }
  }

  private fill({ checker, expr, depth }: Holder, literal: Composite): void {
    const { kind } = shapeOf(checker, literal);
    if (kind !== "struct" && kind !== "unknown") this.reach({ checker, expr: literal, depth: depth + 1, result: 0 });
    else this.hold(fieldValues(checker, literal).find(({ value }) => value === expr)?.field ?? null, depth);
  }

  /** A function type may have methods, which call their receiver. */
  private receive(checker: Checker, method: Selector): void {
    const named = callOf({ checker, expr: method }) && namedFunc(checker, method);
    if (!named) return;
    const wanted = interfaceOf(named);
    for (const func of wanted ? implementations(this.flow.program, wanted, named.func) : [named.func]) {
      if (!isExternal(func) && receiverOf(func)?.underlying().kind === "signature")
        this.hold(parameterOf({ func }, RECEIVER), 0);
    }
  }

  private returnFrom(holder: Holder, result: number): void {
    const { calls, open } = this.flow.callersOf(funcAround(holder));
    if (open || calls.length === 0) this.escapes = true;
    for (const { site } of calls) this.reach({ checker: site.checker, expr: site.call, depth: holder.depth, result });
  }

  private pass({ checker, expr, depth, result }: Holder, call: Call): void {
    const callee = checker.callee(call);
    if (callee.kind === "conversion" || callee.kind === "builtin") {
      const added = callee.kind === "builtin" && call.args[0] !== expr && !call.spread ? 1 : 0;
      if (callee.kind === "conversion" || callee.name === "append")
        this.reach({ checker, expr: call, depth: depth + added, result: 0 });
      return;
    }
    const { targets } = this.flow.targetsOf({ checker, call }, null);
    if (targets.length === 0) this.escapes = true;
    for (const target of targets) {
      const { declaration } = target.func;
      if (!declaration || isExternal(target.func) || !this.flow.affords([declaration])) {
        this.escapes = true;
        continue;
      }
      const argument = argumentsOf({ checker, call }, target).find(
        (each) => each.expr === expr && each.result === result,
      );
      const parameter = argument && parameterOf(target, argument.index);
      if (parameter) this.hold(parameter, depth + (argument.gathered ? 1 : 0));
    }
  }
}
