// Replaces a file in one step, so that a kill, a full disk or a second writer never leaves half of it.
// It does not flush to the disk: after a power cut a page may be old, and the next build mends that.
import {
  chmodSync,
  closeSync,
  lstatSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { errorCode } from "../notes/mistake.ts";

const TEMPORARY = /^\.yeahwoogo-(\d+)-\w+\.tmp$/;

/** A list of pieces may be more than one buffer can hold. */
export type FileContent = string | Uint8Array | readonly Uint8Array[];

export function writeContent(path: string, content: FileContent, flag: "a" | "wx"): void {
  const descriptor = openSync(path, flag);
  try {
    for (const piece of [content].flat()) writeFileSync(descriptor, piece);
  } finally {
    closeSync(descriptor);
  }
}

export function writeAtomically(path: string, content: FileContent): void {
  const folder = dirname(path);
  const temporary = join(folder, `.yeahwoogo-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  mkdirSync(folder, { recursive: true });
  try {
    // "wx" follows no link that someone left under this name.
    writeContent(temporary, content, "wx");
    const old = statSync(path, { throwIfNoEntry: false });
    if (old) chmodSync(temporary, old.mode & 0o777);
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

/** Returns false where something of that name exists, be it only a dangling link. */
export function createAtomically(path: string, content: string): boolean {
  if (lstatSync(path, { throwIfNoEntry: false })) return false;
  writeAtomically(path, content);
  return true;
}

/** Whether a file's name is that of a write whose process was killed. */
export function isAbandoned(name: string): boolean {
  const pid = TEMPORARY.exec(name)?.[1];
  if (pid === undefined) return false;
  try {
    return !process.kill(Number(pid), 0);
  } catch (error) {
    return errorCode(error) === "ESRCH";
  }
}
