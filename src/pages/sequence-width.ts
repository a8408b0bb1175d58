// Estimates the width of a sequence diagram by Mermaid's own rules: a participant is as wide as its name, and the gap
// between two neighbours as wide as what is written between them. Blind to a viewer's own font and spacing.
import type { SequenceDiagram, SequenceStep } from "../views/diagram.ts";
import { type Layout, participantLine, spacingOf } from "./diagram-layout.ts";
import { widestOf, wrapped } from "./label-width.ts";
import { escaped } from "./mermaid-label.ts";

/** In pixels: around the text of a note, and between a block's frame and what it holds. */
const PADDING = 10;
/** The corner of a block that says `loop` or `alt`. */
const TAG = 50;
/** A line of this length fits into any two gaps. */
const ROOMY_LINE = 180;
/** A label of more lines than this is hard to read, and gets roomy lines even if that widens its gap. */
const MAX_LINES = 4;

export type Leaf = Extract<SequenceStep, { kind: "message" | "note" }>;
export type Block = Exclude<SequenceStep, Leaf>;

export function stepsInside(block: Block): SequenceStep[] {
  return block.kind === "loop" ? block.steps : block.branches.flatMap(({ steps }) => steps);
}

function leavesOf(steps: readonly SequenceStep[]): Leaf[] {
  return steps.flatMap((step) => (step.kind === "loop" || step.kind === "alt" ? leavesOf(stepsInside(step)) : step));
}

/** Mermaid measures a label while each entity code is still a placeholder of several characters. */
function labelWidth(label: string, line: number): number {
  return widestOf(wrapped(label, line).map((each) => escaped(each).replace(/#(\w+);/g, "fl°°$1¶ß")));
}

export interface SequenceSizes {
  width: number;
  /** How long the lines of each arrow and note may be. */
  lines: Map<SequenceStep, number>;
  /** The width of each block's frame, and the least width in which Mermaid would wrap its label. */
  blocks: Map<SequenceStep, { frame: number; titleRoom: number }>;
}

export function sequenceSizes({ participants, steps }: SequenceDiagram, layout: Layout): SequenceSizes {
  const { width: least, actorMargin, diagramMarginX, wrapPadding } = spacingOf(layout).sequence;
  const columns = new Map(participants.map(({ key }, at) => [key, at]));
  const endsOf = (leaf: Leaf): number[] =>
    (leaf.kind === "note" ? [leaf.over, leaf.over] : [leaf.from, leaf.to])
      .map((key) => columns.get(key) ?? 0)
      .sort((a, b) => a - b);
  // Only an arrow between neighbours has to fit into one gap.
  const lineOf = (leaf: Leaf): number => {
    const [left = 0, right = 0] = endsOf(leaf);
    const isLong = wrapped(leaf.label, layout.line).length > MAX_LINES;
    return right - left === 1 && !isLong ? layout.line : Math.max(ROOMY_LINE, layout.line);
  };
  const lines = new Map(leavesOf(steps).map((leaf) => [leaf, lineOf(leaf)]));
  const texts = new Map([...lines].map(([leaf, line]) => [leaf, labelWidth(leaf.label, line)]));
  const needed = participants.map(() => 0);
  const need = (gap: number, width: number): void => {
    if (gap >= 0) needed[gap] = Math.max(needed[gap] ?? 0, width);
  };
  for (const [leaf, text] of texts) {
    const [left = 0, right = 0] = endsOf(leaf);
    if (right - left <= 1) need(left, (text + 2 * wrapPadding) / (left === right ? 2 : 1));
    if (leaf.kind === "note") need(left - 1, text / 2 + wrapPadding);
  }
  const boxes = participants.map(({ label }) =>
    Math.max(least, labelWidth(label, participantLine(label, layout)) + 2 * wrapPadding),
  );
  const centres: number[] = [];
  for (const [at, box] of boxes.entries()) {
    const apart = Math.max(((boxes[at - 1] ?? 0) + box) / 2, needed[at - 1] ?? 0) + actorMargin;
    centres.push(at === 0 ? box / 2 : (centres[at - 1] ?? 0) + apart);
  }
  const blocks: SequenceSizes["blocks"] = new Map();
  const edgesOf = (step: SequenceStep): number[] => {
    if (step.kind === "loop" || step.kind === "alt") {
      const inside = stepsInside(step).flatMap(edgesOf);
      const edges = inside.length > 0 ? inside : [0, boxes[0] ?? least];
      const [left, right] = [Math.min(...edges) - PADDING, Math.max(...edges) + PADDING];
      // Mermaid takes the tag's width off again for each step.
      const room = leavesOf([step])
        .map(edgesOf)
        .reduce((before, [start = 0, end = 0]) => Math.max(before, end - start) - TAG, least - TAG);
      blocks.set(step, { frame: right - left, titleRoom: room - 2 * wrapPadding });
      return [left, right];
    }
    const [left = 0, right = 0] = endsOf(step);
    const [from, to, text] = [centres[left] ?? 0, centres[right] ?? 0, texts.get(step) ?? 0];
    const own = step.kind === "note" ? Math.max(boxes[left] ?? 0, text + 2 * PADDING) : Math.max(least, text);
    const half = (left === right ? own : Math.max(text, to - from)) / 2;
    return [(from + to) / 2 - half, (from + to) / 2 + half];
  };
  const edges = [0, (centres.at(-1) ?? 0) + (boxes.at(-1) ?? 0) / 2, ...steps.flatMap(edgesOf)];
  return { width: Math.ceil(Math.max(...edges) - Math.min(...edges)) + 2 * diagramMarginX, lines, blocks };
}
