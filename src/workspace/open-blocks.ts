// One Markdown file of the team's, and what was worked out from its live blocks. Each block is a Memo, as a note's
// section is, but a block stands alone: an error in one holds up no other.
import { resolve } from "node:path";
import { type Answer, answerKey, mistakesOf } from "../notes/answer.ts";
import { findMarks, type Marked, mayHoldMarks } from "../notes/block-marks.ts";
import { type Block, readBlocks } from "../notes/blocks.ts";
import { type Edit, editedText } from "../notes/edits.ts";
import { hasErrors, inFileOrder, type Mistake, MistakeError, mistakeAt, type TextFile } from "../notes/mistake.ts";
import type { Section } from "../notes/section.ts";
import type { TextReader } from "../notes/text-file.ts";
import { valueAt } from "../notes/value.ts";
import { type BlockSetting, dialectAt, type PrintedBlock, printBlock } from "../pages/block.ts";
import { type Content, onOnePage } from "../pages/content.ts";
import { originOf } from "../pages/frame.ts";
import { mentionMistakes, noteLinkMistakes, writtenProse } from "../pages/mentions.ts";
import { withNotice } from "../pages/reviewed.ts";
import type { Figure } from "../pages/section.ts";
import { slashed } from "../program/layout.ts";
import type { Memo } from "../program/memo.ts";
import type { Program } from "../program/program.ts";
import { deadLinks } from "./dead-links.ts";
import type { PageSet } from "./note-set.ts";
import { contentMemo } from "./open-note.ts";
import type { OpenStamps } from "./open-stamps.ts";

/** A Markdown file as it was read, and what would make its blocks current. */
export interface BlockFile {
  file: TextFile;
  /** One for each stale block. A block with an error has none, and so keeps its content. */
  edits: Edit[];
  /** How many blocks are current after the edits. */
  sound: number;
  figures: Figure[];
}

/** What a file's blocks need of the rest of the build. */
export interface BlockContext extends Pick<BlockSetting, "config" | "templates"> {
  pageSet: PageSet;
  /** All the files that `embed` names. */
  embedded: readonly string[];
}

interface OpenBlock {
  key: string;
  block: Block;
  memo: Memo<Content> | null;
}

export class OpenBlocks {
  /** Null if it cannot be read. */
  file: TextFile | null = null;
  private mistakes: Mistake[] = [];
  private blocks: OpenBlock[] = [];
  private readonly printed = new WeakMap<Content, { given: unknown[]; printed: PrintedBlock }>();

  constructor(
    readonly path: string,
    private readonly program: Program,
    private readonly answerTo: (section: Section) => Answer,
    private readonly stamps: OpenStamps,
  ) {}

  async reload(read: TextReader): Promise<void> {
    const mistakes: Mistake[] = [];
    const file = read(this.path, mistakes);
    if (file && file.text === this.file?.text) return;
    const blocks = file && originOf(file.text) === null ? await readBlocks(file, mistakes) : [];
    const spare = this.blocks;
    this.blocks = blocks.map((block) => {
      const key = block.section ? answerKey(block.section) : "";
      const at = spare.findIndex((old) => old.key === key);
      const memo =
        at < 0
          ? block.section && contentMemo(this.program, block.section, this.answerTo)
          : (spare.splice(at, 1)[0]?.memo ?? null);
      return { key, block, memo };
    });
    for (const { memo } of spare) memo?.discard();
    this.stamps.reload(blocks.flatMap(({ section }) => section ?? []));
    this.file = file;
    this.mistakes = mistakes;
  }

  get isEmpty(): boolean {
    return this.blocks.length === 0 && this.mistakes.length === 0;
  }

  get stale(): boolean {
    return this.stamps.stale || this.blocks.some(({ memo }) => memo?.stale);
  }

  workOut(): void {
    for (const { memo } of this.blocks) memo?.get();
    this.stamps.workOut();
  }

