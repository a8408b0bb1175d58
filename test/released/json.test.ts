import { expect, test } from "vitest";
import { projectOf } from "../project.ts";
import { repositoryOf } from "../tools/review/repository.ts";
import { breaksOf, fieldsOf, parseFields } from "./fields.ts";
import { storedFiles, storedJson } from "./stored.ts";

/** The project with the stored edits made since its last commit. */
function changedProject() {
  const project = repositoryOf(storedFiles("project"));
  for (const [file, from, to] of storedJson("edits.json")) project.edit(file, new RegExp(from, "g"), to);
  return project;
}

// A file lists command lines after `> `, and then the fields that their results had between them.
test.each(Object.entries(storedFiles("json")))("the fields of %s", (file, text) => {
  const project = file === "diff.txt" ? changedProject() : projectOf(storedFiles("project"));
  const fields = new Map();
  for (const [, line] of text.matchAll(/^> (.*)$/gm)) {
    const { stdout, stderr } = project.run([...line.split(" "), "--format", "json"]);
    expect(stdout, `${line}\n${stderr}`).not.toBe("");
    fieldsOf(JSON.parse(stdout), "$", fields);
  }
  expect(breaksOf(parseFields(text), fields)).toEqual([]);
});

test("an addition is no break, while a removal, a rename and another type are", () => {
  const check = (now) => breaksOf(fieldsOf({ id: "a", steps: [{ line: 1 }] }), fieldsOf(now));
  expect(check({ id: "b", more: 1, steps: [{ line: 2, column: 3 }] })).toEqual([]);
  expect(check({ steps: [{ line: 1 }] })).toEqual(["$.id is gone"]);
  expect(check({ id: "a", steps: [{ row: 1 }] })).toEqual(["$.steps[].line is gone"]);
  expect(check({ id: "a", steps: [{ line: "1" }] })).toEqual(["$.steps[].line was number, and is string"]);
  expect(check({ id: null, steps: [{ line: 1 }] })).toEqual(["$.id was string, and is null"]);
});
