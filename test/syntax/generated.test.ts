// Generated Go is larger and deeper than any that people write. It must not overflow the stack.
import { describe, expect, test } from "vitest";
import { projectOf } from "../project.ts";

const times = (count, make, between = "") => Array.from({ length: count }, (_, i) => make(i)).join(between);

const BODIES = {
  "a 20,000-term expression": `total := ${times(20_000, (i) => (i % 100 ? "x" : "leaf(x)"), " + ")}`,
  "5,000 else if": `total := 0\n${times(5000, (i) => `if x == ${i} {\ntotal = leaf(x)\n}`, " else ")}`,
  "a chain of 5,000 calls": `total := T{}${times(5000, () => ".next()")}.size(leaf(x))`,
  "2,000 nested blocks": `total := 0\n${"for x > 0 {\n".repeat(2000)}total = leaf(x)\n${"}\n".repeat(2000)}`,
  "2,000 nested calls": `total := ${"leaf(".repeat(2000)}x${")".repeat(2000)}`,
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
