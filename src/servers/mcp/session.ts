// The server's client of a workspace. Requests take turns, and each sees the files as they are when its turn comes.
// The project is opened by the first request that can, so a server outlives a broken configuration.
import { loadConfig } from "../../notes/config.ts";
import { forUser, type Mistake, MistakeError, mistakeIn, reasonOf } from "../../notes/mistake.ts";
import { type Cancellation, Cancelled, throwIfCancelled } from "../../program/cancellation.ts";
import { slashed } from "../../program/layout.ts";
import { Workspace } from "../../workspace/workspace.ts";
import { withoutGo } from "./paths.ts";

export interface Settings {
  /** In or below the project. */
  folder: string;
  version: string;
  /** For a result's text, and again for its JSON. */
  maxChars: number;
  /** A mistake as the command prints it. */
  describe(mistake: Mistake): string;
  log(line: string): void;
}

export class Session {
  private workspace: Workspace | null = null;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(readonly settings: Settings) {}

  /** Runs `work` on the current files. Throws a MistakeError or Cancelled. */
  ask<T>(cancellation: Cancellation, work: (workspace: Workspace) => T | Promise<T>): Promise<T> {
    return this.inTurn(cancellation, (workspace) =>
      workspace.withCurrentFiles(async () => {
        try {
          return await work(workspace);
        } catch (error) {
          if (!(error instanceof MistakeError)) throw error;
          throw new MistakeError([...error.mistakes, ...withoutGo(workspace.program)], error.status);
        }
      }),
    );
  }

  /** Like `ask`, while `text` stands in for the file that `before` names. No other request sees the text. */
  askWith<Before extends { path: string }, T>(
    cancellation: Cancellation,
    before: (workspace: Workspace) => Promise<Before>,
    text: string | null,
    work: (workspace: Workspace, before: Before) => Promise<T>,
  ): Promise<T> {
    return this.inTurn(cancellation, async (workspace) => {
      const found = await workspace.withCurrentFiles(() => before(workspace));
      try {
        await workspace.setUnsaved(found.path, text);
        return await workspace.withCurrentFiles(() => work(workspace, found));
      } finally {
        await workspace.setUnsaved(found.path, null);
      }
    });
  }

  /** With its file as the tools take it: from the configuration's folder. */
  placed(mistake: Mistake): Mistake {
    const folder = this.workspace?.config.folder ?? this.settings.folder;
    return { ...mistake, file: mistake.file && (slashed(folder, mistake.file) || ".") };
  }

  /** What to tell the client of an error. Throws Cancelled on, since a cancelled request gets no answer. */
  mistakesIn(thrown: unknown): readonly Mistake[] {
    const error = forUser(thrown);
    if (error instanceof Cancelled) throw error;
    if (error instanceof MistakeError) return error.mistakes;
    this.settings.log(`error: this is a fault in yeahwoogo:\n${error instanceof Error ? error.stack : error}`);
    return [mistakeIn(null, reasonOf(error), "This is a fault in yeahwoogo. The server's log has the details.")];
  }

  printed(mistakes: readonly Mistake[]): string {
    return mistakes.map((mistake) => this.settings.describe(this.placed(mistake))).join("\n");
  }

  private inTurn<T>(cancellation: Cancellation, work: (workspace: Workspace) => Promise<T>): Promise<T> {
    const result = this.queue.then(async () => {
      // Lets the messages in that arrived during the last analysis, one of which may cancel this request.
      await new Promise(setImmediate);
      throwIfCancelled(cancellation);
      this.workspace ??= await Workspace.open((read) => loadConfig(this.settings.folder, read), { changes: "checked" });
      return work(this.workspace);
    });
    const ignore = (): void => {};
    this.queue = result.then(ignore, ignore);
    return result;
  }
}
