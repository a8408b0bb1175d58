// What surrounds an article: the document, the top bar, the list of notes, the contents and the pager.
import type { Branch, Listing } from "../pages/link-index.ts";
import type { ArticleSection } from "./article.ts";
import { MARK } from "./assets.ts";
import { breakable, html, type Markup, phrased } from "./markup.ts";

export interface HtmlDocument {
  title: string;
  /** The sources of scripts, in the words of a Content Security Policy. */
  scripts: string;
  head: Markup;
  body: Markup;
}

const ICON = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><rect width="16" height="16" rx="4" fill="#087f9c"/>' +
    '<path d="M4 5h8M6 8h6M6 11h3" stroke="#fff" stroke-width="1.5" stroke-linecap="round"/></svg>',
)}`;

const SHAPES = {
  menu: "M3 6h18M3 12h18M3 18h18",
  search: "M17 10.5a6.5 6.5 0 1 1-13 0 6.5 6.5 0 0 1 13 0ZM15.5 15.5 21 21",
  theme: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18ZM12 3v18M13.5 4v16M15 4v16M16.5 5v14M18 6v12M19.5 8v8",
};

function icon(name: keyof typeof SHAPES): Markup {
  return html`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d="${SHAPES[name]}"/></svg>`;
}

export const THEME_BUTTON = html`<button id="theme-button" type="button" title="Light or dark" aria-label="Switch between light and dark">${icon("theme")}</button>`;

/** Mermaid styles its pictures inline, so the security policy must allow inline styles. Scripts are restricted. */
export function documentOf({ title, scripts, head, body }: HtmlDocument): string {
  const policy = `default-src 'none'; script-src ${scripts}; style-src 'self' file: 'unsafe-inline'; img-src data: https:; connect-src 'self'; base-uri 'none'; form-action 'none'`;
  return html`<!doctype html><!-- ${MARK} -->
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="${ICON}">
${head}
</head>
<body>
${body}
</body>
</html>
`.text;
}

export function topBar(title: string, home: string): Markup {
  return html`<header class="top">
<a class="skip" href="#main-content">Skip to the content</a>
<button id="menu-button" type="button" aria-label="List of notes" aria-expanded="false">${icon("menu")}</button>
<a class="home" href="${home}">${phrased(title)}</a>
<span id="link-lost" role="status" hidden>The preview has stopped</span>
<div class="search" role="search">${icon("search")}<input id="search-box" type="search" placeholder="Search" aria-label="Search the notes" autocomplete="off" spellcheck="false"><kbd>/</kbd><div id="search-results" hidden></div></div>
${THEME_BUTTON}
</header>`;
}

export interface Whereabouts {
  /** The page that is being read, if it is a note's. */
  page: string | null;
  addressOf(page: string): string;
  isBroken(page: string): boolean;
}

export function navigation(branches: readonly Branch[], where: Whereabouts): Markup {
  const item = ({ name, listing, children }: Branch): Markup => {
    if (!listing)
      return html`<li><span class="folder">${name.replace(/[-_]+/g, " ")}</span>${navigation(children, where)}</li>`;
    const { page, title } = listing;
    const flag = where.isBroken(page) && html`<span class="flag" title="This note has an error">!</span>`;
    const inside = children.length > 0 && navigation(children, where);
    return html`<li><a href="${where.addressOf(page)}"${page === where.page && html` aria-current="page"`}>${phrased(title)}${flag}</a>${inside}</li>`;
  };
  return html`<ul>${branches.map(item)}</ul>`;
}

/** Folded above the article, and open beside it where there is room. The styles show one of the two. */
export function contents(sections: readonly ArticleSection[]): Markup {
  const listed = sections.filter(({ anchor, level }) => anchor !== null && level <= 3);
  if (listed.length < 2) return html``;
  const items = listed.map(
    ({ anchor, level, heading }) =>
      html`<li class="level-${level}"><a href="#${anchor}">${breakable(heading)}</a></li>`,
  );
  return html`<nav class="contents" aria-label="On this page"><details><summary>On this page</summary><ul>${items}</ul></details><p>On this page</p><ul>${items}</ul></nav>`;
}

/** From the index, the next page is the first. */
export function pager(order: readonly Listing[], { page, addressOf }: Whereabouts): Markup {
  const at = order.findIndex((listing) => listing.page === page);
  const step = (listing: Listing | undefined, relation: string, label: string) =>
    listing &&
    html`<a rel="${relation}" href="${addressOf(listing.page)}"><small>${label}</small>${phrased(listing.title)}</a>`;
  const next = step(order[at + 1], "next", at < 0 ? "Start with" : "Next");
  return html`<nav class="pager" aria-label="Reading order">${step(order[at - 1], "prev", "Previous")}${next}</nav>`;
}
