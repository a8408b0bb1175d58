import { readFileSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { projectOf, scratch, treeOf } from "../project.ts";
import { shopWith } from "../shop.ts";

const CODE = "type T struct{}\nfunc (T) M(on int) { g(on) }\nfunc g(int) {}";
const save = (project, note, ...flags) => project.run(["slice", "M", ...flags, "--save", note]);

test("--save makes the note, with the given flags and qualified names, and the note builds", async () => {
  const project = projectOf(CODE);
  const flags = [
    "--focus",
    "on",
    "--no-comments",
    "--depth",
    "1",
    "--into",
    "g",
    "--comment",
    "[[g]]: it",
    "--format",
    "json",
  ];
  expect(save(project, "notes/a/b.yml", ...flags)).toMatchObject({
    status: 0,
    stderr: "added a slice section to notes/a/b.yml\n",
  });
  expect(save(project, "a/b").status).toBe(0);
  expect(project.read("notes/a/b.yml")).toBe(
    'sections:\n  - slice: p.T.M\n    comment: "[[g]]: it"\n    focus: [on]\n    comments: false\n    depth: 1\n' +
      "    into:\n      - slice: p.g\n  - slice: p.T.M\n",
  );
  expect(await project.build()).toBe("");
});

test.each(["utf8", "utf16le"])("a note in %s keeps its mark and its CRLF", (encoding) => {
  const before = "\uFEFF# é\r\nsections:\r\n- text:   a # b\r\n";
  const project = projectOf(CODE);
  project.write("notes/a.yaml", Buffer.from(before, encoding));
  expect(save(project, "a").status).toBe(0);
  expect(readFileSync(project.path("notes/a.yaml"), encoding)).toBe(`${before}- slice: p.T.M\r\n`);
});

test.each([
  ["a broken note", "notes/broken.yml", [], 1, "nothing was saved"],
  ["a file that is no note", "p.go", [], 2, "no note's name"],
  ["a wrong focus", "notes/new.yml", ["--focus", "off"], 1, "matches"],
  ["a link out of the repository", "notes/away/new.yml", [], 1, "outside the repository"],
])("nothing is written for %s", (_, note, flags, status, message) => {
  const project = projectOf(`${CODE}\n-- notes/broken.yml --\nsections: [\n`);
  symlinkSync(scratch(), project.path("notes/away"), "junction");
  const before = treeOf(project.root);
  expect(save(project, note, ...flags)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(treeOf(project.root)).toEqual(before);
});

test("every view can be saved", async () => {
  const project = projectOf(CODE);
  for (const line of ["callers g --depth 1", "type T", "packages", "paths", "paths g --from M"]) {
    expect(project.run([...line.split(" "), "--save", "all"]).status).toBe(0);
  }
  expect(project.read("notes/all.yml")).toBe(
    "sections:\n  - callers: p.g\n    depth: 1\n  - type: p.T\n  - packages: ./...\n  - paths: true\n" +
      "  - paths: p.g\n    from: [p.T.M]\n",
  );
  expect(await project.build()).not.toContain("error");
});

test("a backslash in the note's name separates folders", () => {
  const project = shopWith({});
  expect(project.run(["slice", "Charge", "--save", "sub\\a"]).status).toBe(0);
  expect(project.read("notes/sub/a.yml")).toContain("till.Charge");
});
