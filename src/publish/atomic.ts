// Replaces a file in one step, so that a kill, a full disk or a second writer never leaves half of it.
// Where a new file could not stand in for the old one, the old one is overwritten, with a whole copy beside it meanwhile.
// It does not flush to the disk: after a power cut a page may be old, and the next build mends that.
import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  ftruncateSync,
  linkSync,
  lstatSync,
  openSync,
  readFileSync,
  renameSync,
  type Stats,
  unlinkSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { errorCode } from "../notes/mistake.ts";
import { mayBeHeld, whenReleased } from "./held-files.ts";
import { copyOwnership, giveToFolderOwner, makeFolder } from "./ownership.ts";

/** How long a held file is waited for before it is overwritten, which most programs that read it allow. */
const RENAME_PATIENCE_MS = 500;
/** How long after a rename a write into the old file is still looked for. */
const LATE_SAVE_MS = 2;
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

/** For a person's file, such as a note. It keeps its owner, group, mode and hard links, and is refused if read-only. */
export function writeAtomically(path: string, content: FileContent): void {
  const old = fileAt(path);
  if (old && !isWritable(path)) throw new Error("it is read-only");
  replace(path, content, old, old !== null && old.nlink > 1);
}

/**
 * As `writeAtomically`, for a file that someone may be saving. Returns false, and leaves their bytes in place, if the file
 * does not hold `expected`. No system can compare and rename in one step, so this is blind to an editor's own rename in
 * the microseconds between the two.
 */
export function replaceIfUnchanged(path: string, expected: Buffer, content: Buffer): boolean {
  const old = fileAt(path);
  if (!old) return false;
  if (!isWritable(path)) throw new Error("it is read-only");
  const holds = (file: string, bytes: Buffer): boolean => readFileSync(file).equals(bytes);
  // An editor that opened the old file just before the rename writes into that file. A second name keeps it in reach.
  const former = temporaryBeside(path);
  try {
    linkSync(path, former);
  } catch {
    // The file system has no hard links.
  }
  try {
    const isUnchanged = (): boolean => holds(path, expected) && fileAt(path)?.ino === old.ino;
    if (!replace(path, content, old, old.nlink > 1, isUnchanged)) return false;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, LATE_SAVE_MS);
    if (fileAt(former)?.nlink !== 1 || holds(former, expected)) return true;
    if (holds(path, content)) renameSync(former, path);
    return false;
  } finally {
    removeFile(former);
  }
}

/** For a page, which is ours even if read-only or another user's. A hard link to it, as in a backup, keeps the old text. */
export function writeGenerated(path: string, content: FileContent): void {
  const old = fileAt(path);
  // Windows renames nothing over a read-only file.
  const isLocked = old !== null && process.platform === "win32" && !isWritable(path);
  if (isLocked) chmodSync(path, 0o666);
  try {
    replace(path, content, old, false);
  } finally {
    if (isLocked) chmodSync(path, old.mode);
  }
}

/** A file that is gone already is no error. */
export function removeFile(path: string): void {
  try {
    whenReleased(path, () => unlinkSync(path));
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw error;
  }
}

function fileAt(path: string): Stats | null {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return stats?.isFile() ? stats : null;
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch (error) {
    if (errorCode(error) === "EROFS") throw error;
    return errorCode(error) === "ENOENT";
  }
}

function temporaryBeside(path: string): string {
  return join(dirname(path), `.yeahwoogo-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

/** `mayReplace` is asked at the last moment before each attempt. Returns false if it refuses. */
function replace(
  path: string,
  content: FileContent,
  old: Stats | null,
  keepsLinks: boolean,
  mayReplace = (): boolean => true,
): boolean {
  const temporary = temporaryBeside(path);
  makeFolder(dirname(path));
  // "wx" follows no link that someone left under this name. A private file's new text is private from the start.
  const descriptor = openSync(temporary, "wx", old ? 0o600 : 0o666);
  try {
    let keepsOwner = true;
    try {
      for (const piece of [content].flat()) writeFileSync(descriptor, piece);
      if (old) keepsOwner = copyOwnership(descriptor, old);
      else giveToFolderOwner(temporary);
    } finally {
      closeSync(descriptor);
    }
    const needsOldFile = keepsLinks || (!keepsOwner && old?.nlink === 1 && isWritable(path));
    const move = (): boolean => {
      if (!mayReplace()) return false;
      renameSync(temporary, path);
      return true;
    };
    return (needsOldFile ? null : renamed(move, path, old)) ?? overwrite(path, readFileSync(temporary), mayReplace);
  } finally {
    removeFile(temporary);
  }
}

/** Null if the old file cannot be moved aside: it is held open, or is mounted by itself into a container. */
function renamed(move: () => boolean, path: string, old: Stats | null): boolean | null {
  try {
    return whenReleased(path, move, old ? RENAME_PATIENCE_MS : undefined);
  } catch (error) {
    if (old && (mayBeHeld(error) || errorCode(error) === "EBUSY")) return null;
    throw error;
  }
}

/** If the write fails, the old bytes are put back. They need no more room than they have. */
function overwrite(path: string, bytes: Buffer, mayReplace: () => boolean): boolean {
  const descriptor = whenReleased(path, () => openSync(path, constants.O_RDWR | constants.O_NOFOLLOW));
  const fill = (content: Buffer): void => {
    for (let at = 0; at < content.length; ) at += writeSync(descriptor, content, at, content.length - at, at);
    ftruncateSync(descriptor, content.length);
  };
  try {
    const before = readFileSync(descriptor);
    if (!mayReplace()) return false;
    try {
      fill(bytes);
      return true;
    } catch (error) {
      fill(before);
      throw error;
    }
  } finally {
    closeSync(descriptor);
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
