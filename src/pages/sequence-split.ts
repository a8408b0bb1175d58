// Splits a sequence diagram into parts that follow each other in time. Each part has only the participants that take
// part in it. A cut falls outside a loop or a choice where it can, and otherwise the next part opens that block again.
import type { SequenceDiagram, SequenceStep } from "../views/diagram.ts";
import { type Block, stepsInside } from "./sequence-width.ts";

const CONTINUED = " (continued)";

function keysIn(step: SequenceStep): string[] {
  if (step.kind === "loop" || step.kind === "alt") return stepsInside(step).flatMap(keysIn);
  return step.kind === "note" ? [step.over] : [step.from, step.to];
}

type Fits = (steps: SequenceStep[]) => boolean;

/** How many of the first items fit, found by halving. */
function countThatFits<T>(items: readonly T[], fits: (first: T[]) => boolean): number {
  let [fitting, tooMany] = [0, items.length + 1];
  while (tooMany - fitting > 1) {
    const count = (fitting + tooMany) >> 1;
    if (fits(items.slice(0, count))) fitting = count;
    else tooMany = count;
  }
  return fitting;
}

function continued(label: string): string {
  return label.endsWith(CONTINUED) ? label : label + CONTINUED;
}

/** As much of a block as fits, and the rest. Null if nothing does, unless `must` asks for its first step anyway. */
function cutBlock(block: Block, fits: Fits, must: boolean): [Block, Block | null] | null {
  if (block.kind === "loop") {
    const [head, tail] = cut(block.steps, (steps) => fits([{ ...block, steps }]), must);
    const rest = tail.length > 0 ? { ...block, label: continued(block.label), steps: tail } : null;
    return head.length > 0 ? [{ ...block, steps: head }, rest] : null;
  }
  const { branches } = block;
  const at = countThatFits(branches, (first) => fits([{ ...block, branches: first }]));
  const branch = branches[at];
  if (!branch) return null;
  // Whole arms are moved to the next part before one is cut.
  const [head, tail] =
    at > 0 ? [[], []] : cut(branch.steps, (steps) => fits([{ ...block, branches: [{ ...branch, steps }] }]), must);
  if (at === 0 && head.length === 0) return null;
  const done = at > 0 ? branches.slice(0, at) : [{ ...branch, steps: head }];
  const [next, ...others] = branches.slice(done.length);
  const later = next ? [tail.length > 0 ? next : { ...next, label: `or ${next.label}` }, ...others] : [];
  const rest = [...(tail.length > 0 ? [{ label: continued(branch.label), steps: tail }] : []), ...later];
  return [{ ...block, branches: done }, rest.length > 0 ? { ...block, branches: rest } : null];
}

/** The longest start that fits, and the rest. With `must`, the start is never empty. */
function cut(steps: readonly SequenceStep[], fits: Fits, must: boolean): [SequenceStep[], SequenceStep[]] {
  const at = countThatFits(steps, fits);
  const step = steps[at];
  if (!step) return [[...steps], []];
  const [head, tail] = [steps.slice(0, at), steps.slice(at + 1)];
  // A block that fits a part of its own is not cut.
  const isTooWide = (step.kind === "loop" || step.kind === "alt") && !fits([step]);
  const halves = isTooWide ? cutBlock(step, (inner) => fits([...head, ...inner]), must && at === 0) : null;
  if (halves) return [[...head, halves[0]], halves[1] ? [halves[1], ...tail] : tail];
  return must && at === 0 ? [[step], tail] : [head, [step, ...tail]];
}

export function splitSequence(diagram: SequenceDiagram, fits: (part: SequenceDiagram) => boolean): SequenceDiagram[] {
  const partWith = (steps: SequenceStep[]): SequenceDiagram => {
    const used = new Set(steps.flatMap(keysIn));
    const participants = diagram.participants.filter(({ key }, at) => used.has(key) || (used.size === 0 && at === 0));
    return { ...diagram, participants, steps };
  };
  const parts: SequenceDiagram[] = [];
  for (let rest = diagram.steps; rest.length > 0; ) {
    const [head, tail] = cut(rest, (steps) => fits(partWith(steps)), true);
    parts.push(partWith(head));
    rest = tail;
  }
  // A participant without a step is a fact too. It joins the last part, or one of its own.
  const used = new Set(parts.flatMap(({ participants }) => participants));
  for (const idle of diagram.participants.filter((each) => !used.has(each))) {
    const last = parts.at(-1);
    const wider = last && { ...last, participants: [...last.participants, idle] };
    if (wider && fits(wider)) parts[parts.length - 1] = wider;
    else parts.push({ ...diagram, participants: [idle], steps: [] });
  }
  return parts;
}
