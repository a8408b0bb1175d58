// One pass from notes to pages and live blocks: written to the disk, compared with it, or only run for their mistakes.
import { type Mistake, warning } from "../notes/mistake.ts";
import { strictly } from "../notes/reviewed.ts";
import type { Cancellation } from "../program/cancellation.ts";
import { slashed } from "../program/layout.ts";
import type { Progress } from "../workspace/note-set.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { blockCount, blockDifferences } from "./block-writer.ts";
import { Output } from "./output.ts";
import { Publisher, publicationOf } from "./publisher.ts";
import type { BuildResult, CheckResult, VerifyResult } from "./results.ts";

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
  const mistakes = [...strictly(publication.mistakes), ...(await emptinessWarning(workspace))];
  const differences = [...output.compare(publication, mistakes), ...blockDifferences(blockFiles)];
  return { pages: pages.length, blocks: blockCount(blockFiles), differences, mistakes, incomplete };
}

/** The mistakes that `check` would find in the notes. No page is read. */
export async function verify(workspace: Workspace, options: BuildOptions = {}): Promise<VerifyResult> {
  await prepare(workspace, options);
  const { mistakes } = await publicationOf(workspace, { hasPage: () => false }, options.progress);
  workspace.saveAnswers();
  const sections = (await workspace.sections()).flatMap((file) => file.sections);
  return {
    sections: sections.length,
    stamps: sections.filter(({ reviewed }) => reviewed?.stamp).length,
    mistakes: [...strictly(mistakes), ...(await emptinessWarning(workspace))],
  };
}
