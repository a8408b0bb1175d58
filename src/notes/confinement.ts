// Checks that a path named by a repository stays inside the repository. Blind to a symbolic link that is swapped after
// the check.
import { basename, dirname, join, resolve } from "node:path";
import { disk } from "../program/files.ts";
import { isWithin, slashed } from "../program/layout.ts";
import { MistakeError, mistakeIn } from "./mistake.ts";

/** A path with its symbolic links resolved, even if its last segments do not exist yet. */
export function destination(path: string): string {
  return disk.realPath(path) ?? (dirname(path) === path ? path : join(destination(dirname(path)), basename(path)));
}

function isInside(top: string, path: string): boolean {
  return isWithin(top, path) && !/(?:^|\/)\.git(?:\/|$)/i.test(slashed(top, path));
}

/** Whether a path, with its links followed, lies inside the boundary and outside git's own folder. */
export function isConfined(boundary: string, path: string): boolean {
  return isInside(destination(boundary), destination(path));
}

/**
 * The absolute form of an output path from the command line. The path may lie anywhere, but a symbolic link in the
 * repository may not lead it outside: `--html public` must not write to wherever a link named `public` points.
 */
export function askedPath(boundary: string, name: string): string {
  const path = resolve(name);
  if (!isInside(boundary, path) || isConfined(boundary, path)) return path;
  const message = `a symbolic link leads outside the project, to ${destination(path)}`;
  throw new MistakeError([mistakeIn(path, message, "If that is meant, give the real path.")], 2);
}
