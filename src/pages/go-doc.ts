// Renders a Go doc comment as Markdown. Blind to which names a package declares, so any capitalised `[Name]` counts as a
// doc link.
import { DEPRECATED, isDeprecation, parseDoc } from "../syntax/doc-blocks.ts";
import { type DocSpan, spansOf } from "../syntax/doc-spans.ts";
import { escapeText, fence, inlineCode, joined, link, phrase, safeUrl } from "./markdown.ts";
import type { Site } from "./sites.ts";

/** `addressOf` says where a doc link such as `io.Reader` leads, if anywhere. */
export function renderGoDoc(doc: string, site: Site, addressOf: (name: string) => string | null): string {
  const { blocks, definitions } = parseDoc(doc);
  const rendered = (span: DocSpan): string => {
    const { text } = span;
    switch (span.kind) {
      case "text":
        return escapeText(text, site);
      case "code":
        return inlineCode(text, site);
      case "url":
        return link(escapeText(text, site), safeUrl(text));
      case "link":
        return link(phrase(text, site), safeUrl(span.url));
      case "docLink": {
        const address = addressOf(text.replace(/^\*/, ""));
        const isLink = address || /(?:^\*?|\.)\p{Lu}[^./]*$/u.test(text);
        return isLink ? link(inlineCode(text, site), address) : escapeText(`[${text}]`, site);
      }
    }
  };
  const inline = (text: string): string => joined(spansOf(text, definitions).map(rendered));
  return blocks
    .map((block) => {
      if (block.kind === "list") {
        const item = (marker: string, paragraphs: string[]): string =>
          `${marker} ${paragraphs.filter(Boolean).map(inline).join("\n\n    ")}`;
        return block.items.map(({ marker, paragraphs }) => item(marker, paragraphs)).join("\n");
      }
      if (block.kind === "code") return fence(block.text, "", site);
      // A section's own heading has level 2.
      if (block.kind === "heading") return `### ${phrase(block.text, site)}`;
      if (!isDeprecation(block)) return inline(block.text);
      const advice = inline(block.text.replace(DEPRECATED, "").trim());
      return advice ? `**Deprecated:** ${advice}` : "This is **deprecated**.";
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
