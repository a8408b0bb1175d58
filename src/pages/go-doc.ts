// Renders a Go doc comment by the rules of go.dev/doc/comment: paragraphs, headings, lists, code blocks, links
// and doc links. Blind to which names a package declares, so any capitalised `[Name]` counts as a doc link.
import { escapeText, fence, inlineCode, link, safeUrl } from "./markdown.ts";
import type { Site } from "./sites.ts";

type Block =
  | { kind: "paragraph" | "heading" | "code"; text: string }
  | { kind: "list"; items: { marker: string; paragraphs: string[] }[] };

const LIST_MARKER = /^\s*(?:[-*+•]|(\d+)[.)])[ \t]+(?=\S)/;
const SCHEMES = "(?:https?|ftp|file|gopher|mailto|nntp)://";
const DEFINITION = new RegExp(`^\\[([^\\]]+)\\]:[ \\t]+(${SCHEMES}\\S+)$`);
const URL_OR_BRACKETS = new RegExp(
  `(\\b${SCHEMES}(?:[^\\s<>"()\\[\\]]|\\([^\\s()]*\\))+(?<![.,:;?!'])|\\[[^[\\]]+\\])`,
);
const DOC_LINK = /^\*?(?:[\w.~-]+\/)*[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*){0,2}$/u;

function unindented(lines: string[]): string[] {
  const indents = lines.filter((line) => line.trim()).map((line) => /^[ \t]*/.exec(line)?.[0] ?? "");
  let common = indents[0] ?? "";
  for (const indent of indents) while (!indent.startsWith(common)) common = common.slice(0, -1);
  return lines.map((line) => line.slice(common.length));
}

function listOf(lines: string[]): Block {
  const items: { marker: string; paragraphs: string[] }[] = [];
  const numbered = LIST_MARKER.exec(lines[0] ?? "")?.[1] !== undefined;
  for (const line of lines) {
    const marker = LIST_MARKER.exec(line);
    const paragraphs = items.at(-1)?.paragraphs;
    if (marker && (marker[1] !== undefined) === numbered)
      items.push({ marker: numbered ? `${marker[1]}.` : "-", paragraphs: [line.slice(marker[0].length)] });
    else paragraphs?.push(line.trim() === "" ? "" : `${paragraphs.pop()} ${line.trim()}`.trim());
  }
  return { kind: "list", items };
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

function blocksOf(doc: string, definitions: Map<string, string>): Block[] {
  const lines = unindented(doc.split("\n"));
  const misindented = new Set<number>();
  const indented = (index: number): boolean => misindented.has(index) || /^[ \t]+\S/.test(lines[index] ?? "");
  const blank = (index: number): boolean => lines[index]?.trim() === "";
  const blocks: Block[] = [];
  for (let start = 0, end = 1; start < lines.length; start = end++) {
    if (blank(start)) continue;
    if (!indented(start)) {
      while (end < lines.length && !indented(end) && !blank(end)) end++;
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
    const text = span.join(" ");
    const defined = span.map((line) => DEFINITION.exec(line));
    const between = blank(start - 1) && blank(end) && end + 1 < lines.length && !indented(end + 1);
    if (defined.every(Boolean)) for (const match of defined) definitions.set(match?.[1] ?? "", match?.[2] ?? "");
    else if (span.length === 1 && /^#[ \t]+\S/.test(text)) blocks.push({ kind: "heading", text: text.slice(1).trim() });
    else blocks.push({ kind: span.length === 1 && between && isOldHeading(text) ? "heading" : "paragraph", text });
  }
  return blocks;
}

/** `addressOf` says where a doc link such as `io.Reader` leads, if anywhere. */
export function renderGoDoc(doc: string, site: Site, addressOf: (name: string) => string | null): string {
  const definitions = new Map<string, string>();
  const blocks = blocksOf(doc, definitions);
  const plain = (text: string): string => escapeText(text.replace(/(?<!`)``(?!`)/g, "“").replaceAll("''", "”"), site);
  const inline = (text: string): string =>
    text
      .split(URL_OR_BRACKETS)
      .map((part, index, parts) => {
        if (index % 2 === 0) return plain(part);
        if (!part.startsWith("[")) return link(escapeText(part, site), safeUrl(part));
        const name = part.slice(1, -1);
        const defined = definitions.get(name);
        if (defined) return link(plain(name), safeUrl(defined));
        const apart = !/[\p{L}\p{N}]$/u.test(parts[index - 1] ?? "") && !/^[\p{L}\p{N}]/u.test(parts[index + 1] ?? "");
        if (!apart || !DOC_LINK.test(name)) return plain(part);
        const address = addressOf(name.replace(/^\*/, ""));
        return address || /(?:^\*?|\.)\p{Lu}[^./]*$/u.test(name) ? link(inlineCode(name, site), address) : plain(part);
      })
      .join("");
  return blocks
    .map((block) => {
      if (block.kind === "list") {
        const item = (marker: string, paragraphs: string[]): string =>
          `${marker} ${paragraphs.filter(Boolean).map(inline).join("\n\n    ")}`;
        return block.items.map(({ marker, paragraphs }) => item(marker, paragraphs)).join("\n");
      }
      if (block.kind === "code") return fence(block.text, "", site);
      return block.kind === "heading" ? `#### ${plain(block.text)}` : inline(block.text);
    })
    .join("\n\n");
}

const STANDARD =
  /^(?:(?:archive|compress|container|crypto|database|debug|encoding|go|hash|image|index|io|log|math|mime|net|os|path|regexp|runtime|sync|testing|text|html|time|unicode)(?:\/[a-z0-9/]+)?|bufio|bytes|cmp|context|embed|errors|expvar|flag|fmt|iter|maps|plugin|reflect|slices|sort|strconv|strings|structs|syscall|unique|unsafe|weak)$/;

/** The address on pkg.go.dev of a doc link into the standard library, or of one with a full import path. */
export function publicAddress(name: string): string | null {
  const [, path = "", symbol] = /^((?:.*\/)?[^./]+)(?:\.(\p{Lu}.*))?$/u.exec(name) ?? [];
  if (!STANDARD.test(path) && !/^[\w-]+\.[\w.-]+\//.test(path)) return null;
  return `https://pkg.go.dev/${path}${symbol ? `#${symbol}` : ""}`;
}
