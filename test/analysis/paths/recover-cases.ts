// Programs with one path from `run` to `boom`, which panics, each with the function that recovers it. The
// unit test checks our marks against this list, and the conformance test checks them against Go.
import { dedent } from "../../fixture.ts";

const CATCH = "defer func() { recover() }()";
const SAFELY = `func safely(f func()) { ${CATCH}; f() }`;

export const RECOVER_CASES = [
  ["no defer", null, "func run() { boom() }"],
  ["a deferred literal", "run", `func run() { ${CATCH}; boom() }`],
  ["further out", "run", `func run() { ${CATCH}; a() }; func a() { b() }; func b() { boom() }`],
  ["the innermost of two", "a", `func run() { ${CATCH}; a() }; func a() { ${CATCH}; boom() }`],
  ["a deferred function", "run", "func run() { defer catch(); boom() }; func catch() { recover() }"],
  [
    "a deferred method",
    "run",
    "type T struct{}; func (*T) catch() { recover() }; func run() { t := &T{}; defer t.catch(); boom() }",
  ],
  ["a deferred variable", "run", "func run() { catch := func() { recover() }; defer catch(); boom() }"],
  [
    "a deferred result",
    "run",
    "func catcher() func() { return func() { recover() } }; func run() { defer catcher()(); boom() }",
  ],
  [
    "a deferred method of an interface",
    "run",
    "type C interface{ Catch() }; type T struct{}; func (T) Catch() { recover() }; func run() { var c C = T{}; defer c.Catch(); boom() }",
  ],
  ["recover one call too deep", null, "func run() { defer func() { catch() }(); boom() }; func catch() { recover() }"],
  ["recover in a nested literal", null, "func run() { defer func() { func() { recover() }() }(); boom() }"],
  ["defer recover()", null, "func run() { defer recover(); boom() }"],
  ["recover deferred by a deferred function", "run", "func run() { defer func() { defer recover() }(); boom() }"],
  ["recover without defer", null, "func run() { recover(); boom() }"],
  ["a function named recover", null, `func recover() {}; func run() { ${CATCH}; boom() }`],
  ["a defer after the call", null, `func run() { boom(); ${CATCH} }`],
  ["a defer in the other branch", null, `var no bool; func run() { if no { ${CATCH} } else { boom() } }`],
  ["a defer in another case", null, `var n int; func run() { switch n { case 1: ${CATCH}; default: boom() } }`],
  ["a defer in a branch that returns", null, `var no bool; func run() { if no { ${CATCH}; return }; boom() }`],
  ["a defer in a plain block", "run", `func run() { { ${CATCH} }; boom() }`],
  ["a defer in the same branch", "run", `var no bool; func run() { if !no { ${CATCH}; boom() } }`],
  ["a defer of a literal that has ended", null, `func run() { func() { ${CATCH} }(); boom() }`],
  ["a sibling that recovers", null, `func run() { other(); boom() }; func other() { ${CATCH} }`],
  ["a panic in a later defer", "run", `func run() { ${CATCH}; defer boom() }`],
  ["a panic in an earlier defer", null, `func run() { defer boom(); ${CATCH} }`],
  ["a panic in the recovering function", null, "func run() { defer func() { recover(); boom() }() }"],
  [
    "panicking again",
    null,
    "func run() { defer func() { if r := recover(); r != nil { println(); panic(r) } }(); boom() }",
  ],
  [
    "panicking again after a guard",
    null,
    "func run() { defer func() { r := recover(); if r == nil { return }; panic(r) }(); boom() }",
  ],
  [
    "panicking again for one value",
    "run",
    "func run() { defer func() { if r := recover(); r == 1 { panic(r) } }(); boom() }",
  ],
  [
    "panicking again, further out",
    "run",
    `func run() { ${CATCH}; a() }; func a() { defer func() { panic(recover()) }(); boom() }`,
  ],
  ["go", null, `func run() { ${CATCH}; go boom() }`],
  ["go with a literal", null, `func run() { ${CATCH}; go func() { boom() }() }`],
  ["go further in", null, `func run() { ${CATCH}; a() }; func a() { go b() }; func b() { boom() }`],
  ["a goroutine's own defer", "run$1", `func run() { go func() { ${CATCH}; boom() }() }`],
  [
    "an argument of go",
    "run",
    `func run() { ${CATCH}; go use(a()) }; func use(int) {}; func a() int { boom(); return 0 }`,
  ],
  ["a wrapper", "safely", `${SAFELY}; func run() { safely(func() { boom() }) }`],
  ["a wrapper and a named function", "safely", `${SAFELY}; func run() { safely(a) }; func a() { boom() }`],
  [
    "a wrapper of a wrapper",
    "safely",
    `${SAFELY}; func outer(f func()) { safely(f) }; func run() { outer(func() { boom() }) }`,
  ],
  [
    "a wrapper that others use",
    null,
    `${SAFELY}; func plain(f func()) { f() }; func run() { safely(func() {}); plain(func() { boom() }) }`,
  ],
  ["go inside a wrapped closure", null, `${SAFELY}; func run() { safely(func() { go boom() }) }`],
  [
    "a wrapper that starts a goroutine",
    null,
    `func spawn(f func()) { ${CATCH}; go f() }; func run() { spawn(func() { boom() }) }`,
  ],
  [
    "a wrapper that guards its goroutine",
    "spawn$1",
    `func spawn(f func()) { go func() { ${CATCH}; f() }() }; func run() { spawn(func() { boom() }) }`,
  ],
  [
    "a closure that outlives its guarded maker",
    null,
    `func maker() func() { ${CATCH}; return func() { boom() } }; func run() { maker()() }`,
  ],
  [
    "a wrapper that returns a closure",
    "guard$1",
    `func guard(f func()) func() { return func() { ${CATCH}; f() } }; func run() { guard(func() { boom() })() }`,
  ],
  ["sync.Once", "run", `import "sync"; func run() { ${CATCH}; var once sync.Once; once.Do(func() { boom() }) }`],
  [
    "sort.Slice",
    "run",
    `import "sort"; func run() { ${CATCH}; sort.Slice([]int{1, 2}, func(i, j int) bool { boom(); return true }) }`,
  ],
  ["time.AfterFunc", null, `import "time"; func run() { ${CATCH}; time.AfterFunc(0, func() { boom() }) }`],
  [
    "HTTP middleware",
    "guard$1",
    `import "net/http"; func guard(next http.Handler) http.Handler { return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { ${CATCH}; next.ServeHTTP(w, r) }) }; func handle(http.ResponseWriter, *http.Request) { boom() }; func run() { guard(http.HandlerFunc(handle)).ServeHTTP(nil, nil) }`,
  ],
  [
    "an adapter type",
    "guard",
    `type Job interface{ Do() }; type JobFunc func(); func (f JobFunc) Do() { f() }; func guard(job Job) { ${CATCH}; job.Do() }; func run() { guard(JobFunc(func() { boom() })) }`,
  ],
  ["an iterator", "run", `func each(yield func() bool) { boom() }; func run() { ${CATCH}; for range each {} }`],
].map(([name, by, code]) => ({ name, by, source: sourceOf(code, 'panic("boom")') }));

RECOVER_CASES.push({
  name: "the function itself",
  by: "boom",
  source: sourceOf("func run() { boom() }", `${CATCH}; panic("boom")`),
});

function sourceOf(code, body) {
  const declarations = code.replace(/; (?=func [\w(]+[^(]*\(|type |var \w+ \w+; func)/g, "\n");
  return dedent(`package main\n${declarations}\nfunc boom() { println("reached"); ${body} }\n`);
}
