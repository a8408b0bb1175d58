// The last good page of a note that has an error now. The code goes on changing under such a page, so an article
// carries a fingerprint of each line that it links to. A link follows its line, and opens the file at the top where the
// line is gone or cannot be told from another. Blind to a line that an equal line has replaced at the same number.
import { createHash } from "node:crypto";
import { posix } from "node:path";
import { unescape as percentDecoded } from "node:querystring";
import type { ArticleSection } from "./article.ts";
import { html, Markup } from "./markup.ts";
import type { SearchEntry } from "./shapes.ts";
import { fileOfPath } from "./site-paths.ts";

export interface KeptArticle {
  body: Markup;
  sections: ArticleSection[];
  /** A fingerprint for each link to a line, in the order of the body. Empty where they are not known. */
  fingerprints: string[];
}

/** The site as it is now, seen from one page. */
export interface Present {
  /** The page's path in the site. */
  path: string;
  hasPage(path: string): boolean;
  /** Null for a file that the site cannot show. */
  linesOf(file: string): readonly string[] | null;
}

/** An address of the site's own, in a link or in a diagram's JSON, with the `file:line` that is shown for it. */
const LINK =
  /(?<lead><a [^<>]*?href="|code&#34;:\{&#34;address&#34;:&#34;)(?<address>(?!\/)(?:[\w./!~*()-]|%[\dA-F]{2}|&#39;|&#x27;)*\.html)(?:#L(?<line>\d+)(?<shown>(?:(?!<\/a>|<a |&#34;\}).)*?\w:\k<line>\b)?|#[^"]*)?/g;

interface Link {
  text: string;
  lead: string;
  address: string;
  line: number | null;
  shown: string;
  /** The path in the site that it leads to. */
  path: string;
  /** Set for a source page. */
  file: string | null;
}

function withLinks(body: string, present: Present, rewrite: (link: Link) => string): string {
  return body.replace(LINK, (text, lead: string, address: string, line?: string, shown = "") => {
    const path = posix.join(posix.dirname(present.path), percentDecoded(address.replace(/&#(?:39|x27);/g, "'")));
    const file = present.hasPage(path) ? null : fileOfPath(path);
    return rewrite({ text, lead, address, line: line ? Number(line) : null, shown, path, file });
  });
}

function fingerprintOf(line: string | undefined): string {
  return createHash("sha256")
    .update(line?.trim() ?? "")
    .digest("base64url")
    .slice(0, 6);
}

export function fingerprintsIn({ text }: Markup, present: Present): string[] {
  const found: string[] = [];
  withLinks(text, present, ({ file, line }) => {
    if (file && line) found.push(fingerprintOf(present.linesOf(file)?.[line - 1]));
    return "";
  });
  return found;
}

/** The article with its links brought up to date, and the Go files that those lead to. */
export function relinked(kept: KeptArticle, present: Present): KeptArticle & { sources: Set<string> } {
  const sources = new Set<string>();
  const files = new Map<string, string[] | undefined>();
  const waiting = [...kept.fingerprints];
  const nowhere = ({ lead }: Link): string => lead.replace(/href="$/, 'data-gone="');
  const text = withLinks(kept.body.text, present, (link) => {
    const { lead, address, line, shown, file } = link;
    if (!file) return present.hasPage(link.path) ? link.text : nowhere(link);
    const wanted = line ? waiting.shift() : undefined;
    if (!files.has(file)) files.set(file, present.linesOf(file)?.map(fingerprintOf));
    const lines = files.get(file);
    if (!lines) return nowhere(link) + shown;
    sources.add(file);
    if (!line || (wanted && lines[line - 1] === wanted)) return link.text;
    const [at = -1, ...others] = lines.flatMap((each, index) => (each === wanted ? index : []));
    const moved = at >= 0 && others.length === 0 ? at + 1 : null;
    return lead + address + (moved ? `#L${moved}` : "") + shown.replace(/:\d+$/, moved ? `:${moved}` : "");
  });
  const body = new Markup(text);
  return { body, sections: kept.sections, fingerprints: fingerprintsIn(body, present), sources };
}

export function articleElement(kind: string, body: Markup, fingerprints: readonly string[]): Markup {
  return html`<article class="${kind}"${fingerprints.length > 0 && html` data-lines="${fingerprints.join(" ")}"`}>${body}</article>`;
}

/** Reads an article back from a written page and from that page's entries in the search index. */
export function keptIn(page: string, entries: readonly SearchEntry[]): KeptArticle | null {
  const [, lines, body] = /<article class="\w+"(?: data-lines="([^"]*)")?>(.*)<\/article>/s.exec(page) ?? [];
  if (body === undefined) return null;
  const levels = new Map([...body.matchAll(/<h([2-6]) id="([^"]*)"/g)].map(([, level, id]) => [id, Number(level)]));
  const sections = entries.map(({ address, heading, text }) => {
    const anchor = /#(.*)/s.exec(address)?.[1] ?? null;
    return { anchor, level: levels.get(anchor ?? "") ?? 1, heading, text };
  });
  return { body: new Markup(body), sections, fingerprints: lines?.split(" ") ?? [] };
}
