import { expect, test } from "vitest";
import { programOf, ROOT } from "../fixture.ts";

async function builds(name, preamble, build = {}) {
  const tree = { "go.mod": "module p", "base.go": "package p", [name]: `${preamble}package p\n` };
  const program = await programOf(tree, { build });
  return program.packageIn(ROOT).files().length === 2;
}

test.each([
  ["a_linux.go", {}, true],
  ["a_windows.go", {}, false],
  ["a_windows.go", { goos: "windows" }, true],
  ["a_linux_arm64.go", {}, false],
  ["a_linux_arm64.go", { goarch: "arm64" }, true],
  ["a_linux.go", { goos: "android" }, true],
  ["windows.go", {}, true],
  ["a_unix.go", { goos: "windows" }, true],
  ["a_test.go", {}, false],
  ["a_test.go", { tests: true }, true],
  ["a_windows_test.go", { tests: true }, false],
  ["_a.go", {}, false],
  [".a.go", {}, false],
])("the name %s under %j: %s", async (name, build, expected) => expect(await builds(name, "", build)).toBe(expected));

test.each([
  ["//go:build ignore\n\n", {}, false],
  ["//go:build linux && (arm64 || amd64)\n\n", {}, true],
  ["//go:build windows || linux && arm64\n\n", {}, false],
  ["//go:build !unix\n\n", {}, false],
  ["//go:build !unix\n\n", { goos: "windows" }, true],
  ["//go:build cgo\n\n", { cgo: false }, false],
  ["//go:build pro\n\n", { tags: ["pro"] }, true],
  ["//go:build go1.21 && !go1.99\n\n", {}, true],
  ["// Licence.\n\n//go:build windows\n\n", {}, false],
  ["\uFEFF//go:build windows\r\n\r\n", {}, false],
  ["/*\n//go:build windows\n*/\n", {}, true],
  ["// +build darwin linux,amd64\n\n", {}, true],
  ["// +build linux\n// +build !amd64\n\n", {}, false],
  ["// +build windows\n", {}, true],
  ["//go:build linux\n// +build windows\n\n", {}, true],
])("the lines %j under %j: %s", async (preamble, build, expected) =>
  expect(await builds("a.go", preamble, build)).toBe(expected),
);

test("without cgo, a file that imports C is left out", async () => {
  const fixture = 'var a int\n-- c.go --\nimport "C"\n';
  const count = async (cgo) => (await programOf(fixture, { build: { cgo } })).packageIn(ROOT).files().length;
  expect([await count(true), await count(false)]).toEqual([2, 1]);
});
