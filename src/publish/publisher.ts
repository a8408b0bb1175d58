// Puts pages and their pictures on the disk, in an order that never leaves a page with a missing picture.
import { basename } from "node:path";
import type { Config } from "../notes/config.ts";
import { MistakeError } from "../notes/mistake.ts";
import type { NoteSet, PageSet, Progress } from "../workspace/note-set.ts";
import { Output } from "./output.ts";
import { Painter } from "./pictures.ts";
import type { BuildResult } from "./results.ts";

export class Publisher {
  readonly output: Output;
  private readonly painter = new Painter();

  constructor(config: Config) {
    this.output = new Output(config);
    this.output.sweep();
  }

  async publish(pageSet: PageSet, thorough: boolean, progress?: Progress): Promise<BuildResult> {
    const result: BuildResult = {
      pages: pageSet.pages.length,
      written: [],
      removed: [],
      mistakes: [...pageSet.mistakes],
    };
    const { mistakes } = result;
    const differences = this.output.compare(pageSet, mistakes, thorough);
    const pictures = differences.filter(({ path, expected }) => expected !== null && !path.endsWith(".md"));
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
      const mayBeShown = undrawn.size > 0 && !path.endsWith(".md");
      if (expected === null && !mayBeShown && this.output.remove(path, mistakes)) result.removed.push(path);
    }
    for (const { path, expected } of differences) {
      if (expected === null || !path.endsWith(".md") || [...undrawn].some((name) => expected.includes(name))) continue;
      if (this.output.write(path, expected, mistakes)) result.written.push(path);
    }
    return result;
  }

  /** Publishes the notes' drafts as they come, and then its pages. */
  async publishEagerly(notes: NoteSet, thorough: boolean, progress?: Progress): Promise<BuildResult> {
    const results: BuildResult[] = [];
    const { hasPage, titleOf } = this.output;
    for (const draft of notes.drafts({ hasPage, titleOf })) results.push(await this.publish(draft, false, progress));
    const last = await this.publish(notes.print({ progress, hasPage, titleOf }), thorough, progress);
    const all = (key: "written" | "removed"): string[] => [...new Set([...results, last].flatMap((each) => each[key]))];
    return { ...last, written: all("written"), removed: all("removed") };
  }

  close(): Promise<void> {
    return this.painter.close();
  }
}
