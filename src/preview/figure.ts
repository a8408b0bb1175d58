// The HTML figure for a diagram: its Mermaid text, and the data that the browser needs to make its nodes clickable.
import type { Figure } from "../pages/section.ts";
import type { Diagram, FlowNode, Place, SequenceStep } from "../views/diagram.ts";
import type { Linker } from "./linker.ts";
import { html, type Markup } from "./markup.ts";
import { type DiagramData, type DiagramNode, stepId } from "./shapes.ts";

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

function codeAt(place: Place | undefined, linker: Linker): DiagramNode["code"] {
  const address = place && linker.place(place);
  return address ? { address, place: `${place.file}:${place.line}` } : null;
}

/** The arrows and notes in the order in which they are drawn. An empty block is drawn with a note in it. */
function drawnSteps(steps: readonly SequenceStep[]): Extract<SequenceStep, { kind: "message" | "note" }>[] {
  const inside = (inner: SequenceStep[]) =>
    drawnSteps(inner.length > 0 ? inner : [{ kind: "note", over: "", label: "…" }]);
  return steps.flatMap((step) =>
    step.kind === "loop"
      ? inside(step.steps)
      : step.kind === "alt"
        ? step.branches.flatMap((each) => inside(each.steps))
        : step,
  );
}

function stepsIn(diagram: Diagram, linker: Linker): DiagramNode[] {
  const counts = { message: 0, note: 0 };
  return (diagram.kind === "sequence" ? drawnSteps(diagram.steps) : []).flatMap(({ kind, label, place }) => {
    const [id, code] = [stepId(kind, counts[kind]++), codeAt(place, linker)];
    return code ? { id, label, code, details: [] } : [];
  });
}

function dataOf({ text, ids, drawn: diagram }: Figure, linker: Linker): DiagramData {
  const nodes = nodesIn(diagram).flatMap(({ key, label, place, details = [] }): DiagramNode[] => {
    const id = ids.get(key);
    return id ? [{ id, label, code: codeAt(place, linker), details }] : [];
  });
  const paths = diagram.kind === "flowchart" ? (diagram.paths ?? []) : [];
  return {
    text,
    nodes: [...nodes, ...stepsIn(diagram, linker)],
    paths: paths.map((path) => path.flatMap((key) => ids.get(key) ?? [])),
  };
}

/** Without a `figure`, the diagram was written by hand. The text shows until it is drawn, or if it cannot be. */
export function figureOf(text: string, figure: Figure | undefined, linker: Linker): Markup {
  const data = figure ? dataOf(figure, linker) : { text, nodes: [], paths: [] };
  return html`<figure class="diagram" data-diagram="${JSON.stringify(data)}"><pre>${text}</pre></figure>`;
}
