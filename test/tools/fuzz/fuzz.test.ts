// Ranking, call paths, and what `--write` does to the disk. Go judges the harnesses in conformance/fuzz.test.ts.
import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { fuzzView } from "../../../src/views/fuzz/view.ts";
import { spelled } from "../../analysis/paths/check.ts";
import { programOf, runView } from "../../fixture.ts";
import { projectOf, treeOf } from "../../project.ts";
import { SHAPES } from "./shapes.ts";

const fuzz = async (fixture, options = {}, subject = "./...") =>
  runView(await programOf(fixture), fuzzView, subject, options);

const PIPELINE = `
  import "io"
  type Record struct{ Name string }
  func Run() { load(nil); each(func() { count(1) }) }
  func Other() { each(func() {}) }
  func load(r io.Reader) { decode(nil) }
  func decode(data []byte) { check(Record{}); decode(data) }
  func check(record Record) {}
  func count(n int) {}
  func each(f func()) { f() }
  func wait(name string, done chan bool) {}`;

test("raw input ranks above structs and numbers, and of equals the earlier comes first", async () => {
  const { data } = await fuzz(PIPELINE);
  expect(data.targets.map(({ id, score, reason }) => [id, score, reason])).toEqual([
    ["p.load", 20, "takes r io.Reader; 1 call from p.Run"],
    ["p.decode", 18, "takes data []byte; 2 calls from p.Run"],
    ["p.check", 10, "takes record Record; 3 calls from p.Run"],
    ["p.count", 6, "takes n int; 3 calls from p.Run"],
  ]);
  expect(data.targets[2].path.map(({ id }) => id)).toEqual(["p.Run", "p.load", "p.decode", "p.check"]);
  expect(Object.fromEntries(data.skipped.map(({ id, reason }) => [id, reason]))).toEqual({
    "p.Run": "it has no parameters",
    "p.Other": "it has no parameters",
    "p.each": "none of its parameters holds data",
    "p.wait": "done is a channel, on which it could wait for ever",
  });
});

test("max-targets gives the head of the whole ranking", async () => {
  const all = (await fuzz(SHAPES, { "max-targets": 100 })).data.targets;
  for (const count of [1, 5, 12]) {
    const { data } = await fuzz(SHAPES, { "max-targets": count });
    expect(data).toMatchObject({ targets: all.slice(0, count), omitted: all.length - count, truncated: true });
  }
});

test.each([
  [{}, ["Other each Other$1", "Run load decode check", "Run each Run$1 count"]],
  [{ "max-length": 3 }, ["Other each Other$1", "Run load decode [max-length]", "Run each Run$1 [max-length]"]],
  [{ "max-paths": 1 }, ["Other each Other$1"]],
])("the call paths with %j", async (options, lines) => {
  const { data } = await fuzz(PIPELINE, { paths: true, ...options });
  expect(data.paths.map(spelled)).toEqual(lines);
  expect(data.limits).toEqual(Object.keys(options));
});

test("calls are counted within the pattern", async () => {
  const fixture = `
    import "p/lib"
    func Top() { lib.Parse("") }
    -- lib/lib.go --
    func Parse(text string) { word(text) }
    func word(text string) {}`;
  const reasons = async (pattern) =>
    (await fuzz(fixture, {}, pattern)).data.targets.map(({ reason }) => reason.split("; ")[1]);
  expect(await reasons("./...")).toEqual(["1 call from p.Top", "2 calls from p.Top"]);
  expect(await reasons("./lib")).toEqual(["paths start at it", "1 call from lib.Parse"]);
});

test("a pattern that fits nothing is reported", async () => {
  expect((await fuzz(PIPELINE, {}, "./nope")).problems).toMatchObject([{ message: 'no package matches "./nope"' }]);
});

test("--write takes a mock that it can import, stubs the rest, and says why it skips", () => {
  const project = projectOf(SHAPES);
  const { status, stderr } = project.run(["fuzz", ".", "--max-targets", "99", "--write"]);
  expect(status).toBe(0);
  expect(project.read("cache_add_fuzz_test.go")).toMatch(/new\(fakeClock\)[\s\S]*NewCache\(clock\)/);
  expect(project.read("lookup_fuzz_test.go")).toContain("store := &fuzzLookupStoreStub{in2}");
  expect(project.read("tagged_fuzz_test.go")).toMatch(
    /^\/\/go:build \(!purego \|\| cgo\) && linux\n\npackage shapes\n/,
  );
  expect(project.read("parse_2_fuzz_test.go")).toContain("\t\tparse(text)\n");
  expect(stderr).toContain("skipped shapes.Delete: it may change files: shapes.remove calls os.Remove");
  expect(stderr).toContain(
    "skipped shapes.Sealed: this package cannot implement other.Sealed, because of its method seal",
  );
});

test("--write replaces no file, follows no link and declares no name twice", () => {
  const project = projectOf(`
    func A(s string) {}
    func B(s string) {}
    func C(s string) {}
    func D(s string) {}
    -- a_fuzz_test.go --
    // Mine.
    -- own_test.go --
    package p_test
    import "testing"
    func FuzzB(f *testing.F) {}`);
  const before = treeOf(project.root);
  symlinkSync("../elsewhere", project.path("c_fuzz_test.go"));
  const { stderr } = project.run(["fuzz", "--write"]);
  expect(stderr).toContain("skipped p.A: a_fuzz_test.go exists");
  expect(stderr).toContain("skipped p.B: FuzzB exists in own_test.go");
  expect(stderr).toContain("skipped p.C: c_fuzz_test.go exists");
  project.remove("c_fuzz_test.go");
  const after = treeOf(project.root);
  expect(after).toEqual({ ...before, "d_fuzz_test.go": expect.stringContaining("func FuzzD(f *testing.F) {") });
  expect(project.run(["fuzz", "--include", "D", "--write"]).stderr).toContain("0 harnesses written");
  expect(treeOf(project.root)).toEqual(after);
});

test("a note cannot ask for files", async () => {
  const project = projectOf("func A(s string) {}\n-- notes/a.yml --\nsections:\n  - fuzz: ./...\n    write: true\n");
  expect(await project.build()).toContain('unknown key "write"');
});
