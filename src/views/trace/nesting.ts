// Turns a trace's list of steps back into a tree, with each step's effects among the steps that it calls.
import type { StepData } from "./data.ts";

export interface Nested {
  step: StepData;
  actions: (Nested | StepData["effects"][number])[];
}

export function nested(steps: readonly StepData[]): Nested[] {
  let next = 0;
  const level = (depth: number): Nested[] => {
    const found: Nested[] = [];
    for (let step = steps[next]; step?.depth === depth; step = steps[next]) {
      next++;
      const below = level(depth + 1);
      const { effects } = step;
      const ordered = below.flatMap((each, index) => [...effects.filter(({ after }) => after === index), each]);
      found.push({ step, actions: [...ordered, ...effects.filter(({ after }) => after >= below.length)] });
    }
    return found;
  };
  return level(0);
}

export interface Choice {
  /** The interface's method or the function value that is called. Null for an `if` or a `switch`. */
  call: string | null;
  /** Whether any number of the arms run, and not one. */
  inLoop: boolean;
  arms: { label: string; items: Grouped[] }[];
}

export type Grouped = Nested["actions"][number] | Choice;

/** Gathers the neighbouring actions that are alternatives of one choice. A call with one alternative left is no choice. */
export function byAlternatives(actions: Nested["actions"], level = 0): Grouped[] {
  const whenOf = (action: Nested["actions"][number]) => ("step" in action ? action.step : action).when[level];
  return runsOf(actions, (action) => whenOf(action)?.choice).flatMap((run): Grouped[] => {
    const first = run[0] && whenOf(run[0]);
    if (!first) return run;
    const arms = runsOf(run, (action) => whenOf(action)?.label).map((arm) => ({
      label: (arm[0] && whenOf(arm[0])?.label) ?? "",
      items: byAlternatives(arm, level + 1),
    }));
    return first.call !== null && arms.length === 1
      ? arms.flatMap(({ items }) => items)
      : [{ call: first.call, inLoop: !!first.inLoop, arms }];
  });
}

/** Splits a list wherever the key changes. */
function runsOf<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const runs: T[][] = [];
  for (const item of items) {
    const last = runs.at(-1);
    if (last?.[0] !== undefined && keyOf(last[0]) === keyOf(item)) last.push(item);
    else runs.push([item]);
  }
  return runs;
}
