// The notes as a site: a page for each note, one for each Go file that those link to, a search index and the
// assets. Each file is made when it is asked for. Addresses are relative, so a site works from any folder.
import type { Mistake } from "../notes/mistake.ts";
import type { LinkIndex } from "../pages/link-index.ts";
import type { Page } from "../pages/printer.ts";
import { findNotes } from "../workspace/note-files.ts";
import type { NoteSet, PageSet, Progress } from "../workspace/note-set.ts";
import { type Article, articleOf } from "./article.ts";
import { ASSET_NAMES, asset, MARK } from "./assets.ts";
import { articleElement, fingerprintsIn, type KeptArticle, type Present, relinked } from "./kept-page.ts";
import { contents, documentOf, navigation, pager, topBar, type Whereabouts } from "./layout.ts";
import { DIALECT, forgeAddress, INDEX, Linker } from "./linker.ts";
import { html, type Markup, phrased } from "./markup.ts";
import { mistakesPanel } from "./mistakes.ts";
import { quotesOf, shownName } from "./quoted-code.ts";
import type { SearchEntry } from "./shapes.ts";
import { CODE_SLOT, SiteCode } from "./site-code.ts";
import { address, fileOfPath, pathOf, sourcePath } from "./site-paths.ts";

/** What only the served preview shows. */
export interface Live {
  /** Tells one state of the project from the next. */
  version: string;
  mistakes: readonly Mistake[];
  /** Each page's article as it was last served without an error. It outlives the site, which adds to it. */
  served: Map<string, KeptArticle & { markdown: string }>;
}

/** The site that an earlier run wrote. Each function takes a page's path in the site. */
export interface EarlierSite {
  has(path: string): boolean;
  title?(path: string): string | null;
  article?(path: string): KeptArticle | null;
}

type LinkedArticle = KeptArticle & { sources: Set<string> };

export const SEARCH_INDEX = "assets/search-index.js";
/** A watch prints a page again only when it changes, so the rest are converted once, all but their blocks of Go. */
const converted = new WeakMap<Page, Article & { sources: Set<string>; blocks: string[] }>();

export class Site {
  readonly pageSet: PageSet;
  private readonly pages = new Map<string, Page>();
  /** Each note's absolute path, by its page. */
  private readonly notePaths = new Map<string, string>();
  private readonly linkIndex: LinkIndex;
  private readonly code: SiteCode;
  private readonly articles = new Map<string, LinkedArticle | null>();
  private readonly lines = new Map<string, string[] | null>();

  constructor(
    private readonly notes: NoteSet,
    private readonly live: Live | null,
    private readonly earlier: EarlierSite,
    progress?: Progress,
  ) {
    const hasPage = (page: string): boolean => earlier.has(pathOf(page));
    const titleOf = (page: string): string | null => earlier.title?.(pathOf(page)) ?? null;
    this.pageSet = notes.print({ dialect: DIALECT, progress, hasPage, titleOf, withLastGood: live !== null });
    const { pages, lastGood, linkIndex } = this.pageSet;
    for (const page of [...pages, ...lastGood]) this.pages.set(page.path.slice(0, -".md".length), page);
    for (const [note, page] of findNotes(notes.config).pages) this.notePaths.set(page, note);
    this.linkIndex = linkIndex;
    this.code = new SiteCode(notes, linkIndex, this.pages, live !== null);
  }

  paths(): string[] {
    const sources = new Set(this.pageNames().flatMap((page) => [...(this.article(page)?.sources ?? [])]));
    return [
      ...ASSET_NAMES.map((name) => `assets/${name}`),
      SEARCH_INDEX,
      ...this.code.include(sources).map(sourcePath),
      ...this.pageNames().map(pathOf),
    ];
  }

  /** Null for a path that is not the site's. A path is only ever compared, and never taken to the disk. */
  file(path: string): string | null {
    const name = ASSET_NAMES.find((each) => path === `assets/${each}`);
    if (name) return `/* ${MARK} */\n${asset(name)}`;
    if (path === SEARCH_INDEX)
      return `/* ${MARK} */\nwindow.searchEntries = ${JSON.stringify(this.searchEntries())};\n`;
    const page = this.pageNames().find((each) => pathOf(each) === path);
    if (page !== undefined) return this.notePage(page);
    const file = fileOfPath(path);
    return file === null ? null : this.sourcePage(file);
  }

  /** What to show at a path that has no file. */
  absentPage(path: string): string {
    const body = html`<article><h1>No such page</h1><p>Its note may have been renamed or removed.</p></article>`;
    return this.document(path, "No such page", null, body);
  }

  private pageNames(): string[] {
    return [...this.linkIndex.order.map(({ page }) => page), INDEX];
  }

  private article(name: string): LinkedArticle | null {
    if (!this.articles.has(name)) this.articles.set(name, this.linkedArticle(name));
    return this.articles.get(name) ?? null;
  }

