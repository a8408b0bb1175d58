import { describe, expect, test } from "vitest";
import { graphData } from "../../src/tools/graph/export.ts";
import { callersView } from "../../src/views/calls/view.ts";
import { programOf, runView } from "../fixture.ts";
import { checkCalls } from "./check.ts";

/** Each path from the root of a tree to one of its leaves. */
async function pathsOf(view, fixture, name, options = {}) {
  const paths = ({ name, children }) =>
    children.length === 0 ? [name] : children.flatMap(paths).map((rest) => `${name} ${rest}`);
  const { data } = runView(await programOf(fixture), view, name, { depth: 6, ...options });
  return data.children.flatMap(paths).map((path) => path.replace(/\b(?:p|main)\./g, ""));
}

describe("a range over a function", () => {
  const SHELF = `
    type Shelf struct{}
    func (Shelf) All(yield func(int) bool) {}
    type Lister interface{ All(func(int) bool) }
    func ticks(yield func() bool) {}
    func evens() func(func(int) bool) { return func(yield func(int) bool) {} }
    func count(s Shelf, l Lister, numbers []int) {
      for range ticks {} // runs p.ticks
      for range s.All {} // runs (p.Shelf).All
      for range l.All {} // calls (p.Lister).All
      all := evens()
      for range all {} // runs p.evens$1
      for range func(yield func() bool) {} {} // runs p.count$1
      for range numbers {} // runs nothing
    }
  `;

  test("calls a function, a method, an interface's method or a value", () => checkCalls(SHELF));

  test("is marked in the graph, at its `for`", async () => {
    const { calls } = graphData(await programOf(SHELF), []);
    expect(calls.find(({ callee }) => callee === "p.ticks")).toMatchObject({
      range: true,
      arguments: [],
      within: null,
    });
    expect(calls.find(({ callee }) => callee === "p.evens")).not.toHaveProperty("range");
  });
});

test("the graph marks a call whose function may come from elsewhere", async () => {
  const program = await programOf(`
    import "example.org/cache"
    func tick() {}
    func run() {
      known, stored := tick, cache.Get().(func())
      known()
      stored()
    }
  `);
  const calls = graphData(program, []).calls.filter(({ kind }) => kind === "dynamic");
  expect(calls.map(({ targets, incomplete }) => [targets, incomplete])).toEqual([
    [["p.tick"], undefined],
    [[], true],
  ]);
});

test("a function goes through a field of a dependency's struct", () =>
  checkCalls(`
    -- go.mod --
    module p
    require example.org/cli v1.0.0
    -- vendor/modules.txt --
    # example.org/cli v1.0.0
    example.org/cli
    -- vendor/example.org/cli/cli.go --
    package cli
    type Command struct { Run, Before, Help func(); Hooks []func() }
    -- p.go --
    import "example.org/cli"
    type App struct{ root *cli.Command }
    func serve() {}
    func check() {}
    func usage() {}
    func hook() {}
    func build(run func()) *App { return &App{root: &cli.Command{Run: run, Hooks: []func(){hook}}} }
    func prepare(c *cli.Command) { c.Before = check }
    func (a *App) start() {
      a.root.Run() // runs p.serve
      a.root.Hooks[0]() // runs p.hook
    }
    func main() {
      build(serve).start()
      c := &cli.Command{}
      prepare(c)
      c.Before() // runs p.check
      var original cli.Command
      original.Help = usage
      copied := original
      copied.Help() // runs p.usage
    }
  `));

test("a struct gets a method from any other interface that it embeds", () =>
  checkCalls(`
    type Stream interface { Read(); Close() }
    type Source interface{ Read() }
    type Sink interface { Close(); Flush() }
    type Closer interface{ Sink }
    type tape struct{}
    func (tape) Read() {}
    type disk struct{}
    func (disk) Read() {}
    type file struct{}
    func (file) Close() {}
    func (file) Flush() {}
    type door struct{}
    func (door) Close() {}
    type joined struct { Source; Closer }
    func Any(s Stream) {
      s.Close() // runs (p.file).Close
    }
    func known(s Stream) {
      s.Read() // runs (p.tape).Read
    }
    func Start() {
      known(joined{Source: tape{}, Closer: file{}})
      Source(disk{}).Read()
    }
  `));

test("a function type's method calls the function that a struct embeds as an interface", () =>
  checkCalls(`
    type Closer interface{ Close() }
    type closerFunc func()
    func (f closerFunc) Close() {
      f() // runs p.release
    }
    type body struct{ Closer }
    func release() {}
    func shut(c Closer) { c.Close() }
    func Start() { shut(body{closerFunc(release)}) }
  `));

describe("callers keeps to the paths that can run", () => {
  const JOBS = `
    type Job interface{ Work() }
    type mow struct{}
    type rake struct{}
    func (mow) Work() {}
    func (rake) Work() {}
    func mowing() {}
    func raking() {}
  `;

  test("through an argument that is handed down", async () => {
    const fixture = `${JOBS}
      func run(j Job) { j.Work() }
      func logged(j Job) { run(j) }
      func summer() { logged(mow{}) }
      func autumn() { logged(rake{}) }
      func spring() { run(rake{}); run(mow{}) }
    `;
    expect(await pathsOf(callersView, fixture, "mow.Work")).toEqual(["run logged summer", "run spring"]);
    expect(await pathsOf(callersView, fixture, "rake.Work")).toEqual(["run logged autumn", "run spring"]);
    expect(await pathsOf(callersView, fixture, "Job.Work")).toHaveLength(3);
  });

  test("through a method value", async () => {
    const fixture = `${JOBS}
      func later(j Job) func() { return j.Work }
      func summer() { later(mow{}) }
      func autumn() { later(rake{}) }
      func winter() { var j Job = rake{}; _ = j.Work }
    `;
    expect(await pathsOf(callersView, fixture, "mow.Work")).toEqual(["later summer"]);
  });

  test("through a function value", async () => {
    const fixture = `${JOBS}
      func retry(try func()) { try() }
      func summer() { retry(mowing) }
      func autumn() { retry(raking) }
    `;
    expect(await pathsOf(callersView, fixture, "mowing")).toEqual(["retry summer", "summer"]);
  });

  test("and keeps a caller whose argument is not known", async () => {
    const fixture = `${JOBS}
      func run(j Job) { j.Work() }
      func Any(j Job) { run(j) }
      func Summer() { run(mow{}) }
      func Autumn() { run(rake{}) }
    `;
    expect(await pathsOf(callersView, fixture, "mow.Work")).toEqual(["run Any", "run Summer"]);
  });
});
