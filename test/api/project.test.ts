import { mkdirSync, renameSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { openProject } from "../../src/index.ts";
import { callersView } from "../../src/views/calls/view.ts";
import { projectOf, scratch } from "../project.ts";
import { CHARGE_NOTE, shopWith, TOTAL_NOTE } from "../shop.ts";

const PEEK = 'package till\n\nimport "p/cart"\n\nfunc Peek(c cart.Cart) { c.Total() }\n';
const callersIn = async (project) => (await project.run("callers", "Cart.Total")).data.children.map(({ id }) => id);

/** Files count as written long ago, so that their stamps are trusted. */
function aged() {
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 60_000 });
  onTestFinished(() => vi.useRealTimers());
}

test("the same question is worked out once, whatever is saved that it did not read", async () => {
  const shop = shopWith({});
  const project = await openProject(shop.root);
  const runs = vi.spyOn(callersView, "run");
  onTestFinished(() => runs.mockRestore());
  (await project.run("callers", "Cart.Total")).data.children.length = 0;
  shop.write("README.md", "No Go.");
  shop.write("go.mod", shop.read("go.mod"));
  shop.write("other/other.go", "package other\n");
  expect(await callersIn(project)).toEqual(["p/till.Charge"]);
  expect(runs).toHaveBeenCalledOnce();
});

const CHANGES = [
  [
    "an edit that keeps the size and the time",
    (shop) => {
      shop.edit("till/till.go", /Charge/g, "Change");
      utimesSync(shop.path("till/till.go"), 1, 1);
    },
    ["p/till.Change"],
  ],
  ["a new file", (shop) => shop.write("till/peek.go", PEEK), ["p/till.Charge", "p/till.Peek"]],
  ["a new folder", (shop) => shop.write("a/b/peek.go", PEEK), ["p/a/b.Peek", "p/till.Charge"]],
  ["a removed folder", (shop) => shop.remove("till"), []],
  ["a renamed folder", (shop) => renameSync(shop.path("till"), shop.path("desk")), ["p/desk.Charge"]],
  ["another go.mod", (shop) => shop.write("go.mod", "module q\n"), []],
  ["a nested go.mod", (shop) => shop.write("till/go.mod", "module till\n"), ["till.Charge"]],
  ["a new configuration", (shop) => shop.write(".yeahwoogo.yml", "exclude: [till]\n"), []],
];

test.each(CHANGES.flatMap((change) => ["fresh", "old"].map((age) => [change[0], age, ...change.slice(1)])))(
  "the next call sees %s, among %s files",
  async (_, age, change, callers) => {
    const shop = shopWith({});
    utimesSync(shop.path("till/till.go"), 1, 1);
    if (age === "old") aged();
    const project = await openProject(shop.root);
    expect(await callersIn(project)).toEqual(["p/till.Charge"]);
    change(shop);
    expect((await callersIn(project)).sort()).toEqual(callers.toSorted());
  },
);

test("the next call sees a link that leads elsewhere", async () => {
  const [shop, outside] = [shopWith({}), scratch()];
  for (const name of ["Peek", "Poke"]) {
    mkdirSync(join(outside, name));
    writeFileSync(join(outside, name, "a.go"), PEEK.replace("Peek", name));
  }
  symlinkSync(join(outside, "Peek"), shop.path("linked"));
  aged();
  const project = await openProject(shop.root);
  expect(await callersIn(project)).toContain("p/linked.Peek");
  shop.remove("linked");
  symlinkSync(join(outside, "Poke"), shop.path("linked"));
  expect((await callersIn(project)).sort()).toEqual(["p/linked.Poke", "p/till.Charge"]);
});

test("the next call sees a dependency that was downloaded", async () => {
  const modules = projectOf({});
  vi.stubEnv("GOMODCACHE", modules.root);
  onTestFinished(() => vi.unstubAllEnvs());
  const { root } = projectOf({
    "go.mod": "module p\nrequire m.io/tax v1.0.0\n",
    "p.go": 'package p\nimport "m.io/tax"\nfunc F() { tax.New().Add() }\n',
  });
  const project = await openProject(root);
  const ask = () => project.run("calls", "F", { external: true });
  expect((await ask()).warnings).toHaveLength(1);
  modules.write("m.io/tax@v1.0.0/tax.go", "package tax\ntype T int\nfunc New() T { return 0 }\nfunc (T) Add() {}\n");
  const { data, warnings } = await ask();
  expect([data.children.map(({ name }) => name), warnings]).toEqual([["tax.New", "tax.T.Add"], []]);
});

