// The last lines of a check that fails: which kinds of failure there are, and what mends each.
import { errorCount, type Mistake } from "../notes/mistake.ts";
import { counted } from "../views/counted.ts";
import { say } from "./terminal.ts";

export function isBroken({ severity, toReview }: Mistake): boolean {
  return severity === "error" && !toReview;
}

/** `regenerate` says what is out of date, and what to do. */
export function sayVerdict(mistakes: readonly Mistake[], regenerate: string | null = null): void {
  const broken = mistakes.filter(isBroken).length;
  const open = errorCount(mistakes) - broken;
  if (broken > 0) say(`broken: ${counted(broken, "error")}. Mend what is named above.`);
  if (open > 0) say(`to review: ${counted(open, "section")}. Run "yeahwoogo review".`);
  if (regenerate) say(`to regenerate: ${regenerate}`);
}
