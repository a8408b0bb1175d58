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
    methods: ["(*p.File).Read", "(*p.File).Error", "(p.base).Close"],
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
