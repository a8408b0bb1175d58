// `hide`, `whole`, `trim`, `doc` and `explain`.
import { expect, test } from "vitest";
import { checkCode, checkKept, codeOf, slice } from "./check.ts";

test("hide drops what the focus, follow and whole would keep, and the heads that stood only for it", () =>
  checkKept(
    `func f(s *S) int {
      total := s.price() // +
      s.log.Info(total)
      if s.verbose {
        defer s.log.Debug(total)
      }
      for range s.items { // +
        s.log.Info("next")
        s.step() // +
      }
      if s.log.On(total) { // +
        return s.log.Count() // +
      }
    }`,
    { focus: ["total"], follow: ["uses"], whole: ["s.items"], hide: ["s.log"] },
  ));

test("hide alone leaves the rest of the function, and looks into function literals", () =>
  checkKept(
    `func f() {
      metrics.Inc()
      go func() { // +
        metrics.Inc()
        work() // +
      }()
    }`,
    { hide: ["metrics"] },
  ));

test("whole keeps a case with its body, without a focus", () =>
  checkKept(
    `func f(e any) int {
      prepare()
      switch e.(type) { // +
      case Push: // +
        n := build() // +
        return n // +
      case Tag:
        use(Push)
      }
      return 0
    }`,
    { whole: ["Push"] },
  ));

test("whole keeps an if with its else, and a literal by what it is given to", () =>
  checkKept(
    `func f() {
      if failed { // +
        a() // +
      } else {
        b() // +
      }
      c(failed)
      worker := func() { // +
        d() // +
      }
      db.Update(func() { // +
        e() // +
      })
    }`,
    { whole: ["failed", "worker", "db.Update"] },
  ));

test("a name without effect in hide or whole is a warning", async () => {
  const { problems, warnings } = await slice("func f() { if ok { a() } }", { hide: ["ok", "gone"], whole: ["a"] });
  expect([problems, warnings]).toEqual([
    [],
    [
      '"a" is in the head of no case, if, loop or literal of p.f',
      '"ok" is in no simple statement of p.f',
      'nothing in p.f matches "gone"',
    ],
  ]);
});

test("trim drops elements with their commas and comments, except in a whole literal", () =>
  checkCode(
    `func f() *Command {
      return &Command{
        // What to type.
        Use: "create", // short
        Long: \`one
        two\`,
        Flags: []Flag{{Name: "a"}, {Name: "b"}},
        Steps: []Step{first, create /* last but one */, last},
        Run: func() error {
          prepare()
          return create()
        },
        Hidden: true}
    }`,
    { focus: ["create"], trim: true, whole: ["Flags"] },
    `func f() *Command {
      return &Command{
        // …
        Flags: []Flag{{Name: "a"}, {Name: "b"}},
        Steps: []Step{/* … */ create /* last but one */, /* … */},
        Run: func() error {
          // …
          return create()
        },
        /* … */}
    }`,
  ));

test("doc: false leaves out the doc comment and its lines", async () => {
  const fixture = "// f does it.\nfunc f() {\n\t// Why.\n\ta()\n}";
  const [{ data: all }, { data }] = [await slice(fixture), await slice(fixture, { doc: false, full: true })];
  expect(data).toMatchObject({
    code: "func f() {\n\t// Why.\n\ta()\n}",
    keptLines: all.keptLines.slice(1),
    full: null,
  });
});

test("explain numbers the first kept statement of each name, in the order of the code", async () => {
  const { data } = await slice(
    ["func f(total int) {", "\tlog(total)", '\ttotal = price("//") // net', "\tsave(total, `a", "b`)", "}"].join("\n"),
    { focus: ["total"], hide: ["log"], explain: { save: "Last.", total: "First.", price: "Second." } },
  );
  expect(data.code).toBe(
    'func f(total int) {\n\t// …\n\ttotal = price("//") // (1) (2) net\n\tsave(total, `a\nb`) // (3)\n}',
  );
  expect(data.explain.map(({ number, name, text, line }) => [number, name, text, line - data.line])).toEqual([
    [1, "total", "First.", 2],
    [2, "price", "Second.", 2],
    [3, "save", "Last.", 3],
  ]);
});

test("explain prefers the statement that spells a field to one that passes its holder", async () => {
  const fixture = "type O struct{ ID int }\nfunc f(o O) {\n\tcheck(o)\n\tsave(o.ID)\n}";
  expect(await codeOf(fixture, { explain: { "o.ID": "x" } })).toContain("check(o)\n\tsave(o.ID) // (1)");
});

test.each([
  ["other", "The slice leaves out"],
  ["ctx", "Only the signature"],
  ["totl", 'Did you mean "total"?'],
])("explain of %s, which no kept statement matches, is an error", async (name, hint) => {
  const options = { focus: ["total"], explain: { total: "x", [name]: "y" } };
  const { problems } = await slice("func f(ctx C) { total := 1; other() }", options);
  expect(problems).toEqual([
    { at: ["explain", 1], message: `no kept statement of p.f matches "${name}"`, hint: expect.stringContaining(hint) },
  ]);
});

test("a function that depth reaches takes hide and doc, and none of the claims", async () => {
  const { data, problems, warnings } = await slice(
    "func f(n int) { log(n); audit(n); g(n) }\n// Doc.\nfunc g(m int) { log(m); m++ }",
    { focus: ["n"], depth: 1, hide: ["log", "audit"], doc: false, explain: { g: "x" } },
  );
  expect([problems, warnings]).toEqual([[], []]);
  expect(data.into).toMatchObject([{ code: "func g(m int) { /* … */ m++ }", explain: [] }]);
});
