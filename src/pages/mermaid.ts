// Writes a diagram as Mermaid text. In a label, any character that Mermaid could read as syntax or as Markdown
// becomes an entity code.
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
import { connectionsIn, shortened } from "./diagram-size.ts";
import { inWritingOrder } from "./flow-order.ts";
import { idsFor } from "./mermaid-ids.ts";

export const MAX_MERMAID_EDGES = 500;
export const MAX_MERMAID_CHARACTERS = 50_000;
const MAX_LABEL = 240;

export interface Mermaid {
  text: string;
  /** The node ID that each key of the diagram got. */
  ids: Map<string, string>;
  /** The diagram, or the part of it that the text holds. */
  drawn: Diagram;
}

type IdOf = (key: string) => string;

/** A diagram past Mermaid's limits loses its last nodes or steps, and says how many were left out. */
export function mermaidOf(diagram: Diagram): Mermaid {
  let part = diagram;
  for (let share = 0.9; ; share *= 0.9) {
    const ids = new Map<string, string>();
    const text = linesOf(part, idsFor(part, ids)).join("\n  ");
    if (text.length < MAX_MERMAID_CHARACTERS && connectionsIn(part) < MAX_MERMAID_EDGES)
      return { text, ids, drawn: part };
    part = shortened(diagram, share);
  }
}

function linesOf(diagram: Diagram, id: IdOf): string[] {
  switch (diagram.kind) {
    case "flowchart":
      return flowchart(diagram, id);
    case "class":
      return classes(diagram, id);
    case "sequence":
      return sequence(diagram, id);
    case "state":
      return states(diagram, id);
  }
}

