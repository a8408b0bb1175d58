import { expect, test } from "vitest";
import { callsView } from "../../src/views/calls/view.ts";
import { programOf, runView } from "../fixture.ts";

/** The value comes from a library, so value flow cannot narrow the call. `disk` always arrives. */
const service = (code, name = "main") => `
    package ${name}
    import "example.org/registry"
    type Store interface{ Save() }
    type disk struct{}
    func (disk) Save() {}
    func save() { registry.Get().(Store).Save() }
    func main() { registry.Put(disk{}); save(); start() }
    func keep(Store) {}
    ${code}
`;

async function targetsIn(fixture, options = {}) {
  const { data } = runView(await programOf(fixture), callsView, "save", options);
  return data.children.map(({ name }) => name.split(".")[1]).sort();
}

const CACHE = "type cache struct{ n int }; func (c *cache) Save() {}; func newCache() *cache { return &cache{} };";
const withCache = (code) => targetsIn(service(`${CACHE}${code}`.replace(/; ?(func|type|var) /g, "\n    $1 ")));

test.each([
  ["is never made", "func start() {}"],
  ["is only asserted to fit", "var _ Store = (*cache)(nil); func start() {}"],
  [
    "is only called directly",
    "func start() { c := newCache(); c.Save(); use(c) }; func use(c *cache) { println(c.n) }",
  ],
  ["is converted only by unused code", "func start() {}; func spare() { keep(newCache()) }; func unused() { spare() }"],
  ["is only named in a comment", "func start() { /* keep(newCache()) */ }"],
  ["is kept in a private field", "type app struct{ c *cache }; func start() { registry.Put(app{newCache()}) }"],
])("a type that %s is no target", async (_, code) => {
  expect(await withCache(code)).toEqual(["disk"]);
});

test.each([
  ["as an argument", "func start() { keep(newCache()) }"],
  ["as a variadic argument", "func all(int, ...any) {}; func start() { all(1, 2, newCache()) }"],
  ["for a library", "func start() { registry.Put(newCache()) }"],
  ["by a constructor that a library calls", "func start() { registry.Put(newCache) }"],
  ["by a return", "func open() (Store, error) { return newCache(), nil }; func start() { open() }"],
  [
    "as one of two results",
    "func two() (*cache, int) { return nil, 0 }; func start() { _ = func() (s Store, n int) { s, n = two(); return } }",
  ],
  ["in a literal", "func start() { _ = map[string]Store{``: newCache()} }"],
  ["in a field", "type app struct{ s Store }; func start() { _ = app{s: newCache()} }"],
  ["by append", "func start() { _ = append([]Store{}, newCache()) }"],
  ["by a send", "func start() { make(chan Store) <- newCache() }"],
  ["by its own method", "func (c *cache) join() { keep(c) }; func start() { newCache().join() }"],
  ["from a package variable", "var shared = newCache(); func start() { keep(shared) }"],
  ["from a private field", "type app struct{ c *cache }; func run(a app) { keep(a.c) }; func start() { run(app{}) }"],
  ["within a struct that embeds it", "type outer struct{ *cache }; func start() { keep(outer{}) }"],
  ["within a local type", "func start() { type outer struct{ *cache }; keep(outer{}) }"],
  ["within an exported field", "type app struct{ C *cache }; func start() { registry.Put(&app{}) }"],
  ["under an alias", "type other = cache; func start() { keep(&other{}) }"],
  ["by generic code", "func box[T any](v T) any { return v }; func start() { box(newCache()) }"],
  ["as a type argument", "func zero[T any]() any { return new(T) }; func start() { zero[cache]() }"],
])("a type that is converted %s is a target", async (_, code) => {
  expect(await withCache(code)).toEqual(["cache", "disk"]);
});

test("a type of another program is no target", async () => {
  const other = `func start() {}
    -- tool/main.go --
    package main
    type tape struct{}
    func (tape) Save() {}
    func main() { var kept any = tape{}; _ = kept }`;
  expect(await targetsIn(service(other))).toEqual(["disk"]);
});

test("in a library, importers can bring whatever they can get", async () => {
  const code = `func start() {}
    type Tape struct{}
    func (Tape) Save() {}
    type cloud struct{}
    func (cloud) Save() {}
    func Dial() cloud { return cloud{} }
    type lost struct{}
    func (lost) Save() {}`;
  expect(await targetsIn(service(code, "p"))).toEqual(["Tape", "cloud", "disk"]);
});

test("a type that is used stays whatever its name, and a mock is shown on request", async () => {
  const fixture = service(`func start() { keep(StubResolver{}); keep(&double{}) }
    type StubResolver struct{}
    func (StubResolver) Save() {}
    type fakeStore struct{}
    func (fakeStore) Save() {}
    func NewFake() Store { return fakeStore{} }
    -- double.go --
    package main
    import "github.com/stretchr/testify/mock"
    type double struct{ mock.Mock }
    func (*double) Save() {}`);
  expect(await targetsIn(fixture)).toEqual(["StubResolver", "disk"]);
  const { data } = runView(await programOf(fixture), callsView, "save", { mocks: true });
  expect(data.children[0].children).toHaveLength(4);
});
