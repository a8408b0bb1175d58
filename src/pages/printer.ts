// Prints the pages and the index in one dialect. The output is cached, so that in watch mode only the sections that
// changed go through a template again.
import { basename, join } from "node:path";
import type { Quoted } from "../notes/answer.ts";
import type { Config } from "../notes/config.ts";
import { slashed } from "../program/layout.ts";
import type { Content } from "./content.ts";
import { CATEGORY_FILE, categoryOf, framed } from "./frame.ts";
import { anchorsOf, type Branch, type LinkIndex, type Listing } from "./link-index.ts";
import { pageLink, sourceLinker } from "./links.ts";
import { heading, link, phrase, tidy } from "./markdown.ts";
import type { Mentions } from "./mentions.ts";
import { docusaurusSlug } from "./page-names.ts";
import { plainProse } from "./prose.ts";
import { type Figure, type RenderedSection, renderSection, type Setting } from "./section.ts";
import type { Dialect } from "./sites.ts";
import type { Templates } from "./templates.ts";
import { finished, helpersFor, proseIn, type Surroundings } from "./vocabulary.ts";

/** A note with its sections computed. The same object is reused until something in it changes. */
export interface Chapter {
  /** The note's absolute path. */
  note: string;
  listing: Listing;
  summary: { text: string; mentions: Mentions } | null;
  contents: Content[];
}

export interface Page {
  /** Under `out`, with forward slashes. */
  path: string;
  /** The note's absolute path. Null for the index. */
  note: string | null;
  title: string;
  markdown: string;
  figures: Figure[];
  /** For each section of a note, the positions of its code. */
  quoted?: (Quoted | undefined)[];
}

const LONG_PAGE = { sections: 4, lines: 120 };

/** The methods throw a MistakeError for a mistake in a template. */
export class Printer {
  private readonly sections = new WeakMap<Content, RenderedSection>();
  private readonly pages = new WeakMap<Chapter, { linkIndex: LinkIndex; page: Page }>();
  private readonly anchors = new WeakMap<Listing, (string | null)[]>();
  private lastIndex: { linkIndex: LinkIndex; summaries: Chapter["summary"][]; page: Page } | null = null;

  constructor(
    private readonly config: Config,
    readonly templates: Templates,
    readonly dialect: Dialect,
  ) {}

  page(chapter: Chapter, linkIndex: LinkIndex): Page {
    const known = this.pages.get(chapter);
    if (known?.linkIndex === linkIndex) return known.page;
    const { listing, summary, note } = chapter;
    const { site } = this.dialect;
    const anchors = this.anchorsOf(listing);
    const to = (other: Listing | undefined) =>
      other && finished(link(phrase(other.title, site), pageLink(listing.page, other.page, null, site)));
    const rendered = chapter.contents.map((content, index) => ({
      ...this.section(content, this.setting(listing.page, index, linkIndex)),
      text: phrase(content.heading, site),
      anchor: anchors[index] ?? null,
    }));
    const headed = rendered.filter(({ anchor }) => anchor !== null);
    const lines = rendered.reduce((sum, { body }) => sum + body.split("\n").length, 0);
    const long = headed.length >= LONG_PAGE.sections || (headed.length > 1 && lines >= LONG_PAGE.lines);
    const position = linkIndex.order.findIndex(({ page }) => page === listing.page);
    const around = this.surroundings(listing.page, linkIndex, summary?.mentions ?? null);
    const variables = {
      site: site.name,
      title: finished(phrase(listing.title, site)),
      summary: summary && finished(proseIn(around, summary.text)),
      contents: long ? headed.map(({ text, anchor }) => finished(link(text, `#${anchor}`))) : [],
      sections: rendered.map(({ text, anchor, comment, body }) => ({
        heading: finished(text && heading(2, text, anchor, site)),
        comment: finished(comment),
        body: finished(body),
      })),
      previous: to(linkIndex.order[position - 1]),
      next: to(linkIndex.order[position + 1]),
      index: to({ page: site.index, title: this.config.title, order: null, sections: [] }),
    };
    const prose = summary?.mentions.prose.get(summary.text);
    const title = listing.title.replaceAll("`", "");
    const origin = slashed(this.config.folder, note);
    const slug = site.name === "docusaurus" ? docusaurusSlug(listing.page, basename(this.config.out)) : null;
    const frame = {
      origin,
      title,
      description: prose ? plainProse(prose) : null,
      position: position + 2,
      slug,
      parent: linkIndex.chapterOf(listing.page)?.title.replaceAll("`", ""),
      isChapter: linkIndex.isChapter(listing.page),
    };
    const markdown = framed(tidy(this.templates.render("page", variables, helpersFor(around))), frame, site);
    const page = {
      path: `${listing.page}.md`,
      note,
      title,
      markdown,
      figures: rendered.flatMap(({ figures }) => figures),
      quoted: chapter.contents.map(({ answer }) => answer.quoted),
    };
    this.pages.set(chapter, { linkIndex, page });
    return page;
  }

