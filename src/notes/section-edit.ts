// Sets one key of a section where it is written, in a note or in a live block. The rest of the file stays as it is.
import type { Edit } from "./edits.ts";
import type { Spot } from "./mistake.ts";
import type { Section } from "./section.ts";

/**
 * `yaml` is the value as it is to be written, on one line. A new key goes last. Null for a section that has no text of
 * its own: one from the command line, or an alias.
 */
export function keyEdit({ written }: Section, key: string, yaml: string): Edit | null {
  const { file, start, end } = written;
  if (!file || file.text.charAt(start) === "*") return null;
  const { text } = file;
  // Defaults and merged keys are written elsewhere, where other sections share them.
  const isOwn = (spot: Spot): boolean => spot.file === file && spot.start >= start && spot.start < end;
  const old = written.entries.get(key);
  if (old && isOwn(old.key)) {
    const isEmpty = old.value.start === old.value.end;
    const colon = text.indexOf(":", old.key.end);
    if (isEmpty) return { start: colon + 1, end: colon + 1, text: ` ${yaml}` };
    return { start: old.value.start, end: lastCharacter(text, old.value), text: yaml };
  }
  if (text.charAt(start) === "{") {
    const last = [...written.entries.values()].flatMap(({ key, value }) => (isOwn(key) ? value.end : []));
    const at = Math.max(start + 1, ...last);
    return { start: at, end: at, text: last.length > 0 ? `, ${key}: ${yaml}` : ` ${key}: ${yaml},` };
  }
  const margin = text.slice(text.lastIndexOf("\n", start) + 1, start).replace(/[^\t>]/g, " ");
  const last = lastCharacter(text, written);
  // A YAML comment stays on its line, but the end of a block's opening mark moves on.
  const at = last + (/^[ \t]*(?:#(?:(?!-->|\*\/).)*)?(?=\n|$)/.exec(text.slice(last))?.[0].length ?? 0);
  return { start: at, end: at, text: `\n${margin}${key}: ${yaml}` };
}

/** A value's span may take in the line ends after it, and the marks of a quote. */
function lastCharacter(text: string, { start, end }: Spot): number {
  return (
    start +
    text
      .slice(start, end)
      .replace(/(?:\n[ \t>]*)+$/, "")
      .trimEnd().length
  );
}
