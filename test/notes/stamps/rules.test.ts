// What a stamp covers, rule by rule.
import { describe, expect, test } from "vitest";
import { answer } from "../../../src/notes/answer.ts";
import { stampFit } from "../../../src/notes/fingerprint.ts";
import { readNote } from "../../../src/notes/note.ts";
import { programOf } from "../../fixture.ts";
import { breaks, fingerprintsOf, textOf } from "./check.ts";

const KEEP = "- { slice: F, focus: [keep] }";
const func = (body) =>
  `func own() (*T, error)\nfunc find() *T\nfunc pair() (int, int)\nfunc F(a, b int, s []int) (*T, error) {\n${body}\n}`;

/** `«old¦new»` marks the edit. */
function edit(text) {
  const side = (index) => text.replace(/«([^¦]*)¦([^»]*)»/g, (_all, ...sides) => sides[index]);
  return [side(0), side(1)];
}

async function changes(fixture, sections = KEEP) {
  const [before, after] = await Promise.all(edit(fixture).map((each) => fingerprintsOf(each, sections)));
  return before[0].stamp !== after[0].stamp;
}

describe("in a slice", () => {
  test.each([
    "keep(«a¦b»)",
    "keep(«a - b¦b - a»)",
    "keep(«(a + b) * 2¦a + b*2»)",
    "keep(«a - (b - 1)¦a - b - 1»)",
    "keep(s[«a:¦:a»])",
    "keep(s«¦...»)",
    "«¦go »keep()",
    "keep(«'a'¦97»)",
    "x := one(); y := two(); keep(«x¦y»)",
    "_, x := pair(); _, y := pair(); keep(«x¦y»)",
    "x := 0; y := 0; keep(«x¦y»)",
    "x := 0; { x «:=¦=» 1; keep(x) }",
    "const n = «1¦2»; keep(n)",
    "keep(map[int]int{«a¦b»: 1})",
    "«¦if a > 1 { return nil, nil };» keep()",
    "«¦return nil, nil;» keep()",
    "if a > 1 { «log()¦panic(1)» }; keep()",
    "for { keep(); if a > «1¦2» { break } }",
    "for { keep(); if a > «1¦2» { continue }; return nil, nil }",
    "again: keep(); if a > «1¦2» { goto again }",
    "go func() { «¦if a > 1 { return };» keep() }()",
    "switch { «¦case a > 1: log();» case b > 1: keep() }",
    "switch a { «¦case 1: log();» default: keep() }",
    "switch a { case 1: log()«¦; fallthrough»; case 2: keep() }",
    "«¦t := find(); if t != nil { return t, nil };» keep()",
    "«¦t := dep.Find(); if t != nil { return t, nil };» keep()",
    "«¦if err := find(); err != nil { return nil, nil };» keep()",
    "«¦_, err := own(); if err != nil { log(); return nil, err };» keep()",
    "«¦_, err := own(); if err != nil && a > 1 { return nil, err };» keep()",
    "«¦_, err := own(); if err == nil { return nil, nil };» keep()",
    "if is(T{«1¦2»}) { return nil, nil }; keep()",
  ])("%s changes the stamp", async (body) => expect(await changes(func(body))).toBe(true));

  test.each([
    'keep(«0x1F¦31», «0755¦0o755», «`a`¦"a"», «1000¦1_000»)',
    "keep(T{1, 2«¦,\n»})",
    "for «; a > 1;¦a > 1» { keep() }",
    "«¦other := 1; log(other);» x := one(); keep(x)",
    "x := one(«1¦2»); keep(x)",
    "«¦go func() { log() }();» go func() { keep() }()",
    "keep(); «¦if a > 1 { return nil, nil };» log()",
    "for { «¦if a > 1 { break };» log() }; keep()",
    "for { keep(); «¦if a > 1 { continue };» log() }",
    "«¦defer func() { if a > 1 { return }; log() }();» keep()",
    "if a > 1 { log(«1¦2»); return nil, nil }; keep()",
    "switch a { «¦case 1: return nil, nil;» case 2: keep() }",
    "«¦_, err := own(); if err != nil { return nil, wrap(err) };» keep()",
    "«¦if problem := dep.Do(); problem != nil { return nil, nil };» keep()",
    "«¦y, err := two();» x, err := own(); err = keep(err)",
    "«name¦other» := 1; keep(struct{ name int }{name: «name¦other»})",
    "«Name¦Other» := 1; keep(dep.T{Name: «Name¦Other»})",
    "«key¦k» := 1; keep(dep.Map{«key¦k»: 1})",
  ])("%s does not", async (body) => expect(await changes(func(body))).toBe(false));

  test.each([
    ["hide", "keep(); keep(noise(«1¦2»))", "hide: [noise]", false],
    ["trim", "x := T{A: keep, B: «1¦2»}", "trim: true", false],
    ["no trim", "x := T{A: keep, B: «1¦2»}", "trim: false", true],
    ["whole", "keep(); if a > 1 { log(«1¦2») }", "whole: [a]", true],
    ["query", "keep(); go log(«1¦2»)", "query: (go_statement) @keep", true],
    ["full", "keep(); log(«1¦2»)", "full: true", false],
  ])("%s", async (_name, body, option, expected) =>
    expect(await changes(func(body), `- { slice: F, focus: [keep], ${option} }`)).toBe(expected),
  );

  test("nested slices count, and so does the function's ID", async () => {
    const code = "func F() { G(keep) }\nfunc G(x int) { use(x, «1¦2») }\nvar keep int";
    expect(await changes(code)).toBe(false);
    expect(await changes(code, "- { slice: F, focus: [keep], into: [G] }")).toBe(true);
    expect(await changes(code, "- { slice: F, focus: [keep], depth: 1 }")).toBe(true);
    expect(await changes("type T int\nfunc («T¦*T») F() { keep() }")).toBe(true);
  });

  test("a new parameter, an import's alias and a literal's number or name do not count", async () => {
    expect(await changes("func F(«¦ctx Context, »id int) { keep(id) }")).toBe(false);
    const imports = 'import («¦r »"math/rand/v2"; «¦other »"p/q")\nfunc F() { keep(«rand¦r».N(«q¦other».Max)) }';
    expect(await changes(`${imports}\n-- q/q.go --\nconst Max = 1`)).toBe(false);
    expect(await changes('import rand "«math¦crypto»/rand"\nfunc F() { keep(rand.Read) }')).toBe(true);
    const [one] = await fingerprintsOf("func F() { run := func() { keep() } }", "- slice: F$1");
    const [two] = await fingerprintsOf("func F() { go func() {}(); do := func() { keep() } }", "- slice: F$do");
    expect(two.stamp).toBe(one.stamp);
  });

  test("a section's own build picks the code", async () => {
    const code = "-- a_linux.go --\nfunc F() { keep(1) }\n-- a_windows.go --\nfunc F() { keep(«2¦3») }";
    for (const section of ["slice: F", "text: '[[F]]'"]) {
      expect(await changes(code, `- { ${section} }`)).toBe(false);
      expect(await changes(code, `- { ${section}, build: { goos: windows } }`)).toBe(true);
    }
  });
});

