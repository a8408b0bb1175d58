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
