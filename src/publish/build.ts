// One pass from notes to pages: written to the disk, or only compared with it.
import { basename } from "node:path";
import type { Config } from "../notes/config.ts";
import { MistakeError, warning } from "../notes/mistake.ts";
import { slashed } from "../program/layout.ts";
import { AnswerCache } from "../workspace/cache/answers.ts";
import type { DiskCache } from "../workspace/cache/disk-cache.ts";
import { type PageSet, type Progress, Workspace } from "../workspace/workspace.ts";
import { Output } from "./output.ts";
import { Painter } from "./pictures.ts";
import type { BuildResult, CheckResult } from "./results.ts";

/** Puts page sets on the disk. */
export class Publisher {
  private readonly output: Output;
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

  /** Publishes a workspace's drafts as they come, and then its pages. */
  async publishEagerly(workspace: Workspace, thorough: boolean, progress?: Progress): Promise<BuildResult> {
    const results: BuildResult[] = [];
    for (const draft of workspace.drafts()) results.push(await this.publish(draft, false, progress));
    const last = await this.publish(workspace.print(workspace.dialect, progress), thorough, progress);
    const all = (key: "written" | "removed"): string[] => [...new Set([...results, last].flatMap((each) => each[key]))];
    return { ...last, written: all("written"), removed: all("removed") };
  }

  close(): Promise<void> {
    return this.painter.close();
  }
}

export interface BuildOptions {
  progress?: Progress;
  /** Where answers are kept for the next build. */
  diskCache?: DiskCache | null;
}

async function pageSetOf(config: Config, { progress, diskCache }: BuildOptions): Promise<PageSet> {
  const kept = diskCache ? new AnswerCache(diskCache, config.program) : undefined;
  const workspace = await Workspace.open(config, { kept });
  const pageSet = workspace.print(workspace.dialect, progress);
  kept?.save(workspace.program);
  if (workspace.isEmpty) {
    const message = `there are no notes in ${slashed(config.folder, config.notes) || "."}/`;
    pageSet.mistakes.push(warning(message, 'Run "yeahwoogo init" to draft some.'));
  }
  return pageSet;
}

export async function build(config: Config, options: BuildOptions = {}): Promise<BuildResult> {
  const publisher = new Publisher(config);
  try {
    return await publisher.publish(await pageSetOf(config, options), true, options.progress);
  } finally {
    await publisher.close();
  }
}

export async function check(config: Config, options: BuildOptions = {}): Promise<CheckResult> {
  const output = new Output(config);
  const pageSet = await pageSetOf(config, options);
  const { pages, mistakes, incomplete } = pageSet;
  return { pages: pages.length, differences: output.compare(pageSet, mistakes), mistakes, incomplete };
}
