// Notices when something else deletes or edits the pages during a watch. Our own writes are told from theirs by
// the files' stamps. Blind to a page that is edited in the instant after we wrote it.
import { basename } from "node:path";
import { PICTURE_PATH } from "../pages/section.ts";
import { isWithin, slashed } from "../program/layout.ts";
import { FileWatcher } from "../workspace/file-watcher.ts";
import { isHidden } from "../workspace/note-files.ts";
import { stampOf, statsOf } from "../workspace/stamps.ts";

/** Lets an editor finish its save, and lets the sources of a branch switch be seen first. */
const SETTLE_MS = 100;
/** A watcher misses a new page that is deleted before it has looked, so each written page is looked for once more. */
const RECHECK_MS = 1000;
/** A formatter, or a watch with other settings, would answer each repair with another change. */
const CONTEST = { repairs: 3, withinMs: 3000 };

export class PageGuard {
  private readonly newWatcher: () => FileWatcher;
  private watcher: FileWatcher;
  private inode: bigint | undefined;
  private readonly ours = new Map<string, string | null>();
  /** When each page was last put right. */
  private readonly repairs = new Map<string, number[]>();

  constructor(
    private readonly out: string,
    poll: boolean,
    private readonly suspect: (paths: string[]) => void,
  ) {
    const cares = (path: string, isFolder: boolean): boolean => {
      if (isWithin(path, out)) return isFolder;
      if (!isWithin(out, path) || isHidden(basename(path))) return false;
      return isFolder || path.endsWith(".md") || PICTURE_PATH.test(slashed(out, path));
    };
    this.newWatcher = () =>
      new FileWatcher(
        { roots: [out], cares, out, poll },
        // The watch of the sources reports the same troubles.
        { changed: (paths) => setTimeout(suspect, SETTLE_MS, paths).unref(), warned() {} },
      );
    this.watcher = this.newWatcher();
  }

  start(): Promise<void> {
    this.inode = statsOf(this.out)?.ino;
    return this.watcher.start();
  }

  close(): Promise<void> {
    return this.watcher.close();
  }

  async changedByUs(paths: readonly string[], isRepair: boolean): Promise<void> {
    for (const path of paths) {
      this.ours.set(path, stampOf(path));
      if (!isRepair) this.repairs.delete(path);
      else this.repairs.set(path, [performance.now(), ...(this.repairs.get(path) ?? [])].slice(0, CONTEST.repairs));
    }
    if (paths.length === 0) return;
    setTimeout(() => this.suspect(paths.filter((path) => stampOf(path) === null)), RECHECK_MS).unref();
    if (this.inode === statsOf(this.out)?.ino) return;
    // When a folder above it is moved, the system goes on watching the old folder in its new place.
    await this.watcher.close();
    this.watcher = this.newWatcher();
    await this.start();
  }

  /** Those of the suspects that are not as we left them, and that are worth putting right. */
  touched(paths: readonly string[]): string[] {
    return paths.filter((path) => this.ours.get(path) !== stampOf(path) && !this.isContested(path));
  }

  private isContested(path: string): boolean {
    const oldest = this.repairs.get(path)?.[CONTEST.repairs - 1];
    return oldest !== undefined && performance.now() - oldest < CONTEST.withinMs;
  }
}
