// Renders the Markdown that authors write in notes. remark parses the Markdown and prints it again for the site, so
// that it means the same on every site. Raw HTML is shown as text, except for a few harmless tags on GitHub.
import type { Nodes, Root, Table } from "mdast";
import { remark } from "remark";
import remarkGfm from "remark-gfm";
import { visit } from "unist-util-visit";
import { escapeText, fence, inlineCode, safeUrl, tableRow } from "./markdown.ts";
import type { Site } from "./sites.ts";

/** `[[name]]` or `[[name|label]]`. A name may hold type parameters: `[[List[T].Push]]`. */
const NAME_LINK = /\[\[((?:[^[\]|\n]|\[[^[\]\n]*\])+)(?:\|([^[\]\n]+))?\]\]/g;
/** A placeholder that replaces a link before parsing, since Markdown would read the `*` of `(*T).M` as emphasis. */
const PLACEHOLDER = /\uE000(\d+)\uE001/g;
const HARMLESS_TAG =
  /<\/?(?:a|b|i|u|em|strong|br|hr|p|div|kbd|sub|sup|ins|del|code|img|details|summary|table|tr|td|th)(?:\s+(?:(?:href|src)="(?:https?:\/\/[^"]*|[^":&]*)"|(?:alt|title|width|height|align|id|name)="[^"]*"|open))*\s*\/?>/gi;

export interface NameLink {
  name: string;
  label: string | null;
  /** As written, with its brackets. */
  source: string;
}

export interface Prose {
  tree: Root;
  held: NameLink[];
  /** The links of `held` that stand in running text, and not, say, in code. */
  links: NameLink[];
  /** The message for a limit that the Markdown exceeds. The tree is then empty. */
  excess?: string;
}

const reader = remark().use(remarkGfm).freeze();

/** remark's time grows with the square of the marks in one paragraph, and its stack depth with their nesting. */
const PROSE_LIMITS = { nesting: 100, marks: 5000 };

const TOO_DEEP = `the Markdown is nested deeper than the limit of ${PROSE_LIMITS.nesting} levels`;

function refused(excess: string): Prose {
  return { tree: { type: "root", children: [] }, held: [], links: [], excess };
}

function excessIn(markdown: string): string | null {
  const deep = new RegExp(`^(?:[ \\t]*(?:>|[-*+] |\\d+[.)] )){${PROSE_LIMITS.nesting}}`, "m").test(markdown);
  if (deep) return TOO_DEEP;
  const exceeds = (text: string, marks: RegExp): boolean => (text.match(marks)?.length ?? 0) > PROSE_LIMITS.marks;
  // Closing brackets, and the cells of a row, are as slow. They are counted apart, so that a link counts once.
  const crowded =
    markdown.split(/\n\s*\n/).some((block) => exceeds(block, /[*_~[<`]/g) || exceeds(block, /\]/g)) ||
    markdown.split("\n").some((line) => exceeds(line, /\|/g));
  return crowded ? `a paragraph passes the limit of ${PROSE_LIMITS.marks} Markdown marks` : null;
}

export function parseProse(markdown: string): Prose {
  const held: NameLink[] = [];
  const excess = excessIn(markdown);
  if (excess) return refused(excess);
  const swapped = markdown.replace(/[\uE000\uE001]/g, "").replace(NAME_LINK, (source, name, label, at, all) => {
    if (all[at - 1] === "\\") return source;
    return `\uE000${held.push({ name: name.trim(), label: label?.trim() ?? null, source }) - 1}\uE001`;
  });
  const tree = reader.parse(swapped);
  const links: NameLink[] = [];
  const pending: [Nodes, number][] = [[tree, 0]];
  for (const [node, depth] of pending) {
    if (depth > 2 * PROSE_LIMITS.nesting) return refused(TOO_DEEP);
    if ("children" in node) for (const child of node.children) pending.push([child, depth + 1]);
    if (node.type !== "text") continue;
    for (const [, index] of node.value.matchAll(PLACEHOLDER))
      links.push(...held.slice(Number(index), Number(index) + 1));
  }
  return { tree, held, links };
}

/** The Markdown for each site, with placeholders for the links. Only the links change with the Go code. */
const written = new WeakMap<Prose, Map<Site, string>>();

/** `linkTo` gives the finished Markdown of a `[[name]]`. */
export function renderProse(prose: Prose, site: Site, linkTo: (link: NameLink) => string): string {
  const bySite = written.get(prose) ?? new Map<Site, string>();
  const markdown = bySite.get(site) ?? write(prose, site);
  written.set(prose, bySite.set(site, markdown));
  return markdown.replace(/\[\uE000(\d+)\uE001\]/g, (_all, index) => {
    const link = prose.held[Number(index)];
    return link ? linkTo(link) : "";
  });
}

/** Placeholders are written in brackets, so that remark spaces emphasis around them as it would around a link. */
function write({ tree, held }: Prose, site: Site): string {
  const restored = (text: string): string =>
    text.replace(PLACEHOLDER, (_all, index) => held[Number(index)]?.source ?? "");
  const text = (value: string): string =>
    value
      .split("\n")
      .map((line) => escapeText(line, site))
      .join("\n")
      .replace(PLACEHOLDER, "[$&]");
  const html = (value: string): string => {
    const shown = restored(value).replace(/<!--[\s\S]*?-->/g, "");
    return site.name === "github" && !shown.replace(HARMLESS_TAG, "").includes("<") ? shown : text(shown);
  };
  const image = (url: string, alt: string): string => `![${escapeText(restored(alt), site)}](${safeUrl(url) ?? ""})`;
  const definitions = new Map<string, string>();
  visit(tree, "definition", ({ identifier, url }) => void definitions.set(identifier, url));
  const info = { before: "", after: "", now: { line: 1, column: 1 }, lineShift: 0 };
  const linked = (label: string, url = ""): string => {
    const target = safeUrl(restored(url));
    return target === null ? label : `[${label}](${target})`;
  };
  const writer = remark()
    .use(remarkGfm)
    .data("settings", {
      bullet: "-",
      listItemIndent: site.name === "mkdocs" ? "tab" : "one",
      handlers: {
        text: ({ value }) => text(value),
        html: ({ value }) => html(value),
        inlineCode: ({ value }) => inlineCode(restored(value), site),
        code: ({ value, lang }) => fence(restored(value), lang ?? "", site),
        break: () => (site.name === "mkdocs" || site.name === "jekyll" ? "<br>\n" : "\\\n"),
        // References become inline links, since a page joins the prose of many sections.
        definition: () => "",
        table: (node: Table, _parent, state) => {
          const [head, ...rows] = node.children.map(({ children }) =>
            tableRow(
              children.map((cell) => state.containerPhrasing(cell, info)),
              site,
            ),
          );
          const rule = (node.align ?? []).map(
            (align) => ({ left: ":--", right: "--:", center: ":-:", none: "---" })[align ?? "none"],
          );
          return [head, tableRow(rule, site), ...rows].join("\n");
        },
        link: (node, _parent, state) => linked(state.containerPhrasing(node, info), node.url),
        linkReference: (node, _parent, state) =>
          linked(state.containerPhrasing(node, info), definitions.get(node.identifier)),
        image: ({ url, alt }) => image(url, alt ?? ""),
        imageReference: ({ identifier, alt }) => image(definitions.get(identifier) ?? "", alt ?? ""),
      },
    });
  return writer.stringify(tree).trim();
}

/** The words alone, on one line, for a diagram's caption or a page's description. */
export function plainProse({ tree, held }: Prose): string {
  const words = (node: Nodes): string => {
    if (!("children" in node)) return "value" in node ? node.value : " ";
    return node.children.map(words).join("") + (/^(?:paragraph|heading|tableCell)$/.test(node.type) ? " " : "");
  };
  return words(tree)
    .replace(PLACEHOLDER, (_all, index) => held[Number(index)]?.label ?? held[Number(index)]?.name ?? "")
    .replace(/\s+/g, " ")
    .trim();
}
