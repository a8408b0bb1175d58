// Walks the code that builds routers in execution order, entering helpers and unrolling loops over tables. Lists each
// call to a router as an event, with its call context.
import { Flow, type Frame, functionsOf, type Value, valueAt } from "../../engine/flow/index.ts";
import type { Gap } from "../../engine/gaps.ts";
import { calledName } from "../../engine/references/library-call.ts";
import type { CallSite } from "../../engine/references/sites.ts";
import type { Policy, Visit, Event as WalkEvent } from "../../engine/walk/events.ts";
import { Walker } from "../../engine/walk/walker.ts";
import type { Declaration } from "../../program/declaration.ts";
import type { Package } from "../../program/package.ts";
import type { Program } from "../../program/program.ts";
import type { Checker } from "../../resolve/checker.ts";
import { codeOf, funcOf } from "../../resolve/functions.ts";
import { coreType } from "../../resolve/instances.ts";
import { type Func, isExternal, outermost } from "../../resolve/symbols.ts";
import type { Type } from "../../resolve/types.ts";
import type { Node } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { isHandlerType } from "../handlers/handler-types.ts";
import { asRange, iterationsOf } from "./iterations.ts";
import { boundCalls } from "./method-values.ts";
import { ownedList } from "./pairing.ts";
import { callbacksOf, type Recognizer, type RouterCall } from "./recognize.ts";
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

/** The packages whose code leads to an event. */
export function packagesOf({ checker, frame, start }: Event): Package[] {
  const found = [checker.declaration.package, ...(start.declaration ? [start.declaration.package] : [])];
  for (let context = frame; context?.entry; context = context.entry.caller)
    found.push(context.entry.site.checker.declaration.package);
  return found;
}

export const MAX_REPLAY_CONTEXTS = 50_000;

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

/** Whether a function that only value flow could name takes a router. A library's interface is left to `unread.ts`. */
function takesRouter(recognizer: Recognizer, { checker, call }: CallSite): boolean {
  const callee = checker.callee(call);
  const isOpen = callee.kind === "dynamic" || (callee.kind === "interface" && !isExternal(callee.func));
  const signature = isOpen ? coreType(checker.typeOf(call.fun)) : null;
  const isRouter = (type: Type): boolean => recognizer.routerType(type) !== null || recognizer.standsForRouter(type);
  return signature?.kind === "signature" && signature.params.some((param) => isRouter(param.type()));
}

/**
 * Whether a call hands a request to some handler. Handlers can wrap each other in every order, and following them would
 * multiply the walk. A handler that builds a router is part of the wiring, and is walked from its own start.
 */
function passesRequestOn({ checker, call }: CallSite): boolean {
  return checker.callee(call).kind !== "static" && isHandlerType(checker.typeOf(call.fun));
}

type RouterFact = RouterCall & Pick<Event, "router" | "callbacks">;

export class WiringReplay {
  readonly events: Event[] = [];
  readonly truncated: boolean;
  /** The limits that the walk hit. */
  readonly gaps: Gap[];
  /** The calls that give a router to a function that is not known. */
  readonly handedOver: CallSite[] = [];
  private readonly seen = new Set<Func>();
  private readonly literals: { func: Func; frame: Frame | null }[] = [];
  private readonly relevance: Relevance;
  private readonly walker: Walker<RouterFact>;

  constructor(
    private readonly program: Program,
    private readonly recognizer: Recognizer,
    private readonly wiring: Wiring,
  ) {
    const all = [...wiring.declarations];
    this.relevance = new Relevance(recognizer, wiring);
    this.walker = new Walker(program, this.policy());
    const isTop = (each: Declaration): boolean => !wiring.mentioned.has(each);
    // Callers were found after their callees, so backwards the outermost come first.
    for (const group of [all.filter(isTop), callersFirst(wiring, all.filter((each) => !isTop(each)).reverse())]) {
      for (const declaration of group) this.begin(funcOf(declaration), null);
      // Literals that nothing above called are run by a library, as a command's are.
      for (let next = this.literals.shift(); next; next = this.literals.shift()) this.begin(next.func, next.frame);
    }
    this.truncated = this.walker.limits.size > 0;
    this.gaps = this.walker.gaps;
  }

