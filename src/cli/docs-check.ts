// `docs --check`: prints how the pages differ from their notes, and in GitHub Actions marks the lines at fault.
import { structuredPatch } from "diff";
import { isMarkdown } from "../notes/markdown-file.ts";
import { hasErrors, mistakeIn } from "../notes/mistake.ts";
import { originOf } from "../pages/frame.ts";
import { withoutNotices } from "../pages/reviewed.ts";
import { check } from "../publish/build.ts";
import type { Difference } from "../publish/results.ts";
import { counted } from "../views/counted.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { annotate } from "./annotations.ts";
import { paintPatch } from "./review-text.ts";
import { print, report, say, shown, showProgress, styleFor } from "./terminal.ts";
import { upToDate } from "./up-to-date.ts";
import { isBroken, sayVerdict } from "./verdict.ts";

/** Comparing takes the square of this in steps, so a page that differs in more lines is only named. */
const MAX_DIFFERING_LINES = 3000;

const MESSAGES: Record<Difference["kind"], string> = {
  stale: "is stale",
  missing: "is missing",
  "left over": "is left over: no note makes it",
};

export async function runCheck(workspace: Workspace): Promise<void> {
  const { config } = workspace;
  const { pages, blocks, differences, mistakes, incomplete } = await check(workspace, { progress: showProgress });
  const found = differences
    .filter((each) => !lacksOnlyNotices(each))
    .map((difference) => {
      const { kind, path, actual } = difference;
      const isText = isMarkdown(path);
      const line = isText ? printDiff(difference) : 0;
      const isBlock = kind === "stale" && originOf(actual ?? "") === null;
      const mistake = mistakeIn(
        path,
        `${isBlock ? "a live block" : isText ? "the page" : "the picture"} ${MESSAGES[kind]}`,
      );
      return kind === "stale" ? { ...mistake, line, column: 1 } : mistake;
    });
  report(mistakes.some(isBroken) ? await (await import("./docs-fix.ts")).withFixOffers(config, mistakes) : mistakes);
  report(found);
  annotate([...mistakes, ...found], config);
  const out = config.outBoundary === config.out ? ` --out ${shown(config.out)}` : "";
  const remedy = incomplete
    ? "The likely cause is the missing dependency source named above: mend that first."
    : `Run "yeahwoogo docs${out}" and commit the result.`;
  sayVerdict(mistakes, found.length > 0 ? `${counted(found.length, "file")} out of date. ${remedy}` : null);
  if (found.length > 0 || hasErrors(mistakes)) process.exitCode = 1;
  else say(upToDate(pages, blocks, config.out));
}

/** Such a file is current again once its prose is accepted, so it is to review, and not also to regenerate. */
function lacksOnlyNotices({ actual, expected }: Difference): boolean {
  return expected !== null && expected !== actual && withoutNotices(expected) === actual;
}

/** Returns the first line that differs. */
function printDiff({ path, actual, expected }: Difference): number {
  const style = styleFor("stdout");
  const patch = structuredPatch("", "", actual ?? "", expected ?? "", "", "", {
    context: 3,
    maxEditLength: MAX_DIFFERING_LINES,
  });
  if (!patch) return 1;
  const range = (start: number, length: number): string => `${length === 0 ? start - 1 : start},${length}`;
  const lines = [
    style.bold(`--- ${actual === null ? "/dev/null" : `a/${shown(path)}`}`),
    style.bold(`+++ ${expected === null ? "/dev/null" : `b/${shown(path)}`}`),
    ...patch.hunks.flatMap((hunk) => [
      style.cyan(`@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`),
      ...hunk.lines.map((line) => paintPatch(line, style)),
    ]),
  ];
  print(lines.join("\n"));
  const [first] = patch.hunks;
  return first ? first.oldStart + first.lines.findIndex((line) => line[0] !== " ") : 1;
}
