// What is stored under another name, or with no name at all, still counts: no call loses a target that really runs.
import { describe, test } from "vitest";
import { checkCalls } from "./check.ts";

const check = (code) =>
  checkCalls(`
    ${code}
    type I interface{ M() }
    type A struct{}
    func (A) M() {}
    type B struct{}
    func (B) M() {}
    type C struct{}
    func (C) M() {}
    func a() {}
    func b() {}
  `);

describe("pointers", () => {
  test("a function is stored through a pointer", () =>
    check(`
    type S struct{ f func() }
    func set(p *func()) { *p = b }
    func main() {
      s := S{f: a}
      set(&s.f)
      s.f() // runs p.a, p.b
      f := a
      p := &f
      *p = b
      f() // runs p.a, p.b
    }`));

  test("a method with a pointer receiver changes a slice", () =>
    check(`
    type Hooks []func()
    func (h *Hooks) Add(f func()) { *h = append(*h, f) }
    type S struct{ hooks Hooks }
    func (s *S) On() { s.hooks.Add(b) }
    func (s *S) Fire() {
      s.hooks[0]() // runs p.b
    }
    type List []I
    func (l *List) Add(i I) { *l = append(*l, i) }
    func main() {
      l := List{A{}}
      l.Add(B{})
      l[1].M() // runs (p.A).M, (p.B).M
    }`));

  test("a struct is overwritten whole, and an embedded one is replaced", () =>
    check(`
    type S struct{ i I }
    func (s *S) reset() { *s = S{i: B{}} }
    type In struct{ j I }
    type Out struct{ In }
    func main() {
      s := &S{i: A{}}
      s.reset()
      s.i.M() // runs (p.A).M, (p.B).M
      o := Out{In: In{j: A{}}}
      o.In = In{j: B{}}
      o.j.M() // runs (p.A).M, (p.B).M
    }`));
});

describe("containers", () => {
  test("copy, an element's address, and an inner map", () =>
    check(`
    var nested = map[int]map[int]I{0: {1: A{}, 2: C{}}}
    func add() { inner := nested[0]; inner[1] = B{} }
    func main() {
      nested[0][1].M() // runs (p.A).M, (p.B).M
      fs := make([]func(), 1)
      copy(fs, []func(){b})
      fs[0]() // runs p.b
      s := []I{A{}}
      p := &s[0]
      *p = B{}
      s[0].M() // runs (p.A).M, (p.B).M, (p.C).M
    }`));

  test("a map type is filled by its own method", () =>
    check(`
    type Table map[int]func()
    func (t Table) Add(f func()) { t[0] = f }
    func (t Table) Run() {
      t[0]() // runs p.b
    }
    func main() {
      t := Table{}
      t.Add(b)
      t.Run()
    }`));

  test("iterators", () =>
    check(`import "slices"
    func all() func(func(func()) bool) { return func(yield func(func()) bool) { yield(a) } }
    func main() {
      for f := range all() {
        f() // runs p.a
      }
      for _, f := range slices.Backward(slices.Clone([]func(){b})) {
        f() // runs p.b
      }
    }`));
});

describe("fields", () => {
  test("are set by conversions, and by literals that spell another type or none", () =>
    check(`
    type S struct{ i I }
    type Twin struct{ i I }
    var _ = S{i: A{}}
    func converted(t Twin) S { return S(t) }
    func (s S) Do() {
      s.i.M() // runs (p.A).M, (p.B).M
    }
    type Row struct{ i I }
    type Rows []Row
    var _, _ = Row{i: A{}}, Rows{{B{}}}
    func (r Row) Do() {
      r.i.M() // runs (p.A).M, (p.B).M
    }
    func main() { converted(Twin{i: B{}}) }`));

  test("are set in a tuple assignment, and by another run of the same function", () =>
    check(`
    var i I = A{}
    func two() (I, error) { return B{}, nil }
    func set(errs []error) { i, errs[len(errs)-1] = two() }
    type S struct{ i I }
    func swap(s *S, to I) I { old := s.i; s.i = to; return old }
    func main() {
      i.M() // runs (p.A).M, (p.B).M
      s := &S{}
      swap(s, B{})
      swap(s, A{}).M() // runs (p.B).M
    }`));
});

