// The choices that make a diagram narrower without changing what it says. mermaid.ts writes them, and the estimates of
// width read them, so the two always speak of the same picture.
import type { ClassDiagram, Flowchart, StateDiagram } from "../views/diagram.ts";
import { clipped, wrapped } from "./label-width.ts";

export interface Layout {
  /** Whether the text asks Mermaid for less space between and around things. */
  tight: boolean;
  /** Labels are broken into lines of about this many pixels. */
  line: number;
  /** Whether a graph runs across in place of down, or the reverse. */
  turned: boolean;
}

export const AS_IT_IS: Layout = { tight: false, line: Number.POSITIVE_INFINITY, turned: false };

/** The diagrams that Mermaid lays out with dagre. */
export type GraphDiagram = Flowchart | ClassDiagram | StateDiagram;

/** Mermaid's defaults, under its own names. It has no such settings for class diagrams. */
const USUAL = {
  flowchart: { nodeSpacing: 50, rankSpacing: 50, padding: 15 },
  state: { nodeSpacing: 50, rankSpacing: 50 },
  sequence: { width: 150, height: 65, actorMargin: 50, diagramMarginX: 50, wrapPadding: 10 },
};

const TIGHT: typeof USUAL = {
  flowchart: { nodeSpacing: 16, rankSpacing: 36, padding: 7 },
  state: { nodeSpacing: 20, rankSpacing: 36 },
  sequence: { width: 80, height: 56, actorMargin: 12, diagramMarginX: 8, wrapPadding: 6 },
};

export function spacingOf({ tight }: Layout): typeof USUAL {
  return tight ? TIGHT : USUAL;
}

export function runsAcross(diagram: GraphDiagram, { turned }: Layout): boolean {
  return (diagram.kind === "flowchart" && diagram.direction === "LR") !== turned;
}

const MAX_NAME_LINES = 3;

/** The box of a participant does not grow taller with its name, so a long name gets longer lines. */
export function participantLine(name: string, { line }: Layout): number {
  let width = line;
  while (wrapped(name, width).length > MAX_NAME_LINES) width *= 1.25;
  return width;
}

/** Mermaid gives a member of a class one line, so a long one is cut. The declaration beside the diagram has it whole. */
export function memberIn(member: string, { line }: Layout): string {
  return clipped(member, 2.5 * line);
}
