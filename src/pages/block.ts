// Prints the content of a live block: a section as it would stand on a page, with links that start from the team's file.
import { parse, sep } from "node:path";
import { remark } from "remark";
import { COMMENTS, isMarkLine, type Marked } from "../notes/block-marks.ts";
import type { Config } from "../notes/config.ts";
import { isWithin, slashed } from "../program/layout.ts";
import type { Content } from "./content.ts";
import { guarded } from "./frame.ts";
import { anchorsOf, type LinkIndex } from "./link-index.ts";
import { dialectOf, pageLink, pictureLink, sourceLinker } from "./links.ts";
import { heading, phrase, safeUrl, tidy } from "./markdown.ts";
import { type Figure, renderSection } from "./section.ts";
import { type Dialect, SITES, type Site } from "./sites.ts";
import type { Templates } from "./templates.ts";

export interface PrintedBlock {
  /** Whole lines. */
  text: string;
  figures: Figure[];
}

export interface BlockSetting {
  config: Config;
  templates: Templates;
  linkIndex: LinkIndex;
  /** The Markdown file's absolute path. */
  path: string;
}

/** A file belongs to the site if it lies in the same top folder as the pages. Any other, like a README, is read on a forge. */
export function dialectAt(config: Config, path: string, { style }: Marked): Dialect {
  const [top = ""] = slashed(config.folder, config.out).split("/");
  const isOnSite = isWithin(config.out, path) || slashed(config.folder, path).startsWith(`${top}/`);
  const dialect = dialectOf(isOnSite ? config : { ...config, site: "github" });
  return style === "mdx" ? { ...dialect, site: SITES.docusaurus } : dialect;
}

/** Throws a MistakeError for a mistake in a template. */
export function printBlock(content: Content, marked: Marked, setting: BlockSetting): PrintedBlock {
  const { config, templates, linkIndex, path } = setting;
  const dialect = dialectAt(config, path, marked);
  const { site } = dialect;
  const fromRoot = (absolute: string): string => absolute.slice(parse(absolute).root.length).replaceAll(sep, "/");
  const [from, out] = [fromRoot(path).replace(/\.\w+$/, ""), fromRoot(config.out)];
  const { comment, body, figures } = renderSection(content, {
    dialect,
    templates,
    page: "",
    sourceAddress: sourceLinker(dialect.links, config.program.root, path),
    shownAt: (id) => {
      const shown = linkIndex.showing(id, "", -1);
      if (!shown) return null;
      const anchor = anchorsOf(shown.listing, SITES[config.site])[shown.section] ?? null;
      return { address: pageLink(from, `${out}/${shown.listing.page}`, anchor, site), title: shown.title };
    },
  });
  const title = content.request.heading?.trim() ? heading(2, phrase(content.heading, site), null, site) : "";
  let markdown = tidy([title, comment, body].join("\n\n"));
  for (const { picture } of figures) {
    const address = picture && safeUrl(pictureLink(from, `${out}/${picture}`, site));
    if (address) markdown = markdown.replaceAll(`](./${picture})`, () => `](${address})`);
  }
  const lines = ignoredByTools(guarded(withoutMarks(markdown, site), site), marked).split(/\r*\n|\r/);
  return { text: lines.map((line) => `${line ? marked.indent + line : marked.indent.trimEnd()}\n`).join(""), figures };
}

const FENCED = /^([ >]*(?:(?:[-*]|\d+\.) +)?)(`{3,})([^`\n]*)\n([\s\S]*?)\n[ >]*\2$/gm;

/** Code with a line that reads as a mark is written as HTML. It shows the same text, and holds no mark. */
function withoutMarks(markdown: string, site: Site): string {
  return markdown.replace(FENCED, (all, margin: string, _ticks, language: string, indented: string) => {
    const lines = indented.split(/\r*\n|\r/).map((line) => line.slice(margin.length));
    if (!lines.some(isMarkLine)) return all;
    const code = lines.join("\n");
    if (site.name === "docusaurus") {
      const text = JSON.stringify(code).replace(/[<*]/g, (found) => (found === "<" ? "\\u003c" : "\\u002a"));
      return `${margin}<pre><code>{${text}}</code></pre>`;
    }
    const text = code.replace(/[<>&{}`*_[\]\\\t\n]/g, (found) => `&#${found.codePointAt(0)};`);
    return `${margin}<pre lang="${language}"${site.name === "vitepress" ? " v-pre" : ""}><code>${text}</code></pre>`;
  });
}

/** A block that a formatter has rewritten is stale, and nobody can mend a linter's findings in it. */
function ignoredByTools(markdown: string, { style, indent }: Marked): string {
  const comment = (text: string): string => `${COMMENTS[style].open} ${text} ${COMMENTS[style].close}`;
  const [start, end] = [comment("prettier-ignore-start"), comment("prettier-ignore-end")];
  if (style === "mdx") return `\n${start}\n\n${markdown}\n\n${end}\n`;
  const [off, on] = [
    comment("markdownlint-capture") + comment("markdownlint-disable"),
    comment("markdownlint-restore"),
  ];
  if (indent !== "") return `${off}\n\n${beforeEachPart(markdown, comment("prettier-ignore"))}\n\n${on}`;
  return `${start}\n${off}\n\n${markdown}\n\n${on}\n${end}`;
}

/** In a list or a quote, Prettier heeds only a comment before each part. It leaves code and HTML alone anyway. */
function beforeEachPart(markdown: string, comment: string): string {
  const parts = remark()
    .parse(markdown)
    .children.filter(({ type }) => type !== "code" && type !== "html");
  return parts.reduceRight((text, { position }) => {
    const at = position?.start.offset ?? 0;
    return `${text.slice(0, at)}${comment}\n${text.slice(at)}`;
  }, markdown);
}
