// Checks one note or Markdown file against the code, without printing a page. So it is blind to what only the whole
// guide shows, such as a link to a note that is not there.
import { type Answer, mistakesOf } from "../../notes/answer.ts";
import { inFileOrder, type Mistake } from "../../notes/mistake.ts";
import { needsStamp, reviewMistake } from "../../notes/reviewed.ts";
import type { Question, Section } from "../../notes/section.ts";
import type { Scalar } from "../../notes/value.ts";
import { contentOf, onOnePage } from "../../pages/content.ts";
import { mentionMistakes, parseAll, resolveMentions } from "../../pages/mentions.ts";
import { headingNames } from "../../pages/note-links.ts";
import { fingerprintIn, reasonToReview } from "../../pages/reviewed.ts";
import { type Cancellation, Cancelled } from "../../program/cancellation.ts";
import type { Program } from "../../program/program.ts";
import type { SectionFile } from "../../workspace/sections.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { abortedWhen } from "./messages.ts";

/** A quick check passes over the sections that search the whole project, unless their answers are at hand. */
export type Pace = "quick" | "thorough";

const QUICK_VIEWS = new Set(["slice", "type", "value", "file", "text"]);
/** Enough to fetch an answer that is known. */
const GRACE_MS = 1;
/** For the default headings of another note, which completion of a link waits for. */
const HEADINGS_MS = 300;

function until(deadline: number, cancellation: Cancellation): Cancellation {
  // The first question is put before the work begins, even where the answer is known.
  let isFirst = true;
  return abortedWhen(() => {
    const isLate = !isFirst && performance.now() > deadline;
    isFirst = false;
    return isLate || cancellation.aborted;
  });
}

/** Null if a slow section was passed over. Throws Cancelled. */
export function quickAnswer(
  workspace: Workspace,
  section: Section,
  cancellation: Cancellation,
  deadline = performance.now() + GRACE_MS,
): Answer | null {
  try {
    return workspace.answer(section, QUICK_VIEWS.has(section.view.name) ? cancellation : until(deadline, cancellation));
  } catch (error) {
    if (!(error instanceof Cancelled) || cancellation.aborted) throw error;
    return null;
  }
}

export function linkMistakes(program: Program, prose: readonly Scalar[]): Mistake[] {
  const linking = prose.filter(({ text }) => text.includes("[["));
  return mentionMistakes(linking, resolveMentions(program, parseAll(linking)));
}

export function fingerprintOf(workspace: Workspace, { sections }: SectionFile, section: Section) {
  const answerTo = (question: Question): Answer => workspace.answer(question);
  return fingerprintIn(section, { program: workspace.program, siblings: sections, answerTo });
}

export function checkSection(
  workspace: Workspace,
  note: SectionFile,
  section: Section,
  pace: Pace,
  cancellation: Cancellation,
): Mistake[] {
  const { program, config } = workspace;
  const answer =
    pace === "quick" ? quickAnswer(workspace, section, cancellation) : workspace.answer(section, cancellation);
  return program.cancellable(cancellation, () => {
    const isStamped = answer && needsStamp(section, config.review === "required");
    const reason =
      isStamped && reasonToReview(section, section.reviewed?.stamp ? fingerprintOf(workspace, note, section) : null);
    return [
      ...(answer ? mistakesOf(section, answer) : []),
      ...linkMistakes(program.under(section.build), section.prose),
      ...(reason ? [reviewMistake(section, reason)] : []),
    ];
  });
}

export function check(workspace: Workspace, note: SectionFile, pace: Pace, cancellation: Cancellation): Mistake[] {
  const { program } = workspace;
  return inFileOrder([
    ...note.mistakes,
    ...program.cancellable(cancellation, () => linkMistakes(program, note.summary ? [note.summary] : [])),
    ...note.sections.flatMap((section) => checkSection(workspace, note, section, pace, cancellation)),
  ]);
}

export function sectionAt({ sections }: SectionFile, offset: number): Section | undefined {
  return sections.findLast(({ written }) => written.start <= offset && offset <= written.end);
}

/** What `[[note:…#heading]]` calls each section. Empty for one with no heading, or whose default takes too long. */
export function headingsOf(workspace: Workspace, note: SectionFile, cancellation: Cancellation): string[] {
  const deadline = performance.now() + HEADINGS_MS;
  const unanswered: Answer = { data: null, problems: [], warnings: [], missing: [] };
  const contents = note.sections.map((section) => {
    const answer = section.request.heading === null ? quickAnswer(workspace, section, cancellation, deadline) : null;
    return contentOf(workspace.program, section, new Map(), answer ?? unanswered);
  });
  const sections = onOnePage(contents).map(({ heading }) => ({ heading, shows: [] }));
  return headingNames({ page: "", title: "", order: null, sections });
}
