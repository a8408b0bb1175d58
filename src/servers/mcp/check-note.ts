// The `check_note` tool: builds a note's text among the other notes, as `docs` would, and writes nothing. Blind to the
// links from live blocks that the text would break.
import { join } from "node:path";
import { errorCount, hasErrors, type Mistake, MistakeError, mistakeIn } from "../../notes/mistake.ts";
import { slashed } from "../../program/layout.ts";
import { counted } from "../../views/counted.ts";
import { findNotes } from "../../workspace/note-files.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { mistakesFor, printGuide } from "./guide.ts";
import { notePath, savedNotePath } from "./paths.ts";
import { readArguments, type Tool } from "./tool.ts";

/** As for a note on the disk. */
const MAX_NOTE_BYTES = 1024 * 1024;

/** A name that no note has, so that the text hides none. */
function draftPath({ config }: Workspace): string {
  const taken = new Set([...findNotes(config).pages.values()].map((page) => page.toLowerCase()));
  let page = "draft";
  for (let count = 2; taken.has(page); count++) page = `draft-${count}`;
  return join(config.notes, `${page}.yml`);
}

function placeOf({ severity, file, line, column }: Mistake): string {
  return JSON.stringify([severity, file, line, column]);
}

export const checkNoteTool: Tool = {
  name: "check_note",
  description:
    "Check the YAML of a note against the code. It gives each mistake with its line and a hint, or else the Markdown page that the note makes. Use it on every note that you write or change, until it passes. It saves nothing. A note has title, summary and sections. Each section is a view tool's name with its subject, and that tool's options: `- { slice: orders.Service.Place, focus: [total], heading: …, comment: … }`, or prose: `- text: …`.",
  options: {
    text: { type: "string", default: null, description: "the note's YAML; without it, the saved note at path" },
    path: { type: "string", default: null, description: "where the note is or will be, such as notes/checkout.yml" },
  },
  advice: "The note has passed. A page this long is hard to read: narrow its sections, or split the note.",
  run(session, given, cancellation) {
    const { text, name } = readArguments(given, (fields) => ({ text: fields.text("text"), name: fields.text("path") }));
    if (text === null && name === null)
      throw new MistakeError([mistakeIn(null, 'check_note needs "text", or the "path" of a saved note')], 2);
    if (Buffer.byteLength(text ?? "") > MAX_NOTE_BYTES)
      throw new MistakeError([mistakeIn(null, "the text is larger than a note's limit of 1 MiB")], 2);
    const before = async (workspace: Workspace) => ({
      path: name === null ? draftPath(workspace) : (text === null ? savedNotePath : notePath)(workspace.config, name),
      known: new Set((await printGuide(workspace, cancellation)).mistakes.map(placeOf)),
    });
    return session.askWith(cancellation, before, text, async (workspace, { path, known }) => {
      const file = slashed(workspace.config.folder, path);
      const printed = await printGuide(workspace, cancellation);
      // The text may also break another note, as by dropping a heading that the other links to.
      const caused = printed.mistakes.filter((each) => !known.has(placeOf(each)));
      const mistakes = [...new Set([...mistakesFor(workspace, printed, path), ...caused])];
      const page = printed.pages.find(({ note }) => note === path)?.markdown ?? null;
      if (page === null && !hasErrors(mistakes))
        mistakes.push(mistakeIn(path, "no page is made from this path", "A link may lead to its folder twice."));
      const ok = !hasErrors(mistakes);
      const verdict = ok
        ? `${file} passes${text === null ? "" : ", and has not been saved"}. Its page:\n\n${page}`
        : `${file} fails with ${counted(errorCount(mistakes), "error")}.`;
      const listed = mistakes.map((each) => session.placed(each)).map(({ excerpt: _, ...mistake }) => mistake);
      return { text: verdict, json: { ok, file, mistakes: listed, page }, mistakes };
    });
  },
};