  private policy(): Policy<RouterFact> {
    const { program, recognizer, relevance, wiring, handedOver } = this;
    const isRelevant = ({ checker, call }: CallSite): boolean => relevance.relevantIn(checker).has(call);
    return {
      enters: (func) => !isExternal(func) && !recognizer.isDescribed(outermost(func)),
      mayReport: (site) => isRelevant(site) && recognizer.callAt(site) !== null,
      mayLead: (site) =>
        isRelevant(site) && !passesRequestOn(site) && (relevance.passesWiring(site) || relevance.leadsOn(site)),
      findings: (site, { frame }) =>
        this.routerCalls(site, frame).map((known) => {
          const flow = new Flow(program);
          const at = valueAt({ checker: site.checker, expr: site.call }, frame);
          const runs = callbacksOf(flow, at, site.call, known).flatMap((each) => functionsOf(flow, each).targets);
          return { fact: { ...known, callbacks: runs.map(({ func }) => func) }, runs };
        }),
      targets(site, { frame, flow }) {
        const passes = relevance.passesWiring(site) || relevance.passesRouter(site);
        const { targets } = flow().targetsOf(site, frame);
        if (targets.length === 0 && takesRouter(recognizer, site)) handedOver.push(site);
        return targets.filter(
          ({ func: { declaration } }) => declaration && (passes || wiring.declarations.has(declaration)),
        );
      },
      iterations(loop, { checker, frame }) {
        const range = loop.kind === "For" ? asRange(loop) : loop;
        if (!range || !relevance.relevantIn(checker).has(range.body)) return [frame];
        const list = valueAt({ checker, expr: range.x }, frame);
        // A described router's own lists hold what its described methods were given.
        const owner = ownedList(list)?.owner;
        if (owner && recognizer.index.types.get(owner.packagePath, owner.name)) return [];
        return iterationsOf(new Flow(program), list, range);
      },
      possibleCallbacks: () => "ignore",
      limits: { visits: MAX_REPLAY_CONTEXTS, depth: Number.POSITIVE_INFINITY },
    };
  }

  private begin(func: Func, frame: Frame | null): void {
    if (!this.seen.has(func)) this.collect(this.walker.walk(func, frame), func);
  }

  private collect({ func, events }: Visit<RouterFact>, start: Func): void {
    this.seen.add(func);
    const checker = codeOf(func)?.checker;
    if (checker) this.collectIn(events, checker, start);
  }

  private collectIn(events: readonly WalkEvent<RouterFact>[], checker: Checker, start: Func): void {
    for (const event of events) {
      if (event.kind === "fact")
        this.events.push({ frame: event.frame, ...event.site, ...event.fact, order: this.events.length, start });
      if (event.kind === "fact" || event.kind === "call") for (const visit of event.visits) this.collect(visit, start);
      else if (event.kind === "loop") this.collectIn(event.events, checker, start);
      else if (
        event.kind === "literal" &&
        event.func.literal &&
        this.relevance.relevantIn(checker).has(event.func.literal.node)
      )
        this.literals.push(event);
      else if (event.kind === "branch")
        for (const { arm, head, events: body, isRuledOut } of event.arms) {
          this.collectIn([...head, ...body], checker, start);
          if (isRuledOut) this.markSkipped(arm.node.kind === "If" ? arm.node.body : arm.node, checker);
        }
    }
  }

  /**
   * Marks the callees of a branch that is not taken as seen, so that they are not later mistaken for code that a
   * library runs.
   */
  private markSkipped(branch: Node, checker: Checker): void {
    walk(branch, (node) => {
      const callee = node.kind === "Call" && this.relevance.names.has(calledName(node)) ? checker.callee(node) : null;
      if (callee?.kind === "static" && this.wiring.mentioned.has(callee.func.declaration ?? checker.declaration))
        this.seen.add(callee.func);
    });
  }

  private routerCalls(site: CallSite, frame: Frame | null): (RouterCall & Pick<Event, "router">)[] {
    const { checker, call } = site;
    if (this.recognizer.isIndirect(call)) return boundCalls(new Flow(this.program), this.recognizer, site, frame);
    const known = this.recognizer.callAt(site);
    return known ? [{ ...known, router: known.receiver && valueAt({ checker, expr: known.receiver }, frame) }] : [];
  }
}
