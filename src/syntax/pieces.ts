// Text that remembers where it came from. Code that a view shows is put together from pieces, and edited as pieces, so
// that a page can tell which name of the source each word is, and what each `// …` stands for.
import type { Span } from "./tree.ts";

export interface Piece {
  text: string;
  /** Where the text stands in the source. Absent for text of our own. */
  from?: number;
  /** For a `// …`: the source that it stands for. */
  hides?: Span;
}

export interface TextEdit extends Span {
  text: string;
}

export function copied(source: string, start = 0, end = source.length): Piece {
  return { text: source.slice(start, end), from: start };
}

export function textOf(pieces: readonly Piece[]): string {
  return pieces.map(({ text }) => text).join("");
}

/** Like `String.slice`. */
export function between(pieces: readonly Piece[], start: number, end = Number.POSITIVE_INFINITY): Piece[] {
  const found: Piece[] = [];
  let at = 0;
  for (const piece of pieces) {
    const [first, last] = [Math.max(0, start - at), Math.min(piece.text.length, end - at)];
    at += piece.text.length;
    if (first >= last) continue;
    const text = piece.text.slice(first, last);
    found.push(piece.from === undefined ? { ...piece, text } : { text, from: piece.from + first });
  }
  return found;
}

/** Where a stretch of the text stands in the source. Null unless it begins and ends in copied text. */
export function sourceSpan(pieces: readonly Piece[], { start, end }: Span): Span | null {
  const inside = between(pieces, start, end);
  const [first, last] = [inside[0], inside.at(-1)];
  if (first?.from === undefined || last?.from === undefined) return null;
  return { start: first.from, end: last.from + last.text.length };
}

/** The edits are in rising order, and do not overlap. */
export function edited(pieces: readonly Piece[], edits: readonly TextEdit[]): Piece[] {
  const kept = edits.flatMap(({ start, text }, i) => [
    ...between(pieces, edits[i - 1]?.end ?? 0, start),
    ...(text === "" ? [] : [{ text }]),
  ]);
  return kept.concat(between(pieces, edits.at(-1)?.end ?? 0));
}

/** Removes what the pattern's first group matches, in every match. */
export function without(pieces: readonly Piece[], pattern: RegExp): Piece[] {
  const matches = [...textOf(pieces).matchAll(new RegExp(pattern, `${pattern.flags}dg`))];
  const removals = matches.flatMap(({ indices }) =>
    indices?.[1] ? { start: indices[1][0], end: indices[1][1], text: "" } : [],
  );
  return edited(pieces, removals);
}

/** The tokens in which a backtick opens no raw string, and raw strings. */
const OPAQUE = /`[^`]*`|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\/.*|\/\*(?:(?!\*\/)[^`])*`[\s\S]*?\*\/|\/\*.*?\*\//
  .source;

/**
 * Takes an indentation of tabs or spaces off each line, by default that of the first. The lines of a raw string are its
 * value, and stay.
 */
export function outdented(pieces: readonly Piece[], indent = /^[ \t]*/.exec(textOf(pieces))?.[0]): Piece[] {
  return indent ? without(pieces, new RegExp(`${OPAQUE}|^(${indent})`, "m")) : [...pieces];
}
