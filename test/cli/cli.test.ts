import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { openProject } from "../../src/index.ts";
import { configSchema, noteSchema } from "../../src/notes/schema.ts";
import { loadViews } from "../../src/views/registry.ts";
import { command } from "../project.ts";
import { shopWith, TOTAL_NOTE } from "../shop.ts";

test("a view prints text, Markdown, JSON and DOT, from any folder of the project", () => {
  const project = shopWith({});
  const printed = (line) => project.run(line.split(" ")).stdout;
  expect(printed("slice Total --focus total")).toContain("\t// …\n\ttotal := 0\n");
  expect(printed("-C till slice Total --format md")).toMatch(/^## .*\(..\/cart\/cart.go\)\n\n```go\n/s);
  expect(JSON.parse(printed("slice Total --format json -C till"))).toMatchObject({ file: "cart/cart.go", line: 6 });
  expect(printed("calls Charge --format dot")).toMatch(/^digraph \{.*n1 -> n2/s);
  expect(printed("slice Total --out -")).toContain("total := 0");
  expect(printed("calls Charge --out a.mmd") + project.read("a.mmd")).toMatch(/^flowchart/);
  expect(printed("slice Total --out out/a.json")).toBe("");
  expect(JSON.parse(project.read("out/a.json")).id).toBe("(*p/cart.Cart).Total");
});

test("flags mean what a note's options do", async () => {
  const project = shopWith({});
  const data = (line) => JSON.parse(project.run(["slice", ...line.split(" "), "--format", "json"]).stdout);
  const library = await openProject(project.root);
  const expected = await library.run("slice", "Charge", {
    focus: ["due", "c"],
    show: [],
    comments: false,
    full: true,
    into: "Total",
  });
  expect(data("--full Charge --focus due,c --show= --no-comments --into Total")).toEqual(expected.data);
  expect(data("Charge --focus due --focus c --show= --comments false --full=true --into Total")).toEqual(expected.data);
});

test.each([
  ["slice Gone", 1, /error: .*Gone/],
  ["slice Total --focus totl", 1, /Did you mean "total"/],
  ["slice Total --match exakt", 2, /--match.*Did you mean "exact"/s],
  ["slice Total --fcous total", 2, /Did you mean --focus/],
  ["slice Total --format pdf", 2, /text, md, json/],
  ["calls Total --depth two", 2, /--depth takes a number/],
  ["calls Charge --format json --out a.svg", 2, /--format json does not go with a .svg file/],
  ["text words", 2, /"text" is a section for notes/],
  ["slice", 2, /missing required argument/],
  ["slcie Total", 2, /Did you mean slice/],
  ["docs --check --watch", 2, /cannot be used with/],
  ["docs -C gone", 2, /cannot change to gone/],
])("%s exits with %i", (line, code, message) => {
  const { status, stdout, stderr } = shopWith({}).run(line.split(" "));
  expect(stderr).toMatch(message);
  expect({ status, stdout }).toEqual({ status: code, stdout: "" });
});

test("all mistakes of a configuration are reported at once", () => {
  const config =
    "root: gone\nsit: hugo\nbuild: { goos: linx }\nlinks: https://a.example/{file}\nlayers: { store: '(' }\n";
  const { status, stderr } = shopWith({ ".yeahwoogo.yml": config }).run(["docs"]);
  expect(stderr.match(/^\S+(?= error)/gm)).toEqual(
    ["1:7", "2:1", "3:16", "4:8", "5:18"].map((at) => `.yeahwoogo.yml:${at}:`),
  );
  expect(status).toBe(2);
});

test("every command's help has examples", () => {
  const project = shopWith({});
  const names = project.run(["--help"]).stdout.match(/(?<=^ {2})[a-z]+(?= \[options\])/gm);
  expect(names).toEqual(expect.arrayContaining(["docs", "slice"]));
  for (const name of names) expect(project.run([name, "--help"]).stdout).toMatch(/Examples:\n {2}yeahwoogo /);
});

test.skipIf(process.platform === "win32")("a closed pipe ends the command quietly", () => {
  const project = shopWith({ "long.go": `package p\n\nfunc Long() {\n${"\tprintln(1234567890)\n".repeat(8000)}}\n` });
  const script = '{ "$0" "$1" slice Long; echo "status $?" >&2; } | head -c 1';
  const { stderr } = spawnSync("sh", ["-c", script, process.execPath, command()], {
    cwd: project.root,
    encoding: "utf8",
  });
  expect(stderr).toBe("status 0\n");
});

test("the library builds, checks, and throws mistakes as data", async () => {
  const project = shopWith({ "notes/a.yml": TOTAL_NOTE });
  const library = await openProject(project.path("cart"));
  expect((await library.check()).differences.map(({ kind }) => kind)).toEqual(["missing", "missing"]);
  expect((await library.build()).written).toEqual(
    ["README.md", "a.md"].map((name) => project.path(`docs/notes/${name}`)),
  );
  expect(await library.check()).toMatchObject({ differences: [], mistakes: [] });
  await expect(library.run("slice", "Gone")).rejects.toMatchObject({ status: 1, mistakes: [{ severity: "error" }] });
});

test("the schemas follow the declared options", async () => {
  const { slice } = noteSchema([...(await loadViews()).values()]).definitions;
  expect(slice).toMatchObject({ required: ["slice"], additionalProperties: false });
  expect(slice.properties.match).toMatchObject({ enum: ["prefix", "exact", "subsequence"], default: "prefix" });
  expect(configSchema().properties.site.enum).toContain("hugo");
});
