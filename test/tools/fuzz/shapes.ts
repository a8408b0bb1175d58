// A package with a function for every kind of parameter. Each panics if its harness hands it something unusable.
export const SHAPES = `
  -- go.mod --
  module example.com/shapes

  go 1.22
  -- shapes.go --
  package shapes

  import (
    "context"
    "io"
    "net/http"
    "os"
    "time"

    "example.com/shapes/other"
  )

  type ID string
  type Level uint8
  type Node struct {
    Name     string
    Next     *Node
    Children []Node
    byName   map[ID]*Node
  }
  type Store interface {
    Get(ctx context.Context, id ID) (*Node, error)
    Keys(prefixes ...string) []ID
  }
  type Clock interface{ Now() time.Time }
  type Sink interface{ Put(things ...other.Thing) }
  type Cache struct {
    seen  map[string]int
    clock Clock
  }
  type Stack[T any] struct{ items []T }
  type Words []string

  // data, bytes and in are names that a harness would like to use.
  var data, bytes, in int

  func NewCache(clock Clock) (*Cache, error) { return &Cache{seen: map[string]int{}, clock: clock}, nil }

  func Basics(s string, data []byte, b bool, r rune, i8 int8, u uintptr, f float32, c complex128) {}
  func Named(id ID, level Level, wait time.Duration)           {}
  func Struct(node Node, thing other.Thing)                    {}
  func Pointers(node *Node, name *string, list *[]int)         { _, _, _ = node.Name, *name, *list }
  func Containers(rows [][]string, sum [4]byte, m map[ID]Node) { m["a"] = Node{} }
  func Variadic(format string, args ...any)                    {}
  func Reader(ctx context.Context, r io.Reader, w io.Writer)   { _ = ctx.Err(); io.Copy(w, r) }
  func Serve(w http.ResponseWriter, r *http.Request)           { io.Copy(w, r.Body) }
  func Callback(name string, visit func(ID) (bool, error))     { visit(ID(name)) }
  func Generic[S ~[]E, E comparable](list S, item E)           {}
  func Emit(text string, sink Sink)                            { sink.Put() }
  func Parse(text string)                                      {}
  func parse(text string)                                      {}
  func ParseWindows(text string)                               {}
  func Lookup(store Store, id ID) {
    store.Keys()
    if node, err := store.Get(context.Background(), id); err == nil {
      _ = node.Name
    }
  }
  func (c *Cache) Add(key string) { c.seen[key] = c.clock.Now().Second() }
  func (s *Stack[T]) Push(item T) { s.items = append(s.items, item) }
  func (w Words) String() string  { return "" }
  func (id *ID) Set(text string)  { *id = ID(text) }

  func Drain(name string, ch chan int)     { <-ch }
  func Delete(name string)                 { remove(name) }
  func remove(name string)                 { os.Remove(name) }
  func Sealed(name string, s other.Sealed) {}
  func Nothing()                           {}
  -- clock_test.go --
  package shapes

  import "time"

  type fakeClock struct{ at time.Time }

  func (c fakeClock) Now() time.Time { return c.at }
  -- tagged_linux.go --
  //go:build !purego || cgo

  package shapes

  func Tagged(text string) {}
  -- mocks/store.go --
  package mocks

  import (
    "context"

    "example.com/shapes"
  )

  type Store struct{}

  func (Store) Get(context.Context, shapes.ID) (*shapes.Node, error) { return nil, nil }
  func (Store) Keys(...string) []shapes.ID                           { return nil }
  -- other/other.go --
  package other

  type Thing struct {
    Label  string
    Inner  hidden
    secret int
  }
  type hidden struct{ Count int }
  type Sealed interface{ seal() }
`;
