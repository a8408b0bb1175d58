import { expect, test } from "vitest";
import { BUILT_IN } from "../../src/libraries/built-in.ts";
import { descriptionsOf } from "../../src/libraries/index.ts";
import { libraryEntries } from "../../src/notes/libraries/entries.ts";
import { libraryMisfits } from "../../src/notes/libraries/misfits.ts";
import { fromPlain } from "../../src/notes/value.ts";
import { parseYaml } from "../../src/notes/yaml.ts";
import { programOf } from "../fixture.ts";
import { shopWith } from "../shop.ts";

const CODE = `
  -- go.mod --
  module p
  require example.com/far/v2 v2.0.0
  -- web/web.go --
  import "example.com/far/v2/bus.go"
  type base struct{}
  func (base) Use(m any) {}
  type Group struct{ base }
  func (*Group) Get(path string, h func()) {}
  func Send(topic string) { bus.Send(topic) }
`;

async function mistakesIn(text) {
  const reading = { mistakes: [], references: [] };
  libraryEntries.read(parseYaml({ path: "c.yml", text }, reading.mistakes).value, "libraries", reading);
  const misfits = libraryMisfits({ libraryReferences: reading.references }, await programOf(CODE));
  return [...reading.mistakes, ...misfits].map(({ line, column, message, hint }) =>
    [`${line}:${column}`, message, ...(hint ? [hint] : [])].join(" | "),
  );
}

test("each built-in description passes the reader of the configuration unchanged", () => {
  const reading = { mistakes: [], references: [] };
  const read = libraryEntries.read(fromPlain(BUILT_IN), "libraries", reading);
  expect(reading.mistakes).toEqual([]);
  expect(read).toEqual(BUILT_IN);
});

test.each([
  "- { router: p/web.Group, routes: { Get: { method: GET, path: 0, handler: 1 } }, middleware: Use }",
  "- { call: p/web.Group.Get, sql: 0 }",
  "- { call: p/web.Send, publishes: orders }",
  "- { call: example.com/far/bus.go.Send, publishes: 0 }",
  "- { call: example.com/far/v2/other.Conn.Send, publishes: 0 }",
])("%s fits", async (text) => expect(await mistakesIn(text)).toEqual([]));

test.each([
  ["- sql: 1", /^1:3 \| an entry of "libraries" needs one of the keys "router", "call"/],
  ["- { call: Send, sql: 0 }", /^1:11 \| "call" takes an import path and a name, not "Send"/],
  ["- { call: p/web.Send, sql: -1 }", /^1:28 \| "sql" takes an argument's position, from 0, not "-1"/],
  ["- { call: p/web.Send, sql: 1 }", /^1:28 \| p\/web.Send has no argument at position 1 \| It takes 1 argument,/],
  ["- { call: p/web.Sned, sql: 0 }", /^1:11 \| p\/web has no function "Sned" \| Did you mean "Send"/],
  ["- { call: web.Send, sql: 0 }", /^1:11 \| the project neither holds nor imports a package "web"/],
  ["- { router: p/web.Grop, middleware: [Use] }", /^1:13 \| p\/web has no type "Grop" \| Did you mean "Group"/],
  ["- { router: p/web.Group, requests: p/web.Cal }", /^1:36 \| p\/web has no type "Cal"/],
  ["- { router: p/web.Group, routes: { Get: { path: 0, returns: Way } } }", /^1:61 \| p\/web has no type "Way"/],
  ["- { router: p/web.Group, fields: { Lost: fallback } }", /^1:36 \| p\/web.Group has no field "Lost"/],
  ["- { router: p/web.Group, routes: { Get: {} } }", /^1:41 \| "Get" does not say where its path/],
  ["- router: p/web.Group\n  middleware: [Uses]", /^2:16 \| p\/web.Group has no method "Uses" \| Did you mean "Use"/],
  ["- router: p/web.Group\n  routes: { Get: { pth: 0, handler: 1 } }", /^2:20 \| unknown key "pth" in "Get" \| Did/],
])("%s is a mistake", async (text, message) =>
  expect(await mistakesIn(text)).toEqual([expect.stringMatching(message)]),
);

test("a name without a major version describes every version", async () => {
  const libraries = [{ call: "example.com/far/bus.Conn.Send", publishes: 0 }];
  const { calls } = descriptionsOf(await programOf(CODE, { libraries }));
  expect(calls.named("example.com/far/v2/bus", "Conn", "Send")).toEqual(libraries);
  expect(calls.named("example.com/far/bus", "Send")).toEqual([]);
});

test.each(["docs", "routes"])("%s stops at a name that fits nothing", (command) => {
  const config = "libraries:\n  - call: p/cart.Cart.Totl\n    sql: x\n";
  const { status, stderr } = shopWith({ ".yeahwoogo.yml": config }).run([command]);
  expect(stderr).toMatch(/^\.yeahwoogo\.yml:2:11: error: p\/cart\.Cart has no method "Totl"/);
  expect(status).toBe(2);
});
