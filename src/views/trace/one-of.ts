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

/**
 * The interface of each type that is merged: of several, the one with most implementations here. A type that is also called
 * directly keeps its own participant.
 */
function interfacesOf(steps: readonly StepData[]): Map<string, string> {
  const ways = new Map<string, Set<string | null>>();
  const above: StepData[] = [];
  for (const step of steps) {
    above[step.depth] = step;
    if (above[step.depth - 1]?.owner === step.owner) continue;
    ways.set(step.owner, (ways.get(step.owner) ?? new Set()).add(isOneOf(step) ? step.via : null));
  }
  const indirect = [...ways].filter(([, vias]) => !vias.has(null));
  const count = (via: string | null): number => indirect.filter(([, vias]) => vias.has(via)).length;
  return new Map(
    indirect.flatMap(([owner, vias]) => {
      const [via] = [...vias].sort((a, b) => count(b) - count(a));
      return via && count(via) > MAX_APART ? [[owner, via] as const] : [];
    }),
  );
}

export function withImplementationsMerged(diagram: SequenceDiagram, steps: readonly StepData[]): SequenceDiagram {
  const interfaces = interfacesOf(steps);
  const keyOf = (owner: string): string => (interfaces.has(owner) ? ` one of ${interfaces.get(owner)}` : owner);
  const mergedArms = new Set(
    steps.flatMap((step) =>
      interfaces.get(step.owner) === step.via && isOneOf(step) ? (step.when.at(-1)?.label ?? []) : [],
    ),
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
    const place = steps.find((step) => step.via === via)?.viaPlace ?? undefined;
    participants.set(key, via ? { key, label: `any ${via}`, place } : participant);
  }
  return { ...diagram, participants: [...participants.values()], steps: diagram.steps.flatMap(merged) };
}
