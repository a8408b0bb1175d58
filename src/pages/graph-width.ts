// Estimates the width of a flowchart, a class diagram or a state diagram. The boxes are sized from their labels, and
// placed by dagre, the library that Mermaid itself uses. Blind to a viewer's own font, spacing or layout engine.
import { type GraphDiagram, type Layout, memberIn, runsAcross, spacingOf } from "./diagram-layout.ts";
import { inWritingOrder } from "./flow-order.ts";
import { Arrangement, BETWEEN_ARROWS, type Shapes } from "./graph-arrangement.ts";
import { textWidth, widestOf, wrapped } from "./label-width.ts";

/** All in pixels. Mermaid breaks a label that is wider than this at its spaces. */
const OWN_WRAP = 200;
const MARGINS = 16;
const AROUND_STATE = 16;
const AROUND_MEMBER = 30;
const DOT = 14;
const LOOP = 45;
/** How much wider the name of a class is, being bold. */
const BOLD = 1.14;

function shapesOf(diagram: GraphDiagram, layout: Layout): Shapes {
  const spacing = spacingOf(diagram.kind === "class" ? { ...layout, tight: false } : layout);
  const { nodeSpacing, rankSpacing } = diagram.kind === "flowchart" ? spacing.flowchart : spacing.state;
  const shapes: Shapes = { boxes: [], arrows: [], nodesep: nodeSpacing, ranksep: rankSpacing, overhang: 0 };
  const numbers = new Map<string, number>();
  const box = (key: string, width = DOT): number => {
    const number = numbers.get(key) ?? numbers.size;
    numbers.set(key, number);
    shapes.boxes[number] = Math.max(width, shapes.boxes[number] ?? 0);
    return number;
  };
  const text = (label = ""): number => {
    const lines = wrapped(label, layout.line);
    return Math.max(Math.min(OWN_WRAP, widestOf(lines)), widestOf(lines.flatMap((line) => line.split(" "))));
  };
  const arrow = (from: string, to: string, label?: string, rows = 1): void => {
    if (from !== to) shapes.arrows.push({ from: box(from), to: box(to), label: text(label), rows: Math.max(1, rows) });
    else {
      // Mermaid leads an arrow back to its own box by way of two hidden ones.
      shapes.overhang = Math.max(shapes.overhang, LOOP + text(label) / 2);
      arrow(from, `\0out ${from}`);
      arrow(`\0out ${from}`, `\0back ${from}`, label);
      arrow(`\0back ${from}`, from);
    }
  };
  if (diagram.kind === "flowchart") {
    for (const item of inWritingOrder(diagram)) {
      if ("key" in item) box(item.key, Math.max(text(item.label), text(item.caption)) + 4 * spacing.flowchart.padding);
      else arrow(item.from, item.to, item.label, item.rows);
    }
  } else if (diagram.kind === "state") {
    for (const { key, label } of diagram.states) box(key, text(label) + AROUND_STATE);
    for (const { from, to, label } of diagram.transitions) arrow(from ?? "\0start", to ?? "\0end", label);
  } else {
    for (const { key, label, isInterface, members } of diagram.classes) {
      const name = Math.max(Math.ceil(BOLD * widestOf(wrapped(label, layout.line))), isInterface ? 100 : 0);
      const widest = Math.max(0, ...members.map((member) => textWidth(memberIn(member, layout))));
      // The name is centred on the left edge of the members.
      box(key, Math.max(name, widest && widest + name / 2) + AROUND_MEMBER);
    }
    for (const { from, to, kind, label } of diagram.relations) arrow(from, to, label || kind);
  }
  return shapes;
}

/** The widths of what stands on each rank. An arrow that passes through a rank has no width of its own. */
function byRank({ boxes, arrows }: Shapes, ranks: readonly number[]): { boxes: number[]; arrows: number[] }[] {
  const all = Array.from({ length: Math.max(...ranks) + 1 }, () => ({ boxes: [] as number[], arrows: [] as number[] }));
  for (const [at, width] of boxes.entries()) all[ranks[at] ?? 0]?.boxes.push(width);
  for (const { from, to, label } of arrows) {
    const [first = 0, last = 0] = [ranks[from] ?? 0, ranks[to] ?? 0].sort((a, b) => a - b);
    for (let at = first + 1; at < last; at++) all[at]?.arrows.push(at === (first + last) >> 1 ? label : 0);
  }
  return all;
}

function sum(numbers: readonly number[], gap: number): number {
  return numbers.reduce((total, each) => total + each + gap, 0);
}

/**
 * Makes the function from a layout to the diagram's width. Where a cheap bound already shows on which side of `limit`
 * the width lies, that bound is the answer.
 */
export function graphWidths(diagram: GraphDiagram, limit?: number): (layout: Layout) => number {
  let arrangement: Arrangement | undefined;
  return (layout) => {
    const shapes = shapesOf(diagram, layout);
    const { boxes, arrows, nodesep, ranksep } = shapes;
    if (boxes.length === 0) return MARGINS;
    const sideBySide =
      MARGINS +
      sum(boxes, Math.max(nodesep, ranksep)) +
      arrows.reduce((total, { label, rows }) => total + label + BETWEEN_ARROWS + (rows - 1) * ranksep, 0);
    if (limit !== undefined && sideBySide <= limit) return sideBySide;
    arrangement ??= new Arrangement(shapes);
    const rows = byRank(shapes, arrangement.ranks);
    if (runsAcross(diagram, layout)) {
      const columns = rows.map((row) => Math.max(0, ...row.boxes, ...row.arrows));
      return MARGINS + sum(columns, ranksep / 2) - ranksep / 2;
    }
    const fullest = Math.max(...rows.map((row) => sum(row.boxes, nodesep) + sum(row.arrows, BETWEEN_ARROWS) - nodesep));
    if (limit !== undefined && fullest > limit) return fullest;
    return MARGINS + Math.ceil(arrangement.widthDownwards(shapes) + shapes.overhang);
  };
}
