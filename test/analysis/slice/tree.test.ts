// Slices of several functions: `into`, `from` and `depth`.
import { describe, expect, test } from "vitest";
import { sliceView } from "../../../src/views/slice/view.ts";
import { PLAIN } from "../../fixture.ts";
import { nested, slice } from "./check.ts";

const outline = ({ name, focus, into, from, alsoInto }) =>
  [
    `${name}(${focus.join(" ")})`,
    ...into.map((each) => `[${outline(each)}]`),
    ...from.map((each) => `<${outline(each)}>`),
    ...alsoInto.map((id) => `^${id}`),
  ].join(" ");

async function treeOf(fixture, options) {
  const { data, problems } = await slice(fixture, options);
  expect(problems).toEqual([]);
  return outline(data);
}

const SHOP = `
  import "p/store"
  type Saver interface{ Save(row int) }
  func main() { f(&store.DB{}, 1) }
  func f(s Saver, n int) {
    func() { s.Save(price(n)) }()
  }
  func price(n int) int { return n * 2 }
  -- store/db.go --
  type DB struct{}
  func (db *DB) Save(row int) {
    lock()
    write(row)
  }
`;

describe("into and from", () => {
  const options = {
    focus: ["n"],
    into: [nested("DB.Save", { focus: ["row"], comment: "Writes [[store.DB]]'s\n`row`." }), nested("price")],
    from: [nested("main")],
  };

  test("hold through an interface and inside a literal, and are drawn with their comments", async () => {
    const { data } = await slice(SHOP, options);
    expect(outline(data)).toBe("p.f(n) [store.DB.Save(row)] [p.price()] <p.main()>");
    const [{ nodes, edges }] = sliceView.diagrams(data);
    expect(nodes.map(({ label, caption }) => `${label}: ${caption}`)).toContain(
      "store.DB.Save: Writes store.DB's row.",
    );
    expect(edges).toEqual([
      { from: "p.main", to: "p.f" },
      { from: "p.f", to: "(*p/store.DB).Save", label: "interface", line: "dotted" },
      { from: "p.f", to: "p.price" },
    ]);
  });

  test("the text is a tree and then each function, with its line", async () => {
    const text = sliceView.text((await slice(SHOP, options)).data, PLAIN);
    expect(text).toContain("// p.f  n\n// ├─→ store.DB.Save [interface]  row\n// ├─→ p.price\n// └─← p.main\n");
    expect(text).toContain("// store.DB.Save  store/db.go:3\n// Writes [[store.DB]]'s\n// `row`.\nfunc (db *DB)");
  });

  test.each([
    ["go g(x)", "go"],
    ["defer func() { g(x) }()", "defer"],
    ["run := g; run(x)", "dynamic"],
    ["handle(g)", "reference"],
  ])("%s is a link marked %s", async (code, label) => {
    const { data } = await slice(`func f(x int) { ${code} }\nfunc g(a int) {}`, { into: [nested("g")] });
    expect(data.into[0].via).toEqual({ direction: "into", name: "p.f", label });
  });

  test("a lone slice has no diagram", async () => expect(sliceView.diagrams((await slice(SHOP)).data)).toEqual([]));
});

describe("depth", () => {
  test("goes through arguments and interfaces, as deep as asked", async () => {
    const fixture = `${SHOP}  func write(at int) { _ = at }\n`;
    expect(await treeOf(fixture, { focus: ["n"], depth: 1 })).toBe("p.f(n) [store.DB.Save(row)] [p.price(n)]");
    expect(await treeOf(fixture, { focus: ["n"], depth: 2 })).toContain("[store.DB.Save(row) [store.write(at)]]");
  });

  test("keeps to the field in focus, through receivers, pointers and embedding", async () => {
    const fixture = `
      type Head struct{ ID, Note string }
      type Order struct{ Head }
      func (h Head) Key() string { return h.ID }
      func (h Head) Text() string { return h.Note }
      func fill(o *Order) { o.ID = "" }
      func log(s string) { print(s) }
      func f(order Order) { order.Key(); order.Text(); fill(&order); log(order.ID); Head.Key(order.Head) }
    `;
    expect(await treeOf(fixture, { focus: ["order.ID"], depth: 1 })).toBe(
      "p.f(order.ID) [p.Head.Key(h.ID)] [p.fill(o.ID)] [p.log(s)]",
    );
  });

  test("finds the parameter among variadic, unnamed and unused ones", async () => {
    const fixture = `
      func many(a int, rest ...int) { print(a, rest) }
      func unnamed(int, int) {}
      func unused(a int) {}
      func later(run func()) { run() }
      func f(x int) { many(1, 2, x); unnamed(x, x); unused(x); later(func() { print(x) }) }
    `;
    expect(await treeOf(fixture, { focus: ["x"], depth: 1 })).toBe("p.f(x) [p.many(rest)]");
  });

  test("goes through a function value", async () => {
    const fixture = "type T struct{}\nfunc (T) M(a int) { print(a) }\nfunc f(x int) { run := T{}.M; run(x) }";
    expect(await treeOf(fixture, { focus: ["x"], depth: 1 })).toBe("p.f(x) [p.T.M(a)]");
  });

  test("in a callee, a shadowing variable is not the focus", async () => {
    const fixture = "func f(e error) { g(e) }\nfunc g(err error) {\nif err := h(); err != nil {\n}\nprint(err)\n}";
    const { data } = await slice(fixture, { focus: ["e"], depth: 1 });
    expect(data.into[0].code).toBe("func g(err error) {\n// …\nprint(err)\n}");
  });

  test("recursion ends, and a function reached twice is shown once with both focuses", async () => {
    const fixture = `
      func f(x, y int) { left(x); right(x) }
      func left(a int) { both(a, 0) }
      func right(b int) { both(0, b) }
      func both(p, q int) { print(p); f(0, q) }
    `;
    expect(await treeOf(fixture, { focus: ["x"], depth: 50 })).toBe(
      "p.f(x) [p.left(a) [p.both(p q)]] [p.right(b) ^p.both]",
    );
    expect(await treeOf(fixture.replace("right(x) }", "right(x); print(y) }"), { focus: ["x"], depth: 50 })).toBe(
      "p.f(x y) [p.left(a) [p.both(p q) ^p.f]] [p.right(b) ^p.both]",
    );
  });

  test("a function that `into` names takes the carried focus too", async () => {
    const fixture = "func f(x int) { g(x) }\nfunc g(a int) { print(a); b := 1; c := 2 }";
    const into = [nested("g", { focus: ["b"] })];
    expect(await treeOf(fixture, { focus: ["x"], depth: 1, into })).toBe("p.f(x) [p.g(b a)]");
  });

  test("with follow: uses, what is computed from the focus travels too", async () => {
    const fixture = "func f(x int) { y := x + 1; g(y) }\nfunc g(a int) { print(a) }";
    expect(await treeOf(fixture, { focus: ["x"], depth: 1 })).toBe("p.f(x)");
    expect(await treeOf(fixture, { focus: ["x"], depth: 1, follow: ["uses"] })).toBe("p.f(x) [p.g(a)]");
  });

  test("stops at forty functions, and says so", async () => {
    const chain = Array.from({ length: 60 }, (_, i) => `func f${i || ""}(x int) { f${i + 1}(x) }`).join("\n");
    const { data } = await slice(chain, { focus: ["x"], depth: 100 });
    expect([sliceView.shows(data).length, data.truncated]).toEqual([41, true]);
  });
});
