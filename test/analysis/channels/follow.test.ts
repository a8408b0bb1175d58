import { expect, test } from "vitest";
import { channelsView } from "../../../src/views/channels/view.ts";
import { PLAIN, programOf, runView } from "../../fixture.ts";
import { talk } from "./check.ts";

test.each([
  [
    "a package variable",
    "var c = make(chan int)\nfunc put() { c <- 1 }\nfunc Run() { go put(); <-c }",
    ["put > Run: c"],
  ],
  [
    "a callback",
    "func each(f func(int)) { f(1) }\nfunc Run() { c := make(chan int); go each(func(n int) { c <- n }); <-c }",
    ["each > Run: c"],
  ],
  [
    "a callback of external code",
    'import "sync"\nfunc Run() { var o sync.Once; c := make(chan int); go func() { o.Do(func() { close(c) }) }(); <-c }',
    ["Run$1 > Run: c"],
  ],
  [
    "a literal in a variable",
    "func Run() { c := make(chan int); put := func() { c <- 1 }; go put(); <-c }",
    ["put > Run: c"],
  ],
  [
    "an interface",
    "type I interface{ M() }\ntype T struct{ c chan int }\nfunc (t T) M() { t.c <- 1 }\nfunc Run() { t := T{make(chan int)}; var i I = t; go i.M(); <-t.c }",
    ["T.M > Run: c"],
  ],
  [
    "errgroup",
    'import "golang.org/x/sync/errgroup"\nfunc Run() { g, _ := errgroup.WithContext(nil); c := make(chan int); g.Go(func() error { c <- 1; return nil }); <-c }',
    ["Run$1 > Run: c"],
  ],
  [
    "a method value given to errgroup",
    'import "golang.org/x/sync/errgroup"\ntype T struct{ c chan int }\nfunc (t *T) run() error { t.c <- 1; return nil }\nfunc Run() { var g errgroup.Group; t := &T{c: make(chan int)}; g.Go(t.run); <-t.c }',
    ["T.run > Run: c"],
  ],
  [
    "the project's own starter",
    "func spawn(f func()) { go f() }\nfunc a(c chan int) { c <- 1 }\nfunc Run() { c := make(chan int); spawn(func() { a(c) }); spawn(func() { <-c }) }",
    ["Run$1 > Run$2: c"],
  ],
  [
    "a starter inside itself",
    "func spawn(f func()) { go f() }\nfunc Run() { c := make(chan int); spawn(func() { spawn(func() { c <- 1 }) }); <-c }",
    ["Run$1$1 > Run: c"],
  ],
  [
    "a channel of channels",
    "func serve(asks chan chan int) { (<-asks) <- 1 }\nfunc Run() { asks, r := make(chan chan int), make(chan int); go serve(asks); asks <- r; <-r }",
    ["Run > serve: asks", "serve > Run: r"],
  ],
  ["a parameter", "func Run(c chan int) { go func() { c <- 1 }(); <-c }", ["Run$1 > Run: c"]],
  [
    "a field that nothing sets",
    "type T struct{ C chan int }\nfunc (t *T) put() { t.C <- 1 }\nfunc (t *T) Run() { go t.put(); <-t.C }",
    ["T.put > T.Run: C"],
  ],
  [
    "a variable that is set to nil",
    "func Run() { c := make(chan int); go func(c chan int) { c <- 1 }(c); for { select { case <-c: c = nil } } }",
    ["Run$1 > Run: c"],
  ],
  [
    "a generic function",
    "func put[T any](c chan T, v T) { c <- v }\nfunc Run() { c := make(chan int); go put(c, 1); <-c }",
    ["put > Run: c"],
  ],
  [
    "two structs of one type",
    "type T struct{ c chan int }\nfunc mk() *T { return &T{c: make(chan int)} }\nfunc (t *T) put() { t.c <- 1 }\nfunc Run() { a, b := mk(), mk(); go a.put(); go func() { <-b.c }(); <-a.c }",
    ["T.put > Run: c#1"],
  ],
  [
    "recursion",
    "func walk(n int, c chan int) { c <- n; go walk(n-1, c); walk(n-2, c) }\nfunc Run() { c := make(chan int); go walk(9, c); <-c }",
    ["walk#1 > Run: c", "walk#2* > Run: c"],
  ],
])("a channel is followed through %s", async (_, fixture, expected) => {
  expect((await talk(fixture)).messages).toEqual(expected);
});

