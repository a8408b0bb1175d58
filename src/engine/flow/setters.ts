// Says what a function, with all that it calls, does to one field of the struct in one of its variables. It gives up
// where a pointer to the struct is stored, or handed to code that is not known.
import type { Checker } from "../../resolve/checker.ts";
import { codeOf, enclosingFunc } from "../../resolve/functions.ts";
import { coreType } from "../../resolve/instances.ts";
import { isExternal, originOf, type Var } from "../../resolve/symbols.ts";
import type { Expr, Node, Range } from "../../syntax/tree.ts";
import { controlFlowOf } from "../body/control-flow.ts";
import { type Effect, type Moment, momentOf, Reaching } from "../body/reaching.ts";
import { assigneeOf, type CallSite, callOf, funcAround } from "../references/sites.ts";
import { argumentsOf, parameterOf, RECEIVER } from "./arguments.ts";
import { returnsOf } from "./call-step.ts";
import type { Flow } from "./flow.ts";
import { type Frame, numberOf, pinned, type Row, type Step, type Target, type Value, valueAt } from "./value.ts";
import { stored } from "./variable-step.ts";
import { accessesIn, takesAddress, type Write, writeAt } from "./writes.ts";

/** The variables, each in one call context, that one struct is followed through, and the uses of each. */
const MAX_HOLDERS = 80;

interface Change extends Moment {
  effect: Effect;
  /** What the field is set to. */
  steps: Step[];
  /** Set where the variable is given another struct instead. */
  assigned?: Write;
}

/** What a function does to the struct in one of its variables. */
interface Treatment {
  changes: Change[];
  order: Reaching<Change>;
  /** For each `return` that may give the struct, whether it is sure to. */
  returned: boolean[];
}

/** What a call does to the struct that it is given. */
interface Outcome {
  steps: Step[];
  isAlwaysSet: boolean;
  returns: "always" | "maybe" | "never";
}

export function isDelayed({ checker, call }: CallSite): boolean {
  const { kind } = checker.parentOf(call) ?? call;
  return kind === "Go" || kind === "Defer";
}

export function isCopy(checker: Checker, expr: Expr): boolean {
  return coreType(checker.typeOf(expr)).kind === "struct";
}

export class Setters {
  private readonly treatments = new Map<string, Treatment | null>();

  /** `wanted.path` is what to follow inside the field. */
  constructor(
    private readonly flow: Flow,
    private readonly field: Var,
    private readonly wanted: Value,
  ) {}

  /** Null if the function lets a pointer to the struct out of sight. */
  treatmentOf(checker: Checker, variable: Var, frame: Frame | null): Treatment | null {
    const key = `${numberOf(originOf(variable))} ${numberOf(frame)}`;
    const known = this.treatments.get(key);
    if (known !== undefined || this.treatments.size >= MAX_HOLDERS) return known ?? null;
    this.treatments.set(key, null);
    const { declaration } = checker;
    const { reads, writes } = accessesIn(declaration, variable);
    if (reads.length > MAX_HOLDERS || writes.some(({ indirect }) => indirect)) return null;
    const [changes, returned]: [Change[], boolean[]] = [[], []];
    if (!reads.every((read) => this.follow(valueAt(read, frame), variable, { changes, returned }))) return null;
    for (const assigned of writes.filter((write) => !takesAddress(write)))
      changes.push({ effect: "replaces", steps: [], assigned, ...momentOf(assigned.at) });
    const order = new Reaching(declaration, originOf(variable).at.start, changes, ({ effect }) => effect);
    this.treatments.set(key, { changes, order, returned });
    return { changes, order, returned };
  }

  /** Follows one use outwards, along a chain of calls. Returns false if the struct is lost from sight. */
  private follow(use: Value, variable: Var, { changes, returned }: Omit<Treatment, "order">): boolean {
    const { checker } = use;
    const isOwn = funcAround(use) === enclosingFunc(checker.declaration, originOf(variable).at);
    const frame = isOwn ? use.frame : null;
    let isSure = true;
    const add = (moment: Moment, steps: Step[], replaces: boolean): void => {
      const effect = !isOwn ? "lasts" : replaces && isSure ? "replaces" : "updates";
      if (steps.length > 0) changes.push({ effect, steps, ...moment });
    };
    for (let inner = use.expr, outer = checker.parentOf(inner); outer; outer = checker.parentOf(inner)) {
      if (outer.kind === "Paren" || outer.kind === "Unary") {
        inner = outer;
        continue;
      }
      const selection = outer.kind === "Selector" ? checker.selection(outer) : null;
      if (outer.kind === "Selector" && selection?.member.kind === "var") {
        const write = originOf(selection.member) === this.field ? writeAt({ checker, expr: outer }) : null;
        if (write && (write.into.length > 0 || write.indirect || takesAddress(write))) return false;
        if (write) add(momentOf(write.at), [stored(this.flow, write, this.wanted, frame)], true);
        return true;
      }
      const method = selection?.member.kind === "func" ? selection.member : null;
      // A promoted method gets another struct, and a method without a pointer gets a copy.
      if (selection?.through.length || (method && method.role !== "abstract" && !method.receiver?.pointer)) return true;
      if (!method && isCopy(checker, inner)) return !writeAt({ checker, expr: inner });
      if (outer.kind === "Field" || outer.kind === "ExprStmt" || outer.kind === "Binary") return true;
      if (outer.kind === "Return") {
        returned.push(isSure);
        return isOwn;
      }
      const assignee = assigneeOf({ checker, expr: inner });
      if (assignee?.kind === "Ident") return assignee.name === "_" || checker.meaning(assignee) === variable;
      const call = outer.kind === "Selector" ? callOf({ checker, expr: outer }) : outer.kind === "Call" ? outer : null;
      if (!call) return false;
      const site = { checker, call };
      const argument = method ? null : inner;
      const loop = this.optionLoop(site, frame);
      for (const row of loop?.rows ?? []) {
        const outcome = loop && this.outcomeOf(site, argument, pinned(frame, loop.range, row));
        if (!loop || outcome?.returns !== "never") return false;
        add({ where: loop.range.end, from: loop.range.end }, outcome.steps, outcome.isAlwaysSet);
      }
      if (loop) return true;
      const outcome = this.outcomeOf(site, argument, frame);
      if (!outcome || (outcome.steps.length > 0 && isDelayed(site))) return false;
      add({ where: call.open, from: call.end }, outcome.steps, outcome.isAlwaysSet && !isOptional(site));
      if (outcome.returns === "never" || isDelayed(site)) return true;
      isSure &&= outcome.returns === "always";
      inner = call;
    }
    return false;
  }

