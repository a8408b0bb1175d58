// `docs --fix`: rewrites the names in notes that a rename or a move has made wrong, and tells ordinary errors when
// it would.
import type { Config } from "../notes/config.ts";
import { readSectionFile } from "../notes/markdown-file.ts";
import { type Mistake, MistakeError, mistakeAt, mistakeIn } from "../notes/mistake.ts";
import { openProgram, type Program } from "../program/program.ts";
import { rewriteNote } from "../publish/note-writer.ts";
import { type Fault, faultsIn } from "../tools/review/faults.ts";
import { History } from "../tools/review/history.ts";
import { type Mend, Mender } from "../tools/review/mend.ts";
import { sectionPaths } from "../workspace/sections.ts";
import { report, say, shown } from "./terminal.ts";

const MAX_LISTED = 6;
/** A note that is saved while it is being mended is read again. */
const MAX_ATTEMPTS = 5;

/** Returns the mends that are not sure. */
async function fixNote(config: Config, mender: Mender, path: string): Promise<Mend[]> {
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const file = readSectionFile(path, []);
    if (!file) return [];
    const { text, made, open } = await mender.mended(file);
    if (made.length > 0 && !(await rewriteNote(config, file, text))) continue;
    for (const { spot, text: old, sure } of made)
      say(`${shown(path)}:${mistakeAt(spot, "").line}: ${old} is now ${sure}`);
    return open;
  }
  throw new MistakeError([mistakeIn(path, "the note changed while it was being mended, and is left as it is")], 1);
}

/** Returns what the errors of the following build should say in addition. */
export async function runFix(config: Config): Promise<Hints> {
  const history = new History(config);
  const mender = new Mender(await openProgram(config.program), history);
  const left: Mend[] = [];
  for (const path of sectionPaths(config)) left.push(...(await fixNote(config, mender, path)));
  if (left.length > 0)
    report(history.absent.map((each) => ({ ...each, message: `--fix needs history, but ${each.message}` })));
  return hintsFor(left, ({ candidates }) => {
    const listed = candidates.slice(0, MAX_LISTED).map((name) => `\n  ${name}`);
    return listed.length > 0
      ? `--fix is not sure, and changed nothing. The candidates:${listed.join("")}`
      : "--fix found no successor.";
  });
}

/** Adds a line to the hints of some mistakes. */
export type Hints = (mistakes: readonly Mistake[]) => Mistake[];

function keyOf({ file, line, column }: Mistake): string {
  return `${file}:${line}:${column}`;
}

function hintsFor(mends: readonly Mend[], hintOf: (mend: Mend) => string): Hints {
  const hints = new Map(mends.map((mend) => [keyOf(mistakeAt(mend.spot, "")), hintOf(mend)]));
  return (mistakes) =>
    mistakes.map((mistake) => {
      const hint = mistake.severity === "error" && hints.get(keyOf(mistake));
      return hint ? { ...mistake, hint: mistake.hint ? `${mistake.hint}\n${hint}` : hint } : mistake;
    });
}

/** The mistakes, with a mention of `--fix` on those that it would mend. */
export async function withFixOffers(config: Config, mistakes: readonly Mistake[]): Promise<Mistake[]> {
  const history = new History(config);
  if (history.absent.length > 0) return [...mistakes];
  const mender = new Mender(await openProgram(config.program), history);
  const mends: Mend[] = [];
  const places = new Set(mistakes.map(keyOf));
  const isReported = ({ spot }: Fault): boolean => places.has(keyOf(mistakeAt(spot, "")));
  try {
    for (const path of sectionPaths(config)) {
      const isWrong = mistakes.some(({ file, severity }) => file === path && severity === "error");
      const file = isWrong && readSectionFile(path, []);
      if (file) mends.push(...(await mender.mendsFor(file, isReported)).filter(({ sure }) => sure !== null));
    }
  } catch (error) {
    // Trouble with git must not hide the mistakes themselves.
    if (!(error instanceof MistakeError)) throw error;
  }
  return hintsFor(mends, ({ sure }) => `Run "yeahwoogo docs --fix" to change it to "${sure}".`)(mistakes);
}

/** Whether `--fix` would look into any of the mistakes. It searches no history, which would hold up a watch. */
export async function mayBeRenames(config: Config, program: Program, mistakes: readonly Mistake[]): Promise<boolean> {
  const places = new Set(mistakes.map(keyOf));
  for (const path of sectionPaths(config)) {
    const file = mistakes.some(({ file }) => file === path) && readSectionFile(path, []);
    const faults = file ? await faultsIn(program, file) : [];
    if (faults.some(({ spot }) => places.has(keyOf(mistakeAt(spot, "")))))
      return new History(config).absent.length === 0;
  }
  return false;
}
