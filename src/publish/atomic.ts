// Replaces a file in one step, so that a kill, a full disk or a second writer never leaves half of it.
// Where a new file could not stand in for the old one, the old one is overwritten, with a whole copy beside it meanwhile.
// It does not flush pages to the disk: after a power cut a page may be old, and the next build mends that.
import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  fsyncSync,
  ftruncateSync,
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

/**
 * For a person's file, such as a note. It keeps its owner, group, mode and hard links, and is refused if read-only.
 * `mayReplace` is asked at the last moment. Returns false if it refuses.
 */
export function writeAtomically(path: string, content: FileContent, mayReplace?: () => boolean): boolean {
  const old = fileAt(path);
  if (old && !isWritable(path)) throw new Error("it is read-only");
  return replace(path, content, old, old !== null && old.nlink > 1, mayReplace);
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

export function fileAt(path: string): Stats | null {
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

export function temporaryBeside(path: string): string {
  return join(dirname(path), `.yeahwoogo-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

/** `mayReplace` is asked at the last moment before each attempt. Returns false if it refuses. */
function replace(
  path: string,
  content: FileContent,
  old: Stats | null,
  keepsLinks: boolean,
  mayReplace?: () => boolean,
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
      // No build could make this text again. A rename of unflushed text is also slow, and a save could slip in.
      if (mayReplace) fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    const needsOldFile = keepsLinks || (!keepsOwner && old?.nlink === 1 && isWritable(path));
    const move = (): boolean => {
      if (mayReplace?.() === false) return false;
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
function overwrite(path: string, bytes: Buffer, mayReplace?: () => boolean): boolean {
  const descriptor = whenReleased(path, () => openSync(path, constants.O_RDWR | constants.O_NOFOLLOW));
  const fill = (content: Buffer): void => {
    for (let at = 0; at < content.length; ) at += writeSync(descriptor, content, at, content.length - at, at);
    ftruncateSync(descriptor, content.length);
  };
  try {
    const before = readFileSync(descriptor);
    if (mayReplace?.() === false) return false;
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
