// The only door from the program to the disk. Tests and `diff` put other trees behind it.
import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";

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

export const disk: Files = {
  read: (path) => attempt(() => readFileSync(path)),
  realPath: (path) => attempt(() => realpathSync.native(path)),
  list: (folder) =>
    attempt(() =>
      readdirSync(folder, { withFileTypes: true }).flatMap((entry): Entry[] => {
        const link = entry.isSymbolicLink();
        const target = link ? attempt(() => statSync(join(folder, entry.name))) : entry;
        if (target?.isDirectory()) return [{ name: entry.name, kind: "folder", link }];
        return target?.isFile() ? [{ name: entry.name, kind: "file", link }] : [];
      }),
    ),
};
