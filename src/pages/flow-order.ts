// The order of a flowchart's lines. A tree is written as its list reads: an arrow, the node that it leads to, and then
// that node's own arrows. So each function's lines stand together, and git merges edits of different functions.
import type { Flowchart, FlowEdge, FlowNode } from "../views/diagram.ts";

export function inWritingOrder({ nodes, edges, grows }: Flowchart): (FlowNode | FlowEdge)[] {
  if (!grows) return [...nodes, ...edges];
  const [near, far] = grows === "along" ? (["from", "to"] as const) : (["to", "from"] as const);
  const below = new Map<string, FlowEdge[]>(nodes.map(({ key }) => [key, []]));
  for (const edge of edges) below.get(edge[near])?.push(edge);
  // Each node stands under the arrow that reaches it nearest to a root.
  const unplaced = new Map(nodes.map((node) => [node.key, node]));
  const reached = new Map<FlowEdge, FlowNode>();
  const roots: FlowNode[] = [];
  for (const root of unplaced.values()) {
    roots.push(root);
    unplaced.delete(root.key);
    const keys = [root.key];
    for (const key of keys) {
      for (const edge of below.get(key) ?? []) {
        const node = unplaced.get(edge[far]);
        if (!node) continue;
        unplaced.delete(node.key);
        reached.set(edge, node);
        keys.push(node.key);
      }
    }
  }
  const written: (FlowNode | FlowEdge)[] = [];
  const pending: (FlowNode | FlowEdge)[] = roots.toReversed();
  for (let item = pending.pop(); item; item = pending.pop()) {
    written.push(item);
    const next = "key" in item ? (below.get(item.key) ?? []) : [reached.get(item) ?? []].flat();
    pending.push(...next.toReversed());
  }
  return written;
}
