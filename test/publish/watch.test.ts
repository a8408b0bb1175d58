import { mkdirSync, renameSync, symlinkSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { loadConfig } from "../../src/notes/config.ts";
import { dialectOf } from "../../src/pages/links.ts";
import { watch } from "../../src/publish/watch.ts";
import { callersView } from "../../src/views/calls/view.ts";
import { sliceView } from "../../src/views/slice/view.ts";
import { CHARGE_NOTE, shopWith, TOTAL_NOTE } from "../shop.ts";

const soon = (read) => expect.poll(read, { timeout: 15_000, interval: 10 });

async function watched(files = { "notes/a.yml": TOTAL_NOTE, "notes/b.yml": CHARGE_NOTE }, options = {}) {
  const project = shopWith(files);
  const updates = [];
  const watcher = await watch(
    () => loadConfig(project.root),
    (update) => updates.push(update),
    options,
  );
  onTestFinished(() => watcher.close());
  const page = (name) => soon(() => project.pages()[name] ?? null);
  return { project, updates, page, errors: () => soon(() => project.printed(updates.at(-1).mistakes)) };
}

test.each([false, true])("a save reaches the page that shows it, and no other (polling: %s)", async (poll) => {
  const { project, updates, page } = await watched(undefined, { poll });
  const runs = vi.spyOn(sliceView, "run");
  onTestFinished(() => runs.mockRestore());
  project.edit("cart/cart.go", "total := 0", "total := 100");
  await page("a.md").toContain("total := 100");
  expect(runs.mock.calls.map(([, { subject }]) => subject)).toEqual(["cart.Cart.Total"]);
  expect(updates.slice(1).flatMap(({ written }) => written)).toEqual([project.path("docs/notes/a.md")]);
  expect(new Set(updates.flatMap(({ changed }) => changed))).toEqual(new Set([project.path("cart/cart.go")]));
});

test("a quick page is written before a slow one is worked out, and one update tells of both", async () => {
  const { run } = callersView;
  let meanwhile = () => {};
  const runs = vi.spyOn(callersView, "run").mockImplementation((...args) => {
    meanwhile();
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
    return run(...args);
  });
  onTestFinished(() => runs.mockRestore());
  const notes = { "notes/a.yml": "sections:\n  - callers: cart.audit", "notes/b.yml": TOTAL_NOTE };
  const { project, updates } = await watched(notes);
  const seen = [];
  meanwhile = () => seen.push(project.pages()["b.md"]);
  project.edit("cart/cart.go", "audit()\n\ttotal := 0", "total := 100");
  await soon(() => updates.at(-1).written).toEqual([project.path("docs/notes/b.md"), project.path("docs/notes/a.md")]);
  expect(seen).toEqual([expect.stringContaining("total := 100")]);
});

test("saves by rename, in quick succession", async () => {
  const { project, page } = await watched();
  for (let value = 1; value <= 10; value++) {
    project.write("cart/.cart.go.tmp", project.read("cart/cart.go").replace(/total := \d+/, `total := ${value}`));
    renameSync(project.path("cart/.cart.go.tmp"), project.path("cart/cart.go"));
    await page("a.md").toContain(`total := ${value}\n`);
  }
});

test("a new file adds a caller", async () => {
  const { project, page } = await watched({ "notes/a.yml": "sections:\n  - callers: cart.Cart.Total" });
  project.write("new/deep/er/x.go", 'package er\n\nimport "p/cart"\n\nfunc Peek(c cart.Cart) { c.Total() }\n');
  await page("a.md").toContain("er.Peek");
  project.remove("new");
  await page("a.md").not.toContain("er.Peek");
});

test("a folder that is deleted and made again is still watched", async () => {
  const { project, page } = await watched();
  const source = project.read("cart/cart.go");
  for (const value of [1, 3, 5]) {
    project.remove("cart");
    project.write("cart/cart.go", source.replace("total := 0", `total := ${value}`));
    await page("a.md").toContain(`total := ${value}`);
    project.write("cart/cart.go", source.replace("total := 0", `total := ${value + 1}`));
    await page("a.md").toContain(`total := ${value + 1}`);
  }
});

test("a branch switch of hundreds of files takes few builds", async () => {
  const { project, updates, page } = await watched();
  for (let at = 0; at < 400; at++) project.write(`gen/p${at % 20}/f${at}.go`, `package x\n\nfunc F${at}() {}\n`);
  project.write("notes/a.yml", "sections:\n  - slice: F399");
  await page("a.md").toContain("func F399");
  expect(updates.length).toBeLessThan(40);
});

test("notes, their folder, the configuration and templates may all come later", async () => {
  const { project, page, errors } = await watched({});
  project.write("notes/sub/a.yml", TOTAL_NOTE);
  await page("sub/a.md").toContain("# Totals");
  mkdirSync(project.path("mine"));
  project.write(".yeahwoogo.yml", "site: hugo\ntemplates: mine");
  await page("README.md").toBeNull();
  project.write("mine/slice.hbs", "Mine.");
  await page("sub/a.md").toContain("Mine.");
  project.write(".yeahwoogo.yml", "site: hugoo");
  await errors().toMatch(/Did you mean "hugo"/);
  project.edit("notes/sub/a.yml", "Totals", "Sums");
  await page("_index.md").toContain("Sums");
  project.remove(".yeahwoogo.yml");
  await page("README.md").toContain("Sums");
  await errors().toBe("");
});

test.skipIf(process.platform === "win32")("linked folders are watched, and loops do no harm", async () => {
  const project = shopWith({
    "../lib/x.go": "package lib\n\nfunc Far() {}\n",
    "../shared/a.yml": "sections:\n  - slice: Far",
  });
  for (const [target, name] of [
    ["../lib", "lib"],
    ["../shared", "notes"],
    [".", "cart/loop"],
    ["../shared", "notes/loop"],
    ["self", "self"],
  ])
    symlinkSync(project.path(target), project.path(name));
  const running = project.start(["docs", "--watch"]);
  await soon(() => running.output).toContain("Watching");
  project.edit("../lib/x.go", "{}", "{ near() }");
  await soon(() => project.pages()["a.md"]).toContain("near()");
  project.edit("../shared/a.yml", /^/, "title: Linked\n");
  await soon(() => project.pages()["a.md"]).toContain("# Linked");
  expect(Object.keys(project.pages())).toEqual(["README.md", "a.md"]);
  expect(running.output).not.toMatch(/error|warning/);
});

test.each([false, true])("a go.mod and a go.work above the root are watched (polling: %s)", async (poll) => {
  const library = (name) => ({
    [`${name}/go.mod`]: "module x.io/lib",
    [`${name}/lib.go`]: `package lib\n\nfunc F() { println("${name}") }\n`,
  });
  const { project, page } = await watched(
    {
      ".yeahwoogo.yml": "root: cart",
      "go.work": "use .\nuse ./one\n",
      "notes/a.yml": "sections:\n  - slice: x.io/lib.F",
      ...library("one"),
      ...library("two"),
      ...library("three"),
    },
    { poll },
  );
  await page("a.md").toContain('"one"');
  project.write("saved", "use .\nuse ./two\n");
  renameSync(project.path("saved"), project.path("go.work"));
  await page("a.md").toContain('"two"');
  project.write("go.mod", "module p\nreplace x.io/lib => ./three\n");
  project.remove("go.work");
  await page("a.md").toContain('"three"');
  project.edit("go.mod", "three", "one");
  await page("a.md").toContain('"one"');
  project.write("go.work", "use .\nuse ./two\n");
  await page("a.md").toContain('"two"');
});

test("a root and a notes folder that are replaced whole are still watched", async () => {
  const { project, page } = await watched({
    ".yeahwoogo.yml": "{ root: cart, notes: a/b/notes }",
    "a/b/notes/a.yml": TOTAL_NOTE,
  });
  const source = project.read("cart/cart.go");
  for (const pause of [0, 300]) {
    project.remove("cart");
    project.remove("a");
    if (pause > 0) await setTimeout(pause);
    for (const value of [pause + 1, pause + 2]) {
      project.write("cart/cart.go", source.replace("total := 0", `total := ${value}`));
      project.write("a/b/notes/a.yml", TOTAL_NOTE.replace("Totals", `Take ${value}`));
      await page("a.md").toMatch(new RegExp(`Take ${value}\n.*total := ${value}\n`, "s"));
    }
  }
});

test("go.mod changes what imports mean", async () => {
  const { project, page } = await watched({ "notes/a.yml": "sections:\n  - callers: cart.Cart.Total" });
  await page("a.md").toContain("Charge");
  project.write("go.mod", "module other\n");
  await page("a.md").not.toContain("Charge");
});

test("a half-typed function spoils only the pages that need it", async () => {
  const { project, page, errors } = await watched({
    "notes/a.yml": TOTAL_NOTE,
    "notes/b.yml": "sections:\n  - text: See [[Total]].\n  - slice: audit",
  });
  const before = project.pages();
  project.edit("cart/cart.go", /total := 0([\s\S]*)audit\(\) \{\}/, "total := f(0,$1audit() { typed() }");
  await errors().toMatch(/^notes\/a.yml:3:12: error/);
  const current = before["b.md"].replace("{}", "{ typed() }");
  expect(project.pages()).toEqual({ ...before, "b.md": current.replace(/a\.md#[\w-]+/, "../../cart/cart.go") });
  project.edit("cart/cart.go", "f(0,", "7");
  await page("b.md").toBe(current);
  await page("a.md").toContain("total := 7");
});

test.each([false, true])("a page that is deleted or edited comes back (polling: %s)", async (poll) => {
  const { project, updates, page } = await watched(undefined, { poll });
  const pages = project.pages();
  await setTimeout(400);
  project.edit("docs/notes/a.md", "Totals", "Scribbles");
  await page("a.md").toBe(pages["a.md"]);
  await setTimeout(400);
  project.remove("docs");
  await soon(project.pages).toEqual(pages);
  await setTimeout(400);
  project.remove("docs/notes/b.md");
  await page("b.md").toBe(pages["b.md"]);
  project.write("docs/notes/mine.md", "Mine.");
  await setTimeout(400);
  expect(updates.filter(({ written }) => written.length === 0)).toEqual([]);
  expect(project.read("docs/notes/mine.md")).toBe("Mine.");
});

test("pages are still guarded after their folder was moved away", async () => {
  // The folder has to be there when the watch begins.
  const { project, page } = await watched({
    "notes/a.yml": TOTAL_NOTE,
    "notes/b.yml": CHARGE_NOTE,
    "docs/notes/.keep": "",
  });
  const { ".keep": _, ...pages } = project.pages();
  await setTimeout(400);
  renameSync(project.path("docs"), project.path("old"));
  project.edit("notes/a.yml", /$/, "\n");
  await soon(project.pages).toEqual(pages);
  await setTimeout(400);
  project.remove("docs/notes/b.md");
  await page("b.md").toBe(pages["b.md"]);
});

test("a folder that is moved away and made again at once is still watched", async () => {
  const { project, page } = await watched();
  const source = project.read("cart/cart.go");
  renameSync(project.path("cart"), project.path("../cart"));
  for (const value of [1, 2, 3]) {
    project.write("cart/cart.go", source.replace("total := 0", `total := ${value}`));
    await page("a.md").toContain(`total := ${value}`);
    await setTimeout(200);
  }
});

test("two watches that disagree about a page do not rewrite it for ever", async () => {
  const { project, updates } = await watched();
  const load = async () => ({ ...(await loadConfig(project.root)), title: "Other" });
  const other = await watch(load, (update) => updates.push(update));
  onTestFinished(() => other.close());
  const isQuiet = async () => updates.length === (await setTimeout(700).then(() => updates.length));
  await soon(isQuiet).toBe(true);
  expect(updates.length).toBeGreaterThan(2);
});

test("listeners can print the pages in a dialect of their own", async () => {
  const { updates } = await watched();
  const { notes } = updates[0];
  const dialect = { ...dialectOf(notes.config), links: "/source/{path}#L{line}" };
  const { pages } = notes.print({ dialect, hasPage: () => false });
  expect(pages.find(({ path }) => path === "a.md").markdown).toContain("(/source/cart/cart.go#L6)");
});

test.skipIf(process.platform === "win32")(
  "the command says one line for each change, and ends cleanly on Ctrl-C",
  async () => {
    const project = shopWith({ "notes/a.yml": TOTAL_NOTE });
    const running = project.start(["docs", "--watch"]);
    await soon(() => running.output).toContain("Watching");
    // On a busy machine, a file that is written in place can be read while it is empty, which adds an error's lines.
    const save = (from, to) => {
      project.write("cart/cart.tmp", project.read("cart/cart.go").replace(from, to));
      renameSync(project.path("cart/cart.tmp"), project.path("cart/cart.go"));
    };
    save("total := 0", "total := 1");
    await soon(() => running.output).toMatch(/^\d\d:\d\d:\d\d cart\/cart.go changed: wrote a.md \(\d+ ms\)$/m);
    // A build for a late event of the first save could read the second, which would then get a line of its own too.
    await setTimeout(500);
    save("total := 1", "total := 2");
    await soon(() => project.pages()["a.md"]).toContain("total := 2");
    await setTimeout(300);
    running.child.kill("SIGINT");
    expect(await running.exit).toBe(0);
    expect(running.output.trim().split("\n")).toHaveLength(3);
  },
);

test("without file watches it says so, and polls", async () => {
  const noWatches = `
    const fs = require("fs");
    fs.watch = () => { throw Object.assign(new Error("limit reached"), { code: "ENOSPC" }); };`;
  const project = shopWith({ "notes/a.yml": TOTAL_NOTE, "no-watches.cjs": noWatches });
  const running = project.start(["docs", "--watch"], { env: { NODE_OPTIONS: "--require ./no-watches.cjs" } });
  await soon(() => running.output).toMatch(/run out of file watches.*Watching/s);
  project.edit("cart/cart.go", "total := 0", "total := 100");
  await soon(() => project.pages()["a.md"]).toContain("total := 100");
});
