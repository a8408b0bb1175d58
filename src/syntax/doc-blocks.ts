// Splits a doc comment into paragraphs, headings, lists and code, by the rules of go/doc/comment. Beyond those, it drops
// tool markers, reads Markdown's fences as code, and joins Chinese and Japanese lines without a space.
import { withoutMarkers } from "./doc-markers.ts";
import { SCHEMES, UNSPACED } from "./doc-spans.ts";

export type Block =
  | { kind: "paragraph" | "heading" | "code"; text: string }
  | { kind: "list"; items: { marker: string; paragraphs: string[] }[] };

export interface Doc {
  blocks: Block[];
  /** The address of each link that the comment defines, by the link's text. */
  definitions: Map<string, string>;
}

const LIST_MARKER = /^\s*(?:[-*+•]|(\d+)[.)])[ \t]+(?=\S)/;
const DEFINITION = new RegExp(`^\\[([^\\]]+)\\]:[ \\t]+(${SCHEMES}\\S+)$`);
export const DEPRECATED = /^(?:Deprecated(?::|\.$)|DEPRECATED\b[:.]?)/;
/** Full-width punctuation brings its own space, whatever stands beside it. */
const WIDE_MARK = "[\\u3001-\\u303f\\uff01\\uff08\\uff09\\uff0c\\uff0e\\uff1a\\uff1b\\uff1f]";
const TIGHT_BREAK = new RegExp(`(?<=${UNSPACED})\\n(?=${UNSPACED})|(?<=${WIDE_MARK})\\n|\\n(?=${WIDE_MARK})`, "gu");

export function isDeprecation(block: Block): boolean {
  return block.kind === "paragraph" && DEPRECATED.test(block.text);
}

export function unwrapped(lines: readonly string[]): string {
  const text = lines.flatMap((line) => line.trim() || []).join("\n");
  return text.replace(TIGHT_BREAK, "").replaceAll("\n", " ");
}

/** Rewrites each fenced block in Go's own form: indented, between blank lines. */
function withFencesIndented(lines: string[]): string[] {
  let closings = lines.filter((line) => line === "```").length;
  let isOpen = false;
  return lines.map((line) => {
    if (line === "```") closings--;
    if (!(isOpen ? line === "```" : closings > 0 && /^```[\w+-]*$/.test(line)))
      return isOpen && line ? `\t${line}` : line;
    isOpen = !isOpen;
    return "";
  });
}

function unindented(lines: string[]): string[] {
  const indents = lines.filter((line) => line.trim()).map((line) => /^[ \t]*/.exec(line)?.[0] ?? "");
  let common = indents[0] ?? "";
  for (const indent of indents) while (!indent.startsWith(common)) common = common.slice(0, -1);
  return lines.map((line) => line.slice(common.length));
}

function listOf(lines: string[]): Block {
  const items: { marker: string; paragraphs: string[][] }[] = [];
  const numbered = LIST_MARKER.exec(lines[0] ?? "")?.[1] !== undefined;
  for (const line of lines) {
    const marker = LIST_MARKER.exec(line);
    const paragraphs = items.at(-1)?.paragraphs;
    if (marker && (marker[1] !== undefined) === numbered)
      items.push({ marker: numbered ? `${marker[1]}.` : "-", paragraphs: [[line.slice(marker[0].length)]] });
    else if (line.trim() === "") paragraphs?.push([]);
    else paragraphs?.at(-1)?.push(line);
  }
  return {
    kind: "list",
    items: items.map(({ marker, paragraphs }) => ({ marker, paragraphs: paragraphs.map(unwrapped) })),
  };
}

/** Before Go 1.19 a heading was a lone capitalised line without punctuation, between two paragraphs. */
function isOldHeading(line: string): boolean {
  return /^\p{Lu}(?:.*[\p{L}\p{N}])?$/u.test(line) && !/[;:!?+*/=[\]{}_^°&§~%#@<">\\]|\. |'(?!s\b)/.test(line);
}

/**
 * How many of a paragraph's last lines belong to the indented block below: list items, or code ending in `{` or `\`.
 */
function misindentedLines(paragraph: string[], next: string): number {
  if (LIST_MARKER.test(next)) return 0;
  const items = paragraph.length - 1 - paragraph.findLastIndex((line) => !LIST_MARKER.test(line));
  return items || (/[{\\]$/.test(paragraph.at(-1) ?? "") ? 1 : 0);
}

export function parseDoc(doc: string): Doc {
  const { prose, tagged } = withoutMarkers(unindented(doc.split("\n")));
  const lines = withFencesIndented(unindented(prose));
  const definitions = new Map<string, string>();
  const misindented = new Set<number>();
  const indented = (index: number): boolean => misindented.has(index) || /^[ \t]+\S/.test(lines[index] ?? "");
  const blank = (index: number): boolean => lines[index]?.trim() === "";
  const blocks: Block[] = [];
  for (let start = 0, end = 1; start < lines.length; start = end++) {
    if (blank(start)) continue;
    if (!indented(start)) {
      while (end < lines.length && !indented(end) && !blank(end) && !DEPRECATED.test(lines[end] ?? "")) end++;
      const moved = indented(end) ? misindentedLines(lines.slice(start, end), lines[end] ?? "") : 0;
      for (let count = 0; count < moved; count++) misindented.add(--end);
    }
    if (indented(start)) {
      while (indented(end) || blank(end)) end++;
      // A closing brace in the first column belongs to the code above it.
      if (lines[end]?.startsWith("}") && !blank(end - 1)) end++;
      const span = lines.slice(start, end);
      blocks.push(LIST_MARKER.test(span[0] ?? "") ? listOf(span) : { kind: "code", text: unindented(span).join("\n") });
      continue;
    }
    const span = lines.slice(start, end);
    const text = unwrapped(span);
    const defined = span.map((line) => DEFINITION.exec(line));
    const between = blank(start - 1) && blank(end) && end + 1 < lines.length && !indented(end + 1);
    if (defined.every(Boolean)) {
      for (const [, name = "", url = ""] of defined.map((match) => match ?? []))
        if (!definitions.has(name)) definitions.set(name, url);
    } else if (span.length === 1 && /^#[ \t]+\S/.test(text))
      blocks.push({ kind: "heading", text: text.slice(1).trim() });
    else blocks.push({ kind: span.length === 1 && between && isOldHeading(text) ? "heading" : "paragraph", text });
  }
  if (tagged.summary && blocks.length === 0) blocks.push({ kind: "paragraph", text: tagged.summary });
  if (tagged.deprecated && !blocks.some(isDeprecation)) blocks.push({ kind: "paragraph", text: "Deprecated." });
  return { blocks, definitions };
}
