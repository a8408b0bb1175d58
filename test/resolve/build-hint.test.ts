import { expect, test } from "vitest";
import { parse } from "yaml";
import { buildInFlags, readBuild } from "../../src/notes/build.ts";
import { fromPlain } from "../../src/notes/value.ts";
import { findSymbol } from "../../src/resolve/names.ts";
import { programOf } from "../fixture.ts";

const treeWith = (path, head = "", clause = "p") =>
  `func In() {}\n-- ${path} --\n${head}\n\npackage ${clause}\ntype T interface{ M() }\nfunc Out() {}\n`;

test.each([
  ["o.go", "//go:build a && (b || c)", {}, "{ tags: [a, b] }"],
  ["o.go", "// +build a", { tags: ["x"], tests: true }, "{ tests: true, tags: [x, a] }"],
  ["o.go", "//go:build !a", { tags: ["a"] }, "{}"],
  ["o_windows_arm64.go", "", {}, "{ goos: windows, goarch: arm64 }"],
  ["o.go", "//go:build !unix", {}, "{ goos: windows }"],
  ["o.go", "//go:build !cgo", {}, "{ cgo: false }"],
  ["o_test.go", "//go:build e2e", {}, "{ tests: true, tags: [e2e] }"],
])("the hint for %s with %j works when it is followed", async (path, head, build, setting) => {
  const tree = treeWith(path, head);
  const before = await programOf(tree, { build });
  const after = await programOf(tree, { build: parse(setting) });
  for (const name of ["Out", "p.Out", `${path}:Out`, "T", "p.T.M"]) {
    const { hint } = findSymbol(before, name, "either");
    expect(hint).toContain(`It is in ${path}, outside the build.`);
    expect(hint).toContain(`For all sections, set "build: ${setting}" in .yeahwoogo.yml.`);
    const [, yaml, flag] = /give the section "build: (.*)", or the command --build (.*)\./.exec(hint);
    for (const given of [parse(yaml), buildInFlags([flag]), buildInFlags([yaml])])
      expect(findSymbol(before.under(readBuild(fromPlain(given), [])), name, "either").found).not.toBeNull();
    expect(findSymbol(after, name, "either").found).not.toBeNull();
  }
});

test("an excluded folder is named, with what else its file needs", async () => {
  const program = await programOf(treeWith("gen/o_darwin.go", "", "gen"), { exclude: ["gen"] });
  expect(findSymbol(program, "p/gen.Out", "function").hint).toContain(
    'take its pattern out of "exclude" and set "build: { goos: darwin }"',
  );
  expect(findSymbol(program, "other.Out", "function").hint).toBeUndefined();
});

test("no setting is offered where none would work", async () => {
  const program = await programOf(
    treeWith("z.go", "//go:build ignore", "main").replace("func", "-- a.go --\npackage p\nfunc"),
  );
  expect(findSymbol(program, "Out", "function").hint).toContain('it says "package main" in the folder of package p');
});
