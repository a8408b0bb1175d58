// A review as Markdown for a pull request. On a terminal the same text is coloured.

import { fence, inlineCode, phrase } from "../pages/markdown.ts";
import { SITES } from "../pages/sites.ts";
import type { Change } from "../tools/review/changes.ts";
import type { Review, SectionReview } from "../tools/review/review.ts";
import { counted } from "../views/counted.ts";
import type { Style } from "../views/view.ts";
import { paintPatch, sectionMarkdown } from "./review-text.ts";

const code = (text: string): string => inlineCode(text, SITES.github);

export function reviewText(review: Review, style: Style): string {
  return [notesText(review, style), ...proseBlocks(review, style)].join("\n\n");
}

/** A change that the note's own part has shown is not shown twice. */
function proseBlocks({ notes, toReview }: Review, style: Style): string[] {
  if (toReview.length === 0) return [];
  const marked = (lines: readonly string[]) =>
    lines.flatMap((line) => (/^[+-]/.test(line) ? line[0] + line.slice(1).trim() : []));
  const blocks = toReview.map((prose) => {
    const sections = notes.find(({ path }) => path === prose.path)?.sections ?? [];
    const above = new Set(
      sections.flatMap(({ changes }) => changes.flatMap((each) => ("lines" in each ? marked(each.lines) : []))),
    );
    const changes = prose.changes.filter(({ lines }) => !marked(lines).every((line) => above.has(line)));
    return sectionMarkdown({ ...prose, changes }, style);
  });
  return [
    style.bold("## Prose to read again"),
    ...blocks,
    `Run ${code("yeahwoogo review")} to accept what still holds.`,
  ];
}

function notesText({ revision, notes, untouched }: Review, style: Style): string {
  if (notes.length === 0) return `No note is touched by the changes since ${code(revision)}.`;
  const verb = notes.length === 1 ? "is" : "are";
  const blocks = notes.flatMap(({ path, title, sections }) => [
    style.bold(`## ${title ? `${phrase(title, SITES.github)} (${code(path)})` : code(path)}`),
    ...sections.flatMap((section) => sectionBlocks(section, style)),
  ]);
  const summary = `${notes.length} of ${counted(notes.length + untouched, "note")} ${verb} touched`;
  return [`${summary} by the changes since ${code(revision)}.`, ...blocks].join("\n\n");
}

function sectionBlocks({ heading, state, problems, changes }: SectionReview, style: Style): string[] {
  return [
    style.bold(`### ${phrase(heading, SITES.github)}${state === "changed" ? "" : ` (${state})`}`),
    ...problems.map((message) => style.red(`The note is no longer true: ${code(message)}`)),
    ...(problems.length + changes.length === 0
      ? ["Code that it does not show has changed under its prose: see below."]
      : []),
    ...changes.flatMap((change) => changeBlocks(change, heading, style)),
  ];
}

function changeBlocks(change: Change, heading: string, style: Style): string[] {
  const patch = (lines: readonly string[]): string =>
    fence(lines.map((line) => paintPatch(line, style)).join("\n"), "diff", SITES.github);
  if (change.kind === "renamed") return [`${code(change.from)} is now ${code(change.to)}.`];
  if ("added" in change)
    return [patch([...change.removed.map((line) => `- ${line}`), ...change.added.map((line) => `+ ${line}`)])];
  const isNamed = change.kind === "result" || heading.includes(`\`${change.name}\``);
  return [...(isNamed ? [] : [`In ${code(change.name)}:`]), patch(change.lines)];
}
