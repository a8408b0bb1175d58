// A workspace together with the editor's open files. It opens even while the configuration is wrong, since the editor
// is where that gets mended.
import { basename, join } from "node:path";
import { CONFIG_NAMES, loadConfig } from "../../notes/config.ts";
import { forUser, type Mistake, MistakeError, type TextFile } from "../../notes/mistake.ts";
import { decodedText } from "../../notes/text-file.ts";
import { disk } from "../../program/files.ts";
import type { ChangeKind } from "../../workspace/changes.ts";
import type { SectionFile } from "../../workspace/sections.ts";
import { type ConfigLoader, Workspace } from "../../workspace/workspace.ts";
import { type EditedNote, readHalfWritten } from "./half-written.ts";

export interface OpenFile {
  file: TextFile;
  /** As the editor has it, with its own line ends. */
  raw: string;
  version: number;
  /** Null for Go, and for a file that is nothing to us. */
  kind: "note" | "blocks" | "config" | null;
}

/** The declarations that a section shows, by their IDs, and its heading. */
export interface Shown {
  ids: string[];
  heading: string;
}

function kindOf(path: string, kinds: ReadonlySet<ChangeKind>): OpenFile["kind"] {
  if (CONFIG_NAMES.includes(basename(path))) return "config";
  // A path that is not on the disk yet may be taken for a folder, and so for anything.
  if (!/\.(?:ya?ml|mdx?|markdown)$/i.test(path)) return null;
  return kinds.has("notes") ? "note" : kinds.has("blocks") ? "blocks" : null;
}

export class Session {
  /** The file that was edited last comes last. */
  readonly open = new Map<string, OpenFile>();
  /** Goes up with every change. */
  revision = 0;
  /** Is told of the paths that changed on the disk. */
  onDiskChange: ((paths: readonly string[]) => Promise<unknown>) | null = null;
  /** By open file: the mistakes that only the last check of the whole guide found. */
  readonly guideMistakes = new Map<string, Mistake[]>();
  /** By a section's `answerKey`: what it showed when it last had an answer. */
  lastShown = new Map<string, Shown>();
  private listed: Promise<SectionFile[]> | null = null;
  private readonly notes = new WeakMap<TextFile, Promise<EditedNote>>();

  private constructor(
    readonly workspace: Workspace,
    /** The configuration that stands in for one that has been wrong from the start. */
    private readonly standIn: Workspace["config"] | null,
  ) {}

  static async open(folder: string): Promise<Session> {
    try {
      return new Session(await Workspace.open((read) => loadConfig(folder, read), { changes: "told" }), null);
    } catch (error) {
      if (!(forUser(error) instanceof MistakeError)) throw error;
    }
    let isOpen = false;
    const load: ConfigLoader = (read) => loadConfig(folder, isOpen ? read : (path) => ({ path, text: "" }));
    const workspace = await Workspace.open(load, { changes: "told" });
    const session = new Session(workspace, workspace.config);
    isOpen = true;
    await workspace.update(CONFIG_NAMES.map((name) => join(folder, name)));
    return session;
  }

  /** False until the configuration has been right once. Till then nobody knows where the code and the notes are. */
  get isConfigured(): boolean {
    return this.workspace.config !== this.standIn || this.workspace.configMistakes.length === 0;
  }

  async setText({ path, text, version }: { path: string; text: string | null; version: number }): Promise<void> {
    this.open.delete(path);
    const kinds = await this.changing(() => this.workspace.setUnsaved(path, text));
    if (text === null) return;
    const file = { path, text: decodedText(Buffer.from(text)) };
    this.open.set(path, { file, raw: text, version, kind: kindOf(path, kinds) });
  }

  async changedOnDisk(paths: readonly string[]): Promise<void> {
    await this.changing(() => this.workspace.update(paths));
    await this.onDiskChange?.(paths);
  }

  /** The sections of a note or of Markdown, as far as its YAML is whole. */
  read(file: TextFile): Promise<EditedNote> {
    const note = this.notes.get(file) ?? readHalfWritten(file);
    this.notes.set(file, note);
    return note;
  }

  /** All notes, and all Markdown with live blocks. */
  sectionFiles(): Promise<SectionFile[]> {
    this.listed ??= this.workspace
      .sections()
      .then((all) => Promise.all(all.map((each) => (each.sections.length > 0 ? each : this.read(each.file)))));
    return this.listed;
  }

  /** With the file's own line ends. Null if it is neither open nor on the disk. */
  rawText(path: string): string | null {
    return this.open.get(path)?.raw ?? disk.read(path)?.toString() ?? null;
  }

  private async changing(change: () => Promise<Set<ChangeKind>>): Promise<Set<ChangeKind>> {
    const { workspace } = this;
    const before = workspace.config;
    const kinds = await change();
    this.revision++;
    if (kinds.has("config") || kinds.has("notes") || kinds.has("blocks")) this.listed = null;
    if (workspace.config !== before)
      for (const [path, open] of this.open) open.kind = kindOf(path, await workspace.update([path]));
    return kinds;
  }
}
