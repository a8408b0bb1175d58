// The `notes` tool: what the guide holds, or which of its sections show a declaration. Blind to a mention in prose.
import { mistakesOf } from "../../notes/answer.ts";
import { type Mistake, MistakeError, mistakeAt, mistakeIn } from "../../notes/mistake.ts";
import type { Section } from "../../notes/section.ts";
import type { Cancellation } from "../../program/cancellation.ts";
import { slashed } from "../../program/layout.ts";
import { findSymbol } from "../../resolve/names.ts";
import { findValue, valueId, valuesNamed } from "../../resolve/value-names.ts";
import { counted } from "../../views/counted.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { type GuideFile, guideFiles } from "./guide.ts";
import { type Outcome, readArguments, type Tool } from "./tool.ts";

function rowOf({ view, request, written }: Section) {
  const { subject, heading, comment } = request;
  return { line: mistakeAt(written, "").line, view: view.name, subject, heading, comment };
}

function lineOf({ line, view, subject, heading }: ReturnType<typeof rowOf>): string {
  return `  line ${line}, ${view}: ${subject}${heading ? ` (${heading})` : ""}`;
}

function headOf({ file, title, uri }: Omit<GuideFile, "source">): string {
  return `${file}: ${uri ? `${title} <${uri}>` : "live blocks"}`;
}

/** A broken note hides no other, but what it would show is not known. */
function asWarnings(mistakes: readonly Mistake[]): Mistake[] {
  return mistakes.flatMap((each) => (each.severity === "error" ? { ...each, severity: "warning" } : []));
}

function wholeGuide({ config }: Workspace, files: readonly GuideFile[], mistakes: Mistake[]): Outcome {
  const folder = slashed(config.folder, config.notes) || ".";
  const notes = files.map(({ source, ...names }) => ({
    ...names,
    summary: source.summary?.text.trim() ?? null,
    sections: source.sections
      .filter(({ view }) => view.subject.kind !== "prose")
      .map(rowOf)
      .map(({ comment: _, ...row }) => row),
  }));
  const lines = notes.flatMap((note) => [
    `\n${headOf(note)}`,
    ...(note.summary ? [`  ${note.summary.replace(/\s+/g, " ")}`] : []),
    ...note.sections.map((row) => lineOf({ ...row, comment: null })),
  ]);
  const count = notes.filter(({ uri }) => uri).length;
  const opening =
    count > 0
      ? `${counted(count, "note")} in ${folder}/. To read a page, read its resource, or give "check_note" the note's path.`
      : `There are no notes yet. They belong in ${folder}/, and the prompt "write_note" shows how to write one.`;
  return { text: [opening, ...lines].join("\n"), json: { folder, notes }, mistakes: asWarnings(mistakes) };
}

function idOf({ program }: Workspace, name: string): string {
  const symbol = findSymbol(program, name, "either");
  if (symbol.found) return symbol.found.id;
  const value = findValue(program, name);
  if (value.found) return valueId(value.found);
  const { message, hint } = valuesNamed(program, name).length > 0 ? value : symbol;
  throw new MistakeError([mistakeIn(null, message, hint)], 1);
}

function showing(
  workspace: Workspace,
  files: readonly GuideFile[],
  mistakes: Mistake[],
  { name, cancellation }: { name: string; cancellation: Cancellation },
): Outcome {
  const id = idOf(workspace, name);
  const relationTo = (section: Section): "shows" | "names" | null => {
    const answer = workspace.answer(section, cancellation);
    const { data } = answer;
    if (data === null) mistakes.push(...mistakesOf(section, answer));
    else if (section.view.shows?.(data).includes(id)) return "shows";
    else if (section.view.declarations?.(data).some((each) => each.id === id)) return "names";
    return null;
  };
  const notes = files.flatMap(({ source, ...names }) => {
    const sections = source.sections.flatMap((section) => {
      const relation = relationTo(section);
      return relation ? { ...rowOf(section), relation } : [];
    });
    return sections.length > 0 ? { ...names, sections } : [];
  });
  const lines = notes.flatMap((note) => [
    `\n${headOf(note)}`,
    ...note.sections.flatMap((row) => [
      `${lineOf(row)} ${row.relation} it`,
      ...(row.comment ? [row.comment.trim().replace(/^/gm, "    ")] : []),
    ]),
  ]);
  const opening = notes.length > 0 ? `${id} is in ${counted(notes.length, "note")}.` : `No note shows ${id}.`;
  const broken = asWarnings(mistakes);
  const gaps = broken.map(({ file, line, column, message }) => ({
    reason: "broken-note",
    detail: `A section that may show it has a mistake: ${message}. Mend the note.`,
    site: { file: file && slashed(workspace.config.folder, file), line, column },
  }));
  return { text: [opening, ...lines].join("\n"), json: { id, notes, gaps }, mistakes: broken };
}

export const notesTool: Tool = {
  name: "notes",
  description:
    'List the team\'s guide to this code: each note with its summary and sections. With "subject", list only the sections that show that declaration, with their prose. Use it first to learn what is already explained, and before changing a function, to see which prose may have to change too.',
  options: {
    subject: {
      type: "string",
      default: null,
      description: "a function, type or constant; without it, the whole guide",
    },
  },
  advice: 'Give a function or a type as "subject", or read the guide\'s index, which is a resource.',
  run(session, given, cancellation) {
    const name = readArguments(given, (fields) => fields.text("subject"))?.trim();
    return session.ask(cancellation, async (workspace) => {
      const mistakes: Mistake[] = [];
      const files = await guideFiles(workspace, mistakes);
      mistakes.push(...files.flatMap(({ source }) => source.mistakes));
      return name
        ? showing(workspace, files, mistakes, { name, cancellation })
        : wholeGuide(workspace, files, mistakes);
    });
  },
};
