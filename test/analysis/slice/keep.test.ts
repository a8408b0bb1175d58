// What a slice keeps, and how the rest is marked.
import { describe, expect, test } from "vitest";
import { dedent } from "../../fixture.ts";
import { checkCode, checkKept, codeOf, slice } from "./check.ts";

const GUARDED = `
  // f stores an order.
  func f(order Order) error {
    log("placing", order.ID)
    if err := order.Validate(); err != nil {
      return err
    }

    // Prices are fixed here.
    total := price(order) // in cents
    if total > limit {
      rejected++
      return ErrOverLimit
    }
    // Count it.
    placed++

    go notify(order.ID) // later
    return insert(order, /* final */ total)
  }
`;

test("statements that match stay with their comments, and each run of others becomes one mark", () =>
  checkCode(
    GUARDED,
    { focus: ["total"] },
    `
    // f stores an order.
    func f(order Order) error {
      // …
      // Prices are fixed here.
      total := price(order) // in cents
      if total > limit {
        // …
        return ErrOverLimit
      }
      // …
      return insert(order, /* final */ total)
    }
    `,
  ));

test("without comments the doc comment stays, and an empty show drops the exits", () =>
  checkCode(
    GUARDED,
    { focus: ["total"], comments: false, show: [] },
    `
    // f stores an order.
    func f(order Order) error {
      // …
      total := price(order)
      if total > limit {
        // …
      }
      // …
      return insert(order, total)
    }
    `,
  ));

test("keptLines are the file's lines", async () => {
  const { data } = await slice(GUARDED, { focus: ["total"] });
  expect(data).toMatchObject({ id: "p.f", file: "p.go", line: 3, keptLines: [2, 3, 9, 10, 11, 13, 14, 19, 20] });
});

test.each([{}, { show: ["all"], focus: ["total"] }])("%j gives the whole function", async (options) =>
  expect(await codeOf(GUARDED, options)).toBe(dedent(GUARDED).trimEnd()),
);

test("full adds the whole function, unless the slice is that already", async () => {
  expect((await slice(GUARDED, { focus: ["total"], full: true })).data.full).toBe(dedent(GUARDED).trimEnd());
  expect((await slice(GUARDED, { full: true })).data.full).toBeNull();
});

test("every head of an if chain stays, and labels and loop clauses", () =>
  checkCode(
    `
    func f() {
    outer:
      for i := 0; i < n; i++ {
        if a() {
          one()
        } else if b := two(); b {
          three(x)
          four()
        } else {
          five()
          continue outer
        }
      }
    done:
      six()
    }
    `,
    { focus: ["x"] },
    `
    func f() {
    outer:
      for i := 0; i < n; i++ {
        if a() {
          // …
        } else if b := two(); b {
          three(x)
          // …
        } else {
          // …
          continue outer
        }
      }
      // …
    }
    `,
  ));

test("function literals are sliced inside", () =>
  checkKept(
    `
    func f() {
      defer func() {
        one()
      }()
      run(x, func() int { // +
        two()
        return 1 // +
      })
      go func() { // +
        three()
        x++ // +
      }()
    }
    `,
    { focus: ["x"] },
  ));

test("a clause with nothing to keep goes, unless a kept one falls into it", () =>
  checkCode(
    `
    func f() {
      switch k {
      case 1:
        one()
        return
      case 2:
        use(x)
        two()
        fallthrough
      case 3:
        three()
        fallthrough
      case 4:
        four()
        return
      default:
        five()
      }
    }
    `,
    { focus: ["x"] },
    `
    func f() {
      switch k {
      // …
      case 2:
        use(x)
        // …
        fallthrough
      case 3:
        // …
        fallthrough
      case 4:
        // …
        return
      // …
      }
    }
    `,
  ));

test("the clauses of select and of a type switch", () =>
  checkKept(
    `
    func f() {
      select { // +
      case <-done:
        return
      case out <- x: // +
        sent++
      }
      switch v := x.(type) { // +
      case int:
        use(v)
      }
    }
    `,
    { focus: ["x"] },
  ));

test.each(["return", "break", "continue", "goto end", 'panic("no")'])(
  "exits keeps a %s that ends a kept block",
  (exit) =>
    checkKept(
      `
    func f() {
      for x { // +
        one()
        ${exit} // +
      }
      for y {
        ${exit}
      }
      return
    }
    `,
      { focus: ["x"] },
    ),
);

test("show keeps every statement of its kinds, with what stands around it", () =>
  checkKept(
    `
    func f() {
      for { // +
        if a { // +
          one()
          break // +
        }
        if b {
          continue
        }
      }
      return // +
    }
    `,
    { show: ["return", "break"] },
  ));

describe("code that shares a line", () => {
  test.each([
    ["func f() { a(); b(); x++; c() }", "func f() { /* … */ x++; /* … */ }"],
    ["func f() { if x { a(); return } }", "func f() { if x { /* … */ return } }"],
    ["func f() { switch { case a: b(); case x: c() } }", "func f() { switch { /* … */ case x: /* … */ } }"],
    ["func f() { a() // one\n\tx++ }", "func f() { /* … */\n\tx++ }"],
    ["func f(x int) {}", "func f(x int) {}"],
    ["func f(x int)", "func f(x int)"],
  ])("%j", async (code, expected) => expect(await codeOf(code, { focus: ["x"] })).toBe(expected));
});

test("a raw string is never touched", async () => {
  const code = "func f() {\n\tx := `a\n\n\t// b\n\n`\n}";
  expect(await codeOf(code, { focus: ["x"], comments: false })).toBe(code);
});
