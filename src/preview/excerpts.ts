// The declarations that the links of a single page lead to, which open beside the text. A name in the page's own code
// adds an excerpt. A name inside an excerpt adds none, or a page would come to hold the whole project.
import type { Config } from "../notes/config.ts";
import type { Program } from "../program/program.ts";
import { languageOf } from "../views/file/language.ts";
import { goBlock, type Leads } from "./code-block.ts";
import { forgeAddress } from "./linker.ts";
import { excerptListing, goFileAt, goFileIn, textExcerpt } from "./listing.ts";
import { html, type Markup } from "./markup.ts";
import { NamedFiles } from "./names.ts";
import { blockOf, namesOf, type PageQuote, shownText, takeQuote } from "./quoted-code.ts";

export class Excerpts {
  private readonly files = new NamedFiles();
  /** By `file:line`, which is also the excerpt's ID. */
  private readonly places = new Map<string, { file: string; line: number }>();
  private readonly waiting: PageQuote[];

  /** The program is that of the section's own build. */
  constructor(
    private readonly project: { config: Config; program: Program },
    private readonly quotes: readonly PageQuote[],
  ) {
    this.waiting = [...quotes];
  }

  /** Adds an excerpt, and returns its address. */
  add(file: string, line: number): string {
    this.places.set(`${file}:${line}`, { file, line });
    return `#${encodeURI(`${file}:${line}`)}`;
  }

  /** A block of Go in the page's own text. */
  block(text: string): Markup {
    const shown = takeQuote(this.waiting, text);
    if (!shown) return goBlock({ text });
    const names = namesOf(this.project.program, this.files, shown);
    // The block holds the declarations of its local names, so one excerpt of the function serves them all.
    const locals = new Set(names.flatMap(({ card, declares }) => (declares ? card.place?.line : [])));
    const { origin, line: first } = shown.quote;
    const isLocal = (file: string, line: number) => origin.kind === "own" && origin.file === file && locals.has(line);
    return goBlock(blockOf(shown.quote, names), {
      section: () => null,
      source: (file, line) =>
        isLocal(file, line) ? (this.existing(file, line) ?? this.add(file, first)) : this.add(file, line),
    });
  }

  /** Call it last. */
  asides(): Markup[] {
    const { config, program } = this.project;
    const leads: Leads = {
      section: () => null,
      source: (file, line) => this.existing(file, line) ?? forgeAddress(config, { file, line }),
    };
    return [...this.places].map(([place, { file, line }]) => {
      const source = goFileIn(program, file) ?? goFileAt(program.configured, file);
      const listing = source
        ? excerptListing(this.files.of(source), line, leads)
        : textExcerpt(shownText(program, this.quotes, file) ?? "", languageOf(file), line);
      const head = html`<header><code>${place}</code><a class="close" href="#closed" aria-label="Close">×</a></header>`;
      return html`<aside class="excerpt" id="${place}">${head}${listing}</aside>`;
    });
  }

  private existing(file: string, line: number): string | null {
    return this.places.has(`${file}:${line}`) ? this.add(file, line) : null;
  }
}
