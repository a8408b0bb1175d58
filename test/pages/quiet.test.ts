// A page changes only where what it shows has changed, so that diffs are short and branches merge.
import { join } from "node:path";
import { expect, test } from "vitest";
import { mermaidOf } from "../../src/pages/mermaid.ts";
import { programOf } from "../fixture.ts";
import { projectOf, REPOSITORY, treeOf } from "../project.ts";
import { repositoryOf } from "../tools/review/repository.ts";

const CODE = `
  func Root() { a(); b(); c() }
  func a() { sink() }
  func b() { leaf() }
  func c() { sink() }
  func leaf() {}
  func sink() {}
  func y() {}
  func z() {}
`;

async function committed(note) {
  const project = repositoryOf(`${CODE}  -- notes/a.yml --\n  sections: [${note}]\n`);
  const commit = async (from = "", to = "") => {
    project.edit("p.go", from, to);
    expect(await project.build()).toBe("");
    project.commit();
  };
  await commit();
  return { ...project, commit };
}

test.each([
  ["calls: Root", "{ a();", "{ z(); a();", 3],
  ["calls: Root", "{ leaf() }", "{ leaf(); sink() }", 2],
  ["callers: sink", "func y() {}", "func y() { sink() }", 3],
])("with %s, one new call adds a few lines and changes none", async (note, from, to, added) => {
  const project = await committed(note);
  await project.commit(from, to);
  expect(project.git("diff", "--numstat", "HEAD~", "--", "docs")).toBe(`${added}\t0\tdocs/notes/a.md\n`);
});

test.each([
  ["calls: Root", ["a() { sink()", "a() { sink(); y()"], ["c() { sink()", "c() { sink(); z()"]],
  ["calls: Root", ["{ a();", "{ y(); a();"], ["b() { leaf()", "b() { z(); leaf()"]],
  ["callers: sink", ["func y() {}", "func y() { a() }"], ["func leaf() {}", "func leaf() { c() }"]],
])("with %s, branches that touch different functions merge into the right page", async (note, ours, theirs) => {
  const project = await committed(note);
  project.git("checkout", "-q", "-b", "theirs");
  await project.commit(...theirs);
  project.git("checkout", "-q", "main");
  await project.commit(...ours);
  project.git("merge", "-q", "--no-edit", "theirs");
  await project.build();
  expect(project.git("status", "--porcelain")).toBe("");
});

test("in every kind of diagram, a new first node changes no line about the others", () => {
  const kinds = (names) => {
    // Some views number their keys.
    const numbered = names.map((label, index) => ({ key: String(index), label }));
    const named = names.map((label) => ({ key: `p.${label}`, label, role: "external", members: [] }));
    const link = (nodes) => [{ from: nodes.at(-2).key, to: nodes.at(-1).key, kind: "embeds" }];
    const message = { ...link(numbered)[0], kind: "message", arrow: "call", label: "x" };
    return [
      { kind: "flowchart", direction: "TD", nodes: named, edges: link(named) },
      { kind: "class", classes: named, relations: link(named) },
      { kind: "state", states: numbered, transitions: link(numbered) },
      { kind: "sequence", participants: numbered, steps: [message] },
    ].map((diagram) => mermaidOf(diagram).text.split("\n"));
  };
  const [before, after] = [kinds(["end", "class"]), kinds(["new", "end", "class"])];
  for (const [index, lines] of after.entries())
    expect(lines.filter((line) => !line.includes("new"))).toEqual(before[index]);
});

test("nodes with the same label, or with no letters, get IDs of their own", () => {
  const states = ["return", "return", "return2", "…", "←", "x"].map((label, index) => ({ key: String(index), label }));
  const ids = [...mermaidOf({ kind: "state", states, transitions: [] }).ids.values()];
  expect(new Set(ids).size).toBe(states.length);
  for (const id of ids) expect(id).toMatch(/^n[0-9a-f]{4}[A-Za-z0-9]+$/);
});

const NOTE = `sections:
  - { calls: main.main, max-nodes: 12 }
  - { callers: store.SQL.SetStatus }
  - { callers: payments.Client.post }
  - { type: orders.Service }
  - { type: orders.Store }
  - { origin: payments.Client.post, of: path }
  - { paths: payments.Client.post }
  - { paths: store.SQL.SetStatus, slices: true }
  - { routes: ./..., env: true, tables: true }
  - { entries: ./... }
  - { trace: POST /orders }
  - { channels: warehouse.Worker.Run }
  - { packages: ./... }
  - { fuzz: ./... }
  - { fuzz: ./..., paths: true }
`;

test("turning the functions of each file upside down changes no page", async () => {
  const shop = { ...treeOf(join(REPOSITORY, "examples/shop")), "notes/a.yml": NOTE };
  const turned = { ...shop };
  for (const file of (await programOf(shop)).packages().flatMap((each) => each.files())) {
    const texts = file.declarations().flatMap(({ keyword, text }) => (keyword === "func" ? text : []));
    const rest = texts.reduce((all, text) => all.replace(text, ""), file.text);
    turned[file.relative] = `${rest}\n${texts.reverse().join("\n\n")}\n`;
  }
  const [before, after] = [projectOf(shop), projectOf(turned)];
  await Promise.all([before.build(), after.build()]);
  expect(before.pages()["a.md"]).toContain("sequenceDiagram");
  expect(after.pages()["a.md"]).toBe(before.pages()["a.md"]);
});
