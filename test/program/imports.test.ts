// Where an import leads.
import { expect, test } from "vitest";
import { programOf, ROOT } from "../fixture.ts";

const GO = { GOROOT: "/goroot", GOPATH: "/gopath" };

/** `folders` each get a package; `files` are written as they are. Returns the folder that the import finds. */
async function find(importPath, { folders, files = {}, from = "", ...options }) {
  const packages = [`${ROOT}/${from}`, ...folders].map((folder) => [`${folder}/x.go`, "package x"]);
  const program = await programOf({ ...Object.fromEntries(packages), ...files }, { env: GO, ...options });
  const found = program.importPackage(importPath, program.packageIn(from ? `${ROOT}/${from}` : ROOT));
  if (found) expect(found.path).toBe(importPath);
  return found?.folder.path ?? null;
}

const requiring = (rest = "") => ({
  "go.mod": `module m.io/app\nrequire (\n\tm.io/Lib v1.2.0 // indirect\n)\n${rest}`,
});
const CACHED = "/gopath/pkg/mod/m.io/!lib@v1.2.0/sub";

test("the module's own folder", async () =>
  expect(await find("m.io/app/a/b", { folders: ["a/b"], files: requiring() })).toBe("/project/a/b"));

test("a go.mod with a byte-order mark, CRLF, quotes and comments", async () => {
  const files = { "go.mod": '\uFEFFmodule "m.io/app" // ours\r\n\r\ngo 1.22\r\n' };
  expect(await find("m.io/app/a", { folders: ["a"], files })).toBe("/project/a");
});

test("another module of the tree, and not a folder that only looks like it", async () => {
  const files = { "one/go.mod": "module m.io/one", "two/go.mod": "module m.io/one/lib" };
  expect(await find("m.io/one/lib/a", { folders: ["two/a"], files, from: "one" })).toBe("/project/two/a");
  const nested = { "go.mod": "module m.io/app", "a/go.mod": "module m.io/other" };
  expect(await find("m.io/app/a", { folders: ["a"], files: nested })).toBeNull();
});

test("a module that go.work adds from outside the root", async () => {
  const files = { ...requiring(), "go.work": "use (\n\t.\n\t../lib\n)", "/lib/go.mod": "module m.io/Lib" };
  expect(await find("m.io/Lib/sub", { folders: ["/lib/sub", CACHED], files })).toBe("/lib/sub");
});

test("the module cache, at the required version", async () => {
  const folders = [CACHED, CACHED.replace("v1.2.0", "v1.3.0")];
  expect(await find("m.io/Lib/sub", { folders, files: requiring() })).toBe(CACHED);
});

test("GOMODCACHE moves the cache", async () => {
  const folders = ["/cache/m.io/!lib@v1.2.0"];
  expect(await find("m.io/Lib", { folders, files: requiring(), env: { GOMODCACHE: "/cache" } })).toBe(folders[0]);
});

test.each([
  ["replace m.io/Lib => ../fork", "/fork/sub"],
  ["replace m.io/Lib v1.2.0 => ../fork", "/fork/sub"],
  ["replace m.io/Lib v1.0.0 => ../fork", CACHED],
  ["replace m.io/Lib => m.io/fork v2.0.0", "/gopath/pkg/mod/m.io/fork@v2.0.0/sub"],
])("%s leads to %s", async (line, expected) => {
  const folders = [CACHED, "/fork/sub", "/gopath/pkg/mod/m.io/fork@v2.0.0/sub"];
  expect(await find("m.io/Lib/sub", { folders, files: requiring(line) })).toBe(expected);
});

test("vendor/ comes before the cache, and is read even when dependencies are ignored", async () => {
  const tree = { folders: ["vendor/m.io/Lib/sub", CACHED], files: requiring("go 1.14") };
  expect(await find("m.io/Lib/sub", tree)).toBe("/project/vendor/m.io/Lib/sub");
  expect(await find("m.io/Lib/sub", { ...tree, dependencies: "ignore" })).toBe("/project/vendor/m.io/Lib/sub");
});

test.each([
  ["go 1.13", {}, CACHED],
  ["go 1.13", { GOFLAGS: "-mod=vendor" }, "/project/vendor/m.io/Lib/sub"],
  ["go 1.22", { GOFLAGS: "-trimpath -mod=mod" }, CACHED],
])("with vendor/, %s and %o, an import leads to %s", async (line, env, expected) => {
  const tree = { folders: ["vendor/m.io/Lib/sub", CACHED], files: requiring(line), env: { ...GO, ...env } };
  expect(await find("m.io/Lib/sub", tree)).toBe(expected);
});

test.each([
  ["use (\n.\n./lib\n)", {}, "/project/lib/sub"],
  ["use (\n.\n./lib\n)", { GOWORK: "off" }, CACHED],
  ["use ./lib", {}, CACHED],
  ["use .", { GOWORK: "/elsewhere/dev.work" }, "/project/lib/sub"],
])("with the go.work %j and %o, a required module of the tree is read from %s", async (work, env, expected) => {
  const files = {
    ...requiring(),
    "go.work": work,
    "lib/go.mod": "module m.io/Lib",
    "/elsewhere/dev.work": "use /project\nuse ../project/lib",
  };
  expect(await find("m.io/Lib/sub", { folders: ["lib/sub", CACHED], files, env: { ...GO, ...env } })).toBe(expected);
});

test("a module of the tree stands in for its missing release, with a warning", async () => {
  const tree = { ...requiring(), "lib/go.mod": "module m.io/Lib", "lib/x.go": "package x" };
  const program = await programOf(tree, { env: GO });
  expect(program.importPackage("m.io/Lib", null).folder.path).toBe("/project/lib");
  expect(program.warnings()).toEqual([expect.stringContaining("m.io/Lib is read from the project")]);
});

test("a replacement that is missing does not fall back on what it replaces", async () =>
  expect(
    await find("m.io/Lib/sub", { folders: [CACHED], files: requiring("replace m.io/Lib => ../gone") }),
  ).toBeNull());

test("GOROOT and the cache are not read when dependencies are ignored", async () => {
  const tree = { folders: ["/goroot/src/fmt", CACHED], files: requiring() };
  expect(await find("fmt", tree)).toBe("/goroot/src/fmt");
  expect(await find("fmt", { ...tree, dependencies: "ignore" })).toBeNull();
  expect(await find("m.io/Lib/sub", { ...tree, dependencies: "ignore" })).toBeNull();
});

test("with no go.mod: under GOPATH, and then as a folder", async () => {
  expect(await find("acme/tax", { folders: ["/gopath/src/acme/tax", "acme/tax"] })).toBe("/gopath/src/acme/tax");
  expect(await find("acme/tax", { folders: ["acme/tax"] })).toBe("/project/acme/tax");
});

test("a module does not look under GOPATH", async () =>
  expect(await find("m.io/old", { folders: ["/gopath/src/m.io/old"], files: requiring() })).toBeNull());

test("an import cannot climb out with ..", async () =>
  expect(await find("m.io/app/../secret", { folders: ["/secret"], files: requiring() })).toBeNull());
