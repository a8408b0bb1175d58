// Folders that git ignores are no part of the project.
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { openProject } from "../../src/index.ts";
import { loadConfig } from "../../src/notes/config.ts";
import { disk } from "../../src/program/files.ts";
import { GitIgnores } from "../../src/program/git-ignores.ts";
import { trackedPaths } from "../../src/program/git-index.ts";
import { openProgram } from "../../src/program/program.ts";
import { watch } from "../../src/publish/watch.ts";
import { findSymbol } from "../../src/resolve/names.ts";
import { packagesMatching } from "../../src/resolve/patterns.ts";
import { filesOf, programOf } from "../fixture.ts";
import { projectOf, scratch } from "../project.ts";
import { repositoryOf } from "../tools/review/repository.ts";

const TREE = `
  -- .gitignore --
  out/
  *.pb.go
  -- core/core.go --
  import "p/api"
  func Run() { api.Serve() }
  -- core/core.pb.go --
  func Generated() {}
  -- api/api.pb.go --
  import "p/out/wire"
  func Serve() { wire.Send() }
  -- out/wire/wire.go --
  func Send() {}
  -- out/tool/tool.go --
  import "p/core"
  func Probe() { core.Run() }
  -- out/copy/go.mod --
  module p
  <<<<<<< HEAD
  -- out/copy/core/core.go --
  func Run() {}
  -- notes/a.yml --
  sections: [{ callers: Run }]
`;
const pathsOf = (packages) => packages.map(({ folder }) => folder.relative);

test("an ignored folder counts only if it is imported, directly or not", async () => {
  const program = await programOf(TREE);
  expect(pathsOf(program.packages())).toEqual(["api", "core", "out/wire"]);
  expect(program.modules().map(({ folder }) => folder)).toEqual(["/project"]);
  expect(program.warnings()).toEqual([]);
});

test("a name or a pattern reaches an ignored folder only if it fits nothing else", async () => {
  const program = await programOf(TREE);
  const files = ["Run", "core.Run", "Generated", "Probe"].map(
    (name) => findSymbol(program, name, "function").found.declaration.file.relative,
  );
  expect(files).toEqual(["core/core.go", "core/core.go", "core/core.pb.go", "out/tool/tool.go"]);
  expect(pathsOf(packagesMatching(program, "./out/tool/..."))).toEqual(["out/tool"]);
});

test("a new import brings an ignored folder in, and its removal takes the folder out", async () => {
  const tree = filesOf(TREE);
  const program = await programOf(tree, { live: true });
  const seen = [program.declarationsNamed("Probe").length];
  for (const text of ['package p\nimport "p/out/tool"', "package p"]) {
    tree["p.go"] = text;
    program.update(["/project/p.go"]);
    seen.push(program.declarationsNamed("Probe").length);
  }
  expect(seen).toEqual([0, 1, 0]);
});

test("the rules above the root count, unless they ignore the root itself", async () => {
  const tree = { "/.git/HEAD": "", "go.mod": "module p", "a/a.go": "package a", "b/b.go": "package b" };
  expect(pathsOf((await programOf({ ...tree, "/.gitignore": "/project/b" })).packages())).toEqual(["a"]);
  expect(pathsOf((await programOf({ ...tree, "/.gitignore": "*" })).packages())).toEqual(["a", "b"]);
});

