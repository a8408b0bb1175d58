// Keeps the pages current. Each batch of changes is told to the workspace, and whatever went stale is written again.
import type { Config } from "../notes/config.ts";
import { type Mistake, mistakeIn, reasonOf } from "../notes/mistake.ts";
import { isWithin } from "../program/layout.ts";
import type { NoteSet, Progress } from "../workspace/note-set.ts";
import { stampOf } from "../workspace/stamps.ts";
import { WorkspaceWatcher } from "../workspace/watcher.ts";
import { type ConfigLoader, Workspace } from "../workspace/workspace.ts";
import { HELD_OPEN } from "./held-files.ts";
import { checkOut } from "./output.ts";
import { PageGuard } from "./page-guard.ts";
import { Publisher } from "./publisher.ts";
import type { BuildResult, Watcher } from "./results.ts";

export interface Update extends BuildResult {
  /** The absolute paths that set it off. Empty for the first build. */
  changed: string[];
  milliseconds: number;
  /** `notes.print` gives the same pages in another dialect, at the cost of what changed. */
  notes: NoteSet;
}

export interface WatchOptions {
  /** Compare files at intervals, for containers and network drives where events do not arrive. */
  poll?: boolean;
  progress?: Progress;
}

/** No event says that a program has let go of a page, so a held page is tried again this often. */
const HELD_RETRY_MS = 2000;

/** Where the pages of one configuration go. */
interface Destination {
  config: Config;
  publisher: Publisher;
  guard: PageGuard;
}

/**
 * Builds, and resolves once every later change will be seen. `load` is called again when the configuration changes.
 * Throws a MistakeError if the first configuration is wrong.
 */
export async function watch(
  load: ConfigLoader,
  listener: (update: Update) => void,
  options: WatchOptions = {},
): Promise<Watcher> {
  const loadWritable: ConfigLoader = async (read) => {
    const config = await load(read);
    checkOut(config);
    return config;
  };
  const watcher = new PageWatcher(await Workspace.open(loadWritable, { changes: "told" }), listener, options);
  await watcher.start();
  return { close: () => watcher.close() };
}

class PageWatcher {
  private readonly sources: WorkspaceWatcher;
  private destination: Destination | null = null;
  private readonly waiting = new Set<string>();
  private readonly notices: Mistake[] = [];
  private readonly stamps = new Map<string, string | null>();
  /** The mistakes that the listener last heard of, as JSON. */
  private toldMistakes: string | null = null;
  private queue: Promise<void> = Promise.resolve();
  private retry: NodeJS.Timeout | undefined;
  private closed = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly listener: (update: Update) => void,
    private readonly options: WatchOptions,
  ) {
    this.sources = new WorkspaceWatcher(
      workspace,
      { changed: (paths) => this.sourcesChanged(paths), warned: (notice) => this.notices.push(notice) },
      options.poll ?? false,
    );
  }

  async start(): Promise<void> {
    const first = this.rebuild([], "sources");
    this.queue = first.catch(() => {});
    await first.catch(async (error) => {
      await this.close();
      throw error;
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.queue;
    clearTimeout(this.retry);
    await Promise.all([this.sources.close(), this.destination?.guard.close(), this.destination?.publisher.close()]);
  }

  private sourcesChanged(paths: string[]): void {
    for (const path of paths) this.waiting.add(path);
    this.enqueue("sources", () => {
      const batch = [...this.waiting].filter((path) => !this.isEcho(path));
      this.waiting.clear();
      return batch;
    });
  }

  /** Whether an event only tells of blocks that we wrote. A `file` section that shows them must still hear of it. */
  private isEcho(path: string): boolean {
    const isOurs = this.destination?.publisher.blockWriter.isOwnWrite(path) ?? false;
    return isOurs && !this.workspace.program.cares(path, false);
  }

  /** `paths` is asked when the earlier builds are done. */
  private enqueue(cause: "sources" | "pages", paths: () => string[]): void {
    this.queue = this.queue.then(async () => {
      const batch = paths();
      if (batch.length > 0 && !this.closed) await this.rebuild(batch, cause);
    });
  }

  private async currentDestination(): Promise<Destination> {
    const { config } = this.workspace;
    const old = this.destination;
    if (old?.config === config) return old;
    const publisher = new Publisher(config);
    const guard: PageGuard = new PageGuard(config.out, this.options.poll ?? false, (pages) =>
      this.enqueue("pages", () => guard.touched(pages)),
    );
    this.destination = { config, publisher, guard };
    await Promise.all([guard.start(), this.sources.follow(), old?.guard.close(), old?.publisher.close()]);
    return this.destination;
  }

  private async publish(paths: string[], cause: "sources" | "pages"): Promise<BuildResult> {
    const kinds = cause === "sources" ? await this.workspace.update(paths) : null;
    const { publisher, guard } = await this.currentDestination();
    // Only one save of code or of a template is known to leave no page over.
    const thorough = !kinds || paths.length !== 1 || kinds.has("config") || kinds.has("notes");
    const result = await publisher.publish(this.workspace, { thorough, eager: true, progress: this.options.progress });
    const pages = [...result.written, ...result.removed].filter((path) => isWithin(this.workspace.config.out, path));
    await guard.changedByUs(pages, cause === "pages");
    return result;
  }

  private retryHeldPages({ mistakes }: BuildResult): void {
    clearTimeout(this.retry);
    const held = mistakes.flatMap(({ file, message }) => (file && message.endsWith(HELD_OPEN) ? file : []));
    if (held.length > 0) this.retry = setTimeout(() => this.enqueue("pages", () => held), HELD_RETRY_MS);
  }

  private async rebuild(paths: string[], cause: "sources" | "pages"): Promise<void> {
    const started = performance.now();
    const news = paths.filter((path) => cause === "sources" && this.stamps.get(path) !== stampOf(path));
    for (const path of news) this.stamps.set(path, stampOf(path));
    const result = await this.publish(paths, cause).catch((error): BuildResult => {
      const mistakes = [mistakeIn(null, `the build failed: ${reasonOf(error)}`)];
      return { pages: 0, blocks: 0, written: [], removed: [], mistakes };
    });
    this.retryHeldPages(result);
    const mistakes = [...this.workspace.configMistakes, ...this.notices.splice(0), ...result.mistakes];
    // One save comes as several events. Each is acted on, since a stamp can lie, but only news is told.
    const hasEffect =
      result.written.length + result.removed.length > 0 || JSON.stringify(mistakes) !== this.toldMistakes;
    if (news.length === 0 && !hasEffect) return;
    this.toldMistakes = JSON.stringify(mistakes);
    const notes = await this.workspace.notes();
    this.listener({ ...result, mistakes, changed: paths, milliseconds: performance.now() - started, notes });
  }
}
