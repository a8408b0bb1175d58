// A slice for the terminal. All but the code is written as Go comments, so that the output can go into a
// .go file and be highlighted there.
import { goText } from "../go-text.ts";
import { type TextTree, treeText } from "../tree-text.ts";
import type { Style } from "../view.ts";
import { allSlices, type SliceData } from "./data.ts";

export function sliceText(root: SliceData, style: Style): string {
  const slices = allSlices(root);
  const drawn = treeText(textTree(root, style), style).trimEnd().split("\n");
  const tree = slices.length > 1 ? [drawn.map((line) => `${style.dim("//")} ${line}`)] : [];
  const blocks = slices.map((slice) => {
    const place = slice.file === null ? "" : `  ${style.cyan(`${slice.file}:${slice.line}`)}`;
    const remarks = [slice.heading, slice.comment].flatMap((text) => text?.trim().split("\n") ?? []);
    return [
      `${style.dim("//")} ${style.bold(slice.name)}${place}`,
      ...remarks.map((line) => style.dim(`// ${line}`.trimEnd())),
      goText(slice.code, style, slice.focus),
      ...(slice.explain.length > 0 ? ["", ...slice.explain.flatMap(explanationLines).map(style.dim)] : []),
      ...(slice.full ? ["", style.dim("// The whole function:"), goText(slice.full, style, slice.focus)] : []),
      ...(slice.truncated ? ["", style.dim("// The focus reaches more functions than are shown.")] : []),
    ];
  });
  return [...tree, ...blocks].map((lines) => lines.join("\n")).join("\n\n");
}

function explanationLines({ number, text }: SliceData["explain"][number]): string[] {
  const mark = `(${number})`;
  return text
    .trim()
    .split("\n")
    .map((line, i) => `// ${i === 0 ? mark : " ".repeat(mark.length)} ${line}`.trimEnd());
}

function textTree(slice: SliceData, style: Style, arrow?: string): TextTree {
  const via = slice.via?.label ? style.dim(` [${slice.via.label}]`) : "";
  const focus = slice.focus.length > 0 ? `  ${style.yellow(slice.focus.join(", "))}` : "";
  const children = [
    ...slice.into.map((each) => textTree(each, style, "→")),
    ...slice.from.map((each) => textTree(each, style, "←")),
  ];
  return { label: slice.name + via + focus, arrow, children };
}
