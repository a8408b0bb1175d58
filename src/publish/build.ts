// One pass from notes to pages: written to the disk, or only compared with it.
import { warning } from "../notes/mistake.ts";
import type { Cancellation } from "../program/cancellation.ts";
import { slashed } from "../program/layout.ts";
import type { PageSet, Progress } from "../workspace/note-set.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { Output } from "./output.ts";
import { Publisher } from "./publisher.ts";
import type { BuildResult, CheckResult } from "./results.ts";

export interface BuildOptions {
  progress?: Progress;
  /** A cancelled build has written nothing. */
  cancellation?: Cancellation;
}

async function pageSetOf(workspace: Workspace, { hasPage, titleOf }: Output, options: BuildOptions): Promise<PageSet> {
  const { config } = workspace;
  const notes = await workspace.notes();
  if (options.cancellation) await notes.prepare(options.cancellation);
  const pageSet = notes.print({ progress: options.progress, hasPage, titleOf });
  workspace.saveAnswers();
  if (notes.isEmpty) {
    const message = `there are no notes in ${slashed(config.folder, config.notes) || "."}/`;
    pageSet.mistakes.push(warning(message, 'Run "yeahwoogo init" to draft some.'));
  }
  return pageSet;
}

export async function build(workspace: Workspace, options: BuildOptions = {}): Promise<BuildResult> {
  const publisher = new Publisher(workspace.config);
  try {
    return await publisher.publish(await pageSetOf(workspace, publisher.output, options), true, options.progress);
  } finally {
    await publisher.close();
  }
}

export async function check(workspace: Workspace, options: BuildOptions = {}): Promise<CheckResult> {
  const output = new Output(workspace.config);
  const pageSet = await pageSetOf(workspace, output, options);
  const { pages, mistakes, incomplete } = pageSet;
  return { pages: pages.length, differences: output.compare(pageSet, mistakes), mistakes, incomplete };
}
