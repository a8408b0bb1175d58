// The corners of Go's grammar, and code that is half typed.
import { describe, expect, test } from "vitest";
import { children, walk } from "../../src/syntax/walk.ts";
import { dedent } from "../fixture.ts";
import { declarationsOf } from "./mutate.ts";

function shapeOf(node) {
  if (node.kind === "Ident") return node.name;
  if (node.kind === "Literal") return node.text;
  return `${node.kind}(${children(node).filter(Boolean).map(shapeOf).join(" ")})`;
}

function statementsOf(body) {
  const { root, error } = declarationsOf(`package p\nfunc f() {\n${body}\n}`)[0].tree();
  expect(error).toBeNull();
  return root.body.body.map((each) => shapeOf(each.kind === "ExprStmt" ? each.x : each)).join("; ");
}

/** Each declaration's name, with `!` where it does not parse. */
const outlineOf = (text) =>
  declarationsOf(`package p\n${dedent(text)}`).map(
    (each) => each.names.join() + (each.tree().error === null ? "" : "!"),
  );

test.each([
  ["new(42)", "Call(new 42)"],
  ["new(g(1))", "Call(new Call(g 1))"],
  ["new(new(a + 1))", "Call(new Call(new Binary(a 1)))"],
  ["new /* one */ (1)", "Call(new 1)"],
  ['make("x", 1)', 'Call(make "x" 1)'],
  ["new(v.Age)", "Call(new Selector(v Age))"],
  ["make([]int, n); new(1)", "Call(make SliceType(int) n); Call(new 1)"],
  ["F[T](x)", "Call(Index(F T) x)"],
  ["pkg.F[T](x)", "Call(Index(Selector(pkg F) T) x)"],
  ["handlers[i](x)", "Call(Index(handlers i) x)"],
  ["F[K, V](x, y)", "Call(Index(F K V) x y)"],
  ["_ = *fs[i](x)", "Assign(_ Unary(Call(Index(fs i) x)))"],
  ["var (a = 1)", "DeclStmt(ValueSpec(a 1))"],
  ["a:\nb:", "Labeled(a Labeled(b))"],
  ["struct{ T }.M(t)", "Call(Selector(StructType(Field(T)) M) t)"],
  ["_ = (func())(nil)", "Assign(_ Call(Paren(FuncType()) nil))"],
  ["_ = <-chan int(c)", "Assign(_ Unary(Call(ChanType(int) c)))"],
  ["_ = a + b*c - d", "Assign(_ Binary(Binary(a Binary(b c)) d))"],
  ["_ = 0x1e+2", "Assign(_ Binary(0x1e 2))"],
  ["_ = s[:n:m]", "Assign(_ Slice(s n m))"],
  ["if x == (T{}) {}", "If(Binary(x Paren(Composite(T))) Block())"],
  ["for _, v := range []T{a} {}", "Range(_ v Composite(SliceType(T) a) Block())"],
  ["switch a(); v := x.(type) { case T: }", "TypeSwitch(ExprStmt(Call(a)) v x Clause(T))"],
  ["type T [N * M]E", "DeclStmt(TypeSpec(T ArrayType(Binary(N M) E)))"],
  ["type T[P *C,] E", "DeclStmt(TypeSpec(T Field(P Unary(C)) E))"],
  ["type T[P *[]C | D] E", "DeclStmt(TypeSpec(T Field(P Binary(Unary(SliceType(C)) D)) E))"],
  ["var _ func(a, b [n]T)", "DeclStmt(ValueSpec(_ FuncType(Field(a b ArrayType(n T)))))"],
  ["var _ func(a, b[n])", "DeclStmt(ValueSpec(_ FuncType(Field(a) Field(Index(b n)))))"],
  ["; a();; b()", "Call(a); Call(b)"],
  ['if ; ok {; f(";;") }; for ;; {}', 'If(ok Block(ExprStmt(Call(f ";;")))); For(Block())'],
  ["x := y /*\n*/ (*p).f()", "Assign(x y); Call(Selector(Paren(Unary(p)) f))"],
])("%j is read as %s", (code, shape) => expect(statementsOf(code)).toBe(shape));

test.each([
  ["chan<- chan T", ["send", "both"]],
  ["chan (<-chan T)", ["both", "receive"]],
  ["<-chan <-chan T", ["receive", "receive"]],
])("the arrows of %s", (type, expected) => {
  for (const code of [`var _ ${type}`, `var _ = make(${type})`]) {
    const directions = [];
    walk(declarationsOf(`package p\n${code}`)[0].tree().root, (node) => {
      if (node.kind === "ChanType") directions.push(node.direction);
    });
    expect(directions).toEqual(expected);
  }
});

test.each([
  ["x := 1 +\n)", 4],
  ["g(a b)", 3],
  ["x := T{\na: 1\n}", 4],
  ["if x := 1 {\n}", 3],
  ["x := “a”", 3],
  ['x := "a\\"', 3],
  ["}", 4],
])("the mistake in %j is found in line %i, and the calls after it are read", (code, line) => {
  const [declaration] = declarationsOf(`package p\nfunc f() {\n${code}\n\tafter()\n}`);
  const { root, error } = declaration.tree();
  expect(declaration.position(error).line).toBe(line);
  expect(shapeOf(root)).toContain("Call(after)");
});

