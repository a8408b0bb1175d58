// Finds the wrappers among the targets of an interface call: methods that call the very interface method which they
// implement, as a cache or a retry around a store does. Unknown wrappers can be stacked in every order.
import { type Func, outermost } from "../../resolve/symbols.ts";
import type { Target } from "../flow/index.ts";
import { type CallSite, callsIn, funcAround } from "../references/sites.ts";

/** The wrappers that a wrapper's own call of the interface may run. Empty for any other call. */
export function wrappersBehind(site: CallSite, targets: readonly Target[]): Set<Func> {
  const called = site.checker.callee(site.call);
  const caller = outermost(funcAround(site));
  if (called.kind !== "interface" || !caller.receiver || caller.name !== called.func.name) return new Set();
  const wraps = ({ declaration }: Func): boolean =>
    declaration?.package.external === false &&
    callsIn(declaration).some(({ callee }) => callee.kind === "interface" && callee.func === called.func);
  return new Set(targets.map(({ func }) => func).filter(wraps));
}
