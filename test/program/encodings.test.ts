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
