// Listing the sections of notes and blocks, and setting a key in each.
import { expect, test } from "vitest";
import { loadConfig } from "../../src/notes/config.ts";
import { mistakeAt } from "../../src/notes/mistake.ts";
import { keyEdit } from "../../src/notes/section-edit.ts";
import { editSectionFile } from "../../src/publish/note-writer.ts";
import { Workspace } from "../../src/workspace/workspace.ts";
import { block, embedding } from "../publish/blocks.ts";

const open = ({ root }) => Workspace.open((read) => loadConfig(root, read), { changes: "told" });

test("the sections of notes and blocks are listed with their places, unsaved text included", async () => {
  const project = embedding({ "notes/a.yml": "sections:\n  - calls: Place\n", "a.md": "", "b.md": "No marks." });
  const workspace = await open(project);
  await workspace.setUnsaved(project.path("a.md"), `# A\n\n${block()}`);
  const listed = (await workspace.sections()).flatMap(({ kind, sections }) =>
    sections.map(({ view, written }) => {
      const { file, line, column } = mistakeAt(written, "");
      return [kind, view.name, file, line, column];
    }),
  );
  expect(listed).toEqual([
    ["note", "calls", project.path("notes/a.yml"), 2, 5],
    ["blocks", "slice", project.path("a.md"), 4, 1],
  ]);
});

const CLOSE = "<!-- /yeahwoogo -->";

/** The text to be added stands between « and ». */
test.each([
  [
    "notes/a.yml",
    "sections:\r\n  - slice: Place # why«\r\n    heading: New»\r\n\n  - calls: Place«\n    heading: New»",
  ],
  ["notes/a.yml", "sections:\n  - { slice: Place«, heading: New» }\n"],
  ["notes/a.yml", "sections:\n  - slice: Place\n    heading:« New»\n    focus: total\n"],
  ["notes/a.yml", "sections:\n  - slice: Place\n    comment: |\n      Text.«\n    heading: New»\n\n# The end\n"],
  ["notes/a.yml", "sections:\n  - slice: Place\n    focus:\n      - total«\n    heading: New»\n  # The end\n"],
  ["notes/a.yml", "x-a: &a { heading: Old }\nsections:\n  - slice: Place\n    <<: *a«\n    heading: New»\n"],
  ["a.md", `<!-- yeahwoogo\nslice: Place«\nheading: New»\n-->\n${CLOSE}`],
  ["a.md", `<!-- yeahwoogo slice: Place«\n               heading: New» -->\n${CLOSE}`],
  ["a.md", `> <!-- yeahwoogo\n> slice: Place\n> comment: |\n>   Text.«\n> heading: New»\n> -->\n> ${CLOSE}`],
])("a key is set in place in %s: %j", async (name, marked) => {
  const project = embedding({ [name]: marked.replace(/«[^»]*»/g, "") });
  const workspace = await open(project);
  const set = async (value) => {
    const [{ file, sections, mistakes }] = await workspace.sections();
    expect(mistakes).toEqual([]);
    const edits = sections.map((section) => keyEdit(section, "heading", value));
    expect(await editSectionFile(workspace.config, file, edits)).toBe(true);
    expect(project.read(name)).toBe(marked.replace(/[«»]/g, "").replaceAll("New", value));
    expect(await editSectionFile(workspace.config, file, edits)).toBe(false);
  };
  await set("New");
  await set("Newer");
});
