// The one walker of calls in context. It goes through a function in the order in which the code runs, and enters each
// call with the arguments of that very call. It skips a function only if its effects show nothing to report, and a
// branch only if the arguments rule it out. Whatever else it passes over is a gap.
// Blind to reflection.
import type { Program } from "../../program/program.ts";
import type { Checker } from "../../resolve/checker.ts";
import { codeOf, literalsIn } from "../../resolve/functions.ts";
import { coreType } from "../../resolve/instances.ts";
import { type Func, shortName } from "../../resolve/symbols.ts";
import type { Expr, Node } from "../../syntax/tree.ts";
import { type Choice, type Loop, nestedIn, type Operation, operationsOf } from "../body/operations.ts";
import { type Entry, Flow, type Frame, type Target, valueAt } from "../flow/index.ts";
import type { Gap } from "../gaps.ts";
import { asIfCalled, calledName, libraryCallAt } from "../references/library-call.ts";
import type { CallSite, Mode } from "../references/sites.ts";
import { decide, endsInJump } from "./arms.ts";
import { handlingOf, handoverDetail } from "./callbacks.ts";
import { handedOnTheWay } from "./crowds.ts";
import { Reach } from "./effects.ts";
import type { CallContext, Event, Policy, Visit, WalkLimit } from "./events.ts";
import { isRecursive } from "./recursion.ts";
import { type Dependence, SharedVisits } from "./sharing.ts";
import { callsValue, functionArguments, functionsIn, targetsOf } from "./targets.ts";
import { wrappersBehind } from "./wrappers.ts";

/** Calls and blocks inside one another. It keeps the walker within the stack. */
const MAX_NESTING = 400;

const LIMIT_DETAILS: Record<WalkLimit, string> = {
  visits: "There are more calls than can be followed. Use `calls` on the function here to see the rest.",
  depth: "The calls go deeper than is followed. Use `calls` on the function here to see the rest.",
  messages: "There are more channel operations than can be shown. Ask about the function here to see the rest.",
  nesting: "The code nests too deeply to be read. Use `calls` on the function here to see the rest.",
};

const CROWD_DETAIL =
  "A function value may hold too many functions to tell which of them run here. Use `calls` on the function here to list them.";

const WRAPPERS_DETAIL =
  "Wrappers of an interface may be stacked in many orders, so a wrapper is shown only around what wraps nothing. Use `calls` on the function here to see the rest.";

interface Position extends CallContext {
  checker: Checker;
  /** The calls that led here, outermost first. The walk may start at a function without a call. */
  stack: readonly (Entry | Func)[];
  depth: number;
}

export class Walker<Fact> {
  /** Every gap so far, in the order in which it was found. Each is an event too. */
  readonly gaps: Gap[] = [];
  readonly limits = new Set<WalkLimit>();
  private readonly reach: Reach;
  private readonly shared = new SharedVisits<Fact>();
  private readonly relevant = new Map<Operation, boolean>();
  private readonly starts = new WeakSet<Entry>();
  private visits = 0;
  private messages = 0;
  private nesting = 0;

  constructor(
    private readonly program: Program,
    private readonly policy: Policy<Fact>,
  ) {
    this.reach = new Reach(policy);
  }

  /** Walks a function from its start. `frame` may give its receiver and its closure. Budgets span all walks of a walker. */
  walk(func: Func, frame: Frame | null = null): Visit<Fact> {
    return {
      func,
      frame,
      events: this.body(func, frame, [frame?.entry?.target.func === func ? frame.entry : func], 0),
    };
  }

