// Shortens a diagram that is too large to draw: keeps the first nodes or steps, and counts the rest. This is a last
// resort. Views fold their own diagrams with more knowledge, and list what matters most first.

import type { Diagram, SequenceStep } from "../views/diagram.ts";
import { stepsInside } from "./sequence-width.ts";

const REST = "\0rest";

function stepsIn(steps: readonly SequenceStep[]): number {
  const inner = (step: SequenceStep): SequenceStep[] =>
    step.kind === "loop" || step.kind === "alt" ? stepsInside(step) : [];
  return steps.reduce((sum, step) => sum + 1 + stepsIn(inner(step)), 0);
}

export function connectionsIn(diagram: Diagram): number {
  if (diagram.kind === "sequence") return stepsIn(diagram.steps);
  if (diagram.kind === "flowchart") return diagram.edges.length;
  return diagram.kind === "class" ? diagram.relations.length : diagram.transitions.length;
}

/** Keeps about `share` of a diagram. */
export function shortened(diagram: Diagram, share: number): Diagram {
  const first = <T>(items: readonly T[]): T[] => items.slice(0, Math.ceil(items.length * share));
  const among = (kept: { key: string }[]) => {
    const keys = new Set<string | null>([null, ...kept.map(({ key }) => key)]);
    return ({ from, to }: { from: string | null; to: string | null }): boolean => keys.has(from) && keys.has(to);
  };
  const rest = (nodes: number, connections: number): { key: string; label: string } => ({
    key: REST,
    label: nodes > 0 ? `+${nodes} more` : `+${connections} more connections`,
  });
  switch (diagram.kind) {
    case "flowchart": {
      const nodes = first(diagram.nodes);
      const edges = diagram.edges.filter(among(nodes)).slice(0, first(diagram.edges).length);
      const more = rest(diagram.nodes.length - nodes.length, diagram.edges.length - edges.length);
      return { ...diagram, nodes: [...nodes, { ...more, role: "folded" }], edges };
    }
    case "class": {
      const classes = first(diagram.classes).map((each) => {
        const members = first(each.members);
        const left = each.members.length - members.length;
        return { ...each, members: left > 0 ? [...members, `… ${left} more`] : members };
      });
      const relations = diagram.relations.filter(among(classes)).slice(0, first(diagram.relations).length);
      const more = rest(diagram.classes.length - classes.length, diagram.relations.length - relations.length);
      const complete = classes.length === diagram.classes.length && relations.length === diagram.relations.length;
      if (!complete) classes.push({ ...more, isInterface: false, members: [] });
      return { ...diagram, classes, relations };
    }
    case "state": {
      const states = first(diagram.states);
      const transitions = diagram.transitions.filter(among(states)).slice(0, first(diagram.transitions).length);
      const more = rest(diagram.states.length - states.length, diagram.transitions.length - transitions.length);
      return { ...diagram, states: [...states, more], transitions };
    }
    case "sequence": {
      const total = stepsIn(diagram.steps);
      let room = Math.floor(total * share);
      const used = new Set(diagram.participants.slice(0, 1).map(({ key }) => key));
      const take = (steps: readonly SequenceStep[]): SequenceStep[] =>
        steps.flatMap((step): SequenceStep[] => {
          if (room-- <= 0) return [];
          if (step.kind === "loop") return [{ ...step, steps: take(step.steps) }];
          if (step.kind === "alt") {
            const branches = step.branches.flatMap((each) => (room > 0 ? [{ ...each, steps: take(each.steps) }] : []));
            return [{ ...step, branches }];
          }
          for (const key of step.kind === "note" ? [step.over] : [step.from, step.to]) used.add(key);
          return [step];
        });
      const steps = take(diagram.steps);
      const participants = diagram.participants.filter(({ key }) => used.has(key));
      steps.push({ kind: "note", over: participants[0]?.key ?? REST, label: `+${total - stepsIn(steps)} more steps` });
      return { ...diagram, participants, steps };
    }
  }
}
