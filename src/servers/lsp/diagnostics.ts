// Keeps the editor's diagnostics current. After a change it works from the quick to the slow, and publishes after each
// step: the open files, what unsaved Go breaks, and at last all that `docs` would say of the whole project.
import type { Diagnostic } from "vscode-languageserver";
import { isMarkdown } from "../../notes/markdown-file.ts";
import { type Mistake, mistakeAt, sourceMistake, type TextFile } from "../../notes/mistake.ts";
import { type Cancellation, Cancelled, throwIfCancelled } from "../../program/cancellation.ts";
import { SourceError } from "../../program/source-error.ts";
import { Breakage } from "./breakage.ts";
import { check, type Pace } from "./check.ts";
import { shownSignature } from "./lenses.ts";
import type { FromLane } from "./messages.ts";
import { diagnosticOf } from "./positions.ts";
import type { Session } from "./session.ts";

/** The slow steps wait for a pause in the typing. */
const PAUSE_MS = 150;

const keyOf = ({ line, column, message }: Mistake): string => `${line}:${column}:${message}`;

/** A mistake of an earlier text, if its line is still there. */
function moved(mistake: Mistake, { text }: TextFile): Mistake[] {
  if (!mistake.excerpt) return [mistake];
  const lines = text.split("\n").flatMap((line, at) => (line === mistake.excerpt?.text ? at + 1 : []));
  const [line] = lines.sort((a, b) => Math.abs(a - mistake.line) - Math.abs(b - mistake.line));
  return line ? [{ ...mistake, line }] : [];
}

export class Diagnostics {
  /** The session's revision, and how many steps are done for it. A request interrupts a step, and undoes none. */
  private progress = { revision: -1, steps: 0 };
  private readonly published = new Map<string, { key: string; isEmpty: boolean }>();
  /** By open file: what the last check of that file alone found. */
  private readonly own = new Map<string, Mistake[]>();
  private readonly warnings = new Set<string>();
  private readonly breakage: Breakage;
  private shown = "";

  constructor(
    private readonly session: Session,
    private readonly send: (message: FromLane) => void,
  ) {
    this.breakage = new Breakage(session);
  }

  /** Rejects with Cancelled. `pause` waits that many milliseconds, or until a message comes. */
  async catchUp(cancellation: Cancellation, pause: (ms: number) => Promise<void>): Promise<void> {
    const { revision } = this.session;
    if (this.progress.revision !== revision) this.progress = { revision, steps: 0 };
    const steps = [
      () => this.checkOpen("quick", cancellation),
      () => pause(PAUSE_MS),
      () => this.checkGo("quick", cancellation),
      () => this.checkOpen("thorough", cancellation),
      () => this.checkAll(cancellation),
      () => this.checkGo("thorough", cancellation),
    ];
    try {
      for (const step of steps.slice(this.progress.steps)) {
        throwIfCancelled(cancellation);
        await step();
        this.progress.steps++;
      }
    } catch (error) {
      if (!(error instanceof Cancelled)) this.progress.steps = steps.length;
      if (!(error instanceof SourceError)) throw error;
      if (error.path === null) this.warnOnce(error.message);
      else this.publish(error.path, [diagnosticOf(sourceMistake(error))]);
    }
  }

  private async checkOpen(pace: Pace, cancellation: Cancellation): Promise<void> {
    const { session } = this;
    for (const path of this.own.keys()) if (!session.open.has(path)) this.own.delete(path);
    for (const [path, { file, kind }] of [...session.open].reverse()) {
      let mistakes: Mistake[];
      if (kind === "config") mistakes = this.configMistakes().filter((mistake) => mistake.file === path);
      else if (!session.isConfigured) continue;
      else if (kind) mistakes = await this.checkFile(file, pace, cancellation);
      else if (isMarkdown(path)) mistakes = await this.unlistedBlocks(file);
      else continue;
      this.own.set(path, mistakes);
      // Were these dropped until the whole project is checked again, they would blink with each key.
      const earlier = (session.guideMistakes.get(path) ?? []).flatMap((mistake) => moved(mistake, file));
      this.publish(path, [...mistakes, ...earlier].map(diagnosticOf));
    }
  }

