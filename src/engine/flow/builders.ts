// Steps back from a field of a builder, as in `On(e).Path("/a").To(h)`: only what is done to this very struct counts,
// in the order in which it is done. That needs a struct that is only passed to calls and returned from them, with one
// variable at a time for it in each function. `field-step.ts` treats any other struct by the field's name alone.
import { enclosingFunc } from "../../resolve/functions.ts";
import { originOf, type Var } from "../../resolve/symbols.ts";
import { isType } from "../../resolve/type-expressions.ts";
import { NIL } from "../../resolve/universe.ts";
import { funcAround } from "../references/sites.ts";
import type { Flow } from "./flow.ts";
import { reaching } from "./reaching.ts";
import { isCopy, isDelayed, Setters } from "./setters.ts";
import { beside, ending, frameOf, from, keyOf, type Step, type Value } from "./value.ts";
import { joined, passed } from "./variable-step.ts";
import { takesAddress } from "./writes.ts";

/** An expression that holds the struct, on the way back from the read. */
interface Holder {
  value: Value;
  /** False once the field is sure to be set later. The way is then followed only to see that nothing else holds it. */
  counts: boolean;
  /** How many finished calls deep it lies. */
  depth: number;
  /** Whether the struct waits in a variable, where code that has another pointer to it has time to change it. */
  isKept: boolean;
  /** Whether the read may come after the calls around it have returned. */
  isLate: boolean;
}

class Builder {
  private readonly setters: Setters;
  private readonly steps: Step[] = [];

  constructor(
    private readonly flow: Flow,
    private readonly field: Var,
    private readonly wanted: Value,
  ) {
    this.setters = new Setters(flow, field, wanted);
  }

  step(base: Value): Step | null {
    const pending: Holder[] = [{ value: base, counts: true, depth: 0, isKept: false, isLate: false }];
    const seen = new Set<string>();
    for (const holder of pending) {
      const { value, counts, isKept, isLate } = holder;
      if (seen.size === seen.add([keyOf(value), counts, isKept, isLate].join()).size) continue;
      // No other pointer leads to a copy.
      const isDone = !counts && value.expr.kind === "Unary" && value.expr.op === "*";
      const earlier = isDone ? [] : value.path.length === 0 ? this.back(holder) : null;
      if (!earlier && (counts || isKept || isLate)) return null;
      pending.push(...(earlier ?? []));
    }
    return this.steps.length > 0 ? joined(this.steps) : null;
  }

  /** Null where the struct is lost from sight. */
  private back(holder: Holder): Holder[] | null {
    const { value, counts, depth } = holder;
    const { checker, expr } = value;
    if (expr.kind === "Paren" || expr.kind === "Assert" || (expr.kind === "Unary" && expr.op !== "<-"))
      return [{ ...holder, value: beside(value, expr.x) }];
    const callee = expr.kind === "Call" ? checker.callee(expr) : null;
    const isNew = expr.kind === "Call" && callee?.kind === "builtin" && expr.args.every((arg) => isType(checker, arg));
    if (expr.kind === "Composite" || isNew) {
      if (counts)
        this.addInitial(isNew ? from() : this.flow.step({ ...value, path: [this.field, ...this.wanted.path] }));
      return [];
    }
    if (callee) {
      const { sources, end } = this.flow.attempt(() => this.flow.step(value));
      return end ? null : sources.map((source) => ({ ...holder, value: source, depth: depth + 1 }));
    }
    const symbol = expr.kind === "Ident" ? checker.meaning(expr) : null;
    if (symbol === NIL) return [];
    return symbol?.kind === "var" && symbol.role !== "package" ? this.backFromVariable(holder, symbol) : null;
  }

  private addInitial(step: Step): void {
    this.steps.push(step.sources.length + this.wanted.path.length > 0 || step.end ? step : ending("zero"));
  }

  private backFromVariable(holder: Holder, variable: Var): Holder[] | null {
    const { value, counts, depth } = holder;
    const { checker, expr } = value;
    const owner = enclosingFunc(checker.declaration, originOf(variable).at);
    const frame = frameOf(value.frame, owner);
    const treatment = this.setters.treatmentOf(checker, variable, frame);
    const isChanged = treatment?.changes.some(({ assigned }) => !assigned);
    if (!treatment || (holder.isLate && depth <= 0 && isChanged)) return null;
    const mayHold = this.flow.branchesIn(value);
    const reached = counts ? treatment.order.at(expr.start, mayHold) : { writes: [], initial: false };
    for (const { steps } of reached.writes) this.steps.push(...steps);
    const isKept = holder.isKept || variable.role === "local" || (depth <= 0 && !!isChanged);
    const earlier: Holder[] = [];
    const { writes, initial } = reaching(value, variable, mayHold);
    for (const write of writes.filter((each) => !takesAddress(each))) {
      const isSeen = reached.writes.some(({ assigned }) => assigned === write);
      if (write.range) return null;
      if (write.expr)
        earlier.push({
          ...holder,
          value: { ...beside(value, write.expr), result: write.result, frame },
          counts: isSeen,
          isKept,
        });
      else if (isSeen && isCopy(checker, expr)) this.addInitial(from());
    }
    if (initial && variable.role === "result") {
      if (reached.initial && isCopy(checker, expr)) this.addInitial(from());
    } else if (initial && (reached.initial || !isCopy(checker, expr))) {
      const { sources, end } = passed(this.flow, value, variable, owner, frame, true);
      const site = frame?.entry?.site;
      if (end || !site) return reached.initial || isKept || holder.isLate ? null : earlier;
      const isLate = holder.isLate || funcAround(value) !== owner || isDelayed(site);
      for (const source of sources)
        earlier.push({ value: source, counts: reached.initial, depth: depth - 1, isKept, isLate });
    }
    return earlier.filter((each) => each.counts || !isCopy(checker, expr));
  }
}

/** `wanted.path` is what to follow inside the field. Null unless all that is done to the struct can be seen. */
export function stepBuilt(flow: Flow, base: Value, field: Var, wanted: Value): Step | null {
  return flow.nested(null, () => new Builder(flow, field, wanted).step(base));
}
