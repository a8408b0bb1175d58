import { expect, test } from "vitest";
import { Memo } from "../../src/program/memo.ts";
import { packagesView } from "../../src/views/packages/view.ts";
import { filesOf, PLAIN, programOf, ROOT, runView } from "../fixture.ts";
import { projectOf } from "../project.ts";

const SHOP = `
  -- cmd/shop/main.go --
  package main
  import ("p/api"; "p/orders"; "p/money")
  func main() {}
  -- api/api.go --
  // Package api serves <b>HTTP</b> | JSON. It does no more.
  package api
  import ("net/http"; "p/orders")
  -- api/windows_windows.go --
  import "p/money"
  -- api/api_test.go --
  import "p/money"
  -- orders/orders.go --
  import "p/money"
  func Place() {}
  type Line struct{}
  type Order struct{}
  func (Order) Total() {}
  type hidden struct{}
  -- money/money.go --
`;

const run = async (fixture, subject, options) => runView(await programOf(fixture), packagesView, subject, options);
const arrows = ({ data }) => data.edges.map(({ from, to, direct }) => `${from} ${direct ? ">" : "~"} ${to}`);

test("lists each package with its imports in the build", async () => {
  const { data } = await run(SHOP, "./...");
  expect(packagesView.text(data, PLAIN).split("\n")).toEqual([
    "api  Package api serves <b>HTTP</b> | JSON.",
    "  imports orders",
    "cmd/shop (program)",
    "  imports api, money, orders",
    "money",
    "orders",
    "  imports money",
    "",
  ]);
  expect(data.packages[0]).toMatchObject({
    importedBy: ["p/cmd/shop"],
    otherImports: ["net/http"],
    file: "api/api.go",
  });
});

test("include and exclude take patterns and names", async () => {
  const labels = async (options) => (await run(SHOP, "./...", options)).data.packages.map(({ label }) => label);
  expect(await labels({ exclude: ["./cmd/...", "money"] })).toEqual(["api", "orders"]);
  expect(await labels({ include: ["p/o*", "./api"] })).toEqual(["api", "orders"]);
});

test("a pattern or a filter that leaves nothing is a problem", async () => {
  expect((await run(SHOP, "./order")).problems[0].hint).toBe('Did you mean "./orders"?');
  expect((await run(SHOP, "./api", { exclude: ["api"] })).problems[0].message).toMatch(/leave no package/);
});

test("past max-edges, an import that a chain implies is not drawn", async () => {
  expect(arrows(await run(SHOP, "./..."))).toHaveLength(5);
  const reduced = await run(SHOP, "./...", { "max-edges": 4 });
  expect(arrows(reduced)).toEqual(["p/api > p/orders", "p/cmd/shop > p/api", "p/orders > p/money"]);
  expect(reduced.data.reduced).toBe(true);
});

test("past max-nodes, an arrow passes through what is left out, and all is still listed", async () => {
  const big = (name) => [1, 2, 3].map((n) => `-- ${name}/f${n}.go --\n`).join("");
  const result = await run(`${big("a")}import "p/b"\n-- b/b.go --\nimport "p/c"\n${big("c")}`, "./...", {
    "max-nodes": 2,
  });
  expect(arrows(result)).toEqual(["p/a ~ p/c"]);
  expect(result.data).toMatchObject({ undrawn: 1, truncated: true, packages: { length: 3 } });
});

test("an import cycle keeps its arrows", async () => {
  const cycle = `-- a/a.go --\nimport "p/b"\n-- b/b.go --\nimport "p/a"\n`;
  expect(arrows(await run(cycle, "./...", { "max-edges": 0 }))).toEqual(["p/a > p/b", "p/b > p/a"]);
});

test("a watch works it out again for a new import or name, and not for an edit inside a function", async () => {
  const tree = filesOf(SHOP);
  const program = await programOf(tree, { live: true });
  const memo = new Memo(() => runView(program, packagesView, "./...", { "max-nodes": 2 }).data);
  const afterEdit = (from, to) => {
    const before = memo.get();
    tree["orders/orders.go"] = tree["orders/orders.go"].replace(from, to);
    program.update([`${ROOT}/orders/orders.go`]);
    return memo.get() === before ? "kept" : memo.get().packages.at(-1);
  };
  expect(afterEdit("Place() {}", "Place() { println() }")).toBe("kept");
  expect(afterEdit("Place", "Put").highlights).toContain("Put");
  expect(afterEdit('import "p/money"', "").imports).toEqual([]);
});

test("the page says what an undocumented package declares", async () => {
  const project = projectOf(`${SHOP}  -- notes/a.yml --\n  sections: [packages: true]\n`);
  expect(await project.build()).toBe("");
  const page = project.pages()["a.md"];
  expect(page).toContain("| Declares `Order`, `Line`, `Place`. |");
  expect(page).toContain("| Package api serves &lt;b&gt;HTTP&lt;/b&gt; \\| JSON. |");
});