describe("a constant", () => {
  const code = `
    import ("time"; "p/q")
    type Wait time.Duration
    const tries = q.Base + 2
    const unit = 5
    const timeout = unit * time.Second
    const half Wait = 7 / 2
    func F() { keep(tries, timeout, half, time.Minute) }
    -- q/q.go --
    const Base = 1
  `;
  const go = `-- /go/src/time/time.go --
    type Duration int64
    const Second Duration = 1e9
    const Minute = 60 * Second
    -- /go/src/go.mod --
    module std
    -- /go/VERSION --
    go1.24.0
  `;

  test("counts by its value, or by its expression where that rests on a dependency", async () => {
    expect(await breaks(code, KEEP, "Base = 1", "Base = 2")).toBe(true);
    expect(await breaks(code, KEEP, "q.Base + 2", "3")).toBe(false);
    expect(await breaks(code, KEEP, "unit = 5", "unit = 6")).toBe(true);
    expect(await breaks(code, KEEP, "time.Second", "time.Hour")).toBe(true);
  });

  test("counts the same with and without Go", async () => {
    const sections = `${KEEP}\n- value: timeout\n- type: Wait\n- text: "[[timeout]] [[time.Duration]]"`;
    const installed = [`${code}  ${go}`, { env: { GOROOT: "/go" } }];
    const [declaration] = (await programOf(...installed)).declarationsNamed("timeout");
    expect(declaration.package.program.importPackage("time", null)).not.toBeNull();
    const withGo = await fingerprintsOf(installed[0], sections, installed[1]);
    expect((await fingerprintsOf(code, sections)).map(textOf)).toEqual(withGo.map(textOf));
  });
});

