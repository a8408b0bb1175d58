// All of a workspace's notes, and the pages that they give. It writes nothing.
import { setImmediate } from "node:timers/promises";
import { missingWarning } from "../notes/answer.ts";
import type { Config } from "../notes/config.ts";
import { inFileOrder, type Mistake, MistakeError, sourceMistake, warning } from "../notes/mistake.ts";
import { LinkIndex, type Listing } from "../pages/link-index.ts";
import { dialectOf } from "../pages/links.ts";
import { noteLinkMistakes } from "../pages/mentions.ts";
import { type Chapter, type Page, Printer } from "../pages/printer.ts";
import type { Dialect } from "../pages/sites.ts";
import { Templates } from "../pages/templates.ts";
import { type Cancellation, throwIfCancelled } from "../program/cancellation.ts";
import { isWithin, slashed } from "../program/layout.ts";
import type { Program } from "../program/program.ts";
import { SourceError } from "../program/source-error.ts";
import type { Answers } from "./answers.ts";
import { deadLinks } from "./dead-links.ts";
import { findNotes, type NoteFiles } from "./note-files.ts";
import { OpenNote, type Outcome } from "./open-note.ts";
import { OpenStamps } from "./open-stamps.ts";
import type { UnsavedFiles } from "./unsaved-files.ts";

export interface PageSet {
  /** The index, the notes in reading order, and a site's files for chapters. A note with an error has none. */
  pages: Page[];
  /** On request, for notes with errors: their last good pages, where this workspace has seen the note without. */
  lastGood: Page[];
  /** Whether a path under `out` is that of a page which must stay as it is. */
  holds(path: string): boolean;
  linkIndex: LinkIndex;
  /** Every note by its page. Its listing is null while an error hides what its headings are. */
  linkable: ReadonlyMap<string, Listing | null>;
  mistakes: Mistake[];
  /** Whether calls were left unresolved for want of a dependency's source. */
  incomplete: boolean;
}

export type Progress = (text: string) => void;

/** The first draft is due after this long, and each later one after that many times as long as the one before. */
const DRAFTS = { firstMs: 2, factor: 4 };

/** What a set of notes needs of its workspace. */
export interface NoteContext {
  config: Config;
  program: Program;
  files: UnsavedFiles;
  answers: Answers;
}

/** The pages of an earlier build, which notes with errors keep. A `page` is a path under `out`, less ".md". */
export interface EarlierPages {
  hasPage(page: string): boolean;
  /** Without it, or where it gives null, links to a kept page bear the title that the note has now. */
  titleOf?(page: string): string | null;
}

export interface PrintOptions extends EarlierPages {
  /** The configured one by default. Pass the same object each time, and unchanged pages are reused. */
  dialect?: Dialect;
  progress?: Progress;
  /** Whether to print `lastGood`, for a client that has no pages on the disk to keep. */
  withLastGood?: boolean;
}

export class NoteSet {
  readonly config: Config;
  readonly program: Program;
  /** The configured one. */
  readonly dialect: Dialect;
  private readonly notes = new Map<string, OpenNote>();
  private files: NoteFiles = { pages: new Map(), held: [], mistakes: [] };
  private templates: Templates;
  private printers = new WeakMap<Dialect, Printer>();
  private linkIndex = { listings: [] as Listing[], linkIndex: new LinkIndex([]) };

  constructor(private readonly context: NoteContext) {
    this.config = context.config;
    this.program = context.program;
    this.dialect = dialectOf(this.config);
    this.templates = new Templates(this.config.templates);
  }

  /** Lists the notes again, and reads those that are new or at or below one of the paths. */
  async reloadNotes(paths: readonly string[]): Promise<void> {
    const { program, files, answers } = this.context;
    this.files = findNotes(this.config, files);
    for (const [path, note] of this.notes) {
      if (this.files.pages.has(path)) continue;
      note.close();
      this.notes.delete(path);
    }
    for (const [path, page] of this.files.pages) {
      const known = this.notes.get(path);
      const note =
        known ?? new OpenNote(path, page, program, (section) => answers.to(section), new OpenStamps(this.context));
      this.notes.set(path, note);
      if (!known || paths.some((changed) => isWithin(changed, path))) await note.reload(files.readText);
    }
  }

  reloadTemplates(): void {
    this.templates = new Templates(this.config.templates);
    this.printers = new WeakMap();
  }

  /** Works out the stale notes, and lets other tasks run between them. Rejects with Cancelled. */
  async prepare(cancellation: Cancellation): Promise<void> {
    for (const note of this.notes.values()) {
      if (!note.stale) continue;
      await setImmediate();
      if (!this.workOut(note, cancellation)) break;
    }
    throwIfCancelled(cancellation);
  }

  /** Works out what is stale, and prints it. */
  print(options: PrintOptions): PageSet {
    const { pages } = this.files;
    for (const [index, path] of [...pages.keys()].entries()) {
      const note = this.notes.get(path);
      if (note?.stale) options.progress?.(`[${index + 1}/${pages.size}] ${slashed(this.config.folder, path)}`);
      if (note && !this.workOut(note)) break;
    }
    const { failure } = this.program;
    if (!failure) return this.pageSet(options, (note) => note.outcome());
    // Any page may need the code that cannot be read, so all of them stay as they are.
    const earlier = this.pageSet(options, (note) => note.earlier);
    const lastGood = [...earlier.pages, ...earlier.lastGood];
    return { ...earlier, pages: [], lastGood, holds: () => true, mistakes: [sourceMistake(failure)] };
  }

