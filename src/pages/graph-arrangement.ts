// Places boxes and arrows of given widths with dagre, as Mermaid does. Blind to heights, which never change a width.
import { run as breakCycles } from "dagre-d3-es/src/dagre/acyclic.js";
import * as nesting from "dagre-d3-es/src/dagre/nesting-graph.js";
import { run as addBends } from "dagre-d3-es/src/dagre/normalize.js";
import { order } from "dagre-d3-es/src/dagre/order/index.js";
import { positionX } from "dagre-d3-es/src/dagre/position/bk.js";
import { rank } from "dagre-d3-es/src/dagre/rank/index.js";
import { asNonCompoundGraph, normalizeRanks } from "dagre-d3-es/src/dagre/util.js";
import { Graph } from "dagre-d3-es/src/graphlib/graph.js";

/** In pixels: dagre's default. */
export const BETWEEN_ARROWS = 20;

/** Boxes are numbered in the order in which Mermaid meets them, since dagre's result depends on that order. */
export interface Shapes {
  boxes: number[];
  arrows: { from: number; to: number; label: number; rows: number }[];
  nodesep: number;
  ranksep: number;
  /** How far an arrow from a box to itself may stick out, since Mermaid moves it beside the box after the layout. */
  overhang: number;
}

/**
 * Dagre's layout, step by step. Ranks, and the order within each, do not depend on sizes. So they are worked out once for
 * all layouts, and the order, which takes most of the time, only when it is needed.
 */
export class Arrangement {
  private readonly graph = new Graph({ multigraph: true, compound: true }).setGraph({});
  private isOrdered = false;
  /** Of each box. Labels stand on the odd ranks. */
  readonly ranks: number[];

  constructor({ boxes, arrows }: Shapes) {
    const { graph } = this;
    // A name that is a number would change the order of an object's keys.
    for (const box of boxes.keys()) graph.setNode(`n${box}`, { box });
    for (const [arrow, { from, to, rows }] of arrows.entries())
      graph.setEdge(`n${from}`, `n${to}`, { arrow, weight: 1, minlen: 2 * rows }, `e${arrow}`);
    breakCycles(graph);
    nesting.run(graph);
    rank(asNonCompoundGraph(graph));
    nesting.cleanup(graph);
    normalizeRanks(graph);
    this.ranks = boxes.map((_, box): number => graph.node(`n${box}`).rank);
  }

  /** The width when the ranks are rows. */
  widthDownwards({ boxes, arrows, nodesep }: Shapes): number {
    const { graph } = this;
    if (!this.isOrdered) {
      for (const edge of graph.edges())
        if (arrows[graph.edge(edge).arrow]?.label)
          Object.assign(graph.edge(edge), {
            labelpos: "c",
            labelRank: (graph.node(edge.v).rank + graph.node(edge.w).rank) / 2,
          });
      addBends(graph);
      order(graph);
      this.isOrdered = true;
    }
    for (const node of graph.nodes().map((name) => graph.node(name)))
      node.width = node.dummy === "edge-label" ? arrows[node.edgeLabel.arrow]?.label : (boxes[node.box] ?? 0);
    graph.setGraph({ ...graph.graph(), nodesep, edgesep: BETWEEN_ARROWS });
    const centres: Record<string, number> = positionX(asNonCompoundGraph(graph));
    const sides = (sign: number) => Object.entries(centres).map(([name, x]) => x + (sign * graph.node(name).width) / 2);
    return Math.max(...sides(1)) - Math.min(...sides(-1));
  }
}
