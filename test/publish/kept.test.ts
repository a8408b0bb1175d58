// What a build and the writers of notes must not lose.
import { renameSync, utimesSync } from "node:fs";
import { expect, test } from "vitest";
import { openProject } from "../../src/index.ts";
import { treeOf } from "../project.ts";
import { CHARGE_NOTE, shopWith, TOTAL_NOTE } from "../shop.ts";

async function built(files = {}) {
  const project = shopWith({ "notes/a.yml": TOTAL_NOTE, "notes/sub/b.yml": CHARGE_NOTE, ...files });
  expect(await project.build()).toBe("");
  return project;
}

test.each([
  ["a.md", "essay.md"],
  ["a.md", "drafts/a.md"],
  ["sub/b.md", "b.md"],
  ["README.md", "contents.md"],
])("a copy of %s at %s outlives its note", async (page, copy) => {
  const project = await built({ "notes/c.yml": CHARGE_NOTE });
  const text = `${project.pages()[page]}My own words.\n`;
  project.write(`docs/notes/${copy}`, text);
  project.remove("notes/a.yml");
  project.remove("notes/sub");
  expect(await project.build()).toContain(`${copy}: warning: this is a copy`);
  expect(Object.keys(project.pages()).sort()).toEqual(["README.md", "c.md", copy].sort());
  expect(project.pages()[copy]).toBe(text);
});

test("a new note does not overwrite a copy, but a page may be renamed with its note", async () => {
  const project = await built();
  const text = `${project.pages()["a.md"]}My own words.\n`;
  project.write("docs/notes/z.md", text);
  project.write("notes/z.yml", CHARGE_NOTE);
  expect(await project.build()).toMatch(/z.md: error: this is a copy of the page of notes\/a.yml/);
  expect(project.pages()["z.md"]).toBe(text);
  for (const name of ["notes/z.yml", "docs/notes/z.md"]) project.remove(name);
  await project.build();
  renameSync(project.path("notes/a.yml"), project.path("notes/c.yml"));
  renameSync(project.path("docs/notes/a.md"), project.path("docs/notes/c.md"));
  expect(await project.build()).toBe("");
});

test("pages follow a folder of notes that is moved or narrowed", async () => {
  const project = await built();
  renameSync(project.path("notes"), project.path("guides"));
  project.write(".yeahwoogo.yml", "notes: guides");
  expect(await project.build()).toBe("");
  project.write(".yeahwoogo.yml", "notes: guides/sub");
  expect(await project.build()).toBe("");
  expect(Object.keys(project.pages())).toEqual(["README.md", "b.md"]);
});

test.each(["ntoes", "cart", "notes/sbu", "ci"])("`notes: %s` is an error that keeps the pages", async (folder) => {
  const project = await built({ "ci/build.yml": "jobs: []" });
  const before = project.pages();
  project.write(".yeahwoogo.yml", `notes: ${folder}`);
  expect(await project.build()).toMatch(/^.yeahwoogo.yml: error: .*made from notes\/, so they are kept/m);
  expect(project.pages()).toEqual(before);
});

test.each([
  ["with", (page) => page],
  ["without", (page) => page.replace(/<!-- \S+ from \S+ -->/, "")],
])("a site %s stamps keeps copies, and survives a mistyped folder of notes", { timeout: 60_000 }, (_, aged) => {
  const project = shopWith({ "notes/a.yml": TOTAL_NOTE, "notes/sub/b.yml": CHARGE_NOTE });
  const build = () => project.run(["docs", "--html", "site"]);
  const site = () => treeOf(project.path("site"));
  build();
  for (const [name, text] of Object.entries(site()))
    if (name.endsWith(".html")) project.write(`site/${name}`, aged(text));
  const copies = { "essay.html": "a.html", "old/a.html": "a.html", "assets/mine.css": "assets/preview.css" };
  for (const [copy, name] of Object.entries(copies)) project.write(`site/${copy}`, project.read(`site/${name}`));
  const names = Object.keys(site());
  project.write(".yeahwoogo.yml", "notes: ntoes");
  expect([build().status, Object.keys(site())]).toEqual([1, names]);
  project.remove(".yeahwoogo.yml");
  project.remove("notes/sub");
  expect(build().status).toBe(0);
  expect(names.filter((name) => !(name in site()))).toEqual(["source/till/till.go.html", "sub/b.html"]);
  project.write("notes/essay.yml", CHARGE_NOTE);
  expect(build().stderr).toContain("essay.html: error: this file is a copy");
});

test.each(["github", "hugo", "jekyll", "mkdocs"])("links to a kept page are true of it on %s", async (site) => {
  const project = await built({
    ".yeahwoogo.yml": `site: ${site}`,
    "notes/a.yml": TOTAL_NOTE.replace("Totals", "Sums & *totals*"),
    "notes/sub/b.yml": "sections:\n  - text: See [[cart.Cart.Total]].\n",
  });
  const opened = await openProject(project.root);
  await opened.build();
  const before = project.pages();
  project.write("notes/a.yml", "title: New\nsections:\n  - { slice: Total, heading: Unwritten }\n  - slice: Gone\n");
  await opened.build();
  const after = project.pages();
  expect(after["sub/b.md"]).not.toMatch(/unwritten|New/i);
  expect({ ...after, "sub/b.md": "" }).toEqual({ ...before, "sub/b.md": "" });
  await project.build();
  expect(project.pages()).toEqual(after);
});

test("commands that save at once all keep their sections", { timeout: 60_000 }, async () => {
  const project = shopWith({ "notes/.yeahwoogo-1-lockkilled.tmp": "" });
  utimesSync(project.path("notes/.yeahwoogo-1-lockkilled.tmp"), 1, 1);
  const headings = [..."ABCDEFGH"];
  const runs = headings.map((heading) => project.start(["slice", "Charge", "--heading", heading, "--save", "all"]));
  expect(await Promise.all(runs.map(({ exit }) => exit))).toEqual(headings.map(() => 0));
  const files = treeOf(project.path("notes"));
  expect(Object.keys(files)).toEqual(["all.yml"]);
  expect(files["all.yml"].match(/(?<=heading: )\w/g).sort()).toEqual(headings);
});
