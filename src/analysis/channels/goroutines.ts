// Reduces the walker's events to a script for each goroutine. A goroutine is identified by the place that starts it, so a
// `go` in a loop is one goroutine, marked as many. A `defer` counts at its function's end even if it is under a
// condition. Blind to `goto` and `fallthrough`.
import { type Arm, type Choice, isExhaustive } from "../../engine/body/operations.ts";
import { type Value, valueAt } from "../../engine/flow/index.ts";
import { distinctGaps, type Gap } from "../../engine/gaps.ts";
import { type CallSite, siteOf } from "../../engine/references/sites.ts";
import { armLabel } from "../../engine/walk/arms.ts";
import type { ArmEvents, CallEvent, Event, FactEvent, Visit } from "../../engine/walk/events.ts";
import { Walker } from "../../engine/walk/walker.ts";
import type { Program } from "../../program/program.ts";
import type { Checker } from "../../resolve/checker.ts";
import { codeOf } from "../../resolve/functions.ts";
import { coreType } from "../../resolve/instances.ts";
import { type Func, memberName } from "../../resolve/symbols.ts";
import { excerpt } from "../../syntax/excerpt.ts";
import type { Node } from "../../syntax/tree.ts";
import { isTimer } from "./library.ts";
import { type ChannelFact, ChannelPolicy, CONVERSATION_LIMITS } from "./policy.ts";
import { FlowQueries } from "./queries.ts";
import { type Alternative, communicates, isOperation, type Operation, type Step } from "./script.ts";
import { type ChannelSource, holderName, SourceFinder } from "./sources.ts";

/** Only generated code comes near this limit. It also applies within one function, where a lower depth would not help. */
const MAX_OPERATIONS = 200;

export interface Goroutine {
  id: string;
  /** Null where it is not known what runs. */
  func: Func | null;
  /** The call that starts the goroutine. Null for the goroutine that runs the subject. */
  site: CallSite | null;
  steps: Step[];
}

/** The function whose events are being read. */
interface Scope {
  checker: Checker;
  name: string | null;
  /** In the order in which they run. */
  deferred: Step[];
  /** The goroutines that led here, this one last. */
  lineage: readonly Goroutine[];
}

/** Spells a piece of code for a label, in place of an excerpt of its text. */
export type Quote = (checker: Checker, node: Node) => string;

export class Goroutines {
  readonly all: Goroutine[] = [];
  readonly operations = new Map<Operation, { sources: ChannelSource[]; at: Node }>();
  readonly made: ChannelSource[];
  readonly limits: Set<string>;
  /** Apart from the limits. */
  readonly gaps: Gap[];
  private readonly sources: SourceFinder;
  private readonly policy: ChannelPolicy;

  constructor(
    program: Program,
    readonly subject: Func,
    depth: number,
    private readonly quote: Quote | null,
  ) {
    const queries = new FlowQueries(program);
    this.limits = queries.limits;
    this.sources = new SourceFinder(queries, subject);
    this.policy = new ChannelPolicy(subject, this.sources, depth);
    this.made = this.policy.made;
    const walker = new Walker(program, this.policy);
    const first: Goroutine = { id: "g1", func: subject, site: null, steps: [] };
    this.all.push(first);
    first.steps = this.body(walker.walk(subject), null, [first]);
    this.gaps = distinctGaps(walker.gaps.filter(({ reason }) => reason !== "limit"));
    if (walker.limits.has("visits")) this.limits.add("calls");
    if (walker.limits.has("messages")) this.limits.add("operations");
    if (walker.limits.has("nesting")) this.limits.add("nesting");
    if (this.policy.hasTooManyTargets) this.limits.add("implementations");
  }

  private textOf({ checker }: Scope, node: Node): string {
    return this.quote?.(checker, node) ?? excerpt(checker.declaration.source(node));
  }

