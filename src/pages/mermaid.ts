// Writes a diagram as Mermaid text, in a given layout. diagram-fit.ts chooses the layout for a page.
import type {
  ClassDiagram,
  Diagram,
  Flowchart,
  FlowEdge,
  FlowNode,
  SequenceDiagram,
  SequenceStep,
  StateDiagram,
} from "../views/diagram.ts";
import { AS_IT_IS, type Layout, memberIn, participantLine, runsAcross, spacingOf } from "./diagram-layout.ts";
import { connectionsIn, shortened } from "./diagram-size.ts";
import { inWritingOrder } from "./flow-order.ts";
import { idsFor } from "./mermaid-ids.ts";
import { blockLabel, boxName, code, escaped, label, tagged } from "./mermaid-label.ts";
import { sequenceSizes } from "./sequence-width.ts";

export const MAX_MERMAID_EDGES = 500;
export const MAX_MERMAID_CHARACTERS = 50_000;

export interface Mermaid {
  text: string;
  /** The node ID that each key of the diagram got. */
  ids: Map<string, string>;
  /** The diagram, or the part of it that the text holds. */
  drawn: Diagram;
}

type IdOf = (key: string) => string;

/** A diagram past Mermaid's limits loses its last nodes or steps, and says how many were left out. */
export function mermaidOf(diagram: Diagram, layout = AS_IT_IS): Mermaid {
  let part = diagram;
  for (let share = 0.9; ; share *= 0.9) {
    const ids = new Map<string, string>();
    const [kind, ...lines] = linesOf(part, idsFor(part, ids), layout);
    const text = [kind, ...settingsOf(part, layout), ...lines].join("\n  ");
    if (text.length < MAX_MERMAID_CHARACTERS && connectionsIn(part) < MAX_MERMAID_EDGES)
      return { text, ids, drawn: part };
    part = shortened(diagram, share);
  }
}

/** Mermaid reads this line anywhere in the text, and viewers too old for front matter read it too. */
function settingsOf({ kind }: Diagram, layout: Layout): string[] {
  return layout.tight && kind !== "class" ? [`%%{init: ${JSON.stringify({ [kind]: spacingOf(layout)[kind] })}}%%`] : [];
}

function linesOf(diagram: Diagram, id: IdOf, layout: Layout): string[] {
  switch (diagram.kind) {
    case "flowchart":
      return flowchart(diagram, id, layout);
    case "class":
      return classes(diagram, id, layout);
    case "sequence":
      return sequence(diagram, id, layout);
    case "state":
      return states(diagram, id, layout);
  }
}

/** Strokes only, so that a diagram suits light and dark pages. */
const ROLE_STYLES = {
  root: "stroke-width:3px",
  entry: "stroke:#1a7f37,stroke-width:3px",
  match: "stroke:#d1242f,stroke-width:3px",
  external: "stroke-dasharray:4 3",
  folded: "fill:none,stroke-dasharray:2 3",
};

function flowNode({ key, label: name, caption, role }: FlowNode, id: IdOf, layout: Layout): string {
  const text = `"${caption ? `${tagged(name, layout.line)}<br><i>${tagged(caption, layout.line)}</i>` : label(name, layout.line)}"`;
  return id(key) + (role === "interface" ? `([${text}])` : `[${text}]${role ? `:::is_${role}` : ""}`);
}

function flowEdge(edge: FlowEdge, id: IdOf, layout: Layout): string {
  const long = (stroke: string): string => stroke.repeat(Math.max(1, edge.rows ?? 1));
  const arrows = { solid: `-${long("-")}>`, dotted: `-${long(".")}->`, thick: `=${long("=")}>`, invisible: "~~~" };
  return `${id(edge.from)} ${arrows[edge.line ?? "solid"]}${edge.label ? `|"${label(edge.label, layout.line)}"|` : ""} ${id(edge.to)}`;
}