test("closures write when they run, and read what a later round wrote", () =>
  check(`
    func main() {
      var i, k I
      set := func() { i = B{} }
      func() {
        i = A{}
        set()
        i.M() // runs (p.A).M, (p.B).M
      }()
      g := a
      for {
        k = B{}
        g()
        k = A{}
        g = func() {
          k.M() // runs (p.A).M, (p.B).M
        }
      }
    }`));

test("a named result holds what is returned, and what a recovered panic leaves", () =>
  check(`
    func watched() (i I) {
      defer func() {
        i.M() // runs (p.A).M, (p.B).M
      }()
      i = A{}
      return B{}
    }
    func recovered() (i I) { defer func() { recover() }(); i = B{}; a(); return A{} }
    func main() {
      recovered().M() // runs (p.A).M, (p.B).M
    }`));

test("generic code makes values of types that it does not name", () =>
  check(`
    func zero[T I](given bool) I { var t T; if given { return A{} }; return t }
    func fresh[T any, P interface{ *T; I }]() I { return P(new(T)) }
    func main() {
      zero[B](false).M() // runs (p.A).M, (p.B).M, (p.C).M
      fresh[B]().M() // runs (p.A).M, (p.B).M, (p.C).M
    }`));

test("the standard library calls a method that the project calls too", () =>
  check(`
    type Heap []I
    func (h *Heap) Push(x any) {
      x.(I).M() // runs (p.A).M, (p.B).M, (p.C).M
    }
    func main() { new(Heap).Push(A{}) }`));

test("local and unnamed structs, and wrappers of a smaller interface, implement one", () =>
  check(`
    type closer struct{}
    func (closer) Close() {}
    func F(x interface{ M(); Close() }) {
      x.M() // runs (p.A).M, (p.B).M
    }
    func make() { type local struct{ A; closer }; _ = struct{ B; closer }{} }
    type Flusher interface{ I; Flush() }
    type wrapper struct{ I }
    func (wrapper) Flush() {}
    func G(x Flusher) {
      x.M() // runs (p.A).M, (p.B).M, (p.C).M
    }`));

test("a state machine runs every state that a state returns", () =>
  check(`
    type state func() state
    func first() state { return second }
    func second() state { return third }
    func third() state { return first }
    func unused() state { return nil }
    func main() {
      for s := state(first); s != nil; {
        s = s() // runs p.first, p.second, p.third
      }
    }`));

test("a promoted method calls what its embedded field holds", () =>
  check(`
    type F func()
    func (f F) Do() {
      f() // runs p.a, p.b
    }
    type S struct{ F }
    func main() { s := S{F: a}; s.Do(); s.F = b; s.Do() }`));

test("a function is sent on a channel that a method gives, and is made by new", () =>
  check(`
    type S struct{ jobs chan func() }
    func (s *S) In() chan<- func() { return s.jobs }
    func main() {
      s := &S{make(chan func())}
      s.In() <- a
      (<-s.jobs)() // runs p.a
      (*new(b))() // runs p.b
    }`));

test("a table of unnamed structs grows in another function", () =>
  check(`
    var table []struct{ name string; run func() }
    func add(f func()) { table = append(table, struct{ name string; run func() }{"", f}) }
    var other = struct{ run func() }{b}
    func run(row struct{ name string; run func() }) {
      row.run() // runs p.a
    }
    func main() { add(a); run(table[0]) }`));

test("a field of an external struct holds what was assigned before its use", () =>
  checkCalls(`
    import "example.com/lib"
    func a() {}
    func b() {}
    func main() {
      var pool lib.Pool
      pool.New = a
      pool.New() // runs p.a
      pool.New = b
    }
    -- go.mod --
    module p
    require example.com/lib v1.0.0
    -- vendor/modules.txt --
    # example.com/lib v1.0.0
    example.com/lib
    -- vendor/example.com/lib/lib.go --
    type Pool struct{ New func() }
  `));
