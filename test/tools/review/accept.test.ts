// `review --accept` changes nothing in a file but its stamps. In each case, STAMP marks where one is expected.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { editorArguments } from "../../../src/cli/editor.ts";
import { openProject } from "../../../src/index.ts";
import { loadConfig } from "../../../src/notes/config.ts";
import { writeStamps } from "../../../src/tools/review/prose/accept.ts";
import { judge } from "../../../src/tools/review/prose/judge.ts";
import { Workspace } from "../../../src/workspace/workspace.ts";
import { projectOf } from "../../project.ts";

const CODE = { "go.mod": "module p\n", "p.go": "package p\nfunc F() { G() }\nfunc G() {}\n" };
const marked = (text) => text.replace(/reviewed: [0-9a-f]{7}[a-d]/g, "STAMP");

async function accepted(text, { places = [], path = "notes/n.yml" } = {}) {
  const project = projectOf({ ...CODE, ".yeahwoogo.yml": path.endsWith("yml") ? "" : `embed: ${path}`, [path]: text });
  const library = await openProject(project.root);
  const said = project.printed((await library.accept(...places)).mistakes);
  const left = project.printed((await library.verify()).mistakes);
  return { text: marked(project.read(path)), said, left, project };
}

/** «…» is what accepting adds. */
test.each([
  ["a flow mapping", "sections: [{ slice: F, comment: A«, STAMP» }, {text: B«, STAMP»,}, slice: G]"],
  ["a pair in a flow list", "sections: [«{ »text: B«, STAMP }», slice: G]"],
  ["JSON", '{"sections": [{"slice": "F", "comment": "A"«, STAMP»}]}'],
  ["CRLF and a BOM", "\uFEFFsections:\r\n  - slice: F\r\n    comment: é«\r\n    STAMP»\r\n"],
  ["comments", "sections:\n- slice: F # why\n  comment: A   # so«\n  STAMP»\n  # after\n\n# next\n- slice: G\n"],
  [
    "a block scalar",
    "sections:\n  - text: |\n      A\n\n      # B«\n    STAMP»\n\n  - text: >-\n      C«\n    STAMP»\n",
  ],
  ["a block scalar that keeps its blank lines", "sections:\n  - «STAMP\n    »text: |+\n      A\n\n  - slice: G\n"],
  ["no final newline", "sections:\n  - text: A«\n    STAMP»"],
  [
    "prose in a nested section",
    "sections:\n  - slice: F\n    into:\n      - slice: G\n        comment: A«\n    STAMP»\n",
  ],
  ["a merged section", "x-a: &a { slice: F }\nsections:\n  - comment: A\n    <<: *a«\n    STAMP»\n"],
  ["a value that is an alias", "x-a: &a Words\nsections:\n  - slice: F\n    comment: *a«\n    STAMP»\n"],
])("in %s", async (_name, both) => {
  const { text, said, left } = await accepted(both.replace(/«[^»]*»/g, ""));
  expect({ text, said, left }).toEqual({ text: both.replace(/[«»]/g, ""), said: "", left: "" });
});

test.each([
  ["a.md", "Hi\r\n\r\n<!-- yeahwoogo\r\ntext: A«\r\nSTAMP»\r\n-->\r\nold\r\n<!-- /yeahwoogo -->"],
  ["a.md", "> <!-- yeahwoogo\n> text: A«\n> STAMP»\n> -->\n> <!-- /yeahwoogo -->\n"],
  ["a.mdx", "{/* yeahwoogo\ntext: A«\nSTAMP»\n*/}\n{/* /yeahwoogo */}\n"],
])("in a live block of %s", async (path, both) => {
  expect((await accepted(both.replace(/«[^»]*»/g, ""), { path })).text).toBe(both.replace(/[«»]/g, ""));
});

test("an old stamp is replaced where it stands, and a second run writes nothing", async () => {
  const { text, project } = await accepted('sections:\n  - reviewed: "0000000a" # me\n    text: A\n');
  expect(text).toBe("sections:\n  - STAMP # me\n    text: A\n");
  expect(await (await openProject(project.root)).accept()).toEqual({ stamped: [], fitting: 1, mistakes: [] });
});

test("a section that an alias repeats is stamped once, and a merged one gets its own", async () => {
  const note = "sections:\n  - &a\n    slice: F\n    comment: A\n  - *a\n  - <<: *a\n    slice: G\n";
  const one = await accepted(note, { places: ["n:3"] });
  expect(one.text).toBe(note.replace("A\n", "A\n    STAMP\n"));
  expect(one.said).toContain("repeated through a YAML alias");
  expect(one.left).toContain(
    "notes/n.yml:7:5: error: to review: this section has another's stamp, through a YAML alias",
  );
  expect(await accepted(note)).toMatchObject({ text: `${one.text}    STAMP\n`, left: "" });
  await expect(accepted(note, { places: ["n:5"] })).rejects.toThrow("line 5 repeats a section through a YAML alias");
});

test("a stamp that is an alias is refused", async () => {
  const note = "sections:\n  - { slice: F, comment: A, reviewed: &s 0000000 }\n  - { slice: G, reviewed: *s }\n";
  expect(await accepted(note)).toMatchObject({ text: note, said: expect.stringContaining("YAML alias") });
});

test("a broken section is left, and the others are stamped", async () => {
  const { text, said } = await accepted(
    "sections:\n  - { slice: Gone, comment: A }\n  - text: '[[Lost]]'\n  - text: B\n",
  );
  expect(text.match(/.*\n.*STAMP/g)).toEqual(["  - text: B\n    STAMP"]);
  expect(said).toMatch(/Gone.*Lost/s);
});

test.each([
  ["notes/m.yml", /is no note.*Did you mean "notes\/n.yml"/s],
  ["notes/n.yml:2", /the section at line 2 has no prose.*lines: 3/s],
  ["n:9", /there is no section at line 9/],
])("the place %s is refused before anything is written", (place, message) => {
  const note = "sections:\n  - slice: F\n  - text: A\n";
  const project = projectOf({ ...CODE, "notes/n.yml": note });
  const { status, stderr } = project.run(["review", "--accept", "n:3", place]);
  expect([status, project.read("notes/n.yml")]).toEqual([2, note]);
  expect(stderr).toMatch(message);
});

test("a save between reading and stamping is kept, and prose that it changed is not stamped", async () => {
  const project = projectOf({ ...CODE, "notes/n.yml": "sections:\n  - text: A\n  - text: B\n" });
  const workspace = await Workspace.open((read) => loadConfig(project.root, read), { changes: "none" });
  const judged = judge(workspace, await workspace.sections(), () => true, []);
  project.write("notes/n.yml", "title: New\nsections:\n  - text: Other\n  - text: B\n");
  const mistakes = [];
  await writeStamps(workspace.config, project.path("notes/n.yml"), judged, mistakes);
  expect(marked(readFileSync(project.path("notes/n.yml"), "utf8"))).toBe(
    "title: New\nsections:\n  - text: Other\n  - text: B\n    STAMP\n",
  );
  expect(project.printed(mistakes)).toContain("this section was edited meanwhile");
});

test.each([
  ["vim", ["+7", "n.yml"]],
  ["/usr/bin/code -n", ["--wait", "--goto", "n.yml:7"]],
  ['"C:\\Program Files\\hx.exe"', ["n.yml:7"]],
])("%s is opened at the line", (editor, args) => expect(editorArguments(editor, "n.yml", 7)).toEqual(args));
