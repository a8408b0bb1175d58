import { describe, test } from "vitest";
import { checkCalls } from "./check.ts";

const STORES = `
    type Store interface{ Get(id int) string }
    type SQL struct{}
    func (*SQL) Get(id int) string { return "" }
    type Memory struct{}
    func (Memory) Get(int) string { return "" }
    type Cache struct{}
    func (Cache) Get(key string) string { return "" }`;

describe("interface calls", () => {
  test("targets go by signature, not by name", () =>
    checkCalls(`${STORES}
    func F(s Store) {
      s.Get(1) // runs (*p.SQL).Get, (p.Memory).Get
    }
  `));

  test("a type may satisfy an interface only together with the one that embeds it", () =>
    checkCalls(`
    type ReadCloser interface{ Read(); Close() }
    type reader struct{}
    func (reader) Read() {}
    type lonely struct{}
    func (lonely) Read() {}
    type file struct{ reader }
    func (file) Close() {}
    func F(r ReadCloser) {
      r.Read() // runs (p.reader).Read
    }
  `));

  test("a function that is passed through an interface reaches only the methods that the call may run", () =>
    checkCalls(`
    type Store interface{ WithTx(func()) }
    type SQL struct{}
    func (SQL) WithTx(block func()) {
      block() // runs p.anywhere, p.inSQL
    }
    type Mock struct{}
    func (Mock) WithTx(block func()) {
      block() // runs p.anywhere
    }
    func anywhere() {}
    func inSQL() {}
    func open() Store { return SQL{} }
    func F(s Store) {
      s.WithTx(anywhere)
      open().WithTx(inSQL)
    }
  `));

  test("a field narrows to what its constructor is given", () =>
    checkCalls(`${STORES}
    type Service struct{ store Store }
    func New(s Store) *Service { return &Service{store: s} }
    func (s *Service) Do() {
      s.store.Get(1) // runs (*p.SQL).Get
    }
    func open() (Store, error) { return &SQL{}, nil }
    func main() {
      store, _ := open()
      New(store).Do()
    }
  `));

  test("an embedded interface and an unkeyed literal narrow too", () =>
    checkCalls(`${STORES}
    type Service struct{ Store }
    func (s Service) Do() {
      s.Get(1) // runs (p.Memory).Get
    }
    var service = Service{Memory{}}
  `));

  test("nothing is narrowed while one source is unknown", () =>
    checkCalls(`
    import "example.com/inject"
    ${STORES}
    type Service struct{ store Store }
    func (s *Service) Set(to Store) { s.store = to }
    func main() {
      s := &Service{store: Memory{}}
      inject.Wire(s)
      s.store.Get(1) // runs (*p.SQL).Get, (p.Memory).Get
      var t Store = Memory{}
      inject.Fill(&t)
      t.Get(1) // runs (*p.SQL).Get, (p.Memory).Get
    }
  `));

  test("a local follows the order of its statements", () =>
    checkCalls(`${STORES}
    func f(again bool) {
      var s Store = Memory{}
      s.Get(1) // runs (p.Memory).Get
      for again {
        s.Get(1) // runs (*p.SQL).Get, (p.Memory).Get
        s = &SQL{}
      }
      s = &SQL{}
      s.Get(1) // runs (*p.SQL).Get
      defer func() {
        s.Get(1) // runs (*p.SQL).Get, (p.Memory).Get
      }()
      s = Memory{}
    }
  `));

  test("a container holds what is put in under any name", () =>
    checkCalls(`${STORES}
    func fill(to []Store) { to[0] = &SQL{} }
    func f() {
      own := []Store{Memory{}}
      own[0].Get(1) // runs (p.Memory).Get
      shared := []Store{Memory{}}
      fill(shared)
      shared[0].Get(1) // runs (*p.SQL).Get, (p.Memory).Get
    }
  `));
});

