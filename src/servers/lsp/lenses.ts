// Marks the declarations of a Go file that notes show, with a code lens and a hover. Neither waits for a slow section:
// until its answer is at hand, it counts as showing what it showed last.
import type { CodeLens, Hover, Position, Range } from "vscode-languageserver";
import { answerKey } from "../../notes/answer.ts";
import type { Section } from "../../notes/section.ts";
import type { Cancellation } from "../../program/cancellation.ts";
import { slashed } from "../../program/layout.ts";
import type { Program } from "../../program/program.ts";
import { typeIn } from "../../resolve/declared.ts";
import { funcOf } from "../../resolve/functions.ts";
import { interfaceMethods } from "../../resolve/members.ts";
import { symbolsNamed } from "../../resolve/names.ts";
import { valueId, valuesIn } from "../../resolve/value-names.ts";
import type { SectionFile } from "../../workspace/sections.ts";
import { quickAnswer } from "./check.ts";
import { SHOW_SECTION } from "./commands.ts";
import { declarationsIn } from "./go-file.ts";
import { nameLocation, rangeOf, uriOf } from "./positions.ts";
import type { Asked } from "./requests.ts";
import type { Session, Shown } from "./session.ts";

export interface Showing extends Shown {
  note: SectionFile;
  section: Section;
}

function shownBy(session: Session, section: Section, cancellation: Cancellation): Shown {
  const { view, request, build } = section;
  const { workspace } = session;
  const data = quickAnswer(workspace, section, cancellation)?.data ?? null;
  const last = session.lastShown.get(answerKey(section));
  if (data === null && last) return last;
  const { kind } = view.subject;
  const isNamed = (kind === "function" || kind === "type") && request.subject !== view.subject.default;
  const [subject, rival] = isNamed ? symbolsNamed(workspace.program.under(build), request.subject, kind) : [];
  const shown =
    data === null ? [] : [...(view.shows?.(data) ?? []), ...(view.slices?.(data) ?? []).map(({ id }) => id)];
  // A literal is marked at the function that holds it.
  const ids = [...shown, ...(subject && !rival ? [subject.id] : [])].map((id) => id.replace(/(?:\$\d+)+$/, ""));
  const heading =
    request.heading?.trim() || (data === null ? "" : view.heading(data)) || `${view.name}: ${request.subject}`;
  return { ids: [...new Set(ids)], heading };
}

export async function allShowings(session: Session, cancellation: Cancellation): Promise<Showing[]> {
  const notes = session.isConfigured ? await session.sectionFiles() : [];
  const all = session.workspace.program.cancellable(cancellation, () =>
    notes.flatMap((note) =>
      note.sections.map((section) => ({ note, section, ...shownBy(session, section, cancellation) })),
    ),
  );
  session.lastShown = new Map(all.map(({ section, ids, heading }) => [answerKey(section), { ids, heading }]));
  return all;
}

/** Changes whenever a lens may. */
export async function shownSignature(session: Session, cancellation: Cancellation): Promise<string> {
  const all = await allShowings(session, cancellation);
  return JSON.stringify(all.map((each) => [each.note.title, placeOf(each), each.ids]));
}

/** The names that a file declares, by their IDs. */
function namesIn(program: Program, path: string): Map<string, Range> {
  const named = declarationsIn(program, path).flatMap((declaration) => {
    const type = typeIn(declaration);
    const methods = type && declaration.text.includes("interface") ? interfaceMethods(type.underlying()) : [];
    const symbols = [
      ...(declaration.keyword === "func" ? [funcOf(declaration)] : []),
      ...(type ? [type] : []),
      ...methods.map(({ func }) => func).filter((func) => func.declaration === declaration),
      ...valuesIn(declaration).map((value) => ({ id: valueId(value), name: value.name, at: value.at })),
    ];
    return symbols.map((symbol) => [symbol.id, nameLocation(declaration, symbol).range] as const);
  });
  return new Map(named);
}

async function marksIn({ session, path, cancellation }: Asked): Promise<{ range: Range; showings: Showing[] }[]> {
  const byProgram = new Map<Program, Map<string, Range>>();
  const marks = new Map<string, { range: Range; showings: Showing[] }>();
  for (const showing of await allShowings(session, cancellation)) {
    const program = session.workspace.program.under(showing.section.build);
    const names = byProgram.get(program) ?? namesIn(program, path);
    byProgram.set(program, names);
    for (const id of showing.ids) {
      const range = names.get(id);
      if (range) marks.set(id, { range, showings: [...(marks.get(id)?.showings ?? []), showing] });
    }
  }
  return [...marks.values()].sort((a, b) => a.range.start.line - b.range.start.line);
}

function placeOf({ note: { file }, section: { written } }: Showing) {
  return { uri: uriOf(file.path), range: rangeOf(file, { start: written.start, end: written.start }) };
}

function titleOf({ workspace }: Session, { title, file }: SectionFile): string {
  return title ?? slashed(workspace.config.folder, file.path);
}

/** One for each note, which leads to the first section there that shows the declaration. */
export async function lensesIn(asked: Asked): Promise<CodeLens[]> {
  return (await marksIn(asked)).flatMap(({ range, showings }) =>
    showings
      .filter(({ note }, at) => showings.findIndex((other) => other.note === note) === at)
      .map((showing) => {
        const title = `Shown in ${titleOf(asked.session, showing.note)}`;
        return { range, command: { title, command: SHOW_SECTION, arguments: [placeOf(showing)] } };
      }),
  );
}

export async function goHoverAt(asked: Asked, { line, character }: Position): Promise<Hover | null> {
  const holds = ({ start, end }: Range): boolean =>
    start.line === line && start.character <= character && character <= end.character;
  // Most hovers are on a use, and are none of ours.
  const builds = asked.session.workspace.program.everyBuild();
  if (!builds.some((program) => [...namesIn(program, asked.path).values()].some(holds))) return null;
  const mark = (await marksIn(asked)).find(({ range }) => holds(range));
  if (!mark) return null;
  const parts = mark.showings.map((showing) => {
    const { uri, range } = placeOf(showing);
    const title = titleOf(asked.session, showing.note).replace(/[[\]\\]/g, "\\$&");
    const comment = showing.section.request.comment?.replace(/\[\[(?:[^|\]]*\|)?(.*?)\]\]/g, "`$1`") ?? "";
    return `Shown in [${title}](<${uri}#L${range.start.line + 1}>): ${showing.heading}\n\n${comment}`.trim();
  });
  return { contents: { kind: "markdown", value: parts.join("\n\n---\n\n") }, range: mark.range };
}