  private body(func: Func, frame: Frame | null, stack: Position["stack"], depth: number): Event<Fact>[] {
    const checker = codeOf(func)?.checker;
    if (!checker) return [];
    const onArgument = (entry: Entry, index: number, isUndecided?: boolean): void =>
      this.shared.dependsOn(entry, index, isUndecided ? "if constant" : "value");
    const at: Position = {
      checker,
      frame,
      stack,
      depth,
      flow: (effort) => new Flow(this.program, effort, { onArgument }),
    };
    const { error } = checker.tree;
    const detail = `\`${shortName(func)}\` has a syntax error, so some of its calls may be missing. Mend the code.`;
    const broken = error === null || func.literal ? [] : [this.gap("syntax-error", detail, checker, error)];
    const passedOver = (this.policy.gapsIn?.(func) ?? []).map((gap) => this.found(gap));
    return [...broken, ...passedOver, ...this.list(operationsOf(func), at)];
  }

  private list(operations: readonly Operation[], at: Position): Event<Fact>[] {
    const last = operations.findLastIndex((each) => this.matters(each, at.checker));
    if (operations[0] && last >= 0 && this.nesting >= MAX_NESTING)
      return [this.limit("nesting", at.checker, operations[0].node)];
    const events: Event<Fact>[] = [];
    let isReached = true;
    this.nesting++;
    for (const operation of operations.slice(0, last + 1)) {
      isReached ||= operation.kind === "label";
      if (!isReached) continue;
      if (operation.kind === "choice") isReached = !this.choose(operation, at, events);
      else if (this.matters(operation, at.checker)) for (const event of this.perform(operation, at)) events.push(event);
    }
    this.nesting--;
    return events;
  }

  /** Whether an operation may give an event in some call context. */
  private matters(operation: Operation, checker: Checker): boolean {
    let answer = this.relevant.get(operation);
    if (answer === undefined) {
      if (operation.kind === "call") answer = this.callMatters({ checker, call: operation.node }, operation.mode);
      else if (operation.kind === "literal" || operation.kind === "too deep") answer = true;
      else if (this.policy.concurrency || (operation.kind === "loop" && iteratorOf(operation, checker))) answer = true;
      else answer = nestedIn(operation).some((list) => list.some((each) => this.matters(each, checker)));
      this.relevant.set(operation, answer);
    }
    return answer;
  }

  private callMatters(site: CallSite, mode: Mode): boolean {
    const { policy, reach } = this;
    if (policy.mayLead) return policy.mayReport(site) || policy.mayLead(site);
    const { kind } = site.checker.callee(site.call);
    if (kind === "conversion") return false;
    if (callsValue(site) || (mode === "go" && policy.concurrency) || reach.mayActAt(site)) return true;
    return kind !== "builtin" && functionArguments(site).length > 0;
  }

  private perform(operation: Exclude<Operation, Choice>, at: Position): Event<Fact>[] {
    const { checker, frame } = at;
    switch (operation.kind) {
      case "call":
        return this.call({ checker, call: operation.node }, operation.mode, at);
      case "send":
      case "receive": {
        this.messages++;
        const expr = operation.kind === "send" ? operation.node.channel : operation.node.x;
        return [{ kind: operation.kind, node: operation.node, channel: valueAt({ checker, expr }, frame) }];
      }
      case "literal": {
        const func = literalsIn(checker.declaration).get(operation.node);
        return func ? [{ kind: "literal", func, frame }] : [];
      }
      case "jump":
        return [operation];
      case "label":
        return [];
      case "too deep":
        return [this.limit("nesting", checker, operation.node)];
      case "loop":
        return this.loop(operation, at);
    }
  }

