// Generated Go is larger and deeper than any that people write. It must not overflow the stack.
import { describe, expect, test } from "vitest";
import { edgesFrom } from "../../src/engine/callgraph/edges.ts";
import { funcAround } from "../../src/engine/references/sites.ts";
import { funcOf } from "../../src/resolve/functions.ts";
import { programOf } from "../fixture.ts";
import { projectOf } from "../project.ts";

const times = (count, make, between = "") => Array.from({ length: count }, (_, i) => make(i)).join(between);

const BODIES = {
  "a 20,000-term expression": `total := ${times(20_000, (i) => (i % 100 ? "x" : "leaf(x)"), " + ")}`,
  "5,000 else if": `total := 0\n${times(5000, (i) => `if x == ${i} {\ntotal = leaf(x)\n}`, " else ")}`,
  "a chain of 5,000 calls": `total := T{}${times(5000, () => ".next()")}.size(leaf(x))`,
  "2,000 nested blocks": `total := 0\n${"for x > 0 {\n".repeat(2000)}total = leaf(x)\n${"}\n".repeat(2000)}`,
  "2,000 nested calls": `total := ${"leaf(".repeat(2000)}x${")".repeat(2000)}`,
  "2,000 nested literals and switches": `total := leaf(x)\n${"switch x {\ncase 1:\n_ = []any{(func() {\n".repeat(2000)}${"})}\n}\n".repeat(2000)}`,
  "a file of 10 MB": `total := leaf(x)\nreturn total\n}\n${times(2500, (i) => `var v${i} = "${"x".repeat(4000)}"\n`)}func last(total int) int {`,
};

describe.each(Object.entries(BODIES))("%s", (_, body) => {
  const run = (...args) => {
    const types = "type T struct{}\nfunc (t T) next() T { return t }\nfunc (T) size(n int) int { return n }";
    const code = `package p\n${types}\nfunc leaf(n int) int { return n }\nfunc f(x int) int {\nprintln()\n${body}\nreturn total\n}\n`;
    const { status, stdout, stderr } = projectOf({ "go.mod": "module p", "p.go": code }).run(
      [...args, "--format", "json"],
      { maxBuffer: 2 ** 28, timeout: 50_000 },
    );
    expect([status, stderr]).toEqual([0, ""]);
    return JSON.parse(stdout);
  };

  test("is sliced", () => {
    const { code, into } = run("slice", "f", "--focus", "total,x", "--follow", "sources,uses", "--depth", "2");
    expect(code.slice(0, 40)).toContain("{\n// …\ntotal := ");
    expect(into.map(({ id }) => id)).toContain("p.leaf");
  });

  test("has its conversation, its origins and its paths", () => {
    expect(run("channels", "f").goroutines).toHaveLength(1);
    expect(run("origin", "f", "--of", "total").sources).not.toEqual([]);
    expect(run("paths", "leaf").matches[0].enclosing).toBe("p.f");
  });

  test("has its calls, its callers and its graph", () => {
    expect(run("graph").calls).toContainEqual(expect.objectContaining({ caller: "p.f", callee: "p.leaf" }));
    expect(run("calls", "f").children.map(({ id }) => id)).toContain("p.leaf");
    expect(run("callers", "leaf").children.map(({ id }) => id)).toContain("p.f");
  });
});

test.each([
  ["100,000 nested brackets", () => `${"leaf(".repeat(1e6)}1${")".repeat(1e6)}`],
  ["100,000 nested brackets", () => `${"(".repeat(1e7)}leaf(1)`],
  ["250 types or indexes inside one another", () => `${"[]".repeat(5000)}int{leaf(1)}`],
  ["250 types or indexes inside one another", () => `${"a[".repeat(5000)}leaf(1)${"]".repeat(5000)}`],
  ["4 million tokens in one declaration", () => `[]int{leaf(1), ${"1,".repeat(1e7)}}`],
])("a function past the limit of %s is refused in little memory, and spoils no other", (limit, value) => {
  const code = `package p\nfunc leaf(n int) int { return n }\nfunc f() { _ = ${value()} }\nfunc g() { leaf(2) }\n`;
  const project = projectOf({ "go.mod": "module p", "p.go": code });
  const node = ["--max-old-space-size=200"];
  const run = (...args) => project.run(args, { node, timeout: 50_000 });
  const message = expect.stringContaining(`f passes the limit of ${limit}`);
  expect(run("slice", "f")).toMatchObject({ status: 1, stderr: message });
  expect(run("callers", "leaf")).toMatchObject({ status: 0, stdout: expect.stringContaining("p.g"), stderr: message });
  expect(run("graph")).toMatchObject({ status: 0, stderr: message });
});

test("brackets in strings and comments count for no limit", () => {
  const brackets = "(".repeat(200_000);
  const project = projectOf({
    "go.mod": "module p",
    "p.go": `package p\nfunc f() { _ = "${brackets}" } // ${brackets}\n`,
  });
  expect(project.run(["calls", "f"])).toMatchObject({ status: 0, stderr: "" });
});

test("a call inside 5,000 function literals has the ID of the innermost", async () => {
  const program = await programOf(`func f() { ${"_ = func() { ".repeat(5000)}f()${" }".repeat(5000)} }`);
  const [call] = edgesFrom(funcOf(program.declarationsNamed("f")[0]));
  expect(funcAround(call).id).toBe(`p.f${"$1".repeat(5000)}`);
});
