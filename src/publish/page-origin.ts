// Reads the generated mark of a page on the disk, and tells a page from a copy of one. A copy's mark names a note whose
// page lies elsewhere. Blind to a copy of the index under the name that another site gives its index.
import { closeSync, lstatSync, openSync, readSync } from "node:fs";
import { CATEGORY_FILE, originOf } from "../pages/frame.ts";

const HEAD_BYTES = 4096;

export const INDEX_NAMES = ["README.md", "index.md", "_index.md"];

/** How a regular file begins. Empty for anything else. */
export function headAt(path: string): string {
  let descriptor: number | undefined;
  try {
    if (!lstatSync(path).isFile()) return "";
    descriptor = openSync(path, "r");
    const head = Buffer.alloc(HEAD_BYTES);
    return head.toString("utf8", 0, readSync(descriptor, head));
  } catch {
    return "";
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function originAt(path: string): string | null {
  return originOf(headAt(path));
}

/** As a mark spells it, and as a file system that ignores case compares it. */
function comparable(path: string): string {
  return path
    .replace(/^\.\//, "")
    .replace(/[\p{Cc}<>]/gu, "?")
    .normalize("NFC")
    .toLowerCase();
}

/** Whether a mark names something in a folder of notes, which is given as the index's mark gives it. */
export function comesFrom(origin: string, folder: string): boolean {
  return comparable(origin).startsWith(comparable(folder));
}

/** `name` is the file's path under `out`. `folders` are where the notes are now, and where they were at the last build. */
export function isCopy(name: string, origin: string, folders: readonly string[]): boolean {
  if (origin.endsWith("/")) return !INDEX_NAMES.includes(name);
  if (name.endsWith(`/${CATEGORY_FILE}`))
    return isCopy(`${name.slice(0, -CATEGORY_FILE.length - 1)}.md`, origin, folders);
  const page = comparable(origin).replace(/\.ya?ml$/, ".md");
  const known = folders.filter((folder) => comesFrom(origin, folder));
  if (known.length === 0) return !`/${page}`.endsWith(`/${comparable(name)}`);
  return !known.some((folder) => page === comparable(folder + name));
}
