// Replaces a file that someone may be saving at this moment, and lets their save win. No system that Node reaches can
// compare and rename in one step, so this is blind to an editor's own rename in the microseconds between the two.
import { linkSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { disk } from "../program/files.ts";
import { fileAt, isAbandoned, removeFile, temporaryBeside, writeAtomically } from "./atomic.ts";

/** How long after the rename a write into the old file is still looked for. */
const LATE_SAVE = { looks: 20, everyMs: 5 };

/**
 * Writes as `writeAtomically` does, before it first awaits anything. Returns false, and leaves the other's bytes in
 * place, if the file turns out not to hold `expected`.
 */
export async function replaceIfUnchanged(path: string, expected: Buffer, content: Buffer): Promise<boolean> {
  removeAbandoned(dirname(path));
  const old = fileAt(path);
  if (!old) return false;
  // An editor that opened the old file just before the rename writes into that file. A second name keeps it in reach.
  const former = temporaryBeside(path);
  const mayReplace = (): boolean => {
    if (old.nlink === 1) addName(path, former);
    return readFileSync(path).equals(expected) && fileAt(path)?.ino === old.ino;
  };
  try {
    if (!writeAtomically(path, content, mayReplace)) return false;
    for (let look = 0; look < LATE_SAVE.looks && fileAt(former)?.nlink === 1; look++) {
      await setTimeout(LATE_SAVE.everyMs);
      if (readFileSync(former).equals(expected)) continue;
      if (disk.read(path)?.equals(content)) renameSync(former, path);
      return false;
    }
    return true;
  } finally {
    removeFile(former);
  }
}

function addName(path: string, name: string): void {
  try {
    linkSync(path, name);
  } catch {
    // The name is there from an earlier attempt, or the file system has no hard links.
  }
}

/** What a killed build left behind. Claims of the folder's lock expire by their own rules. */
function removeAbandoned(folder: string): void {
  for (const name of readdirSync(folder)) {
    const age =
      isAbandoned(name) && !name.includes("-lock") ? Date.now() - (fileAt(join(folder, name))?.ctimeMs ?? 0) : 0;
    // A process in another container only seems to be gone.
    if (age > 10_000) removeFile(join(folder, name));
  }
}
