// Takes the fingerprints of chosen sections, and says which stamps fit. It reads neither pages nor history.
import { missingWarning, mistakesOf } from "../../../notes/answer.ts";
import type { Fingerprint } from "../../../notes/fingerprint.ts";
import { hasErrors, inFileOrder, type Mistake, mistakeAt } from "../../../notes/mistake.ts";
import type { ReviewReason } from "../../../notes/reviewed.ts";
import type { Question, Section } from "../../../notes/section.ts";
import { mentionMistakes, parseAll, resolveMentions } from "../../../pages/mentions.ts";
import { fingerprintIn, reasonToReview } from "../../../pages/reviewed.ts";
import type { Program } from "../../../program/program.ts";
import type { SectionFile } from "../../../workspace/sections.ts";
import type { Workspace } from "../../../workspace/workspace.ts";

export interface Judged {
  note: SectionFile;
  section: Section;
  line: number;
  heading: string;
  program: Program;
  fingerprint: Fingerprint;
  /** Null if the stamp fits. */
  reason: ReviewReason | null;
}

export function lineOf({ written }: Section): number {
  return mistakeAt(written, "").line;
}

/** A section with an error is left out, and so is a whole file that cannot be read rightly. `mistakes` gets why. */
export function judge(
  workspace: Pick<Workspace, "program" | "answer">,
  notes: readonly SectionFile[],
  isChosen: (section: Section, note: SectionFile) => boolean,
  mistakes: Mistake[],
): Judged[] {
  const { program } = workspace;
  const answerTo = (question: Question) => workspace.answer(question);
  const judged: Judged[] = [];
  const missing: string[] = [];
  for (const note of notes) {
    const found = [...note.mistakes];
    const { sections } = note;
    // An alias repeats a section that is written once.
    const distinct = sections.filter(
      (section, at) => sections.findIndex(({ written }) => written.start === section.written.start) === at,
    );
    for (const section of hasErrors(found) ? [] : distinct.filter((each) => isChosen(each, note))) {
      const answer = answerTo({ ...section, withFacts: true });
      const mentions = resolveMentions(program.under(section.build), parseAll(section.prose));
      const own = [...mistakesOf(section, answer), ...mentionMistakes(section.prose, mentions)];
      const fingerprint = hasErrors(own) ? null : fingerprintIn(section, { program, siblings: sections, answerTo });
      if (!fingerprint && !hasErrors(own)) {
        const message = "this prose links to a function whose slice in this file has an error";
        own.push(mistakeAt(section.written, message, 'Mend that first. "yeahwoogo verify" shows it.'));
      }
      found.push(...own.filter(({ severity }) => severity === "error"));
      missing.push(...answer.missing);
      if (!fingerprint) continue;
      const heading = section.request.heading?.trim() || section.view.heading(answer.data);
      const reason = reasonToReview(section, fingerprint);
      judged.push({ note, section, line: lineOf(section), heading, program, fingerprint, reason });
    }
    mistakes.push(...inFileOrder(found));
  }
  mistakes.push(...missingWarning(program, missing));
  return judged;
}
