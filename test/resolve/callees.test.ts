import { expect, test } from "vitest";
import { checkerOf } from "../../src/resolve/checker.ts";
import { typeNameOf } from "../../src/resolve/types.ts";
import { checkCalls } from "../engine/check.ts";
import { programOf } from "../fixture.ts";

test("scopes decide what a name means", () =>
  checkCalls(`
    type A struct{}
    type B struct{}
    func (A) M() B { return B{} }
    func (B) M() {}
    func work() {}
    func f(x A) {
      if x := x.M(); true { // calls (p.A).M
        x.M() // calls (p.B).M
      }
      x.M() // calls (p.A).M
      x, y := A{}, B{}
      y.M() // calls (p.B).M
      work() // calls p.work
      work := func() {}
      work() // calls dynamic
      len := func(int) {}
      len(1) // calls dynamic
    }
  `));

test("a promoted method belongs to the shallowest embedded type", () =>
  checkCalls(`
    type Base struct{}
    func (*Base) Close() {}
    func (*Base) Open() {}
    type Mid struct{ *Base }
    func (Mid) Open() {}
    type Other struct{}
    func (Other) Open() {}
    type Conn struct{ Mid }
    type Both struct{ Mid; Other }
    func f(c Conn, b Both) {
      c.Close() // calls (*p.Base).Close
      c.Open() // calls (p.Mid).Open
      c.Base.Open() // calls (*p.Base).Open
      b.Open() // calls unresolved
      (*Base).Close(c.Base) // calls (*p.Base).Close
    }
  `));

test("a declared type does not inherit methods, and an alias does", () =>
  checkCalls(`
    type T struct{}
    func (T) M() {}
    type Alias = T
    type Fresh T
    type Box[V any] struct{ v V }
    type Boxed[V any] = Box[*V]
    type I interface{ M() }
    type J I
    func f(a Alias, n Fresh, b Boxed[T], j J, e error, u interface{ M() }) {
      a.M() // calls (p.T).M
      n.M() // calls unresolved
      b.v.M() // calls (p.T).M
      j.M() // calls (p.I).M
      e.Error() // calls (error).Error
      u.M() // calls (interface).M
    }
  `));

test("types come through every kind of statement", () =>
  checkCalls(`
    type T int
    func (T) M() {}
    type K string
    func (K) M() {}
    const (
      First T = iota
      Second
    )
    func pair() (K, T)
    func all(yield func(K, T) bool)
    func f(x any, m map[K]T, c <-chan T, a *[2]K) {
      Second.M() // calls (p.T).M
      (1 + Second).M() // calls (p.T).M
      switch v := x.(type) {
      case T:
        v.M() // calls (p.T).M
      case K:
        v.M() // calls (p.K).M
      }
      if v, ok := m["a"]; ok { v.M() } // calls (p.T).M
      _, t := pair()
      t.M() // calls (p.T).M
      for k := range m { k.M() } // calls (p.K).M
      for v := range c { v.M() } // calls (p.T).M
      for _, v := range a { v.M() } // calls (p.K).M
      for v := range Second { v.M() } // calls (p.T).M
      for _, v := range all { v.M() } // calls (p.T).M
      select {
      case v := <-c:
        v.M() // calls (p.T).M
      }
      new(Second).M() // calls (p.T).M
    }
  `));

test("conversions and builtins are no calls, whatever they look like", () =>
  checkCalls(`
    type T[V any] []V
    func G[V any](V) {}
    var handlers []func(int)
    func f(i int) {
      _ = T[int](nil) // calls nothing
      _ = (*T[int])(nil) // calls nothing
      _ = append(handlers, nil) // calls nothing
      G[int](i) // calls p.G
      handlers[i](i) // calls dynamic
    }
  `));

