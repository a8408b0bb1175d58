import { describe, expect, test } from "vitest";
import { callersView, callsView } from "../../src/views/calls/view.ts";
import { dedent, PLAIN, programOf, runView } from "../fixture.ts";

async function check(view, fixture, subject, options, expected) {
  const result = runView(await programOf(fixture), view, subject, options);
  expect(result.problems).toEqual([]);
  expect(view.text(result.data, PLAIN).replace(/ {2}\S+\.go:\d+/g, "")).toBe(dedent(expected));
  return result;
}

const SERVICE = `
  import ("fmt"; "p/log")
  type Store interface{ Save() }
  type SQL struct{}
  // Save writes a row. It is slow.
  func (SQL) Save() { retry() }
  type MockStore struct{}
  func (MockStore) Save() {}
  func retry() { retry() }
  func notify() {}
  func cleanup() {}
  func handler() {}
  func register(h func()) { h() }
  func Place(s Store, done func()) {
    log.Info()
    fmt.Println()
    defer cleanup()
    go func() { notify() }()
    s.Save()
    register(handler)
    done()
  }
  -- log/log.go --
  func Info() {}
`;

describe("calls", () => {
  test("marks go, defer, interfaces, references and recursion, and leaves out mocks and external calls", async () => {
    const { data } = await check(
      callsView,
      SERVICE,
      "Place",
      {},
      `
      p.Place
      ├─ log.Info
      ├─ p.cleanup (defer)
      ├─ p.notify (go)
      ├─ p.SQL.Save (via p.Store.Save)
      │  └─ p.retry
      │     └─ p.retry (recursive)
      ├─ p.register
      │  └─ p.handler (function value)
      ├─ p.handler (reference)
      └─ done (function value)
    `,
    );
    expect(data.truncated).toBe(false);
    expect(data.children[3]).toMatchObject({
      id: "(p.SQL).Save",
      file: "p.go",
      line: 6,
      summary: "Save writes a row.",
      kind: "interface",
      site: { file: "p.go", line: 19, column: 9 },
    });
  });

  test("include, exclude, external and mocks", async () => {
    const names = async (options) =>
      runView(await programOf(SERVICE), callsView, "Place", options).data.children.map(({ name }) => name);
    expect(await names({ exclude: ["log.*", "*.Save", "register"] })).toEqual([
      "p.cleanup",
      "p.notify",
      "p.handler",
      "done",
    ]);
    expect(await names({ include: ["./log/..."] })).toEqual(["log.Info"]);
    expect(await names({ external: true })).toContain("fmt.Println");
    expect(await names({ mocks: true })).toContain("p.MockStore.Save");
  });

  test("the farthest branches are folded, and every parent keeps a share", async () => {
    const leaves = (prefix) => [1, 2, 3].map((n) => `${prefix}${n}`);
    const fixture = `
      func Top() { a(); b() }
      ${["a", "b"].map((name) => `func ${name}() { ${leaves(name).join("(); ")}() }`).join("\n      ")}
      ${[...leaves("a"), ...leaves("b")].map((name) => `func ${name}() { end() }`).join("\n      ")}
      func end() {}
    `;
    const { data } = await check(
      callsView,
      fixture,
      "Top",
      { "max-nodes": 5 },
      `
      p.Top
      ├─ p.a
      │  ├─ p.a1  +1 more
      │  └─ +2 more
      └─ p.b
         ├─ p.b1  +1 more
         └─ +2 more
    `,
    );
    expect(data).toMatchObject({ truncated: true, limits: ["max-nodes"] });
  });

  test("many implementations stand under the interface's method", () =>
    check(
      callsView,
      `
      type Shape interface{ Area() }
      func Sum(s Shape) { s.Area() }
      ${["A", "B", "C", "D"].map((name) => `type ${name} int; func (${name}) Area() {}`).join("\n      ")}
    `,
      "Sum",
      { depth: 1 },
      `
      p.Sum
      └─ p.Shape.Area (interface)
         ├─ p.A.Area
         ├─ p.B.Area
         ├─ p.C.Area
         └─ p.D.Area
    `,
    ));

  test("an external interface leads only to the types that are seen to arrive", () =>
    check(
      callsView,
      `
      import "example.com/db"
      type Mine struct{}
      func (Mine) Error() string { return "" }
      type Other struct{}
      func (Other) Error() string { return "" }
      func try() error { if db.Up() { return db.Ping() }; return Mine{} }
      func Top() { try().Error() }
    `,
      "Top",
      {},
      `
      p.Top
      ├─ p.try
      └─ p.Mine.Error (via error.Error)
    `,
    ));

  test("a half-typed subject is an error, and a half-typed callee a warning", async () => {
    const program = await programOf("func Top() { half() }\nfunc half() { if x := \nfunc after() { Top() }\n");
    expect(runView(program, callsView, "half").problems[0].message).toMatch(
      /^p\.half has a syntax error at p\.go:3:\d+ \(.+\)$/,
    );
    const { problems, warnings } = runView(program, callsView, "after");
    expect(problems).toEqual([]);
    expect(warnings).toEqual([expect.stringContaining("p.half has a syntax error")]);
  });

  test("a missing package is reported only where it could change the tree", async () => {
    const program = await programOf(`
      import ("io"; "sync")
      type File struct{}
      func (File) Close() error { return nil }
      func Lock(m *sync.Mutex) { m.Lock() }
      func Shut(c io.Closer) { c.Close() }
    `);
    expect(runView(program, callsView, "Lock").missing).toEqual([]);
    expect(runView(program, callsView, "Shut").missing).toEqual(["io"]);
  });
});

describe("callers", () => {
  test("go through interfaces", () =>
    check(
      callersView,
      SERVICE,
      "retry",
      {},
      `
      p.retry
      ├─ p.SQL.Save
      │  └─ p.Place (via p.Store.Save)
      └─ p.retry (recursive)
    `,
    ));

  test("go through function values", () =>
    check(
      callersView,
      SERVICE,
      "handler",
      { depth: 1 },
      `
      p.handler
      ├─ p.Place (reference)
      └─ p.register (function value)
    `,
    ));

  test("of an external function need none of its source", () =>
    check(
      callersView,
      SERVICE,
      "fmt.Println",
      {},
      `
      fmt.Println
      └─ p.Place
    `,
    ));

  test("are not found by name alone", () =>
    check(
      callersView,
      `
      type A struct{}
      type B struct{}
      func (A) Run() {}
      func (B) Run() {}
      func useA(a A) { a.Run() }
      func useB(b B) { b.Run() }
      var _ = func() int { A{}.Run(); return 0 }()
    `,
      "A.Run",
      {},
      `
      p.A.Run
      ├─ p.init
      └─ p.useA
    `,
    ));
});
