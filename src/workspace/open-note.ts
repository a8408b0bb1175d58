// One note and what was worked out from it. Each section is a Memo, so a change to the code, or to another
// section of the note, costs it nothing unless it read what changed.
import { posix } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { type Answer, answerKey, mistakesOf } from "../notes/answer.ts";
import { hasErrors, inFileOrder, type Mistake } from "../notes/mistake.ts";
import { type Note, readNote } from "../notes/note.ts";
import type { Section } from "../notes/section.ts";
import type { TextReader } from "../notes/text-file.ts";
import { type Content, contentOf, onOnePage } from "../pages/content.ts";
import type { Listing } from "../pages/link-index.ts";
import { mentionMistakes, parseAll, resolveMentions, type WrittenProse, writtenProse } from "../pages/mentions.ts";
import { linkKey } from "../pages/other-build.ts";
import type { Chapter } from "../pages/printer.ts";
import { withNotice } from "../pages/reviewed.ts";
import { Memo } from "../program/memo.ts";
import type { Program } from "../program/program.ts";
import type { OpenStamps } from "./open-stamps.ts";

export interface Outcome {
  /** With errors, as much as could be worked out. */
  chapter: Chapter;
  sound: boolean;
  mistakes: Mistake[];
  missing: string[];
  /** Its links to other notes and files are checked once all notes are known. */
  texts: WrittenProse[];
}

interface OpenSection {
  key: string;
  section: Section;
  memo: Memo<Content>;
}

function same(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

export class OpenNote {
  /** For the preview to show while the note has an error. No written page may depend on it: a new process lacks it. */
  lastSound: Chapter | null = null;
  /** The milliseconds that it took to work out last time. */
  cost = 0;
  private text: string | null = null;
  private note: Note = { title: null, summary: null, order: null, sections: [], mistakes: [] };
  private sections: OpenSection[] = [];
  private summary: Memo<NonNullable<Chapter["summary"]>> | null = null;
  private last: Outcome | null = null;
  private held: Listing | null = null;
  private edited = true;

  constructor(
    readonly path: string,
    readonly page: string,
    private readonly program: Program,
    private readonly answerTo: (section: Section) => Answer,
    private readonly stamps: OpenStamps,
  ) {}

  async reload(read: TextReader): Promise<void> {
    const mistakes: Mistake[] = [];
    const file = read(this.path, mistakes);
    if (file && file.text === this.text) return;
    this.text = file?.text ?? null;
    this.note = file ? await readNote(file) : { ...this.note, sections: [], mistakes };
    this.edited = true;
    this.stamps.reload(this.note.sections);
    const spare = new Map(this.sections.map((open) => [open.key, open.memo]));
    const before = this.sections;
    this.sections = this.note.sections.map((section) => {
      const key = answerKey(section);
      const memo = spare.get(key) ?? contentMemo(this.program, section, this.answerTo);
      spare.delete(key);
      return { key, section, memo };
    });
    const kept = new Set(this.sections.map(({ memo }) => memo));
    for (const { memo } of before) if (!kept.has(memo)) memo.discard();
    this.summary?.discard();
    const { summary } = this.note;
    const prose = parseAll(summary ? [summary] : []);
    this.summary = summary && new Memo(() => ({ text: summary.text, mentions: resolveMentions(this.program, prose) }));
  }

  get stale(): boolean {
    return (
      this.edited || this.summary?.stale === true || this.stamps.stale || this.sections.some(({ memo }) => memo.stale)
    );
  }

  /** The last outcome, though the code may have changed since. Null once the note itself has. */
  get earlier(): Outcome | null {
    return this.edited ? null : this.last;
  }

  outcome(): Outcome {
    if (this.last && !this.stale) return this.last;
    const started = performance.now();
    const { note } = this;
    const summary = this.summary?.get() ?? null;
    const contents = onOnePage(
      this.sections.map(({ section, memo }) => withNotice(memo.get(), this.stamps.reasonFor(section))),
    );
    const mistakes = inFileOrder([
      ...note.mistakes,
      ...(summary && note.summary ? mentionMistakes([note.summary], summary.mentions) : []),
      ...this.sections.flatMap(({ section, memo }) => [
        ...mistakesOf(section, memo.get().answer),
        ...mentionMistakes(section.prose, memo.get().mentions),
        ...this.stamps.mistakesOf(section),
      ]),
    ]);
    const name = posix.basename(this.page).replace(/[-_]+/g, " ").trim();
    const fresh: Listing = {
      page: this.page,
      title: note.title ?? name.charAt(0).toUpperCase() + name.slice(1),
      order: note.order,
      sections: contents.map(({ heading, shows, otherBuild }) => ({
        heading,
        shows: shows.map((id) => linkKey(otherBuild, id)),
      })),
    };
    // Other pages are printed again only when a listing is a new object.
    const listing = [this.lastSound?.listing, this.last?.chapter.listing].find((old) => same(old, fresh)) ?? fresh;
    const chapter = { note: this.path, listing, summary, contents };
    const sound = !hasErrors(mistakes);
    if (sound) this.lastSound = chapter;
    this.edited = false;
    this.cost = performance.now() - started;
    const texts = [
      ...(summary && note.summary ? writtenProse([note.summary], summary.mentions) : []),
      ...this.sections.flatMap(({ section, memo }) => writtenProse(section.prose, memo.get().mentions)),
    ];
    this.last = { chapter, sound, mistakes, texts, missing: contents.flatMap(({ answer }) => answer.missing) };
    return this.last;
  }

  /**
   * How other pages see the page that this note keeps while it has an error. The note no longer says what that page
   * shows, so it offers no section to link to.
   */
  heldListing({ chapter: { listing } }: Outcome, title: string | null | undefined): Listing {
    const fresh = { ...listing, title: title ?? listing.title, sections: [] };
    if (!this.held || !same(this.held, fresh)) this.held = fresh;
    return this.held;
  }

  /** Lets go of what the sections read. */
  close(): void {
    for (const { memo } of this.sections) memo.discard();
    this.summary?.discard();
    this.stamps.close();
  }
}

/** The same content is the same object, for as long as the code leaves it so. */
export function contentMemo(program: Program, section: Section, answerTo: (section: Section) => Answer): Memo<Content> {
  const prose = parseAll(section.prose);
  let last: Content | null = null;
  return new Memo(() => {
    const content = contentOf(program, section, prose, answerTo(section));
    // Most edits leave most answers as they were, and the same content is not rendered again.
    if (!last || !isDeepStrictEqual(last, content)) last = content;
    return last;
  });
}
