// Turns the quote of a slice, a type or a value into a block to explore: the dropped code is put back behind its marks,
// and the names of the source are placed in the text. If the file has changed since the quote was made, as under the
// last good page of a note with an error, the names get no links.
import type { Quoted } from "../notes/answer.ts";
import type { Program } from "../program/program.ts";
import type { SourceFile } from "../program/source-file.ts";
import { between, copied, outdented, type Piece, textOf } from "../syntax/pieces.ts";
import { firstFrom } from "../syntax/sorted.ts";
import type { Span } from "../syntax/tree.ts";
import type { Quote } from "../views/quote.ts";
import type { Gap, GoBlock } from "./code-block.ts";
import { goFileIn } from "./listing.ts";
import type { Name, NamedFiles } from "./names.ts";

/** A quote on a page. */
export interface PageQuote {
  quote: Quote;
  build: Quoted["build"];
  section: number;
}

export function quotesOf(sections: readonly (Quoted | undefined)[]): PageQuote[] {
  return sections.flatMap(
    (quoted, section) => quoted?.quotes.map((quote) => ({ quote, build: quoted.build, section })) ?? [],
  );
}

/** Takes from `waiting` the first quote that a code block of the page shows, with or without its indentation. */
export function takeQuote(waiting: PageQuote[], code: string): PageQuote | undefined {
  const fits = (pieces: Piece[]): boolean => textOf(pieces).trimEnd() === code.trimEnd();
  const at = waiting.findIndex(({ quote }) => fits(quote.pieces) || fits(outdented(quote.pieces)));
  return at < 0 ? undefined : waiting.splice(at, 1)[0];
}

function fileOf(configured: Program, { quote: { origin }, build }: PageQuote): SourceFile | null {
  if (configured.failure) return null;
  const program = configured.under(build);
  if (origin.kind !== "external") return goFileIn(program, origin.file);
  const files = program.importPackage(origin.importPath, null)?.files() ?? [];
  return files.find(({ name }) => name === origin.name) ?? null;
}

/** The names in all of a quote's source, dropped code included. Offsets count in that source. */
export function namesOf(program: Program, files: NamedFiles, shown: PageQuote): Name[] {
  const file = fileOf(program, shown);
  if (!file) return [];
  const named = files.of(file);
  const { source, line } = shown.quote;
  const near = named.text.indexOf(source, named.startOf(line));
  const start = near >= 0 ? near : named.text.indexOf(source);
  if (start < 0) return [];
  const names = named.namesIn({ start, end: start + source.length });
  return names.map(({ card, declares, ...name }) => ({
    start: name.start - start,
    end: name.end - start,
    card,
    declares,
  }));
}

function indentOfLine(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", offset - 1) + 1, offset + 1))?.[0] ?? "";
}

/** The indentation that the code has lost against its source, told from the line of its closing brace. */
function lostIndent(pieces: readonly Piece[], source: string): string {
  const last = pieces.findLast(({ from, text }) => from !== undefined && text.trim() !== "");
  if (last?.from === undefined) return "";
  const upTo = textOf(pieces.slice(0, pieces.indexOf(last) + 1));
  const shown = indentOfLine(upTo, upTo.trimEnd().length - 1);
  return indentOfLine(source, last.from + last.text.trimEnd().length - 1).slice(shown.length);
}

/** A `// …` is followed by its line break, and then by the dropped lines. */
function withDropped(shown: readonly Piece[], source: string): { pieces: Piece[]; gaps: Gap[] } {
  const indent = lostIndent(shown, source);
  const pieces: Piece[] = [];
  const gaps: Gap[] = [];
  let at = 0;
  let isBreakTaken = false;
  const add = (more: readonly Piece[]): Span => {
    const start = at;
    pieces.push(...more);
    at += textOf(more).length;
    return { start, end: at };
  };
  for (const piece of shown.filter(({ text }) => text !== "")) {
    const skipped = isBreakTaken ? (/^[ \t]*\n/.exec(piece.text)?.[0].length ?? 0) : 0;
    const mark = add(between([piece], skipped));
    const { hides } = piece;
    const isBlock = piece.text.startsWith("//");
    isBreakTaken = hides !== undefined && isBlock;
    if (!hides) continue;
    const code = copied(source, hides.start, hides.end);
    if (isBlock) add([{ text: "\n" }]);
    const lines = isBlock ? [{ text: indentOfLine(source, hides.start) }, code, { text: "\n" }] : [{ text: " " }, code];
    gaps.push({ mark, dropped: add(outdented(lines, isBlock || code.text.includes("\n") ? indent : "")), isBlock });
  }
  return { pieces, gaps };
}

/** Moves spans from the source to the text. One that is not there whole is left out. */
function placed<T extends Span>(spans: readonly T[], pieces: readonly Piece[]): T[] {
  const sorted = spans.toSorted((a, b) => a.start - b.start);
  let at = 0;
  return pieces.flatMap(({ text, from }) => {
    const shift = at - (from ?? 0);
    at += text.length;
    if (from === undefined) return [];
    const indexOf = (offset: number): number => firstFrom(sorted, ({ start }) => start, offset);
    const inside = sorted
      .slice(indexOf(from), indexOf(from + text.length))
      .filter(({ end }) => end <= from + text.length);
    return inside.map((span) => ({ ...span, start: span.start + shift, end: span.end + shift }));
  });
}

/** `names` are from `namesOf`. */
export function blockOf({ pieces: shown, source, focus, origin }: Quote, names: readonly Name[]): GoBlock {
  const { pieces, gaps } = withDropped(origin.kind === "shown" ? shown : outdented(shown), source);
  return { text: textOf(pieces), gaps, names: placed(names, pieces), focus: placed(focus, pieces) };
}

/** Whether one of the quotes is a `file` section's, of this file. If so, its name in the note. */
export function shownName(quotes: readonly PageQuote[], file: string): string | undefined {
  return quotes.flatMap(({ quote: { origin } }) =>
    origin.kind === "shown" && origin.file === file ? origin.name : [],
  )[0];
}

/** All of a file that a `file` section shows. Null for any other, and for one that may no longer be shown. */
export function shownText(program: Program, quotes: readonly PageQuote[], file: string): string | null {
  const name = shownName(quotes, file);
  const read = name === undefined ? null : program.shown.read(name);
  return read && "text" in read && read.file === file ? read.text : null;
}