describe("a link", () => {
  const code = (body) => `func F() { ${body} }\nfunc G() {}`;

  test("counts a function whole, unless the note slices it", async () => {
    const link = "- text: See [[F]].";
    expect(await changes(code("keep(); log(«1¦2»)"), link)).toBe(true);
    expect(await changes(code("keep(); log(«1¦2»)"), `${link}\n${KEEP}`)).toBe(false);
    expect(await changes(code("keep(«1¦2»); log()"), `${link}\n${KEEP}`)).toBe(true);
    expect(await changes(code("keep(); log(«1¦2»)"), "- { slice: F, focus: [keep], comment: '[[F]]' }")).toBe(false);
  });

  test.each([
    ["T.A", "type T struct { A, B «int¦string» }", true],
    ["T.A", "type T struct { A«¦, B» int; C «int¦string» }", false],
    ["T.A", 'type T struct { A int «¦`json:"a"`» }', true],
    ["I.M", "type I interface { M(«a¦b» int); N(«¦int») }", false],
    ["I.M", "type I interface { M(«int¦string») }", true],
    ["T", "type T struct{}\n«¦func (T) M() {}»", false],
    ["v", "var v = New(«1¦2»)", true],
    ["v", "const n = «1¦2»\nvar v = New(n)", true],
  ])("to %s in %j", async (name, fixture, expected) =>
    expect(await changes(fixture, `- text: See [[${name}]].`)).toBe(expected),
  );

  test("is all of the prose that counts", async () => {
    const sections = "- text: '[[F]] and [[G]]'\n- text: '[[p.G|it]], [[F]], [[F]], `[[x]]` and [[note:a]]'";
    const [first, second] = await fingerprintsOf(code(""), sections);
    expect(second.stamp).toBe(first.stamp);
  });
});

const HTTP =
  'import ("net/http"; "os")\nfunc a(http.ResponseWriter, *http.Request) { «os.Getenv("A")¦os.Getenv("B")» }';
const SERVE = (path) => `func main() { http.HandleFunc(${path}, a) }`;

