// What `review` gives, as JSON and through the library. Every name here is a promise to its users.
import type { Mistake } from "../../../notes/mistake.ts";
import type { ReviewReason } from "../../../notes/reviewed.ts";

export interface Commit {
  hash: string;
  subject: string;
  /** As `2025-03-14`. */
  date: string;
}

/** How one declaration, or the facts of a view, differ from what was reviewed. */
export interface CodeChange {
  /** Empty for the facts of a view. */
  name: string;
  /** Its name when it was reviewed, if that was another. */
  formerName: string | null;
  /** Where the first difference is today, in the Go tree. Null for facts that are no code, and for what is gone. */
  file: string | null;
  line: number | null;
  /** Each begins with `+`, `-` or a space, as in a patch, or is `@@` between two stretches. */
  lines: string[];
}

export interface ProseToReview {
  /** The note or Markdown file, relative to the configuration's folder. */
  path: string;
  /** Where the section starts. */
  line: number;
  /** Inline code is marked with backticks. */
  heading: string;
  reason: ReviewReason;
  /** The section's Markdown, with that of nested sections and `explain`. */
  prose: string[];
  /** The stamp as it is written, or null. */
  reviewed: string | null;
  /** The stamp that fits the code today. */
  stamp: string;
  /** The last commit in which the stamp was found to fit, and the commit after it. That is null for uncommitted changes. */
  fitted: Commit | null;
  changedIn: Commit | null;
  /** What changed since `fitted`. Without that commit, it is empty. */
  changes: CodeChange[];
  /** Why there is no `fitted` for a stamp that once did fit, and what can be done. */
  noHistory: string | null;
}

export interface ReviewResult {
  sections: ProseToReview[];
  /** How many stamps fit. */
  fitting: number;
  /** A section with an error cannot be reviewed, and is not among `sections`. */
  mistakes: Mistake[];
}

export interface AcceptResult {
  /** `path` and `line` are as in `ProseToReview`, before any stamp was added. */
  stamped: { path: string; line: number; stamp: string }[];
  /** How many of the chosen sections had the right stamp already. */
  fitting: number;
  mistakes: Mistake[];
}
