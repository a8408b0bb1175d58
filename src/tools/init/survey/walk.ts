// Chooses the functions of a walk: a small tree of calls from a start. Its first branch follows what each function does last,
// which is mostly what the function is for. Others follow the most work, and one leads to where the work leaves the process.
import { readCode } from "../../../analysis/slice/code.ts";
import { programsWith } from "../../../engine/references/used.ts";
import type { Package } from "../../../program/package.ts";
import type { Func } from "../../../resolve/symbols.ts";
import { FlowWeights } from "./flow-weights.ts";
import type { Use } from "./graph.ts";
import { ranked, sum } from "./ranking.ts";
import type { Reached } from "./reach.ts";
import type { Survey } from "./survey.ts";

export interface Step {
  func: Func;
  /** The call that leads here. Null for the first step. */
  use: Use | null;
  /** In the order of the code. */
  next: Step[];
  /** The function's calls that are worth showing, the weightiest first. */
  uses: Use[];
}

export interface WalkWishes {
  /** About how many functions. One that only hands on counts half. */
  size: number;
  /** Functions whose code another note shows. The walk stops at their calls. */
  shown: ReadonlySet<Func>;
  /** The `main` package in whose process the walk begins, if it is known. */
  program: Package | null;
  /** A function to lead to, before all else. */
  goal?: Func;
  /** Functions whose calls and mentions are shown before all others. The goal shows no others. */
  featured?: ReadonlySet<Func | null>;
}

/** More ends would make the walk's diagram too wide to read. */
const MOST_ENDS = 4;
/** The parts of the whole flow below which a call opens no branch, and below which a branch ends. */
const LEAST = { branch: 0.04, step: 0.012 };
/** The part of its heaviest sibling that a function's last call must weigh, to be taken for the function's purpose. */
const LAST_CALL = 0.08;
/** The part of all starts that lead to a preamble. */
const PREAMBLE = 0.1;
/** The part of a function's weightiest call below which another call is not shown. */
const LEAST_CALL = 0.08;
/** How many calls may lie between a last call and its effect. */
const LAST_EFFECT = 6;
const THIN_LINES = 14;

/** False where the way to a function passes a call that stands under several conditions, or handles an error. */
function isUsual(reached: Reached): boolean {
  for (let { by } = reached; by; by = by.caller.by) if (by.use.likelihood < 0.5) return false;
  return true;
}

class Chooser {
  readonly chosen: Set<Func>;

  constructor(
    private readonly survey: Survey,
    readonly weights: FlowWeights,
    start: Func,
    private readonly wishes: WalkWishes,
  ) {
    this.chosen = new Set([start]);
  }

  private costOf(funcs: Iterable<Func>): number {
    return sum(funcs, (func) => (this.survey.graph.bodyOf(func).lines <= THIN_LINES ? 0.5 : 1));
  }

  get room(): number {
    return this.wishes.size - this.costOf(this.chosen);
  }

  private continues(func: Func): boolean {
    return this.weights.after(func).some((each) => this.chosen.has(each.func));
  }

  /** Of the implementations behind one call, a walk shows one. */
  private isOpen({ func, by }: Reached): boolean {
    const siblings = by ? this.weights.after(by.caller.func) : [];
    if (siblings.some((each) => this.chosen.has(each.func) && each.by?.use.named === by?.use.named)) return false;
    const isFull = [...this.chosen].filter((each) => !this.continues(each)).length >= MOST_ENDS;
    if (isFull && by && this.chosen.has(by.caller.func) && this.continues(by.caller.func)) return false;
    if (this.chosen.has(func) || this.wishes.shown.has(func) || this.isPreamble(func, by?.caller)) return false;
    return (by?.use.kind !== "interface" || this.isLinked(func, by.caller)) && readCode(func) !== null;
  }

  /** What most entries call directly, such as opening the database, is named in a flow's first slice and not walked into. */
  private isPreamble(func: Func, caller: Reached | undefined): boolean {
    const { spread, starts, scope, graph } = this.survey;
    if (scope.api.length > 0 || caller?.by !== null) return false;
    const { lines, uses } = graph.bodyOf(func);
    const wrapped = lines <= THIN_LINES && uses.length === 1 ? (uses[0]?.targets ?? []) : [];
    return [func, ...wrapped].some((each) => spread.of(each) > Math.max(3, starts.length * PREAMBLE));
  }

  /** An implementation that only another program links cannot run in this one. Past a gRPC call, any program may run. */
  private isLinked({ declaration }: Func, caller: Reached): boolean {
    const { program } = this.wishes;
    for (let each: Reached | undefined = caller; each; each = each.by?.caller)
      if (each.by?.use.kind === "grpc") return true;
    return !program || !declaration || programsWith(declaration.package).includes(program);
  }

