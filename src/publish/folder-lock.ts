// Lets one process at a time read, change and write the files of a folder. Each process leaves a claim there, and goes
// ahead only if it then sees no other, so a killed process leaves no lock that others would race to break.
// Editors know nothing of it.
import { readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isAbandoned } from "./atomic.ts";
import { makeFolder } from "./ownership.ts";

const CLAIM = /^\.yeahwoogo-\d+-lock\w+\.tmp$/;
/** A process in another container only seems to be gone, and the ID of a process that is gone may be used again. */
const EXPIRY_MS = { gone: 2000, running: 30_000 };

function isLive(folder: string, name: string): boolean {
  const path = join(folder, name);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return false;
  if (Math.abs(Date.now() - stats.mtimeMs) < (isAbandoned(name) ? EXPIRY_MS.gone : EXPIRY_MS.running)) return true;
  rmSync(path, { force: true });
  return false;
}

/** Waits for its turn, and creates the folder if need be. */
export function withFolderLock<T>(folder: string, work: () => T): T {
  makeFolder(folder);
  for (let attempt = 1; ; attempt++) {
    const own = `.yeahwoogo-${process.pid}-lock${Math.random().toString(36).slice(2)}.tmp`;
    writeFileSync(join(folder, own), "", { flag: "wx" });
    try {
      if (!readdirSync(folder).some((name) => name !== own && CLAIM.test(name) && isLive(folder, name))) return work();
    } finally {
      rmSync(join(folder, own), { force: true });
    }
    // A random pause keeps two processes from stepping back for each other forever.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.random() * Math.min(10 * attempt, 200));
  }
}
