import type { OriginTree } from "../../analysis/origin/origin.ts";
import { placeText, type TextTree, treeText } from "../tree-text.ts";
import type { Style } from "../view.ts";

const ENDS: Record<NonNullable<OriginTree["end"]>, string> = {
  constant: "constant",
  literal: "",
  zero: "starts as the zero value",
  outside: "from outside the project",
  input: "no caller in the project",
  unknown: "unknown",
  repeated: "shown elsewhere",
  depth: "goes on past depth",
  "max-nodes": "goes on past max-nodes",
};

function textTree(node: OriginTree, style: Style, parent: OriginTree | null): TextTree {
  const remark = node.end === "constant" ? `= ${node.value}` : node.end ? ENDS[node.end] : "";
  const words = [
    parent ? node.expression : style.bold(node.expression),
    style.cyan(node.type),
    remark && style.yellow(`(${remark})`),
    node.function === parent?.function ? "" : `in ${node.function}`,
  ];
  return {
    label: words.filter(Boolean).join("  ") + placeText(node, style),
    children: node.sources.map((each) => textTree(each, style, node)),
  };
}

export function originText(root: OriginTree, style: Style): string {
  return treeText(textTree(root, style, null), style);
}
