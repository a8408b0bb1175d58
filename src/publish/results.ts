// What building, checking and watching give back. The library exports these, so they name no bundled package's types.
import type { Mistake } from "../notes/mistake.ts";

/** `path` is absolute. For a picture, `actual` is null and `expected` is its diagram's text. For a file with live blocks, both are the whole file. */
export interface Difference {
  kind: "stale" | "missing" | "left over";
  path: string;
  actual: string | null;
  expected: string | null;
}

/** Paths are absolute. */
export interface BuildResult {
  /** How many pages are now current, written or not. */
  pages: number;
  /** Likewise for live blocks. The files that hold them are among `written`. */
  blocks: number;
  written: string[];
  removed: string[];
  mistakes: Mistake[];
}

export interface CheckResult {
  pages: number;
  blocks: number;
  differences: Difference[];
  mistakes: Mistake[];
  /** Whether a dependency's source is missing, which may be why pages differ. */
  incomplete: boolean;
}

export interface VerifyResult {
  /** How many sections were run, in notes and live blocks. */
  sections: number;
  /** How many of those have a stamp. */
  stamps: number;
  /** All holds when none is an error. Those about stamps have `toReview`. */
  mistakes: Mistake[];
}

export interface Watcher {
  close(): Promise<void>;
}
