// Makes the edits that write stamps into a note or into live blocks. Each edit is tried first: the file is read again, and
// must say all that it said before, but for that one stamp.
import { answerKey } from "./answer.ts";
import { type Edit, editedText } from "./edits.ts";
import { errorCount, type TextFile } from "./mistake.ts";
import { type Note, readNote } from "./note.ts";
import { isInside } from "./reviewed.ts";
import type { Section } from "./section.ts";
import { keyEdit } from "./section-edit.ts";

/** Equal for sections that say the same, wherever they stand and whatever their stamps. */
export function sectionKey({ view, request, build }: Section): string {
  return answerKey({ view, request, build });
}

/** Where a key after the last value would change that value, as after `|+`, the stamp goes before the last key. */
function beforeLastKey({ written }: Section, stamp: string): Edit | null {
  const starts = [...written.entries.values()].flatMap(({ key }) => (isInside(key, written) ? key.start : []));
  if (!written.file || starts.length === 0) return null;
  const [{ text }, at] = [written.file, Math.max(...starts)];
  const margin = text.slice(text.lastIndexOf("\n", at) + 1, at).replace(/[^\t>]/g, " ");
  return { start: at, end: at, text: `reviewed: ${stamp}\n${margin}` };
}

/** A lone pair in a flow list, as in `[text: Words]`, has no room for a second key until it gets braces. */
function inBraces({ written: { file, start, end } }: Section, stamp: string): Edit | null {
  return file && { start, end, text: `{ ${file.text.slice(start, end)}, reviewed: ${stamp} }` };
}

function changesOnly(before: Note, after: Note, { written }: Section, stamp: string): boolean {
  if (errorCount(after.mistakes) > errorCount(before.mistakes)) return false;
  if (after.sections.length !== before.sections.length || after.summary?.text !== before.summary?.text) return false;
  return before.sections.every((old, at) => {
    const now = after.sections[at];
    if (!now || sectionKey(now) !== sectionKey(old)) return false;
    if (old.written.start === written.start) return now.reviewed?.stamp === stamp;
    return now.reviewed?.isMerged || now.reviewed?.stamp === old.reviewed?.stamp;
  });
}

/** Null where no edit changes the stamp alone, as when its value is shared through an alias. */
export async function stampEdit(file: TextFile, note: Note, section: Section, stamp: string): Promise<Edit | null> {
  for (const edit of [keyEdit(section, "reviewed", stamp), beforeLastKey(section, stamp), inBraces(section, stamp)]) {
    const after = edit && (await readNote({ path: file.path, text: editedText(file.text, [edit]) }));
    if (after && changesOnly(note, after, section, stamp)) return edit;
  }
  return null;
}
