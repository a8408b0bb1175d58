// `follow` goes by what names refer to.
import { describe, test } from "vitest";
import { checkKept } from "./check.ts";

describe("sources", () => {
  const check = (fixture, focus = "total") => checkKept(fixture, { focus: [focus], follow: "sources" });

  test("keeps what the focus is computed from, and not the other uses of that", () =>
    check(`
      func f(lines []Line) {
        rate := lookup() // +
        tax := rate * 2 // +
        log(tax)
        other := tax + 1
        var sum int // +
        for _, line := range lines { // +
          log(line)
          sum += line.Price // +
        }
        total := sum + tax // +
        tax = other
        save(total) // +
      }
    `));

  test("a write that cannot reach the focus is no source", () =>
    check(`
      func f() {
        rate := lookup()
        if a { // +
          rate = one() // +
        } else { // +
          rate = two() // +
        }
        if b {
          rate = three()
          goto end
        }
        if c {
          rate = four()
          panic(rate)
        }
        total = rate // +
      end:
      }
    `));

  test("a variable of the same name in another scope is no source", () =>
    check(`
      func f() {
        n := one() // +
        if ok {
          n := two()
          n++
        }
        total := n // +
      }
    `));

  test("a write that is always overwritten is no source, and one in a branch hides nothing", () =>
    check(`
      func f() {
        n := one()
        n = two() // +
        if ok { // +
          n = three() // +
        }
        total := n // +
      }
    `));

  test("in a loop, a later write is a source", () =>
    check(`
      func f() {
        for p := head(); p != nil; p = p.next { // +
          step := 1 // +
          total += step + carry(p) // +
          step = 2
        }
        last := 0 // +
        for { // +
          total = last // +
          last = next() // +
        }
        last = 0
      }
    `));

  test("fields are told apart", () =>
    check(`
      func f(o *Order) {
        o.Price = one() // +
        o.Note = two()
        total := o.Price // +
      }
    `));

  test("what fills a variable in place is a source", () =>
    check(`
      import "fmt"
      func f(s *Server, data []byte) {
        s.log.Info("start")
        fmt.Println("start")
        var order Order // +
        decode(data, &order) // +
        key := "a" // +
        seen := map[string]int{} // +
        seen[key] = 1 // +
        order.Round() // +
        total := s.price(order, seen, fmt.Sprint(1)) // +
      }
    `));

  test("through a channel, a closure and a type switch", () =>
    check(`
      func f() {
        out := make(chan any) // +
        go func() { // +
          n := one() // +
          log(n)
          out <- n // +
        }()
        switch v := (<-out).(type) { // +
        case int: // +
          total = v // +
        }
      }
    `));

  test("the sources of a call are those of its arguments", () =>
    check(
      `
      func f() {
        row := build() // +
        other := 1
        insert(row) // +
      }
      `,
      "insert",
    ));
});

describe("uses", () => {
  const check = (fixture) => checkKept(fixture, { focus: ["total"], follow: "uses" });

  test("keeps what is computed from the focus, and not what else goes into that", () =>
    check(`
      func f(total int) {
        rate := lookup()
        tax := total * rate // +
        log(rate)
        due := format(tax) // +
        send(due) // +
      }
    `));

  test("a shadowed err is another variable, and so is one that was given a new value", () =>
    check(`
      func f(total int) {
        err := one()
        check(err)
        id, err := charge(total) // +
        if err := two(); err != nil {
          log(err)
        }
        check(err) // +
        n, err := three()
        check(err, n)
        log(id) // +
      }
    `));

  test("into a local builder, but not into a logger", () =>
    check(`
      func f(s *Server, total int) {
        var b Builder
        b.Add(total) // +
        s.log.Info(total) // +
        s.log.Info("done")
        send(b.String()) // +
      }
    `));

  test("around a loop, and into a deferred closure", () =>
    check(`
      func f(total int) {
        var last int
        defer func() { // +
          log(last) // +
        }()
        log(last)
        for range 3 { // +
          use(last) // +
          last = total // +
        }
      }
    `));
});
