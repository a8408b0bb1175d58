import { expect, test } from "vitest";
import { funcOf, literalsIn } from "../../src/resolve/functions.ts";
import { findSymbol, qualifiedName } from "../../src/resolve/names.ts";
import { programOf } from "../fixture.ts";

const FIXTURE = `
  type Command struct{ Run, RunE func() }
  func Run() {
    defer func() {}()
    worker := func() {
      go func() {}()
      step := func() {}
    }
    go func() {
      var deep = (func() {})
    }()
    _ = func() {}
  }
  func (c *Command) Setup() { c.Run = func() {} }
  func Twice() {
    a := Command{RunE: func() {}}
    b := Command{RunE: func() {}}
  }
  var serveCmd = &Command{Run: func() {}, RunE: func() { go func() {}() }}
  var hook = func() { inner := func() {} }
  var one, two = Command{Run: func() {}}, Command{Run: func() {}}
  var wrapped = wrap(func() {})
  var _ = Command{Run: func() {}}
  func init() { start := func() {} }
`;

test.each([
  ["p.Run$worker", "p.Run$2"],
  ["Run$worker$1", "p.Run$2$1"],
  ["p.Run$worker$step", "p.Run$2$2"],
  ["p.Run$2$step", "p.Run$2$2"],
  ["p.Run$deep", "p.Run$3$1"],
  ["p.Run$3$deep", "p.Run$3$1"],
  ["p.Run$2", "p.Run$2"],
  ["(*p.Command).Setup$Run", "(*p.Command).Setup$1"],
  ["p.go:Command.Setup$Run", "(*p.Command).Setup$1"],
  ["p.serveCmd$RunE", "p.init$2"],
  ["p.serveCmd$RunE$1", "p.init$2$1"],
  ["p.init$2", "p.init$2"],
  ["p.hook", "p.init$3"],
  ["p.hook$hook", "p.init$3"],
  ["p.hook$inner", "p.init$3$1"],
  ["p.two$Run", "p.init$5"],
  ["p.init$start", "p.init#1$1"],
])("%s is %s", async (name, id) => expect(findSymbol(await programOf(FIXTURE), name, "function").found?.id).toBe(id));

test("notes are written with names where there are any, and each leads back to its literal", async () => {
  const program = await programOf(FIXTURE);
  const literals = program
    .packages()[0]
    .declarations()
    .flatMap((each) => [...literalsIn(funcOf(each).declaration).values()]);
  const names = literals.map((each) => qualifiedName(program, each));
  expect(names.join(" ").replaceAll("p.", "")).toBe(
    "Run$1 Run$worker Run$worker$1 Run$worker$step Run$3 Run$deep Run$4 Command.Setup$Run Twice$1 Twice$2 " +
      "serveCmd$Run serveCmd$RunE serveCmd$RunE$1 hook hook$inner one$Run two$Run wrapped$1 init$7 init#1$start",
  );
  expect(names.map((name) => findSymbol(program, name, "function").found)).toEqual(literals);
});

test("a name that two literals have, or none, lists the choices", async () => {
  const program = await programOf(FIXTURE);
  expect(findSymbol(program, "p.Twice$RunE", "function")).toMatchObject({
    message: '"p.Twice$RunE" fits 2 declarations',
    hint: "Write one of:\n  p.Twice$1  (p.go:16)\n  p.Twice$2  (p.go:17)",
  });
  expect(findSymbol(program, "p.serveCmd$Rune", "function").hint).toContain("\n  p.serveCmd$RunE\n");
  expect(findSymbol(program, "p.Run$worker", "type").found).toBeNull();
  expect(findSymbol(program, "p.serveCmd", "function").hint).toBe("p.serveCmd is a variable.");
});
