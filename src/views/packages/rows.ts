// Keeps a top-down flowchart narrow, by moving boxes that do not fit in their row to a lower one. Mermaid is held to those
// rows by the length of each arrow. Widths are estimated from the labels, since only a browser can measure them.
import type { Flowchart, FlowEdge, FlowNode } from "../diagram.ts";

/**
 * In pixels. Mermaid's labels are 16 px, so a picture of up to 1,207 px keeps them at 11 px in an 830 px column. The rest
 * is left for the way in which Mermaid shifts rows against each other.
 */
const ROW = 800;
const CHARACTER = 8.5;
const AROUND_BOX = 110;
const PASSING_ARROW = 20;
/** Mermaid draws no arrow longer than this many rows. */
const LONGEST_ARROW = 10;

function widthOf({ label }: FlowNode): number {
  return AROUND_BOX + CHARACTER * label.length;
}

/** The edges that lead down. Of a cycle, the edge that closes it is left out, as in Mermaid's layout. */
function downward({ nodes, edges }: Flowchart): FlowEdge[] {
  const [seen, open, kept] = [new Set<string>(), new Set<string>(), [] as FlowEdge[]];
  const visit = (key: string): void => {
    if (seen.has(key)) return;
    seen.add(key);
    open.add(key);
    for (const edge of edges) {
      if (edge.from !== key || open.has(edge.to)) continue;
      kept.push(edge);
      visit(edge.to);
    }
    open.delete(key);
  };
  for (const { key } of nodes) visit(key);
  return kept;
}

/** Fills each row with the boxes whose importers are all above it, those with the longest chain below them first. */
function rowsOf(nodes: readonly FlowNode[], edges: readonly FlowEdge[]): { rows: Map<string, number>; moved: boolean } {
  const heights = new Map<string, number>();
  const heightOf = (key: string): number => {
    const height =
      heights.get(key) ?? Math.max(0, ...edges.map(({ from, to }) => (from === key ? 1 + heightOf(to) : 0)));
    heights.set(key, height);
    return height;
  };
  const rows = new Map<string, number>();
  let waiting = nodes.toSorted((a, b) => heightOf(b.key) - heightOf(a.key));
  let moved = false;
  for (let row = 0; waiting.length > 0; row++) {
    const arriving = edges.filter(({ from, to }) => rows.has(from) && !rows.has(to));
    const ready = waiting.filter(({ key }) => edges.every(({ from, to }) => to !== key || rows.has(from)));
    let width = arriving.length * PASSING_ARROW;
    for (const node of ready) {
      const wider = width + widthOf(node) - PASSING_ARROW * arriving.filter(({ to }) => to === node.key).length;
      if (wider > ROW && node !== ready[0]) moved = true;
      else {
        width = wider;
        rows.set(node.key, row);
      }
    }
    waiting = waiting.filter(({ key }) => !rows.has(key));
  }
  return { rows, moved };
}

/** The chart itself if every row fits. */
export function inNarrowRows(chart: Flowchart): Flowchart {
  const down = downward(chart);
  const { rows, moved } = rowsOf(chart.nodes, down);
  if (!moved) return chart;
  const rowOf = (key: string): number => rows.get(key) ?? 0;
  const edges = chart.edges.map((edge) => ({
    rows: Math.min(LONGEST_ARROW, Math.abs(rowOf(edge.to) - rowOf(edge.from))),
    ...edge,
  }));
  // A box that nothing imports would rise to the top, so it hangs on a box of the row above.
  const props = chart.nodes.flatMap(({ key }): FlowEdge[] => {
    const inRow = (row: number) => chart.nodes.filter((each) => rowOf(each.key) === row).map((each) => each.key);
    const above = inRow(rowOf(key) - 1);
    const from = above[inRow(rowOf(key)).indexOf(key)] ?? above.at(-1);
    return from === undefined || down.some(({ to }) => to === key) ? [] : [{ from, to: key, line: "invisible" }];
  });
  return { ...chart, edges: [...edges, ...props] };
}
