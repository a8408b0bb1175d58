// Takes the fingerprints of a note's sections, on a machine with no Go.
import { expect } from "vitest";
import { answer } from "../../../src/notes/answer.ts";
import { readNote } from "../../../src/notes/note.ts";
import { fingerprintIn } from "../../../src/pages/reviewed.ts";
import { dedent, programOf } from "../../fixture.ts";

export async function fingerprintsIn(program, note) {
  const { sections, mistakes } = await readNote({ path: "/project/notes/a.yml", text: note });
  expect(mistakes).toEqual([]);
  const answerTo = (question) => answer(program, question);
  return sections.map((section) => {
    const found = fingerprintIn(section, { program, siblings: sections, answerTo });
    if (!found) expect(answerTo(section).problems).toEqual([]);
    return found;
  });
}

/** `sections` is the YAML of a list. */
export async function fingerprintsOf(fixture, sections, settings = {}) {
  return fingerprintsIn(await programOf(fixture, settings), `sections:\n${dedent(sections)}`);
}

/** The text that is hashed, which says more in a failure than two stamps do. */
export function textOf({ groups }) {
  return groups.map(({ key, facts }) => [key, ...facts.map(({ text }) => `  ${text}`)].join("\n")).sort();
}

/** Whether the first section's stamp changes when `from` becomes `to` in the code. */
export async function breaks(fixture, sections, from, to, settings = {}) {
  expect(fixture).toContain(from);
  const [before] = await fingerprintsOf(fixture, sections, settings);
  const [after] = await fingerprintsOf(fixture.replaceAll(from, to), sections, settings);
  return before.stamp !== after.stamp;
}
