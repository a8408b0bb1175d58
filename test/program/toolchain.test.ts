// Which Go, and which of its settings, a machine has.
import { expect, test } from "vitest";
import { findToolchain } from "../../src/program/toolchain.ts";
import { memoryFiles, programOf, ROOT } from "../fixture.ts";

const goAt = (root, version = "go1.22.3") => ({
  [`${root}/bin/go`]: "",
  [`${root}/VERSION`]: `${version}\ntime 2024`,
  [`${root}/go.env`]: "GOTOOLCHAIN=auto\n",
  [`${root}/src/runtime/r.go`]: "package runtime",
});
const found = (tree, env, platform = "linux") =>
  findToolchain(memoryFiles(tree), { HOME: "/h", ...env }, ROOT, platform);

const ASDF = "/h/.asdf/installs/golang";
const MISE = "/h/mise/installs/go";
const MANAGED = {
  ...Object.fromEntries([".asdf", "mise", ".goenv"].map((base) => [`/h/${base}/shims/go`, "#!/bin/sh"])),
  ...Object.assign(
    {},
    ...["1.9.7", "1.22.3", "1.22.10", "1.23.0"].flatMap((version) =>
      [`${ASDF}/${version}/go`, `${MISE}/${version}`, `/h/.goenv/versions/${version}`].map((root) => goAt(root)),
    ),
  ),
  ...goAt("/system"),
};

test.each([
  [".asdf", { ".tool-versions": "nodejs 20.1.0\ngolang 1.22.3\n" }, {}, `${ASDF}/1.22.3/go`],
  [".asdf", { "/h/.tool-versions": "golang 1.9.7" }, {}, `${ASDF}/1.9.7/go`],
  [".asdf", { ".tool-versions": "golang 1.22.3" }, { ASDF_GOLANG_VERSION: "1.9.7" }, `${ASDF}/1.9.7/go`],
  [".asdf", { ".tool-versions": "golang system" }, {}, "/system"],
  [".asdf", { ".tool-versions": "golang path:/project/go", ...goAt("/project/go") }, {}, `${ASDF}/1.23.0/go`],
  ["mise", { "/mise.toml": '[tools]\ngolangci-lint = "1.9"\ngo = "1.22"\n' }, {}, `${MISE}/1.22.10`],
  ["mise", { "/h/.config/mise/config.toml": '[tools]\ngo = "latest"' }, {}, `${MISE}/1.23.0`],
  [".goenv", { ".go-version": "1.22.3\r\n", "/h/.goenv/version": "1.9.7" }, {}, "/h/.goenv/versions/1.22.3"],
])("a shim of %s with %o and %o", (base, files, env, goRoot) =>
  expect(found({ ...MANAGED, ...files }, { PATH: `/h/${base}/shims:/system/bin`, ...env }).goRoot).toBe(goRoot),
);

test.each(['exec /h/sdk/x/bin/go "$@"', 'exec "$HOME/sdk/x/bin/go" "$@"', 'GOROOT=~/sdk/x\nexec "$GOROOT/bin/go"'])(
  "a script that says %j",
  (line) =>
    expect(found({ ...goAt("/h/sdk/x"), "/bin/go": `#!/bin/sh\n${line}` }, { PATH: "/bin" }).goRoot).toBe("/h/sdk/x"),
);

test("a relative entry of the PATH is passed over", () =>
  expect(found(goAt("/project/go"), { PATH: "go/bin" }).goRoot).toBeNull());

test.each([
  ["win32", "/profile/go/pkg/mod"],
  ["linux", "/h/go/pkg/mod"],
])("the home folder on %s", (platform, cache) =>
  expect(found({}, { USERPROFILE: "/profile" }, platform).moduleCache).toBe(cache),
);

test.each([
  ["linux", {}, "/linux"],
  ["linux", { XDG_CONFIG_HOME: "/xdg" }, "/h/go/pkg/mod"],
  ["linux", { GOENV: "off" }, "/h/go/pkg/mod"],
  ["linux", { GOMODCACHE: "/own" }, "/own"],
  ["darwin", {}, "/darwin"],
  ["win32", { APPDATA: "/data" }, "/windows"],
])("what go env -w saved, on %s with %o", (platform, env, cache) => {
  const tree = {
    "/h/.config/go/env": "GOMODCACHE=/earlier\nGOMODCACHE=/linux\n",
    "/h/Library/Application Support/go/env": "GOMODCACHE=/darwin\n",
    "/data/go/env": "GOMODCACHE=/windows\n",
  };
  expect(found(tree, env, platform).moduleCache).toBe(cache);
});

const CACHED = "/h/go/pkg/mod/golang.org/toolchain@v0.0.1-go1.25.0.linux-arm64";

test.each([
  [{ "go.mod": "module p\ngo 1.25" }, {}, CACHED, 0],
  [{ "svc/go.mod": "module p\ngo 1.25.0" }, {}, CACHED, 0],
  [{ "go.mod": "module p\ngo 1.21\ntoolchain go1.24.1" }, {}, "/h/sdk/go1.24.1", 0],
  [{ "go.mod": "module p\ngo 1.22.9" }, {}, "/go", 0],
  [{ "go.mod": "module p\ngo 1.25" }, { GOTOOLCHAIN: "local" }, "/go", 1],
  [{ "go.mod": "module p\ngo 1.26" }, {}, "/go", 1],
])("%o with %o reads the standard library in %s", async (files, env, root, warnings) => {
  const tree = { ...goAt("/go"), ...goAt(CACHED), ...goAt("/h/sdk/go1.24.1"), ...files };
  const program = await programOf(tree, { env: { HOME: "/h", PATH: "/go/bin", ...env } });
  expect(program.importPackage("runtime", null).folder.path).toBe(`${root}/src/runtime`);
  expect(program.warnings()).toHaveLength(warnings);
});
