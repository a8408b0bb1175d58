// Warns of relative Markdown links and images in prose that lead to no file, or to no anchor in a Markdown file. Blind
// to addresses with a scheme or a leading slash, to raw HTML, and to whatever lies outside the repository.

import { dirname, join } from "node:path";
import Slugger from "github-slugger";
import type { Nodes } from "mdast";
import { visit } from "unist-util-visit";
import type { Config } from "../notes/config.ts";
import { isConfined } from "../notes/confinement.ts";
import { type Mistake, mistakeAt } from "../notes/mistake.ts";
import { readTextFile } from "../notes/text-file.ts";
import { originOf } from "../pages/frame.ts";
import { anchorsOf, type LinkIndex } from "../pages/link-index.ts";
import { decoded } from "../pages/links.ts";
import type { WrittenProse } from "../pages/mentions.ts";
import { listed } from "../pages/note-links.ts";
import type { Page } from "../pages/printer.ts";
import { type Prose, parseProse } from "../pages/prose.ts";
import type { Site } from "../pages/sites.ts";
import { disk } from "../program/files.ts";
import { isWithin, slashed } from "../program/layout.ts";
import { nearest, offer } from "../resolve/value-names.ts";

/** The pages of one build. `holds` also knows those that an error keeps as they are. */
export interface Built {
  config: Config;
  site: Site;
  pages: readonly Page[];
  linkIndex: LinkIndex;
  holds(path: string): boolean;
}

type Problem = { message: string; hint?: string };

const addresses = new WeakMap<Prose, string[]>();

function relativeAddressesIn(prose: Prose): string[] {
  let found = addresses.get(prose);
  if (!found) {
    const urls: string[] = [];
    visit(prose.tree, (node) => void ("url" in node && urls.push(node.url)));
    found = urls.filter((url) => !/^(?:[a-z][a-z\d+.-]*:|\/|$)|\uE000/i.test(url));
    addresses.set(prose, found);
  }
  return found;
}

/** Null for Markdown that is too tangled to read. */
function anchorsIn(markdown: string): string[] | null {
  const { tree, excess } = parseProse(markdown.replace(/^---\n[\s\S]*?\n---\n/, ""));
  if (excess) return null;
  const words = (node: Nodes): string =>
    "children" in node ? node.children.map(words).join("") : "value" in node && node.type !== "html" ? node.value : "";
  const slugger = new Slugger();
  const anchors: string[] = [];
  visit(tree, "heading", (node) => {
    const text = words(node).trim();
    anchors.push(/\{:? ?#([^\s}]+) ?\}$/.exec(text)?.[1] ?? slugger.slug(text));
  });
  return [
    ...anchors,
    ...Array.from(markdown.matchAll(/<\w+\s[^>]*?\b(?:id|name)="([^"]+)"/g), (match) => match[1] ?? ""),
  ];
}

const pageAnchors = new WeakMap<Page, string[] | null>();

function anchorProblem(anchor: string, known: string[] | null, where: string): Problem | null {
  if (known === null || known.includes(anchor) || /^(?:top|L\d+(?:-L\d+)?)?$/.test(anchor)) return null;
  const hint = offer(nearest(anchor, known, String).map((each) => `#${each}`));
  return { message: `${where} has no anchor "#${anchor}"`, hint: hint ?? listed("Its anchors are:", known) };
}

/** The files that an address may stand for. Sites also serve a page without its ".md", and as a folder. */
function candidatesFor(path: string, page: string, site: Site): string[] {
  if (path === "") return [page];
  const direct = join(dirname(page), path).replace(/[\\/]$/, "");
  if (site.name === "github") return [direct];
  const served = site.name === "hugo" || site.name === "mkdocs" ? [join(page.slice(0, -3), path)] : [];
  return [direct, ...served].flatMap((each) => [
    `${each.replace(/(?:\.html|[\\/])$/, "")}.md`,
    each,
    join(each, `${site.index}.md`),
  ]);
}

function problemWith(address: string, from: string, { config, site, pages, linkIndex, holds }: Built): Problem | null {
  const [, path = "", anchor = ""] = (/^([^#?]*)[^#]*#?(.*)$/s.exec(address) ?? []).map(decoded);
  const candidates = candidatesFor(
    path,
    join(config.out, /\.(?:mdx|markdown)$/i.test(from) ? from : `${from}.md`),
    site,
  );
  const where = path === "" ? "this page" : path;
  for (const file of candidates) {
    const name = isWithin(config.out, file) ? slashed(config.out, file) : null;
    const page = pages.find((each) => each.path === name);
    if (page) {
      const listing = linkIndex.order.find((each) => `${each.page}.md` === name);
      if (anchor === "" || (listing && anchorsOf(listing, site).includes(anchor))) return null;
      if (!pageAnchors.has(page)) pageAnchors.set(page, anchorsIn(page.markdown));
      return anchorProblem(anchor, pageAnchors.get(page) ?? null, where);
    }
    const isFolderOfPages = name !== null && (name === "" || pages.some((each) => each.path.startsWith(`${name}/`)));
    if (isFolderOfPages || (name !== null && holds(name)) || !isConfined(config.boundary, file)) return null;
    if (disk.realPath(file) === null) continue;
    const text = /\.mdx?$/.test(file) ? readTextFile(file, [])?.text : undefined;
    // A page whose note is gone is about to be removed.
    if (name !== null && text !== undefined && originOf(text) !== null) continue;
    return anchor === "" || text === undefined ? null : anchorProblem(anchor, anchorsIn(text), where);
  }
  const target = slashed(config.folder, join(config.out, dirname(from), path));
  const base = (page: string): string => page.replace(/^.*\/|\.(?:md|html|ya?ml)$/g, "");
  const near = nearest(base(path), linkIndex.order, ({ page }) => base(page)).map(({ page }) => `[[note:${page}]]`);
  const start = slashed(config.folder, join(config.out, dirname(from)));
  const hint = offer(near) ?? `A relative link starts at the page's folder, ${start || "."}.`;
  return { message: `the link leads nowhere: there is no ${target}`, hint };
}

/** `page` is the path under `out`, less ".md", of the page that shows the prose. */
export function deadLinks(texts: readonly WrittenProse[], page: string, built: Built): Mistake[] {
  return texts.flatMap(({ scalar, prose }) => {
    let from = scalar.start;
    return relativeAddressesIn(prose).flatMap((address): Mistake[] => {
      const written = scalar.file?.text.slice(from, scalar.end) ?? "";
      const marked = ["](", "]: ", "<"].flatMap((mark) => {
        const at = written.indexOf(mark + address);
        return at < 0 ? [] : from + at + mark.length;
      });
      const start = Math.min(...marked);
      const spot = marked.length > 0 ? { ...scalar, start, end: start + address.length } : scalar;
      if (marked.length > 0) from = spot.end;
      const problem = problemWith(address, page, built);
      return problem ? [{ ...mistakeAt(spot, problem.message, problem.hint), severity: "warning" }] : [];
    });
  });
}