  /** Heaviest first. */
  private options(funcs: Iterable<Func>, least: number): Reached[] {
    const { weights } = this;
    const heavy = [...funcs].flatMap((func) => weights.after(func));
    return ranked(heavy, (each) => weights.below(each.func) - weights.whole * least).filter((each) =>
      this.isOpen(each),
    );
  }

  private lastAfter(func: Func): Reached | undefined {
    const options = this.options([func], 0);
    const least = options[0] ? this.weights.below(options[0].func) * LAST_CALL : 0;
    const plain = options.filter((each) => this.weights.below(each.func) >= least && each.by?.use.likelihood === 1);
    const acting = plain.filter(({ by }) => by && this.survey.graph.touchWithin(by.use, LAST_EFFECT) > 0);
    const last = ranked(acting[0] ? acting : plain, ({ by }) => by?.use.expr.end ?? 0)[0] ?? options[0];
    return last && this.weights.below(last.func) * 3 > this.weights.whole * LEAST.step ? last : undefined;
  }

  private follow(first: Reached | undefined, room: number, nextAfter: (func: Func) => Reached | undefined): void {
    const end = this.room - room;
    for (let next = first; next && this.room > end; next = nextAfter(next.func)) this.chosen.add(next.func);
  }

  addPurpose(start: Func, room: number): void {
    this.follow(this.lastAfter(start), room, (func) => this.lastAfter(func));
  }

  addHeaviest(room: number): void {
    this.follow(this.options(this.chosen, LEAST.branch)[0], room, (func) => this.options([func], LEAST.step)[0]);
  }

  /** The functions that are still to be chosen on the way to one. Null if the way is closed. */
  wayTo(goal: Reached | undefined): Func[] | null {
    const way: Func[] = [];
    for (let each = goal; each && !this.chosen.has(each.func); each = each.by?.caller) {
      if (!this.isOpen(each)) return null;
      way.push(each.func);
    }
    return way;
  }

  addEffect(room: number): void {
    const { weights } = this;
    const ends = ranked(weights.reach.values(), (each) => (isUsual(each) ? weights.effectIn(each) : 0)).slice(0, 12);
    const [best] = ranked(ends, (each) => {
      const way = this.wayTo(each);
      return way && this.costOf(way) <= room ? weights.effectIn(each) / (1 + this.costOf(way) / 6) : 0;
    });
    for (const func of this.wayTo(best) ?? []) this.chosen.add(func);
  }
}

/** A walk does not end in a getter, or in a wrapper of code that it does not show. */
function teaches({ graph }: Survey, { func, next, uses }: Step): boolean {
  return (
    next.length > 0 || uses.some(({ touch }) => touch) || (graph.bodyOf(func).lines > THIN_LINES && uses.length > 1)
  );
}

export function walkFrom(survey: Survey, start: Func, wishes: WalkWishes): Step {
  const weights = new FlowWeights(survey, start);
  const chooser = new Chooser(survey, weights, start, wishes);
  const { size, goal, featured } = wishes;
  const way = goal && weights.reach.has(goal) ? chooser.wayTo(weights.reach.get(goal)) : null;
  for (const func of way ?? []) chooser.chosen.add(func);
  if (!way) chooser.addPurpose(start, Math.min(chooser.room, size * 0.4));
  chooser.addHeaviest(chooser.room * 0.5);
  chooser.addEffect(chooser.room);
  for (let count = 0; count < MOST_ENDS; count++) chooser.addHeaviest(Math.min(chooser.room, size / 4));
  const stepOf = (func: Func, use: Use | null): Step => {
    const uses = ranked(survey.graph.bodyOf(func).uses, (each) => weights.ofUse(func, each));
    const least = uses[0] ? Math.min(weights.ofUse(func, uses[0]) * LEAST_CALL, weights.whole * LEAST.step) : 0;
    const next = weights.after(func).filter((each) => chooser.chosen.has(each.func));
    const all = survey.graph.bodyOf(func).uses;
    const first = all.filter(({ named }) => featured?.has(named));
    // What a function does last is often short, and still its point, as with saving the result.
    const last = all.findLast((each) => each.likelihood === 1 && survey.graph.touchWithin(each, LAST_EFFECT) > 0);
    const weighty = [...(last ? [last] : []), ...uses.filter((each) => weights.ofUse(func, each) >= least)];
    const isCatalogue = func === goal && func !== start && first.length > 0;
    const steps = isCatalogue ? [] : next.map((each) => stepOf(each.func, each.by?.use ?? null));
    return {
      func,
      use,
      next: steps.filter((step) => step.func === goal || teaches(survey, step)),
      uses: [...first, ...(isCatalogue ? [] : new Set(weighty))],
    };
  };
  return stepOf(start, null);
}