test.each([
  ["calls: F", "func F() { a()«¦; b()» }\nfunc a() {}\nfunc b() {}", true],
  ["calls: F", "func F() { «a(); b()¦b(); a(); a()» }\nfunc a() {}\nfunc b() {}", false],
  ["calls: F", "func F() { «¦go »a() }\nfunc a() {}", true],
  ["callers: a", "func F() { a() }\nfunc G() { «¦a()» }\nfunc a() {}", true],
  ["type: T", "type T struct{ A int«¦; B int» }", true],
  ["type: T, focus: [A]", "type T struct{ A int«¦; B int» }", false],
  ["type: T", "type T struct{}\nfunc (T) M(«¦int») {}", true],
  ["type: T", "type T struct{}\n// «Old¦New».\nfunc (T) M(«a¦b» int) { «¦log()» }", false],
  ["type: I", "type I interface{ M() }\ntype T int\n«¦func (T) M() {}»", true],
  ["value: v", "var v = []int{1«¦, 2»}", true],
  ["origin: F, of: x", "func F() { x := g(); use(x) }\nfunc g() int { return «1¦2» }", true],
  ["origin: F, of: n", "const n = «1¦2»\nfunc F() { use(n) }", true],
  ["packages: ./...", '«¦import _ "p/q"»\n-- q/q.go --\n', true],
  ["routes: ./...", `${HTTP}\n${SERVE('"/a"')}`, false],
  ["routes: ./..., env: true", `${HTTP}\n${SERVE('"/a"')}`, true],
  ["routes: ./...", `${HTTP}\n${SERVE('«"/a"¦"/b"»')}`, true],
  ["entries: ./...", `${HTTP}\n${SERVE('«"/a"¦"/b"»')}`, true],
  [
    "entries: ./...",
    'import "time"\nconst wait = «1¦2» * time.Minute\nfunc main() { for range time.Tick(wait) { work() } }',
    true,
  ],
  ["trace: /a", `${HTTP}\n${SERVE('"/a"')}`, true],
  ["paths: a", "func F() { a() }\nfunc G() { «¦a()» }\nfunc a() {}", true],
  ["paths: a", "func F(n int) { «¦if n > 1 { return };» a() }\nfunc a() {}", false],
  ["paths: a, slices: true", "func F(n int) { «¦if n > 1 { return };» a() }\nfunc a() {}", true],
  ["channels: F", "func F() { c := make(chan int«¦, 1»); go func() { c <- 1 }(); <-c }", true],
  ["channels: F", "func F(n int) { c := make(chan int); go func() { if n > «1¦2» { c <- 1 } }(); <-c }", true],
  ["fuzz: ./...", "func Parse(b []byte) {}\n«¦func Decode(b []byte) {}»", true],
])("%s in %j", async (section, fixture, expected) => expect(await changes(fixture, `- { ${section} }`)).toBe(expected));

test("the facts say what a reader needs: today's names, and where they stand", async () => {
  const code = "const max = 1 << 2\nfunc F(tries int) {\n  if tries > max {\n    return\n  }\n  keep()\n}";
  const [{ groups }] = await fingerprintsOf(code, KEEP);
  expect(groups).toMatchObject([
    { key: "slice p.F", id: "p.F", file: "p.go", line: 3, endLine: 8 },
    { key: "const p.max", facts: [{ shown: "max = 4", line: 2 }] },
  ]);
  expect(groups[0].facts[1]).toEqual({ text: "if $1 > max {", shown: "if tries > max {", line: 4 });
});

test("a section without a stamp reads no more, and no data holds the facts", async () => {
  const program = await programOf(func("keep()"));
  const [section] = (await readNote({ path: "a.yml", text: `sections:\n${KEEP}` })).sections;
  const [plain, stamped] = [section, { ...section, withFacts: true }].map((each) => answer(program, each));
  expect(plain.groups).toBeUndefined();
  expect(stamped.data).toEqual(plain.data);
  expect(structuredClone(stamped)).toEqual(stamped);
});

test.each([
  ["7c1e09ab", "fits"],
  ["7C1E09AB", "fits"],
  ["12345678", "changed"],
  ["7c1e09a", "mistyped"],
  ["7c1e08ab", "mistyped"],
  ["7ce109ab", "mistyped"],
  ["yes", "mistyped"],
])("%s %s", (written, fit) => expect(stampFit(written, { stamp: "7c1e09ab" })).toBe(fit));

test("deep and long code is printed without overflowing the stack", async () => {
  const guards = "if a > 1 { return nil, nil }\n".repeat(3000);
  expect(await changes(func(`${guards}keep(${"a + ".repeat(20000)}«1¦2»)\n${guards}`))).toBe(true);
});
