// The terms of the walker. A view gives a policy, and gets back what the code may do, as a tree of events.
import type { Func } from "../../resolve/symbols.ts";
import type { Branch, For, Node, Range, Return } from "../../syntax/tree.ts";
import type { Arm, Choice, Loop } from "../body/operations.ts";
import type { Effort, Flow, Frame, Target, Value } from "../flow/index.ts";
import type { Gap } from "../gaps.ts";
import type { CallSite, Mode } from "../references/sites.ts";

export type WalkLimit = "visits" | "depth" | "messages" | "nesting";

/** One function in one call context. */
export interface Visit<Fact> {
  func: Func;
  frame: Frame | null;
  /** Visits that must come out the same share one list. Empty for recursion, and where there is nothing to report. */
  events: Event<Fact>[];
  /** The limit that kept it from being walked. Its one event is then the gap. */
  cut?: WalkLimit;
}

export interface CallEvent<Fact> {
  kind: "call";
  site: CallSite;
  mode: Mode;
  /** Set if the call is into code that is not read, and the visits are of a function that it is handed. */
  callback: "certain" | "possible" | null;
  /** Alternatives: one of them runs. */
  visits: Visit<Fact>[];
}

export interface FactEvent<Fact> {
  kind: "fact";
  site: CallSite;
  frame: Frame | null;
  mode: Mode;
  fact: Fact;
  /** Of the functions that the call runs, in turn. */
  visits: Visit<Fact>[];
}

export interface ArmEvents<Fact> {
  arm: Arm;
  /** True if the call context shows that the arm cannot run. Its `events` are then empty. */
  isRuledOut: boolean;
  head: Event<Fact>[];
  events: Event<Fact>[];
}

export type Event<Fact> =
  | CallEvent<Fact>
  | FactEvent<Fact>
  | { kind: "send" | "receive"; node: Node; channel: Value }
  /** A closure is made, which is not to say that it runs. */
  | { kind: "literal"; func: Func; frame: Frame | null }
  | { kind: "branch"; choice: Choice; arms: ArmEvents<Fact>[] }
  | { kind: "loop"; loop: Loop; frame: Frame | null; events: Event<Fact>[] }
  | { kind: "jump"; node: Return | Branch }
  | { kind: "gap"; gap: Gap };

/** Where a policy is asked. An answer that depends on the call context must come from this `flow`. */
export interface CallContext {
  frame: Frame | null;
  flow(effort?: Effort): Flow;
}

export interface Finding<Fact> {
  fact: Fact;
  /** The project's functions that the call runs. Without this, those that it is handed count as any library's do. */
  runs?: Target[];
  gaps?: Gap[];
}

/** What makes a function worth entering. All of it goes by types alone. */
export interface Interest {
  /** False for code that the view does not read, such as a dependency's. */
  enters(func: Func): boolean;
  /** Whether a call may be something that the view reports. */
  mayReport(site: CallSite): boolean;
  /** What the view cannot follow in a function, whatever its call context. */
  gapsIn?(func: Func): Gap[];
  /** Whether channel operations and `go` statements are reported. */
  concurrency?: boolean;
}

export interface Policy<Fact> extends Interest {
  /** For a call that `mayReport`. If it finds nothing, the call is followed like any other. */
  findings(site: CallSite, context: CallContext): Finding<Fact>[];
  /** In place of effects, for a view that has searched backwards for the calls that lead to what it reports. */
  mayLead?(site: CallSite): boolean;
  /** Picks among the functions that a call may run. It calls `find` unless it knows better. */
  targets?(site: CallSite, context: CallContext, find: () => Target[]): Target[];
  /** Unrolls a loop: one call context for each iteration. */
  iterations?(loop: For | Range, at: Pick<Value, "checker" | "frame">): (Frame | null)[];
  /** What becomes of a function that is handed to unread code which may or may not call it. */
  possibleCallbacks(site: CallSite, func: Func): "enter" | "gap" | "ignore";
  /** Set if facts hold no call context, so that visits with equal arguments can share their events. */
  sharesVisits?: boolean;
  /**
   * `depth` counts calls of declared functions. Past `messages` sends and receives, no more calls are entered. A function
   * value that may hold more than `functions` functions is a gap, and so are the wrappers that a wrapper of
   * an interface may call, if there are more than `wrappers`.
   */
  limits: { visits: number; depth: number; messages?: number; functions?: number; wrappers?: number };
}