/** No line lists several nodes, since every change would touch that line. */
function flowchart(chart: Flowchart, id: IdOf, layout: Layout): string[] {
  const styles = Object.entries(ROLE_STYLES).filter(([role]) => chart.nodes.some((node) => node.role === role));
  return [
    `flowchart ${runsAcross(chart, layout) ? "LR" : "TD"}`,
    ...styles.map(([role, style]) => `classDef is_${role} ${style}`),
    ...inWritingOrder(chart).map((item) => ("key" in item ? flowNode(item, id, layout) : flowEdge(item, id, layout))),
  ];
}

function classes(diagram: ClassDiagram, id: IdOf, layout: Layout): string[] {
  const lines = ["classDiagram", ...(layout.turned ? ["direction LR"] : [])];
  for (const { key, label: name, isInterface, members } of diagram.classes) {
    // Mermaid takes any member with a parenthesis for a method, and the last pair for its parameters.
    const member = (text: string): string => {
      const [, method, parameters, results] = /^([\p{L}\p{N}_]+)\(((?:[^()]|\([^()]*\))*)\)(.*)$/u.exec(text) ?? [];
      const part = (piece = ""): string => (piece.trim() ? escaped(piece).replace(/[{}()]/g, code) : "");
      return method ? `${part(method)}(${part(parameters)}) ${part(results)}`.trimEnd() : part(text);
    };
    const body = [...(isInterface ? ["<<interface>>"] : []), ...members.map((each) => member(memberIn(each, layout)))];
    const head = `class ${id(key)}["${boxName(name, layout.line).replace(/[[\]]/g, code)}"]`;
    lines.push(...(body.length > 0 ? [`${head} {`, ...body.map((line) => `  ${line}`), "}"] : [head]));
  }
  const arrows = { embeds: "*--", implements: "..|>", field: "-->" };
  for (const { from, to, kind, label: text } of diagram.relations)
    lines.push(`${id(from)} ${arrows[kind]} ${id(to)} : ${text ? label(text, layout.line) : kind}`);
  return lines;
}

function sequence(diagram: SequenceDiagram, id: IdOf, layout: Layout): string[] {
  const { participants, steps } = diagram;
  const { lines, blocks } = sequenceSizes(diagram, layout);
  const title = (block: SequenceStep, text: string): string => {
    const { frame = 0, titleRoom = 0 } = blocks.get(block) ?? {};
    return blockLabel(text, frame, titleRoom);
  };
  const heads = participants.map(
    ({ key, label: name }) => `participant ${id(key)} as ${label(name, participantLine(name, layout))}`,
  );
  const first = participants[0] && id(participants[0].key);
  // Mermaid cannot lay out a block with nothing in it.
  const inside = (nested: SequenceStep[]): string[] =>
    (nested.length > 0 ? nested.flatMap(write) : [`Note over ${first}: …`]).map((line) => `  ${line}`);
  const write = (step: SequenceStep): string[] => {
    switch (step.kind) {
      case "message": {
        const arrow = { call: "->>", async: "-)", reply: "-->>", close: "-x" }[step.arrow];
        return [`${id(step.from)}${arrow}${id(step.to)}: ${label(step.label, lines.get(step) ?? layout.line)}`];
      }
      case "note":
        return [`Note over ${id(step.over)}: ${label(step.label, lines.get(step) ?? layout.line)}`];
      case "loop":
        return [`loop ${title(step, step.label)}`, ...inside(step.steps), "end"];
      case "alt": {
        const branches = step.branches.flatMap((branch, index) => [
          `${index === 0 ? "alt" : "else"} ${title(step, branch.label)}`,
          ...inside(branch.steps),
        ]);
        return branches.length > 0 ? [...branches, "end"] : [];
      }
    }
  };
  return ["sequenceDiagram", ...heads, ...steps.flatMap(write)];
}

function states(diagram: StateDiagram, id: IdOf, layout: Layout): string[] {
  const end = (key: string | null): string => (key === null ? "[*]" : id(key));
  return [
    "stateDiagram-v2",
    ...(layout.turned ? ["direction LR"] : []),
    ...diagram.states.map(({ key, label: name }) => `state "${boxName(name, layout.line)}" as ${id(key)}`),
    ...diagram.transitions.map(
      ({ from, to, label: text }) => `${end(from)} --> ${end(to)}${text ? ` : ${label(text, layout.line)}` : ""}`,
    ),
  ];
}
