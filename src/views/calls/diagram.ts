// Draws a call tree as a flowchart with one node for each function. Arrows run from caller to callee.
import { type CallTree, levelOrder } from "../../engine/callgraph/tree.ts";
import type { Flowchart, FlowEdge, FlowNode } from "../diagram.ts";

/** The labels that set a call apart from a plain static call, for both the list and the diagram. */
export function marksOf({ mode, kind, recursive }: CallTree): string[] {
  const how = {
    static: null,
    interface: "interface",
    dynamic: "function value",
    reference: "reference",
    unresolved: "unresolved",
  };
  return [mode, kind && how[kind], recursive ? "recursive" : null].filter((mark) => mark !== null);
}

export function treeDiagram(root: CallTree, upward: boolean): Flowchart {
  const nodes = new Map<string, FlowNode>();
  const edges = new Map<string, FlowEdge>();
  const keys = new Map<CallTree, string>([[root, root.id ?? ""]]);
  const connect = (parent: string, child: string, rest: Pick<FlowEdge, "label" | "line">): void => {
    const edge = upward ? { from: child, to: parent, ...rest } : { from: parent, to: child, ...rest };
    edges.set(JSON.stringify(edge), edge);
  };
  for (const node of levelOrder(root, ({ children }) => children)) {
    const key = keys.get(node) ?? "";
    const { name, file, line, omitted, children } = node;
    const isOpen = node.id === null || node.gathers;
    const role = node === root ? "root" : node.external ? "external" : isOpen ? "interface" : undefined;
    const drawn = nodes.get(key) ?? {
      key,
      label: name,
      role,
      place: file === null ? undefined : { file, line: line ?? 1 },
    };
    nodes.set(key, drawn);
    for (const child of children) {
      const childKey = child.id ?? `${key} ${child.name}`;
      keys.set(child, childKey);
      const marks = node.gathers ? [] : marksOf(child);
      const line = child.mode === "go" ? "thick" : child.kind === "static" ? "solid" : "dotted";
      connect(key, childKey, { label: marks.join(", ") || undefined, line });
    }
    if (omitted > 0 && children.length === 0) drawn.caption = `+${omitted} more`;
    else if (omitted > 0) {
      nodes.set(`${key} more`, { key: `${key} more`, label: `+${omitted} more`, role: "folded" });
      connect(key, `${key} more`, { line: "dotted" });
    }
  }
  const grows = upward ? "against" : "along";
  return { kind: "flowchart", direction: "LR", grows, nodes: [...nodes.values()], edges: [...edges.values()] };
}
