// Draws the many implementations of one interface as one participant, since a column for each would leave no room for the
// rest of the trace. The table under the diagram still lists each of them.
import type { SequenceDiagram, SequenceStep } from "../diagram.ts";
import type { StepData } from "./data.ts";

/** Up to this many implementations are drawn apart. */
const MAX_APART = 3;

/** Whether the step is one of several implementations, of which exactly one runs. */
function isOneOf({ via, when }: StepData): boolean {
  const last = when.at(-1);
  return via !== null && !!last?.call && !last.inLoop;
}

/** The interface of each type that is merged. A type that is also called in another way keeps its own participant. */
function interfacesOf(steps: readonly StepData[]): Map<string, string> {
  const ways = new Map<string, Set<string | null>>();
  const above: StepData[] = [];
  for (const step of steps) {
    above[step.depth] = step;
    if (above[step.depth - 1]?.owner === step.owner) continue;
    ways.set(step.owner, (ways.get(step.owner) ?? new Set()).add(isOneOf(step) ? step.via : null));
  }
  const sole = [...ways].flatMap(([owner, [via, ...others]]) => (via && others.length === 0 ? { owner, via } : []));
  const many = sole.filter(({ via }) => sole.filter((other) => other.via === via).length > MAX_APART);
  return new Map(many.map(({ owner, via }) => [owner, via]));
}

export function withImplementationsMerged(diagram: SequenceDiagram, steps: readonly StepData[]): SequenceDiagram {
  const interfaces = interfacesOf(steps);
  const keyOf = (owner: string): string => (interfaces.has(owner) ? ` one of ${interfaces.get(owner)}` : owner);
  const mergedArms = new Set(
    steps.flatMap((step) => (interfaces.has(step.owner) && isOneOf(step) ? (step.when.at(-1)?.label ?? []) : [])),
  );
  const merged = (step: SequenceStep): SequenceStep[] => {
    if (step.kind === "message") return [{ ...step, from: keyOf(step.from), to: keyOf(step.to) }];
    if (step.kind === "note") return [{ ...step, over: keyOf(step.over) }];
    if (step.kind === "loop") return [{ ...step, steps: step.steps.flatMap(merged) }];
    // Implementations that now look the same share an arm. If all do, there is no choice left to draw.
    const arms = new Map<string | number, { labels: string[]; steps: SequenceStep[] }>();
    for (const [at, { label, steps: inner }] of step.branches.entries()) {
      const drawn = inner.flatMap(merged);
      const look = mergedArms.has(label) ? JSON.stringify(drawn, (key, value) => (key === "place" ? null : value)) : at;
      arms.set(look, { labels: [...(arms.get(look)?.labels ?? []), label], steps: arms.get(look)?.steps ?? drawn });
    }
    const branches = [...arms.values()].map(({ labels: [first = "", ...others], steps: inner }) => ({
      label: others.length > 0 ? `${first} or ${others.length} more` : first,
      steps: inner,
    }));
    return branches.length === 1 && step.branches.length > 1 ? (branches[0]?.steps ?? []) : [{ ...step, branches }];
  };
  const participants = new Map<string, SequenceDiagram["participants"][number]>();
  for (const participant of diagram.participants) {
    const [key, via] = [keyOf(participant.key), interfaces.get(participant.key)];
    if (!participants.has(key)) participants.set(key, via ? { ...participant, key, label: `any ${via}` } : participant);
  }
  return { ...diagram, participants: [...participants.values()], steps: diagram.steps.flatMap(merged) };
}
