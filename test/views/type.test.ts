import { expect, test } from "vitest";
import { typeView } from "../../src/views/type/view.ts";
import { programOf, runView } from "../fixture.ts";

const FIXTURE = `
  type Reader interface{ Read() int }
  type Closer interface{ Close() }
  type ReadCloser interface{ Reader; Closer }
  type Other interface{ Read() string }
  type base struct{}
  func (base) Close() {}
  type (
    // File is open.
    File struct {
      base
      // Name is its path.
      Name string \`json:"name"\`
      next map[string]*File
    }
  )
  func (f *File) Read() int { return 0 }
  func (f *File) Error() string { return "" }
  type Wrapper struct{ ReadCloser }
  type FakeFile struct{ File }
`;
const run = async (name, options) => runView(await programOf(FIXTURE), typeView, name, options).data;

test("a struct has its fields, tags, methods and the interfaces that it satisfies", async () => {
  const data = await run("File");
  expect(data).toMatchObject({
    id: "p.File",
    file: "p.go",
    line: 10,
    kind: "struct",
    doc: "File is open.",
    fields: [
      { name: "base", type: "base", tag: null, embedded: true },
      { name: "Name", type: "string", tag: 'json:"name"', doc: "Name is its path." },
      { name: "next", type: "map[string]*File", tag: null },
    ],
    methods: ["(*p.File).Error", "(*p.File).Read", "(p.base).Close"],
    implements: ["p.Closer", "p.ReadCloser", "p.Reader", "error"],
    implementedBy: [],
  });
  expect(data.code).toMatch(/^type File struct \{\n/);
  expect(typeView.diagrams(data)[0].relations).toContainEqual({ from: "p.File", to: "p.base", kind: "embeds" });
});

test("an interface has the types that satisfy it, mocks only on request", async () => {
  expect((await run("ReadCloser")).implementedBy).toEqual(["p.File", "p.Wrapper"]);
  expect((await run("ReadCloser", { mocks: true })).implementedBy).toContain("p.FakeFile");
  expect((await run("Other")).implementedBy).toEqual([]);
});

test("fields and methods can be left out", async () => {
  expect(await run("File", { fields: false, methods: false })).toMatchObject({
    fields: [],
    methods: [],
    code: "type File struct { /* … */ }",
  });
});

const ORDERS = `
  type State string
  type Alias = State
  const Queued, Plain = State("queued"), "x"
  const (
    Done Alias = "done"
    Default = Queued
  )
  type Line struct{}
  type stamp struct{ At int }
  type Order struct {
  \tstamp
  \tID int // unique
  \tsecret string
  \t// Lines are bought.
  \tLines, Gifts []*Line
  \tByState map[State]error
  \tHook func(Line)
  }
  func (Order) Total() int
  func (Order) Check() error
  type Closer interface{ Close() }
  type Store interface{ Closer; Get(); Put() }
  -- ext/ext.go --
  import "p"
  const Held p.State = "held"
`;
const ask = async (name, options) => runView(await programOf(ORDERS), typeView, name, options);

test("a type lists its constants, however they get the type", async () =>
  expect((await ask("State")).data.values.map(({ name, value }) => `${name}=${value}`)).toEqual([
    "Queued=queued",
    "Done=done",
    "Default=queued",
    "ext.Held=held",
  ]));

test("the diagram has an arrow to each type that fields hold", async () =>
  expect(typeView.diagrams((await ask("Order")).data)[0].relations.filter(({ kind }) => kind === "field")).toEqual([
    { from: "p.Order", to: "p.Line", kind: "field", label: "Lines, Gifts" },
    { from: "p.Order", to: "p.State", kind: "field", label: "ByState" },
  ]));

test("a focus keeps those fields and methods, with their comments", async () => {
  expect((await ask("Order", { focus: ["ID", "Lines", "Total"] })).data).toMatchObject({
    code: "type Order struct {\n\t// …\n\tID int // unique\n\t// …\n\n\t// Lines are bought.\n\tLines, Gifts []*Line\n\t// …\n}",
    fields: [{ name: "ID" }, { name: "Lines" }],
    methods: ["(p.Order).Total"],
    fieldTypes: [{ id: "p.Line", fields: ["Lines"] }],
  });
  expect((await ask("Order", { focus: ["At"] })).data.code).toBe("type Order struct {\n\tstamp\n\t// …\n}");
  expect((await ask("Store", { focus: ["Get"] })).data.code).toBe("type Store interface {\n\t// …\n\tGet()\n\t// …\n}");
  expect((await ask("Store", { focus: ["Close"] })).data.code).toBe("type Store interface {\n\tCloser\n\t// …\n}");
});

test("a wrong name in a focus is an error with a hint", async () =>
  expect((await ask("Order", { focus: ["ID", "Lins"] })).problems).toEqual([
    { at: ["focus", 1], message: 'p.Order has no field or method "Lins"', hint: 'Did you mean "Lines"?' },
  ]));
