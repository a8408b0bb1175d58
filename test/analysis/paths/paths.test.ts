// Which paths are found, in which order, and where they are cut.
import { expect, test } from "vitest";
import { linesOf, pathsIn } from "./check.ts";

const range = (count) => [...Array(count).keys()];

test("paths start where nothing calls, come shortest first, and each step has its site", async () => {
  const fixture = `
    func sink() {}
    func inner() { sink() }
    func middle() { inner() }
    func Long() { middle() }
    func Short() { inner() }`;
  expect(await linesOf(fixture, "sink")).toEqual(["Short inner", "Long middle inner"]);
  const [match] = (await pathsIn(fixture, "sink")).data.matches;
  expect(match).toMatchObject({ enclosing: "p.inner", site: { file: "p.go", line: 3, column: 20 } });
  expect(match.paths[0].steps.map(({ id, site }) => [id, site.line, site.column])).toEqual([
    ["p.Short", 6, 21],
    ["p.inner", 3, 20],
  ]);
});

test("an interface call leads only to the type that this caller passes", async () => {
  const fixture = `
    type Store interface{ Put() }
    type Disk struct{}
    type Memory struct{}
    func (Disk) Put() { sink() }
    func (Memory) Put() {}
    func sink() {}
    func save(s Store) { s.Put() }
    func Durable() { save(Disk{}) }
    func Quick() { save(Memory{}) }`;
  expect(await linesOf(fixture, "sink")).toEqual(["Durable save Disk.Put"]);
  expect(await linesOf(fixture, "Store.Put")).toEqual(["Durable save", "Quick save"]);
});

test.each([
  ["a wrapper", "func wrap(f func()) { f() }", "A wrap A$1"],
  [
    "three wrappers",
    "func wrap(f func()) { b(f) }\nfunc b(f func()) { c(f) }\nfunc c(g func()) { g() }",
    "A wrap b c A$1",
  ],
  ["a goroutine", "func wrap(f func()) { go func() { f() }() }", "A wrap wrap$1 A$1"],
  ["a recursive wrapper", "func wrap(f func()) { f(); wrap(f) }", "A wrap A$1"],
  ["a variadic list", "func wrap(all ...func()) { for _, f := range all { f() } }", "A wrap A$1"],
  ["a generic wrapper", "func wrap[F ~func()](f F) { f() }", "A wrap A$1"],
  [
    "a struct",
    "type job struct{ f func() }\nfunc (j job) run() { j.f() }\nfunc wrap(f func()) { job{f: f}.run() }",
    "A wrap job.run A$1",
  ],
  [
    "a returned closure",
    "func bind(f func()) func() { return func() { f() } }\nfunc wrap(f func()) { bind(f)() }",
    "A wrap bind$1 A$1",
  ],
])("through %s, no path leads to the closure of another caller", async (_, wrapper, path) => {
  const callers =
    "func A() { wrap(func() { sink() }) }\nfunc B() { wrap(func() {}) }\nfunc C(f func()) { wrap(f) }\nfunc D() { wrap(nil) }";
  expect(await linesOf(`func sink() {}\n${wrapper}\n${callers}`, "sink")).toEqual([path]);
});

test("a wrapper may come twice, around different closures", async () => {
  const fixture = `
    func sink() {}
    func retry(f func()) { f() }
    func A() { retry(func() { b() }) }
    func b() { retry(func() { sink() }) }`;
  expect(await linesOf(fixture, "sink")).toEqual(["A retry A$1 b retry b$1"]);
});

test("a handler is a root, unless paths start elsewhere; a literal belongs to who hands it over", async () => {
  const fixture = `
    import "net/http"
    func sink() {}
    func handle(http.ResponseWriter, *http.Request) { sink() }
    func Serve() {
      http.HandleFunc("/a", handle)
      http.HandleFunc("/b", func(w http.ResponseWriter, r *http.Request) { handle(w, r) })
    }`;
  expect(await linesOf(fixture, "sink")).toEqual(["handle", "Serve Serve$1 handle"]);
  expect(await linesOf(fixture, "sink", { from: ["Serve"] })).toEqual(["Serve handle", "Serve Serve$1 handle"]);
});

test("package-level initialisers and tables of functions", async () => {
  const fixture = `
    func sink() int { return 0 }
    var early = sink()
    var commands = map[string]func(){"a": a}
    func a() { sink() }
    func Dispatch(name string) { commands[name]() }`;
  expect(await linesOf(fixture, "sink")).toEqual(["Dispatch a", "init"]);
});

const LAYERS = `
  -- main.go --
  package main
  import "p/api"
  func main() { api.Handle() }
  -- api/api.go --
  import "p/store"
  func Handle() { store.Save(); func() { store.Save() }() }
  -- store/store.go --
  import "os"
  func Save() { write() }
  func write() { os.Remove("a") }
  -- tool/tool.go --
  import "os"
  func Clean() { os.Remove("b") }`;

