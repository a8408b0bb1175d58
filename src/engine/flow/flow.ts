// A `Flow` is one query to the value-flow analysis, with all the searches that the query starts. The searches share a
// budget. No result that depends on the budget outlives the query, so an answer never depends on earlier queries.
import type { Declaration } from "../../program/declaration.ts";
import type { Program } from "../../program/program.ts";
import { type Func, originOf, type Var } from "../../resolve/symbols.ts";
import type { Range } from "../../syntax/tree.ts";
import type { Guard } from "../body/control-flow.ts";
import { mayMention, mentionCandidates } from "../references/mentions.ts";
import { assigneeOf, type CallSite, type Place } from "../references/sites.ts";
import { Bounds } from "./bounds.ts";
import { type Callers, findCallers } from "./callers.ts";
import { Guards } from "./guards.ts";
import { step } from "./step.ts";
import { findTargets, returnsSuccessor, type Targets } from "./targets.ts";
import {
  type Access,
  type End,
  type Entry,
  type Frame,
  keyOf,
  numberOf,
  type Row,
  type Step,
  type Target,
  type Value,
} from "./value.ts";
import { accessesIn, mayWrite, type Write } from "./writes.ts";

export const FLOW_LIMITS = {
  /** Steps in one query. Searching a declaration costs one step, and one more for each 1,000 characters. */
  "flow-steps": 4000,
  /** Steps for narrowing one interface call. Past this limit, the call keeps all its targets. */
  "narrowing-steps": 200,
  /** Declarations that may be searched for one name. */
  "flow-width": 500,
  /** The depth of nested searches. */
  "flow-depth": 12,
};
export type FlowLimit = Exclude<keyof typeof FLOW_LIMITS, "narrowing-steps">;

/** The steps that a query may take: `quick` for a value that is usually near, `full` for one that decides a result. */
const BUDGETS = { quick: 300, moderate: 1500, full: FLOW_LIMITS["flow-steps"] };
export type Effort = keyof typeof BUDGETS;

export interface FlowOptions {
  /**
   * Told whenever an answer depends on a parameter, or the receiver, of the call that entered a call context. With
   * `isUndecided`, the parameter only left a condition open.
   */
  onArgument?(entry: Entry, index: number, isUndecided?: boolean): void;
  /** Asked of a parameter that no call context supplies. If true, the callers of its function are not searched for. */
  leavesOpen?(parameter: Var, owner: Func, path: readonly Access[]): boolean;
  /** The code of which the query should read little. */
  isOutside?: ((declaration: Declaration) => boolean) | undefined;
  /** Also counts the writes and the results in branches that the call context rules out. */
  takesAllBranches?: boolean;
}

const MAX_PATH_LENGTH = 6;
/** Calls inside one another, with those that a walk has entered before it asks. */
const MAX_CONTEXT_DEPTH = 200;

export interface Origin extends Value {
  /** `stopped` if the search's `stop` option ended the search at this value. */
  end: End | "stopped";
}

function originAt({ checker, expr, result, path, frame }: Value, end: Origin["end"]): Origin {
  return { checker, expr, result, path, frame, end };
}

export interface Origins {
  origins: Origin[];
  /** Whether the value can come from nowhere else. If not, some origin is `outside`, `input` or `unknown`. */
  complete: boolean;
}

export interface Table {
  rows: Row[];
  complete: boolean;
  /** Whether the only unknown is that external code may add rows. */
  outside: boolean;
}

export interface SearchOptions {
  /** Ends the search at values that the caller can interpret itself. Called only for values with an empty path. */
  stop?: (value: Value) => boolean;
  /** Gives up as soon as the answer cannot be complete. */
  allOrNothing?: boolean;
}

export class Flow {
  /** The first limit that was hit. The results are then still true, but incomplete. */
  limit: FlowLimit | null = null;
  /**
   * @internal Set if this query's answer is cached for other queries. Such a query reads no cached answer, which rules
   * out cycles.
   */
  isShared = false;
  /** Set once a field was read from a struct whose literal could not be found. */
  missedLiteral = false;
  readonly bounds: Bounds | null;
  private guards: Guards | null = null;
  private isAttempting = false;
  private depth = 0;
  private readonly frames = new Map<string, Frame>();
  private readonly targets = new Map<string, Targets>();
  private readonly callers = new Map<Func, Callers>();
  private readonly charged = new Set<Declaration>();

  private budget: number;

  constructor(
    readonly program: Program,
    effort: Effort = "full",
    readonly options: FlowOptions = {},
  ) {
    this.budget = BUDGETS[effort];
    this.bounds = options.isOutside ? new Bounds(options.isOutside) : null;
  }

