// Runs a task file again when it is saved, or when a Go file in a task's folder is saved. Nothing is cached between
// runs.
import { fstatSync, statSync } from "node:fs";
import { dirname } from "node:path";
import type { Mistake } from "../../notes/mistake.ts";
import { disk } from "../../program/files.ts";
import { FileWatcher } from "../../workspace/file-watcher.ts";

export interface TaskWatch {
  path: string;
  /** The file that the slices are written to. It may be a Go file, but changes to it trigger no run. */
  out: string | null;
  poll: boolean;
  /**
   * Returns the folders that the result depends on, and the task file's content after the run. Null after a failure.
   */
  run(changed: readonly string[]): Promise<{ folders: string[]; text: string } | null>;
  warned(mistake: Mistake): void;
}

/** Resolves after the first run, once every later change will be seen. */
export async function watchTasks({ path, out, poll, run, warned }: TaskWatch): Promise<void> {
  const target = disk.realPath(path) ?? path;
  const watched = new Set<string>();
  const waiting = new Set<string>();
  let ours: string | undefined;
  let work = Promise.resolve();

  async function watchFolders(folders: readonly string[]): Promise<void> {
    const roots = [...new Set(folders)].filter((folder) => !watched.has(folder));
    if (roots.length === 0) return;
    for (const folder of roots) watched.add(folder);
    const cares = (each: string, isFolder: boolean): boolean =>
      isFolder ? roots.includes(each) : each === target || (each.endsWith(".go") && each !== out && !isStdout(each));
    await new FileWatcher({ roots, cares, poll }, { changed, warned }).start();
  }

  async function round(paths: readonly string[]): Promise<void> {
    const result = await run(paths);
    ours = result?.text;
    await watchFolders(result?.folders ?? []);
  }

  function changed(paths: readonly string[]): void {
    for (const each of paths) waiting.add(each);
    work = work.then(() => {
      // The run's own rewrite of the task file does not count as a save.
      if (ours !== undefined && disk.read(target)?.toString() === ours) waiting.delete(target);
      const batch = [...waiting];
      waiting.clear();
      return batch.length > 0 ? round(batch) : undefined;
    });
  }

  work = watchFolders([dirname(target)]).then(() => round([]));
  await work;
}

/** YeahWooGo's users send the slices into a Go file beside their code: `> output.go`. */
function isStdout(path: string): boolean {
  try {
    // A number is too coarse for the file IDs of Windows.
    const [file, stdout] = [statSync(path, { bigint: true }), fstatSync(1, { bigint: true })];
    return file.ino === stdout.ino && file.dev === stdout.dev;
  } catch {
    return false;
  }
}
