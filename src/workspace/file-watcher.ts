// Turns chokidar's events into batches of changed paths: at once for one save, and together for a branch switch.
import { type Stats, statSync } from "node:fs";
import { join } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { errorCode, type Mistake, reasonOf, warning } from "../notes/mistake.ts";
import { isWithin } from "../program/layout.ts";

export interface Watched {
  /** Files and folders, which need not exist yet. */
  roots: string[];
  cares(path: string, isFolder: boolean): boolean;
  /** We make and remove the folders on the way to it and below it ourselves, so those are no changes. */
  out?: string;
  poll: boolean;
}

export interface ChangeListener {
  /** Absolute paths of files and folders that came, went or changed. */
  changed(paths: string[]): void;
  warned(mistake: Mistake): void;
}

/** One save is taken after a short quiet. Many changes get a longer one, but never wait past the last limit. */
const WAIT_MS = { one: 2, many: 25, longest: 500 };
const MANY = 4;
const POLL_INTERVAL_MS = 250;
const OUT_OF_WATCHES = new Set(["ENOSPC", "EMFILE", "ENFILE"]);

function sizeOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    return 0;
  }
}

export class FileWatcher {
  private watcher: FSWatcher | null = null;
  private readonly pending = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private since = 0;
  private closed = false;

  constructor(
    private readonly watched: Watched,
    private readonly listener: ChangeListener,
  ) {}

  /** Resolves when every folder is watched. */
  start(poll = this.watched.poll): Promise<void> {
    const { roots, cares, out } = this.watched;
    const watcher = watch(roots, {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored: (path: string, stats?: Stats) =>
        stats && !stats.isSymbolicLink()
          ? !cares(path, stats.isDirectory())
          : !cares(path, true) && !cares(path, false),
      ...(poll ? { backend: "polling", pollingInterval: POLL_INTERVAL_MS } : {}),
    });
    this.watcher = watcher;
    watcher.on("all", (event, path) => {
      const isOurs = out && event.endsWith("Dir") && (isWithin(out, path) || isWithin(path, out));
      if (!isOurs) this.add(path);
    });
    // chokidar holds back a save that follows another within 50 ms. Its raw events are only a head start:
    // whatever they miss still comes as an ordinary event. An empty file is one that is about to be written.
    watcher.on("raw", (_event, name, details) => {
      const folder = typeof details === "object" && details && "watchedPath" in details ? details.watchedPath : null;
      const path = typeof folder === "string" && name ? join(folder, name) : null;
      if (path && cares(path, false) && sizeOf(path) > 0) this.add(path);
    });
    return new Promise((resolve) => {
      watcher.once("ready", resolve);
      watcher.on("error", (error) => {
        if (!poll && OUT_OF_WATCHES.has(errorCode(error))) resolve(this.fallBack(watcher));
        else if (errorCode(error) !== "ELOOP") this.listener.warned(warning(`cannot watch a file: ${reasonOf(error)}`));
      });
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.timer);
    await this.watcher?.close();
  }

  private async fallBack(failed: FSWatcher): Promise<void> {
    const hint = "Polling is slower. On Linux, raise fs.inotify.max_user_watches with sysctl, or pass --poll.";
    this.listener.warned(warning("the system has run out of file watches, so files are polled instead", hint));
    await failed.close();
    if (this.closed) return;
    await this.start(true);
    // Nothing was watching in between.
    for (const root of this.watched.roots) this.add(root);
  }

  private add(path: string): void {
    if (this.closed) return;
    if (this.pending.size === 0) this.since = performance.now();
    else if (performance.now() - this.since > WAIT_MS.longest) return void this.pending.add(path);
    this.pending.add(path);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), this.pending.size < MANY ? WAIT_MS.one : WAIT_MS.many);
  }

  private flush(): void {
    const paths = [...this.pending];
    this.pending.clear();
    this.listener.changed(paths);
  }
}