test.each([
  [
    {},
    [
      "main.main api.Handle store.Save store.write",
      "main.main api.Handle api.Handle$1 store.Save store.write",
      "tool.Clean",
    ],
  ],
  [{ include: ["./store"] }, ["store.Save store.write [include]"]],
  [{ exclude: ["*.Save"] }, ["store.write [exclude]", "tool.Clean"]],
  [{ "exclude-pkg": ["p/store"] }, ["tool.Clean"]],
  [{ "exclude-pos": ["store.go:4:25"] }, ["tool.Clean"]],
  [{ "exclude-pos": ["store.go:4"] }, ["tool.Clean"]],
  [{ "max-length": 2 }, ["store.Save store.write [max-length]", "tool.Clean"]],
  [{ "max-paths": 1 }, ["main.main api.Handle store.Save store.write", "tool.Clean"]],
  [{ from: ["store.Save"] }, ["store.Save store.write"]],
  [
    { from: ["api.Handle"], "skip-closures": true },
    ["api.Handle store.Save store.write", "api.Handle store.Save store.write"],
  ],
  [{ from: ["api.Handle"], "skip-closures": true, simple: true }, ["api.Handle store.Save store.write"]],
])("with %j", async (options, lines) => expect(await linesOf(LAYERS, "os.Remove", options)).toEqual(lines));

test("a path is cut at a wrapper outside the bounds, also at one that is too large to be read", async () => {
  const fixture = (padding) => `
    import "p/pool"
    func sink() {}
    func work() { sink() }
    func Top() { pool.Run(work) }
    -- pool/pool.go --
    func Run(f func()) { f() /* ${"x".repeat(padding)} */ }`;
  for (const padding of [0, 30_000]) {
    expect(await linesOf(fixture(padding), "sink")).toEqual(["Top pool.Run work"]);
    expect(await linesOf(fixture(padding), "sink", { exclude: ["./pool"] })).toEqual(["work [exclude]"]);
  }
});

test("only a limit that left something out marks the result as truncated", async () => {
  const limitsOf = async (options) => (await pathsIn(LAYERS, "os.Remove", options)).data.limits;
  expect(await limitsOf({ "max-paths": 2, "max-length": 5 })).toEqual([]);
  expect(await limitsOf({ "max-paths": 1 })).toEqual(["max-paths"]);
  expect(await limitsOf({ "max-length": 4 })).toEqual(["max-length"]);
});

test("a start from which no path leads is a wrong claim", async () => {
  const { problems } = await pathsIn(LAYERS, "store.write", { from: ["tool.Clean"] });
  expect(problems).toEqual([{ at: ["from", 0], message: "no path leads from tool.Clean to store.write" }]);
});

test("recursion adds no paths, and functions that only call one another still have one", async () => {
  const cycle = "func sink() {}\nfunc a() { a(); b(); sink() }\nfunc b() { a() }\n";
  expect(await linesOf(`${cycle}func Top() { b() }`, "sink")).toEqual(["Top b a"]);
  expect(await linesOf(cycle, "sink")).toEqual(["b a [recursion]"]);
  expect(await linesOf("func sink() {}\nfunc Walk() { Walk(); sink() }", "sink")).toEqual(["Walk"]);
});

test.each([
  ["plain calls", "", ""],
  ["a closure that is handed down", "f func()", "f"],
])("2^40 paths of %s end within the limits", async (_, parameter, argument) => {
  const layers = range(40).flatMap((n) =>
    ["a", "b"].map((side) => `func ${side}${n}(${parameter}) { a${n + 1}(${argument}); b${n + 1}(${argument}) }`),
  );
  const last = `func a40(${parameter}) { ${argument || "sink"}() }\nfunc b40(${parameter}) {}`;
  const fixture = `${layers.join("\n")}\n${last}\nfunc sink() {}\nfunc Top() { a0(${argument && "sink"}); b0(${argument && "sink"}) }`;
  const whole = await linesOf(fixture, "sink", { "max-paths": 30 });
  expect(new Set(whole).size).toBe(30);
  expect(whole.every((line) => /^Top( [ab]\d+){41}$/.test(line))).toBe(true);
  const cut = await linesOf(fixture, "sink", { "max-length": 30 });
  expect(cut.filter((line) => line.endsWith("[max-length]"))).toHaveLength(20);
});

test("a tangle of recursion with one way in ends at the search's own limit", async () => {
  const calls = range(25)
    .map((n) => `f${n}()`)
    .join("; ");
  const tangle = range(25).map((n) => `func f${n}() { ${calls}; gate() }`);
  const { data } = await pathsIn(
    `${tangle.join("\n")}\nfunc gate() { ${calls}; sink() }\nfunc sink() {}\nfunc Top() { gate() }`,
    "sink",
  );
  expect(data.matches[0].paths.map(({ steps }) => steps.length)).toEqual([2]);
});

const WITH_DEPENDENCY = `
  import "example.com/lib"
  func sink() {}
  func Direct() { lib.Open() }
  func Indirect() { lib.Create() }
  func Visit() { lib.Each(func() { sink() }) }
  func Other() { lib.Each(func() {}) }
  -- go.mod --
  module p
  require example.com/lib v1.0.0
  -- vendor/example.com/lib/lib.go --
  func Open() {}
  func Create() { Open() }
  func Unused() { Open() }
  func Each(f func()) { each(f) }
  func each(f func()) { defer func() { recover() }(); f() }`;

test("external lets paths lead through a dependency, but not start there", async () => {
  expect(await linesOf(WITH_DEPENDENCY, "lib.Open")).toEqual(["Direct"]);
  expect(await linesOf(WITH_DEPENDENCY, "lib.Open", { external: true })).toEqual(["Direct", "Indirect lib.Create"]);
  expect(await linesOf(WITH_DEPENDENCY, "sink")).toEqual(["Visit Visit$1"]);
  expect(await linesOf(WITH_DEPENDENCY, "sink", { external: true })).toEqual(["Visit lib.Each lib.each Visit$1"]);
  const { data } = await pathsIn(WITH_DEPENDENCY, "sink", { external: true });
  expect(data.matches[0].paths[0].recoveredBy).toBe("example.com/lib.each");
});