const UNSAFE = new RegExp(
  [
    /["#$%&*:;<>@\\`|~\p{Cc}ﬂ¶°]/u,
    /(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/u,
    // The starts of lists, rules and links in Markdown.
    /^[-+](?![\p{L}\p{N}])|^=|(?<=^\d+)[.)]|(?<=\])\(|(?<=www)\.|\[(?=\[)/u,
    // Mermaid finds `direction TB` anywhere in a line.
    /(?<=direction) /u,
  ]
    .map(({ source }) => source)
    .join("|"),
  "giu",
);

function code(character: string): string {
  return character === '"' ? "#quot;" : `#${character.codePointAt(0)};`;
}

function oneLine(text: string): string {
  const line = [...text.replace(/\s+/g, " ").trim()];
  return line.length > MAX_LABEL ? `${line.slice(0, MAX_LABEL).join("")}…` : line.join("");
}

function label(text: string): string {
  return oneLine(text).replace(UNSAFE, code) || code(" ");
}

/**
 * In a label with an HTML tag, Mermaid decodes entities before it looks for `\n`, icons and formulas. An invisible word
 * joiner breaks these sequences up.
 */
function tagged(text: string): string {
  return label(text.replace(/\\(?=n)|\$(?=\$)|:(?=fa-)/g, "$&\u2060"));
}

const LOOK_ALIKES: Record<string, string> = { ";": "\u037e", "#": "\uff03" };

/**
 * Mermaid breaks the label of a `loop` or an `alt` at any character, even inside an entity code, so it gets none. The two
 * characters that would end the label give way to look-alikes, and a word joiner breaks up what else Mermaid acts on.
 */
function blockLabel(text: string): string {
  const plain = oneLine(text.replace(/\p{Cc}/gu, " ")).replace(/[;#]/g, (character) => LOOK_ALIKES[character] ?? "");
  return plain.replace(/<(?=[a-z/!?])|%(?=%)|\$(?=\$)|wrap(?=:)|ﬂ(?=°)|¶(?=ß)/gi, "$&\u2060") || "…";
}

/** Strokes only, so that a diagram suits light and dark pages. */
const ROLE_STYLES = {
  root: "stroke-width:3px",
  entry: "stroke:#1a7f37,stroke-width:3px",
  match: "stroke:#d1242f,stroke-width:3px",
  external: "stroke-dasharray:4 3",
  folded: "fill:none,stroke-dasharray:2 3",
};

function flowNode({ key, label: name, caption, role }: FlowNode, id: IdOf): string {
  const text = `"${caption ? `${tagged(name)}<br><i>${tagged(caption)}</i>` : label(name)}"`;
  return id(key) + (role === "interface" ? `([${text}])` : `[${text}]${role ? `:::is_${role}` : ""}`);
}

function flowEdge(edge: FlowEdge, id: IdOf): string {
  const long = (stroke: string): string => stroke.repeat(Math.max(1, edge.rows ?? 1));
  const arrows = { solid: `-${long("-")}>`, dotted: `-${long(".")}->`, thick: `=${long("=")}>`, invisible: "~~~" };
  return `${id(edge.from)} ${arrows[edge.line ?? "solid"]}${edge.label ? `|"${label(edge.label)}"|` : ""} ${id(edge.to)}`;
}

/** No line lists several nodes, since every change would touch that line. */
function flowchart(chart: Flowchart, id: IdOf): string[] {
  const styles = Object.entries(ROLE_STYLES).filter(([role]) => chart.nodes.some((node) => node.role === role));
  return [
    `flowchart ${chart.direction}`,
    ...styles.map(([role, style]) => `classDef is_${role} ${style}`),
    ...inWritingOrder(chart).map((item) => ("key" in item ? flowNode(item, id) : flowEdge(item, id))),
  ];
}

function classes(diagram: ClassDiagram, id: IdOf): string[] {
  const lines = ["classDiagram"];
  for (const { key, label: name, isInterface, members } of diagram.classes) {
    // Mermaid takes any member with a parenthesis for a method, and the last pair for its parameters.
    const member = (text: string): string => {
      const [, method, parameters, results] = /^([\p{L}\p{N}_]+)\(((?:[^()]|\([^()]*\))*)\)(.*)$/u.exec(text) ?? [];
      const part = (piece = ""): string => (piece.trim() ? label(piece).replace(/[{}()]/g, code) : "");
      return method ? `${part(method)}(${part(parameters)}) ${part(results)}`.trimEnd() : part(text);
    };
    const body = [...(isInterface ? ["<<interface>>"] : []), ...members.map(member)];
    const head = `class ${id(key)}["${label(name).replace(/[[\]]/g, code)}"]`;
    lines.push(...(body.length > 0 ? [`${head} {`, ...body.map((line) => `  ${line}`), "}"] : [head]));
  }
  const arrows = { embeds: "*--", implements: "..|>", field: "-->" };
  for (const { from, to, kind, label: text } of diagram.relations)
    lines.push(`${id(from)} ${arrows[kind]} ${id(to)} : ${text ? label(text) : kind}`);
  return lines;
}

function sequence({ participants, steps }: SequenceDiagram, id: IdOf): string[] {
  const lines = participants.map(({ key, label: name }) => `participant ${id(key)} as ${label(name)}`);
  const first = participants[0] && id(participants[0].key);
  // Mermaid cannot lay out a block with nothing in it.
  const inside = (nested: SequenceStep[]): string[] =>
    (nested.length > 0 ? nested.flatMap(write) : [`Note over ${first}: …`]).map((line) => `  ${line}`);
  const write = (step: SequenceStep): string[] => {
    switch (step.kind) {
      case "message": {
        const arrow = { call: "->>", async: "-)", reply: "-->>", close: "-x" }[step.arrow];
        return [`${id(step.from)}${arrow}${id(step.to)}: ${label(step.label)}`];
      }
      case "note":
        return [`Note over ${id(step.over)}: ${label(step.label)}`];
      case "loop":
        return [`loop ${blockLabel(step.label)}`, ...inside(step.steps), "end"];
      case "alt": {
        const branches = step.branches.flatMap((branch, index) => [
          `${index === 0 ? "alt" : "else"} ${blockLabel(branch.label)}`,
          ...inside(branch.steps),
        ]);
        return branches.length > 0 ? [...branches, "end"] : [];
      }
    }
  };
  return ["sequenceDiagram", ...lines, ...steps.flatMap(write)];
}

function states(diagram: StateDiagram, id: IdOf): string[] {
  const end = (key: string | null): string => (key === null ? "[*]" : id(key));
  return [
    "stateDiagram-v2",
    ...diagram.states.map(({ key, label: name }) => `state "${label(name)}" as ${id(key)}`),
    ...diagram.transitions.map(
      ({ from, to, label: text }) => `${end(from)} --> ${end(to)}${text ? ` : ${label(text)}` : ""}`,
    ),
  ];
}
