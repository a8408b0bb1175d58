// Makes a diagram narrow enough to read in a column of Markdown, whose viewer shrinks whatever is wider. The ways are
// tried from the mildest on, and none drops a box or an arrow: less space, labels in several lines, the other direction,
// and at last several diagrams. There are only a few, so that a small change of the code seldom picks another.
import type { Diagram } from "../views/diagram.ts";
import { AS_IT_IS, type GraphDiagram, type Layout, runsAcross } from "./diagram-layout.ts";
import { splitGraph } from "./graph-split.ts";
import { graphWidths } from "./graph-width.ts";
import { splitSequence } from "./sequence-split.ts";
import { sequenceSizes } from "./sequence-width.ts";

/** In pixels. Mermaid's 16 px labels stay at 11 px in an 830 px column up to 1,207. The rest is for the estimate's error. */
export const MAX_WIDTH = 1160;

const NARROWEST: Layout = { tight: true, line: 130, turned: false };
const NARROWER = [AS_IT_IS, { ...AS_IT_IS, tight: true }, { ...NARROWEST, line: 200 }, NARROWEST];

/** Participants stand side by side, so a name in two lines gains more there than in a graph. */
const NARROWEST_SEQUENCE: Layout = { ...NARROWEST, line: 100 };

export interface Fitted {
  diagram: Diagram;
  layout: Layout;
}

function turned(layout: Layout): Layout {
  return { ...layout, turned: true };
}

/** Rows that a view has arranged mean nothing once the chart is turned or split. */
function withoutRows(diagram: GraphDiagram): GraphDiagram {
  if (diagram.kind !== "flowchart" || !diagram.edges.some(({ rows }) => rows !== undefined)) return diagram;
  return { ...diagram, edges: diagram.edges.flatMap(({ rows, ...edge }) => (edge.line === "invisible" ? [] : edge)) };
}

function firstThatFits(diagram: Diagram, layouts: readonly Layout[]): Fitted | undefined {
  const widthIn =
    diagram.kind === "sequence"
      ? (layout: Layout) => sequenceSizes(diagram, layout).width
      : graphWidths(diagram, MAX_WIDTH);
  const layout = layouts.find((each) => widthIn(each) <= MAX_WIDTH);
  return layout && { diagram, layout };
}

function layoutsOfParts(diagram: Diagram): Layout[] {
  if (diagram.kind === "sequence") return [NARROWEST_SEQUENCE];
  const both = [NARROWEST, turned(NARROWEST)];
  if (!runsAcross(diagram, AS_IT_IS)) return both;
  // Paths are long and few, so they need fewer parts downwards. A tree that runs across only grows taller with each
  // new sibling, so its parts are never turned.
  return diagram.kind === "flowchart" && diagram.paths ? both.reverse() : [NARROWEST];
}

/** The diagram, or its parts in reading order. Without `maySplit`, the result is one diagram that may be too wide. */
export function fitted(diagram: Diagram, maySplit = true): Fitted[] {
  const whole =
    firstThatFits(diagram, NARROWER) ??
    (diagram.kind === "sequence"
      ? firstThatFits(diagram, [NARROWEST_SEQUENCE])
      : firstThatFits(withoutRows(diagram), NARROWER.map(turned)));
  if (whole || !maySplit) return [whole ?? { diagram, layout: NARROWEST }];
  const layouts = layoutsOfParts(diagram);
  const fits = (part: Diagram): boolean => firstThatFits(part, layouts) !== undefined;
  const parts = diagram.kind === "sequence" ? splitSequence(diagram, fits) : splitGraph(withoutRows(diagram), fits);
  return parts.map((part) => firstThatFits(part, layouts) ?? { diagram: part, layout: NARROWEST });
}
