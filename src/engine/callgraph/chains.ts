// Keeps a tree of callers to the paths that can run. If `run(job)` calls `job.Work()`, then only the callers that pass a
// `mow` lead to `mow.Work`. A path is dropped only where value flow knows all targets of a call on that path.
import { namedFunc } from "../../resolve/callee.ts";
import { type Func, isExternal } from "../../resolve/symbols.ts";
import { Flow, type Frame, functionsOf, type Targets, valueAt } from "../flow/index.ts";
import type { CallSite, Place } from "../references/sites.ts";

/** A call or a reference whose target may depend on arguments, with the calls that lead to it. */
export interface Chain {
  at: CallSite | Place;
  target: Func;
  /** Outermost first. */
  calls: { site: CallSite; callee: Func }[];
}

/** The chains that a further caller may still break. `settled` if none can, and null if all are broken. */
type Outcome = Chain[] | "settled" | null;

/** With more chains than this, all callers are kept. */
const MAX_CHAINS = 8;

function targetsAt(flow: Flow, at: CallSite | Place, frame: Frame | null): Targets {
  return "call" in at ? flow.targetsOf(at, frame) : functionsOf(flow, valueAt(at, frame));
}

export function startChain(at: CallSite | Place, target: Func): Outcome {
  const named = namedFunc(at.checker, "call" in at ? at.call.fun : at.expr);
  if (isExternal(target) || named?.func === target || (!named && !("call" in at))) return "settled";
  // The calls of a function are confirmed already, but a method value such as `job.Work` is found by its type alone.
  if (!("call" in at)) {
    const flow = new Flow(at.checker.declaration.package.program);
    const { targets, complete } = targetsAt(flow, at, null);
    if (complete && !flow.limit && !targets.some(({ func }) => func === target)) return null;
  }
  return [{ at, target, calls: [] }];
}

/** Puts one more call, of `callee`, before each of the chains. */
export function extend(chains: readonly Chain[], site: CallSite, callee: Func): Outcome {
  if (chains.length > MAX_CHAINS) return "settled";
  const open: Chain[] = [];
  for (const { at, target, calls: inner } of chains) {
    const calls = [{ site, callee }, ...inner];
    let usesArguments = false;
    const flow = new Flow(site.checker.declaration.package.program, "moderate", {
      onArgument: (entry) => {
        usesArguments ||= entry.site.call === site.call;
      },
    });
    let frame: Frame | null = null;
    for (const call of calls) {
      const found: Targets = flow.targetsOf(call.site, frame);
      const [entered, other] = found.targets.filter(({ func }) => func === call.callee);
      // Several targets of one function differ in their receivers or closures, and any of those may apply.
      frame = entered && !other ? flow.enter(call.site, entered, frame) : null;
    }
    const { targets, complete } = targetsAt(flow, at, frame);
    if (!complete || flow.limit) return "settled";
    if (!targets.some(({ func }) => func === target)) continue;
    if (!usesArguments || targets.every(({ func }) => func === target)) return "settled";
    open.push({ at, target, calls });
  }
  return open.length > 0 ? open : null;
}
