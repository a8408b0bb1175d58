// The addresses that a page points to: sources, other pages and pictures. All are relative to the page, so
// that they hold wherever the site is mounted.
import { dirname, join, posix } from "node:path";
import type { Config } from "../notes/config.ts";
import { slashed } from "../program/layout.ts";
import type { Place } from "../views/diagram.ts";
import { safeUrl } from "./markdown.ts";
import { type Dialect, SITES, type Site } from "./sites.ts";

export function dialectOf({ site, links, diagrams, foldShortcode }: Config): Dialect {
  const fold = site === "hugo" && foldShortcode ? { shortcode: foldShortcode } : SITES[site].fold;
  return { site: { ...SITES[site], fold }, links: links ?? (site === "github" ? "{relative}" : null), diagrams };
}

function encodePath(path: string): string {
  const segment = (name: string): string =>
    encodeURIComponent(name).replaceAll("(", "%28").replaceAll(")", "%29").replaceAll("%40", "@");
  return path.split("/").map(segment).join("/");
}

/** A part of an address without its percent escapes, or as it is where those are malformed. */
export function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

/** Returns a function from a place to its address, for a page at the absolute path `page`. */
export function sourceLinker(links: string | null, root: string, page: string): (place: Place) => string | null {
  return ({ file, line }) => {
    if (links === null || file === null) return null;
    const url = links.replace(/\{(path|relative|line)\}/g, (_all, name) => {
      if (name === "line") return String(line);
      return encodePath(name === "path" ? file : slashed(dirname(page), join(root, file)));
    });
    return safeUrl(url);
  };
}

/** Only the folders are compared, since a page may have the name of a folder beside it. */
function between(from: string, to: string): string {
  return posix.join(posix.relative(posix.dirname(`/${from}`), posix.dirname(`/${to}`)), posix.basename(to));
}

/** `from` and `to` are the paths of pages under `out`, without ".md". */
export function pageLink(from: string, to: string, anchor: string | null, site: Site): string {
  const fragment = anchor === null ? "" : `#${anchor}`;
  if (from === to && fragment) return fragment;
  const path = between(from, to);
  // relref reads its argument as a URL.
  if (site.name === "hugo")
    return `{{< relref ${JSON.stringify(`./${path.replace(/[%#?]/g, encodeURIComponent)}.md`)} >}}${fragment}`;
  // Docusaurus looks for a bare name in the root of the docs as well.
  const lead = site.name === "docusaurus" && !path.startsWith("../") ? "./" : "";
  return `${lead}${encodePath(path)}${site.name === "jekyll" ? ".html" : ".md"}${fragment}`;
}

/** Hugo serves the page a/b as a/b/index.html and a/_index as a/index.html, and does not rewrite the addresses of images. */
export function pictureLink(from: string, picture: string, site: Site): string {
  const isMoved = site.name === "hugo" && posix.basename(from) !== site.index;
  const path = between(isMoved ? `${from}/index` : from, picture);
  return path.startsWith("../") ? path : `./${path}`;
}
