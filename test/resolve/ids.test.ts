import { expect, test } from "vitest";
import { findSymbol, qualifiedName } from "../../src/resolve/names.ts";
import { recordsOf } from "../../src/tools/graph/declarations.ts";
import { callersView, callsView } from "../../src/views/calls/view.ts";
import { sliceView } from "../../src/views/slice/view.ts";
import { typeView } from "../../src/views/type/view.ts";
import { programOf, runView } from "../fixture.ts";

const TREE = `
  -- go.mod --
  module example.com/m
  -- app/a.go --
  var first = func() int { return func() int { return one() }() }
  var second, third = two(), func() { one() }
  func init() { _ = func() {} }
  func init() { _ = func() {} }
  func one() int { return 1 }
  func two() int { return first() }
  func _() { one() }
  func _() { _ = func() {} }
  type List[T any] struct{}
  func (l *List[T]) Push(T) { _ = func() {} }
  func (List[T]) _() {}
  func (List[T]) _() {}
  func (List[T]) init() {}
  func (l List[T]) Map[U comparable](f func(T) U) List[U] { return List[U]{} }
  func probe(v any, err error) {
    type flusher interface{ Flush() }
    v.(flusher).Flush()
    v.(interface{ Sync() }).Sync()
    err.Error()
  }
  -- app/a_test.go --
  package app_test
  var table = []func(){func() {}}
  func TestOne() { _ = func() {} }
  -- x/app/a.go --
  var only = func() {}
  func init() { only() }
  -- lib.v2/l.go --
  package lib
  var sum = add()
  func add() int { return 0 }
`;
const open = () => programOf(TREE, { build: { tests: true } });
const ID_KEYS = ["id", "caller", "callee", "within", "parent", "target", "function", "viaId"];

function idsIn(data) {
  const ids = [];
  JSON.stringify(data, (key, value) => {
    if (ID_KEYS.includes(key) && typeof value === "string") ids.push(value);
    return value;
  });
  return ids;
}

test("every ID that graph and the views print names that same function or type", async () => {
  const program = await open();
  const records = program.packages().map(recordsOf);
  const functions = records.flatMap((each) => each.functions.map(({ id }) => id));
  expect(new Set(functions).size).toBe(functions.length);
  const trees = functions.flatMap((id) => [callsView, callersView].map((view) => runView(program, view, id)));
  expect(trees.flatMap(({ problems }) => problems)).toEqual([]);
  const ids = new Set(idsIn([records.map(({ variables, constants, ...rest }) => rest), trees]));
  expect([...ids]).toEqual(
    expect.arrayContaining([
      ...["init", "init$1$1", "init$2", "init#2$1", "_#2$1"].map((name) => `example.com/m/app.${name}`),
      "example.com/m/app_test.init$1",
      "(example.com/m/app.flusher).Flush",
      "(interface).Sync",
      "(error).Error",
    ]),
  );
  for (const id of ids) {
    const { found } = findSymbol(program, id, "either");
    expect(found?.id).toBe(id);
    expect(findSymbol(program, qualifiedName(program, found), "either").found).toBe(found);
  }
});

test("a literal's name in the graph is the end of its ID", async () => {
  const { functions } = recordsOf((await open()).packages()[0]);
  expect(functions.filter(({ kind }) => kind === "literal").map(({ name }) => name)).toEqual(
    "init$1 init$1$1 init$2 init#1$1 init#2$1 _#2$1 Push$1".split(" "),
  );
});

test("pkg.init calls what all the initialisers call", async () => {
  const { data } = runView(await open(), callsView, "example.com/m/app.init", { depth: 1 });
  expect(data.children.map(({ name }) => name)).toEqual(["app.one", "app.two"]);
});

test("a short name, and a slice, take pkg.init for the only func init", async () => {
  const program = await open();
  expect(findSymbol(program, "x/app.init", "function").found.id).toBe("example.com/m/x/app.init#1");
  expect(runView(program, sliceView, "example.com/m/x/app.init").data.name).toBe("app.init#1");
  expect(runView(program, sliceView, "example.com/m/app.init$2").data.code).toContain("one()");
  expect(runView(program, sliceView, "lib.init").problems[0].message).toMatch(
    /initialisers of the package's variables/,
  );
});

test("a variable's ID is said to be a variable's", async () =>
  expect(findSymbol(await open(), "example.com/m/app.second", "function").hint).toBe("app.second is a variable."));

test("a generic method keeps its type parameters", async () => {
  const { methodDetails } = runView(await open(), typeView, "List").data;
  expect(methodDetails.find(({ name }) => name === "Map").signature).toBe("[U comparable](f func(T) U) List[U]");
});

test("a local type is shown by itself, and a predeclared one is said to have no source", async () => {
  const program = await open();
  expect(runView(program, typeView, "example.com/m/app.flusher").data.code).toBe("type flusher interface{ Flush() }");
  expect(runView(program, typeView, "error").problems[0].message).toBe(
    "error is built into Go, and has no source to show",
  );
});

test("declarations that share an ID and a file are offered by line", async () => {
  const program = await programOf("func a() { type row int }\nfunc b() { type row string }");
  const { hint, candidates } = findSymbol(program, "p.row", "type");
  expect(hint).toBe("Write one of:\n  p.go:2:row\n  p.go:3:row");
  expect(findSymbol(program, "p.go:3:row", "type").found).toBe(candidates[1]);
});
