// Ranks the places where work starts by how much of the system each sets in motion. Code that many starts share, such as
// opening a database, counts for little in each, and code that an earlier flow covers counts for less in the next.
// Every figure here only chooses what to show. What a draft says comes from the calls themselves.
import { funcAround } from "../../../engine/references/sites.ts";
import type { Program } from "../../../program/program.ts";
import type { Func } from "../../../resolve/symbols.ts";
import { examplesIn } from "./examples.ts";
import { workOf } from "./flow-weights.ts";
import { CallGraph } from "./graph.ts";
import { ranked, sum, Tally } from "./ranking.ts";
import { type Reach, reachOf } from "./reach.ts";
import { type Scope, scopeOf } from "./scope.ts";
import { entriesOf, exportedStarts, type Start } from "./starts.ts";

/** A flow that weighs less than this part of the first is padding. */
const LEAST_FLOW = 0.02;
/** What is left of a function's weight once a flow has covered it. */
const COVERED = 0.05;

/** The part of a wrapping entry's weight that makes the wrapped one its core. */
const CORE = 0.5;

export interface RankedStart {
  start: Start;
  /** Its weight, as a part of the first one's. */
  part: number;
}

export class Survey {
  readonly scope: Scope;
  readonly graph: CallGraph;
  readonly entries: ReturnType<typeof entriesOf>;
  /** One for each function. */
  readonly starts: Start[];
  private readonly reaches = new Map<Func, Reach>();
  /** How many starts lead to each function, each counted by its share. */
  readonly spread = new Tally<Func>();
  /** The functions that some start leads to, the most used first. */
  readonly running: Func[];
  private readonly isService: boolean;

  constructor(program: Program) {
    this.scope = scopeOf(program);
    this.entries = entriesOf(program, this.scope);
    const handed = this.entries.flatMap(({ func, entry }) => (func && entry.kind !== "timer" ? func : []));
    this.graph = new CallGraph(this.scope.used, new Set(handed));
    const starts = new Map<Func, Start>();
    for (const { func, ...rest } of [
      ...this.entries,
      ...exportedStarts(this.scope, examplesIn(program, this.scope.api)),
    ]) {
      const isFirst = func && (!starts.has(func) || starts.get(func)?.entry?.kind === "timer");
      if (isFirst && func.role !== "abstract" && this.graph.isOwn(func)) starts.set(func, { func, ...rest });
    }
    this.starts = [...starts.values()];
    for (const start of this.starts)
      for (const { func, share } of this.reach(start.func).values()) this.spread.add(func, share);
    this.isService = this.starts.filter(({ entry }) => entry?.kind === "route").length * 2 > this.starts.length;
    this.running = this.spread.keys();
  }

  reach(start: Func): Reach {
    const reach = this.reaches.get(start) ?? reachOf(this.graph, start);
    this.reaches.set(start, reach);
    return reach;
  }

  /** How much a function says about one flow that leads to it. */
  weightOf(func: Func): number {
    return this.graph.bodyOf(func).weight / Math.max(1, this.spread.of(func)) ** 0.6;
  }

  /** `covered` holds the share of each function that other flows have shown. */
  weightFrom(start: Func, covered: ReadonlyMap<Func, number> = new Map()): number {
    return sum(this.reach(start).values(), ({ func, share }) => {
      const seen = Math.min(share, covered.get(func) ?? 0);
      return this.weightOf(func) * (share - seen * (1 - COVERED));
    });
  }

  /** The routes, consumers and reconcilers that a start's code registers. */
  servedBy({ func, program }: Start): Start[] {
    const reach = this.reach(func);
    return this.starts.filter(({ entry, program: owner }) => {
      if (!entry || owner !== program || ["main", "command", "timer"].includes(entry.kind)) return false;
      for (let around: Func | undefined = funcAround(entry.site); around; around = around.literal?.parent)
        if (reach.has(around)) return true;
      return false;
    });
  }

  /** Whether a program or a command mostly sets up other entries, which then do the work. */
  isServer(start: Start): boolean {
    if (start.entry?.kind !== "main" && start.entry?.kind !== "command") return false;
    return sum(this.servedBy(start), ({ func }) => this.weightFrom(func)) * 2 > this.weightFrom(start.func);
  }

  /** At most `count` of the candidates, each the heaviest in what those before it left. */
  mainFlows(candidates: readonly Start[], count: number): RankedStart[] {
    const covered = new Map<Func, number>();
    const cover = (start: Start): void => {
      for (const { func, share } of this.reach(start.func).values())
        covered.set(func, Math.max(Math.sqrt(share), covered.get(func) ?? 0));
    };
    // Code that builds a tree of commands belongs to the start-up, even if one command runs it again.
    const commanding = new Set(this.starts.flatMap(({ entry, program }) => (entry?.kind === "command" ? program : [])));
    for (const start of this.starts) if (start.entry?.kind === "main" && commanding.has(start.program)) cover(start);
    const chosen: RankedStart[] = [];
    const scoreOf = (start: Start): number => this.weightFrom(start.func, covered) * this.standingOf(start);
    let rest = candidates;
    for (let first = 0; chosen.length < count; ) {
      const order = ranked(rest, scoreOf);
      const [top] = order;
      if (!top || scoreOf(top) < first * LEAST_FLOW) break;
      // An entry that adds a little to another entry's work yields to that entry.
      const isCore = (each: Start): boolean =>
        !!each.entry &&
        each !== top &&
        scoreOf(each) > CORE * scoreOf(top) &&
        this.reach(top.func).has(workOf(this, each.func));
      const best = order.slice(0, 10).find(isCore) ?? top;
      first ||= scoreOf(best);
      chosen.push({ start: best, part: scoreOf(best) / first });
      rest = order.filter((each) => each !== best);
      cover(best);
    }
    return chosen;
  }

  /**
   * A library's examples show what its authors expect callers to use, and its tool is a side matter. So are the subcommands
   * of a project that mostly answers requests.
   */
  private standingOf({ entry, examples }: Start): number {
    if (!entry) return 1 + 2 * Math.log2(1 + examples.length);
    if (this.scope.api.length > 0) return 0.25;
    return this.isService && entry.kind === "command" && entry.name.includes(" ") ? 0.6 : 1;
  }
}
