// The command on Windows' Node and on a newer Node makes the pages that it makes here.
import { chmodSync, cpSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { mockMermaidCli } from "../mermaid-cli.ts";
import { projectOf, REPOSITORY, scratch, treeOf } from "../project.ts";
import { CHARGE_NOTE, shopWith, TOTAL_NOTE } from "../shop.ts";
import { newerNode, soon, windows } from "./platforms.ts";

const SUCCESS = { status: 0, output: expect.any(String) };
const caller = (name) => `package x\n\nimport "p/cart"\n\nfunc ${name}(c cart.Cart) { c.Total() }\n`;

function everydayUse(platform) {
  test("init, docs and --check", async () => {
    const [here, there] = [0, 1].map(() => projectOf({}, join(scratch(), "my café")));
    for (const { root } of [here, there]) cpSync(join(REPOSITORY, "examples/shop"), root, { recursive: true });
    // Neither has Go, as a user need not.
    const env = { GOROOT: "", GOPATH: "", GOMODCACHE: "", HOME: scratch(), PATH: "" };
    for (const args of [["init"], ["docs"]]) {
      expect(here.run(args, { env }).status).toBe(0);
      expect(await platform.run(there, args)).toEqual(SUCCESS);
    }
    expect(there.pages()["start-shop.md"]).toContain("config.Load()");
    expect(treeOf(there.root)).toEqual(treeOf(here.root));
    there.edit("docs/notes/start-shop.md", /\n/g, "\r\n");
    expect(await platform.run(there, ["docs", "--check"])).toEqual(SUCCESS);
    there.edit("docs/notes/start-shop.md", "config.Load()", "config.Old()");
    expect(await platform.run(there, ["docs", "--check"])).toEqual({
      status: 1,
      output: expect.stringMatching(/^-.*config\.Old\(\)/m),
    });
  });

  test.each([
    ["--watch", "."],
    ["--watch", "src/go"],
    ["--poll", "src/go"],
  ])("%s with the root at %s", async (flag, root) => {
    const code = shopWith({});
    const project = projectOf({
      ".yeahwoogo.yml": `root: ${root}\n`,
      "notes/a.yml": `${TOTAL_NOTE}  - callers: cart.Cart.Total\n`,
      "notes/deep/b.yml": CHARGE_NOTE,
    });
    cpSync(code.root, project.path(root), { recursive: true });
    const running = platform.start(project, ["docs", flag]);
    const page = (name) => soon(() => project.pages()[name] ?? null);
    await soon(running.output).toContain("Watching");

    project.edit(`${root}/cart/cart.go`, "total := 0", "total := 1");
    await page("a.md").toContain("total := 1");
    project.write(`${root}/till/peek.go`, caller("Peek").replace("package x", "package till"));
    await page("a.md").toContain("Peek");
    project.remove(`${root}/till/peek.go`);
    await page("a.md").not.toContain("Peek");
    project.write("../outside/deep/x.go", caller("Moved"));
    renameSync(project.path("../outside"), project.path(`${root}/new`));
    await page("a.md").toContain("Moved");
    renameSync(project.path(`${root}/new`), project.path("../outside"));
    project.write(`${root}/new/deep/x.go`, caller("Swapped"));
    await page("a.md").toContain("Swapped");
    project.remove(`${root}/new`);
    await page("a.md").not.toMatch(/Moved|Swapped/);
    project.remove("notes/deep/b.yml");
    await page("deep/b.md").toBeNull();
    project.write(".yeahwoogo.yml", `root: ${root}\ntitle: Renamed\n`);
    await page("README.md").toContain("Renamed");
    await setTimeout(500);
    project.remove("docs/notes/a.md");
    await page("a.md").not.toBeNull();
    project.remove("docs");
    await page("a.md").not.toBeNull();
    expect(running.output()).not.toMatch(/error|warning/i);
    if (root !== ".") {
      renameSync(project.path("src"), project.path("../old"));
      cpSync(code.root, project.path(root), { recursive: true });
      await page("a.md").toContain("total := 0");
      project.edit(`${root}/cart/cart.go`, "total := 0", "total := 2");
      await page("a.md").toContain("total := 2");
    }

    await soon(() => project.run(["docs", "--check"]).status).toBe(0);
    await running.stop();
    expect(running.output()).toMatch(/cart[\\/]cart.go changed: wrote a.md/);
  });
}

describe("a newer Node on Linux", () => {
  const platform = newerNode();

  test("is 22 or later", async () => {
    const { output } = await platform.node(scratch(), ["-p", "process.versions.node"]).result();
    expect(Number.parseInt(output, 10)).toBeGreaterThanOrEqual(22);
  });

  everydayUse(platform);
});

describe("Windows' Node under Wine", () => {
  const platform = windows();
  const [SHARED, EXCLUSIVE] = [0, 0x10000000];

  async function staleShop() {
    const project = shopWith({ "notes/a.yml": TOTAL_NOTE, "notes/b.yml": CHARGE_NOTE });
    await project.build();
    project.edit("cart/cart.go", "total := 0", "total := 1");
    return project;
  }

  /** Another Windows program opens the file. */
  async function hold(project, file, flags) {
    const script = `fs.openSync("${file}", ${flags}); console.log("held"); setInterval(() => {}, 1000)`;
    const holder = platform.node(project.root, ["-e", script]);
    await soon(holder.output).toContain("held");
    return holder;
  }

  everydayUse(platform);

  test("a page that a reader keeps open is still written", async () => {
    const project = await staleShop();
    await hold(project, "docs/notes/a.md", SHARED);
    expect(await platform.run(project, ["docs"])).toEqual(SUCCESS);
    expect(Object.keys(project.pages())).toEqual(["README.md", "a.md", "b.md"]);
    expect(project.pages()["a.md"]).toContain("total := 1");
  });

  test("a watch names a page that is locked, and catches up when it is let go", async () => {
    const project = await staleShop();
    const running = platform.start(project, ["docs", "--watch"]);
    await soon(running.output).toContain("Watching");
    const holders = [await hold(project, "docs/notes/a.md", EXCLUSIVE)];
    project.edit("cart/cart.go", "total := 1", "total := 2");
    await soon(running.output).toMatch(/a.md: error: .*another program holds it open/);
    holders.push(await hold(project, "docs/notes/b.md", EXCLUSIVE));
    project.remove("notes/b.yml");
    await soon(() => project.pages()["README.md"]).not.toContain("Charging");
    for (const holder of holders) await holder.stop();
    await soon(() => Object.keys(project.pages())).toEqual(["README.md", "a.md"]);
    await soon(() => project.pages()["a.md"]).toContain("total := 2");
    expect(running.output()).not.toContain("generated mark");
  });

  test("a read-only page is replaced, and a read-only note is not", async () => {
    const project = await staleShop();
    for (const file of ["docs/notes/a.md", "notes/a.yml"]) chmodSync(project.path(file), 0o444);
    expect(await platform.run(project, ["docs"])).toEqual(SUCCESS);
    expect(project.pages()["a.md"]).toContain("total := 1");
    expect(statSync(project.path("docs/notes/a.md")).mode & 0o222).toBe(0);
    expect(await platform.run(project, ["slice", "Charge", "--save", "a"])).toEqual({
      status: 1,
      output: expect.stringContaining("it is read-only"),
    });
    expect(await platform.run(project, ["slice", "Charge", "--save", "deep\\c"])).toEqual(SUCCESS);
    expect([project.read("notes/a.yml"), project.read("notes/deep/c.yml")]).toEqual([
      TOTAL_NOTE,
      expect.stringContaining("till.Charge"),
    ]);
  });

  test("a task file's watch sees a save", async () => {
    const funcs = [{ source: "cart/cart.go", func_name: "audit" }];
    const project = shopWith({ "tasks.json": JSON.stringify({ method: "GetRelevantFuncs", funcs }) });
    const running = platform.start(project, ["run", "tasks.json", "--watch"]);
    await soon(running.output).toContain("Watching");
    project.edit("cart/cart.go", "func audit() {}", "func audit(saved int) {}");
    await soon(running.output).toContain("saved int");
  });

  test("the cache lies under LOCALAPPDATA", async () => {
    const script = `console.log(fs.readdirSync(process.env.LOCALAPPDATA + "/yeahwoogo").join())`;
    expect(await platform.run(await staleShop(), ["docs"])).toEqual(SUCCESS);
    expect((await platform.node(scratch(), ["-e", script]).result()).output).toContain("-answers");
  });

  test("mermaid-cli is found where Windows' npm installs it globally", async () => {
    const project = shopWith({});
    const prefix = scratch();
    const npm = platform.spell(join(platform.installed, "node_modules/npm/bin/npm-cli.js"));
    const install = ["install", "--global", "--offline", "--install-links", "--prefix", platform.spell(prefix), "."];
    expect(await platform.node(mockMermaidCli(), [npm, ...install]).result()).toEqual(SUCCESS);
    const env = { WINEPATH: platform.spell(prefix) };
    expect(await platform.run(project, ["calls", "Charge", "--out", "tree.svg"], env)).toEqual(SUCCESS);
    expect(project.read("tree.svg")).toMatch(/^drawn: .*Charge/s);
  });
});
