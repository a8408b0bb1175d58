// What each site builder makes of a page's path: which paths it drops or cannot serve, and which it takes for one page.
// Blind to the site's own settings, and to the names that a builder reserves in the site's top folder.
import type { SiteName } from "../notes/config-keys.ts";

/** `page` is a path under `out`, less ".md". */
interface Naming {
  builder: string;
  /** Patterns of pages that the builder would not publish, each with the reason. */
  refused: [pattern: RegExp, reason: string][];
  /** Two pages that have one of these in common would be merged. */
  identities(page: string): string[];
}

/** Docusaurus reads "02-pay" as "pay", but leaves dates and versions such as "2024-01-x" and "1.2-x". */
function withoutNumberPrefixes(page: string): string {
  return page.replace(/(?<=^|\/)(?!\d+[-_.]\d)\d+\s*[-_.]+\s*(?=[^-_.\s/])/g, "");
}

/** Whether Docusaurus serves a page of this name at the address of its folder. */
function standsForFolder(name: string, folder: string): boolean {
  return ["index", "readme", folder.toLowerCase()].includes(name.toLowerCase());
}

/** The `slug` that keeps a Docusaurus page from taking the address of the index. `folder` is the name of `out`. */
export function docusaurusSlug(page: string, folder: string): string | null {
  return standsForFolder(page, folder) ? withoutNumberPrefixes(page) : null;
}

function docusaurusIdentities(page: string): string[] {
  const [name = "", folder] = page.split("/").reverse();
  const id = withoutNumberPrefixes(page);
  const address = folder !== undefined && standsForFolder(name, folder) ? id.replace(/\/[^/]*$/, "") : id;
  return [`id ${id}`, `address ${address}`];
}

/** Hugo takes ".en" for the language, turns spaces into hyphens, and drops most punctuation. */
function hugoAddress(page: string): string {
  return page
    .toLowerCase()
    .replace(/\.en$/, "")
    .replaceAll(" ", "-")
    .replace(/[^\p{L}\p{M}\p{Nd}./\\_#+~@-]/gu, "")
    .replace(/(?:^|\/)(?:_?index)?$/, "");
}

export const NAMING: Record<SiteName, Naming> = {
  github: { builder: "GitHub", refused: [], identities: () => [] },
  vitepress: {
    builder: "VitePress",
    refused: [
      [/(?:^|\/)dist\//, 'leaves out a folder named "dist"'],
      [/\[\w+\]/, "takes a name in square brackets for a parameter"],
      [/[#?%\\]/, "cannot serve a page with #, ?, % or \\ in its path"],
      [/\.(?:html|md)$/, 'cannot link to a page whose name ends in ".html" or ".md"'],
      [/\/(?!index$)[Ii][Nn][Dd][Ee][Xx]$/, 'links to an "index" only if the name is in lower case'],
    ],
    // The name of the page's script.
    identities: (page) => [page.toLowerCase().replace(/[/"$&*+,:;<=>[\]^`{|}]/g, "_")],
  },
  docusaurus: {
    builder: "Docusaurus",
    refused: [
      [/(?:^|\/)_/, 'leaves out files and folders whose names begin with "_"'],
      [/[#?%!\\]|\(.+\)/, "cannot serve a page with #, ?, %, !, \\ or parentheses in its path"],
    ],
    identities: docusaurusIdentities,
  },
  mkdocs: {
    builder: "MkDocs",
    refused: [],
    identities: (page) => [page.replace(/(?:^|\/)(?:index|README)$/, "")],
  },
  hugo: {
    builder: "Hugo",
    refused: [
      [/(?:^|\/)index$/i, "hides the pages beside an index.md"],
      [/(?:^|\/)#|~\//, 'leaves out files and folders whose names begin with "#" or end in "~"'],
      [/%[\da-f]{2}/i, 'cannot link to a page with an escape such as "%20" in its path'],
    ],
    identities: (page) => [hugoAddress(page)],
  },
  jekyll: {
    builder: "Jekyll",
    refused: [
      [/(?:^|\/)[_#~]/, 'leaves out files and folders whose names begin with "_", "#" or "~"'],
      [/[~.]\//, 'leaves out folders whose names end in "~" or "."'],
      [/\.\.|\.$/, "moves a page whose name ends in a dot or has two dots in a row"],
    ],
    identities: () => [],
  },
};
