// Applies edits of a file's text to its bytes. Every byte outside the edits stays: the byte-order mark, each line's own
// end, and bytes that are not valid in the encoding. Blind to such a byte on the line where an edit starts or ends.
import { diffLines } from "diff";
import { decodedText, encodingOf } from "./text-file.ts";

/** Offsets in a TextFile's text. The edits of one list are in order, and do not overlap. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

export function editedText(text: string, edits: readonly Edit[]): string {
  return edits.reduceRight((all, edit) => all.slice(0, edit.start) + edit.text + all.slice(edit.end), text);
}

/** Whole lines are replaced. */
export function editsBetween(before: string, after: string): Edit[] {
  const edits: Edit[] = [];
  let at = 0;
  for (const { added, removed, value } of diffLines(before, after)) {
    const end = added ? at : at + value.length;
    if (added || removed) edits.push({ start: at, end, text: added ? value : "" });
    at = end;
  }
  return edits;
}

/** The line ends that `decodedText` reads as one "\n" each. */
const LINE_END = /\r*\n|\r/g;

/** New lines end as the line above them does. */
export function editedBytes(bytes: Buffer, edits: readonly Edit[]): Buffer {
  const encoding = encodingOf(bytes);
  const width = encoding === "utf8" ? 1 : 2;
  const encode = (text: string): Buffer => {
    const encoded = Buffer.from(text, width === 1 ? "utf8" : "utf16le");
    return encoding === "utf16be" ? encoded.swap16() : encoded;
  };
  // One character for each code unit, so that an index in it gives a byte's offset.
  const even = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  const units =
    width === 1 ? bytes.toString("latin1") : (encoding === "utf16be" ? even.swap16() : even).toString("utf16le");
  const mark = (width === 1 ? /^(?:\xEF\xBB\xBF)*/ : /^\uFEFF*/).exec(units)?.[0] ?? "";
  const ends = [...units.matchAll(LINE_END)];
  const text = decodedText(bytes);
  const placeOf = (offset: number): { byte: number; lineEnd: string } => {
    const lines = text.slice(0, offset).split("\n");
    const above = ends[lines.length - 2];
    const lineStart = above ? above.index + above[0].length : mark.length;
    return { byte: lineStart * width + encode(lines.at(-1) ?? "").length, lineEnd: (above ?? ends[0])?.[0] ?? "\n" };
  };
  const pieces: Buffer[] = [];
  let done = 0;
  for (const edit of edits) {
    const { byte, lineEnd } = placeOf(edit.start);
    pieces.push(bytes.subarray(done, byte), encode(edit.text.replaceAll("\n", lineEnd)));
    done = placeOf(edit.end).byte;
  }
  return Buffer.concat([...pieces, bytes.subarray(done)]);
}
