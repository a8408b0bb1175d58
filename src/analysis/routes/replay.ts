// Walks the code that builds routers in execution order, entering helpers and unrolling loops over tables. Lists each
// call to a router as an event, with its call context.
import {
  clausesTaken,
  Flow,
  type Frame,
  functionsOf,
  type Target,
  truthOf,
  type Value,
  valueAt,
} from "../../engine/flow/index.ts";
import { isFake } from "../../engine/references/fakes.ts";
import { calledName } from "../../engine/references/library-call.ts";
import type { CallSite } from "../../engine/references/sites.ts";
import type { Declaration } from "../../program/declaration.ts";
import type { Program } from "../../program/program.ts";
import type { Checker } from "../../resolve/checker.ts";
import { codeOf, funcOf, literalsIn } from "../../resolve/functions.ts";
import { type Func, isExternal } from "../../resolve/symbols.ts";
import type { Call, Node } from "../../syntax/tree.ts";
import { children, walk } from "../../syntax/walk.ts";
import { asRange, iterationsOf } from "./iterations.ts";
import { boundCalls } from "./method-values.ts";
import type { Recognizer, RouterCall } from "./recognize.ts";
import { Relevance } from "./relevance.ts";
import type { Wiring } from "./wiring.ts";

export interface Event extends CallSite, RouterCall {
  frame: Frame | null;
  /** The receiver. For a method value, it is read where that was taken. */
  router: Value | null;
  /** The event's position in execution order. Only events with the same `start` have a known order. */
  order: number;
  start: Func;
  /** The functions that it runs with its new node. */
  callbacks: Func[];
}

export const MAX_REPLAY_CONTEXTS = 50_000;

interface CallContext {
  checker: Checker;
  frame: Frame | null;
  start: Func;
}

/**
 * Code that a dependency injector runs is never reached from `main`, but must still come before the helpers that it
 * calls.
 */
function callersFirst({ callers }: Wiring, declarations: readonly Declaration[]): Declaration[] {
  const waiting = new Set(declarations);
  const place = (each: Declaration): Declaration[] =>
    waiting.delete(each) ? [...(callers.get(each) ?? []).flatMap(place), each] : [];
  return declarations.flatMap(place);
}

function lastRow(frame: Frame | null): Node | undefined {
  return [...(frame?.pins?.values() ?? [])].at(-1)?.value.expr;
}

export class WiringReplay {
  readonly events: Event[] = [];
  truncated = false;
  private contextCount = 0;
  private readonly seen = new Set<Func>();
  private readonly literals: { func: Func; frame: Frame | null }[] = [];
  private readonly relevance: Relevance;

  constructor(
    private readonly program: Program,
    private readonly recognizer: Recognizer,
    private readonly wiring: Wiring,
  ) {
    const all = [...wiring.declarations];
    this.relevance = new Relevance(recognizer, wiring);
    const isTop = (each: Declaration): boolean => !wiring.mentioned.has(each);
    // Callers were found after their callees, so backwards the outermost come first.
    for (const group of [all.filter(isTop), callersFirst(wiring, all.filter((each) => !isTop(each)).reverse())]) {
      for (const declaration of group) this.begin(funcOf(declaration), null);
      // Literals that nothing above called are run by a library, as a command's are.
      for (let next = this.literals.shift(); next; next = this.literals.shift()) this.begin(next.func, next.frame);
    }
  }

  private begin(func: Func, frame: Frame | null): void {
    if (!this.seen.has(func) && !isFake(func)) this.visitBody(func, frame, func);
  }

  private visitBody(func: Func, frame: Frame | null, start: Func): void {
    this.seen.add(func);
    const code = codeOf(func);
    if (code && this.affords()) this.visit(code.body, { checker: code.checker, frame, start });
  }

  private affords(): boolean {
    this.truncated ||= ++this.contextCount > MAX_REPLAY_CONTEXTS;
    return !this.truncated;
  }

  private enter(site: CallSite, target: Target, { frame, start }: CallContext): void {
    for (let outer = frame; outer?.entry; outer = outer.entry.caller) {
      const { entry } = outer;
      // A recursive call is entered again only with another target, or for another row of a tree.
      if (
        entry.site.call === site.call &&
        entry.target.func === target.func &&
        lastRow(entry.caller) === lastRow(frame)
      )
        return;
    }
    if (!isExternal(target.func) && !isFake(target.func))
      this.visitBody(target.func, { entry: { site, target, caller: frame, fromStart: true }, pins: null }, start);
  }

