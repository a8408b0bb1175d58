import { chownSync, cpSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { loadConfig } from "../../src/notes/config.ts";
import { build, check } from "../../src/publish/build.ts";
import { callersView } from "../../src/views/calls/view.ts";
import { loadViews } from "../../src/views/registry.ts";
import { DiskCache } from "../../src/workspace/cache/disk-cache.ts";
import { Workspace } from "../../src/workspace/workspace.ts";
import { projectOf, REPOSITORY, scratch } from "../project.ts";
import { shopWith, TOTAL_NOTE } from "../shop.ts";

const BUILD = "0123456789ab";
const CALLERS = "sections:\n  - callers: cart.Cart.Total\n";

const opened = ({ root }, diskCache) => Workspace.open(() => loadConfig(root), { changes: "none", diskCache });

function spyOn(view) {
  const runs = vi.spyOn(view, "run");
  onTestFinished(() => runs.mockRestore());
  return runs;
}

/** A project that was built twice, since the first build adds the pages' folder to the tree. */
async function built(project = shopWith({ "notes/a.yml": CALLERS })) {
  const folder = scratch();
  const again = async (diskCache = new DiskCache(folder, BUILD)) => build(await opened(project, diskCache));
  await again();
  await again();
  return { project, folder, again };
}

test("with the code unchanged, only a section that is new is worked out", async () => {
  const { project, again } = await built();
  const runs = spyOn(callersView);
  project.write("notes/a.yml", `title: New\n${CALLERS}  - callers: cart.audit\n`);
  project.write("README.md", "No Go.");
  await again();
  expect(runs.mock.calls.map(([, { subject }]) => subject)).toEqual(["cart.audit"]);
  expect(project.pages()["a.md"]).toMatch(/# New[\s\S]*till\.Charge[\s\S]*cart\.audit/);
});

const PEEK = 'package till\n\nimport "p/cart"\n\nfunc Peek(c cart.Cart) { c.Total() }\n';

test.each([
  ["an edit that keeps the size", (project) => project.edit("till/till.go", /Charge/g, "Change")],
  ["a new file", (project) => project.write("till/peek.go", PEEK)],
  ["a new folder", (project) => project.write("a/b/peek.go", PEEK)],
  ["a removed folder", (project) => project.remove("till")],
  ["another go.mod", (project) => project.write("go.mod", "module q\n")],
  ["another configuration", (project) => project.write(".yeahwoogo.yml", "exclude: [till]\n")],
])("%s reaches the page", async (_, change) => {
  const { project, again } = await built();
  const before = project.pages()["a.md"];
  change(project);
  await again();
  expect(project.pages()["a.md"]).not.toBe(before);
  expect((await check(await opened(project))).differences).toEqual([]);
});

test("a dependency that comes to the machine is read", async () => {
  const modules = scratch();
  vi.stubEnv("GOMODCACHE", modules);
  onTestFinished(() => vi.unstubAllEnvs());
  const { project, again } = await built(
    projectOf({
      "go.mod": "module p\n\nrequire lib.io/x v1.0.0\n",
      "p.go": 'package p\n\nimport "lib.io/x"\n\nfunc F() { x.New().Run() }\n',
      "notes/a.yml": "sections:\n  - calls: F\n    external: true\n",
    }),
  );
  expect(project.printed((await again()).mistakes)).toContain("missing: lib.io/x");
  const source = "package x\n\ntype T int\n\nfunc New() T { return 0 }\n\nfunc (T) Run() {}\n";
  projectOf({ "x.go": source }, join(modules, "lib.io/x@v1.0.0"));
  expect((await again()).mistakes).toEqual([]);
  expect(project.pages()["a.md"]).toContain("x.T.Run");
});

test("the warning about a file comes in every build", async () => {
  const legacy = Buffer.from("package till\n// \xe9\n", "latin1");
  const { project, again } = await built(shopWith({ "notes/a.yml": CALLERS, "till/old.go": legacy }));
  expect(project.printed((await again()).mistakes)).toContain("legacy code page");
});

test.each([
  ["damaged", (bytes) => bytes.fill(7, 100, 110)],
  ["cut short", (bytes) => bytes.subarray(0, 200)],
  ["empty", () => ""],
  ["whole and not ours", () => "nonsensenonsense"],
])("a file that is %s is a miss, and is replaced", async (_, spoil) => {
  const { folder, again } = await built();
  for (const name of readdirSync(folder)) writeFileSync(join(folder, name), spoil(readFileSync(join(folder, name))));
  const runs = spyOn(callersView);
  expect(await again()).toMatchObject({ written: [], mistakes: [] });
  await again();
  expect(runs).toHaveBeenCalledTimes(1);
});

test("another build of the command starts afresh, and clears away only our own old files", async () => {
  const { folder, again } = await built();
  writeFileSync(join(folder, "theirs.txt"), "");
  for (const name of readdirSync(folder)) utimesSync(join(folder, name), 0, 0);
  const runs = spyOn(callersView);
  await again(new DiskCache(folder, "ba9876543210"));
  expect(runs).toHaveBeenCalledTimes(1);
  expect(readdirSync(folder).sort()).toEqual([expect.stringMatching(/^ba9876543210-answers-/), "theirs.txt"]);
});

test("every view gives the same page from a kept answer", async () => {
  const project = projectOf({
    ".yeahwoogo.yml": "root: examples/shop\ndependencies: ignore\n",
    "notes/more.yml":
      "sections:\n  - fuzz: ./...\n  - packages: ./...\n  - paths: orders.Service.Place\n  - entries: ./...\n",
  });
  cpSync(join(REPOSITORY, "examples/shop"), project.path("examples/shop"), { recursive: true });
  cpSync(join(REPOSITORY, "notes"), project.path("notes"), { recursive: true });
  const spies = [...(await loadViews()).values()].map((view) => [view.name, spyOn(view)]);
  const idle = () => spies.flatMap(([name, runs]) => (runs.mock.calls.length === 0 ? name : []));
  const { again } = await built(project);
  expect(idle()).toEqual([]);
  for (const [, runs] of spies) runs.mockClear();
  expect(await again()).toMatchObject({ written: [], mistakes: [] });
  // An excerpt is never kept.
  expect(idle()).toEqual(spies.flatMap(([name]) => (name === "file" ? [] : name)));
});

test("the command keeps its cache where YEAHWOOGO_CACHE or the system says, and never in the project", () => {
  const project = shopWith({ "notes/a.yml": TOTAL_NOTE });
  const left = (YEAHWOOGO_CACHE) => {
    const home = scratch();
    const env = { XDG_CACHE_HOME: home, YEAHWOOGO_CACHE: YEAHWOOGO_CACHE.replace("~", home) };
    expect(project.run(["docs"], { env }).status).toBe(0);
    const paths = [home, project.root].flatMap((folder) => readdirSync(folder, { recursive: true }));
    return paths.flatMap((path) => /^(\w+).[0-9a-f]{12}-(\w+).*\.yeahwoogo$/.exec(path)?.slice(1).join() ?? []).sort();
  };
  expect(left("")).toEqual(["yeahwoogo,answers", "yeahwoogo,code"]);
  expect(left("~/mine")).toEqual(["mine,answers", "mine,code"]);
  expect(left("off")).toEqual([]);
  expect(left("relative")).toEqual([]);
});

test.runIf(process.getuid?.() === 0)("root keeps no cache in the home of another user", () => {
  const project = shopWith({ "notes/a.yml": TOTAL_NOTE });
  const HOME = scratch();
  const left = () => {
    expect(project.run(["docs"], { env: { HOME, XDG_CACHE_HOME: "", YEAHWOOGO_CACHE: "" } }).status).toBe(0);
    return readdirSync(HOME);
  };
  chownSync(HOME, 1234, 1234);
  expect(left()).toEqual([]);
  chownSync(HOME, 0, 0);
  expect(left()).toHaveLength(1);
});

test("damaged compiled code is a miss", () => {
  const project = shopWith({});
  const env = { YEAHWOOGO_CACHE: scratch() };
  const expected = project.run(["slice", "Total"], { env }).stdout;
  const path = join(env.YEAHWOOGO_CACHE, readdirSync(env.YEAHWOOGO_CACHE)[0]);
  const damaged = readFileSync(path).fill(7, 4000, 40_000);
  writeFileSync(path, damaged);
  expect(project.run(["slice", "Total"], { env })).toMatchObject({ status: 0, stdout: expected });
  expect(readFileSync(path).subarray(4000, 40_000).equals(damaged.subarray(4000, 40_000))).toBe(false);
});