describe("function values", () => {
  test("callbacks, fields, tables and closures", () =>
    checkCalls(`
    func a() {}
    func b() {}
    type T struct{ hook func(); byName map[string]func() }
    func (T) m() {}
    func each(visit func()) {
      visit() // runs (p.T).m, p.a
    }
    func (t *T) On(name string, h func()) { t.byName[name] = h }
    func (t *T) Fire(name string) {
      t.hook() // runs p.main$1
      t.byName[name]() // runs p.b
    }
    var table = []struct{ name string; run func() }{{"a", a}, {name: "b", run: b}}
    func main() {
      t := &T{hook: func() {}}
      each(a)
      each(t.m)
      t.On("x", b)
      for _, row := range table {
        row.run() // runs p.a, p.b
      }
      go func() {}() // runs p.main$2
    }
  `));

  test("a wrapper gives back what this very call passed it", () =>
    checkCalls(`
    func a() {}
    func b() {}
    func same(f func()) func() { return f }
    func later(f func()) func() func() { return func() func() { return f } }
    func main() {
      same(a)() // runs p.a
      same(b)() // runs p.b
      later(a)()() // runs p.a
      later(b)()() // runs p.b
    }
  `));

  test("options, channels and named results", () =>
    checkCalls(`
    type Option func(*int)
    func With() Option { return func(*int) {} }
    func New(options ...Option) {
      for _, apply := range options {
        apply(nil) // runs p.With$1
      }
    }
    func job() {}
    func work(jobs <-chan func()) {
      (<-jobs)() // runs p.job
    }
    func pick() (f func(), err error) { f = job; return }
    func main() {
      New(With())
      jobs := make(chan func())
      go work(jobs)
      jobs <- job
      f, _ := pick()
      f() // runs p.job
    }
  `));

  test("a method value of an interface runs its implementations", () =>
    checkCalls(`${STORES}
    func F(s Store) {
      get := s.Get
      get(1) // runs (*p.SQL).Get, (p.Memory).Get
    }
  `));

  test("recursion ends", () =>
    checkCalls(`
    func a() {}
    func loop(f func(), n int) func() { if n > 0 { return loop(f, n-1) }; return f }
    func main() {
      var walk func()
      walk = func() {
        walk() // runs p.main$1
      }
      loop(a, 3)() // runs p.a
    }
  `));
});

test("strings are worked out, and what is unknown is marked", () =>
  checkCalls(`
    import ("fmt"; "os"; "path")
    const base = "/api" + "/v1"
    const ( _ = 1 << iota; two )
    var name = "users"
    type config struct{ prefix string }
    func use(string) {}
    func mount(prefix string) {
      use(prefix + "/x") // gets /a/x | /b/x
    }
    func main() {
      mount("/a")
      mount("/b")
      use(fmt.Sprintf("%s/%s/%d", base, name, two)) // gets /api/v1/users/2
      use(path.Join(base, "/", name)) // gets /api/v1/users
      root := os.Getenv("ROOT")
      use(root + base) // gets <root>/api/v1
      s := "a"
      s += "b"
      use(s) // gets ab
      c := config{prefix: "/c"}
      _ = config{prefix: "/d"}
      use(c.prefix) // gets /c
    }
  `));

test("a field is the same in two spellings of one struct type", () =>
  checkCalls(`
    func a() {}
    func row(f func()) struct{ run func() } { return struct{ run func() }{f} }
    func F() {
      r := row(a)
      r.run() // runs p.a
    }
  `));

test("what a constructor assigns to its new struct belongs to that one", () =>
  checkCalls(`
    func a() {}
    func b() {}
    func c() {}
    type H struct{ f, g func() }
    func New(f func()) *H { h := &H{}; h.f = f; h.g = f; return h }
    func (h *H) Set() { alias := h; alias.g = c }
    func (h *H) Any() {
      h.f() // runs p.a, p.b
    }
    func main() {
      New(a).f() // runs p.a
      New(b).f() // runs p.b
      h := New(b)
      h.Set()
      h.g() // runs p.b, p.c
    }
  `));

test("a field that is changed for the length of a call may hold either value in what that call leads to", () =>
  checkCalls(`
    type W interface{ Write() }
    type File struct{}
    type Buffer struct{}
    type Unused struct{}
    func (File) Write() {}
    func (Buffer) Write() {}
    func (Unused) Write() {}
    type R struct{ out W }
    func (r *R) writer() W { return r.out }
    func (r *R) render() {
      r.writer().Write() // runs (p.Buffer).Write, (p.File).Write
    }
    func (r *R) capture() { saved := r.out; r.out = Buffer{}; r.render(); r.out = saved }
    func main() { r := &R{out: File{}}; r.capture(); r.render() }
  `));

test("a string that is changed for the length of a call may hold either value in what that call leads to", () =>
  checkCalls(`
    type R struct{ indent string }
    func use(string) {}
    func (r *R) current() string { return r.indent }
    func (r *R) render() {
      use(r.current()) // gets deep | flat
    }
    func (r *R) nest() { saved := r.indent; r.indent = "deep"; r.render(); r.indent = saved }
    func main() { r := &R{indent: "flat"}; r.nest(); r.render() }
  `));

test("a builder's chain hides no value that comes another way", () =>
  checkCalls(`
    func a() {}
    func b() {}
    func c() {}
    type B struct{ f func() }
    var shared = &B{f: a}
    func On() *B { return &B{f: a} }
    func Shared() *B { return shared }
    func (x *B) With(f func()) *B { x.f = f; return x }
    func (x *B) Maybe(f func(), ok bool) *B { if ok { x.f = f }; return x }
    func (x *B) Reset() *B { reset(x); return x }
    func reset(x *B) { x.With(c) }
    func (x *B) Get() func() { return x.f }
    func main() {
      On().With(b).Get()() // runs p.b
      On().Maybe(b, true).Get()() // runs p.b
      On().Maybe(b, shared != nil).Get()() // runs p.a, p.b
      On().With(b).Reset().Get()() // runs p.c
      Shared().Get()() // runs p.a, p.b, p.c
    }
  `));
