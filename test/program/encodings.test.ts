import { expect, test } from "vitest";
import { MAX_GO_FILE_BYTES } from "../../src/program/go-text.ts";
import { programOf } from "../fixture.ts";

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
