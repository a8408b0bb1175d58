// Finds the calls that may run a function: calls by name, calls through an interface that the method implements, and
// calls of a function value that may hold it. It errs towards too many; `edges.ts` confirms each call.
import { checkerOf } from "../../resolve/checker.ts";
import { isInterface } from "../../resolve/instances.ts";
import { type Func, isExternal, type Var } from "../../resolve/symbols.ts";
import type { Range } from "../../syntax/tree.ts";
import { mentionCandidates, mentionsOf } from "../references/mentions.ts";
import { type CallSite, callOf, type Place } from "../references/sites.ts";
import type { Flow } from "./flow.ts";
import { destinations } from "./forward.ts";
import { receiverValue } from "./targets.ts";
import { type Target, valueAt } from "./value.ts";

export interface Callers {
  calls: { site: CallSite; target: Target }[];
  /** The loops that range over the function as an iterator. */
  loops?: Place<Range>[];
  /** Set if there may be more callers: `outside` if the function is passed to external code. */
  open: "outside" | "unknown" | null;
}

/** The methods through which the standard library hands an interface value back to the project. */
const CALLBACKS = new Set(["As", "Format", "Push", "ReadFrom", "Scan", "ServeHTTP", "WriteTo"]);

/** Whether external code may also pass a value for a parameter, even though the project calls the function. */
export function isCalledFromOutside(func: Func, parameter: Var): boolean {
  if (!func.receiver || !CALLBACKS.has(func.name) || parameter.role !== "param") return false;
  const type = parameter.type();
  return isInterface(type) && (type.kind !== "named" || isExternal(type.symbol));
}

export function findCallers(flow: Flow, func: Func): Callers {
  const found: Callers = { calls: [], open: null };
  const add = (place: Place, target: Target): void => {
    const call = callOf(place);
    const reached = call
      ? { calls: [{ checker: place.checker, call }], loops: [], escapes: false }
      : destinations(flow, [place]);
    for (const site of reached.calls) found.calls.push({ site, target });
    if (reached.loops.length > 0) found.loops = [...(found.loops ?? []), ...reached.loops];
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
