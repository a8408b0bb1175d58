// One open project: its configuration, its Go code, its notes, and all that has been worked out from them. Clients tell
// it of changed paths and unsaved text, and ask it for answers and pages. It writes nothing.
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { type Answer, answer } from "../notes/answer.ts";
import { CONFIG_NAMES, type Config } from "../notes/config.ts";
import { checkLibraries, libraryMisfits } from "../notes/libraries/misfits.ts";
import { forUser, type Mistake, MistakeError } from "../notes/mistake.ts";
import type { Question, Section } from "../notes/section.ts";
import type { TextReader } from "../notes/text-file.ts";
import type { Cancellation } from "../program/cancellation.ts";
import { disk, type Files } from "../program/files.ts";
import { openProgram, type Program } from "../program/program.ts";
import { findToolchain, type Toolchain } from "../program/toolchain.ts";
import { Answers } from "./answers.ts";
import type { BlockSet } from "./block-set.ts";
import { AnswerCache } from "./cache/answers.ts";
import type { DiskCache } from "./cache/disk-cache.ts";
import { type ChangeKind, kindsOf, mayBeFolder } from "./changes.ts";
import type { EmbedFiles } from "./embed-files.ts";
import type { NoteContext, NoteSet } from "./note-set.ts";
import type { SectionFile } from "./sections.ts";
import { TrackedFiles } from "./tracked-files.ts";
import { UnsavedFiles } from "./unsaved-files.ts";

/** Called again whenever the configuration may have changed. Throws a MistakeError for a wrong one. */
export type ConfigLoader = (read: TextReader) => Promise<Config>;

/** How the workspace learns that files have changed. */
export type Tracking =
  /** It never does, and so records no dependencies. Answers may come from an earlier run's cache. */
  | { changes: "none"; diskCache?: DiskCache | null }
  /** Through `update`, from a watcher or an editor. */
  | { changes: "told" }
  /** Also by looking at the disk, in `withCurrentFiles`. */
  | { changes: "checked" };

/** All that follows from one configuration. */
interface State extends NoteContext {
  notes: Promise<NoteSet> | null;
  /** Null without `embed`. */
  embed: EmbedFiles | null;
  blocks: Promise<BlockSet> | null;
  cache: AnswerCache | null;
  tracked: { files: TrackedFiles; toolchain: Toolchain } | null;
}

function toolchainOf(config: Config): Toolchain {
  return findToolchain(disk, process.env, config.program.root);
}

async function stateFor(config: Config, tracking: Tracking, files: UnsavedFiles): Promise<State> {
  const diskCache = tracking.changes === "none" ? tracking.diskCache : null;
  const cache = diskCache ? new AnswerCache(diskCache, config.program) : null;
  const tracked = tracking.changes === "checked" ? { files: new TrackedFiles(), toolchain: toolchainOf(config) } : null;
  const saved: Files = cache?.files ?? tracked?.files ?? disk;
  // The disk cache does not hear of these: every "git add" rewrites git's index, and would drop all answers.
  const shownFiles = files.over(tracked?.files ?? disk);
  const program = await openProgram(config.program, {
    live: tracking.changes !== "none",
    files: files.over(saved),
    shownFiles,
  });
  const answers = new Answers((section) => cache?.answer(program, section) ?? answer(program, section));
  const embed = config.embed.length > 0 ? new (await import("./embed-files.ts")).EmbedFiles(config, files) : null;
  return { config, program, files, answers, notes: null, embed, blocks: null, cache, tracked };
}

