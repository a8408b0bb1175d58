// Draws a tree for the terminal.
import type { Style } from "./view.ts";

export interface TextTree {
  label: string;
  /** One character that ends the branch which leads here. */
  arrow?: string;
  children: readonly TextTree[];
}

export function treeText(root: TextTree, style: Style): string {
  const lines: string[] = [];
  const draw = ({ label, children }: TextTree, lead: string, indent: string): void => {
    lines.push((lead && style.dim(lead)) + label);
    for (const [index, child] of children.entries()) {
      const isLast = index === children.length - 1;
      const branch = `${isLast ? "└" : "├"}─${child.arrow ?? ""} `;
      draw(child, indent + branch, indent + (isLast ? "" : "│").padEnd(branch.length));
    }
  };
  draw(root, "", "");
  return `${lines.join("\n")}\n`;
}

/** `  orders/service.go:41`, or nothing for external code. */
export function placeText({ file, line }: { file: string | null; line: number | null }, style: Style): string {
  return file === null ? "" : `  ${style.dim(`${file}:${line}`)}`;
}