  private async checkFile(file: TextFile, pace: Pace, cancellation: Cancellation): Promise<Mistake[]> {
    const note = await this.session.read(file);
    try {
      return check(this.session.workspace, note, pace, cancellation);
    } catch (error) {
      // A later step reports the code that cannot be read.
      if (!(error instanceof SourceError)) throw error;
      return note.mistakes;
    }
  }

  /** While the file is wrong, the warnings are those of an earlier text. */
  private configMistakes(): readonly Mistake[] {
    const { config, configMistakes } = this.session.workspace;
    return configMistakes.length > 0 ? configMistakes : config.warnings;
  }

  private async unlistedBlocks(file: TextFile): Promise<Mistake[]> {
    const [first] = (await this.session.read(file)).sections;
    const hint = 'Add this file to "embed" in .yeahwoogo.yml.';
    return first ? [{ ...mistakeAt(first.written, "this block is not kept current", hint), severity: "warning" }] : [];
  }

  private async checkGo(pace: Pace, cancellation: Cancellation): Promise<void> {
    if (!this.session.isConfigured) return;
    for (const [path, hints] of await this.breakage.hints(pace, cancellation)) this.publish(path, hints);
  }

  private async ofGuide(cancellation: Cancellation): Promise<Mistake[]> {
    const { workspace } = this.session;
    const [notes, blocks] = [await workspace.notes(), await workspace.blocks()];
    await notes.prepare(cancellation);
    await blocks?.prepare(cancellation);
    const pages = () => notes.print({ hasPage: () => false });
    const { mistakes } = blocks ? blocks.print(pages) : pages();
    const { config, configMistakes } = workspace;
    return configMistakes.length > 0 ? mistakes.filter(({ file }) => !file || file !== config.file) : mistakes;
  }

  private async checkAll(cancellation: Cancellation): Promise<void> {
    const { session } = this;
    const byFile = new Map<string, Mistake[]>([...this.published.keys(), ...this.own.keys()].map((path) => [path, []]));
    const guide = session.isConfigured ? await this.ofGuide(cancellation) : [];
    for (const mistake of new Set([...this.configMistakes(), ...guide])) {
      if (mistake.file === null) this.warnOnce(diagnosticOf(mistake).message.toString());
      else byFile.set(mistake.file, [...(byFile.get(mistake.file) ?? []), mistake]);
    }
    session.guideMistakes.clear();
    for (const [path, mistakes] of byFile) {
      const open = session.open.get(path);
      if (open && path.endsWith(".go")) continue;
      const own = this.own.get(path) ?? [];
      const known = new Set(own.map(keyOf));
      // The file's own check places a syntax error better.
      const isHalfWritten = open?.kind === "note" && (await session.read(open.file)).isHalfWritten;
      const more = isHalfWritten ? [] : mistakes.filter((mistake) => !known.has(keyOf(mistake)));
      if (open) session.guideMistakes.set(path, more);
      this.publish(path, [...own, ...more].map(diagnosticOf));
    }
    const shown = session.isConfigured ? await shownSignature(session, cancellation) : "";
    if (shown !== this.shown) this.send({ kind: "lenses" });
    this.shown = shown;
  }

  private warnOnce(message: string): void {
    if (!this.warnings.has(message)) this.send({ kind: "warning", message });
    this.warnings.add(message);
  }

  /** Each version of an open note is answered, even if nothing is wrong, so a client can tell that it was checked. */
  private publish(path: string, diagnostics: Diagnostic[]): void {
    const open = this.session.open.get(path);
    const [last, isEmpty] = [this.published.get(path), diagnostics.length === 0];
    const key = JSON.stringify([open?.version, diagnostics]);
    if (last?.key === key || (isEmpty && !open?.kind && (last?.isEmpty ?? true))) return;
    if (isEmpty && !open?.kind) this.published.delete(path);
    else this.published.set(path, { key, isEmpty });
    this.send({ kind: "diagnostics", path, version: open?.version, diagnostics });
  }
}