  private linkedArticle(name: string): LinkedArticle | null {
    const [page, printed, present] = [this.pages.get(name), this.printed(name), this.present(pathOf(name))];
    if (!page || !printed) {
      const kept = name === INDEX && this.notes.isEmpty ? null : this.earlier.article?.(present.path);
      return kept ? relinked(kept, present) : null;
    }
    if (this.pageSet.lastGood.includes(page)) {
      const served = this.live?.served.get(name);
      const places = (markdown = ""): string => String(markdown.match(/@source\/\S*?#L\d+/g));
      const isSame = served && places(served.markdown) === places(page.markdown);
      return relinked(isSame ? served : { ...printed, fingerprints: [] }, present);
    }
    const article = { ...printed, fingerprints: fingerprintsIn(printed.body, present) };
    this.live?.served.set(name, { ...article, markdown: page.markdown });
    return article;
  }

  private present(path: string): Present {
    const linesOf = (file: string): string[] | null => {
      if (!this.lines.has(file)) this.lines.set(file, this.code.textOf(file)?.split("\n") ?? null);
      return this.lines.get(file) ?? null;
    };
    return { path, linesOf, hasPage: (other) => this.pageNames().some((page) => pathOf(page) === other) };
  }

  private printed(name: string): (Article & { sources: Set<string> }) | null {
    const page = this.pages.get(name);
    if (!page) return null;
    const known = converted.get(page);
    if (known) return { ...known, body: this.code.filled(name, known.body, known.blocks) };
    const blocks: string[] = [];
    const sources = new Set<string>();
    const linker = new Linker(this.notes, name, {
      page: (other) => (this.pageNames().includes(other) ? address(pathOf(name), pathOf(other)) : null),
      source: (file, line) => {
        sources.add(file);
        return address(pathOf(name), sourcePath(file)) + (line === null ? "" : `#L${line}`);
      },
      isShown: (file) => shownName(quotesOf(page.quoted ?? []), file) !== undefined,
    });
    const article = articleOf(page.markdown, page.figures, linker, (code) => {
      blocks.push(code);
      return CODE_SLOT;
    });
    converted.set(page, { ...article, sources, blocks });
    return this.printed(name);
  }

  private searchEntries(): SearchEntry[] {
    const titleAlone = [{ anchor: null, heading: "", text: "" }];
    return this.linkIndex.order.flatMap(({ page, title }) =>
      (this.article(page)?.sections ?? titleAlone).map(({ anchor, heading, text }) => ({
        address: address("index.html", pathOf(page)) + (anchor === null ? "" : `#${anchor}`),
        title: title.replaceAll("`", ""),
        heading,
        text: text.replace(/\s+/g, " ").trim(),
      })),
    );
  }

  private notePage(page: string): string {
    const title = this.linkIndex.order.find((each) => each.page === page)?.title ?? this.notes.config.title;
    const article = this.article(page);
    const excuse =
      page === INDEX ? "There is no note to show yet. `yeahwoogo init` drafts some." : "This note has an error.";
    const body = article?.body ?? html`<h1>${phrased(title)}</h1><p>${phrased(excuse)}</p>`;
    const steps = pager(this.linkIndex.order, this.whereabouts(pathOf(page), page));
    const main = html`${articleElement(page === INDEX ? "index" : "note", body, article?.fingerprints ?? [])}${steps}`;
    return this.document(pathOf(page), title, page, main, contents(article?.sections ?? []));
  }

  private sourcePage(file: string): string | null {
    const { config } = this.notes;
    const readers = this.linkIndex.order.filter(({ page }) => this.article(page)?.sources.has(file));
    const isLinked = readers.length > 0 || this.article(INDEX)?.sources.has(file) || this.code.offers(file);
    const listing = isLinked && this.code.listing(file);
    if (!listing) return null;
    const path = sourcePath(file);
    const forge = forgeAddress(config, { file, line: 1 });
    const links = readers.map(
      ({ page, title }) => html`<a href="${address(path, pathOf(page))}">${phrased(title)}</a>`,
    );
    const away = forge && html`<a href="${forge}" rel="noreferrer">Open in the repository</a>`;
    const main = html`<article class="source"><h1>${file}</h1><p class="readers">${links}${away}</p>${listing}</article>`;
    return this.document(path, file, null, main);
  }

  private whereabouts(path: string, page: string | null): Whereabouts {
    const isError = (other: string) => (mistake: Mistake) =>
      mistake.severity === "error" && mistake.file === this.notePaths.get(other);
    return {
      page,
      addressOf: (other) => address(path, pathOf(other)),
      isBroken: (other) => this.live?.mistakes.some(isError(other)) ?? false,
    };
  }

  private document(path: string, title: string, page: string | null, main: Markup, aside = html``): string {
    const { config } = this.notes;
    const root = "../".repeat(path.split("/").length - 1);
    const notePaths = new Set(this.notePaths.values());
    // The index shows every error, and each page those of the configuration and the templates.
    const isOwn = ({ file, severity }: Mistake): boolean =>
      (file !== null && file === this.notePaths.get(page ?? "")) ||
      (severity === "error" && (page === INDEX || !notePaths.has(file ?? "")));
    return documentOf({
      title: (page === INDEX ? title : `${title} · ${config.title}`).replaceAll("`", ""),
      scripts: "'self' file:",
      head: html`<link rel="stylesheet" href="${root}assets/preview.css">\n<script src="${root}assets/preview.js"></script>`,
      body: html`${topBar(config.title, `${root}index.html`)}
<div id="page-frame"${this.live && html` data-version="${this.live.version}"`}>
<nav class="notes" aria-label="Notes">${navigation(this.linkIndex.tree, this.whereabouts(path, page))}</nav>
${aside}
<main id="main-content" tabindex="-1">${mistakesPanel(this.live?.mistakes ?? [], isOwn, config.folder)}${main}</main>
</div>`,
    });
  }
}
