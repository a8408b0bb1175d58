// What `context` packs of a note: its prose, the results of its sections, and the functions and types that they show.
import { answer, mistakesOf } from "../../notes/answer.ts";
import { hasErrors, type Mistake, MistakeError } from "../../notes/mistake.ts";
import { readNote } from "../../notes/note.ts";
import { readTextFile } from "../../notes/text-file.ts";
import { fence } from "../../pages/markdown.ts";
import { SITES } from "../../pages/sites.ts";
import type { Program } from "../../program/program.ts";
import { symbolsNamed } from "../../resolve/names.ts";
import type { Func, TypeName } from "../../resolve/symbols.ts";
import { PLAIN } from "../../views/view.ts";

export interface NoteContents {
  title: string | null;
  /** Markdown. A `result` is what a section prints, and the first to go under a small budget. */
  passages: { text: string; result: boolean }[];
  /** With the lines of its file that the note's slices keep. Null where it is not sliced. */
  shown: Map<Func | TypeName, Set<number> | null>;
}

export async function noteContents(program: Program, path: string): Promise<NoteContents> {
  const mistakes: Mistake[] = [];
  const file = readTextFile(path, mistakes);
  if (!file) throw new MistakeError(mistakes, 1);
  const note = await readNote(file);
  const contents: NoteContents = { title: note.title, passages: [], shown: new Map() };
  const say = (text: string | null | undefined, result = false): void => {
    if (text) contents.passages.push({ text: text.trim(), result });
  };
  const show = (own: Program, id: string, lines: readonly number[]): void => {
    // The IDs of constants and fields fit nothing.
    const [found, other] = symbolsNamed(own, id, "either");
    if (other) return;
    const all = found ? [...(contents.shown.get(found) ?? []), ...lines] : [];
    const hasCode = found?.declaration && (found.kind === "type" || found.role !== "abstract");
    if (hasCode) contents.shown.set(found, all.length > 0 ? new Set(all) : null);
  };
  say(note.summary?.text);
  mistakes.push(...note.mistakes);
  for (const section of note.sections) {
    const { view, request } = section;
    const own = program.under(section.build);
    const answered = answer(program, section);
    const { data } = answered;
    mistakes.push(...mistakesOf(section, answered));
    if (data === null) continue;
    const heading = request.heading ?? view.heading(data);
    say(heading && `## ${heading}`);
    say(request.comment);
    if (view.subject.kind === "prose") say(request.subject);
    else if (view.slices) {
      for (const { id, name, keptLines, via, comment, explain = [] } of view.slices(data)) {
        say(via && comment && `\`${name}\`: ${comment}`);
        for (const each of explain) say(`\`${each.name}\` in \`${name}\`: ${each.text}`);
        show(own, id, keptLines);
      }
    } else say(fence(view.text(data, PLAIN), "text", SITES.github), true);
    const named = (view.declarations?.(data) ?? []).flatMap(({ id, file }) => (id !== null && file !== null ? id : []));
    for (const id of new Set([...(view.shows?.(data) ?? []), ...named])) show(own, id, []);
  }
  if (hasErrors(mistakes)) throw new MistakeError(mistakes, 1);
  return contents;
}