  /** Adds the choice's events. Returns true if it is certain to jump away. */
  private choose(choice: Choice, at: Position, events: Event<Fact>[]): boolean {
    const matters = this.matters(choice, at.checker);
    if (!matters && !(at.frame && choice.arms.some(({ body }) => endsInJump(body)))) return false;
    const asked: [Entry, number][] = [];
    const flow = new Flow(this.program, "moderate", { onArgument: (entry, index) => asked.push([entry, index]) });
    const { possible, isClosed } = decide(flow, choice, at);
    const leaves = isClosed && possible.every(({ body }) => endsInJump(body));
    const how: Dependence = leaves || possible.length < choice.arms.length ? "value" : "if constant";
    for (const [entry, index] of asked) this.shared.dependsOn(entry, index, how);
    if (!matters) return leaves;
    const taken = new Set(possible);
    const lastAsked = isClosed ? choice.arms.findLastIndex((arm) => taken.has(arm)) : choice.arms.length;
    const arms = choice.arms.map((arm, index) => ({
      arm,
      isRuledOut: !taken.has(arm),
      head: index <= lastAsked ? this.list(arm.head, at) : [],
      events: taken.has(arm) ? this.list(arm.body, at) : [],
    }));
    events.push({ kind: "branch", choice, arms });
    return leaves;
  }

  private loop(loop: Loop, at: Position): Event<Fact>[] {
    const { checker } = at;
    const iterator = this.policy.mayLead ? null : iteratorOf(loop, checker);
    const started = iterator ? this.handOver(asIfCalled({ checker, expr: iterator }), iterator, "calls", null, at) : [];
    const frames = this.policy.iterations?.(loop.node, at) ?? [at.frame];
    return started.concat(
      frames.map((frame): Event<Fact> => {
        if (frames.length > 1 && ++this.visits > this.policy.limits.visits)
          return this.limit("visits", checker, loop.node);
        return { kind: "loop", loop, frame, events: this.list(loop.body, { ...at, frame }) };
      }),
    );
  }

  private call(site: CallSite, mode: Mode, at: Position): Event<Fact>[] {
    const { policy } = this;
    const findings = policy.mayReport(site) ? policy.findings(site, at) : [];
    const events = findings.flatMap(({ fact, runs = [], gaps = [] }): Event<Fact>[] => [
      { kind: "fact", site, frame: at.frame, mode, fact, visits: runs.map((target) => this.visit(site, target, at)) },
      ...gaps.map((gap) => this.found(gap)),
    ]);
    if (findings.some(({ runs }) => runs)) return events;
    const find = (): Target[] => {
      const { targets, gap } = targetsOf(site, at);
      if (gap) events.push(this.found(gap));
      const most = policy.limits.wrappers ?? targets.length;
      const wrappers = targets.length > most ? wrappersBehind(site, targets) : null;
      if (wrappers && wrappers.size > most) {
        events.push(this.gap("limit", WRAPPERS_DETAIL, site.checker, site.call.open));
        return targets.filter(({ func }) => !wrappers.has(func));
      }
      const { size } = new Set(callsValue(site) ? targets.map(({ func }) => func) : []);
      if (size <= (policy.limits.functions ?? size)) return targets;
      events.push(this.gap("unknown-target", CROWD_DETAIL, site.checker, site.call.open));
      const handed = handedOnTheWay(targets, at.stack);
      for (const entry of handed.through) this.shared.exclude(entry);
      return handed.targets;
    };
    const all = findings.length > 0 ? [] : (policy.targets?.(site, at, find) ?? find());
    const entered = all.filter(({ func }) => policy.enters(func));
    const isStart = mode === "go" && policy.concurrency && findings.length === 0;
    const visits = (isStart ? all : entered).map((target) => this.visit(site, target, at, { isStart }));
    if (visits.length > 0 || isStart) events.push({ kind: "call", site, mode, callback: null, visits });
    if (entered.length > 0 || policy.mayLead || site.checker.callee(site.call).kind === "builtin") return events;
    return events.concat(functionArguments(site).flatMap((argument) => this.handOver(site, argument, null, mode, at)));
  }

