// How the sites that show pages differ, from GitHub to Jekyll. Each site is assumed to have its default settings, plus
// the settings that the manual's recipe for that site names.
import type { SiteName } from "../notes/config-keys.ts";

export interface Site {
  name: SiteName;
  /** The index page's file name, less ".md". */
  index: string;
  /** The front matter's key for a page's place in the navigation. Null where there is no front matter. */
  weight: string | null;
  /** How a heading gets its anchor: from its text, from `{#id}` after it, or from a tag before it. */
  anchors: "slug" | "attribute" | "tag";
  /** The tags that open folded content and its summary, or a Hugo shortcode. Null if the site has neither. */
  fold: [details: string, summary: string] | { shortcode: string } | null;
  /** Whether `|` inside a table's inline code needs a backslash, as in GitHub's Markdown. */
  escapesPipeInCode: boolean;
}

const GFM = { index: "index", anchors: "attribute", escapesPipeInCode: true } as const;
const DETAILS: Site["fold"] = ["<details>", "<summary>"];

export const SITES: Record<SiteName, Site> = {
  github: { ...GFM, name: "github", index: "README", weight: null, anchors: "slug", fold: DETAILS },
  vitepress: { ...GFM, name: "vitepress", weight: "order", fold: DETAILS },
  docusaurus: { ...GFM, name: "docusaurus", weight: "sidebar_position", fold: DETAILS },
  hugo: { ...GFM, name: "hugo", index: "_index", weight: "weight", fold: null },
  mkdocs: {
    name: "mkdocs",
    index: "index",
    weight: "weight",
    anchors: "tag",
    fold: ['<details markdown="1">', "<summary>"],
    escapesPipeInCode: false,
  },
  jekyll: {
    name: "jekyll",
    index: "index",
    weight: "nav_order",
    anchors: "attribute",
    fold: ['<details markdown="1">', '<summary markdown="span">'],
    escapesPipeInCode: false,
  },
};

/** What decides the bytes of a page, apart from its content and the templates. */
export interface Dialect {
  site: Site;
  /** As the configuration's `links`. Null gives unlinked paths. */
  links: string | null;
  diagrams: "mermaid" | "svg" | "png";
  /** Set where the viewer scrolls a wide diagram, and does not shrink it. */
  scrolls?: true;
}
