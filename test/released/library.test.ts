import { expect, test } from "vitest";
import { loadGraph, MistakeError, openProject } from "../../src/index.ts";
import { projectOf, REPOSITORY, scratch } from "../project.ts";
import { declaredFields } from "./declared.ts";
import { breaksOf, fieldsOf, parseFields } from "./fields.ts";
import { storedFiles } from "./stored.ts";

const TYPES = Object.values(storedFiles("types")).join("");
const released = parseFields(TYPES);

function expectFields(value, type) {
  const declared = [...released].filter(([path]) => path.startsWith(`${type}.`));
  const present = fieldsOf(value, type);
  const own = declared.filter(([path, types]) => /^\w+\.\w+$/.test(path) && !types.has("undefined"));
  expect(own).not.toEqual([]);
  expect(own.map(([path]) => path).filter((path) => !present.has(path))).toEqual([]);
}

// A file lists types after `> `, and then their fields.
test("the exports and the data of every view keep their declared types", () => {
  const roots = [...TYPES.matchAll(/^> (.*)$/gm)].map(([, root]) => root);
  const parents = new Set([...released.keys()].map((path) => path.replace(/(\.[^.[({]+|\(\d?\)|\{\})$|$/, "/")));
  const present = declaredFields(REPOSITORY, scratch(), roots, (path) => parents.has(`${path}/`));
  expect(breaksOf(released, present)).toEqual([]);
});

test("a project runs a view, checks, builds and watches", async () => {
  const files = projectOf(storedFiles("project"));
  const project = await openProject(files.root);
  expect(project.root).toBe(files.path("code"));
  const { data, warnings } = await project.run("slice", "Service.Place", { focus: "total" });
  expect([data.code, warnings]).toEqual([expect.stringContaining("total := tax.Gross(net)"), []]);

  const thrown = await project.run("slice", "Service.Gone").catch((error) => error);
  expect(thrown).toBeInstanceOf(MistakeError);
  expectFields(thrown.mistakes[0], "Mistake");

  const checked = await project.check();
  expectFields(checked, "CheckResult");
  expectFields(checked.differences[0], "Difference");
  const built = await project.build();
  expectFields(built, "BuildResult");
  expect(built.written).toContain(files.path("site/slice.md"));

  const updates = [];
  await (await project.watch((update) => updates.push(update), { poll: true })).close();
  expectFields(updates[0], "WatchUpdate");
});

test("a live graph and a loaded graph answer queries", async () => {
  const files = projectOf(storedFiles("project"));
  files.run(["graph", "./tax", "--out", "graph.yaml"]);
  const [gross, round] = ["example.com/p/tax.Gross", "example.com/p/tax.round"];
  for (const graph of [
    await (await openProject(files.root)).graph("./tax"),
    await loadGraph(files.path("graph.yaml")),
  ]) {
    expect([graph.roots(), graph.callers(round)]).toEqual([[gross], [gross]]);
    expect([graph.callees(gross), graph.reachable(gross)]).toEqual([[round], [round]]);
    expect([graph.depth(gross, round), graph.depth(round)]).toEqual([1, 1]);
    expect(graph.paths(gross, round, { maxPaths: 5 })).toMatchObject({ paths: [[gross, round]], truncated: false });
  }
});
