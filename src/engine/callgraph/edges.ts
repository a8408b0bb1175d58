// The call graph, one function at a time: its outgoing and its incoming calls. A call inside a function literal belongs
// both to the literal and to the declared function around it. A `range` over a function is a call of that function.
import { memoizeIn } from "../../program/memoize.ts";
import type { Program } from "../../program/program.ts";
import { type Checker, checkerOf } from "../../resolve/checker.ts";
import { funcOf } from "../../resolve/functions.ts";
import { type Func, isExternal, outermost } from "../../resolve/symbols.ts";
import { ERROR_METHOD } from "../../resolve/universe.ts";
import type { Call, Span } from "../../syntax/tree.ts";
import { destinations, Flow, type FlowLimit, methodsSeen, valueAt } from "../flow/index.ts";
import { identsNamed, mentionCandidates, mentionsOf } from "../references/mentions.ts";
import {
  type CallSite,
  callOf,
  callsIn,
  funcAround,
  iteratorCall,
  iteratorCallsIn,
  type Place,
  type RealCallee,
  referencesIn,
} from "../references/sites.ts";

export interface Reach {
  /** The functions that the call may run. For an interface call, only the project's methods, mocks included. */
  targets: Func[];
  /** Whether value flow showed that nothing else can run. */
  complete: boolean;
  /** Whether the only unknown is that external code may supply the function. */
  outside: boolean;
  limit: FlowLimit | null;
}

export class Edge implements CallSite {
  readonly checker: Checker;
  readonly call: Call;
  readonly kind: RealCallee["kind"];
  /** The function or interface method that the call names. */
  readonly callee: Func | null;

  constructor(
    site: CallSite,
    readonly resolved: RealCallee,
  ) {
    this.checker = site.checker;
    this.call = site.call;
    this.kind = resolved.kind;
    this.callee = "func" in resolved ? resolved.func : null;
  }

  /** Worked out when first read, since it may search the project. */
  get targets(): Func[] {
    return this.resolved.kind === "static" ? [this.resolved.func] : reachOf(this.checker, this.call).targets;
  }
}

export const reachOf = memoizeIn((checker: Checker, call: Call): Reach => {
  checker.declaration.read();
  const flow = new Flow(checker.declaration.package.program);
  const { targets, complete, outside } = flow.targetsOf({ checker, call });
  // An interface call that was not narrowed still lists all that may run.
  const limit = checker.callee(call).kind === "dynamic" ? flow.limit : null;
  return { targets: [...new Set(targets.map(({ func }) => func))], complete, outside, limit };
});

/**
 * The targets that a reader should see. Many of the project's types satisfy `io.Closer` or `error` and never reach a
 * given call. So for an external interface, a method counts only if value flow sees its type arrive at the call.
 */
export const likelyTargets = memoizeIn((checker: Checker, call: Call): Func[] => {
  checker.declaration.read();
  const { targets, complete } = reachOf(checker, call);
  const callee = checker.callee(call);
  if (complete || targets.length === 0 || callee.kind !== "interface" || !isExternal(callee.func)) return targets;
  const seen = methodsSeen(new Flow(checker.declaration.package.program), valueAt({ checker, expr: call.fun }), callee);
  return targets.filter((func) => seen?.has(func) ?? callee.func !== ERROR_METHOD);
});

/** The span that a function covers within its declaration. */
export function spanOf(func: Func): Span {
  return func.literal?.node ?? { start: 0, end: func.declaration?.text.length ?? 0 };
}

function inside(func: Func, offset: number): boolean {
  const { start, end } = spanOf(func);
  return start <= offset && offset < end;
}

/** In source order. */
export function edgesFrom(func: Func): Edge[] {
  if (!func.declaration || func.role === "abstract") return [];
  return [...callsIn(func.declaration), ...iteratorCallsIn(func.declaration)]
    .filter(({ call }) => inside(func, call.open))
    .sort((a, b) => a.call.open - b.call.open)
    .map((site) => new Edge(site, site.callee));
}

export function referencesFrom(func: Func): ReturnType<typeof referencesIn> {
  if (!func.declaration || func.role === "abstract") return [];
  return referencesIn(func.declaration).filter(({ expr }) => inside(func, expr.start));
}

export interface Incoming {
  /** The calls that may run the function, in the order of the project's files. */
  edges: Edge[];
  /** Where the function is used as a value instead of being called. */
  references: Place[];
  /** The functions that contain its name but have a syntax error. */
  broken: Func[];
  /** The imports whose missing source leaves a method call of this name unresolved. */
  missing: string[];
  limit: FlowLimit | null;
}

/**
 * The calls of a function. For an interface's method, the calls that name that method. `funcAround` gives each edge's
 * caller.
 */
export const edgesTo = memoizeIn((program: Program, func: Func): Incoming => {
  func.declaration?.read();
  const literal =
    func.literal && func.declaration ? [{ checker: checkerOf(func.declaration), expr: func.literal.node }] : [];
  const incoming: Incoming = { edges: [], references: [], broken: [], missing: [], limit: null };
  for (const declaration of mentionCandidates(program, func)) {
    const checker = checkerOf(declaration);
    if (checker.tree.error !== null) incoming.broken.push(funcOf(declaration));
    for (const ident of func.receiver ? identsNamed(checker, func.name) : []) {
      const selector = checker.parentOf(ident);
      const call = selector?.kind === "Selector" ? callOf({ checker, expr: selector }) : null;
      const callee = call && checker.callee(call);
      if (callee?.kind === "unresolved" && callee.missing) incoming.missing.push(callee.missing);
    }
  }
  const sites = new Map<Call, CallSite>();
  for (const place of [...literal, ...mentionsOf(program, func)]) {
    const call = callOf(place);
    if (call) {
      sites.set(call, { checker: place.checker, call });
      continue;
    }
    incoming.references.push(place);
    const flow = new Flow(program);
    const { calls, loops } = destinations(flow, [place]);
    for (const site of [...calls, ...loops.map(iteratorCall)]) sites.set(site.call, site);
    incoming.limit ??= flow.limit;
  }
  for (const site of sites.values()) {
    const callee = site.checker.callee(site.call);
    if (callee.kind === "conversion" || callee.kind === "builtin") continue;
    const edge = new Edge(site, callee);
    const named = edge.callee === func || callee.kind === "unresolved";
    const reach = named ? null : reachOf(site.checker, site.call);
    if (
      !reach ||
      reach.limit ||
      reach.targets.includes(func) ||
      (func.declaration?.package.external && !reach.complete && edge.kind === "dynamic")
    )
      incoming.edges.push(edge);
  }
  return incoming;
});

/** The declared function that a call or a reference belongs to. */
export function callerOf(at: CallSite | Place): Func {
  return outermost(funcAround(at));
}
