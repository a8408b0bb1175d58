// GitHub's alerts: a quotation whose first line is `[!NOTE]`, `[!TIP]`, `[!IMPORTANT]`, `[!WARNING]` or `[!CAUTION]`.
// As on GitHub, an alert inside another block stays a quotation.
import type { Element, RootContent } from "hast";

const MARKER = /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i;

/** Changes `block` in place if it is an alert. */
export function markAlert(block: RootContent): void {
  if (block.type !== "element" || block.tagName !== "blockquote") return;
  const paragraph = block.children.find((child) => child.type === "element");
  const [first, second] = paragraph?.tagName === "p" ? paragraph.children : [];
  const [marker, word] = (first?.type === "text" && MARKER.exec(first.value)) || [];
  if (!paragraph || first?.type !== "text" || !marker || !word) return;
  const isBreak = second?.type === "element" && second.tagName === "br";
  const endsLine = marker.endsWith("\n");
  if (!endsLine && second && !isBreak) return;
  first.value = first.value.slice(marker.length);
  if (!endsLine) paragraph.children.splice(0, 2);
  const kind = word.toLowerCase();
  const title: Element = {
    type: "element",
    tagName: "p",
    properties: { className: ["alert-title"] },
    children: [{ type: "text", value: kind.charAt(0).toUpperCase() + kind.slice(1) }],
  };
  block.tagName = "div";
  block.properties = { className: ["alert", `alert-${kind}`], role: "note" };
  block.children = [title, ...block.children.filter((child) => child !== paragraph || paragraph.children.length > 0)];
}