  private labelOf({ checker }: Scope, arm: Arm): string {
    const { node } = arm;
    if (!this.quote || node.kind === "Block") return armLabel(checker, arm);
    return node.kind === "If"
      ? `if ${this.quote(checker, node.condition)}`
      : this.quote(checker, { ...node, body: [] });
  }

  private body({ func, events, cut }: Visit<ChannelFact>, name: string | null, lineage: Scope["lineage"]): Step[] {
    const checker = codeOf(func)?.checker;
    if (cut === "depth" && this.policy.communicating.mayAct(func)) this.limits.add("depth");
    if (!checker || events.length === 0 || this.isFull(CONVERSATION_LIMITS.operations)) return [];
    const scope: Scope = { checker, name, deferred: [], lineage };
    const step: Step = {
      kind: "call",
      name,
      callee: name ?? (func.literal && holderName(valueAt({ checker, expr: func.literal.node }))),
      steps: this.list(events, scope),
      deferred: scope.deferred,
    };
    return communicates([step]) ? [step] : [];
  }

  private isFull(most: number): boolean {
    if (this.operations.size >= most) this.limits.add("operations");
    return this.operations.size >= most;
  }

  private list(events: readonly Event<ChannelFact>[], scope: Scope): Step[] {
    if (events.length === 0 || this.isFull(MAX_OPERATIONS)) return [];
    return events.flatMap((event) => {
      const steps = this.stepsOf(event, scope);
      if (!("mode" in event) || event.mode !== "defer") return steps;
      scope.deferred.unshift(...steps);
      return [];
    });
  }

  private stepsOf(event: Event<ChannelFact>, scope: Scope): Step[] {
    switch (event.kind) {
      case "send":
      case "receive":
        return [
          this.on(
            event.kind,
            event.channel,
            event.node,
            event.node.kind === "Send" ? this.textOf(scope, event.node.value) : null,
          ),
        ];
      case "jump": {
        const { node } = event;
        if (node.kind === "Return") return [{ kind: "return", to: scope.name }];
        return node.keyword === "break" || node.keyword === "continue"
          ? [{ kind: node.keyword, to: node.label?.name ?? null }]
          : [];
      }
      case "fact":
        return event.mode === "go"
          ? this.start(event.site, "go", null, scope, () => [this.fact(event, scope)])
          : [this.fact(event, scope)];
      case "call":
        return event.mode === "go" ? this.starts(event, scope) : this.call(event, scope);
      case "branch":
        return this.branch(event.choice, event.arms, scope);
      case "loop": {
        const { node, label: name } = event.loop;
        const { checker } = scope;
        const isChannel =
          node.kind === "Range" && (coreType(checker.typeOf(node.x)).kind === "chan" || isTimer(checker, node.x));
        const over = isChannel
          ? this.on("receive", valueAt({ checker, expr: node.x }, event.frame), node.x, null)
          : null;
        const head = node.kind === "Range" ? node.x : node.condition;
        const label = head ? `${node.kind === "Range" ? "range" : "for"} ${this.textOf(scope, head)}` : "for";
        return [{ kind: "loop", label, name, over, endless: !head, steps: this.list(event.events, scope) }];
      }
      default:
        return [];
    }
  }

  private on(kind: Operation["kind"], channel: Value, at: Node, text: string | null): Operation {
    return this.operation(kind, this.sources.of(channel), channel.checker, at, text);
  }

  private operation(
    kind: Operation["kind"],
    sources: ChannelSource[],
    checker: Checker,
    at: Node,
    text: string | null,
  ): Operation {
    const operation = { kind, channels: [], text, site: checker.declaration.position(at.start) };
    this.operations.set(operation, { sources, at });
    return operation;
  }

  private fact({ site, fact }: FactEvent<ChannelFact>, scope: Scope): Step {
    const text = this.textOf(scope, site.call);
    if (fact.kind === "wait") return { kind: "wait", text, site: siteOf(site) };
    return this.operation("close", fact.sources, site.checker, site.call, fact.kind === "cancel" ? text : null);
  }

