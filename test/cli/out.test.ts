// `--out` replaces earlier results, and nothing that a person wrote.
import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { treeOf } from "../project.ts";
import { shopWith, TOTAL_NOTE } from "../shop.ts";
import { repositoryOf } from "../tools/review/repository.ts";

const TASKS = JSON.stringify({ method: "GetRelevantFuncs", funcs: [{ source: "till/till.go", func_name: "Charge" }] });
const SOURCES = {
  "notes/a.yml": TOTAL_NOTE,
  "drafts/wide.yml": Buffer.from(`\uFEFF${TOTAL_NOTE}`, "utf16le"),
  ".yeahwoogo.yml": "title: Shop\n",
  "templates/slice.hbs": "{{name}}\n",
  "tasks.json": TASKS,
  "README.md": "# Shop\n\n## Use\n",
  "CHANGES.md": "## 2.0\n\nMore.\n\n## 1.0\n",
  "api.proto": 'syntax = "proto3";\n',
  "ci.yml": "version: 2\nupdates:\n- a\n",
};

test.each([
  ["slice Charge", "notes/a.yml", "a note"],
  ["slice Charge", "drafts/wide.yml", "a note"],
  ["slice Charge", "till/till.go", "a Go file"],
  ["calls Charge", ".yeahwoogo.yml", "the configuration"],
  ["calls Charge", "api.proto", "a source file"],
  ["context Charge", "README.md", "a document"],
  ["slice Charge", "CHANGES.md", "a document"],
  ["context Charge", "templates/slice.hbs", "a template"],
  ["graph", "ci.yml", "a source file"],
  ["graph", "go.mod", "a file of the project"],
  ["graph", "tasks.json", "a task file"],
])("%s does not replace %s", (command, file, kind) => {
  const project = shopWith({ "go.mod": "module p\n", ...SOURCES });
  const before = treeOf(project.root);
  const { status, stderr } = project.run([...command.split(" "), "--out", file]);
  expect(stderr).toContain(`${file}: error: --out would replace ${kind}`);
  expect([status, treeOf(project.root)]).toEqual([2, before]);
});

test("a link does not hide a Go file", () => {
  const project = shopWith({});
  symlinkSync(project.path("till/till.go"), project.path("out.txt"));
  expect(project.run(["slice", "Charge", "--out", "out.txt"]).stderr).toContain("would replace a Go file");
});

test.each([
  ["out.md", ["context Charge", "slice Charge", "calls Total", "diff HEAD", "context notes/a.yml", "slice Total"]],
  ["out.go", ["run tasks.json", "run tasks.json --header json", "slice Charge", "slice Total"]],
  ["out.yml", ["graph", "graph ./till", "packages", "packages"]],
  ["out.json", ["graph", "slice Charge", "calls Charge"]],
  ["out.html", ["slice Charge", "slice Total"]],
])("results replace each other in %s", { timeout: 60_000 }, (file, commands) => {
  const project = repositoryOf({ ...treeOf(shopWith({}).root), "notes/a.yml": TOTAL_NOTE, "tasks.json": TASKS });
  for (const command of commands) {
    const { status, stderr } = project.run([...command.split(" "), "--out", file]);
    expect(status, `${command}: ${stderr}`).toBe(0);
  }
});
