// Keeps files with the people they belong to when another user writes them, as root does under sudo and in Docker.
// Blind to access control lists and extended attributes.
import { existsSync, fchmodSync, fchownSync, fstatSync, lchownSync, mkdirSync, type Stats, statSync } from "node:fs";
import { dirname } from "node:path";

function succeeds(work: () => void): boolean {
  try {
    work();
    return true;
  } catch {
    return false;
  }
}

/** Gives an open file the owner, group and mode of `old`. Returns false if the system refuses the owner or the group. */
export function copyOwnership(descriptor: number, old: Stats): boolean {
  const { uid, gid } = fstatSync(descriptor);
  const isKept = (uid === old.uid && gid === old.gid) || succeeds(() => fchownSync(descriptor, old.uid, old.gid));
  if (!isKept) succeeds(() => fchownSync(descriptor, uid, old.gid));
  // A change of owner clears the set-ID bits, so the mode comes last.
  fchmodSync(descriptor, old.mode & (isKept ? 0o7777 : 0o777));
  return isKept;
}

/** What root makes in a user's folder becomes that user's, where the file system allows it. */
export function giveToFolderOwner(path: string): void {
  if (process.geteuid?.() !== 0) return;
  const { uid, gid } = statSync(dirname(path));
  if (uid !== 0) succeeds(() => lchownSync(path, uid, gid));
}

/** Makes a folder, and those on the way to it. */
export function makeFolder(folder: string): void {
  const isNew = !existsSync(folder) && dirname(folder) !== folder;
  if (isNew) makeFolder(dirname(folder));
  mkdirSync(folder, { recursive: true });
  if (isNew) giveToFolderOwner(folder);
}
