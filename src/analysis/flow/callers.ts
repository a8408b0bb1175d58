// Finds the calls that may run a function: those that name it, those through an interface that it
// answers, and those that its value reaches. It errs towards too many; `edges.ts` confirms each.
import { checkerOf } from "../../resolve/checker.ts";
import type { Func } from "../../resolve/symbols.ts";
import { mentionCandidates, mentionsOf } from "../calls/mentions.ts";
import { type CallSite, callOf, type Place } from "../calls/sites.ts";
import type { Flow } from "./flow.ts";
import { destinations } from "./forward.ts";
import { receiverValue } from "./targets.ts";
import { type Target, valueAt } from "./value.ts";

export interface Callers {
  calls: { site: CallSite; target: Target }[];
  /** Set when there may be others: `outside` where external code is handed the function. */
  open: "outside" | "unknown" | null;
}

export function findCallers(flow: Flow, func: Func): Callers {
  const found: Callers = { calls: [], open: null };
  const add = (place: Place, target: Target): void => {
    const call = callOf(place);
    const reached = call ? { calls: [{ checker: place.checker, call }], escapes: false } : destinations(flow, [place]);
    for (const site of reached.calls) found.calls.push({ site, target });
    if (reached.escapes) found.open = "outside";
  };
  if (func.literal && func.declaration) {
    add({ checker: checkerOf(func.declaration), expr: func.literal.node }, { func, receiver: null, closure: null });
    return found;
  }
  if (!flow.affords(mentionCandidates(flow.program, func))) return { calls: [], open: "unknown" };
  for (const mention of mentionsOf(flow.program, func)) {
    add(mention, { func, receiver: mention.named && receiverValue(valueAt(mention), mention.named), closure: null });
  }
  return found;
}
