// Files as the reader sees them after a click: coloured, with a number and an anchor for each line.
import { basename, dirname, join } from "node:path";
import type { Program } from "../program/program.ts";
import type { SourceFile } from "../program/source-file.ts";
import { goBlock, type Leads } from "./code-block.ts";
import { plainBlock } from "./highlight.ts";
import { html, type Markup } from "./markup.ts";
import type { NamedFile } from "./names.ts";

const MOST_EXCERPT_LINES = 120;
const LINES_BEFORE = 20;

/** Takes a path under the root. Null for anything but a file of the project's packages under this program's build. */
export function goFileIn(program: Program, file: string): SourceFile | null {
  const path = join(program.root, file);
  if (program.failure || !path.endsWith(".go") || !program.layout.holds(dirname(path))) return null;
  const folder = program.folderAt(dirname(path));
  return [...folder.package.files(), ...folder.testPackage.files()].find(({ name }) => name === basename(path)) ?? null;
}

/** Like `goFileIn`, under the configured build or else under some section's. Null while code cannot be read. */
export function goFileAt(program: Program, file: string): SourceFile | null {
  return program.everyBuild().flatMap((each) => goFileIn(each, file) ?? [])[0] ?? null;
}

function listing(numbers: readonly Markup[], code: Markup): Markup {
  return html`<div class="listing"><div class="numbers" aria-hidden="true">${numbers}</div>${code}</div>`;
}

function linesOf(text: string): string[] {
  return text.replace(/\n$/, "").split("\n");
}

/** Go can be a `file` section's and yet in no package, as under testdata. */
function codeBlock(text: string, language: string): Markup {
  return language === "go" ? goBlock({ text }) : plainBlock(text, language);
}

function anchor(line: number): Markup {
  return html`<a id="L${line}" href="#L${line}" tabindex="-1">${line}</a>`;
}

/** `remarks` are by line. Each gets a row of its own above its line. */
export function wholeListing(file: NamedFile, leads: Leads, remarks: ReadonlyMap<number, Markup>): Markup {
  const text = file.text.replace(/\n$/, "");
  const inserts = [...remarks].map(([line, remark]) => ({
    at: file.startOf(line),
    markup: html`<span class="remark">${remark}</span>`,
  }));
  return listing(
    linesOf(file.text).map((_, index) => html`${remarks.has(index + 1) && html`<span></span>`}${anchor(index + 1)}`),
    goBlock({ text, names: file.namesIn({ start: 0, end: text.length }), inserts }, leads),
  );
}

/** For the file of a `file` section. */
export function textListing(text: string, language: string): Markup {
  const lines = linesOf(text);
  return listing(
    lines.map((_, index) => anchor(index + 1)),
    codeBlock(lines.join("\n"), language),
  );
}

function excerptNumbers(first: number, last: number, marked: number): Markup[] {
  const lines = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  return lines.map((line) => html`<a class="${line === marked && "marked"}">${line}</a>`);
}

/** The declaration that holds a line, or as much of it as stands near the line. */
export function excerptListing(file: NamedFile, line: number, leads: Leads): Markup {
  const spans = file.declarations.map(({ declaration }) =>
    [0, declaration.text.length].map((offset) => declaration.position(offset).line),
  );
  const [start = 1, end = Math.max(line + LINES_BEFORE, (spans[0]?.[0] ?? 1) - 1)] =
    spans.find(([from = 0, to = 0]) => from <= line && line <= to) ?? [];
  const first = line - start < MOST_EXCERPT_LINES - LINES_BEFORE ? start : line - LINES_BEFORE;
  const shift = file.startOf(first);
  const text = file.text.slice(shift, file.startOf(Math.min(end + 1, first + MOST_EXCERPT_LINES))).replace(/\n$/, "");
  const names = file
    .namesIn({ start: shift, end: shift + text.length })
    .map((name) => ({ ...name, start: name.start - shift, end: name.end - shift }));
  return listing(excerptNumbers(first, first + text.split("\n").length - 1, line), goBlock({ text, names }, leads));
}

/** The lines around one line of a `file` section's file. */
export function textExcerpt(text: string, language: string, line: number): Markup {
  const first = Math.max(1, line - LINES_BEFORE);
  const lines = linesOf(text).slice(first - 1, first + MOST_EXCERPT_LINES - 1);
  return listing(excerptNumbers(first, first + lines.length - 1, line), codeBlock(lines.join("\n"), language));
}
