// Reads a file that holds sections: a note, or a team's own Markdown with live blocks. The Markdown is not ours to
// judge, so bytes that are not valid in its encoding are no mistake.
import type { Mistake, TextFile } from "./mistake.ts";
import { decodedText, decodeTextFile, readTextFile } from "./text-file.ts";

const MAX_MARKDOWN_BYTES = 16 * 1024 * 1024;

export function isMarkdown(path: string): boolean {
  return /\.(?:md|mdx|markdown)$/i.test(path);
}

/** Returns null after adding a mistake. */
export function decodeSectionFile(path: string, bytes: Buffer, mistakes: Mistake[]): TextFile | null {
  return isMarkdown(path) ? { path, text: decodedText(bytes) } : decodeTextFile(path, bytes, mistakes);
}

/** Returns null after adding a mistake. */
export function readSectionFile(path: string, mistakes: Mistake[]): TextFile | null {
  return readTextFile(path, mistakes, isMarkdown(path) ? MAX_MARKDOWN_BYTES : undefined, decodeSectionFile);
}