  private call({ site, callback, visits }: CallEvent<ChannelFact>, scope: Scope): Step[] {
    const bodies = visits.map((visit) => ({
      label: `if it is ${memberName(visit.func)}`,
      guard: null,
      steps: this.body(visit, visit.func.literal ? null : memberName(visit.func), scope.lineage),
    }));
    const alternatives = bodies.filter(({ steps }) => steps.length > 0);
    const steps = alternatives.flatMap((each) => each.steps);
    if (steps.length === 0 || (visits.length === 1 && !callback)) return steps;
    if (!callback) return [{ kind: "if", name: null, exhaustive: alternatives.length === visits.length, alternatives }];
    const label = `when ${this.textOf(scope, site.call.fun)} calls back`;
    return [{ kind: "if", name: null, exhaustive: false, alternatives: [{ label, guard: null, steps }] }];
  }

  private branch(choice: Choice, arms: readonly ArmEvents<ChannelFact>[], scope: Scope): Step[] {
    const { node, label } = choice;
    const before: Step[] = [];
    const alternatives: Alternative[] = [];
    for (const [index, { arm, head, events, isRuledOut }] of arms.entries()) {
      const steps = this.list(head, scope);
      // A chain of `else if` is one choice, up to a condition that itself communicates.
      if (node.kind === "If" && steps.length > 0) {
        const rest = [{ arm, head: [], events, isRuledOut }, ...arms.slice(index + 1)];
        alternatives.push({ label: "otherwise", guard: null, steps: [...steps, ...this.branch(choice, rest, scope)] });
        return [{ kind: "if", name: null, exhaustive: true, alternatives }];
      }
      // The operands of all the cases of a `select` are worked out before one is chosen.
      const last = node.kind === "Select" ? steps.pop() : undefined;
      before.push(...steps);
      const guard = last && isOperation(last) ? last : null;
      if (!isRuledOut) alternatives.push({ label: this.labelOf(scope, arm), guard, steps: this.list(events, scope) });
    }
    const kind = node.kind === "If" ? "if" : node.kind === "Select" ? "select" : "switch";
    return [...before, { kind, name: kind === "if" ? null : label, exhaustive: isExhaustive(choice), alternatives }];
  }

  private starts({ site, callback, visits }: CallEvent<ChannelFact>, scope: Scope): Step[] {
    const how = callback && site.checker.parentOf(site.call)?.kind !== "Go" ? this.textOf(scope, site.call.fun) : "go";
    if (visits.length === 0) return this.start(site, how, null, scope, () => []);
    return visits.flatMap((visit) =>
      this.start(site, how, visit.func, scope, (lineage) => this.body(visit, null, lineage)),
    );
  }

  private start(
    site: CallSite,
    how: string,
    func: Func | null,
    { lineage }: Scope,
    run: (lineage: Scope["lineage"]) => Step[],
  ): Step[] {
    const step = ({ id }: Goroutine): Step[] => [{ kind: "start", goroutine: id, how, site: siteOf(site) }];
    const isSame = (other: Goroutine): boolean => other.site?.call === site.call && other.func === func;
    const again = lineage.find(isSame);
    if (again) return step(again);
    if (this.all.length >= CONVERSATION_LIMITS.goroutines) {
      this.limits.add("goroutines");
      return [];
    }
    const goroutine: Goroutine = { id: `g${this.all.length + 1}`, func, site, steps: [] };
    this.all.push(goroutine);
    goroutine.steps = run([...lineage, goroutine]);
    // Goroutines without steps are merged if they have the same start and the same function.
    const twin = goroutine.steps.length === 0 && this.all.find((other) => isSame(other) && other.steps.length === 0);
    if (twin && twin !== goroutine) this.all.pop();
    return step(twin || goroutine);
  }
}
