// The slice's options as users reach them: in notes, as flags, from the library, and in `--fix` and `diff`.
import { expect, test } from "vitest";
import { openProject } from "../../../src/index.ts";
import { projectOf, scratch } from "../../project.ts";
import { repositoryOf } from "../../tools/review/repository.ts";

const CODE = `
  type Store struct{}
  func (*Store) Audit(int) {}
  func Place(store *Store, logger func(int), urgent bool) {
    total := price()
    logger(total)
    if urgent {
      hurry()
    }
    store.Audit(total)
  }
  // price is one.
  func price() int {
    go hurry()
    return 1
  }
  func hurry() {}
`;
const NOTE = `
  -- notes/a.yml --
  defaults:
    slice: { hide: [logger], doc: false }
  sections:
    - slice: Place
      focus: [total]
      whole: [urgent]
      explain:
        total: |
          From [[price]].

          Once.
        store.Audit: Always.
      into:
        - slice: price
          query: (go_statement) @keep
          explain: { hurry: Not awaited. }
`;

test("a page has the numbers and their lists, also in a nested section and from the cache", () => {
  const project = projectOf(CODE + NOTE);
  const env = { YEAHWOOGO_CACHE: scratch() };
  expect(project.run(["docs"], { env })).toMatchObject({ status: 0, stderr: expect.not.stringContaining("warning") });
  const page = project.pages()["a.md"];
  expect(page).toMatch(/price\(\) \/\/ \(1\)\n {2}\/\/ …\n.*urgent.*\n.*hurry/);
  expect(page).toMatch(/```\n\n1\. From \[`price`\]\(.*\)\.\n\n {3}Once\.\n\n2\. Always\.\n/);
  expect(page).toContain("```go\nfunc price() int {\n  go hurry() // (1)\n  // …\n}\n```\n\n1. Not awaited.");
  for (const _ of [1, 2]) expect(project.run(["docs", "--check"], { env }).status).toBe(0);
});

test.each([
  ["[[price]]", "[[prize]]", /a\.yml:9:\d+: error: .*prize/],
  ["store.Audit:", "store.Audt:", /a\.yml:12:7: error: no kept statement of p\.Place matches "store\.Audt"/],
  ["Always.", "", /a\.yml:12:7: error: "store\.Audit" in "explain" needs a text/],
  ["{ hurry: Not awaited. }", "[hurry]", /a\.yml:16:\d+: error: "explain" takes a mapping, not a list/],
  ["(go_statement)", "(go_statement", /a\.yml:15:16: error: the query is malformed/],
  ["[urgent]", "[urgnt]", /a\.yml:6:13: warning: nothing in p\.Place matches "urgnt"/],
])("%s written as %s is reported at its line", async (from, to, expected) =>
  expect(await projectOf(CODE + NOTE.replace(from, to)).build()).toMatch(expected),
);

test("the flags are saved as a section", () => {
  const project = projectOf(CODE);
  const flags = ["--explain", "total=a = b, c", "--hide", "logger", "--whole", "urgent", "--trim", "--no-doc"];
  const { stdout } = project.run([
    "slice",
    "Place",
    "--query",
    "(short_var_declaration) @k",
    ...flags,
    "--save",
    "notes/b.yml",
  ]);
  expect(stdout).toContain("// (1) a = b, c");
  expect(project.read("notes/b.yml")).toMatchInlineSnapshot(`
    "sections:
      - slice: p.Place
        query: (short_var_declaration) @k
        whole: [urgent]
        hide: [logger]
        trim: true
        explain:
          total: a = b, c
        doc: false
    "
  `);
  expect(project.run(["slice", "Place", "--explain", "total"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Write it as "name=text"'),
  });
});

test("context packs the texts of a note", () =>
  expect(projectOf(CODE + NOTE).run(["context", "notes/a.yml"]).stdout).toContain(
    "`hurry` in `p.price`: Not awaited.",
  ));

test("the library takes a query and texts", async () => {
  const project = await openProject(projectOf(CODE).root);
  const { data } = await project.run("slice", "price", { query: "(go_statement) @k", explain: { hurry: "Soon." } });
  expect(data.explain).toMatchObject([{ number: 1, name: "hurry", text: "Soon." }]);
});

test("--fix follows renames in explain, hide and whole, and diff shows the slice's change", () => {
  const project = repositoryOf(CODE + NOTE);
  const renames = [
    [/total/g, "sum"],
    [/logger/g, "log"],
    [/urgent/g, "rush"],
    [/Audit/g, "Record"],
  ];
  const before = project.read("notes/a.yml");
  for (const [from, to] of renames) project.edit("p.go", from, to);
  expect(project.run(["docs", "--fix"]).status).toBe(0);
  expect(project.read("notes/a.yml")).toBe(renames.reduce((text, [from, to]) => text.replace(from, to), before));
  expect(project.run(["diff", "HEAD"]).stdout).toContain("-  store.Audit(total) // (2)\n+  store.Record(sum) // (2)");
});

test.each([
  ['timer "p/cron"', "timer.Run"],
  ['timer "p/other"', "cs.Run"],
])("--fix follows a focus that spells an alias to %s only if the package is the same", (spec, expected) => {
  const project = repositoryOf(`
    import cs "p/cron"
    func Serve() { cs.Run() }
    -- cron/c.go --
    func Run() {}
    -- other/o.go --
    func Run() {}
    -- notes/a.yml --
    sections: [{ slice: Serve, focus: cs.Run }]
  `);
  project.edit("p.go", 'cs "p/cron"', spec);
  project.edit("p.go", "cs.Run", "timer.Run");
  project.run(["docs", "--fix"]);
  expect(project.read("notes/a.yml")).toContain(`focus: ${expected} }`);
});
