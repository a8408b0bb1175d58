// Updates the path of a `file` section after its file was moved or renamed. The successor is a file that git has begun
// to track since, and that holds most of the same lines. Blind to a file whose extension has changed as well.
import { posix } from "node:path";
import type { Program } from "../../../program/program.ts";
import { likeness } from "./likeness.ts";
import type { Verdict } from "./successor.ts";

const LEAST_LIKENESS = 0.6;

/** How often each line stands in the file. Null if the file cannot be shown. */
export function linesIn(program: Program, name: string): Map<string, number> | null {
  const shown = program.shown.read(name);
  if ("cause" in shown) return null;
  const counts = new Map<string, number>();
  for (const line of shown.text.match(/\S.*/g) ?? []) counts.set(line, (counts.get(line) ?? 0) + 1);
  return counts;
}

/** `name` can be shown in `old`, and not in `now`. */
export function nextFile(name: string, old: Program, now: Program): Verdict<string> {
  const before = linesIn(old, name) ?? new Map();
  const known = new Set(old.shown.tracked());
  const extensionOf = (path: string): string => posix.extname(path).toLowerCase().replace(".yaml", ".yml");
  const alike = now.shown
    .tracked()
    .filter((path) => !known.has(path) && extensionOf(path) === extensionOf(name))
    .map((path) => ({ path, score: likeness(before, linesIn(now, path) ?? new Map()) }))
    .filter(({ score }) => score >= LEAST_LIKENESS)
    .sort((a, b) => b.score - a.score);
  const [best, second] = alike;
  const isSure = best && (!second || (best.score === 1 && second.score < 1));
  return { sure: isSure ? best.path : null, candidates: alike.map(({ path }) => path) };
}
