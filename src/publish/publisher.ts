// Puts pages, live blocks and their pictures on the disk, in an order that never leaves a page with a missing picture.
import { basename } from "node:path";
import type { Config } from "../notes/config.ts";
import { MistakeError, mistakeIn } from "../notes/mistake.ts";
import type { Publication } from "../workspace/block-set.ts";
import type { EarlierPages, PageSet, Progress } from "../workspace/note-set.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { BlockWriter, blockCount } from "./block-writer.ts";
import { Output } from "./output.ts";
import { Painter } from "./pictures.ts";
import type { BuildResult } from "./results.ts";

/** A file that is saved again and again during a build is given up after this many passes. */
const MAX_PASSES = 6;

interface Pass extends BuildResult {
  /** The files with blocks that are no longer as the workspace read them. */
  outdated: string[];
}

export interface PublishOptions {
  /** Whether to search for pages that are left over. */
  thorough: boolean;
  /** For a watch: whether to write the quick notes' pages before the slow notes are worked out. */
  eager?: boolean;
  progress?: Progress;
}

function isPicture(path: string): boolean {
  return /\.(?:svg|png)$/.test(path);
}

/** The pages and the blocks as they should be. */
export async function publicationOf(
  workspace: Workspace,
  { hasPage, titleOf }: EarlierPages,
  progress?: Progress,
): Promise<Publication> {
  const [notes, blocks] = [await workspace.notes(), await workspace.blocks()];
  const print = (): PageSet => notes.print({ progress, hasPage, titleOf });
  return blocks?.print(print, progress) ?? { ...print(), blockFiles: [] };
}

export class Publisher {
  readonly blockWriter: BlockWriter;
  readonly output: Output;
  private readonly painter = new Painter();

  constructor(config: Config) {
    this.output = new Output(config);
    this.blockWriter = new BlockWriter(config);
    this.output.sweep();
  }

  async publish(workspace: Workspace, { thorough, eager, progress }: PublishOptions): Promise<BuildResult> {
    const [notes, blocks] = [await workspace.notes(), await workspace.blocks()];
    const passes: Pass[] = [];
    for (const draft of eager ? notes.drafts(this.output) : [])
      passes.push(await this.pass(blocks?.unchanged(draft) ?? { ...draft, blockFiles: [] }, false, progress));
    // Writing a block moves the lines below it, so the mistakes that count are those of a pass that wrote none.
    for (let count = 1; ; count++) {
      const publication = await publicationOf(workspace, this.output, progress);
      // A block may have let go of a picture.
      const isThorough = thorough || (blocks !== null && workspace.config.diagrams !== "mermaid");
      const pass = await this.pass(publication, isThorough, progress);
      passes.push(pass);
      const { outdated, ...result } = pass;
      if (outdated.length > 0) await blocks?.reread(outdated);
      if (outdated.length > 0 && count < MAX_PASSES) continue;
      // In a watch, the save that overtook us starts the next build.
      for (const path of eager ? [] : outdated.filter((each) => !result.written.includes(each)))
        result.mistakes.push(mistakeIn(path, "the file kept changing during the build, so its blocks are not written"));
      const all = (key: "written" | "removed"): string[] => [...new Set(passes.flatMap((each) => each[key]))];
      return { ...result, written: all("written"), removed: all("removed") };
    }
  }

  private async pass(pageSet: Publication, thorough: boolean, progress?: Progress): Promise<Pass> {
    const result: Pass = {
      pages: pageSet.pages.length,
      blocks: blockCount(pageSet.blockFiles) - pageSet.blockFiles.flatMap(({ edits }) => edits).length,
      outdated: [],
      written: [],
      removed: [],
      mistakes: [...pageSet.mistakes],
    };
    const { mistakes } = result;
    const differences = this.output.compare(pageSet, mistakes, thorough);
    const pictures = differences.filter(({ path, expected }) => expected !== null && isPicture(path));
    // Pictures come first, and no page is written that would show a missing one.
    const undrawn = new Set(pictures.map(({ path }) => basename(path)));
    try {
      for (const [index, { path, expected }] of pictures.entries()) {
        progress?.(`drawing diagram ${index + 1} of ${pictures.length}`);
        const picture = await this.painter.draw(expected ?? "", path.endsWith(".png") ? "png" : "svg");
        if (!this.output.write(path, picture, mistakes)) continue;
        undrawn.delete(basename(path));
        result.written.push(path);
      }
    } catch (error) {
      if (!(error instanceof MistakeError)) throw error;
      mistakes.push(...error.mistakes);
    }
    // Removals go before writes: where case is ignored, the old page of a renamed note may be the new one's file.
    for (const { path, expected } of differences) {
      const mayBeShown = undrawn.size > 0 && isPicture(path);
      if (expected === null && !mayBeShown && this.output.remove(path, mistakes)) result.removed.push(path);
    }
    for (const { path, expected } of differences) {
      if (expected === null || isPicture(path) || [...undrawn].some((name) => expected.includes(name))) continue;
      if (this.output.write(path, expected, mistakes)) result.written.push(path);
    }
    const due = pageSet.blockFiles.filter(
      ({ edits }) => edits.length > 0 && !edits.some(({ text }) => [...undrawn].some((name) => text.includes(name))),
    );
    // Each write waits a while for a late save, so they run side by side.
    const outcomes = await Promise.all(due.map((blockFile) => this.blockWriter.write(blockFile, mistakes)));
    for (const [index, { file, edits }] of due.entries()) {
      const outcome = outcomes[index];
      if (outcome !== "failed") result.outdated.push(file.path);
      if (outcome !== "written") continue;
      result.written.push(file.path);
      result.blocks += edits.length;
    }
    return result;
  }

  close(): Promise<void> {
    return this.painter.close();
  }
}
