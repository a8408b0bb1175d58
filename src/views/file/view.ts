// The file view: an excerpt of a text file in the repository, from one marked line to another. It knows no language's
// syntax, so `end: "}"` is the next brace, and not the matching one.
import { posix } from "node:path";
import { distance } from "fastest-levenshtein";
import type { OptionSpecs, Request } from "../options.ts";
import { defineView, type ViewContext } from "../view.ts";
import { languageOf } from "./language.ts";

const OPTIONS = {
  start: { type: "string", default: null, description: "begin at the first line that holds this text" },
  end: { type: "string", default: null, description: "stop at the next line that holds this text" },
} as const satisfies OptionSpecs;

export interface FileData {
  /** Relative to the root, like every `file`. It begins with `../` for a file outside the root. */
  file: string;
  /** Of the excerpt's first line. */
  line: number;
  language: string;
  code: string;
}

/** The lines, from 0, on which a text first stands at or after a line. A line break in it fits a line's start or end. */
function find(lines: readonly string[], text: string, from: number): { first: number; last: number } | null {
  if (from >= lines.length) return null;
  const rest = `\n${lines.slice(from).join("\n")}\n`;
  const at = rest.indexOf(text);
  if (at < 0) return null;
  const lineAt = (offset: number): number => from + rest.slice(0, offset).split("\n").length - 2;
  const first = lineAt(at + Number(text.startsWith("\n")));
  return { first, last: Math.max(first, lineAt(at + text.length - 1)) };
}

function nearestLine(lines: readonly string[], text: string, from: number): string | undefined {
  const sought = text.trim().slice(0, 100).toLowerCase();
  let best = { gap: sought.length / 2, hint: undefined as string | undefined };
  for (const [index, line] of lines.slice(from).entries()) {
    const plain = line.trim().replace(/\s+/g, " ");
    const gap = distance(sought, plain.slice(0, sought.length).toLowerCase());
    if (gap < best.gap)
      best = { gap, hint: `The most alike is line ${from + index + 1}: ${line.trim().slice(0, 100)}` };
  }
  return best.hint;
}

function fileData(context: ViewContext, { subject, options }: Request<typeof OPTIONS>): FileData | null {
  const refuse = (key: string, message: string, hint?: string): null => {
    context.report({ at: [key], message, hint });
    return null;
  };
  const shown = context.program.shown.read(subject);
  if ("cause" in shown) return refuse("subject", `cannot show ${subject}: ${shown.cause}`, shown.hint);
  const { start, end } = options;
  if (start === "" || end === "") return refuse(start === "" ? "start" : "end", "an empty text fits every line");
  const lines = shown.text.replace(/\n$/, "").split("\n");
  const opening = start === null ? { first: 0, last: -1 } : find(lines, start, 0);
  if (!opening)
    return refuse("start", `no line of ${subject} holds ${JSON.stringify(start)}`, nearestLine(lines, start ?? "", 0));
  const next = opening.last + 1;
  const closing = end === null ? { last: lines.length - 1 } : (find(lines, end, next) ?? (end === start && opening));
  if (!closing) {
    const message = `no line of ${subject}${next > 0 ? ` after line ${next}` : ""} holds ${JSON.stringify(end)}`;
    return refuse("end", message, nearestLine(lines, end ?? "", next));
  }
  const code = lines.slice(opening.first, closing.last + 1).join("\n");
  return { file: shown.file, line: opening.first + 1, language: languageOf(shown.file), code };
}

export const fileView = defineView({
  name: "file",
  description: "show an excerpt of a text file that the repository tracks, such as proto, SQL or YAML",
  subject: { kind: "route" },
  options: OPTIONS,
  examples: ["file db/schema.sql", 'file api/orders.proto --start "service Orders" --end "}"'],
  run: fileData,
  heading: ({ file }) => `\`${posix.basename(file)}\``,
  text: ({ file, line, code }, style) => `${style.dim(`${file}:${line}`)}\n${code}`,
});
