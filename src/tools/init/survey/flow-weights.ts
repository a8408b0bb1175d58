// Weighs the functions of one flow, as a tree in which each hangs below the caller that leads to it most directly.
import type { Func } from "../../../resolve/symbols.ts";
import type { CallGraph, Use } from "./graph.ts";
import { largest, sum, Tally } from "./ranking.ts";
import type { Reach, Reached } from "./reach.ts";
import type { Survey } from "./survey.ts";

/** A function of this many lines is a mere wrapper of what it calls. */
const WRAPPER_LINES = 8;
/** The weight of calling a function that a field holds, which the survey cannot follow. */
const HELD_FUNCTION = 6;

/** What a call does outside the process. An interface or a wrapper in front of code that does so stands for that code. */
function effectOf(graph: CallGraph, use: Use): number {
  const isWrapper = use.targets.some((func) => graph.bodyOf(func).lines <= WRAPPER_LINES);
  return graph.touchWithin(use, use.kind === "interface" ? 2 : isWrapper ? 1 : 0);
}

export class FlowWeights {
  readonly reach: Reach;
  readonly whole: number;
  private readonly subtrees = new Tally<Func>();
  private readonly callees = new Map<Func, Reached[]>();

  constructor(
    private readonly survey: Survey,
    start: Func,
  ) {
    this.reach = survey.reach(start);
    this.whole = survey.weightFrom(start);
    for (const each of [...this.reach.values()].reverse()) {
      const { func, share, by } = each;
      this.subtrees.add(func, share * survey.weightOf(func) + (share > 0.3 ? this.effectIn(each) : 0));
      if (!by) continue;
      this.subtrees.add(by.caller.func, this.below(func));
      this.callees.set(by.caller.func, [each, ...this.after(by.caller.func)]);
    }
  }

  /** The weight of a function with all that hangs below it. */
  below(func: Func): number {
    return this.subtrees.of(func);
  }

  /** What hangs directly below a function, in the order of its code. */
  after(func: Func): Reached[] {
    return (this.callees.get(func) ?? []).toSorted((a, b) => (a.by?.use.expr.end ?? 0) - (b.by?.use.expr.end ?? 0));
  }

  /** How much this flow is about the effects of a function's own calls. Reading a file is no effect. */
  effectIn({ func, share }: Reached): number {
    const { graph, spread } = this.survey;
    const effects = graph
      .bodyOf(func)
      .uses.map((use) => (use.touch?.kind === "reads" ? 0 : effectOf(graph, use) * use.likelihood));
    return (share * largest(effects)) / Math.max(1, spread.of(func)) ** 0.4;
  }

  /** How much one of a function's calls is worth showing. */
  ofUse(func: Func, use: Use): number {
    const { survey, reach } = this;
    const share = (reach.get(func)?.share ?? 0) * use.likelihood;
    const led = sum(use.targets, (target) =>
      reach.get(target)?.by?.caller.func === func
        ? this.below(target)
        : (share * survey.weightOf(target)) / use.targets.length,
    );
    const held = use.kind === "value" && use.expr.kind === "Selector" ? HELD_FUNCTION : 0;
    return led + share * (held + effectOf(survey.graph, use));
  }
}

/** Where a handler's work begins. A literal that only hands on to one function is passed over. */
export function workOf(survey: Survey, handler: Func): Func {
  const weights = handler.literal && new FlowWeights(survey, handler);
  const isAll = ({ func, by }: Reached): boolean =>
    !!weights && by?.use.kind === "static" && weights.below(func) > 0.85 * weights.whole;
  return weights?.after(handler).find(isAll)?.func ?? handler;
}