  /** Adds to `mistakes`, and to `missing` the packages that are not on the machine. */
  print(setting: BlockContext, mistakes: Mistake[], missing: string[]): BlockFile | null {
    const { file } = this;
    const found = [...this.mistakes];
    const result = { edits: [] as Edit[], sound: 0, figures: [] as Figure[] };
    const stale = new Map<Edit, Block>();
    for (const { block, memo } of this.blocks) {
      const { section } = block;
      const content = memo && section && withNotice(memo.get(), this.stamps.reasonFor(section));
      const own = [...block.mistakes];
      if (content && section) own.push(...this.mistakesOf(section, content, block, setting));
      const printed = content && !hasErrors(own) ? this.printOne(content, block, setting, own) : null;
      found.push(...own);
      missing.push(...(content?.answer.missing ?? []));
      if (!printed) continue;
      result.sound++;
      result.figures.push(...printed.figures);
      const { start, end } = block.content;
      if (file?.text.slice(start, end) !== printed.text) stale.set({ start, end, text: printed.text }, block);
    }
    const areSafe = stale.size === 0 || this.keepsMarks([...stale.keys()]);
    for (const [edit, { opening }] of stale) {
      if (areSafe || this.keepsMarks([...result.edits, edit])) result.edits.push(edit);
      else {
        const hint = "A template may write a mark, or leave a code fence open. In a list, indent both marks alike.";
        found.push(mistakeAt(opening, "this block is not written, since its content would move its marks", hint));
        result.sound--;
      }
    }
    mistakes.push(...inFileOrder(found));
    return file && { file, ...result };
  }

  /** Lets go of what the blocks read. */
  close(): void {
    for (const { memo } of this.blocks) memo?.discard();
    this.stamps.close();
  }

  private mistakesOf(
    section: Section,
    content: Content,
    block: Block,
    { config, pageSet, embedded }: BlockContext,
  ): Mistake[] {
    const texts = writtenProse(section.prose, content.mentions);
    const built = { ...pageSet, config, site: dialectAt(config, this.path, block).site };
    const mistakes = [
      ...mistakesOf(section, content.answer),
      ...mentionMistakes(section.prose, content.mentions),
      ...this.stamps.mistakesOf(section),
      ...noteLinkMistakes(texts, "", pageSet.linkable),
      ...deadLinks(texts, slashed(config.out, this.path).replace(/\.md$/, ""), built),
    ];
    const quotesBlock =
      section.view.name === "file" &&
      embedded.includes(resolve(config.folder, section.request.subject)) &&
      mayHoldMarks(JSON.stringify(content.answer.data));
    if (!quotesBlock) return mistakes;
    const hint = 'It could come to show itself, and grow with every build. Narrow it with "start" and "end".';
    return [...mistakes, mistakeAt(valueAt(section.written, ["subject"]), "this excerpt holds a live block", hint)];
  }

  /** The last guard of the team's text: after the edits, all that lies outside the blocks must still lie outside. */
  private keepsMarks(edits: readonly Edit[]): boolean {
    const outside = (text: string, blocks: readonly Marked[]): string =>
      editedText(
        text,
        blocks.map(({ content }) => ({ ...content, text: "\0" })),
      );
    const before = this.file?.text ?? "";
    const text = editedText(before, edits);
    const blocks = this.blocks.map(({ block }) => block);
    return outside(text, findMarks({ path: this.path, text }, [])) === outside(before, blocks);
  }

  private printOne(content: Content, block: Block, setting: BlockContext, mistakes: Mistake[]) {
    const given = [setting.templates, setting.pageSet.linkIndex, block.style, block.indent];
    const known = this.printed.get(content);
    if (known?.given.every((each, at) => each === given[at])) return known.printed;
    try {
      const printed = printBlock(onOnePage([content])[0] ?? content, block, {
        ...setting,
        linkIndex: setting.pageSet.linkIndex,
        path: this.path,
      });
      this.printed.set(content, { given, printed });
      return printed;
    } catch (error) {
      if (!(error instanceof MistakeError)) throw error;
      mistakes.push(...error.mistakes);
      return null;
    }
  }
}
