// Walks a function and the goroutines that it starts, entering each call in its own call context, and records what each
// goroutine does. A goroutine is identified by the place that starts it, so a `go` in a loop is one goroutine, marked
// as many. A function that is passed to code which is not entered is treated as a possible callback.
import { type Frame, type Target, valueAt } from "../../engine/flow/index.ts";
import { type CallSite, siteOf } from "../../engine/references/sites.ts";
import type { Program } from "../../program/program.ts";
import type { Checker } from "../../resolve/checker.ts";
import { codeOf, takesFunction } from "../../resolve/functions.ts";
import { coreType } from "../../resolve/instances.ts";
import { type Func, memberName } from "../../resolve/symbols.ts";
import type { Call, Expr, Node } from "../../syntax/tree.ts";
import { Callees, mayCommunicate } from "./callees.ts";
import { excerpt, hasRole, mayCancel } from "./library.ts";
import { FlowQueries } from "./queries.ts";
import { communicates, type Operation, type Step } from "./script.ts";
import { type ChannelSource, isMake, madeAt, SourceFinder } from "./sources.ts";
import { Statements } from "./statements.ts";

export const REPLAY_LIMITS = { calls: 5000, operations: 120, goroutines: 24 };
/**
 * Only generated code comes near these limits. They also apply within one function, where a lower depth would not help.
 */
const MAX_NESTING = 200;
const MAX_OPERATIONS = 200;

export interface Goroutine {
  id: string;
  /** Null where it is not known what runs. */
  func: Func | null;
  /** The call that starts the goroutine. Null for the goroutine that runs the subject. */
  site: CallSite | null;
  steps: Step[];
}

/** Where the replay stands. */
interface ReplayState {
  checker: Checker;
  frame: Frame | null;
  /** The functions that this goroutine is in, the outermost first. */
  stack: readonly Func[];
  /** The goroutines that led here, this one last. */
  lineage: readonly Goroutine[];
  depth: number;
}

export class GoroutineReplay {
  readonly goroutines: Goroutine[] = [];
  readonly operations = new Map<Operation, { sources: ChannelSource[]; at: Node }>();
  /** The channels that are made on the way, used or not. */
  readonly made: ChannelSource[] = [];
  readonly limits: Set<string>;
  private readonly queries: FlowQueries;
  private readonly sources: SourceFinder;
  private readonly callees: Callees;
  /** Functions that did nothing when this much depth was left, whatever was passed to them. */
  private readonly silent = new Map<Func, number>();
  private calls = 0;
  private nesting = 0;

  constructor(
    program: Program,
    readonly subject: Func,
    depth: number,
  ) {
    this.queries = new FlowQueries(program);
    this.limits = this.queries.limits;
    this.sources = new SourceFinder(this.queries, subject);
    this.callees = new Callees(this.queries, subject);
    const first: Goroutine = { id: "g1", func: subject, site: null, steps: [] };
    this.goroutines.push(first);
    first.steps = this.body(subject, { frame: null, stack: [], lineage: [first], depth });
  }

  private body(func: Func, outer: Omit<ReplayState, "checker">): Step[] {
    const code = codeOf(func);
    if (code?.body.kind !== "Block") return [];
    const here = { ...outer, checker: code.checker, stack: [...outer.stack, func] };
    const name = func.literal || outer.stack.length === 0 ? null : memberName(func);
    const statements = new Statements({
      name,
      checker: code.checker,
      operation: (kind, channel, at, text) => this.operation(kind, this.sourcesOf(channel, here), at, text, here),
      call: (call) => this.call(call, here),
      start: (call) => this.start(call, call, here),
      nested: (work) => this.nested(work),
    });
    const step: Step = {
      kind: "call",
      name,
      steps: statements.list(code.body.body),
      deferred: statements.deferred,
    };
    return communicates([step]) ? [step] : [];
  }

  private nested(work: () => Step[]): Step[] {
    const limit = this.nesting >= MAX_NESTING ? "nesting" : this.operations.size >= MAX_OPERATIONS && "operations";
    if (limit) {
      this.limits.add(limit);
      return [];
    }
    this.nesting++;
    const steps = work();
    this.nesting--;
    return steps;
  }

  private sourcesOf(expr: Expr, { checker, frame }: ReplayState): ChannelSource[] {
    return this.sources.of(valueAt({ checker, expr }, frame));
  }

  private operation(
    kind: Operation["kind"],
    sources: ChannelSource[],
    at: Node,
    text: string | null,
    here: ReplayState,
  ): Operation {
    const operation = { kind, channels: [], text, site: here.checker.declaration.position(at.start) };
    this.operations.set(operation, { sources, at });
    return operation;
  }