  /** The direct sources of a value. */
  step(value: Value): Step {
    return this.spend(1) && value.path.length <= MAX_PATH_LENGTH
      ? step(this, value, false)
      : { sources: [], end: "unknown" };
  }

  /** The expressions that a value ultimately comes from, in the order of the code that passes them on. */
  origins(start: Value, { stop, allOrNothing }: SearchOptions = {}): Origins {
    return this.search(
      start,
      (value) => value.path.length === 0 && (stop?.(value) ?? false),
      allOrNothing ?? false,
      false,
    );
  }

  /** The functions that a call may run. Given a frame, only the targets in that call context. */
  targetsOf(site: CallSite, frame: Frame | null = null): Targets {
    const key = `${numberOf(site.call)} ${numberOf(frame)}`;
    const find = (): Targets => findTargets(this, site, frame);
    const none = { targets: [], complete: false, outside: false };
    return this.once(this.targets, key, none, returnsSuccessor(site) ? () => this.fixedPoint(key, find) : find);
  }

  /** The calls that may run a function or a literal, also through interfaces and function values. */
  callersOf(func: Func): Callers {
    const unknown: Callers = { calls: [], open: "unknown" };
    const { bounds } = this;
    const isOutside = bounds && func.declaration && bounds.isOutside(func.declaration);
    if (isOutside && (this.isAttempting || !bounds.admits(mentionCandidates(this.program, func)))) return unknown;
    return this.once(this.callers, func, unknown, () => findCallers(this, func));
  }

  /** @internal Says which branches may be taken in a value's call context. Undefined if all of them may. */
  branchesIn(at: Pick<Value, "checker" | "frame">): ((guard: Guard) => boolean) | undefined {
    if (!at.frame || this.options.takesAllBranches) return undefined;
    return (guard) => {
      this.guards ??= new Guards(this);
      return this.guards.mayHold(guard, at);
    };
  }

  /** The call context that a call starts. Null, which means any context, for recursion and past the depth limit. */
  enter(site: CallSite, target: Target, caller: Frame | null): Frame | null {
    let length = 0;
    for (let outer = caller; outer?.entry; outer = outer.entry.caller) {
      if (outer.entry.site.call === site.call) return null;
      if (++length < MAX_CONTEXT_DEPTH) continue;
      this.limit ??= "flow-depth";
      return null;
    }
    const key =
      [site.call, target.func, target.closure, caller].map(numberOf).join() +
      (target.receiver ? keyOf(target.receiver) : "");
    const frame = this.frames.get(key) ?? { entry: { site, target, caller }, pins: null };
    this.frames.set(key, frame);
    return frame;
  }

  /** The iterations of a `range` over a table, for `pinned`. */
  rows(range: Pick<Range, "x">, at: Pick<Value, "checker" | "frame">): Table {
    const { origins, complete } = this.origins(
      { ...at, expr: range.x, result: 0, path: ["element"] },
      { stop: () => true },
    );
    const rows = origins
      .filter(({ end }) => end === "stopped")
      .map((value) => {
        const parent = value.checker.parentOf(value.expr);
        const assigned = assigneeOf(value);
        const key =
          parent?.kind === "KeyValue" ? parent.key : assigned?.kind === "Index" ? assigned.indices[0] : undefined;
        return { key: key ? { ...value, expr: key } : null, value };
      });
    return { rows, complete, outside: !complete && origins.every(({ end }) => end !== "input" && end !== "unknown") };
  }

  /** All that the project stores in a variable or field. Null past a limit. */
  writesTo(variable: Var): Write[] | null {
    const candidates = mayWrite(this.program, originOf(variable));
    return this.affords(candidates) ? candidates.flatMap((each) => accessesIn(each, variable).writes) : null;
  }

  /** All the expressions that read a variable or field. Null past a limit. */
  readsOf(variable: Var): Place[] | null {
    let candidates = mayMention(this.program, originOf(variable));
    if (this.bounds && !this.bounds.admits(candidates)) {
      if (this.isAttempting) return null;
      candidates = candidates.filter((each) => !this.bounds?.isOutside(each));
    }
    return this.affords(candidates) ? candidates.flatMap((each) => accessesIn(each, variable).reads) : null;
  }

