// Writes a diagram in Graphviz's DOT language. Graphviz has no sequence diagrams, so one becomes a graph of
// its participants with numbered messages.
import type { Diagram, SequenceStep } from "../views/diagram.ts";

type Attributes = Record<string, string | undefined>;

function quoted(text: string): string {
  return `"${text.replace(/[\\"]/g, "\\$&").replaceAll("&", "&amp;").replaceAll("\n", "\\n")}"`;
}

function messagesIn(steps: readonly SequenceStep[]): Extract<SequenceStep, { kind: "message" }>[] {
  return steps.flatMap((step) => {
    if (step.kind === "loop") return messagesIn(step.steps);
    if (step.kind === "alt") return step.branches.flatMap((branch) => messagesIn(branch.steps));
    return step.kind === "message" ? [step] : [];
  });
}

const LINE_STYLES = { solid: undefined, dotted: "dashed", thick: "bold", invisible: "invis" };
const ROLE_STYLES = {
  root: "bold",
  entry: "bold",
  match: "bold",
  external: "dashed",
  folded: "dotted",
  interface: "rounded",
};
const ROLE_COLOURS: Record<string, string> = { entry: "#1a7f37", match: "#d1242f" };

export function dotOf(diagram: Diagram): string {
  const direction = diagram.kind === "flowchart" && diagram.direction === "TD" ? "TB" : "LR";
  const lines = [`rankdir=${direction};`, "node [shape=box];"];
  const ids = new Map<string, string>();
  const id = (key: string): string => {
    if (!ids.has(key)) ids.set(key, `n${ids.size + 1}`);
    return ids.get(key) ?? "";
  };
  const add = (subject: string, attributes: Attributes): void => {
    const given = Object.entries(attributes).flatMap(([name, value]) => (value ? `${name}=${quoted(value)}` : []));
    lines.push(`${subject}${given.length > 0 ? ` [${given.join(", ")}]` : ""};`);
  };
  const edge = (from: string, to: string, attributes: Attributes): void => add(`${id(from)} -> ${id(to)}`, attributes);
  switch (diagram.kind) {
    case "flowchart":
      for (const { key, label, caption, role } of diagram.nodes)
        add(id(key), {
          label: caption ? `${label}\n${caption}` : label,
          style: role && ROLE_STYLES[role],
          color: role && ROLE_COLOURS[role],
        });
      for (const { from, to, label, line } of diagram.edges)
        edge(from, to, { label, style: LINE_STYLES[line ?? "solid"] });
      break;
    case "class":
      for (const { key, label, isInterface, members } of diagram.classes)
        add(id(key), { label: [label, ...members].join("\n"), style: isInterface ? "rounded" : undefined });
      for (const { from, to, kind } of diagram.relations)
        edge(from, to, { label: kind, style: kind === "implements" ? "dashed" : undefined });
      break;
    case "sequence":
      for (const { key, label } of diagram.participants) add(id(key), { label });
      for (const [index, { from, to, label }] of messagesIn(diagram.steps).entries())
        edge(from, to, { label: `${index + 1}. ${label}` });
      break;
    case "state":
      for (const { key, label } of diagram.states) add(id(key), { label, style: "rounded" });
      for (const { from, to, label } of diagram.transitions) edge(from ?? "\0start", to ?? "\0end", { label });
      for (const key of ["\0start", "\0end"]) if (ids.has(key)) add(id(key), { shape: "point" });
      break;
  }
  return `digraph {\n  ${lines.join("\n  ")}\n}`;
}