  /** Returns true when the rest of the block is certain to be skipped. */
  private visit(node: Node | null, context: CallContext): boolean {
    const { checker, frame } = context;
    if (!node || !this.relevance.relevantIn(checker).has(node)) return false;
    const flow = (): Flow => new Flow(this.program, "moderate");
    switch (node.kind) {
      case "FuncLit": {
        const func = literalsIn(checker.declaration).get(node);
        if (func) this.literals.push({ func, frame });
        return false;
      }
      case "Block":
      case "Clause":
        for (const each of node.body) {
          if (this.visit(each, context) || this.leaves(each, context)) return true;
        }
        return false;
      case "If": {
        this.visit(node.init, context);
        this.visit(node.condition, context);
        const truth = truthOf(flow(), valueAt({ checker, expr: node.condition }, frame));
        if (truth !== false) this.visit(node.body, context);
        if (truth !== true) this.visit(node.else, context);
        if (truth !== null) this.markSkipped(truth ? node.else : node.body, checker);
        return false;
      }
      case "Switch": {
        this.visit(node.init, context);
        const at = valueAt({ checker, expr: node.tag ?? { kind: "Bad", start: node.open, end: node.open } }, frame);
        const taken = clausesTaken(flow(), at, node);
        for (const clause of node.clauses) {
          if (taken.includes(clause)) this.visit(clause, context);
          else this.markSkipped(clause, checker);
        }
        return false;
      }
      case "For":
      case "Range": {
        const range = node.kind === "For" ? asRange(node) : node;
        if (!range) break;
        this.visit(range.x, context);
        if (!this.relevance.relevantIn(checker).has(range.body)) return false;
        for (const iteration of iterationsOf(new Flow(this.program), valueAt({ checker, expr: range.x }, frame), range))
          if (this.affords()) this.visit(range.body, { ...context, frame: iteration });
        return false;
      }
    }
    for (const child of children(node)) this.visit(child, context);
    if (node.kind === "Call") this.call(node, context);
    return false;
  }

  /** Whether a statement is an `if` that certainly returns or jumps in this call context. */
  private leaves(node: Node, { checker, frame }: CallContext): boolean {
    const last = node.kind === "If" && frame ? node.body.body.at(-1) : undefined;
    if (node.kind !== "If" || (last?.kind !== "Return" && last?.kind !== "Branch")) return false;
    return truthOf(new Flow(this.program, "moderate"), valueAt({ checker, expr: node.condition }, frame)) === true;
  }

  /**
   * Marks the callees of a branch that is not taken as seen, so that they are not later mistaken for code that a
   * library runs.
   */
  private markSkipped(branch: Node | null, checker: Checker): void {
    if (!branch) return;
    walk(branch, (node) => {
      const callee = node.kind === "Call" && this.relevance.names.has(calledName(node)) ? checker.callee(node) : null;
      if (callee?.kind === "static" && this.wiring.mentioned.has(callee.func.declaration ?? checker.declaration))
        this.seen.add(callee.func);
    });
  }

  private call(call: Call, context: CallContext): void {
    const { checker, frame, start } = context;
    const site = { checker, call };
    const calls = this.routerCalls(site, frame);
    for (const known of calls) {
      const argument = call.args[known.operation.args.indexOf("callback")];
      const value = argument && valueAt({ checker, expr: argument }, frame);
      const targets = value ? functionsOf(new Flow(this.program), value).targets : [];
      const callbacks = targets.map(({ func }) => func);
      this.events.push({ frame, ...site, ...known, order: this.events.length, start, callbacks });
      for (const target of targets) this.enter(site, target, context);
    }
    const passesWiring = calls.length === 0 && this.relevance.passesWiring(site);
    if (passesWiring || (calls.length === 0 && this.relevance.leadsOn(site))) {
      const passes = passesWiring || this.relevance.passesRouter(site);
      for (const target of new Flow(this.program).targetsOf(site, frame).targets) {
        const { declaration } = target.func;
        if (declaration && (passes || this.wiring.declarations.has(declaration))) this.enter(site, target, context);
      }
    }
  }

  private routerCalls(site: CallSite, frame: Frame | null): (RouterCall & Pick<Event, "router">)[] {
    const { checker, call } = site;
    if (this.recognizer.isIndirect(call)) return boundCalls(new Flow(this.program), this.recognizer, site, frame);
    const known = this.recognizer.callAt(site);
    return known ? [{ ...known, router: known.receiver && valueAt({ checker, expr: known.receiver }, frame) }] : [];
  }
}
