// Follows a value forwards, to all the expressions that may hold it. This finds the callers of a function value and the
// aliases of a container. The search ignores call contexts, so a backward search confirms results that must be exact.
import { type Checker, checkerOf } from "../../resolve/checker.ts";
import { fieldValues, shapeOf } from "../../resolve/composites.ts";
import { isExternal, type Var } from "../../resolve/symbols.ts";
import type { Composite, Expr, Range } from "../../syntax/tree.ts";
import type { CallSite, Place } from "../references/sites.ts";
import type { Flow } from "./flow.ts";
import { pass, promote, receive, returnFrom } from "./forward-calls.ts";
import { numberOf, valueAt } from "./value.ts";
import { stepVariable } from "./variable-step.ts";
import { accessesIn, holdsFunctions, rangeAccess } from "./writes.ts";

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
  /** Where it is ranged over, as an iterator. */
  loops: Place<Range>[];
  /** Whether the value also goes where it cannot be followed, such as into external code. */
  escapes: boolean;
}

/**
 * Where the values of `starts` may go. With a `floor` of 1, the starts are containers nested `depth` deep, and only
 * containers are followed, not the plain elements that are read from them.
 */
export function destinations(
  flow: Flow,
  starts: readonly Place[],
  floor: 0 | 1 = 0,
  depth: number = floor,
): Destinations {
  return new ForwardSearch(flow, floor, false).run(starts, depth);
}

/** The variables that may hold a pointer. */
export function pointerHolders(flow: Flow, pointer: Place): { variables: Var[]; escapes: boolean } {
  return new ForwardSearch(flow, 0, true).run([pointer], 0);
}

const MAX_CONTAINER_DEPTH = 4;

export class ForwardSearch implements Destinations {
  readonly places: Holder[] = [];
  readonly calls: CallSite[] = [];
  readonly loops: Place<Range>[] = [];
  readonly variables: Var[] = [];
  escapes = false;
  private readonly seen = new Set<string>();

  constructor(
    readonly flow: Flow,
    private readonly floor: number,
    readonly isPointer: boolean,
  ) {}

  run(starts: readonly Place[], depth: number): this {
    for (const { checker, expr } of starts) this.reach({ checker, expr, depth, result: 0 });
    for (const place of this.places) {
      if (!this.flow.spend(1)) {
        this.escapes = true;
        break;
      }
      this.follow(place);
    }
    return this;
  }

  reach(holder: Holder): void {
    const { expr, depth, result } = holder;
    if (depth >= this.floor && depth <= MAX_CONTAINER_DEPTH && this.isNew(`${numberOf(expr)} ${depth} ${result}`))
      this.places.push(holder);
  }

  private follow(holder: Holder): void {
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
        if (!this.isPointer || parent.op !== "*") up(parent, parent.op === "<-" ? -1 : 0);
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
        if (parent.value === expr) this.store({ checker, expr: parent.channel }, depth + 1, true);
        break;
      case "Range":
        if (parent.x !== expr) break;
        if (depth === 0) {
          this.escapes = true;
          this.loops.push({ checker, expr: parent });
        }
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
        if (parent.x === expr) receive(this, holder, parent);
        break;
      case "Return":
        returnFrom(this, holder, parent.results.indexOf(expr) + result);
        break;
      case "Call":
        if (parent.fun !== expr) pass(this, holder, parent);
        else if (depth === 0) this.calls.push({ checker, call: parent });
    }
  }

  private isNew(key: string): boolean {
    return this.seen.size < this.seen.add(key).size;
  }

  /**
   * Records that the value is assigned to an expression, or with `within`, to what the expression holds or points to.
   */
  store({ checker, expr }: Place, depth: number, within = false): void {
    if (expr.kind === "Index" || expr.kind === "Paren" || expr.kind === "Unary" || expr.kind === "Slice") {
      this.store({ checker, expr: expr.x }, expr.kind === "Index" ? depth + 1 : depth, within || expr.kind !== "Paren");
      return;
    }
    const symbol = checker.meaning(expr);
    if (symbol?.kind === "var") this.hold(symbol, depth, checker);
    else if (expr.kind !== "Ident") this.escapes = true;
    if (within && this.floor === 0 && !this.isPointer)
      this.holdEarlierNames({ checker, expr }, symbol?.kind === "var" ? symbol : null, depth);
  }

  /** A container or a pointer is shared with the variables that it came from, back to a field or package variable. */
  private holdEarlierNames(place: Place, variable: Var | null, depth: number): void {
    const names = new Set<Var>();
    const isLast = ({ role }: Var): boolean => role === "field" || role === "package";
    const stop = ({ checker, expr }: Place): boolean => {
      const symbol = checker.meaning(expr);
      if (symbol?.kind === "var") names.add(symbol);
      return symbol?.kind === "var" && isLast(symbol);
    };
    if (variable && isLast(variable)) return;
    const start = valueAt(place);
    for (const source of variable ? stepVariable(this.flow, start, variable, false, true).sources : [start])
      this.flow.origins(source, { stop });
    for (const name of names) this.hold(name, depth);
  }

  /**
   * Follows the value to the reads of a variable. An external field that holds no functions is followed only in `near`,
   * the declaration that sets it.
   */
  hold(variable: Var | null, depth: number, near?: Checker): void {
    if (!variable || isExternal(variable)) this.escapes = true;
    if (!variable?.declaration || (isExternal(variable) && !holdsFunctions(variable))) {
      for (const read of variable && near ? accessesIn(near.declaration, variable).reads : [])
        this.reach({ ...read, depth, result: 0 });
      return;
    }
    if (depth < this.floor || !this.isNew(`${numberOf(variable.origin ?? variable)} ${depth}`)) return;
    this.variables.push(variable);
    if (variable.embedded) promote(this, variable, depth);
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
      returnFrom(this, { checker, expr: local.ident, depth, result: 0 }, local.definition.index);
    }
  }

  private fill({ checker, expr, depth }: Holder, literal: Composite): void {
    const { kind } = shapeOf(checker, literal);
    if (kind !== "struct" && kind !== "unknown") this.reach({ checker, expr: literal, depth: depth + 1, result: 0 });
    else this.hold(fieldValues(checker, literal).find(({ value }) => value === expr)?.field ?? null, depth, checker);
  }
}
