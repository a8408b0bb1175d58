// Gathers the code actions of a place from two threads. The search of git's history is slow, so where there are other
// fixes it is given only a moment. It then goes on, and the next request at that place finds it done.
import { setTimeout as sleep } from "node:timers/promises";
import { CancellationToken, type CodeAction } from "vscode-languageserver";
import type { Lane } from "./lane.ts";
import type { RequestParams } from "./requests.ts";

const HISTORY_WAIT_MS = 1500;

export class Actions {
  private search: { key: string; found: Promise<CodeAction[]> } | null = null;

  constructor(
    private readonly checking: Lane,
    private readonly history: Lane,
  ) {}

  async at(path: string, params: RequestParams["actions"], token: CancellationToken): Promise<CodeAction[]> {
    const { actions, mayBeRenamed } = (await this.checking.ask("actions", path, params, token)) ?? { actions: [] };
    if (!mayBeRenamed) return actions;
    const { range } = params;
    const key = `${path}:${range.start.line}:${range.end.line}`;
    if (this.search?.key !== key) {
      this.forget();
      const found = this.history.ask("renames", path, range, CancellationToken.None).then(
        (list) => {
          // The thread holds the code of several commits.
          this.history.stop();
          return list ?? [];
        },
        () => [],
      );
      this.search = { key, found };
    }
    const { found } = this.search;
    const renames = await (actions.length > 0 ? Promise.race([found, sleep(HISTORY_WAIT_MS, [])]) : found);
    const all = [...renames, ...actions];
    const edits = all.map(({ edit }) => JSON.stringify(edit));
    return all.filter((_, at) => edits.indexOf(edits[at] ?? "") === at);
  }

  /** After any change to the project. */
  forget(): void {
    this.search = null;
    this.history.stop();
  }
}
