// Rewrites the frames of a stack trace to name our source files, through the source maps beside the built code.
// It works on the text, so a worker's stack is mapped too, and no map is read until a stack is printed.
// A frame keeps its built position if its map is missing, or if the bundler wrote its code.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

function sourcePosition(file: string, line: number, column: number): string | null {
  try {
    const { SourceMap } = process.getBuiltinModule("node:module");
    const entry = new SourceMap(JSON.parse(readFileSync(`${file}.map`, "utf8"))).findEntry(line - 1, column - 1);
    if (!("originalSource" in entry) || !entry.originalSource || entry.generatedLine !== line - 1) return null;
    return `${join(dirname(file), entry.originalSource)}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
  } catch {
    return null;
  }
}

export function sourceStack(error: unknown): string {
  if (!(error instanceof Error) || !error.stack) return String(error);
  const folder = dirname(fileURLToPath(import.meta.url));
  const mapFrame = (frame: string): string => {
    const start = frame.indexOf(folder);
    const [built, file, line, column] = /^(.*\.js):(\d+):(\d+)(?=\)?$)/.exec(frame.slice(start)) ?? [];
    if (start < 0 || !built || !file) return frame;
    return frame.replace(built, () => sourcePosition(file, Number(line), Number(column)) ?? built);
  };
  return error.stack.replace(/^ +at .*$/gm, mapFrame);
}
