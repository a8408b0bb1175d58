// All of a workspace's live blocks, and the edits that would make them current. It writes nothing.
import { setImmediate } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { missingWarning } from "../notes/answer.ts";
import type { Mistake } from "../notes/mistake.ts";
import { Templates } from "../pages/templates.ts";
import { type Cancellation, throwIfCancelled } from "../program/cancellation.ts";
import { isWithin, slashed } from "../program/layout.ts";
import { SourceError } from "../program/source-error.ts";
import type { EmbedFiles } from "./embed-files.ts";
import type { NoteContext, PageSet, Progress } from "./note-set.ts";
import { type BlockFile, OpenBlocks } from "./open-blocks.ts";
import { OpenStamps } from "./open-stamps.ts";

/** All that a build writes. */
export interface Publication extends PageSet {
  blockFiles: BlockFile[];
}

export class BlockSet {
  private readonly open = new Map<string, OpenBlocks>();
  private templates: Templates;

  constructor(
    private readonly context: NoteContext,
    private readonly embed: EmbedFiles,
  ) {
    this.templates = new Templates(context.config.templates);
  }

  /** Reads the listed files that are new, or at or below one of the paths. */
  async reload(paths: readonly string[]): Promise<void> {
    const { program, files, answers } = this.context;
    const listed = new Set(this.embed.paths);
    for (const [path, blocks] of this.open) {
      if (listed.has(path)) continue;
      blocks.close();
      this.open.delete(path);
    }
    for (const path of listed) {
      const known = this.open.get(path);
      const blocks =
        known ?? new OpenBlocks(path, program, (section) => answers.to(section), new OpenStamps(this.context));
      this.open.set(path, blocks);
      if (!known || paths.some((changed) => isWithin(changed, path))) await blocks.reload(files.readSections);
    }
  }

  /** For files that were written, or saved or removed by someone else, in the middle of a build. */
  async reread(paths: readonly string[]): Promise<void> {
    this.embed.list();
    await this.reload(paths);
  }

  reloadTemplates(): void {
    this.templates = new Templates(this.context.config.templates);
  }

  get isEmpty(): boolean {
    return [...this.open.values()].every(({ isEmpty }) => isEmpty);
  }

  /** Works out the stale blocks, and lets other tasks run between their files. Rejects with Cancelled. */
  async prepare(cancellation: Cancellation): Promise<void> {
    for (const blocks of this.open.values()) {
      if (!blocks.stale) continue;
      await setImmediate();
      this.workOut(blocks, cancellation);
    }
    throwIfCancelled(cancellation);
  }

  /** `printPages` is called once the blocks are worked out, and reports what went wrong in reading the code. */
  print(printPages: () => PageSet, progress?: Progress): Publication {
    const { config, program } = this.context;
    for (const blocks of this.open.values()) {
      if (!blocks.stale) continue;
      progress?.(slashed(config.folder, blocks.path));
      this.workOut(blocks);
    }
    const pageSet = printPages();
    if (program.failure) return this.unchanged(pageSet);
    const setting = { config, templates: this.templates, pageSet, embedded: this.embed.paths };
    const found: Mistake[] = [...this.embed.mistakes];
    const missing: string[] = [];
    const blockFiles = this.embed.paths.flatMap((path) => this.open.get(path)?.print(setting, found, missing) ?? []);
    const incomplete = missingWarning(program, missing);
    const mistakes = [...pageSet.mistakes];
    // A template's mistake is met by every page and block that uses the template.
    for (const mistake of [...found, ...incomplete])
      if (!mistakes.some((other) => isDeepStrictEqual(other, mistake))) mistakes.push(mistake);
    return { ...pageSet, blockFiles, mistakes, incomplete: pageSet.incomplete || incomplete.length > 0 };
  }

  /** Pages to be written while every block stays as it is, and keeps its pictures. */
  unchanged(pageSet: PageSet): Publication {
    const files = [...this.open.values()].flatMap(({ file }) => file ?? []);
    return { ...pageSet, blockFiles: files.map((file) => ({ file, edits: [], sound: 0, figures: [] })) };
  }

  private workOut(blocks: OpenBlocks, cancellation?: Cancellation): void {
    const { program } = this.context;
    try {
      if (!program.failure) program.cancellable(cancellation, () => blocks.workOut());
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
    }
  }
}
