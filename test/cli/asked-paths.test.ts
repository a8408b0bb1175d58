// Paths that the command line names, as shells and systems really give them.
import { appendFileSync, closeSync, openSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { projectOf, scratch, treeOf } from "../project.ts";

const FILES = { "go.mod": "module m\n", "m.go": "package m\nfunc F() {}\n", "notes/a.yml": "sections: [slice: F]\n" };

function linkTo(folder) {
  const link = join(scratch(), "link");
  symlinkSync(folder, link);
  return link;
}

test("--out follows a link outside the project, as /tmp is on macOS", () => {
  const real = scratch();
  expect(projectOf(FILES).run(["docs", "--out", join(linkTo(real), "pages")]).status).toBe(0);
  expect(Object.keys(treeOf(real))).toEqual(["pages/README.md", "pages/a.md"]);
});

test("--save finds the notes folder through a link to the project", () => {
  const project = projectOf(FILES);
  project.run(["slice", "F", "--save", join(linkTo(project.root), "notes/b")]);
  expect(Object.keys(treeOf(project.path("notes")))).toEqual(["a.yml", "b.yml"]);
});

test("--out /dev/stderr adds to the log that stderr goes to", () => {
  const log = join(scratch(), "log");
  const descriptor = openSync(log, "a");
  appendFileSync(descriptor, "before\n");
  projectOf(FILES).run(["slice", "F", "--out", "/dev/stderr"], { stdio: ["ignore", "ignore", descriptor] });
  appendFileSync(descriptor, "after\n");
  closeSync(descriptor);
  expect(readFileSync(log, "utf8")).toMatch(/^before\n.*func F.*after\n$/s);
});
