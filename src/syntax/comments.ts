// The text of a doc comment, as go/doc reads it, and its summary.
import { DEPRECATED, type Doc, isDeprecation, parseDoc, unwrapped } from "./doc-blocks.ts";
import { spansOf } from "./doc-spans.ts";

const DIRECTIVE = /^\/\/(?:line |extern |export |[a-z0-9]+:[a-z0-9])/;

/** Drops comment markers, directives such as `//go:noinline`, and blank lines at both ends. */
export function commentText(comments: string): string {
  const lines: string[] = [];
  for (const [comment] of comments.matchAll(/\/\/.*|\/\*[\s\S]*?\*\//g)) {
    if (comment.startsWith("/*")) lines.push(...comment.slice(2, -2).split("\n"));
    else if (!DIRECTIVE.test(comment)) lines.push(comment.replace(/^\/\/ ?/, ""));
  }
  return lines
    .map((line) => line.trimEnd())
    .join("\n")
    .replace(/^\n+|\n+$/g, "")
    .replace(/\n{3,}/g, "\n\n");
}

/** A full stop after a lone capital or a common abbreviation ends no sentence. Code is matched so as to skip it. */
const SENTENCE_END = /`[^`]+`|(?<end>(?<!(?:^|[^\p{Lu}])\p{Lu}|\b(?:e\.g|i\.e|vs))\.(?= )|[。！？])/gu;

function sentenceOf(paragraph: string, { definitions }: Doc): string {
  const text = spansOf(unwrapped(paragraph.split("\n")).replace(/\s+/g, " "), definitions)
    .map((span) => (span.kind === "code" ? `\`${span.text}\`` : span.text))
    .join("");
  for (const { groups, index } of text.matchAll(SENTENCE_END)) if (groups?.end) return text.slice(0, index + 1);
  return text;
}

function openingOf(doc: Doc): string {
  const first = doc.blocks.find((block) => block.kind !== "heading" && !isDeprecation(block));
  if (!first || first.kind === "list" || (first.kind === "code" && first !== doc.blocks[0])) return "";
  return /^(?:Copyright\b|SPDX-)/.test(first.text) ? "" : sentenceOf(first.text, doc);
}

/** The first sentence of the prose, on one line. Links are reduced to their text, and backticks mark code. */
export function firstSentence(doc: string): string {
  return openingOf(parseDoc(doc));
}

/** The first sentence, and after it that of a "Deprecated:" paragraph. */
export function docSummary(text: string): string {
  const doc = parseDoc(text);
  const notice = doc.blocks.find(isDeprecation);
  if (notice?.kind !== "paragraph") return openingOf(doc);
  // Prose after the notice is more of the notice.
  const opening = notice === doc.blocks[0] ? "" : openingOf(doc);
  const advice = sentenceOf(notice.text.replace(DEPRECATED, ""), doc);
  const stop = /[\p{L}\p{N}`)]$/u.test(opening) ? "." : "";
  return `${opening}${stop} ${advice ? `Deprecated: ${advice}` : "Deprecated."}`.trimStart();
}
