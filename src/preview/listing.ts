// Go files as the reader sees them after a click: coloured, with a number and an anchor for each line.
import { basename, dirname, join } from "node:path";
import type { Program } from "../program/program.ts";
import type { SourceFile } from "../program/source-file.ts";
import { highlighted } from "./highlight.ts";
import { html, type Markup } from "./markup.ts";

const MOST_EXCERPT_LINES = 120;
const LINES_BEFORE = 20;

/**
 * Takes a path under the root. Null for anything but a file of the project's packages under some section's build, and
 * while code cannot be read.
 */
export function goFileAt(program: Program, file: string): SourceFile | null {
  const path = join(program.root, file);
  if (program.failure || !path.endsWith(".go") || !program.layout.holds(dirname(path))) return null;
  const files = program.everyBuild().flatMap((each) => {
    const folder = each.folderAt(dirname(path));
    return [...folder.package.files(), ...folder.testPackage.files()];
  });
  return files.find(({ name }) => name === basename(path)) ?? null;
}

function listing(lines: readonly string[], number: (index: number) => Markup): Markup {
  const numbers = html`<div class="numbers" aria-hidden="true">${lines.map((_, index) => number(index))}</div>`;
  const code = html`<pre tabindex="0"><code class="language-go">${highlighted(lines.join("\n"), "go")}</code></pre>`;
  return html`<div class="listing">${numbers}${code}</div>`;
}

function linesOf(file: SourceFile): string[] {
  return file.text.replace(/\n$/, "").split("\n");
}

export function wholeListing(file: SourceFile): Markup {
  return listing(
    linesOf(file),
    (index) => html`<a id="L${index + 1}" href="#L${index + 1}" tabindex="-1">${index + 1}</a>`,
  );
}

/** The declaration that holds a line, or as much of it as stands near the line. */
export function excerptListing(file: SourceFile, line: number): Markup {
  const spans = file.declarations().map((each) => [each.position(0).line, each.position(each.text.length).line]);
  const [start = 1, end = Math.max(line + LINES_BEFORE, (spans[0]?.[0] ?? 1) - 1)] =
    spans.find(([from = 0, to = 0]) => from <= line && line <= to) ?? [];
  const first = line - start < MOST_EXCERPT_LINES - LINES_BEFORE ? start : line - LINES_BEFORE;
  const lines = linesOf(file).slice(first - 1, Math.min(end, first + MOST_EXCERPT_LINES - 1));
  return listing(lines, (index) => html`<a class="${first + index === line && "marked"}">${first + index}</a>`);
}
