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

test("the page has a package's doc sentence or the note's words, and no list of names in their place", async () => {
  const note = `sections: [{ packages: true, describe: { money: "Sums for [[orders.Place]] | *exact*." } }]`;
  const project = projectOf(`${SHOP}  -- notes/a.yml --\n  ${note}\n`);
  expect(await project.build()).toBe("");
  const page = project.pages()["a.md"];
  expect(page).not.toContain("Declares");
  expect(page).toMatch(/\| Sums for \[`orders.Place`\]\(\S+\) \\\| \*exact\*\. \|/);
  expect(page).toContain("| Package api serves &lt;b&gt;HTTP&lt;/b&gt; \\| JSON. |");
});

const CI = `
  -- cmd/ci/main.go --
  package main
  import "p/server/api"
  -- server/server.go --
  // Package server answers.
  package server
  -- server/api/api.go --
  import ("p/server/queue"; "p/shared/token")
  -- server/queue/queue.go --
  import "p/server/queue/fifo"
  -- server/queue/fifo/fifo.go --
  import "p/shared/api"
  -- shared/token/token.go --
  -- shared/api/api.go --
`;
const boxes = async (options, subject = "./...") =>
  (await run(CI, subject, options)).data.groups.map(({ label }) => label).join(" ");

test("group makes a box of each folder, counted from the pattern's", async () => {
  const result = await run(CI, "./...", { group: 1 });
  expect(arrows(result)).toEqual(["p/cmd > p/server", "p/server > p/shared"]);
  expect(result.data.packages).toHaveLength(7);
  expect(result.data.groups[1]).toMatchObject({ summary: "Package server answers.", folders: ["api", "queue"] });
  expect(await boxes({ group: 2 })).toBe("cmd/ci server server/api server/queue/... shared/api shared/token");
  for (const pattern of ["./server/...", "p/server/..."])
    expect(await boxes({ group: 1 }, pattern)).toBe("server server/api server/queue/...");
});

test("past max-nodes, folders are gathered before any package is left out", async () => {
  expect(await boxes({ "max-nodes": 4 })).toBe("cmd/... server/... shared/...");
  expect((await run(CI, "./...", { "max-nodes": 4 })).data.undrawn).toBe(0);
});

test("what is described gets its own box, which is always drawn", async () => {
  expect(await boxes({ group: 1, describe: { "p/server/queue": "Waits." } })).toBe(
    "cmd/... server/... server/queue/... shared/...",
  );
  expect(await boxes({ describe: { "./shared": "Both use it.", "server/...": "Answers." } })).toBe(
    "cmd/ci server/... shared/...",
  );
  const { data } = await run(CI, "./...", { "max-nodes": 1, describe: { token: "Signs." } });
  expect(data.groups.filter(({ drawn }) => drawn).map(({ label }) => label)).toEqual(["shared/token"]);
});

test.each([
  [{ "server/queu": "x" }, /no listed package or folder/, 'Did you mean "server/queue"?'],
  [{ api: "x" }, /several packages/, "Name its folder: server/api, shared/api."],
  [{ "cmd/ci": "x" }, /"exclude" leaves it out/, undefined],
  [{ fifo: "x", "server/queue/fifo": "y" }, /described twice/, undefined],
])("a wrong name in describe is a problem: %j", async (describe, message, hint) => {
  const { problems } = await run(CI, "./...", { describe, exclude: ["./cmd/..."] });
  expect(problems.map((each) => [each.message, each.hint])).toEqual([[expect.stringMatching(message), hint]]);
});

test("boxes that do not fit in one row move down, and get short labels", async () => {
  const names = Array.from({ length: 9 }, (_, n) => `internal/service${n}`);
  const imports = names.slice(0, 6).map((name) => `import "p/${name}"\n`);
  const { data } = await run(`${imports.join("")}${names.map((name) => `-- ${name}/a.go --\n`).join("")}`, "./...");
  const [{ nodes, edges }] = packagesView.diagrams(data);
  expect(nodes[1].label).toBe("service0");
  expect(edges.filter(({ from }) => from === "p").map(({ rows }) => rows)).toEqual([1, 1, 1, 1, 2, 2]);
});
