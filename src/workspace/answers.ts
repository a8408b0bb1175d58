// The answers to sections, whoever asks: a note, the library or a server. An answer lasts until the code that it read
// changes.
import { type Answer, answerKey } from "../notes/answer.ts";
import type { Section } from "../notes/section.ts";
import { Memo } from "../program/memo.ts";

/** Besides the answers that notes show, this many of the latest are kept. */
const MAX_SPARE_ANSWERS = 64;

export class Answers {
  /** The least recently used comes first. */
  private readonly memos = new Map<string, Memo<Answer>>();

  constructor(private readonly compute: (section: Pick<Section, "view" | "request">) => Answer) {}

  /** The answer is shared, and must not be changed. */
  to({ view, request }: Section): Answer {
    const key = answerKey({ view, request });
    const known = this.memos.get(key);
    if (!known) this.dropOldest();
    const memo = known ?? new Memo(() => this.compute({ view, request }));
    this.memos.delete(key);
    this.memos.set(key, memo);
    return memo.get();
  }

  private dropOldest(): void {
    const spare = [...this.memos].filter(([, memo]) => !memo.hasReaders);
    for (const [key, memo] of spare.slice(0, -MAX_SPARE_ANSWERS)) {
      memo.discard();
      this.memos.delete(key);
    }
  }
}
