// What a wrong slice section is told, and what a right one reads.
import { expect, test } from "vitest";
import { sliceView } from "../../../src/views/slice/view.ts";
import { programOf, runView } from "../../fixture.ts";
import { codeOf, nested, slice } from "./check.ts";

const FIXTURE = `
  type Store interface{ Put() }
  type Disk struct{}
  func (Disk) Put() {}
  func f(user User) {
    total := price(user.Info.Name)
  }
  func price(string) int { return 0 }
  func other() {}
  func half() {
    x := := 1
  }
`;

test.each([
  [{ focus: ["totl"] }, 'Did you mean "total"?'],
  [{ focus: ["user.Inf"] }, 'Did you mean "user.Info"?'],
  [{ focus: ["Info.Name"] }, 'It would with "match: subsequence".'],
  [{ focus: ["quantity"] }, "It declares user, total."],
])("%j matches nothing: %s", async (options, hint) => {
  const fixture = FIXTURE.replace("user User", "user, _ User");
  const { problems } = await slice(
    options.focus[0] === "user.Inf" ? fixture.replace("user, _ User", "") : fixture,
    options,
  );
  expect(problems).toEqual([{ at: ["focus", 0], message: `nothing in p.f matches "${options.focus[0]}"`, hint }]);
});

test("all wrong claims are reported, each at its own place", async () => {
  const into = [nested("price", { focus: ["sum"] }), nested("other"), nested("gone", { into: [nested("lost")] })];
  const { problems } = await slice(FIXTURE, { focus: ["total", "tax"], into, from: [nested("price")] });
  expect(problems.map(({ at, message }) => `${at.join(".")}: ${message}`)).toEqual([
    'focus.1: nothing in p.f matches "tax"',
    'into.0.focus.0: nothing in p.price matches "sum"',
    "into.1.subject: p.f does not call p.other",
    'into.2.subject: no function is named "gone"',
    'into.2.into.0.subject: no function is named "lost"',
    "from.0.subject: p.price does not call p.f",
  ]);
  expect(problems[2].hint).toBe("It calls p.price.");
  expect(problems[5].hint).toMatch(/^The call runs the other way/);
});

test("a half-typed function is named with the place of its error", async () =>
  expect((await slice(FIXTURE, {}, "half")).problems).toEqual([
    {
      at: ["subject"],
      message: 'p.half does not parse: there is a syntax error at p.go:11:8 (":=" is not expected there)',
      hint: "x := := 1",
    },
  ]));

test("an interface's method leads to its implementations", async () =>
  expect((await slice(FIXTURE, {}, "Store.Put")).problems[0].hint).toBe("Slice an implementation: p.Disk.Put."));

test("a function literal can be sliced by its ID", async () => {
  const fixture = "func f() {\n\tgo func() {\n\t\ta()\n\t\tx++\n\t}()\n\tx--\n}";
  expect(await codeOf(fixture, { focus: ["x"] }, "f$1")).toBe("\tfunc() {\n\t\t// …\n\t\tx++\n\t}");
  expect((await slice(fixture, { focus: ["x"] }, "f$1")).data.keptLines).toEqual([3, 5, 6]);
});

test("a slice reads its own package and no other, even with follow", async () => {
  const program = await programOf(`
    -- a/a.go --
    import "p/b"
    func F(v b.T) { n := b.G(v.N); v.Reset(); total := n }
    -- b/b.go --
    func G() {}
  `);
  const { problems } = runView(program, sliceView, "p/a.F", {
    focus: ["total", "v", "b.G"],
    follow: ["sources", "uses"],
  });
  expect([problems, program.files.reads.filter((path) => path.endsWith(".go"))]).toEqual([[], ["a/a.go"]]);
});

test.each(["*Stock", "&Stock"])("the focus %s is the name in it", async (focus) => {
  const { data } = await slice("type Stock int\nfunc f() {\n\tvar s *Stock\n\tprintln()\n}", { focus: [focus] });
  expect(data.keptLines).toEqual([3, 4, 6]);
});
