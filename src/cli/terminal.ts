// All that reaches the terminal: results on stdout, the rest on stderr. Control characters from sources and
// notes are replaced on the way, so that a repository cannot steer the terminal.
import { fstatSync, writeSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { errorCode, type Mistake, reasonOf } from "../notes/mistake.ts";
import { PLAIN, type Style } from "../views/view.ts";

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34, magenta: 35, cyan: 36 };
/** Stands for ESC in our own colours until the text is clean. No source can know it. */
const OURS = `\uE000${Math.random().toString(36).slice(2, 8)}`;
/** Control characters but for newline and tab, and the marks that reverse the direction of text. */
const CONTROLS = /[^\n\t -~\u00A0-\u2029\u202F-\u2065\u206A-\uFFFF]/g;

function styleOf(paint: (code: number, text: string) => string): Style {
  const colour = (name: keyof Style) => (text: string) => paint(CODES[name], text);
  return {
    bold: colour("bold"),
    dim: colour("dim"),
    red: colour("red"),
    green: colour("green"),
    yellow: colour("yellow"),
    blue: colour("blue"),
    magenta: colour("magenta"),
    cyan: colour("cyan"),
  };
}

const COLOURED = styleOf((code, text) => `${OURS}[${code}m${text}${OURS}[${code < 30 ? 22 : 39}m`);

export function isTerminal(stream: "stdout" | "stderr"): boolean {
  // Node takes milliseconds to set up a stream, so a pipe or a file is ruled out first.
  const isDevice = process.platform === "win32" || fstatSync(stream === "stdout" ? 1 : 2).isCharacterDevice();
  return isDevice && process.env.TERM !== "dumb" && process[stream].isTTY === true;
}

export function styleFor(stream: "stdout" | "stderr"): Style {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  if (NO_COLOR || FORCE_COLOR === "0") return PLAIN;
  return FORCE_COLOR || isTerminal(stream) ? COLOURED : PLAIN;
}

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Control characters become `\u001b`, which in JSON still means the same. */
export function printable(text: string): string {
  return text.replace(CONTROLS, escaped).replaceAll(OURS, "\x1b");
}

let isEndless = false;

/** For a watch: it ends at Ctrl-C, or when the pipe that it writes to is closed. */
export function runUntilStopped(): void {
  isEndless = true;
  // Writes are synchronous, so a signal's handler never runs in the middle of one.
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(0));
}

let progressShown = false;

function clearProgress(): void {
  if (!progressShown) return;
  progressShown = false;
  write(2, "\r\x1b[K");
}

function write(descriptor: 1 | 2, text: string): void {
  clearProgress();
  // Windows' console needs Node's own stream to show UTF-8.
  if (process.platform === "win32") return void (descriptor === 1 ? process.stdout : process.stderr).write(text);
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if (errorCode(error) === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      else if (errorCode(error) === "EPIPE" && isEndless) process.exit(0);
      // A reader that has seen enough must change neither what else the command does, nor its exit status.
      else if (errorCode(error) === "EPIPE" || descriptor === 2) return;
      else {
        say(`error: cannot write the result: ${reasonOf(error)}`);
        process.exit(1);
      }
    }
  }
}

export function withNewline(text: string): string {
  return text === "" || text.endsWith("\n") ? text : `${text}\n`;
}

/** Writes a result to stdout. A closed pipe is no error. */
export function print(text: string): void {
  write(1, printable(withNewline(text)));
}

/** Like `print`, for a result that is too large to be one string. */
export function printPart(text: string): void {
  write(1, printable(text));
}

/** Writes a message to stderr. */
export function say(text: string): void {
  write(2, printable(withNewline(text)));
}

/** Shows one line that the next output replaces, on a terminal only, once the work has proved long. */
export function showProgress(text: string): void {
  if (process.uptime() < 0.4 || !isTerminal("stderr")) return;
  const line = printable(text).slice(0, (process.stderr.columns || 80) - 1);
  write(2, line);
  progressShown = true;
  if (!process.listeners("exit").includes(clearProgress)) process.once("exit", clearProgress);
}

/** A path as seen from the working directory. */
export function shown(path: string): string {
  const near = relative(process.cwd(), path);
  return isAbsolute(near) ? path : near.replaceAll(sep, "/") || ".";
}

const EXCERPT_WIDTH = 160;

export function formatMistake({ severity, file, line, column, message, hint, excerpt }: Mistake, style: Style): string {
  const paint = severity === "error" ? style.red : style.yellow;
  const place = file === null ? "" : `${style.bold(shown(file) + (line > 0 ? `:${line}:${column}` : ""))}: `;
  const lines = [`${place}${paint(`${severity}:`)} ${message}`];
  if (excerpt) {
    const from = column > EXCERPT_WIDTH ? column - EXCERPT_WIDTH / 2 : 0;
    const text = excerpt.text.slice(from, from + EXCERPT_WIDTH);
    const number = String(line).padStart(4);
    const lead = printable(text.slice(0, column - 1 - from)).replace(/[^\t]/gu, " ");
    const marks = "^".repeat(Math.min(excerpt.length, EXCERPT_WIDTH));
    lines.push(`${style.dim(`${number} |`)} ${text}`);
    lines.push(`${style.dim(`${" ".repeat(number.length)} |`)} ${lead}${paint(marks)}`);
  }
  if (hint) lines.push(hint.replace(/^/gm, "  "));
  return lines.join("\n");
}

/** More than a note's own limit, so that this cuts only what nothing else has. */
const MAX_REPORTED_IN_FILE = 200;

export function report(mistakes: readonly Mistake[]): void {
  const counts = new Map<string | null, number>();
  for (const mistake of mistakes) {
    const count = (counts.get(mistake.file) ?? 0) + 1;
    counts.set(mistake.file, count);
    if (count <= MAX_REPORTED_IN_FILE) say(formatMistake(mistake, styleFor("stderr")));
  }
  for (const [file, count] of counts) {
    const place = file === null ? "" : `${shown(file)}: `;
    if (count > MAX_REPORTED_IN_FILE) say(`${place}${count - MAX_REPORTED_IN_FILE} more mistakes are not shown`);
  }
}
