import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadGraph, openProject } from "../../../src/index.ts";
import { threadsFor } from "../../../src/tools/graph/threads.ts";
import { projectOf } from "../../project.ts";

const FIXTURE = `
  -- main.go --
  package main
  import "p/list"
  const ( KB = 1 << (10 * (iota + 1)); MB; Huge = 1 << 80; Answer = "no" )
  var start = count("é", 1, 2)
  type Sizer interface{ Size() int }
  type Box struct{ N int \`json:"n"\` }
  func (b *Box) Size() int { return leaf(b.N) }
  // count counts.
  func count(label string, ns ...int) int { return leaf(len(ns)) }
  func leaf(n int) int { return n }
  func each(f func()) { f() }
  func main() {
    var s Sizer = &Box{N: 3}
    n := s.Size()
    each(func() { leaf(n) })
    list.Of(n)
  }
  -- list/list.go --
  func Of[T any](item T) []T { return []T{item} }
`;

test("graph exports every kind of record", () => {
  const graph = JSON.parse(projectOf(FIXTURE).run(["graph"]).stdout);
  expect(graph.version).toBe(1);
  expect(graph.packages.map(({ path, imports }) => [path, imports])).toEqual([
    ["p", ["p/list"]],
    ["p/list", []],
  ]);
  expect(graph.constants.map(({ value }) => value)).toEqual([1024, 1048576, "1208925819614629174706176", "no"]);
  expect(graph.variables).toMatchObject([{ id: "p.start", type: "int", value: 'count("é", 1, 2)' }]);
  expect(graph.types[1]).toMatchObject({ id: "p.Box", fields: [{ name: "N", type: "int", tag: 'json:"n"' }] });
  expect(graph.implements).toEqual([{ type: "p.Box", interface: "p.Sizer", pointer: true }]);
  expect(graph.functions).toContainEqual(
    expect.objectContaining({ id: "p.main", file: "main.go", line: 12, endLine: 17 }),
  );
  expect(graph.functions).toContainEqual(
    expect.objectContaining({ id: "p.count", doc: "count counts.", signature: "func(label string, ns ...int) int" }),
  );
  expect(graph.literals).toMatchObject([{ function: "p.main", type: "p.Box", fields: [{ name: "N", value: "3" }] }]);
  expect(graph.assignments[1]).toMatchObject({ function: "p.main", left: ["n"], right: ["s.Size()"] });
  expect(graph.returns[0]).toMatchObject({ function: "(*p.Box).Size", results: ["leaf(b.N)"] });
  expect(graph.calls[0]).toMatchObject({ caller: "p.init", callee: "p.count", line: 4, column: 18 });
  expect(graph.calls[0].arguments.map(({ parameter }) => parameter)).toEqual(["label", "ns", "ns"]);
  expect(graph.calls).toContainEqual(
    expect.objectContaining({ caller: "p.each", callee: null, kind: "dynamic", targets: ["p.main$1"] }),
  );
  expect(graph.calls).toContainEqual(
    expect.objectContaining({ callee: "(p.Sizer).Size", kind: "interface", targets: ["(*p.Box).Size"] }),
  );
  expect(graph.calls.at(-1)).toMatchObject({ callee: "p/list.Of", typeArguments: ["int"] });
});

test.each([
  [["--out", "g.json"], "g.json"],
  [["--out", "g.yaml"], "g.yaml"],
  [["--split", "--out", "g"], "g"],
  [["--split", "--format", "yaml", "--out", "g"], "g"],
])("graph %j loads back equal to the live project", async (flags, path) => {
  const project = projectOf(FIXTURE);
  expect(project.run(["graph", ...flags]).status).toBe(0);
  const live = await (await openProject(project.root)).graph();
  expect(JSON.stringify(await loadGraph(project.path(path)))).toBe(JSON.stringify(live));
});

test("a graph answers roots, reachability, depth and paths", async () => {
  const graph = await (await openProject(projectOf(FIXTURE).root)).graph();
  expect(graph.roots()).toEqual(["p.init", "p.main"]);
  expect(graph.reachable("p.each")).toEqual(["p.main$1", "p.leaf"]);
  expect([graph.depth("p.init", "p.leaf"), graph.depth("p.leaf", "p.main"), graph.depth("p.count")]).toEqual([
    2,
    null,
    1,
  ]);
  expect(graph.paths("p.main", "p.leaf")).toEqual({
    paths: [
      ["p.main", "p.leaf"],
      ["p.main", "(*p.Box).Size", "p.leaf"],
      ["p.main", "p.each", "p.main$1", "p.leaf"],
    ],
    truncated: false,
  });
  expect(graph.paths("p.main", "p.leaf", { maxPaths: 1 })).toEqual({ paths: [["p.main", "p.leaf"]], truncated: true });
  expect(() => graph.reachable("leaf")).toThrow('the graph has no function "leaf"');
});

test("a graph of version 1, as it was first released, opens whole", async () => {
  const path = new URL("../../stored/graph-1.json", import.meta.url).pathname;
  const graph = await loadGraph(path);
  expect(JSON.parse(JSON.stringify(graph))).toMatchObject(JSON.parse(readFileSync(path, "utf8")));
  expect(graph.depth("p.main", "p.leaf")).toBe(1);
});

test("threads change no byte", async () => {
  const files = Object.fromEntries(
    Array.from({ length: 620 }, (_, n) => [
      `p${n}/p.go`,
      `package p${n}\n${n ? `import q "p/p${n - 1}"\nfunc F() { q.F() }` : "func F() {}"}\n`,
    ]),
  );
  const project = projectOf({ ...files, "go.mod": "module p\n" });
  const graph = JSON.parse(project.run(["graph"]).stdout);
  expect(graph.calls).toHaveLength(619);
  expect(JSON.stringify(graph)).toBe(JSON.stringify(await (await openProject(project.root)).graph()));
});

test("a thread's heap grows with the project, as far as the machine allows", () => {
  const GIB = 2 ** 30;
  const plan = (all, memory, limit, exported = all) => {
    const machine = { cores: 8, memoryBytes: memory * GIB, heapLimitBytes: limit * GIB };
    const { threads, heapBytes } = threadsFor({ exported, all }, machine);
    return [threads, Math.round(heapBytes / 2 ** 20)];
  };
  expect(plan(4000, 16, 4)).toEqual([4, 330]);
  expect(plan(4000, 16, 4, 100)).toEqual([1, 450]);
  expect(plan(40_000, 16, 4)).toEqual([3, 1843]);
  expect(plan(40_000, 4, 2)).toEqual([1, 922]);
  expect(plan(4000, 0.5, 0.25)).toEqual([1, 115]);
});

test("bad input names its cause", async () => {
  const project = projectOf(`${FIXTURE}-- list/half.go --\n  func Half( {\n`);
  expect(project.run(["graph", "./lsit/..."])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Did you mean "./list/..."?'),
  });
  expect(project.run(["graph", "--split"]).status).toBe(2);
  expect(project.run(["graph"])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/list\/half\.go:2:\d+: warning: Half has a syntax error/),
  });
  project.write("new.json", '{ "version": 2 }');
  await expect(loadGraph(project.path("new.json"))).rejects.toThrow("reads up to version 1");
  await expect(loadGraph(project.path("go.mod"))).rejects.toThrow("this is no exported graph");
});
