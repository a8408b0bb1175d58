// `build` on one section, through each client of the workspace.
import { execFileSync } from "node:child_process";
import { expect, onTestFinished, test, vi } from "vitest";
import { openProject } from "../../src/index.ts";
import { loadConfig } from "../../src/notes/config.ts";
import { Workspace } from "../../src/workspace/workspace.ts";
import { projectOf, scratch, treeOf } from "../project.ts";

const TREE = `
  func Open() { lock() }
  -- lock_linux.go --
  func lock() { println("flock") }
  -- lock_windows.go --
  func lock() { lockFile() }
  func lockFile() { println("LockFileEx") }
  -- p_test.go --
  package p_test
  import "p"
  func ExampleOpen() { p.Open() }
  -- .yeahwoogo.yml --
  dependencies: ignore
  -- notes/a.yml --
  sections:
    - slice: lock
    - slice: lock
      build: { goos: windows }
    - slice: ExampleOpen
      build: { tests: true }
    - callers: Open
    - text: Linux has [[lock]].
    - text: Windows has [[lock]] and [[lockFile]].
      build: { goos: windows }
`;

function committed() {
  const project = projectOf(TREE);
  for (const args of ["init -q", "add -A", "-c user.name=a -c user.email=a@example.com commit -qm first"])
    execFileSync("git", args.split(" "), { cwd: project.root });
  return project;
}

test("a build holds for its section alone, and for the links in its prose", async () => {
  const project = projectOf(TREE);
  expect(await project.build()).toBe("");
  const page = project.pages()["a.md"];
  const [, linux, windows, example, callers] = page.split(/^## /m);
  expect(linux).toContain('println("flock")');
  expect(windows).toMatch(/^`p.lock` \(windows\)[\s\S]*lockFile\(\)/);
  expect(example).toContain("p.Open()");
  expect(callers).not.toContain("ExampleOpen");
  expect(page).toContain("Linux has [`lock`](#plock).");
  expect(page).toContain("Windows has [`lock`](#plock-windows) and [`lockFile`](../../lock_windows.go).");
});

test.each([
  ["{ slice: lock, build: { goos: widows } }", 'Did you mean "windows"?'],
  ["{ slice: lock, build: windows }", '"build" must be a mapping'],
  ["{ slice: Open, into: { slice: lock, build: { goos: windows } } }", "a nested section cannot have"],
  ["{ slice: ExampleOpen }", 'give the section "build: { tests: true }"'],
  ["{ slice: ExampleOpen, build: { goos: windows } }", 'give the section "build: { goos: windows, tests: true }"'],
])("%s is an error at its line", async (section, text) => {
  const project = projectOf(TREE);
  project.write("notes/a.yml", `sections:\n  - ${section}\n`);
  const printed = await project.build();
  expect(printed).toContain("notes/a.yml:2:");
  expect(printed).toContain(text);
});

test.each([false, true])("a watch sees the files of a section's build (poll: %s)", async (poll) => {
  const project = projectOf(TREE);
  const watcher = await (await openProject(project.root)).watch(() => {}, { poll });
  onTestFinished(() => watcher.close());
  for (const [from, to] of [
    ["p.Open()", "go p.Open()"],
    ["go p", "defer p"],
  ]) {
    project.edit("p_test.go", from, to);
    await vi.waitFor(() => expect(project.pages()["a.md"]).toContain(to), 10_000);
  }
});

test("the disk cache tells builds apart, and sees their files change", () => {
  const project = projectOf(TREE);
  const env = { YEAHWOOGO_CACHE: scratch() };
  project.run(["docs"], { env });
  expect(project.run(["docs", "--check"], { env }).status).toBe(0);
  project.run(["docs", "--html", "site"], { env });
  expect(treeOf(project.path("site"))["source/lock_windows.go.html"]).toContain("LockFileEx");
  project.edit("lock_windows.go", "{ lockFile() }", "{ go lockFile() }");
  project.run(["docs"], { env });
  expect(project.pages()["a.md"]).toContain("go lockFile()");
});

test("the flag and the library take a build, and --save keeps it", async () => {
  const project = projectOf(TREE);
  const run = project.run(["slice", "lockFile", "--build", "goos=windows", "--build", "tags=a,b", "--save", "b"]);
  expect(run.stdout).toContain("LockFileEx");
  expect(project.read("notes/b.yml")).toContain("build:\n      goos: windows\n      tags: [a, b]");
  expect(project.run(["context", "lock", "--build", "goos=windows"]).stdout).toContain("LockFileEx");
  expect(project.run(["slice", "lock", "--build", "goos=widows"]).stderr).toContain('"widows" for --build goos');
  const library = await openProject(project.root);
  const code = async (options) => (await library.run("slice", "lock", options)).data.code;
  expect(await code({ build: { goos: "windows" } })).toContain("lockFile()");
  project.edit("lock_windows.go", "{ lockFile() }", "{ go lockFile() }");
  expect(await code({ build: { goos: "windows" } })).toContain("go lockFile()");
  expect(await code({})).toContain("flock");
});

test("diff and --fix read old commits under the section's build", () => {
  const project = committed();
  project.edit("lock_windows.go", /lockFile/g, "lockRange");
  expect(project.run(["diff", "HEAD"]).stdout).toMatch(/-.*lockFile\(\)[\s\S]*\+.*lockRange\(\)/);
  project.edit("p_test.go", "ExampleOpen", "ExampleOpen_basic");
  expect(project.run(["docs", "--fix"]).status).toBe(0);
  expect(project.read("notes/a.yml")).toMatch(/ExampleOpen_basic[\s\S]*\[\[p.lockRange\]\]/);
});

test("the programs of builds that no note asks for any more are let go", async () => {
  const project = projectOf(TREE);
  const workspace = await Workspace.open((read) => loadConfig(project.root, read), { changes: "told" });
  for (let tag = 0; tag < 20; tag++) {
    await workspace.setUnsaved(project.path("notes/a.yml"), `sections: { slice: lock, build: { tags: t${tag} } }`);
    expect((await workspace.notes()).print({ hasPage: () => false }).mistakes).toEqual([]);
  }
  expect(workspace.program.everyBuild().length).toBeLessThanOrEqual(5);
  const used = workspace.program.under({ tags: ["t19"] });
  await workspace.update([]);
  expect(workspace.program.under({ tags: ["t19"] })).toBe(used);
});