test("a function keeps its comments", () => {
  const [declaration] = declarationsOf('package p\n// Doc.\nfunc f() {\n\t_ = new(1) // one\n\t_ = "/*" /* two */\n}');
  expect(declaration.tree().comments.map((span) => declaration.source(span))).toEqual([
    "// Doc.",
    "// one",
    "/* two */",
  ]);
});

test("a generic method keeps its receiver and its type parameters, and swallows nothing", () => {
  const text = "func (l *List[T]) Map[U any](f func(T) U) []U { return nil }\nfunc after() {}";
  expect(outlineOf(text)).toEqual(["Map", "after"]);
  const { root } = declarationsOf(`package p\n${text}`)[0].tree();
  expect([root.receiver, ...root.typeParams].map(shapeOf)).toEqual(["Field(l Unary(Index(List T)))", "Field(U any)"]);
});

test.each(["type T int", "const T = 1", "var T int", "const (T = 1)"])("%s needs no line end", (text) =>
  expect(outlineOf(text)).toEqual(["T"]),
);

describe("a half-typed function spoils only itself", () => {
  test.each([
    ["an open block", "func half() {\n\tif x {\n}"],
    ["an open call", "func half() {\n\tg(1,\n}"],
    ["an open string", 'func half() {\n\tg("abc)\n}'],
    ["an open signature", "func half(a int"],
    ["a surplus brace", "func half() {\n\t}\n\tg()\n}"],
    ["a dangling operator", "func half() {\n\tx := 1 +\n}"],
  ])("%s", (_, half) =>
    expect(outlineOf(`func before() {}\n${half}\ntype T int\nfunc (T) after() {}`)).toEqual([
      "before",
      "half!",
      "T",
      "after",
    ]),
  );
});

test("what looks like a declaration inside a string or a comment is none", () =>
  expect(outlineOf("var a, b = `\nfunc no() {}\n`, '}'\n/*\nfunc never() {\n*/\nfunc yes() {}")).toEqual([
    "a,b",
    "yes",
  ]));

test.each(["{ ) ", "g(func() { ] ", "switch { ) ", "switch { case ) : "])(
  "%j many times over is read once",
  (piece) => {
    const { root, error, comments } = declarationsOf(`package p\nfunc f() {\n${`${piece}/**/`.repeat(150)}}`)[0].tree();
    expect([root.kind, error === null]).toEqual(["FuncDecl", false]);
    expect(new Set(comments.map(({ start }) => start)).size).toBe(comments.length);
  },
);

test.each([
  "var a 用户type",
  "type a ñfunc",
  "func a() 数据struct { return nil }",
  "var a = é1.\nb",
  "var a = g(\nfunc() chan(int) { return nil },\nfunc() map[int](int) { return nil })",
])("%j ends where Go ends it", (text) => {
  expect(outlineOf(`${text}\nvar after int`)).toEqual(["a", "after"]);
  expect(declarationsOf(`package p\n${text}`)[0].hasBody).toBe(text.startsWith("func"));
});

test.each([
  ["var half =", ["half!"]],
  ["const half = 1 +", ["half!"]],
  ["type half struct", ["half!"]],
  ["type half *", ["half!"]],
  ["var half,", ["half!"]],
  ["func half() *", ["half!"]],
  ['var half = "a\\', ["half!"]],
  ["var", []],
  ["func", ["_!"]],
  ["func (t T)", ["_!"]],
])("the half-typed %j leaves the next declaration whole", (half, expected) => {
  for (const next of ["type next int", "var next int", "const (next = 1)", "func next() {}"])
    expect(outlineOf(`${half}\n${next}`)).toEqual([...expected, "next"]);
});

test("20,000 declarations that are left open take linear time", () =>
  expect(outlineOf("type T struct {\n".repeat(20_000))).toHaveLength(20_000));

test.each([
  ["var _ = make(<-chan /* <- */ <-chan T)", "ChanType", ["<-chan /* <- */ <-chan T", "<-chan T"]],
  ["type T[P /* a pointer */ *C,] int", "Unary", ["*C"]],
])("what was first read as a value in %j has the text of its type", (code, kind, expected) => {
  const [declaration] = declarationsOf(`package p\n${code}`);
  const texts = [];
  walk(declaration.tree().root, (node) => {
    if (node.kind === kind) texts.push(declaration.source(node));
  });
  expect(texts).toEqual(expected);
});

test.each([
  ["[]", "", 250],
  ["G[", "]", 250],
  ["[]G[", "]", 125],
  ["func(G[", "])", 125],
  ["struct{ a map[int]G[", "] }", 83],
])("%j nests up to the limit of 250 types", (open, close, count) =>
  expect(outlineOf(`var v ${open.repeat(count)}int${close.repeat(count)}`)).toEqual(["v"]),
);

test.each([
  ["total\u00a0:= 1", "\u00a0"],
  ["g(größe\u200b)", "\u200b"],
  ["g(first，second)", "，"],
  ["g(٣a)", "٣"],
])("the mistake in %j is found at its stray character", (code, stray) => {
  const [declaration] = declarationsOf(`package p\nfunc f() {\n${code}\n}`);
  expect(declaration.tree().error).toBe(declaration.text.indexOf(stray));
});
