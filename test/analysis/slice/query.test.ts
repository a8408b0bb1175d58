import { beforeAll, expect, test } from "vitest";
import { loadGoGrammar } from "../../../src/program/tree-sitter.ts";
import { checkKept, codeOf, slice } from "./check.ts";

beforeAll(async () => void (await loadGoGrammar()));

test("a statement that holds a capture is kept, beside the focus", () =>
  checkKept(
    `func f() {
      say("größer 🙂")
      total := 1 // +
      for range n { // +
        go work() // +
        rest()
      }
    }`,
    { focus: ["total"], query: "(go_statement) @keep" },
  ));

test("follow starts from a capture, but not from the statements nested in it", () =>
  checkKept(
    `func f() {
      limit := 1 // +
      other := 2
      if n > limit { // +
        use(other)
      }
    }`,
    { query: "(if_statement) @keep", follow: ["sources"] },
  ));

test("a captured comment keeps its statement", async () => {
  const query = '((comment) @c (#match? @c "TODO"))';
  const code = await codeOf("func f() {\n\ta()\n\t// TODO\n\tb()\n}", { query });
  expect(code).toBe("func f() {\n\t// …\n\t// TODO\n\tb()\n}");
});

test("a query on a literal sees only the literal", async () => {
  const fixture = "func f() { go a(); run(func() { b(); go c() }) }";
  expect(await codeOf(fixture, { query: "(go_statement) @keep" }, "f$1")).toBe("func() { /* … */ go c() }");
});

test.each([
  ['((call_expression function: (identifier) @f arguments: (_ (int_literal))) (#eq? @f "new"))', "n := new(42)"],
  ["(type_identifier) @t", "m := new(T)"],
  ["(method_declaration body: (block (statement_list (go_statement) @keep)))", "go use(n)"],
])("Go that is newer than the grammar is still read by %s", async (query, kept) => {
  const fixture = "type T int\nfunc (T) M[K any](k K) {\n\tn := new(42)\n\tm := new(T)\n\tgo use(n)\n}";
  const { data, problems, warnings } = await slice(fixture, { query }, "T.M");
  expect([problems, warnings]).toEqual([[], []]);
  expect(data.code.match(/(?<=^\t)\w.*/gm)).toEqual([kept]);
});

test.each([
  ["(defer_statement) @k", "the query captures nothing in p.f"],
  ["(go_statement)", "the query captures nothing"],
  ["(go_statement", "the query is malformed: there is a syntax error at its end"],
  ["(go_stmt) @k", 'the query is malformed: Go\'s grammar has no node "go_stmt"'],
  ["(if_statement test: (_) @k)", 'the query is malformed: Go\'s grammar has no field "test"'],
  ['((identifier) @k (#eq? @j "a"))', 'the query is malformed: nothing is captured as "@j"'],
  ['((identifier) @k (#has? @k "a"))', 'the query is malformed: there is no predicate "#has?"'],
  ["((identifier) @k (#is? local))", 'the query is malformed: there is no predicate "#is?"'],
  ['((identifier) @k (#match? @k "("))', expect.stringContaining("malformed: Invalid regular expression")],
])("%s is an error", async (query, message) => {
  expect((await slice("func f() { go a() }", { query })).problems).toMatchObject([{ at: ["query"], message }]);
});

test("a regular expression that never ends is stopped, and the next query works", async () => {
  const fixture = `func f() { go ${"a".repeat(80)}() }`;
  const { problems } = await slice(fixture, { query: '((identifier) @k (#match? @k "^(a+)+b"))' });
  expect(problems).toMatchObject([{ message: "the query passes the time limit of 2 seconds on p.f" }]);
  expect(await codeOf(fixture, { query: "(go_statement) @k" })).toBe(fixture);
}, 30_000);
