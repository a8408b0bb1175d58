// Turns chokidar's events, or the poller's, into batches of changed paths: at once for one save, and together for a
// branch switch.
import type { Stats } from "node:fs";
import { join, normalize } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { errorCode, type Mistake, reasonOf, warning } from "../notes/mistake.ts";
import { isWithin } from "../program/layout.ts";
import { Poller } from "./poller.ts";
import { statsOf } from "./stamps.ts";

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
/** An editor may save by removing a file and making it again. */
const GONE_AFTER_MS = 200;
const ROOT_CHECK_MS = 1000;
const OUT_OF_WATCHES = new Set(["ENOSPC", "EMFILE", "ENFILE"]);

function inodeOfFolder(path: string): bigint | null {
  const stats = statsOf(path);
  return stats?.isDirectory() ? stats.ino : null;
}

export class FileWatcher {
  private watcher: FSWatcher | Poller | null = null;
  private readonly pending = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private rootCheck: NodeJS.Timeout | undefined;
  private since = 0;
  private closed = false;

  constructor(
    private readonly watched: Watched,
    private readonly listener: ChangeListener,
  ) {}

  /** Resolves when every folder is watched. */
  start(): Promise<void> {
    return this.watched.poll ? this.poll() : this.listen();
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.timer);
    clearInterval(this.rootCheck);
    await this.watcher?.close();
  }

  private poll(): Promise<void> {
    const { roots, cares } = this.watched;
    const poller = new Poller(roots, cares, (path, isFolder) => this.changed(path, isFolder));
    this.watcher = poller;
    return poller.start();
  }

  private listen(): Promise<void> {
    const { roots, cares } = this.watched;
    const kinds = new Map<string, "file" | "folder" | "link">();
    let startAnew = (): void => {};
    const isIgnored = (path: string, stats?: Stats): boolean => {
      const matters =
        stats && !stats.isSymbolicLink() ? cares(path, stats.isDirectory()) : cares(path, true) || cares(path, false);
      if (!stats) return !matters;
      const kind = stats.isSymbolicLink() ? "link" : stats.isDirectory() ? "folder" : "file";
      // Where a folder replaces a file at once, or a file a folder, chokidar goes on watching the path as what it was.
      if ((kinds.get(path) ?? kind) !== kind) startAnew();
      if (matters) kinds.set(path, kind);
      return !matters;
    };
    // chokidar spells paths with forward slashes, on Windows too.
    const watcher = watch(roots, {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored: (path: string, stats?: Stats) => isIgnored(normalize(path), stats),
    });
    this.watcher = watcher;
    watcher.on("all", (event, path) => {
      if (event.startsWith("unlink")) kinds.delete(normalize(path));
      this.changed(normalize(path), event.endsWith("Dir"));
    });
    // chokidar holds back a save that follows another within 50 ms. Its raw events are a head start:
    // whatever they miss still comes as an ordinary event. An empty file is one that is about to be written.
    watcher.on("raw", (_event, name, details) => {
      const folder = typeof details === "object" && details && "watchedPath" in details ? details.watchedPath : null;
      const path = typeof folder === "string" && name ? join(folder, name) : null;
      if (!path || !cares(path, false)) return;
      if (statsOf(path)?.size) this.add(path);
      // chokidar never reports a file that went before it looked, though a build may have read that file.
      // Nor does it report that a file was emptied which began to matter later, as for a section's own build.
      else setTimeout(() => statsOf(path)?.size || this.add(path), GONE_AFTER_MS).unref();
    });
    return new Promise((resolve) => {
      watcher.once("ready", resolve);
      startAnew = () => setImmediate(() => resolve(this.restart(watcher, () => this.listen())));
      this.checkRoots(startAnew);
      watcher.on("error", (error) => {
        if (OUT_OF_WATCHES.has(errorCode(error))) resolve(this.fallBack(watcher));
        else if (errorCode(error) !== "ELOOP") this.listener.warned(warning(`cannot watch a file: ${reasonOf(error)}`));
      });
    });
  }

  /** The system follows a watched folder that is moved away, and may not report the move. */
  private checkRoots(replaced: () => void): void {
    const { roots } = this.watched;
    let before = roots.map(inodeOfFolder);
    this.rootCheck = setInterval(() => {
      const now = roots.map(inodeOfFolder);
      if (before.some((inode, at) => inode !== null && inode !== now[at])) replaced();
      before = now;
    }, ROOT_CHECK_MS).unref();
  }

  private async fallBack(failed: FSWatcher): Promise<void> {
    const hint = "Polling is slower. On Linux, raise fs.inotify.max_user_watches with sysctl, or pass --poll.";
    this.listener.warned(warning("the system has run out of file watches, so files are polled instead", hint));
    await this.restart(failed, () => this.poll());
  }

  private async restart(old: FSWatcher, start: () => Promise<void>): Promise<void> {
    await old.close();
    if (this.closed || this.watcher !== old) return;
    clearInterval(this.rootCheck);
    await start();
    // Nothing was watching in between.
    for (const root of this.watched.roots) this.add(root);
  }

  private changed(path: string, isFolder: boolean): void {
    const { out } = this.watched;
    const isOurs = out && isFolder && (isWithin(out, path) || isWithin(path, out));
    if (!isOurs) this.add(path);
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