  /**
   * @internal Resolves the leading accesses of a value's path, until `rest` are left. Null if that fails without a
   * search for callers, and `outside` if external code has a hand in the struct.
   */
  nearby(start: Value, rest: number): Value[] | "outside" | null {
    const tail = start.path.slice(start.path.length - rest);
    const arrived = ({ path }: Value): boolean =>
      path.length === rest && path.every((access, index) => access === tail[index]);
    const found = this.nested(null, () => this.search(start, arrived, true, true));
    this.missedLiteral ||= !found?.complete;
    if (found?.origins.some(({ end }) => end === "outside")) return "outside";
    return found?.complete ? found.origins.filter(({ end }) => end === "stopped") : null;
  }

  /** @internal */
  spend(steps: number): boolean {
    this.program.checkpoint();
    this.budget -= steps;
    if (this.budget < 0) this.limit ??= "flow-steps";
    return this.budget >= 0;
  }

  /** @internal Whether these declarations may be parsed and searched. */
  affords(declarations: readonly Declaration[]): boolean {
    // A search that is partly within the bounds goes on, since it may find what is asked for.
    const { bounds } = this;
    if (bounds && (this.isAttempting || declarations.every(bounds.isOutside)) && !bounds.admits(declarations))
      return false;
    if (declarations.length > FLOW_LIMITS["flow-width"]) {
      this.limit ??= "flow-width";
      return false;
    }
    const fresh = declarations.filter((each) => !this.charged.has(each));
    const cost = fresh.reduce((sum, { text }) => sum + 1 + Math.floor(text.length / 1000), 0);
    if (cost > this.budget) {
      this.limit ??= "flow-steps";
      return false;
    }
    for (const each of fresh) this.charged.add(each);
    return this.spend(cost);
  }

  /**
   * @internal Runs an optional search on a small part of the budget. A limit that the search hits is not recorded for
   * the query.
   */
  attempt<T>(work: () => T): T {
    const { limit, budget, isAttempting, bounds } = this;
    const unread = bounds?.unread ?? null;
    const allowed = Math.min(budget, FLOW_LIMITS["narrowing-steps"]);
    const forget = this.checkpoint();
    this.budget = allowed;
    this.limit = null;
    this.isAttempting = true;
    try {
      return work();
    } finally {
      // Answers that the small budget cut short must not be reused by the rest of the query.
      if (this.limit) forget();
      this.budget = budget - allowed + Math.max(this.budget, 0);
      this.limit = limit;
      this.isAttempting = isAttempting;
      if (bounds) bounds.unread = unread;
    }
  }

  /** Gives a function that drops the answers found from now on. */
  private checkpoint(): () => void {
    const sizes = [this.targets, this.callers].map((answers: Map<unknown, unknown>) => ({
      answers,
      size: answers.size,
    }));
    return () => {
      for (const { answers, size } of sizes) for (const key of [...answers.keys()].slice(size)) answers.delete(key);
    };
  }

  /** Searches again with the targets found so far, until they lead to no new function. */
  private fixedPoint(key: string, find: () => Targets): Targets {
    const forget = this.checkpoint();
    for (let known = 0; ; forget()) {
      const found = find();
      const count = new Set(found.targets.map(({ func }) => func)).size;
      if (count <= known || found.complete || this.limit) return found;
      known = count;
      this.targets.set(key, found);
    }
  }

  private search(start: Value, stop: (value: Value) => boolean, allOrNothing: boolean, near: boolean): Origins {
    const origins: Origin[] = [];
    const seen = new Set<string>();
    const pending = [start];
    let complete = true;
    for (let value = pending.pop(); value && (complete || !allOrNothing); value = pending.pop()) {
      if (seen.size === seen.add(keyOf(value)).size) continue;
      if (stop(value)) {
        origins.push(originAt(value, "stopped"));
        continue;
      }
      const { sources, end } =
        near && value.path.length <= MAX_PATH_LENGTH && this.spend(1) ? step(this, value, true) : this.step(value);
      if (end) origins.push(originAt(value, end));
      if (end && end !== "made" && end !== "zero") complete = false;
      for (const source of sources.toReversed()) pending.push(source);
    }
    return { origins, complete };
  }

  /** Caches the answer of `find`. A search that depends on its own answer gets `provisional`. */
  private once<K, T>(answers: Map<K, T>, key: K, provisional: T, find: () => T): T {
    const known = answers.get(key);
    if (known) return known;
    answers.set(key, provisional);
    const answer = this.nested(provisional, find);
    answers.set(key, answer);
    return answer;
  }

  /** @internal Runs a search inside another search. Gives `fallback` past the depth limit. */
  nested<T>(fallback: T, work: () => T): T {
    if (this.depth >= FLOW_LIMITS["flow-depth"]) {
      this.limit ??= "flow-depth";
      return fallback;
    }
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }
}