  /** The file that names a chapter's folder in the site's sidebar, where the site has such files. */
  category({ listing, note }: Chapter, linkIndex: LinkIndex): Page | null {
    const { site } = this.dialect;
    if (site.name !== "docusaurus" || !linkIndex.isChapter(listing.page)) return null;
    const title = listing.title.replaceAll("`", "");
    const frame = { origin: slashed(this.config.folder, note), title, position: linkIndex.order.indexOf(listing) + 2 };
    return { path: `${listing.page}/${CATEGORY_FILE}`, note, title, markdown: categoryOf(frame, site), figures: [] };
  }

  index(chapters: readonly Chapter[], linkIndex: LinkIndex): Page {
    const summaries = chapters.map(({ summary }) => summary);
    const last = this.lastIndex;
    if (last?.linkIndex === linkIndex && summaries.every((summary, at) => summary === last.summaries[at]))
      return last.page;
    const { site } = this.dialect;
    const { title, folder, notes } = this.config;
    const byPage = new Map(chapters.map(({ listing, summary }) => [listing.page, summary]));
    const entry = ({ name, listing, children }: Branch, at: number): unknown => {
      const summary = listing && byPage.get(listing.page);
      const prose = summary && proseIn(this.surroundings(site.index, linkIndex, summary.mentions), summary.text);
      const linked =
        listing && finished(link(phrase(listing.title, site), pageLink(site.index, listing.page, null, site)));
      // Templates list the entries only of what has no `link`, so a chapter's link stands in its name.
      const isChapter = linked !== null && children.length > 0;
      return {
        number: at + 1,
        name: isChapter ? linked : name,
        link: isChapter ? null : linked,
        summary: prose && finished(prose.replace(/\n\n[\s\S]*/, "").replaceAll("\n", " ")),
        entries: children.map(entry),
      };
    };
    const variables = { site: site.name, title: finished(phrase(title, site)), entries: linkIndex.tree.map(entry) };
    const body = this.templates.render("index", variables, helpersFor(this.surroundings(site.index, linkIndex, null)));
    const frame = { origin: `${slashed(folder, notes) || "."}/`, title, description: null, position: 1 };
    const page = {
      path: `${site.index}.md`,
      note: null,
      title,
      markdown: framed(tidy(body), frame, site),
      figures: [],
    };
    this.lastIndex = { linkIndex, summaries, page };
    return page;
  }

  private section(content: Content, setting: Setting): RenderedSection {
    const known = this.sections.get(content);
    if (known && [...known.asked].every(([id, was]) => JSON.stringify(setting.shownAt(id)) === was)) return known;
    const rendered = renderSection(content, setting);
    this.sections.set(content, rendered);
    return rendered;
  }

  private anchorsOf(listing: Listing): (string | null)[] {
    const anchors = this.anchors.get(listing) ?? anchorsOf(listing, this.dialect.site);
    this.anchors.set(listing, anchors);
    return anchors;
  }

  private setting(page: string, section: number, linkIndex: LinkIndex): Setting {
    const { dialect, templates, config } = this;
    return {
      dialect,
      templates,
      page,
      sourceAddress: sourceLinker(dialect.links, config.program.root, join(config.out, `${page}.md`)),
      shownAt: (id) => {
        const shown = linkIndex.showing(id, page, section);
        if (!shown) return null;
        const anchor = this.anchorsOf(shown.listing)[shown.section] ?? null;
        return { address: pageLink(page, shown.listing.page, anchor, dialect.site), title: shown.title };
      },
    };
  }

  private surroundings(page: string, linkIndex: LinkIndex, mentions: Mentions | null): Surroundings {
    return { ...this.setting(page, -1, linkIndex), site: this.dialect.site, mentions, diagrams: () => [] };
  }
}
