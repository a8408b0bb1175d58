// Whether the stamps of one note, or of one file's blocks, fit the code. A stamp rests on more than its section shows, and
// on the other sections, so each verdict is a Memo of its own, made anew when the file is edited.
import { missingWarning } from "../notes/answer.ts";
import type { Mistake } from "../notes/mistake.ts";
import { needsStamp, type ReviewReason, reviewMistake } from "../notes/reviewed.ts";
import type { Section } from "../notes/section.ts";
import { fingerprintIn, reasonToReview, type StampContext } from "../pages/reviewed.ts";
import { Memo } from "../program/memo.ts";
import type { NoteContext } from "./note-set.ts";

export class OpenStamps {
  private memos = new Map<Section, Memo<ReviewReason | null>>();

  constructor(private readonly context: NoteContext) {}

  reload(siblings: readonly Section[]): void {
    this.close();
    const { config, program, answers } = this.context;
    const context: StampContext = { program, siblings, answerTo: (question) => answers.to(question) };
    const judge = (section: Section) =>
      reasonToReview(section, section.reviewed?.stamp ? fingerprintIn(section, context) : null);
    const stamped = siblings.filter((section) => needsStamp(section, config.review === "required"));
    this.memos = new Map(stamped.map((section) => [section, new Memo(() => judge(section))]));
  }

  get stale(): boolean {
    return [...this.memos.values()].some((memo) => memo.stale);
  }

  workOut(): void {
    for (const memo of this.memos.values()) memo.get();
  }

  reasonFor(section: Section): ReviewReason | null {
    return this.memos.get(section)?.get() ?? null;
  }

  mistakesOf(section: Section): Mistake[] {
    const reason = this.reasonFor(section);
    if (!reason) return [];
    const mistake = reviewMistake(section, reason);
    const { program, answers } = this.context;
    const isIncomplete = reason === "changed" && missingWarning(program, answers.to(section).missing).length > 0;
    const hint = "A dependency's source is missing here, which may be the cause. Mend that first.";
    return [isIncomplete ? { ...mistake, hint } : mistake];
  }

  close(): void {
    for (const memo of this.memos.values()) memo.discard();
  }
}
