// A user's mistake as data: where it is, what is wrong, and what to do next.
import { SourceError } from "../program/source-error.ts";
import { firstFrom } from "../syntax/sorted.ts";

export interface Mistake {
  severity: "error" | "warning";
  /** An absolute path. Null for a mistake on the command line. */
  file: string | null;
  /** From 1. Zero when the mistake concerns the whole file. */
  line: number;
  column: number;
  message: string;
  hint?: string;
  /** Set where nothing is broken, but prose must be read against the code: see `review`. */
  toReview?: true;
  /** The line that holds the mistake, and how many of its characters are wrong. */
  excerpt?: { text: string; length: number };
}

export interface TextFile {
  path: string;
  /** With LF line ends and no byte-order mark. */
  text: string;
}

/** A span of a file. `file` is null for a value from the command line or from the library's caller. */
export interface Spot {
  file: TextFile | null;
  start: number;
  end: number;
}

export const NOWHERE: Spot = { file: null, start: 0, end: 0 };

export function mistakeIn(file: string | null, message: string, hint?: string): Mistake {
  return { severity: "error", file, line: 0, column: 0, message, ...(hint ? { hint } : {}) };
}

export function warning(message: string, hint?: string): Mistake {
  return { ...mistakeIn(null, message, hint), severity: "warning" };
}

const lineStarts = new WeakMap<TextFile, number[]>();

function lineStartsOf(file: TextFile): number[] {
  const starts = lineStarts.get(file) ?? [0, ...Array.from(file.text.matchAll(/\n/g), ({ index }) => index + 1)];
  lineStarts.set(file, starts);
  return starts;
}

/** The offset of the place that a mistake in the file names. */
export function offsetOf(file: TextFile, { line, column }: Mistake): number {
  return (lineStartsOf(file)[line - 1] ?? 0) + column - 1;
}

/** A message may quote a value of any length. */
function shortened(message: string): string {
  return message.length > 1000 ? `${message.slice(0, 300)}…${message.slice(-200)}` : message;
}

export function mistakeAt({ file, start, end }: Spot, message: string, hint?: string): Mistake {
  if (!file) return mistakeIn(null, message, hint);
  const { path, text } = file;
  // A parser that runs out of text points past the last line.
  const at = Math.min(start, text.trimEnd().length);
  const starts = lineStartsOf(file);
  const line = firstFrom(starts, (offset) => offset, at + 1);
  const lineStart = starts[line - 1] ?? 0;
  const lineEnd = (starts[line] ?? text.length + 1) - 1;
  const excerpt = { text: text.slice(lineStart, lineEnd), length: Math.max(1, Math.min(end, lineEnd) - at) };
  return { ...mistakeIn(path, shortened(message), hint), line, column: at - lineStart + 1, excerpt };
}

const MAX_MISTAKES_IN_FILE = 100;

/**
 * Sorts the mistakes of one file, and drops duplicates: defaults and aliases can repeat a mistake in many sections. Past
 * a limit, one mistake stands for the rest.
 */
export function inFileOrder(mistakes: readonly Mistake[]): Mistake[] {
  const distinct = new Map(
    mistakes.map((each) => [JSON.stringify([each.line, each.column, each.message, each.hint]), each]),
  );
  const sorted = [...distinct.values()].sort((a, b) => a.line - b.line || a.column - b.column);
  if (sorted.length <= MAX_MISTAKES_IN_FILE + 1) return sorted;
  const rest = sorted.splice(MAX_MISTAKES_IN_FILE);
  const more = mistakeIn(rest[0]?.file ?? null, `${rest.length} more mistakes are not shown`);
  return [...sorted, { ...more, severity: hasErrors(rest) ? "error" : "warning" }];
}

export function errorCount(mistakes: readonly Mistake[]): number {
  return mistakes.filter(({ severity }) => severity === "error").length;
}

export function hasErrors(mistakes: readonly Mistake[]): boolean {
  return mistakes.some(({ severity }) => severity === "error");
}

/** Ends work that cannot go on. `status` is the exit status: 1 for a note or a subject, 2 for flags or configuration. */
export class MistakeError extends Error {
  constructor(
    readonly mistakes: readonly Mistake[],
    readonly status: 1 | 2,
  ) {
    super(mistakes.map(({ message }) => message).join("\n"));
    this.name = "MistakeError";
  }
}

const REASONS: Record<string, string> = {
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be too large",
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  ENOTDIR: "a file stands where a folder is needed",
  EEXIST: "a file stands where a folder is needed",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "the name is too long",
};

export function errorCode(error: unknown): string {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : "";
}

/** Why an operation failed, in the user's words. */
export function reasonOf(error: unknown): string {
  return REASONS[errorCode(error)] ?? (error instanceof Error ? error.message : String(error));
}

export function sourceMistake({ path, message, details: { line = 0, hint, cause } }: SourceError): Mistake {
  const text = cause === undefined ? message : `${message}: ${reasonOf(cause)}`;
  return { ...mistakeIn(path, text, hint), line, column: Math.min(line, 1) };
}

/** A SourceError as a MistakeError, and any other error as it is. */
export function forUser(error: unknown): unknown {
  return error instanceof SourceError ? new MistakeError([sourceMistake(error)], 1) : error;
}