  /** For `for _, option := range options { option(x) }`, the options that one call lists, in their order. */
  private optionLoop({ checker, call }: CallSite, frame: Frame | null): { range: Range; rows: Row[] } | null {
    if (!frame || checker.callee(call).kind === "static") return null;
    let range: Node | null = call;
    while (range && range.kind !== "Range" && range.kind !== "FuncLit") range = checker.parentOf(range);
    if (range?.kind !== "Range" || range.body.body.length !== 1) return null;
    const graph = controlFlowOf(funcAround({ checker, call }));
    const list = checker.meaning(range.x);
    if (graph.blockAt(call.open) !== graph.blockAt(range.body.start) || list?.kind !== "var") return null;
    if (list.role !== "param" || accessesIn(checker.declaration, list).writes.length > 0) return null;
    const { flow } = this;
    const loop = range;
    const { rows, complete } = flow.attempt(() => flow.rows(loop, { checker, frame }));
    const holders = new Set(rows.map(({ value }) => value.checker.parentOf(value.expr)));
    const isListed = (holder: Node | null): boolean => {
      for (let entry = frame.entry; entry; entry = entry.caller?.entry ?? null)
        if (entry.site.call === holder) return true;
      return false;
    };
    return complete && holders.size <= 1 && [...holders].every(isListed) ? { range, rows } : null;
  }

  /** `argument` is null for the receiver. Null if the struct is lost from sight. */
  private outcomeOf(site: CallSite, argument: Expr | null, frame: Frame | null): Outcome | null {
    const { flow } = this;
    const isStatic = site.checker.callee(site.call).kind === "static";
    const find = () => flow.targetsOf(site, frame);
    const { targets, complete } = isStatic ? find() : flow.attempt(find);
    const outcomes: Outcome[] = [];
    for (const target of complete ? targets : []) {
      const outcome = this.outcomeIn(site, target, argument, frame);
      if (!outcome) return null;
      outcomes.push(outcome);
    }
    const returns = new Set(outcomes.map((each) => each.returns));
    return complete
      ? {
          steps: outcomes.flatMap(({ steps }) => steps),
          isAlwaysSet: outcomes.every(({ isAlwaysSet }) => isAlwaysSet),
          returns: returns.size > 1 ? "maybe" : ([...returns][0] ?? "never"),
        }
      : null;
  }

  private outcomeIn(site: CallSite, target: Target, argument: Expr | null, caller: Frame | null): Outcome | null {
    const checker = isExternal(target.func) ? null : codeOf(target.func)?.checker;
    const paired = argumentsOf(site, target).find(({ expr }) => expr === argument);
    const frame = this.flow.enter(site, target, caller);
    if (!checker || !frame || (argument && (!paired || paired.gathered))) return null;
    const parameter = parameterOf(target, paired?.index ?? RECEIVER);
    if (!parameter || coreType(parameter.type()).kind === "struct")
      return { steps: [], isAlwaysSet: false, returns: "never" };
    const treatment = this.treatmentOf(checker, parameter, frame);
    if (!treatment || treatment.changes.some(({ assigned, effect }) => assigned || effect === "lasts")) return null;
    const { writes, initial } = treatment.order.atExit(this.flow.branchesIn({ checker, frame }));
    const { returned } = treatment;
    const isAlways = returned.length === returnsOf(target.func).length && returned.every(Boolean);
    return {
      steps: writes.flatMap(({ steps }) => steps),
      isAlwaysSet: !initial,
      returns: returned.length === 0 ? "never" : isAlways ? "always" : "maybe",
    };
  }
}

/** Whether a call stands in an operand of `&&` or `||`, which control flow takes to be always run. */
function isOptional({ checker, call }: CallSite): boolean {
  let outer = checker.parentOf(call);
  while (outer && ["Paren", "Unary", "Selector", "Call"].includes(outer.kind)) outer = checker.parentOf(outer);
  return outer?.kind === "Binary";
}
