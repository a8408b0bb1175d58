import type { OriginTree } from "../../analysis/origin/origin.ts";
import { levelOrder } from "../../engine/callgraph/tree.ts";
import type { Flowchart } from "../diagram.ts";

export function originDiagram(root: OriginTree): Flowchart {
  const all = levelOrder(root, ({ sources }) => sources);
  const nameOf = ({ functionId, expression }: OriginTree): string => `${functionId} ${expression}`;
  const twins = new Map<string, OriginTree[]>();
  for (const node of all) twins.set(nameOf(node), [...(twins.get(nameOf(node)) ?? []), node]);
  const keyOf = (node: OriginTree): string => `${twins.get(nameOf(node))?.indexOf(node)} ${nameOf(node)}`;
  return {
    kind: "flowchart",
    direction: "LR",
    grows: "against",
    nodes: all.map((node) => ({
      key: keyOf(node),
      label: node.expression,
      caption: `${node.type} in ${node.function}`,
      role: node === root ? "root" : node.end === "outside" ? "external" : undefined,
      place: node.file === null ? undefined : { file: node.file, line: node.line },
    })),
    edges: all.flatMap((node) => node.sources.map((source) => ({ from: keyOf(source), to: keyOf(node) }))),
  };
}
