// The answers to sections, whoever asks: a note, the library or a server. An answer lasts until the code that it read
// changes.
import { type Answer, answerKey } from "../notes/answer.ts";
import type { Question } from "../notes/section.ts";
import { Memo } from "../program/memo.ts";

/** Besides the answers that notes show, this many of the latest are kept. */
const MAX_SPARE_ANSWERS = 64;
/** An answer under a section's own `build` keeps a whole program alive, so spare ones are kept for few builds. */
const MAX_SPARE_BUILDS = 2;

export class Answers {
  /** The least recently used comes first. */
  private readonly memos = new Map<string, { memo: Memo<Answer>; build: string | undefined }>();

  constructor(private readonly compute: (section: Question) => Answer) {}

  /** The answer is shared, and must not be changed. */
  to({ view, request, build, withFacts }: Question): Answer {
    const key = answerKey({ view, request, build, withFacts });
    const known = this.memos.get(key);
    if (!known) this.dropOldest();
    const memo = known?.memo ?? new Memo(() => this.compute({ view, request, build, withFacts }));
    this.memos.delete(key);
    this.memos.set(key, { memo, build: build && JSON.stringify(build) });
    return memo.get();
  }

  private dropOldest(): void {
    const spare = [...this.memos].filter(([, { memo }]) => !memo.hasReaders).reverse();
    const builds = [...new Set(spare.flatMap(([, { build }]) => build ?? []))].slice(0, MAX_SPARE_BUILDS);
    for (const [age, [key, { memo, build }]] of spare.entries()) {
      if (age < MAX_SPARE_ANSWERS && (build === undefined || builds.includes(build))) continue;
      memo.discard();
      this.memos.delete(key);
    }
  }
}
