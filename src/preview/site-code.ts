// The code of a site: the blocks of Go in its notes, and its source pages. It holds what the program knew when it was
// asked, so each state of a project has its own.
import type { Config } from "../notes/config.ts";
import type { LinkIndex } from "../pages/link-index.ts";
import type { Page } from "../pages/printer.ts";
import type { Program } from "../program/program.ts";
import { languageOf } from "../views/file/language.ts";
import { goBlock, type Leads } from "./code-block.ts";
import { Explanations } from "./explanations.ts";
import { forgeAddress } from "./linker.ts";
import { goFileAt, textListing, wholeListing } from "./listing.ts";
import { Markup } from "./markup.ts";
import { NamedFiles } from "./names.ts";
import { blockOf, namesOf, quotesOf, shownText, takeQuote } from "./quoted-code.ts";
import { address, pathOf, sourcePath } from "./site-paths.ts";

/** Holds the place of a block of Go in an article's body. Markdown and HTML parsers both replace this character. */
export const CODE_SLOT = new Markup("\0");

/** A static site takes further files, nearest first, while all its source pages hold fewer characters than this. */
const SOURCE_BUDGET = 500_000;

/** The files to which a preview has linked names, by its program. An open source page must outlast an update. */
const offers = new WeakMap<Program, Set<string>>();

export class SiteCode {
  private readonly files = new NamedFiles();
  private readonly explanations: Explanations;
  private readonly offered: Set<string>;
  /** Null in a preview, which makes any page that a name leads to. */
  private included: Set<string> | null = null;

  constructor(
    private readonly project: { config: Config; program: Program },
    linkIndex: LinkIndex,
    private readonly pages: ReadonlyMap<string, Page>,
    isLive: boolean,
  ) {
    this.explanations = new Explanations(linkIndex, pages);
    this.offered = (isLive && offers.get(project.program)) || new Set();
    if (isLive) offers.set(project.program, this.offered);
  }

  /** Fills the slots of a page's body. `blocks` are the texts that they stand for. */
  filled(page: string, body: Markup, blocks: readonly string[]): Markup {
    const waiting = quotesOf(this.pages.get(page)?.quoted ?? []);
    const path = pathOf(page);
    const written = blocks.map((text) => {
      const shown = takeQuote(waiting, text);
      if (!shown) return goBlock({ text });
      return goBlock(blockOf(shown.quote, namesOf(this.project.program, this.files, shown)), {
        section: (card) => this.explanations.sectionOf(card, path, page, shown.section),
        source: this.sourcesFrom(path, true),
      });
    });
    const parts = body.text.split(CODE_SLOT.text);
    return new Markup(parts.map((part, index) => part + (written[index]?.text ?? "")).join(""));
  }

  /**
   * Decides which files a static site has pages for, once all its notes are filled: those that the notes link to, or
   * that declare a name in their code, and then what the budget allows.
   */
  include(linked: Iterable<string>): string[] {
    const included = new Set([...linked, ...this.offered].sort());
    const sizeOf = (file: string): number => goFileAt(this.project.program, file)?.text.length ?? 0;
    let spare = [...included].reduce((left, file) => left - sizeOf(file), SOURCE_BUDGET);
    for (const file of included) {
      const source = spare > 0 && goFileAt(this.project.program, file);
      for (const { card } of source ? this.files.of(source).namesIn({ start: 0, end: source.text.length }) : []) {
        const next = card.place?.file;
        if (next === undefined || included.has(next) || sizeOf(next) > spare) continue;
        included.add(next);
        spare -= sizeOf(next);
      }
    }
    this.included = included;
    return [...included].sort();
  }

  /** Whether a name leads to the file. */
  offers(file: string): boolean {
    return (this.included ?? this.offered).has(file);
  }

  /** Null where `listing` is. */
  textOf(file: string): string | null {
    const { program } = this.project;
    const quotes = () => quotesOf([...this.pages.values()].flatMap(({ quoted }) => quoted ?? []));
    return goFileAt(program, file)?.text ?? shownText(program, quotes(), file);
  }

  /** Null unless it is a Go file of the project, or the file of a `file` section. */
  listing(file: string): Markup | null {
    const { program } = this.project;
    const source = goFileAt(program, file);
    const path = sourcePath(file);
    if (source) {
      const named = this.files.of(source);
      const leads: Leads = {
        section: (card) => this.explanations.sectionOf(card, path),
        source: this.sourcesFrom(path, this.included === null),
      };
      return wholeListing(named, leads, this.explanations.remarksOn(named, path));
    }
    const text = this.textOf(file);
    if (text === null) return null;
    return textListing(text, languageOf(file));
  }

  /** A file that the site lacks and may not add is linked on the project's forge, if it has one. */
  private sourcesFrom(path: string, mayAdd: boolean): Leads["source"] {
    const addresses = new Map<string, string>();
    return (file, line) => {
      if (mayAdd) this.offered.add(file);
      else if (!this.offers(file)) return forgeAddress(this.project.config, { file, line });
      const page = addresses.get(file) ?? (sourcePath(file) === path ? "" : address(path, sourcePath(file)));
      addresses.set(file, page);
      return `${page}#L${line}`;
    };
  }
}
