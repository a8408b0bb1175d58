// Watches the files of a workspace, and follows its configuration when that names other folders. Blind to changes in
// dependencies, other than those in `vendor/`.
import type { Config } from "../notes/config.ts";
import { disk } from "../program/files.ts";
import { type ChangeListener, FileWatcher } from "./file-watcher.ts";
import { stampOf } from "./stamps.ts";
import type { Workspace } from "./workspace.ts";

function isReadable(path: string): boolean {
  const refusals: string[] = [];
  if (!disk.list(path, (each) => refusals.push(each))) disk.read(path, (each) => refusals.push(each));
  return !refusals.includes(path);
}

/** How often the few paths that send no events are looked at. */
const LOOK_INTERVAL_MS = 500;
/** The files that notes show may lie outside the watched folders, so they are looked at too, and more often. */
const SHOWN_INTERVAL_MS = 100;

export class WorkspaceWatcher {
  private readonly stamps = new Map<string, string | null>();
  private timer: NodeJS.Timeout | undefined;
  private shownStamps = new Map<string, string | null>();
  private shownTimer: NodeJS.Timeout | undefined;
  private restarting: Promise<void> | null = null;
  private current: { config: Config; watcher: FileWatcher } | null = null;

  /** The listener passes the paths on to `workspace.update` when it is ready for them. */
  constructor(
    private readonly workspace: Workspace,
    private readonly listener: ChangeListener,
    private readonly poll: boolean,
  ) {}

  /** Call this first, and after each update. Resolves once every later change will be seen. */
  async follow(): Promise<void> {
    this.timer ??= setInterval(() => this.look(), LOOK_INTERVAL_MS).unref();
    this.shownTimer ??= setInterval(() => this.lookAtShown(), SHOWN_INTERVAL_MS).unref();
    if (this.current?.config !== this.workspace.config) await this.start();
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    clearInterval(this.shownTimer);
    await this.restarting;
    await this.current?.watcher.close();
  }

  private async start(): Promise<void> {
    const { workspace, current, poll } = this;
    const { config } = workspace;
    const cares = (path: string, isFolder: boolean): boolean => workspace.cares(path, isFolder);
    const watcher = new FileWatcher({ roots: workspace.roots(), cares, out: config.out, poll }, this.listener);
    this.current = { config, watcher };
    await watcher.start();
    await current?.watcher.close();
  }

  private lookAtShown(): void {
    const { shown } = this.workspace.program;
    const before = this.shownStamps;
    this.shownStamps = new Map([...new Set(shown.paths())].map((path) => [path, stampOf(path)]));
    const outdated = [...this.shownStamps].some(([path, stamp]) => before.get(path) !== stamp) ? shown.outdated() : [];
    if (outdated.length > 0) this.listener.changed(outdated);
  }

  private look(): void {
    const { program } = this.workspace;
    const mended = this.restarting ? [] : [...program.refusedPaths].filter(isReadable);
    if (mended.length > 0) {
      for (const path of mended) program.refusedPaths.delete(path);
      // A folder that could not be listed is not being watched.
      this.restarting = this.start().then(() => {
        this.restarting = null;
        this.listener.changed(mended);
      });
    }
    const ignores = program.everyBuild().map(({ layout }) => layout.gitIgnores);
    for (const path of new Set(ignores.flatMap(({ indexFiles }) => indexFiles))) {
      const stamp = stampOf(path);
      // Git rewrites its index all the time, and mostly to no effect on the project.
      if (this.stamps.get(path) !== stamp && ignores.some((each) => each.isOutdated())) this.listener.changed([path]);
      this.stamps.set(path, stamp);
    }
  }
}
