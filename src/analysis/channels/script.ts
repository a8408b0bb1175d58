// What one goroutine does, reduced to its communication and the control flow around it.
import type { Site } from "../../engine/references/sites.ts";

export interface Operation {
  kind: "send" | "receive" | "close";
  /** The IDs of the channels that it may be on. */
  channels: string[];
  /** The value that is sent, or the call that cancels a context. */
  text: string | null;
  site: Site;
}

export interface Alternative {
  label: string;
  /** In a `select`, the case's own operation. */
  guard: Operation | null;
  steps: Step[];
}

export type Step =
  | Operation
  /** `how` is `go`, or the call that starts it. */
  | { kind: "start"; goroutine: string; how: string; site: Site }
  | { kind: "wait"; text: string; site: Site }
  /** `over` is the receive of a `range` over a channel. An endless loop is left only by a jump. */
  | { kind: "loop"; label: string; name: string | null; over: Operation | null; endless: boolean; steps: Step[] }
  /** If the choice is not `exhaustive`, it is possible that no alternative runs. */
  | { kind: "select" | "switch" | "if"; name: string | null; exhaustive: boolean; alternatives: Alternative[] }
  /**
   * `name` is null for what a goroutine runs first, and for a literal. `callee` also names a literal, by its variable.
   * Where a goroutine makes the same call several times, `occurrence` counts them from 1.
   */
  | { kind: "call"; name: string | null; callee: string | null; occurrence?: number; steps: Step[]; deferred: Step[] }
  /** `to` is a label, or for a `return` the name of its call. */
  | { kind: "return" | "break" | "continue"; to: string | null };

function stepsInside(step: Step): Step[] {
  if (step.kind === "call") return [...step.steps, ...step.deferred];
  if (step.kind === "loop") return step.over ? [step.over, ...step.steps] : step.steps;
  return "alternatives" in step
    ? step.alternatives.flatMap(({ guard, steps }) => (guard ? [guard, ...steps] : steps))
    : [];
}

/** At any depth, in the order of the source. */
export function allSteps(steps: readonly Step[]): Step[] {
  return steps.flatMap((step) => [step, ...allSteps(stepsInside(step))]);
}

export function isOperation(step: Step): step is Operation {
  return "channels" in step;
}

export function operationsIn(steps: readonly Step[]): Operation[] {
  return allSteps(steps).filter(isOperation);
}

export function communicates(steps: readonly Step[]): boolean {
  return steps.some((step) => "site" in step || communicates(stepsInside(step)));
}

/** Without the unwanted steps, and without the calls and loops that then do nothing. */
export function pruned(steps: readonly Step[], isWanted: (step: Step) => boolean): Step[] {
  return steps.flatMap((step): Step[] => {
    if (step.kind === "call" || step.kind === "loop") {
      const inner = { ...step, steps: pruned(step.steps, isWanted) };
      if (inner.kind === "call") inner.deferred = pruned(inner.deferred, isWanted);
      return communicates([inner]) ? [inner] : [];
    }
    if (!("alternatives" in step)) return isWanted(step) ? [step] : [];
    const alternatives = step.alternatives.map((each) => ({ ...each, steps: pruned(each.steps, isWanted) }));
    return alternatives.some(({ guard, steps }) => guard || steps.length > 0) ? [{ ...step, alternatives }] : [];
  });
}

/** Numbers the calls that have the same steps as another, so that views can show those steps once. */
export function markRepeats(
  steps: readonly Step[],
  calls = new Map<string, Extract<Step, { kind: "call" }>[]>(),
): void {
  for (const step of steps) {
    // A reference would be no shorter than a single operation.
    if (step.kind === "call" && step.callee && operationsIn([step]).length > 1) {
      const key = JSON.stringify(step);
      const earlier = calls.get(key) ?? [];
      calls.set(key, [...earlier, step]);
      if (earlier[0]) {
        earlier[0].occurrence = 1;
        step.occurrence = earlier.length + 1;
        continue;
      }
    }
    markRepeats(stepsInside(step), calls);
  }
}

/** Whether a step is a call whose steps an earlier call shows. */
export function isRepeat(step: Step): boolean {
  return step.kind === "call" && (step.occurrence ?? 0) > 1;
}