test("type arguments are inferred", () =>
  checkCalls(`
    type T struct{}
    func (*T) M() {}
    func (T) Get() *T { return nil }
    type List[E any] struct{ items []E }
    func (l *List[V]) First() V { return l.items[0] }
    func (l *List[V]) Map[U any](f func(V) U) *List[U] { return nil }
    type Ts []*T
    func Last[S ~[]E, E any](s S) E
    func Apply[A, B any](a A, f func(A) B) B
    func Same[V any](v V) V
    func New[V any, P interface{ *V; M() }]() P
    func From[V any](g interface{ Get() V }) V
    func Each[V interface{ M() }](v V) {
      v.M() // calls (interface).M
    }
    func f(l *List[int], ts Ts) {
      l.First() // calls (*p.List).First
      l.Map(func(int) *T { return nil }).First().M() // calls (*p.T).M
      Last(ts).M() // calls (*p.T).M
      Last[Ts](nil).M() // calls (*p.T).M
      Apply(&T{}, Same).M() // calls (*p.T).M
      New[T]().M() // calls (*p.T).M
      From(T{}).M() // calls (*p.T).M
    }
  `));

test("imports go by the package's own name", () =>
  checkCalls(`
    import (
      "p/go-things"
      other "p/b"
      . "p/dotted"
      _ "p/b"
    )
    func f() {
      stuff.New().Use() // calls (*p/go-things.Thing).Use
      other.B() // calls p/b.B
      Dot() // calls p/dotted.Dot
    }
    -- go-things/a.go --
    package stuff
    type Thing struct{}
    func New() *Thing { return nil }
    func (*Thing) Use() {}
    -- b/b.go --
    func B() {}
    -- dotted/d.go --
    func Dot() {}
  `));

test("an unexported name is only its own package's", () =>
  checkCalls(`
    import "p/b"
    type deep struct{}
    func (deep) run() {}
    type mid struct{ deep }
    type T struct{ b.B; mid }
    func f(t T) {
      t.run() // calls (p.deep).run
    }
    -- b/b.go --
    type B struct{}
    func (B) run() {}
  `));

test("without its source, a package's functions are known by the import and its methods are not guessed", () =>
  checkCalls(`
    import (
      "net/http"
      "sync"
      "gopkg.in/yaml.v3"
      "example.com/oddly-named-client/v2"
    )
    type T struct{ sync.Mutex }
    func (T) Do() {}
    func f(t T, c *http.Client) {
      http.Get("") // calls net/http.Get
      yaml.Marshal(t) // calls gopkg.in/yaml.v3.Marshal
      odd.Dial() // calls example.com/oddly-named-client/v2.Dial
      _ = http.HandlerFunc(nil) // calls nothing
      c.Do(nil) // calls unresolved
      t.Lock() // calls unresolved
      t.Do() // calls (p.T).Do
    }
  `));

test("code that does not compile ends in unknowns", () =>
  checkCalls(`
    type A B
    type B A
    type C = C
    type S struct{ *S }
    type I interface{ I }
    type G[T any] struct{ *G[G[T]] }
    var x = y
    var y = x
    const n = n + 1
    func f(a A, c C, s S, i I, g G[int], r [n]int) {
      a.M() // calls unresolved
      c.M() // calls unresolved
      s.M() // calls unresolved
      i.M() // calls unresolved
      g.M() // calls unresolved
      x.M() // calls unresolved
      gone() // calls unresolved
    }
  `));

test("a chain of thousands of calls needs no deep stack", () =>
  checkCalls(`
    type B struct{}
    func (b B) Add() B { return b }
    func (b B) Done() {}
    func f() {
      B{}${".Add()".repeat(3000)}.Done() // calls (p.B).Done
    }
  `));

test("a missing package's type is the same whichever question comes first", async () => {
  const program = await programOf('import "net/http"\nvar mux = new(http.ServeMux)');
  const checker = checkerOf(program.declarationsNamed("mux")[0]);
  const [call] = checker.tree.root.values;
  checker.typeOf(call.args[0]);
  expect(typeNameOf(checker.typeOf(call))?.id).toBe("net/http.ServeMux");
});
