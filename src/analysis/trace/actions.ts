// What a trace is made of: steps, and the effects that they have.
import type { Mode } from "../../engine/references/sites.ts";
import type { Func, TypeName } from "../../resolve/symbols.ts";
import type { Callable } from "../handlers/callables.ts";
import type { Effect } from "./effect.ts";
import type { Layer } from "./layers.ts";

/** One of several things that exclude each other: an implementation of an interface, or an arm of an `if`. */
export interface Alternative {
  /** The same object for alternatives that belong together. */
  choice: object;
  /** The interface's method or the function value that is called. Null for an arm. */
  call: string | null;
  label: string;
  /** Set if the call is made on each element of a list, so that any number of the alternatives run. */
  inLoop?: true;
}

interface Placed {
  /** The offsets, in the code of the step above, of the calls that lead here. */
  offsets: number[];
  /** The alternatives that it is part of within the step above, outermost first. */
  when: Alternative[];
  /** Set while it is on its way up to the function that spells the closure which does it. */
  spelledIn?: Func;
}

export interface Step extends Placed {
  callable: Callable;
  /** Set where the router, or a gRPC server, runs it. */
  role: "handler" | "middleware" | null;
  /** The interface that it is called through. */
  via: TypeName | null;
  /** The gRPC method that leads to it. */
  rpc: string | null;
  mode: Mode;
  layer: Layer;
  /** The layer by what it holds and does alone. Only this decides which steps are shown. */
  kind: Layer;
  owner: TypeName | null;
  /** In the order of its code. */
  actions: Action[];
}

export type PlacedEffect = Effect & Placed;
export type Action = Step | PlacedEffect;

export function isStep(action: Action): action is Step {
  return "callable" in action;
}

export function effectIn({ offsets: _, when: __, spelledIn: ___, ...effect }: PlacedEffect): Effect {
  return effect;
}

/** Whether an action, or any below it, has an effect that passes the test. */
export function hasEffect(action: Action, test: (effect: Effect) => boolean, seen = new Set<Action[]>()): boolean {
  if (!isStep(action)) return test(action);
  return seen.size < seen.add(action.actions).size && action.actions.some((each) => hasEffect(each, test, seen));
}

function isSame(a: Alternative | undefined, b: Alternative | undefined): boolean {
  return a?.choice === b?.choice && a?.label === b?.label;
}

/** Makes one of the actions that are alike, and keeps the alternatives of one choice next to each other. */
export function merged(actions: readonly Action[]): Action[] {
  const byKey = new Map<string, Action>();
  for (const action of actions) {
    const what = isStep(action) ? action.callable.id : JSON.stringify(effectIn(action));
    // Each call of an interface keeps its own alternatives.
    const key = `${what} ${action.spelledIn?.id} ${action.when.findLast(({ call }) => call)?.call}`;
    const first = byKey.get(key) ?? action;
    if (first === action) {
      byKey.set(key, action);
      continue;
    }
    const shared = first.when.findIndex((each, index) => !isSame(each, action.when[index]));
    const when = shared < 0 ? first.when : first.when.filter((each, index) => index < shared || each.call !== null);
    const differs = isStep(first) && isStep(action) && first.actions !== action.actions;
    const both = differs ? { actions: merged([...first.actions, ...action.actions]) } : {};
    byKey.set(key, { ...first, ...both, when, offsets: [...first.offsets, ...action.offsets] });
  }
  return grouped([...byKey.values()], 0);
}

function grouped(actions: Action[], level: number): Action[] {
  if (!actions.some(({ when }) => when.length > level)) return actions;
  const groups = new Map<object, Map<string, Action[]>>();
  for (const action of actions) {
    const { choice = action, label = "" } = action.when[level] ?? {};
    const arms = groups.get(choice) ?? new Map<string, Action[]>();
    groups.set(choice, arms.set(label, [...(arms.get(label) ?? []), action]));
  }
  return [...groups.values()].flatMap((arms) => [...arms.values()].flatMap((arm) => grouped(arm, level + 1)));
}
