// The only door from the program to the disk. Tests and `diff` put other trees behind it.
import { closeSync, constants, fstatSync, openSync, readdirSync, readSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { MAX_GO_FILE_BYTES } from "./go-text.ts";

export interface Entry {
  name: string;
  kind: "file" | "folder";
  link: boolean;
}

/** Paths are absolute. What cannot be read is null. */
export interface Files {
  read(path: string): Buffer | null;
  list(folder: string): Entry[] | null;
  realPath(path: string): string | null;
}

function attempt<T>(work: () => T): T | null {
  try {
    return work();
  } catch {
    return null;
  }
}

/**
 * Null for a pipe or a device, which may never end. Of a file past the limit it reads one byte more than that,
 * which is enough to refuse it.
 */
function readRegular(path: string): Buffer | null {
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) return null;
    const bytes = Buffer.allocUnsafe(Math.min(stats.size, MAX_GO_FILE_BYTES + 1));
    for (let done = 0, count = 0; done < bytes.length; done += count) {
      count = readSync(descriptor, bytes, done, bytes.length - done, null);
      if (count === 0) return bytes.subarray(0, done);
    }
    return bytes;
  } finally {
    closeSync(descriptor);
  }
}

/** Whether a link would pass off some other file as Go source. */
export function posesAsGo(link: string, real: string | null): boolean {
  return link.endsWith(".go") && !real?.endsWith(".go");
}

export const disk: Files = {
  read: (path) => attempt(() => readRegular(path)),
  realPath: (path) => attempt(() => realpathSync.native(path)),
  list: (folder) =>
    attempt(() =>
      readdirSync(folder, { withFileTypes: true }).flatMap((entry): Entry[] => {
        const link = entry.isSymbolicLink();
        const target = link ? attempt(() => statSync(join(folder, entry.name))) : entry;
        if (target?.isDirectory()) return [{ name: entry.name, kind: "folder", link }];
        if (link && posesAsGo(entry.name, disk.realPath(join(folder, entry.name)))) return [];
        return target?.isFile() ? [{ name: entry.name, kind: "file", link }] : [];
      }),
    ),
};
