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

test("a package may be named vendor, and one below it counts once it is imported", async () => {
  const tree = { ...packagesIn("vendor/m.io/c", "a/vendor", "a/vendor/b", "a/vendor/c"), "go.mod": "module m" };
  tree["a/vendor/x.go"] += '\nimport "m/a/vendor/b"';
  expect(pathsOf(await programOf(tree))).toEqual(["m/a/vendor", "m/a/vendor/b"]);
});

test.each([
  ["module m\nrequire a.io/b\n", 2, '"require" takes the form'],
  ["module m\n<<<<<<< HEAD\ngo 1.22\n", 2, "merge conflict"],
  ["module m\nrequire (\n\ta.io/b v1.0.0\n", 2, '"(" is not closed'],
  ['module "m\n', 1, "quote is not closed"],
  ["module m\nmodule n\n", 2, "given twice"],
  ["module m\ngo one\n", 2, '"go" takes the form'],
  ["module m\nreplace a.io/b => b\n", 2, '"replace" takes the form'],
  ["module m\nrequires a.io/b v1.0.0\n", 2, 'unknown directive "requires"'],
  ["", 0, 'no "module" line'],
])("the go.mod %j is refused", async (text, line, cause) => {
  const program = await programOf({ ...packagesIn("a"), "go.mod": text });
  expect(() => program.packages()).toThrow(cause);
  expect(program.failure).toMatchObject({ path: "/project/go.mod", details: { line } });
});

test.each([
  [2 ** 20, "the line is too long"],
  [2 ** 24, "the file is too large"],
])("a go.mod with %i more bytes is refused", async (size, cause) => {
  const program = await programOf({ ...packagesIn("a"), "go.mod": `module m\n${"x".repeat(size)}` });
  expect(() => program.packages()).toThrow(cause);
});

test("a later Go may have new directives, and a go.mod that Go does not read may be empty or wrong", async () => {
  const program = await programOf({
    ...packagesIn("a"),
    "go.mod": "module m\ngo 1.99\nnovelty on\n",
    "fence/go.mod": "",
    "template/go.mod": "module {{ .Name }}",
  });
  expect(pathsOf(program)).toEqual(["m/a"]);
  expect(program.warnings()).toEqual([expect.stringMatching(/^template\/go.mod:1 is passed over/)]);
});

test.each(["go.work", "/absent/go.work"])("GOWORK=%s is refused", async (GOWORK) => {
  const program = await programOf("var a int", { env: { GOWORK } });
  expect(() => program.modules()).toThrow(`GOWORK names ${GOWORK}, but`);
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
