// Reads a note whose YAML is broken somewhere, as it is for most of the time while someone types. The sections and
// top-level keys that do not parse by themselves are blanked, so that the others keep their places and are still checked.
import { isMarkdown } from "../../notes/markdown-file.ts";
import { inFileOrder, type Mistake, offsetOf, type TextFile } from "../../notes/mistake.ts";
import { readNote } from "../../notes/note.ts";
import { parseYaml } from "../../notes/yaml.ts";
import type { Span } from "../../syntax/tree.ts";
import type { SectionFile } from "../../workspace/sections.ts";

/** Cuts the text before each top-level key, and before each item of a top-level list. */
export function piecesOf(text: string): (Span & { isItem: boolean })[] {
  const starts = [{ start: 0, isItem: false }];
  /** The margin of the list's dashes. Undefined right after a key that a list may follow, and null where none can. */
  let margin: string | null | undefined = null;
  for (const { 0: line, index } of text.matchAll(/^ *[^\s#].*/gm)) {
    const dash = /^( *)-(?: |$)/.exec(line)?.[1] ?? null;
    if (margin === undefined) margin = dash;
    if (dash !== null && dash === margin) starts.push({ start: index, isItem: true });
    else if (dash === null && /^[^\s\]}]/.test(line)) {
      starts.push({ start: index, isItem: false });
      margin = /^[\w.-]+: *(?:#.*)?$/.test(line) ? undefined : null;
    }
  }
  return starts.map((piece, at) => ({ ...piece, end: starts[at + 1]?.start ?? text.length }));
}

export function blanked(text: string): string {
  return text.replace(/[^\n]/g, " ");
}

export type EditedNote = SectionFile & { isHalfWritten?: true };

export async function readHalfWritten(file: TextFile): Promise<EditedNote> {
  const note = await readNote(file);
  // Each live block is parsed by itself anyway.
  const asWritten: SectionFile = { ...note, file, kind: isMarkdown(file.path) ? "blocks" : "note" };
  if (asWritten.kind === "blocks" || note.sections.length > 0 || parseYaml(file, []).sound) return asWritten;
  const syntax: Mistake[] = [];
  const pieces = piecesOf(file.text).map(({ start, end }) => {
    const text = file.text.slice(start, end);
    const found: Mistake[] = [];
    if (parseYaml({ path: file.path, text }, found).sound) return text;
    // Parsed alone, an unclosed bracket is reported in its own section, and not in the next.
    const above = file.text.slice(0, start).split("\n").length - 1;
    syntax.push(...found.map((mistake) => ({ ...mistake, line: mistake.line + above })));
    return blanked(text);
  });
  const rest = { path: file.path, text: pieces.join("") };
  if (syntax.length === 0 || !parseYaml(rest, []).sound) return asWritten;
  const whole = await readNote(rest);
  // What is said of a missing anchor or of missing sections may be the blanking's doing.
  const isSure = (mistake: Mistake): boolean => whole.sections.length > 0 && rest.text[offsetOf(rest, mistake)] !== "*";
  return {
    ...asWritten,
    ...whole,
    isHalfWritten: true,
    mistakes: inFileOrder([...syntax, ...whole.mistakes.filter(isSure)]),
  };
}
