import { truncateSync } from "node:fs";
import { expect, test } from "vitest";
import { disk } from "../../src/program/files.ts";
import { MAX_GO_FILE_BYTES } from "../../src/program/go-text.ts";
import { callersView } from "../../src/views/calls/view.ts";
import { programOf, ROOT, runView } from "../fixture.ts";
import { projectOf } from "../project.ts";

const SOURCE = "package p\n\n// Größe\nfunc F() {}\n";

test.each([
  ["UTF-16", Buffer.from(`\ufeff${SOURCE}`, "utf16le"), 0, "p.go is left out: it is UTF-16 or binary"],
  [
    "bare carriage returns",
    SOURCE.replaceAll("\n", "\r"),
    0,
    "p.go is left out: its lines end in a bare carriage return",
  ],
  ["a legacy code page", Buffer.from(SOURCE, "latin1"), 1, "p.go is not valid UTF-8"],
  ["too many bytes", Buffer.alloc(MAX_GO_FILE_BYTES + 1, SOURCE), 0, "p.go is left out: a Go file may have 64 MiB"],
])("a Go file with %s gets a warning that names the cause", async (_, content, found, warning) => {
  const program = await programOf({ "go.mod": "module p\n", "p.go": content });
  expect(program.declarationsNamed("F")).toHaveLength(found);
  expect(program.warnings()).toEqual([expect.stringContaining(warning)]);
});

test.each([
  ["a long comment", `/*\npackage other\nfunc x()\n${"word ".repeat(1000)}*/\npackage p\nimport "C"\n`],
  ["a long preamble for cgo", `package p\n/*\nconst int n = 1;\n${"int a;\n".repeat(1000)}*/\nimport "C"\n`],
  ["a preamble that ends near byte 4096", `package p\n/*\nconst int n = 1;\n${" ".repeat(4060)}*/\nimport "C"\n`],
  ["many imports", `package p\nimport (\n${'\t_ "C"\n'.repeat(1000)})\n`],
  ["a long body", `package p\r\nimport "C"\r\nvar x = 1\r\n${"// é\r\n".repeat(1000)}`],
])("the header of a file with %s is read whole", async (_, start) => {
  const [found] = (await programOf({ "go.mod": "module p\n", "p.go": `${start}func F() {}\n` })).packages();
  expect([found.name, found.importPaths(), found.declarations().at(-1).text]).toEqual([
    "p",
    ["C"],
    expect.stringMatching(/func F\(\) \{\}$/),
  ]);
});

test.each([
  ["a byte-order mark and CRLF", Buffer.from("\ufeffmodule example.com/m\r\n")],
  ["UTF-16", Buffer.from("\ufeffmodule example.com/m\r\n", "utf16le")],
])("a go.mod with %s names its module", async (_, content) => {
  const program = await programOf({ "go.mod": content, "p.go": SOURCE });
  expect(program.packages().map(({ path }) => path)).toEqual(["example.com/m"]);
});

test("a Go file of a gigabyte is refused without being read whole", () => {
  const project = projectOf({ "go.mod": "module p\n", "p.go": SOURCE, "huge.go": SOURCE });
  truncateSync(project.path("huge.go"), 2 ** 30);
  expect(disk.read(project.path("huge.go")).length).toBe(MAX_GO_FILE_BYTES + 1);
  const { status, stderr } = project.run(["slice", "F"], { timeout: 20_000 });
  expect([status, stderr]).toEqual([0, "warning: huge.go is left out: a Go file may have 64 MiB\n"]);
});

test("names, comments and columns that are not ASCII come out as Go has them", async () => {
  const lines = [
    "package pà",
    "// Voilà",
    "const (",
    "\tÀ = 1",
    ")",
    "type Città struct{}",
    "// Può is 𝔸.",
    "func (Città) Può() {}",
    "type Fuori struct{ Città }",
    "func (Fuori) Più() {}",
    "type Tutto interface{ Può(); Più() }",
    'func già(t Tutto) { _ = "𝔸é"; t.Può() }',
  ];
  const program = await programOf({ "go.mod": "module p\n", "p.go": lines.join("\r\n") });
  const { data } = runView(program, callersView, "pà.Città.Può");
  const column = Buffer.from(lines.at(-1)).lastIndexOf("(") + 1;
  expect(data).toMatchObject({
    line: 8,
    summary: "Può is 𝔸.",
    children: [{ name: "pà.già", site: { line: 12, column } }],
  });
  expect(program.declarationsNamed("À").map(({ doc }) => doc)).toEqual(["Voilà"]);
});

test("the warning of a file goes with the file", async () => {
  const tree = { "go.mod": "module p\n", "p.go": SOURCE, "q.go": Buffer.from(SOURCE, "utf16le") };
  const program = await programOf(tree, { live: true });
  program.declarationsNamed("F");
  expect(program.warnings()).toHaveLength(1);
  delete tree["q.go"];
  program.update([`${ROOT}/q.go`]);
  expect(program.warnings()).toEqual([]);
});
