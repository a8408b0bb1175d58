// The slice view: a function reduced to its focus, with slices of chosen callees and callers.

import { loadGoGrammar } from "../../program/tree-sitter.ts";
import type { Flowchart, FlowEdge, FlowNode } from "../diagram.ts";
import { labelAt } from "../labels.ts";
import { defineView } from "../view.ts";
import { allSlices, type SliceData, sliceData } from "./data.ts";
import { SLICE_OPTIONS, type SliceRequest } from "./options.ts";
import { sliceText } from "./text.ts";

export const sliceView = defineView({
  name: "slice",
  description: "show a function, reduced to the statements about some names",
  subject: { kind: "function" },
  options: SLICE_OPTIONS,
  examples: [
    "slice Service.Place --focus total",
    "slice Service.Place --focus total --follow sources",
    'slice Service.Place --focus total --explain "total=Prices are fixed here."',
    "slice Worker.Run --query '(go_statement) @keep'",
    "slice Handler.placeOrder --focus order --depth 3",
    "slice Service.Place --show return --into pricing.Total --save notes/checkout.yml",
  ],
  async prepare(request) {
    if (hasQuery(request)) await loadGoGrammar();
  },
  run: sliceData,
  heading: ({ name, focus }) => (focus.length > 0 ? `\`${focus.join("`, `")}\` in \`${name}\`` : `\`${name}\``),
  text: sliceText,
  diagrams: (root) => (root.into.length + root.from.length > 0 ? [diagramOf(root)] : []),
  shows: (root) => [...new Set(allSlices(root).map(({ id }) => id))],
  declarations: allSlices,
  otherLabels: (root) =>
    allSlices(root).flatMap(({ id, into, from }) =>
      [...into, ...from].flatMap(({ via }) => (via ? labelAt(via, "name", id) : [])),
    ),
  slices: allSlices,
});

function hasQuery({ options: { query, into, from } }: SliceRequest): boolean {
  return query !== null || [...into, ...from].some(hasQuery);
}

function diagramOf(root: SliceData): Flowchart {
  const nodes = new Map<string, FlowNode>();
  const edges = new Map<string, FlowEdge>();
  const connect = (from: string, to: string, label?: string | null) => {
    const marked = label ? { label, line: "dotted" as const } : {};
    if (!edges.has(`${from} ${to}`)) edges.set(`${from} ${to}`, { from, to, ...marked });
  };
  for (const slice of allSlices(root)) {
    const { id, name, file, line, comment, focus } = slice;
    const caption = comment ? captionOf(comment) : focus.join(", ");
    const role = slice === root ? { role: "root" as const } : {};
    if (!nodes.has(id)) nodes.set(id, { key: id, label: name, caption, place: { file, line }, ...role });
    for (const caller of slice.from) connect(caller.id, id, caller.via?.label);
    for (const callee of slice.into) connect(id, callee.id, callee.via?.label);
    for (const other of slice.alsoInto) connect(id, other);
  }
  return { kind: "flowchart", direction: "TD", nodes: [...nodes.values()], edges: [...edges.values()] };
}

/** A comment's first paragraph, less the commonest marks of Markdown. */
function captionOf(comment: string): string {
  const [paragraph = ""] = comment.trim().split(/\n\s*\n/);
  return paragraph.replace(/\[\[(.*?)\]\]|\[([^\]]*)\]\([^)]*\)|`|\*\*/g, "$1$2").replace(/\s+/g, " ");
}
