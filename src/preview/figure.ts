// The HTML figure for a diagram: its Mermaid text, and the data that the browser needs to make its nodes clickable.
import type { Figure } from "../pages/section.ts";
import type { Diagram, FlowNode } from "../views/diagram.ts";
import type { Linker } from "./linker.ts";
import { html, type Markup } from "./markup.ts";
import type { DiagramData, DiagramNode } from "./shapes.ts";

function nodesIn(diagram: Diagram): Pick<FlowNode, "key" | "label" | "place" | "details">[] {
  switch (diagram.kind) {
    case "flowchart":
      return diagram.nodes;
    case "class":
      return diagram.classes;
    case "sequence":
      return diagram.participants;
    case "state":
      return diagram.states;
  }
}

function dataOf({ text, ids, diagram }: Figure, linker: Linker): DiagramData {
  // A diagram that was shortened to fit Mermaid's limits has lost nodes. The lost nodes have no ID.
  const nodes = nodesIn(diagram).flatMap(({ key, label, place, details = [] }): DiagramNode[] => {
    const id = ids.get(key);
    const address = id && place ? linker.place(place) : null;
    const code = address && place ? { address, place: `${place.file}:${place.line}` } : null;
    return id ? [{ id, label, code, details }] : [];
  });
  const paths = diagram.kind === "flowchart" ? (diagram.paths ?? []) : [];
  return { text, nodes, paths: paths.map((path) => path.flatMap((key) => ids.get(key) ?? [])) };
}

/** Without a `figure`, the diagram was written by hand. The text shows until it is drawn, or if it cannot be. */
export function figureOf(text: string, figure: Figure | undefined, linker: Linker): Markup {
  const data = figure ? dataOf(figure, linker) : { text, nodes: [], paths: [] };
  return html`<figure class="diagram" data-diagram="${JSON.stringify(data)}"><pre>${text}</pre></figure>`;
}
