// Which folders are the project's.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openProgram } from "../../src/program/program.ts";
import { DEFAULT_TARGET } from "../../src/program/settings.ts";
import { programOf } from "../fixture.ts";

const pathsOf = (program) => program.packages().map(({ path }) => path);
const packagesIn = (...folders) => Object.fromEntries(folders.map((folder) => [`${folder}/x.go`, "package x"]));

test("the folders that Go ignores hold no packages", async () => {
  const tree = packagesIn("a", "a/testdata", "_old", ".git/b", "vendor/m.io/c", "web/node_modules/d");
  expect(pathsOf(await programOf({ ...tree, "go.mod": "module m" }))).toEqual(["m/a"]);
});

test("go.mod's ignore directive and the exclude setting", async () => {
  const tree = packagesIn("a", "a/gen", "a/tools", "tools", "mocks/deep");
  const program = await programOf(
    { ...tree, "go.mod": "module m\nignore ./tools\nignore gen" },
    { exclude: ["mocks/"] },
  );
  expect(pathsOf(program)).toEqual(["m/a", "m/a/tools"]);
});

test("each package goes by its own module, or by its folder when it has none", async () => {
  const tree = {
    ...packagesIn("loose/x", "one", "one/two/x"),
    "one/go.mod": "module m/1",
    "one/two/go.mod": "module m/2",
  };
  expect(pathsOf(await programOf(tree))).toEqual(["loose/x", "m/1", "m/2/x"]);
});

test("packages of the module std have no prefix", async () =>
  expect(pathsOf(await programOf({ ...packagesIn("net/http"), "go.mod": "module std" }))).toEqual(["net/http"]));

test("an external test package stands beside its folder's own", async () => {
  const fixture = "var a int\n-- p_test.go --\npackage p_test\n";
  expect(pathsOf(await programOf(fixture, { build: { tests: true } }))).toEqual(["p", "p_test"]);
});

test("a linked folder is read once, and loops and dead links add nothing", async () => {
  const top = realpathSync(mkdtempSync(join(tmpdir(), "yeahwoogo-links-")));
  onTestFinished(() => rmSync(top, { recursive: true }));
  for (const folder of ["root/a é", "outside"]) {
    mkdirSync(join(top, folder), { recursive: true });
    writeFileSync(join(top, folder, "x.go"), "package x");
  }
  writeFileSync(join(top, "root/go.mod"), "module m");
  const links = {
    "root/shared": "outside",
    "root/twice": "outside",
    "root/alias": "root/a é",
    "root/a é/up": "root",
    "root/above": ".",
    "root/self": "root/self",
    "root/dead": "nowhere",
    "outside/back": "root",
    "outside/again": "outside",
  };
  for (const [link, target] of Object.entries(links)) symlinkSync(join(top, target), join(top, link), "junction");
  const settings = { root: join(top, "root"), build: DEFAULT_TARGET, dependencies: "ignore", exclude: [], layers: {} };
  expect(pathsOf(await openProgram(settings))).toEqual(["m/a é", "m/shared"]);
});
