// Shows a change as the author wrote it: the patch of one declaration, less every stretch that no changed fact lies in.
// Blind to which part of a stretch matters, where a line that counts was changed next to one that does not.
import { join } from "node:path";
import { diffArrays } from "diff";
import type { FactGroup } from "../../../notes/fingerprint.ts";
import type { Program } from "../../../program/program.ts";

const CONTEXT_LINES = 2;
const MAX_DIFFERING_LINES = 2000;

export interface SourceLine {
  number: number;
  text: string;
}

/** A statement whose fact came or went: its first line, and the first line of the next fact. */
export interface Mark {
  mark: "+" | "-";
  line: number;
  until: number;
}

interface Row extends SourceLine {
  mark: "+" | "-" | " ";
  /** Counts the stretches of changed lines. Null for a line that stayed. */
  stretch: number | null;
}

/** Without blank lines and whole-line comments, which no stamp rests on. */
export function sourceOf(program: Program, { file, line, endLine }: FactGroup): SourceLine[] {
  const text = file?.endsWith(".go") ? program.files.read(join(program.root, file))?.toString() : null;
  const lines = text?.split(/\r?\n/).slice(line - 1, endLine) ?? [];
  return lines.flatMap((text, at) => (/^\s*(?:\/\/.*)?$/.test(text) ? [] : { number: line + at, text }));
}

function rowsOf(before: SourceLine[], after: SourceLine[]): Row[] {
  // gofmt realigns the neighbours of a new field.
  const spaced = ({ text }: SourceLine): string => text.trimEnd().replace(/(?<=\S) +/g, " ");
  const comparator = (a: SourceLine, b: SourceLine): boolean => spaced(a) === spaced(b);
  let stretch = 0;
  return (diffArrays(before, after, { comparator, maxEditLength: MAX_DIFFERING_LINES }) ?? []).flatMap((part) => {
    const mark = part.added ? "+" : part.removed ? "-" : " ";
    if (mark === " ") stretch++;
    return part.value.map((line): Row => ({ ...line, mark, stretch: mark === " " ? null : stretch }));
  });
}

/** Null where the declaration's text does not show the change, as when it was the note's focus that changed. */
export function sourcePatch(before: SourceLine[], after: SourceLine[], marks: readonly Mark[]): string[] | null {
  const rows = rowsOf(before, after);
  const stretchOf = ({ mark, line, until }: Mark) =>
    rows.find((row) => row.mark === mark && line <= row.number && row.number < until)?.stretch;
  const wanted = new Set(marks.flatMap((mark) => stretchOf(mark) ?? []));
  if (wanted.size === 0) return null;
  const isWanted = ({ stretch }: Row): boolean => stretch !== null && wanted.has(stretch);
  const kept = rows.flatMap((row): Row[] => (isWanted(row) ? [row] : row.mark === "-" ? [] : [{ ...row, mark: " " }]));
  const shown = kept.flatMap((row, at) =>
    kept.slice(Math.max(0, at - CONTEXT_LINES), at + CONTEXT_LINES + 1).some(isWanted) ? { ...row, at } : [],
  );
  const margin = Math.min(...shown.map(({ text }) => text.search(/[^\t]/)));
  return shown.flatMap(({ mark, text, at }, index) => {
    const isGap = index > 0 && shown[index - 1]?.at !== at - 1;
    return [...(isGap ? ["@@"] : []), mark + text.slice(margin)];
  });
}
