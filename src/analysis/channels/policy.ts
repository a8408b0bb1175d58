// What a conversation asks of the walker: channel operations, goroutines, waits and cancellations. External code and the
// standard library are not entered, unless the subject is in that very package.
import { type Target, valueAt } from "../../engine/flow/index.ts";
import type { CallSite } from "../../engine/references/sites.ts";
import { inStandardLibrary } from "../../engine/references/standard.ts";
import { Reach } from "../../engine/walk/effects.ts";
import type { CallContext, Finding, Policy } from "../../engine/walk/events.ts";
import { coreType } from "../../resolve/instances.ts";
import { type Func, isExternal } from "../../resolve/symbols.ts";
import { hasRole, mayCancel } from "./library.ts";
import { type ChannelSource, isMake, madeAt, type SourceFinder } from "./sources.ts";

export const CONVERSATION_LIMITS = { calls: 5000, operations: 120, goroutines: 24 };
/** More alternatives that communicate would drown the rest. */
const MAX_IMPLEMENTATIONS = 4;

export type ChannelFact = { kind: "wait" } | { kind: "close" | "cancel"; sources: ChannelSource[] };

function isClose({ checker, call }: CallSite): boolean {
  const callee = checker.callee(call);
  return callee.kind === "builtin" && callee.name === "close";
}

function makesChannel({ checker, call }: CallSite): boolean {
  return isMake(valueAt({ checker, expr: call })) && coreType(checker.typeOf(call)).kind === "chan";
}

function communicatesAt(site: CallSite): boolean {
  return isClose(site) || hasRole(site.checker, site.call, "waits") || hasRole(site.checker, site.call, "starts");
}

export class ChannelPolicy implements Policy<ChannelFact> {
  readonly concurrency = true;
  readonly limits: Policy<ChannelFact>["limits"];
  /** The channels that are made on the way, used or not. */
  readonly made: ChannelSource[] = [];
  hasTooManyTargets = false;
  /** The functions from which named calls lead to communication. */
  readonly communicating = new Reach(
    { enters: (func) => this.enters(func), mayReport: communicatesAt, concurrency: true },
    true,
  );

  constructor(
    private readonly subject: Func,
    private readonly sources: SourceFinder,
    depth: number,
  ) {
    this.limits = { visits: CONVERSATION_LIMITS.calls, messages: CONVERSATION_LIMITS.operations, depth };
  }

  enters(func: Func): boolean {
    if (func.declaration && func.declaration.package === this.subject.declaration?.package) return true;
    return !isExternal(func) && !inStandardLibrary(func);
  }

  mayReport(site: CallSite): boolean {
    const { checker, call } = site;
    if (checker.callee(call).kind === "dynamic") return mayCancel(checker, call);
    return communicatesAt(site) || makesChannel(site) || hasRole(checker, call, "derives a context");
  }

  findings(site: CallSite, { frame }: CallContext): Finding<ChannelFact>[] {
    const { checker, call } = site;
    const value = valueAt({ checker, expr: call }, frame);
    const [first] = call.args;
    if (makesChannel(site)) this.made.push(madeAt(value, value));
    if (hasRole(checker, call, "derives a context")) this.sources.derivedHere.add(call);
    if (isClose(site) && first)
      return [{ fact: { kind: "close", sources: this.sources.of({ ...value, expr: first }) } }];
    if (hasRole(checker, call, "waits")) return [{ fact: { kind: "wait" } }];
    const cancelled =
      checker.callee(call).kind === "dynamic" ? this.sources.cancelledBy({ ...value, expr: call.fun }) : [];
    return cancelled.length > 0 ? [{ fact: { kind: "cancel", sources: cancelled } }] : [];
  }

  targets(_site: CallSite, _context: CallContext, find: () => Target[]): Target[] {
    const all = find();
    const shown = all.length > MAX_IMPLEMENTATIONS ? all.filter(({ func }) => this.communicating.mayAct(func)) : all;
    this.hasTooManyTargets ||= shown.length > MAX_IMPLEMENTATIONS;
    return shown.length > MAX_IMPLEMENTATIONS ? [] : shown;
  }

  possibleCallbacks(): "enter" {
    return "enter";
  }
}