  /**
   * After a change to the code, works out the stale notes, the quickest first. Before a slow one it gives the
   * pages as they stand, so that a slice need not wait for a call tree. `print` then gives the last word.
   */
  *drafts(earlier: EarlierPages): Generator<PageSet> {
    const stale = [...this.notes.values()].filter((note) => note.stale).sort((a, b) => a.cost - b.cost);
    if (stale.some((note) => note.earlier === null)) return;
    const started = performance.now();
    let due = DRAFTS.firstMs;
    for (const [index, note] of stale.entries()) {
      const expected = performance.now() - started + note.cost;
      if (index > 0 && expected > due) {
        yield this.pageSet(earlier, (each) => each.earlier ?? each.outcome());
        due = DRAFTS.factor * expected;
      }
      if (!this.workOut(note)) return;
    }
  }

  /** Returns false if the program has failed to read its code. */
  private workOut(note: OpenNote, cancellation?: Cancellation): boolean {
    try {
      this.program.cancellable(cancellation, () => note.outcome());
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
    }
    return this.program.failure === null;
  }

  private pageSet(
    { dialect = this.dialect, hasPage, titleOf, withLastGood }: PrintOptions,
    outcomeOf: (note: OpenNote) => Outcome | null,
  ): PageSet {
    const { config, program, files } = this;
    const mistakes = [...config.warnings, ...this.templates.warnings, ...files.mistakes];
    const missing: string[] = [];
    const listed: Chapter[] = [];
    const sound = new Set<Chapter>();
    const printable = new Map<Listing, Chapter>();
    const outcomes = [...files.pages.keys()].flatMap((path) => {
      const note = this.notes.get(path);
      const outcome = note && outcomeOf(note);
      return outcome ? { note, outcome } : [];
    });
    const linkable = new Map<string, Listing | null>(
      [...files.held, ...files.pages.values()].map((page) => [page, null]),
    );
    for (const { note, outcome } of outcomes) if (outcome.sound) linkable.set(note.page, outcome.chapter.listing);
    for (const { note, outcome } of outcomes) {
      const broken = noteLinkMistakes(outcome.texts, note.page, linkable);
      mistakes.push(...inFileOrder([...outcome.mistakes, ...broken]));
      missing.push(...outcome.missing);
      if (outcome.sound && broken.length === 0) {
        listed.push(outcome.chapter);
        sound.add(outcome.chapter);
        printable.set(outcome.chapter.listing, outcome.chapter);
      } else if (hasPage(note.page)) {
        // A note with an error keeps its place for as long as its last good page does.
        const lastGood = withLastGood ? note.lastSound : null;
        const listing = note.heldListing(outcome, lastGood?.listing.title ?? titleOf?.(note.page));
        listed.push({ ...outcome.chapter, listing });
        if (lastGood) printable.set(listing, lastGood);
      }
    }
    const linkIndex = this.linkIndexFor(listed.map(({ listing }) => listing));
    const printer = this.printers.get(dialect) ?? new Printer(config, this.templates, dialect);
    this.printers.set(dialect, printer);
    const pageSet = { pages: [] as Page[], lastGood: [] as Page[] };
    const templateMistakes = new Map<string, Mistake>();
    const attempt = (list: Page[], print: () => Page): void => {
      try {
        list.push(print());
      } catch (error) {
        if (!(error instanceof MistakeError)) throw error;
        for (const mistake of error.mistakes) templateMistakes.set(JSON.stringify(mistake), mistake);
      }
    };
    if (listed.length > 0) attempt(pageSet.pages, () => printer.index(listed, linkIndex));
    for (const chapter of linkIndex.order.flatMap((listing) => printable.get(listing) ?? []))
      attempt(sound.has(chapter) ? pageSet.pages : pageSet.lastGood, () => printer.page(chapter, linkIndex));
    pageSet.pages.push(...listed.flatMap((chapter) => printer.category(chapter, linkIndex) ?? []));
    const incomplete = missingWarning(program, missing);
    mistakes.push(...templateMistakes.values(), ...program.warnings().map((text) => warning(text)), ...incomplete);
    const owned = new Set([...files.pages.values(), ...files.held].map((page) => `${page}.md`));
    if (owned.size > 0) owned.add(`${dialect.site.index}.md`);
    const folders = files.held.filter((held) => held === "" || held.endsWith("/"));
    const holds = (path: string): boolean => owned.has(path) || folders.some((folder) => path.startsWith(folder));
    const built = { config, site: dialect.site, pages: pageSet.pages, linkIndex, holds };
    // The preview prints in a dialect of its own, but the prose is written for the configured site.
    if (dialect === this.dialect)
      for (const { note, outcome } of outcomes) mistakes.push(...deadLinks(outcome.texts, note.page, built));
    return { ...pageSet, holds, linkIndex, linkable, mistakes, incomplete: incomplete.length > 0 };
  }

  get isEmpty(): boolean {
    return this.files.pages.size === 0 && this.files.held.length === 0;
  }

  private linkIndexFor(listings: Listing[]): LinkIndex {
    const old = this.linkIndex.listings;
    if (old.length !== listings.length || listings.some((listing, index) => listing !== old[index]))
      this.linkIndex = { listings, linkIndex: new LinkIndex(listings) };
    return this.linkIndex.linkIndex;
  }
}
