// `docs --watch`: one line for each change, and each mistake once, when it appears.
import { errorCount, type Mistake } from "../notes/mistake.ts";
import { isWithin, slashed } from "../program/layout.ts";
import { type Update, watch } from "../publish/watch.ts";
import { counted } from "../views/counted.ts";
import { keepNurserySmall, limitHeapGrowth } from "../workspace/heap.ts";
import type { ConfigLoader } from "../workspace/workspace.ts";
import { report, runUntilStopped, say, shown, showProgress, styleFor } from "./terminal.ts";

const MOST_NAMES = 3;

/** Runs until the process is interrupted. `onUpdate` hears of the first build, and of each one after it. */
export async function runWatch(load: ConfigLoader, poll: boolean, onUpdate?: (update: Update) => void): Promise<void> {
  runUntilStopped();
  limitHeapGrowth(20);
  keepNurserySmall();
  let known = new Set<string>();
  const listener = (update: Update): void => {
    const keyOf = (mistake: Mistake): string => JSON.stringify(mistake);
    const fresh = update.mistakes.filter((mistake) => !known.has(keyOf(mistake)));
    report(fresh);
    known = new Set(update.mistakes.map(keyOf));
    say(lineFor(update));
    onUpdate?.(update);
    // A mistake in the note that was just saved is a slip of the hand, and no rename.
    const outdated = fresh.filter(
      ({ file, severity }) => severity === "error" && file && !update.changed.includes(file),
    );
    if (outdated.length > 0) void mentionFix(update, outdated);
  };
  await watch(load, listener, { poll, progress: showProgress });
}

async function mentionFix({ notes }: Update, mistakes: Mistake[]): Promise<void> {
  const { mayBeRenames } = await import("./docs-fix.ts");
  // The remark is a courtesy, and no failure of it may end the watch.
  if (await mayBeRenames(notes.config, notes.program, mistakes).catch(() => false))
    say('  After a rename or a move, "yeahwoogo docs --fix" mends the notes. The watch can stay on.');
}

function lineFor({ changed, written, removed, pages, blocks, mistakes, milliseconds, notes }: Update): string {
  const style = styleFor("stderr");
  const { out } = notes.config;
  const names = (paths: string[], name: (path: string) => string): string =>
    paths.length > MOST_NAMES ? counted(paths.length, "file") : paths.map(name).join(", ");
  const errors = errorCount(mistakes);
  const effects = [
    ...(written.length > 0
      ? [`wrote ${names(written, (path) => (isWithin(out, path) ? slashed(out, path) : shown(path)))}`]
      : []),
    ...(removed.length > 0 ? [`removed ${names(removed, (path) => slashed(out, path))}`] : []),
    ...(errors > 0 ? [style.red(counted(errors, "error"))] : []),
  ].join("; ");
  const time = style.dim(new Date().toTimeString().slice(0, 8));
  const took = style.dim(`(${Math.round(milliseconds)} ms)`);
  if (changed.length > 0) return `${time} ${names(changed, shown)} changed: ${effects || "no page changed"} ${took}`;
  const kept = [
    ...(pages > 0 || blocks === 0 ? [`${counted(pages, "page")} in ${shown(out)}`] : []),
    ...(blocks > 0 ? [counted(blocks, "live block")] : []),
  ].join(" and ");
  return `${time} ${kept}${effects && `: ${effects}`} ${took}. Watching for changes; Ctrl-C ends.`;
}
