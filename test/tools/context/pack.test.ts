import fc from "fast-check";
import { encode } from "gpt-tokenizer/encoding/cl100k_base";
import { describe, expect, test } from "vitest";
import { packContext } from "../../../src/tools/context/context.ts";
import { programOf } from "../../fixture.ts";

const SHOP = `
  import "p/tax"
  type Store interface{ Save(o Order) }
  // Order is bought.
  type Order struct {
    Lines []Line // what is in it
    State State
  }
  type Line struct{ Price int }
  type State int
  const (
    Open State = iota
    Paid
  )
  type Unused struct{}
  // Place places.
  func Place(s Store, order Order) {
    logged("start")
    total := sum(order.Lines)
    total += tax.Of(total)
    order.State = Paid
    s.Save(order)
  }
  func logged(string) { logged("again") }
  func sum(lines []Line) (n int) {
    each(lines, check)
    return tax.Of(n)
  }
  func each(lines []Line, f func(Line)) { f(lines[0]) }
  func check(Line) {}
  func other() { each(nil, stranger) }
  func stranger(Line) {}
  type disk struct{}
  func (disk) Save(o Order) {}
  type mockStore struct{}
  func (mockStore) Save(o Order) {}
  -- tax/tax.go --
  const rate = 5
  func Of(amount int) int {
    println("taxing")
    return amount / rate
  }
`;

const pack = async (fixture, name, options = {}) =>
  (await packContext(await programOf(fixture), { name }, { format: "md", match: "prefix", ...options })).text;
const section = (text, heading) => text.split(/^## /m).find((part) => part.startsWith(heading)) ?? "";
const tree = (text) => text.match(/^ *- .*/gm).join("\n");
const tokensIn = (text) => encode(text, { disallowedSpecial: new Set() }).length;

test("the tree holds all that is called, without mocks and other callers' callbacks", async () => {
  expect(tree(await pack(SHOP, "Place"))).toMatchInlineSnapshot(`
    "- p.Place
      - p.logged
        - p.logged (repeated)
      - p.sum
        - p.each
        - p.check (reference)
        - tax.Of (repeated)
      - tax.Of
      - p.disk.Save (interface)"
  `);
});

test("each function's code is there once", async () => {
  expect((await pack(SHOP, "Place")).match(/^func (?:\(\w+\) )?\w+/gm).sort()).toEqual(
    ["(disk) Save", "Of", "Place", "check", "each", "logged", "sum"].map((name) => `func ${name}`),
  );
});

test("the types and constants in use are packed, a counted constant with its value", async () => {
  const types = section(await pack(SHOP, "Place"), "Types");
  for (const code of [
    "// Order is bought.",
    "type Line struct",
    "type State int",
    "const Paid State = 1",
    "const rate = 5",
  ])
    expect(types).toContain(code);
  expect(types).not.toMatch(/Unused|Open/);
});

test("callers go upward, through interfaces too", async () => {
  expect(tree(await pack(SHOP, "tax.Of", { callers: true }))).toBe(
    "- tax.Of\n  - p.Place\n  - p.sum\n    - p.Place (repeated)",
  );
  expect(tree(await pack(SHOP, "disk.Save", { callers: true }))).toBe("- p.disk.Save\n  - p.Place (interface)");
});

test("depth and exclude bound the tree", async () => {
  expect(tree(await pack(SHOP, "sum", { depth: 1, exclude: ["tax.*"] }))).toBe(
    "- p.sum\n  - p.each\n  - p.check (reference)",
  );
});

test("a focus slices the code that it reaches, and drops what only dropped statements call", async () => {
  const text = await pack(SHOP, "Place", { focus: ["total"] });
  expect(text).toContain("return amount / rate");
  expect(text).toContain("each(lines, check)");
  expect(text).not.toMatch(/logged|taxing|disk/);
  await expect(pack(SHOP, "Place", { focus: ["totl"] })).rejects.toThrow('matches "totl"');
});

test("a sliced caller keeps the call that made it a caller", async () => {
  expect(await pack(SHOP, "disk.Save", { callers: true, focus: ["total"] })).toContain("s.Save(order)");
});

test("JSON has the entry point and the call graph", async () => {
  const data = JSON.parse(await pack(SHOP, "sum", { format: "json" }));
  const code = "func sum(lines []Line) (n int) {\n  each(lines, check)\n  return tax.Of(n)\n}";
  expect(data).toMatchObject({
    language: "go",
    entrypoint: { file_path: "p.go", line_start: 25, line_end: 28, code_snippet: code },
    call_graph: { name: "p.sum", file_path: "p.go", line: 25, code_snippet: code },
  });
  expect(data.call_graph.children.map(({ name }) => name)).toEqual(["p.each", "p.check", "tax.Of"]);
  expect(data.truncated).toBeUndefined();
});

test("no code can close its fence", async () => {
  expect(await pack('func F() { println("```") }', "F")).toContain("````go\n");
});

describe("under a budget", () => {
  const body = (n) => `  println("<|endoftext|> 日本語 ${"some words ".repeat(5 + (n % 7))}")\n`;
  const calls = (n) => [2 * n, 2 * n + 1].filter((next) => next < 32).map((next) => `  f${next}()\n`);
  const WIDE = Array.from({ length: 31 }, (_, i) => `func f${i + 1}() {\n${body(i)}${calls(i + 1).join("")}}`).join(
    "\n",
  );
  const numbers = (text) => [...text.matchAll(/(?:func |p\.)f(\d+)/g)].map(([, n]) => Number(n));

  test("the text never passes it", async () => {
    const property = fc.asyncProperty(
      fc.integer({ min: 260, max: 5000 }),
      fc.constantFrom("md", "json"),
      async (maxTokens, format) => {
        expect(tokensIn(await pack(WIDE, "f1", { maxTokens, format }))).toBeLessThanOrEqual(maxTokens);
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 40 });
  });

  test("near code is whole, farther code is a signature, and the rest is named", async () => {
    const text = await pack(WIDE, "f1", { maxTokens: 900 });
    const levels = ["Functions", "Signatures", "Left out"].map((heading) =>
      numbers(section(text, heading)).map((n) => Math.floor(Math.log2(n))),
    );
    expect(levels.map((each) => each.length > 0)).toEqual([true, true, true]);
    expect(Math.max(...levels[0])).toBeLessThanOrEqual(Math.min(...levels[1]));
    expect(Math.max(...levels[1])).toBeLessThanOrEqual(Math.min(...levels[2]));
    expect(tokensIn(text)).toBeGreaterThan(800);
  });

  test.each(["md", "json"])("%s that fits exactly is not cut", async (format) => {
    for (const [fixture, name] of [
      [WIDE, "f1"],
      [SHOP, "Place"],
      [SHOP, "check"],
    ]) {
      const all = await pack(fixture, name, { format });
      expect(await pack(fixture, name, { format, maxTokens: tokensIn(all) })).toBe(all);
    }
  });

  test("too little for the first function is an error that names enough", async () => {
    const { message } = await pack(WIDE, "f1", { maxTokens: 20 }).catch((error) => error);
    const needed = Number(/p\.f1 alone takes (\d+)/.exec(message)[1]);
    expect(await pack(WIDE, "f1", { maxTokens: needed })).toContain("f2()");
    await expect(pack(WIDE, "f1", { maxTokens: needed - 1 })).rejects.toThrow("too few");
  });
});
