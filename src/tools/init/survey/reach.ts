// What a function sets in motion: each function that it leads to, the most direct way there, and how much of it belongs to
// this function's work. That share fades with each call, and is split among the implementations of an interface.
import { receiverOf } from "../../../resolve/functions.ts";
import type { Func } from "../../../resolve/symbols.ts";
import type { CallGraph, Use } from "./graph.ts";

export interface Reached {
  func: Func;
  /** From 1 for the start, down towards 0. */
  share: number;
  /** The last call of the way. Null for the start. */
  by: { caller: Reached; use: Use } | null;
}

export type Reach = ReadonlyMap<Func, Reached>;

const FADING = 0.94;
/** Below 1, since work with many implementations tends to matter more than work with one. */
const SPLITTING = 0.85;
/** Code that is further off than this says nothing about a flow. */
const LEAST_SHARE = 0.02;
/** Shares are sorted into this many steps, which saves a heap. */
const STEPS = 200;

/** How many calls up a passed type is looked for. */
const PASSED_WITHIN = 2;

/** A call on an interface is taken to run the method of a type that a caller just passed as one, if there is such a type. */
function targetsOf(caller: Reached, { kind, targets }: Use): Func[] {
  if (kind !== "interface" || targets.length < 2) return targets;
  for (let [{ by }, up] = [caller, 0]; by && up < PASSED_WITHIN; by = by.caller.by, up++) {
    const { passed } = by.use;
    const fitting = passed?.length ? targets.filter((func) => passed.some((type) => type === receiverOf(func))) : [];
    if (fitting.length > 0) return fitting;
  }
  return targets;
}

/** In the order of falling share, so a caller comes before what it leads to. */
export function reachOf(graph: CallGraph, start: Func): Reach {
  const reach = new Map<Func, Reached>();
  const best = new Map<Func, number>();
  const waiting: Reached[][] = [[{ func: start, share: 1, by: null }]];
  for (let step = 0; step <= STEPS; step++) {
    for (const caller of waiting[step] ?? []) {
      if (reach.has(caller.func)) continue;
      reach.set(caller.func, caller);
      for (const use of graph.bodyOf(caller.func).uses) {
        const targets = targetsOf(caller, use);
        const share = (caller.share * FADING * use.likelihood) / targets.length ** SPLITTING;
        for (const func of share < LEAST_SHARE ? [] : targets) {
          if (share <= (best.get(func) ?? 0) || reach.has(func)) continue;
          best.set(func, share);
          const at = Math.round((STEPS * Math.log(share)) / Math.log(LEAST_SHARE));
          waiting[at] ??= [];
          waiting[at].push({ func, share, by: { caller, use } });
        }
      }
    }
  }
  return reach;
}
