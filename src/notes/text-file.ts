// Reads the text files that people write for us: UTF-8 or UTF-16, with or without a byte-order mark, with
// any line ends. A legacy code page cannot be told from another, so it is refused.
import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { type Mistake, mistakeAt, mistakeIn, reasonOf, type TextFile } from "./mistake.ts";

const MAX_TEXT_FILE_BYTES = 1024 * 1024;

/** Reads as `readTextFile` does, but perhaps an editor's unsaved text. */
export type TextReader = (path: string, mistakes: Mistake[]) => TextFile | null;

/** Returns null after adding a mistake. */
export function readTextFile(
  path: string,
  mistakes: Mistake[],
  maxBytes = MAX_TEXT_FILE_BYTES,
  decode = decodeTextFile,
): TextFile | null {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error("it is not a regular file");
    if (stats.size > maxBytes) throw new Error(`it is larger than the limit of ${maxBytes / 2 ** 20} MiB`);
    return decode(path, readFileSync(path), mistakes);
  } catch (error) {
    mistakes.push(mistakeIn(path, `cannot read the file: ${reasonOf(error)}`));
    return null;
  }
}

/** With LF line ends and no byte-order mark. Bytes that are not valid become U+FFFD. */
export function decodedText(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  const even = bytes.subarray(0, bytes.length & ~1);
  const decoded =
    encoding === "utf8"
      ? bytes.toString()
      : (encoding === "utf16le" ? even : Buffer.from(even).swap16()).toString("utf16le");
  return decoded
    .replace(/^\uFEFF+/, "")
    .replace(/\r+\n?/g, (ends) => (ends.endsWith("\n") ? "\n" : "\n".repeat(ends.length)));
}

export function decodeTextFile(path: string, bytes: Buffer, mistakes: Mistake[]): TextFile | null {
  const file = { path, text: decodedText(bytes) };
  if (file.text.includes("\0")) {
    mistakes.push(mistakeIn(path, "the file holds NUL bytes: it is binary, or UTF-32", "Save it as UTF-8."));
    return null;
  }
  if (encodingOf(bytes) !== "utf8" || isUtf8(bytes)) return file;
  const start = file.text.indexOf("\uFFFD");
  const message = "the file is not valid UTF-8: its encoding seems to be a legacy code page, such as Windows-1252";
  mistakes.push(mistakeAt({ file, start, end: start + 1 }, message, "Save it as UTF-8."));
  return null;
}

/** Without a mark, the zero half of a first ASCII character gives UTF-16 away, as the YAML specification has it. */
export function encodingOf([first, second]: Buffer): "utf8" | "utf16le" | "utf16be" {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf16be" : "utf8";
}
