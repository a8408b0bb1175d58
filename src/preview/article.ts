// Turns a page's Markdown into HTML. Whatever HTML a note or a template holds is first cut down to what GitHub
// would show, so nothing in a repository can bring a script into the page.
import Slugger from "github-slugger";
import type { Element, ElementContent, Root, RootContent } from "hast";
import { raw } from "hast-util-raw";
import { defaultSchema, sanitize } from "hast-util-sanitize";
import { toHtml } from "hast-util-to-html";
import { toHast } from "mdast-util-to-hast";
import { remark } from "remark";
import remarkGfm from "remark-gfm";
import { SKIP, visit } from "unist-util-visit";
import type { Figure } from "../pages/section.ts";
import { markAlert } from "./alerts.ts";
import { figureOf } from "./figure.ts";
import { plainBlock } from "./highlight.ts";
import type { Linker } from "./linker.ts";
import { breakable, html, Markup } from "./markup.ts";
import { labelCells } from "./tables.ts";

export interface ArticleSection {
  /** Null for the text above the first section. */
  anchor: string | null;
  level: number;
  heading: string;
  text: string;
}

export interface Article {
  body: Markup;
  sections: ArticleSection[];
}

const reader = remark().use(remarkGfm).freeze();
/** Footnotes carry a prefix of their own, and links in notes expect the IDs that their authors wrote. */
const SCHEMA = { ...defaultSchema, clobber: [] };

function isTag(node: RootContent | undefined, name: string | RegExp): node is Element {
  return node?.type === "element" && (typeof name === "string" ? node.tagName === name : name.test(node.tagName));
}

function textOf(node: RootContent): string {
  return node.type === "text" ? node.value : node.type === "element" ? node.children.map(textOf).join("") : "";
}

function languageOf(block: Element): string {
  const [code] = block.children;
  return /language-(\S+)/.exec(isTag(code, "code") ? String(code.properties.className) : "")?.[1] ?? "";
}

/** Drops the built-in page template's list of contents and its last line, which the layout shows in its own way. */
function withoutNavigation(blocks: RootContent[], leadsHome: (address: string) => boolean): RootContent[] {
  const kept = blocks.filter((block) => block.type !== "text" || block.value.trim() !== "");
  const list = kept.findIndex((block, at) => textOf(block) === "On this page" && isTag(kept[at + 1], "ul"));
  if (list >= 0) kept.splice(list, 2);
  // Footnotes come after all that was written.
  const end =
    kept.length - kept.filter((block) => isTag(block, "section") && "dataFootnotes" in block.properties).length;
  const last = kept[end - 1];
  const isPager =
    isTag(kept[end - 2], "hr") &&
    isTag(last, "p") &&
    last.children.some((child) => isTag(child, "a") && leadsHome(String(child.properties.href)));
  if (isPager) kept.splice(end - 2, 2);
  return kept;
}

/** Gives each heading the anchor that GitHub would, and gathers the text under it. */
function sectionsOf(tree: Root): ArticleSection[] {
  const slugger = new Slugger();
  let section: ArticleSection = { anchor: null, level: 1, heading: "", text: "" };
  const sections = [section];
  for (const block of tree.children) {
    if (!isTag(block, /^h[1-6]$/)) {
      if (!isTag(block, "pre") || languageOf(block) !== "mermaid") section.text += `${textOf(block)}\n`;
      continue;
    }
    const heading = textOf(block);
    const anchor = slugger.slug(heading);
    block.properties.id = anchor;
    if (block.tagName === "h1") continue;
    section = { anchor, level: Number(block.tagName[1]), heading, text: "" };
    sections.push(section);
    block.children.push(inserted(html`<a class="anchor" href="#${anchor}" aria-label="Link to this section"></a>`));
  }
  return sections;
}

function inserted({ text }: Markup): ElementContent {
  return { type: "raw", value: text };
}

/** `figures` are those of the page, in its order. `goCode` writes each block of Go. */
export function articleOf(
  markdown: string,
  figures: readonly Figure[],
  linker: Linker,
  goCode: (code: string) => Markup,
): Article {
  const clean = sanitize(raw(toHast(reader.parse(markdown), { allowDangerousHtml: true })), SCHEMA);
  const blocks = clean.type === "root" ? clean.children : [];
  const tree: Root = { type: "root", children: withoutNavigation(blocks, (address) => linker.leadsHome(address)) };
  tree.children.forEach(markAlert);
  const sections = sectionsOf(tree);
  const waiting = [...figures];
  const block = (code: string, language: string): Markup => {
    if (language === "go" || language === "golang") return goCode(code);
    if (language !== "mermaid") return plainBlock(code, language);
    const at = waiting.findIndex(({ text }) => text === code);
    return figureOf(code, at < 0 ? undefined : waiting.splice(at, 1)[0], linker);
  };
  visit(tree, "element", (node, index, parent) => {
    const { tagName, properties } = node;
    if (tagName === "a" && typeof properties.href === "string") {
      properties.href = linker.link(properties.href) ?? undefined;
      if (/^https?:/.test(properties.href ?? "")) properties.rel = ["noreferrer"];
    }
    if (tagName === "img" && typeof properties.src === "string") properties.src = linker.image(properties.src);
    if (tagName === "table") labelCells(node, textOf);
    if (tagName === "td")
      visit(node, { tagName: "code" }, (code) => {
        code.children = [inserted(breakable(textOf(code)))];
        return SKIP;
      });
    if (tagName !== "pre" || !parent || index === undefined) return;
    parent.children[index] = inserted(block(textOf(node).replace(/\n$/, ""), languageOf(node)));
    return SKIP;
  });
  return { body: new Markup(toHtml(tree, { allowDangerousHtml: true })), sections };
}