  /** A function is handed to code that is not read. */
  private handOver(site: CallSite, expr: Expr, known: "calls" | null, mode: Mode, at: Position): Event<Fact>[] {
    const { targets, gap } = functionsIn({ checker: site.checker, expr }, at);
    const acting = targets.filter(({ func }) => this.reach.mayAct(func));
    if (acting.length === 0 && !gap && !this.policy.concurrency) return [];
    const handling = known ?? handlingOf(site, expr);
    const wanted = (action: string): Target[] =>
      acting.filter(({ func }) => this.policy.possibleCallbacks(site, func) === action);
    const isStart = handling === "starts";
    const entered = isStart ? targets : handling === "calls" ? acting : wanted("enter");
    // The library's arguments are not the function's own, so a stand-in call without any enters it.
    const visits = entered.map((target) =>
      this.visit(asIfCalled({ checker: site.checker, expr }), target, at, {
        isHanded: true,
        isStart: isStart && this.policy.concurrency,
      }),
    );
    const callback = handling === "unknown" ? "possible" : "certain";
    const events: Event<Fact>[] = [];
    if (visits.length > 0 || isStart)
      events.push({ kind: "call", site, mode: isStart ? "go" : mode, callback, visits });
    if (handling !== "unknown") return gap ? [...events, this.found(gap)] : events;
    for (const { func } of wanted("gap")) {
      const detail = handoverDetail(func, calledName(site.call));
      events.push(this.gap("unknown-target", detail, site.checker, site.call.open));
    }
    return events;
  }

  private visit(
    site: CallSite,
    target: Target,
    at: Position,
    how: { isHanded?: true; isStart?: boolean } = {},
  ): Visit<Fact> {
    const { policy } = this;
    const { func } = target;
    const { isHanded, isStart } = how;
    const entry: Entry = {
      site,
      target,
      caller: at.frame,
      ...(policy.mayLead ? { fromStart: true } : {}),
      ...(isHanded ? { isHanded } : {}),
    };
    const frame = { entry, pins: null };
    const visit = (events: Event<Fact>[]): Visit<Fact> => ({ func, frame, events });
    if (!policy.enters(func) || !(policy.mayLead || this.reach.mayAct(func))) return visit([]);
    const earlier = policy.sharesVisits ? this.shared.find(entry) : null;
    // A goroutine has a stack of its own. Only the `go` statements that led to it can repeat.
    const stack = isStart ? at.stack.filter((outer) => "target" in outer && this.starts.has(outer)) : at.stack;
    if (isStart) this.starts.add(entry);
    if (earlier || isRecursive(entry, stack, isStart || !!policy.mayLead)) return visit(earlier ?? []);
    const depth = at.depth + (func.literal ? 0 : 1);
    const cut = this.limitAt(depth);
    if (cut) return { func, frame, events: [this.limit(cut, site.checker, site.call)], cut };
    const events = this.body(func, frame, [...stack, entry], depth);
    if (policy.sharesVisits) this.shared.add(entry, events);
    return visit(events);
  }

  private limitAt(depth: number): WalkLimit | null {
    const { limits } = this.policy;
    if (depth > limits.depth) return "depth";
    if (this.messages >= (limits.messages ?? Number.POSITIVE_INFINITY)) return "messages";
    return ++this.visits > limits.visits ? "visits" : null;
  }

  private limit(name: WalkLimit, checker: Checker, node: Node): Event<Fact> {
    this.limits.add(name);
    return this.gap("limit", LIMIT_DETAILS[name], checker, node.start);
  }

  private gap(reason: Gap["reason"], detail: string, checker: Checker, offset: number): Event<Fact> {
    return this.found({ reason, detail, site: checker.declaration.position(offset) });
  }

  private found(gap: Gap): Event<Fact> {
    this.gaps.push(gap);
    return { kind: "gap", gap };
  }
}

/** The function of the project that a `range` runs, as an expression. */
function iteratorOf({ node }: Loop, checker: Checker): Expr | null {
  const isIterator = node.kind === "Range" && coreType(checker.typeOf(node.x)).kind === "signature";
  return isIterator && libraryCallAt({ checker, expr: node.x }) === null ? node.x : null;
}
