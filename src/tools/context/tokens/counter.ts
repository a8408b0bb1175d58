// Counts tokens on another thread, since loading the tokenizer takes as long as reading the code does. Meanwhile the
// caller works with estimates, and repeats its work until every count that it asks for is known.
import { existsSync } from "node:fs";
import { Worker } from "node:worker_threads";

/** What a text has been counted as, or null while that is not known. */
export type Count = (text: string) => number | null;

export class TokenCounter {
  private readonly counts = new Map<string, number | null>();
  private readonly asked: string[] = [];
  private readonly worker: Worker | null;
  private failure: Error | null = null;
  private wake = (): void => {};

  constructor() {
    const file = new URL("tokens.worker.js", import.meta.url);
    const execArgv = process.sourceMapsEnabled ? ["--enable-source-maps"] : [];
    // The worker file exists only in a build, not when running from the sources.
    this.worker = existsSync(file) ? new Worker(file, { execArgv }) : null;
    this.worker?.on("message", (tokens: number) => {
      this.counts.set(this.asked.shift() ?? "", tokens);
      this.wake();
    });
    this.worker?.on("error", (error) => {
      this.failure = error;
      this.wake();
    });
  }

  /** Repeats `work` until it asks only for counts that are known. */
  async settle<T>(work: (count: Count) => T): Promise<T> {
    for (;;) {
      const result = work((text) => this.countOf(text));
      if (this.asked.length === 0) return result;
      await this.answers();
    }
  }

  /** Whether the current attempt at the work has asked for a count that is not known yet. */
  get isGuessing(): boolean {
    return this.asked.length > 0;
  }

  close(): void {
    void this.worker?.terminate();
  }

  private countOf(text: string): number | null {
    if (!this.counts.has(text)) {
      this.counts.set(text, null);
      this.asked.push(text);
      this.worker?.postMessage(text);
    }
    return this.counts.get(text) ?? null;
  }

  private async answers(): Promise<void> {
    if (!this.worker) {
      const { countTokens } = await import("./count.ts");
      for (const text of this.asked.splice(0)) this.counts.set(text, countTokens(text));
    }
    while (this.asked.length > 0) {
      if (this.failure) throw this.failure;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
  }
}
