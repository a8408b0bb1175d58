// One pass from notes to pages and live blocks: written to the disk, or only compared with it.
import { type Mistake, warning } from "../notes/mistake.ts";
import type { Cancellation } from "../program/cancellation.ts";
import { slashed } from "../program/layout.ts";
import type { Progress } from "../workspace/note-set.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { blockCount, blockDifferences } from "./block-writer.ts";
import { Output } from "./output.ts";
import { Publisher, publicationOf } from "./publisher.ts";
import type { BuildResult, CheckResult } from "./results.ts";

export interface BuildOptions {
  progress?: Progress;
  /** A cancelled build has written nothing. */
  cancellation?: Cancellation;
}

async function prepare(workspace: Workspace, { cancellation }: BuildOptions): Promise<void> {
  if (!cancellation) return;
  await (await workspace.notes()).prepare(cancellation);
  await (await workspace.blocks())?.prepare(cancellation);
}

async function emptinessWarning(workspace: Workspace): Promise<Mistake[]> {
  const { config } = workspace;
  const [notes, blocks] = [await workspace.notes(), await workspace.blocks()];
  if (!notes.isEmpty || blocks?.isEmpty === false) return [];
  const message = `there are no notes in ${slashed(config.folder, config.notes) || "."}/`;
  const more = blocks ? ', and no live blocks in the files that "embed" names' : "";
  return [warning(message + more, 'Run "yeahwoogo init" to draft some.')];
}

export async function build(workspace: Workspace, options: BuildOptions = {}): Promise<BuildResult> {
  const publisher = new Publisher(workspace.config);
  try {
    await prepare(workspace, options);
    const result = await publisher.publish(workspace, { thorough: true, progress: options.progress });
    workspace.saveAnswers();
    return { ...result, mistakes: [...result.mistakes, ...(await emptinessWarning(workspace))] };
  } finally {
    await publisher.close();
  }
}

export async function check(workspace: Workspace, options: BuildOptions = {}): Promise<CheckResult> {
  const output = new Output(workspace.config);
  await prepare(workspace, options);
  const publication = await publicationOf(workspace, output, options.progress);
  workspace.saveAnswers();
  const { pages, blockFiles, incomplete } = publication;
  const mistakes = [...publication.mistakes, ...(await emptinessWarning(workspace))];
  const differences = [...output.compare(publication, mistakes), ...blockDifferences(blockFiles)];
  return { pages: pages.length, blocks: blockCount(blockFiles), differences, mistakes, incomplete };
}
