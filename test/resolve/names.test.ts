import { expect, test } from "vitest";
import { findSymbol, qualifiedName } from "../../src/resolve/names.ts";
import { programOf } from "../fixture.ts";

const TREE = `
  -- go.mod --
  module example.com/shop
  -- orders/service.go --
  type Service struct{}
  type Store interface{ Insert() }
  type List[T any] struct{}
  func (s *Service) Place() { _ = func() {} }
  func (l *List[T]) Push() {}
  func (s *Service) Close() {}
  func Close() {}
  func New() {}
  func init() {}
  func init() {}
  -- v2/orders/new.go --
  func New() {}
  -- yaml.v3/y.go --
  package yaml
  func Marshal() {}
`;
const find = async (name, sought = "function") => findSymbol(await programOf(TREE), name, sought);

test.each([
  "Place",
  "Service.Place",
  "(*Service).Place",
  "orders.Place",
  "orders.Service.Place",
  "orders.(*Service).Place",
  "example.com/shop/orders.Service.Place",
  "orders/service.go:Service.Place",
  "service.go:Place",
  "(*example.com/shop/orders.Service).Place",
])("%s names the method", async (name) => {
  expect((await find(name)).found.id).toBe("(*example.com/shop/orders.Service).Place");
});

test.each([
  ["orders.Close", "example.com/shop/orders.Close"],
  ["Store.Insert", "(example.com/shop/orders.Store).Insert"],
  ["(*List[T]).Push", "(*example.com/shop/orders.List).Push"],
  ["Place$1", "(*example.com/shop/orders.Service).Place$1"],
  ["orders.init#2", "example.com/shop/orders.init#2"],
  ["example.com/shop/yaml.v3.Marshal", "example.com/shop/yaml.v3.Marshal"],
  ["yaml.Marshal", "example.com/shop/yaml.v3.Marshal"],
])("%s is %s", async (name, id) => {
  expect((await find(name)).found.id).toBe(id);
});

test("an ambiguous name lists forms that each fit one", async () => {
  const program = await programOf(TREE);
  const { message, hint, candidates } = findSymbol(program, "orders.New", "function");
  expect(message).toBe('"orders.New" fits 2 declarations');
  expect(hint).toBe("Write one of:\n  shop/orders.New\n  v2/orders.New");
  for (const each of candidates) expect(findSymbol(program, qualifiedName(program, each), "function").found).toBe(each);
});

test("an unknown name gets the nearest", async () => {
  expect((await find("orders.Service.Plaec")).hint).toBe('Did you mean "orders.Service.Place"?');
  expect((await find("Srvice", "type")).hint).toBe('Did you mean "orders.Service"?');
  expect((await find("orders.Service")).hint).toBe("orders.Service is a type.");
});

test.each([
  ["func (t T get() {}", '3:11 (")" should come before "get")'],
  ["func (t *T get(n int) error { return nil }", '3:12 (")" should come before "get")'],
  ["func (t T get) () {}", '3:11 (")" should come before "get")'],
  ["func T) get() {}", '3:7 (")" is not expected there)'],
  ["func *get() {}", '3:6 ("*" is not expected there)'],
])("a name that is lost in %j gets the place of the mistake", async (code, place) => {
  const { hint } = findSymbol(await programOf(`type T struct{}\n${code}\nfunc got() {}`), "T.get", "function");
  expect(hint).toBe(`A function's header that spells "get" has a syntax error at p.go:${place}.`);
});

test("a function with no name is kept as a blank one, and is never suggested", async () => {
  const program = await programOf("type T struct{}\nfunc (t T) { h() }\nfunc h() {}");
  expect(program.mentioning("h").map(({ name }) => name)).toEqual(["_", "h"]);
  expect(findSymbol(program, "g", "function").hint).toBe('Did you mean "p.h"?');
});

test("a whole import path reads one package", async () => {
  const program = await programOf(TREE);
  findSymbol(program, "example.com/shop/orders.Service.Place", "function");
  expect(program.files.reads.filter((path) => path.endsWith(".go"))).toEqual(["orders/service.go"]);
});

test("a line number gets a hint", async () =>
  expect((await find("orders/service.go:7")).hint).toBe("A name takes no line number. Write orders/service.go:Name."));
