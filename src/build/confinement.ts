// Judges whether a path that a repository names stays inside it. Blind to a link that is swapped after the check.
import { basename, dirname, join } from "node:path";
import { disk } from "../program/files.ts";
import { isWithin, slashed } from "../program/layout.ts";

/** Where a path really leads, though its last parts do not exist yet. */
export function destination(path: string): string {
  return disk.realPath(path) ?? (dirname(path) === path ? path : join(destination(dirname(path)), basename(path)));
}

/** Whether a path, with its links followed, lies inside the boundary and outside git's own folder. */
export function isConfined(boundary: string, path: string): boolean {
  const [top, real] = [destination(boundary), destination(path)];
  return isWithin(top, real) && !/(?:^|\/)\.git(?:\/|$)/i.test(slashed(top, real));
}
