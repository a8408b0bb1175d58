import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { projectOf, scratch, treeOf } from "../../project.ts";
import { draftsOf, slicesIn } from "./check.ts";

test.each([3, 30])("%i programs of one name each get a note, or share one", async (count) => {
  const mains = Array.from({ length: count }, (_, n) => `-- s${n}/server/main.go --\npackage main\nfunc main() {}\n`);
  const drafts = Object.entries(await draftsOf(projectOf(mains.join(""))));
  const starts = drafts.filter(([name]) => name.startsWith("start-"));
  expect(starts).toHaveLength(count === 3 ? 3 : 4);
  expect(new Set(starts.flatMap(([, draft]) => slicesIn(draft))).size).toBe(Math.min(count, 12));
});

test("a function that does not parse is passed over", async () => {
  const drafts = await draftsOf(projectOf("-- main.go --\npackage main\nfunc main() { if {\n"));
  expect(Object.keys(drafts)).toEqual(["overview"]);
});

test("it overwrites nothing, follows no link, and ends with what to run", () => {
  const project = projectOf("package main\nfunc main() {}\n-- notes/Overview.yaml --\nsections: [text: Mine.]\n");
  const elsewhere = join(scratch(), "x.yml");
  symlinkSync(elsewhere, project.path("notes/start-p.yml"));
  const { status, stdout, stderr } = project.run(["init"]);
  expect([status, stdout, existsSync(elsewhere)]).toEqual([0, "", false]);
  expect(stderr).toMatch(/wrote \.yeahwoogo\.yml.*kept {2}notes\/Overview\.yaml.*Next:\n {2}yeahwoogo docs/s);
  project.remove("notes/start-p.yml");
  project.write(".yeahwoogo.yml", "title: Mine\n");
  const before = treeOf(project.root);
  project.run(["init"]);
  expect(treeOf(project.root)).toEqual({ ...before, "notes/start-p.yml": expect.stringContaining("slice: main.main") });
});

test("a folder called notes that holds something else is left alone, and the schemas are where the files say", async () => {
  const project = projectOf("func F() {}\n-- notes/notes.go --\n");
  expect(await draftsOf(project, "code-notes")).toHaveProperty("overview");
  for (const [folder, file, key] of [
    ["", ".yeahwoogo.yml", "links"],
    ["code-notes", "overview.yml", "sections"],
  ]) {
    const [, schema] = /^# yaml-language-server: \$schema=(\S+)/.exec(project.read(join(folder, file)));
    expect(JSON.parse(project.read(join(folder, schema))).properties).toHaveProperty(key);
  }
});

test("without Go code it says so, and writes nothing", () => {
  const project = projectOf({ "README.md": "Hello." });
  expect(project.run(["init"])).toMatchObject({ status: 1, stderr: expect.stringContaining("there is no Go package") });
  expect(Object.keys(treeOf(project.root))).toEqual(["README.md"]);
});
