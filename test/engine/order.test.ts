// Only the writes that can reach a use count: by control flow, by the call context, and by a checked error.
import { describe, test } from "vitest";
import { checkCalls } from "./check.ts";

const check = (code) =>
  checkCalls(`
    import ("errors"; "fmt"; "log"; "os")
    ${code}
    func use(string) {}
    func coin() bool { return len(os.Args) > 1 }
  `);

describe("control flow", () => {
  test("a comment or a string that says goto changes nothing", () =>
    check(`
    func f() {
      // no goto here
      p := "goto"
      p = "new"
      use(p) // gets new
    }`));

  test("branches that all write hide what came before", () =>
    check(`
    func f(n int) {
      p := "old"
      if coin() { p = "a" } else if coin() { p = "b" } else { p = "c" }
      use(p) // gets a | b | c
      switch n { case 1: p = "d"; fallthrough; case 2: p = "e"; default: p = "f" }
      use(p) // gets e | f
      switch n { case 1: p = "g" }
      use(p) // gets e | f | g
    }`));

  test("a write before a return, a panic or an exit goes no further", () =>
    check(`
    func f() {
      p := "kept"
      if coin() { p = "returned"; return }
      if coin() { p = "panicked"; panic(p) }
      if coin() { p = "fatal"; log.Fatal(p) }
      if coin() { p = "exited"; os.Exit(1) }
      use(p) // gets kept
    }
    func g(panic func(string)) {
      p := "a"
      if coin() { p = "b"; panic(p) }
      use(p) // gets a | b
    }`));

  test("break, continue and goto lead where they say", () =>
    check(`
    func f() {
      p := "first"
    outer:
      for {
        use(p) // gets again | first
        for coin() {
          if coin() { p = "left"; break outer }
          if coin() { p = "again"; continue outer }
        }
        p = "done"
        break
      }
      use(p) // gets done | left
    }
    func g() {
      p := "a"
      p = "b"
    retry:
      use(p) // gets b | c
      p = "c"
      if coin() { goto retry }
      goto end
      p = "skipped"
    end:
      use(p) // gets c
    }`));

  test("a closure may run at any time after it is made", () =>
    check(`
    func f() {
      p := "hidden"
      p = "a"
      use(p) // gets a
      set := func() { p = "set" }
      show := func() {
        use(p) // gets a | b | set
      }
      p = "b"
      set(); show()
      use(p) // gets b | set
    }`));

  test("a bare return gives what reaches it", () =>
    check(`
    func last() (p string) { p = "old"; p = "new"; return }
    func maybe() (p string) { if coin() { p = "x" }; return }
    func f() {
      use(last()) // gets new
      use("/" + maybe()) // gets / | /x
    }`));

  test("thousands of branches", () =>
    check(`
    func f(n int) {
      p, q := "old", ""
      p = "new"
      ${"if n > 0 { q = p; use(p) }\n".repeat(3000)}
      ${"if n == 0 { q = p } else ".repeat(3000)}{ q = p }
      use(p) // gets new
      use(q) // gets new
    }`));
});

describe("the call context", () => {
  test("rules out writes and returns", () =>
    check(`
    func under(group, path string) string {
      if group != "" { path = "/" + group + path }
      return path
    }
    func host(zone string) string {
      name := "none"
      switch zone { case "eu": name = "paris"; case "us": name = "ohio" }
      return name
    }
    func scheme(secure bool) string {
      if secure { return "https" }
      return "http"
    }
    func f() {
      use(under("", "/a")) // gets /a
      use(under("v1", "/a")) // gets /v1/a
      use(host("us")) // gets ohio
      use(host("moon")) // gets none
      use(scheme(true)) // gets https
      use(scheme(false)) // gets http
      use(scheme(coin())) // gets http | https
    }`));
});

test("a value keeps its call context through many helpers", () =>
  check(`
    ${Array.from({ length: 20 }, (_, n) => `func pass${n}(s string) string { return pass${n + 1}(s) }`).join("\n    ")}
    func pass20(s string) string { return s }
    func f() {
      use(pass0("a")) // gets a
      use(pass0("b")) // gets b
    }`));

describe("a checked error", () => {
  const FIND = `
    var ErrNone = errors.New("none")
    type Bad struct{}
    func (*Bad) Error() string { return "" }
    func try() error { if coin() { return ErrNone }; return nil }
    func find() (string, error) {
      if coin() { return "made", fmt.Errorf("no") }
      if coin() { return "sentinel", ErrNone }
      if coin() { return "typed", &Bad{} }
      if err := try(); err != nil { return "passed", err }
      if coin() { return "unsure", try() }
      return "found", nil
    }`;

  test("leaves out what is returned beside an error", () =>
    check(`${FIND}
    func forward() (string, error) { return find() }
    func named() (s string, err error) {
      if err = try(); err != nil { return }
      s = "named"
      return
    }
    func lookup() (string, bool) { if coin() { return "missing", false }; return "there", true }
    func f() {
      a, err := find()
      if err != nil { log.Fatal(err) }
      use(a) // gets found | unsure
      if b, err := forward(); err == nil && coin() {
        use(b) // gets found | unsure
      }
      c, err := named()
      if err != nil || coin() { return }
      use(c) // gets named
      if d, ok := lookup(); ok {
        use(d) // gets there
      }
    }`));

  test("an error that is not checked, or another one, leaves out nothing", () =>
    check(`
    func find() (string, error) { if coin() { return "partial", errors.New("x") }; return "whole", nil }
    func f() {
      a, err := find()
      if err != nil { log.Print(err) }
      use(a) // gets partial | whole
      b, err := find()
      _, err = find()
      if err != nil { return }
      use(b) // gets partial | whole
      c, err := find()
      if err != nil && coin() { return }
      use(c) // gets partial | whole
    }`));
});