  private call(call: Call, here: ReplayState): Step[] {
    const { checker, frame } = here;
    const callee = checker.callee(call);
    const value = valueAt({ checker, expr: call }, frame);
    const text = (): string => excerpt(checker.declaration.source(call));
    const [first] = call.args;
    if (isMake(value) && coreType(checker.typeOf(call)).kind === "chan") this.made.push(madeAt(value, value));
    if (callee.kind === "builtin" && callee.name === "close" && first)
      return [this.operation("close", this.sourcesOf(first, here), call, null, here)];
    if (callee.kind === "builtin" || callee.kind === "conversion") return [];
    if (hasRole(checker, call, "derives a context")) this.sources.derivedHere.add(call);
    if (hasRole(checker, call, "waits")) return [{ kind: "wait", text: text(), site: siteOf({ checker, call }) }];
    if (hasRole(checker, call, "starts")) return this.start(call, call.args.at(-1) ?? call, here);
    const cancelled =
      callee.kind === "dynamic" && mayCancel(checker, call)
        ? this.sources.cancelledBy({ ...value, expr: call.fun })
        : [];
    if (cancelled.length > 0) return [this.operation("close", cancelled, call, text(), here)];
    const targets = this.callees.targetsOf(call, here).filter(({ func }) => this.callees.isOurs(func));
    if (targets.length === 0) return this.callbacks(call, here);
    const alternatives = targets
      .map((target) => ({
        label: `if it is ${memberName(target.func)}`,
        guard: null,
        steps: this.enter(call, target, true, here),
      }))
      .filter(({ steps }) => steps.length > 0);
    if (targets.length === 1 || alternatives.length === 0) return alternatives.flatMap(({ steps }) => steps);
    return [{ kind: "if", name: null, exhaustive: alternatives.length === targets.length, alternatives }];
  }

  private callbacks(call: Call, here: ReplayState): Step[] {
    const { checker } = here;
    const handed = call.args.filter(
      (arg) => arg.kind === "FuncLit" || (arg.kind !== "Call" && coreType(checker.typeOf(arg)).kind === "signature"),
    );
    const steps = handed
      .flatMap((arg) => this.callees.functionsIn(arg, here, "cheap"))
      .flatMap((target) => this.enter(call, target, false, here));
    const label = `when ${excerpt(checker.declaration.source(call.fun))} calls back`;
    return steps.length > 0
      ? [{ kind: "if", name: null, exhaustive: false, alternatives: [{ label, guard: null, steps }] }]
      : [];
  }

  /**
   * `direct` is false if the target is a callback among the call's arguments, so that the arguments are not its own.
   */
  private enter(call: Call, target: Target, direct: boolean, here: ReplayState): Step[] {
    const { func, closure } = target;
    const depth = here.depth - (func.literal ? 0 : 1);
    const isRecursive = here.stack.includes(func) && !func.literal && !takesFunction(func);
    if (!this.callees.isOurs(func) || isRecursive || (this.silent.get(func) ?? -1) >= Math.max(depth, 0)) return [];
    const limit = this.limitAt(depth);
    if (limit && (limit !== "depth" || mayCommunicate(func))) this.limits.add(limit);
    if (limit || here.stack.filter((each) => each === func).length > (func.literal ? 0 : 1)) return [];
    const pairs = direct || func.signature()?.params.length === 0;
    const frame = pairs
      ? this.queries.cheap((flow) => flow.enter({ checker: here.checker, call }, target, here.frame))
      : closure;
    const { asked } = this.callees;
    const steps = this.body(func, { ...here, frame, depth });
    if (steps.length === 0 && asked === this.callees.asked) this.silent.set(func, depth);
    return steps;
  }

  private limitAt(depth: number): string | null {
    if (depth < 0) return "depth";
    if (this.operations.size >= REPLAY_LIMITS.operations) return "operations";
    return ++this.calls > REPLAY_LIMITS.calls ? "calls" : null;
  }

  /** `what` is the call under `go`, or the function that a library is given to run. */
  private start(call: Call, what: Expr, here: ReplayState): Step[] {
    const { checker } = here;
    const how = what === call ? "go" : excerpt(checker.declaration.source(call.fun));
    const step = ({ id }: Goroutine): Step => ({ kind: "start", goroutine: id, how, site: siteOf({ checker, call }) });
    const targets =
      what === call ? this.callees.targetsOf(call, here) : this.callees.functionsIn(what, here, "thorough");
    return (targets.length > 0 ? targets : [null]).flatMap((target) => {
      const again = here.lineage.find(({ site, func }) => site?.call === call && func === target?.func);
      if (again) return step(again);
      if (this.goroutines.length >= REPLAY_LIMITS.goroutines) {
        this.limits.add("goroutines");
        return [];
      }
      const goroutine: Goroutine = {
        id: `g${this.goroutines.length + 1}`,
        func: target?.func ?? null,
        site: { checker, call },
        steps: [],
      };
      this.goroutines.push(goroutine);
      const inside = { ...here, lineage: [...here.lineage, goroutine], stack: [] };
      if (target && this.callees.isOurs(target.func)) goroutine.steps = this.enter(call, target, what === call, inside);
      else if (what === call) goroutine.steps = this.call(call, inside);
      // Goroutines without steps are merged if they have the same start and the same function.
      const isTwin = ({ site, func, steps }: Goroutine) =>
        site?.call === call && func === goroutine.func && steps.length === 0;
      const twin = goroutine.steps.length === 0 ? (this.goroutines.find(isTwin) ?? goroutine) : goroutine;
      if (twin !== goroutine) this.goroutines.pop();
      return step(twin);
    });
  }
}
