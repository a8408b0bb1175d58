// The only door from the program to the disk. Tests and `diff` put other trees behind it.
import { closeSync, constants, fstatSync, openSync, readdirSync, readSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { MAX_GO_FILE_BYTES } from "./go-text.ts";

export interface Entry {
  name: string;
  kind: "file" | "folder";
  link: boolean;
}

/** Hears of a path that is there, or may be, but cannot be read. */
export type Refusal = (path: string, error: unknown) => void;

/** Paths are absolute. What is absent or cannot be read is null. */
export interface Files {
  read(path: string, refused?: Refusal): Buffer | null;
  list(folder: string, refused?: Refusal): Entry[] | null;
  realPath(path: string): string | null;
  /** For a tree that git's index and .gitignore files do not describe, such as that of an old commit. */
  isGitIgnored?(path: string, isFolder: boolean): boolean;
  /** For the tree of an old commit: the top of its repository, and the paths from there that it tracks. */
  commit?: { top: string; paths(): string[] };
}

/** The errors which say that no such file or folder is there. */
const ABSENT = /^(?:ENOENT|ENOTDIR|EISDIR|ELOOP|ENAMETOOLONG|ENXIO|EINVAL|ERR_INVALID_ARG_VALUE)$/;

function attempt<T>(path: string, work: () => T, refused?: Refusal): T | null {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Error && "code" in error && ABSENT.test(String(error.code)))) refused?.(path, error);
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
  read: (path, refused) => attempt(path, () => readRegular(path), refused),
  realPath: (path) => attempt(path, () => realpathSync.native(path)),
  list: (folder, refused) =>
    attempt(folder, () => readdirSync(folder, { withFileTypes: true }), refused)?.flatMap((entry): Entry[] => {
      const { name } = entry;
      const link = entry.isSymbolicLink();
      const path = link ? join(folder, name) : "";
      const target = link
        ? attempt(path, () => statSync(path), /\.go$|^go\.mod$/.test(name) ? refused : undefined)
        : entry;
      if (target?.isDirectory()) return [{ name, kind: "folder", link }];
      if (link && posesAsGo(name, disk.realPath(path))) return [];
      return target?.isFile() ? [{ name, kind: "file", link }] : [];
    }) ?? null,
};

/** The same files, where `refuse` hears of each refusal that a caller does not ask for. */
export function guarded(files: Files, refuse: Refusal): Files {
  return {
    read: (path, refused = refuse) => files.read(path, refused),
    list: (folder, refused = refuse) => files.list(folder, refused),
    realPath: (path) => files.realPath(path),
    isGitIgnored: files.isGitIgnored?.bind(files),
  };
}