test.each([
  ["only sent on", "func Run() { c := make(chan int); go func() { c <- 1 }() }", ["c: nobody receives from it"]],
  ["only received from", "func get(c chan int) { <-c }\nfunc Run() { get(make(chan int)) }", ["c: nobody sends on it"]],
  ["never used", "func Run() { c := make(chan int); _ = c }", ["c: nobody sends on or receives from it"]],
  [
    "in a field that is only sent on",
    "type t struct{ c chan int }\nfunc Run() { x := t{c: make(chan int)}; x.c <- 1 }",
    ["c: nobody receives from it"],
  ],
  ["closed as a signal", "func Run() { c := make(chan int); go func() { close(c) }(); <-c }", []],
  ["returned", "func Run() chan int { c := make(chan int); go func() { c <- 1 }(); return c }", []],
  ["given to external code", 'import "os/signal"\nfunc Run() { c := make(chan int); signal.Notify(c); <-c }', []],
  ["a parameter", "func Run(c chan int) { c <- 1 }", []],
  ["exported", "var C = make(chan int)\nfunc Run() { C <- 1 }", []],
  ["in an exported field", "type T struct{ C chan int }\nfunc Run() { _ = T{C: make(chan int)} }", []],
  [
    "a method's receiver",
    "type q chan int\nfunc (c *q) put() { *c <- 1 }\nvar all q\nfunc other() { all.put() }\nfunc Run() { c := make(chan int); all = c; <-c }",
    [],
  ],
  ["sent away", "func Run(out chan chan int) { c := make(chan int); out <- c; <-c }", []],
  ["received from elsewhere", "var c = make(chan int)\nfunc other() { <-c }\nfunc Run() { c <- 1 }", []],
  ["sent on elsewhere", "var c = make(chan int)\nfunc other() { c <- 1 }\nfunc Run() { <-c }", []],
])("a channel that is %s", async (_, fixture, expected) => {
  expect((await talk(fixture)).warnings).toEqual(expected);
});

test("past the depth, the result is marked as cut and claims nothing", async () => {
  const fixture =
    "func a(c chan int) { b(c) }\nfunc b(c chan int) { <-c }\nfunc Run() { c := make(chan int); go a(c); c <- 1 }";
  const { data, warnings, messages } = await talk(fixture, { depth: 1 });
  expect([data.truncated, warnings, messages, data.table[0].receivers]).toEqual([true, [], [], ["b"]]);
  expect((await talk(fixture)).data.truncated).toBe(false);
});

test.each(["c <- 1", "println()"])("exponentially many ways to %s end within the limits", async (leaf) => {
  const levels = Array.from({ length: 10 }, (_, i) => `func f${i}(c chan int) { ${`f${i + 1}(c); `.repeat(6)} }`);
  const { data } = await talk(
    `${levels.slice(1).join("\n")}\nfunc f10(c chan int) { ${leaf} }\nfunc Run() { f1(make(chan int)) }`,
    { depth: 10 },
  );
  expect(data.limits).toEqual(leaf === "println()" ? [] : ["operations"]);
});

test("a function with no body is a problem", async () => {
  const { problems } = runView(await programOf("type I interface{ Run() }"), channelsView, "I.Run");
  expect(problems).toMatchObject([{ message: "p.I.Run has no body to look into" }]);
});

test.each([
  ["5,000 else if", `${"if n == 0 { n++ } else ".repeat(5000)}{ c <- 1 }`, []],
  ["20,000 labels", `${Array.from({ length: 20_000 }, (_, n) => `L${n}:`).join("\n")} c <- 1`, []],
  ["2,000 nested blocks", `c <- 1\n${"for n > 0 {\n".repeat(2000)}c <- 2${"}".repeat(2000)}`, ["nesting"]],
  ["300 cases that send", `switch {\n${"case n == 0: c <- 1\n".repeat(300)}}`, ["operations"]],
])("generated code with %s is read as far as the limits allow", async (_, body, limits) => {
  const { data, messages } = await talk(`func Run(n int) {\nc := make(chan int)\ngo func() { <-c }()\n${body}\n}`);
  expect([messages, data.limits]).toEqual([["Run > Run$1: c"], limits]);
});

test("a closure that is called again is shown once", async () => {
  const program = await programOf(`
    func Run(a, b bool) {
      done := make(chan int)
      go func() { <-done }()
      fail := func() { done <- 1; close(done) }
      if a { fail() }
      if b { fail() }
    }
  `);
  const { data } = runView(program, channelsView, "Run");
  expect(channelsView.text(data, PLAIN)).toMatch(
    /if a\n.*in fail\n.*done <- 1.*\n.*close\(done\).*\n.*if b\n.*fail, as above\n\n/,
  );
  expect(JSON.stringify(channelsView.diagrams(data)[0]).match(/close|as above/g)).toEqual([
    "close",
    "close",
    "as above",
  ]);
});