export class Workspace {
  /** Why the configuration file is not the one in force. The last right configuration stays until it is mended. */
  private loadMistakes: readonly Mistake[] = [];
  private queue: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly load: ConfigLoader,
    private readonly tracking: Tracking,
    private state: State,
  ) {}

  /** Reads only the configuration and the code that it names. Throws a MistakeError if that is wrong. */
  static async open(load: ConfigLoader, tracking: Tracking): Promise<Workspace> {
    const files = new UnsavedFiles(disk);
    const state = await stateFor(await load(files.readText), tracking, files);
    checkLibraries(state.config, state.program);
    return new Workspace(load, tracking, state);
  }

  /** What is wrong with the configuration file. An edit of the code can make a name in `libraries` fit, or not. */
  get configMistakes(): readonly Mistake[] {
    return this.loadMistakes.length > 0 ? this.loadMistakes : libraryMisfits(this.config, this.program);
  }

  /** A new object whenever the configuration changes. */
  get config(): Config {
    return this.state.config;
  }

  get program(): Program {
    return this.state.program;
  }

  /** The answer is shared, and must not be changed. Throws Cancelled, and then keeps the work done so far. */
  answer(section: Question, cancellation?: Cancellation): Answer {
    return this.program.cancellable(cancellation, () => this.state.answers.to(section));
  }

  /** A section whose answer has no problems, as Markdown for the file at `path`. Throws a MistakeError or Cancelled. */
  async render(section: Section, path: string, cancellation?: Cancellation): Promise<string> {
    const { fragmentOf } = await import("../pages/fragment.ts");
    const { config, program } = this;
    return fragmentOf({ config, program, section, data: this.answer(section, cancellation).data }, path).markdown;
  }

  /** Read on first use, along with the libraries that print pages. */
  notes(): Promise<NoteSet> {
    const { state } = this;
    state.notes ??= import("./note-set.ts").then(async ({ NoteSet }) => {
      const notes = new NoteSet(state);
      await notes.reloadNotes([]);
      return notes;
    });
    return state.notes;
  }

  /** The live blocks, read on first use. Null if the configuration has no `embed`. */
  async blocks(): Promise<BlockSet | null> {
    const { state } = this;
    const { embed } = state;
    if (!embed) return null;
    state.blocks ??= import("./block-set.ts").then(async ({ BlockSet }) => {
      const blocks = new BlockSet(state, embed);
      await blocks.reload([]);
      return blocks;
    });
    return state.blocks;
  }

  /** Every section, in notes and in live blocks, with unsaved text. `mistakes` gets those of listing and reading files. */
  async sections(mistakes: Mistake[] = []): Promise<SectionFile[]> {
    const { config, files } = this.state;
    return (await import("./sections.ts")).listSections(config, mistakes, files, files.readSections);
  }

  /** Keeps this run's answers for the next, if the workspace has a disk cache. */
  saveAnswers(): void {
    this.state.cache?.save(this.program);
  }

  /** The files and folders at or below which a change may matter. They need not exist. */
  roots(): string[] {
    const { program, notes, templates, folder } = this.config;
    const configs = CONFIG_NAMES.map((name) => join(folder, name));
    return [
      program.root,
      notes,
      ...(templates ? [templates] : []),
      ...configs,
      ...(this.state.embed?.roots() ?? []),
      ...this.program.filesOutside(),
    ];
  }

  cares(path: string, isFolder: boolean): boolean {
    return kindsOf(this.state, path, isFolder).length > 0;
  }

  /** Takes the absolute paths of files and folders that changed, came or went. Says what kinds were among them. */
  update(paths: readonly string[]): Promise<Set<ChangeKind>> {
    return this.inTurn(() => this.apply(paths));
  }

  /** Lets text stand in for a Go file, a go.mod, a note, Markdown with blocks, or the configuration. Null goes back to the saved file. */
  setUnsaved(path: string, text: string | null): Promise<Set<ChangeKind>> {
    return this.inTurn(() => {
      this.state.files.set(path, text);
      return this.apply([path]);
    });
  }

  /**
   * Catches up with the disk, and runs `work` with no update in between. Throws a MistakeError for a wrong
   * configuration, or for Go code that cannot be read.
   */
  withCurrentFiles<T>(work: () => T | Promise<T>): Promise<T> {
    return this.inTurn(async () => {
      await this.catchUp();
      try {
        checkLibraries(this.config, this.program);
        return await work();
      } catch (error) {
        throw forUser(error);
      }
    });
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    // The queue must not keep a result alive.
    const ignore = (): void => {};
    this.queue = result.then(ignore, ignore);
    return result;
  }

  private async apply(paths: readonly string[]): Promise<Set<ChangeKind>> {
    const { program } = this;
    const changes = paths.map((path) => ({ path, kinds: kindsOf(this.state, path, mayBeFolder(path)) }));
    const pathsOf = (kind: ChangeKind): string[] =>
      changes.flatMap(({ path, kinds }) => (kinds.includes(kind) ? path : []));
    const kinds = new Set(changes.flatMap((change) => change.kinds));
    if (kinds.has("config") && (await this.reloadConfig())) return kinds;
    program.update(pathsOf("code"));
    const notes = await this.state.notes;
    if (kinds.has("templates")) notes?.reloadTemplates();
    if (kinds.has("notes")) await notes?.reloadNotes(pathsOf("notes"));
    const blocks = await this.state.blocks;
    if (kinds.has("templates")) blocks?.reloadTemplates();
    if (kinds.has("blocks")) await this.reloadBlocks(pathsOf("blocks"));
    return kinds;
  }

  private async catchUp(): Promise<void> {
    const isReopened = await this.reloadConfig();
    if (this.loadMistakes.length > 0) throw new MistakeError(this.loadMistakes, 2);
    const { config, program, tracked } = this.state;
    if (isReopened || !tracked) return;
    if (tracked.files.hasMovedLink || !isDeepStrictEqual(tracked.toolchain, toolchainOf(config)))
      return this.reopen(config);
    // A dependency's Go files count too, unlike in a watch: "go mod download" may have run since the last call.
    program.update(
      tracked.files.changedPaths(
        (path, { name, kind }) => name.endsWith(".go") || program.cares(path, kind === "folder"),
      ),
    );
    const notes = await this.state.notes;
    if (config.templates) notes?.reloadTemplates();
    await notes?.reloadNotes([config.notes]);
    if (config.templates) (await this.state.blocks)?.reloadTemplates();
    await this.reloadBlocks([config.boundary]);
  }

  private async reloadBlocks(paths: readonly string[]): Promise<void> {
    this.state.embed?.list();
    await (await this.state.blocks)?.reload(paths);
  }

  /** Returns whether a new configuration is now in force. */
  private async reloadConfig(): Promise<boolean> {
    try {
      const config = await this.load(this.state.files.readText);
      this.loadMistakes = [];
      if (isDeepStrictEqual(config, this.config)) return false;
      await this.reopen(config);
      return true;
    } catch (error) {
      if (!(error instanceof MistakeError)) throw error;
      this.loadMistakes = error.mistakes;
      return false;
    }
  }

  private async reopen(config: Config): Promise<void> {
    this.state = await stateFor(config, this.tracking, this.state.files);
  }
}
