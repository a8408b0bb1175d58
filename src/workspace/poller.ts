// Finds changes by walking the watched folders at intervals, and comparing each walk with the last. chokidar's polling
// remembers each path's kind, and so misses a folder that replaces a file, or a file that keeps its time.
// Blind to a change that leaves a file's size, times and inode as they were, and to a file that comes and goes between
// two walks.
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { disk } from "../program/files.ts";
import { childOf, isWithin } from "../program/layout.ts";
import { stampFrom, statsOf } from "./stamps.ts";

const INTERVAL_MS = 250;
/** A walk lets other work run this often. */
const SLICE_MS = 10;

type Snapshot = Map<string, { isFolder: boolean; stamp: string }>;

interface Link {
  path: string;
  /** The real paths of the folders whose links led here, and last of the folder that holds this link. */
  holders: string[];
}

export class Poller {
  private last: Snapshot = new Map();
  private timer: NodeJS.Timeout | undefined;
  private pausedAt = 0;
  private closed = false;

  constructor(
    private readonly roots: readonly string[],
    private readonly cares: (path: string, isFolder: boolean) => boolean,
    private readonly changed: (path: string, isFolder: boolean) => void,
  ) {}

  /** Resolves once every later change will be seen. */
  async start(): Promise<void> {
    this.last = await this.walk();
    this.schedule();
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.timer);
  }

  private schedule(): void {
    if (!this.closed) this.timer = setTimeout(() => this.poll(), INTERVAL_MS);
  }

  private async poll(): Promise<void> {
    const [before, now] = [this.last, await this.walk()];
    if (this.closed) return;
    this.last = now;
    for (const [path, { isFolder }] of before) if (now.get(path)?.isFolder !== isFolder) this.changed(path, isFolder);
    for (const [path, { isFolder, stamp }] of now) if (before.get(path)?.stamp !== stamp) this.changed(path, isFolder);
    this.schedule();
  }

  /** Each link to a folder is followed once, and not if it leads up to a folder that holds it. */
  private async walk(): Promise<Snapshot> {
    const snapshot: Snapshot = new Map();
    const links: Link[] = [];
    const followed = new Set<string>();
    const visit = async (path: string, holders: string[]): Promise<void> => {
      if (this.closed || snapshot.has(path) || !this.record(snapshot, path)) return;
      await this.pause();
      const real = disk.realPath(path) ?? path;
      const entries = disk.list(path);
      // A folder's times change with every entry, even one that does not matter.
      snapshot.set(path, { isFolder: true, stamp: `${real} ${entries !== null}` });
      for (const { name, kind, link } of entries ?? []) {
        const child = childOf(path, name);
        if (!this.cares(child, kind === "folder")) continue;
        if (kind === "file") this.record(snapshot, child);
        else if (!link) await visit(child, holders);
        else if (!followed.has(join(real, name))) {
          followed.add(join(real, name));
          links.push({ path: child, holders: [...holders, real] });
        }
      }
    };
    for (const root of this.roots) await visit(root, []);
    for (const { path, holders } of links) {
      const real = disk.realPath(path);
      if (real && !holders.some((holder) => isWithin(real, holder))) await visit(path, holders);
    }
    return snapshot;
  }

  /** Adds a file's stamp. Returns true for a folder, which is left to the caller. */
  private record(snapshot: Snapshot, path: string): boolean {
    const stats = statsOf(path);
    if (stats?.isFile()) snapshot.set(path, { isFolder: false, stamp: stampFrom(stats) });
    return stats?.isDirectory() ?? false;
  }

  private async pause(): Promise<void> {
    if (performance.now() - this.pausedAt < SLICE_MS) return;
    await setImmediate();
    this.pausedAt = performance.now();
  }
}