test("git itself ignores the same files, under generated rules", () => {
  const folders = ["", "a/", "a/b/", "a/b/a/", "B/", "B/[x]/", "b/"];
  const files = folders.flatMap((folder) => [`${folder}x.go`, `${folder}y.pb.go`]);
  const project = repositoryOf({});
  for (const file of files) project.write(file, "");
  const pattern = fc.constantFrom(
    ..."a a/ /a b b/ /b/ a/b a/* a/** **/b * */ *.go *.pb.go [ab] \\[x] /x.go".split(" "),
  );
  const line = fc.tuple(fc.constantFrom("", "", "!"), pattern, fc.constantFrom("\n", " \n", "\r\n"));
  const rules = fc.array(line, { maxLength: 3 }).map((lines) => lines.flat().join(""));
  const agrees = fc.property(fc.tuple(rules, rules, rules, rules), (texts) => {
    for (const [at, folder] of ["", "a/", "a/b/", "B/"].entries()) project.write(`${folder}.gitignore`, texts[at]);
    const kept = project.git("ls-files", "-o", "--exclude-per-directory=.gitignore", "*.go").split("\n");
    const ignores = new GitIgnores(project.root, disk);
    expect(files.filter((file) => !ignores.ignores(project.path(file)))).toEqual(files.filter((f) => kept.includes(f)));
  });
  fc.assert(agrees, { seed: 1, numRuns: 200 });
});

test.each([
  ["sha1", ["--index-version", "2"]],
  ["sha1", ["--index-version", "4"]],
  ["sha1", ["--skip-worktree", "z.go"]],
  ["sha1", ["--split-index"]],
  ["sha256", ["--index-version", "4"]],
])("the index of a %s repository is read after update-index %j", (format, flags) => {
  const paths = [`a/${"long".repeat(40)}/b.go`, "a/é.go", "z.go"];
  const project = projectOf(Object.fromEntries(paths.map((path) => [path, ""])));
  for (const args of [
    ["init", "-q", `--object-format=${format}`],
    ["add", "."],
    ["update-index", ...flags],
  ])
    execFileSync("git", args, { cwd: project.root });
  expect(trackedPaths(disk, project.path(".git")).filter(Boolean)).toEqual(paths);
});

test("a tracked folder counts though a rule matches it, in a linked worktree too", async () => {
  const project = repositoryOf({ ".gitignore": "server\n", "go.mod": "module p", "p.go": "package p" });
  project.write("cmd/server/main.go", "package main");
  project.git("add", "-f", "cmd");
  project.commit();
  project.git("worktree", "add", "-q", "server");
  project.write(".git/info/exclude", "p.go\n");
  for (const folder of [".", "server"]) {
    const program = await openProgram((await loadConfig(project.path(folder))).program);
    expect(pathsOf(program.packages())).toEqual(["", "cmd/server"]);
  }
});

async function watching(project) {
  const watcher = await watch(
    () => loadConfig(project.root),
    () => {},
  );
  onTestFinished(() => watcher.close());
  return async () => {};
}

const CLIENTS = {
  "a watch": watching,
  "the library": async (project) => {
    const open = await openProject(project.root);
    return () => open.build();
  },
  "the disk cache": async (project) => {
    const env = { YEAHWOOGO_CACHE: scratch() };
    return async () => project.run(["docs"], { env });
  },
};

test.each(Object.keys(CLIENTS))("changed rules and a forced add reach %s", async (client) => {
  const project = repositoryOf(TREE);
  const build = await CLIENTS[client](project);
  const steps = [
    [false, () => {}],
    [false, () => {}],
    [true, () => project.write(".gitignore", "out/copy\n")],
    [false, () => project.write("out/tool/.gitignore", "*\n")],
    [true, () => project.git("add", "-f", "out/tool/tool.go")],
  ];
  for (const [isShown, change] of steps) {
    change();
    await build();
    await expect.poll(() => project.pages()["a.md"].includes("Probe"), { timeout: 15_000 }).toBe(isShown);
  }
});

test("diff sees no change in an ignored folder, though the rule is newer than the commit", () => {
  const { ".gitignore": rules, "out/tool/tool.go": tool, "out/copy/go.mod": _, ...rest } = filesOf(TREE);
  const project = repositoryOf({ ...rest, ".gitignore": "copy/" });
  project.write("out/tool/tool.go", tool);
  project.write(".gitignore", rules);
  expect(project.run(["diff", "HEAD"]).stdout).toContain("No note is touched");
});