test("a configuration that turns wrong throws, until it is mended", async () => {
  const shop = shopWith({});
  const project = await openProject(shop.root);
  shop.write(".yeahwoogo.yml", "sit: hugo\n");
  await expect(callersIn(project)).rejects.toMatchObject({ status: 2, mistakes: [{ line: 1 }] });
  shop.write(".yeahwoogo.yml", "site: hugo\n");
  expect(await callersIn(project)).toEqual(["p/till.Charge"]);
});

test("a second build equals a first one, with a note that has broken and a new template", async () => {
  const shop = shopWith({ "notes/a.yml": TOTAL_NOTE, "notes/b.yml": CHARGE_NOTE, "look/.keep": "" });
  shop.write(".yeahwoogo.yml", "templates: look\n");
  const project = await openProject(shop.root);
  await project.build();
  shop.write("notes/b.yml", "title: Half written\nsections:\n  - slice: nothing\n");
  shop.write("look/slice.hbs", "Only {{name}}");
  await project.build();
  expect(shop.pages()["a.md"]).toContain("Only cart.Cart.Total");
  expect((await (await openProject(shop.root)).check()).differences).toEqual([]);
});

test("two projects in one process do not disturb each other", async () => {
  const shops = [shopWith({}), shopWith({ ".yeahwoogo.yml": "build: { tests: true }\n", "till/a_test.go": PEEK })];
  const [one, two] = await Promise.all(shops.map(({ root }) => openProject(root)));
  expect(await Promise.all([one, two].map(callersIn))).toEqual([["p/till.Charge"], ["p/till.Charge", "p/till.Peek"]]);
  const runs = vi.spyOn(callersView, "run");
  onTestFinished(() => runs.mockRestore());
  shops[0].write("go.mod", "module q\n");
  expect(await Promise.all([one, two].map(callersIn))).toEqual([[], ["p/till.Charge", "p/till.Peek"]]);
  expect(runs).toHaveBeenCalledOnce();
  await one.close();
  shops[1].remove("till/a_test.go");
  expect(await callersIn(two)).toEqual(["p/till.Charge"]);
});

test("render and context give what the commands print", async () => {
  const shop = shopWith({ "notes/a.yml": TOTAL_NOTE });
  const project = await openProject(shop.root);
  const printed = (line) => shop.run(line.split(" ")).stdout.trimEnd();
  const { markdown } = await project.render("slice", "Cart.Total", { focus: "total", heading: "Sums" });
  expect(markdown).toMatch(/^## Sums\n[\s\S]*total \+= price/);
  expect(markdown.trimEnd()).toBe(printed("slice Cart.Total --focus total --heading Sums --format md"));
  const packed = await project.context("Charge", { depth: 1, format: "json" });
  expect(packed.text).toContain("total += price");
  expect(packed.text.trimEnd()).toBe(printed("context Charge --depth 1 --format json"));
  expect((await project.context("notes/a.yml")).text.trimEnd()).toBe(printed("context notes/a.yml"));
  await expect(project.context("Charge", { maxTokens: 5 })).rejects.toMatchObject({
    mistakes: [{ hint: 'Did you mean "max-tokens"?' }],
  });
  await expect(project.render("slice", "Nothing")).rejects.toMatchObject({ status: 1 });
});

test("a build that is cancelled between two notes writes nothing", async () => {
  const shop = shopWith({ "notes/a.yml": "sections:\n  - callers: Cart.Total\n", "notes/b.yml": CHARGE_NOTE });
  const project = await openProject(shop.root);
  const controller = new AbortController();
  const { run } = callersView;
  const runs = vi.spyOn(callersView, "run").mockImplementation((...args) => {
    setImmediate(() => controller.abort());
    return run(...args);
  });
  onTestFinished(() => runs.mockRestore());
  await expect(project.build({ signal: controller.signal })).rejects.toMatchObject({ name: "AbortError" });
  expect(shop.pages()).toEqual({});
  expect((await project.build()).written).toHaveLength(3);
  expect(runs).toHaveBeenCalledOnce();
});

test("close ends the watches and the calls under way, and later calls say so", async () => {
  const shop = shopWith({ "notes/a.yml": TOTAL_NOTE });
  const project = await openProject(shop.root);
  const updates = [];
  await project.watch((update) => updates.push(update));
  const underWay = expect(project.check()).rejects.toMatchObject({ name: "AbortError" });
  await project.close();
  await underWay;
  await expect(callersIn(project)).rejects.toThrow("the project is closed");
  // A second watch shows when the first would have heard of the save.
  const witness = await openProject(shop.root);
  onTestFinished(() => witness.close());
  await witness.watch(() => {});
  shop.edit("cart/cart.go", ":= 0", ":= 5");
  await expect.poll(() => shop.pages()["a.md"], { timeout: 15_000 }).toContain("total := 5");
  expect(updates).toHaveLength(1);
});
