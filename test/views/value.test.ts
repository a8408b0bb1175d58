import { expect, test } from "vitest";
import { openProject } from "../../src/index.ts";
import { valueView } from "../../src/views/value/view.ts";
import { PLAIN, programOf, runView } from "../fixture.ts";
import { projectOf } from "../project.ts";

const FIXTURE = `
  import "example.com/gone"
  type Level int
  const Before = 1
  // The levels.
  const (
  \t_ Level = iota
  \t// Low is quiet.
  \tLow
  \tHigh // loud
  )
  const (
  \tAfter = gone.Limit + 1
  )
  var (
  \t// ErrA is bad.
  \tErrA    = gone.New("a") // rare
  \tErrLong = gone.New("b")
  )
  func F() {}
`;
const run = async (name, options, fixture = FIXTURE) => runView(await programOf(fixture), valueView, name, options);

test("a constant comes with its group", async () => {
  expect((await run("p.Low")).data).toMatchObject({
    id: "p.Low",
    name: "p.Low",
    file: "p.go",
    line: 9,
    doc: "Low is quiet.",
    intro: "The levels.",
    code: "const (\n\t_ Level = iota\n\t// Low is quiet.\n\tLow\n\tHigh // loud\n)",
    values: [
      { name: "Low", value: 1, type: "Level", summary: "Low is quiet." },
      { name: "High", value: 2, summary: "loud" },
    ],
    gaps: [],
  });
  expect((await run("High", { group: false })).data.values).toMatchObject([{ name: "High", value: 2 }]);
});

test("a variable comes alone, and has no value", async () =>
  expect((await run("ErrA")).data).toMatchObject({
    doc: "ErrA is bad.",
    code: 'var ErrA = gone.New("a") // rare',
    values: [],
  }));

test("a value that is not known says so, and why", async () => {
  const { data } = await run("After");
  expect(data).toMatchObject({ values: [{ value: null }], gaps: [{ reason: "missing-source" }] });
  expect(valueView.text(data, PLAIN)).toMatch(/After = unknown[\s\S]*example.com\/gone/);
});

test.each([
  ["1 << 64", "18446744073709551616", "18446744073709551616"],
  ["uint64(1e19) + 1", "10000000000000000001", "10000000000000000001"],
  ["^uint8(1)", 254, "254"],
  ["0.1 + 0.2", 0.3, "0.3"],
  ["-1.0 / 3", -1 / 3, "≈-0.3333333333333333"],
  ["float32(0.1)", Math.fround(0.1), "0.1"],
  ["int(7) / 2.0", 3, "3"],
  ["1e400", "1e+400", "1e+400"],
  ["2i * (1 + 2i)", "(-4 + 2i)", "(-4 + 2i)"],
  ['"a\\n" + "\\xff"', "a\n\ufffd", '"a\\n\\xff"'],
  ['len("\\xff\\xfe") == 2', true, "true"],
  ["1 / 0", null, "unknown"],
  ["X + 1", null, "unknown"],
])("%s is %j", async (expression, value, text) =>
  expect((await run("X", {}, `const X = ${expression}`)).data.values).toMatchObject([{ value, text }]),
);

test.each([
  ["90 * 60e9", "1h30m0s"],
  ["1500e6", "1.5s"],
  ["-100e6", "-100ms"],
  ["0", "0s"],
])("the duration %s reads %s", async (expression, duration) => {
  const fixture = `-- go.mod --\nmodule time\n-- t.go --\npackage time\ntype Duration int64\nconst X Duration = ${expression}`;
  expect((await run("X", {}, fixture)).data.values).toMatchObject([{ duration }]);
});

test.each([
  ["p.Hihg", 'Did you mean "p.High"?'],
  ["p.F", "p.F is a function."],
])("%s is an error with a hint", async (name, hint) => expect((await run(name)).problems).toMatchObject([{ hint }]));

test("an open project sees a new constant and a changed comment, and links lead to the section", async () => {
  const project = projectOf(FIXTURE);
  project.write("notes/a.yml", "sections: [{ value: p.Low }, { type: p.Level }, { text: '[[p.Low]]' }]");
  const open = await openProject(project.root);
  await open.build();
  expect(project.pages()["a.md"]).toContain("[`p.Low`](#plow-and-its-group)");
  project.edit("p.go", "// loud", "// shrill");
  await open.build();
  expect(project.pages()["a.md"].match(/shrill/g)).toHaveLength(2);
  project.edit("p.go", "// shrill", "// shrill\n\tTop");
  await open.build();
  expect(project.pages()["a.md"].match(/`Top`.* \| `3` \|/g)).toHaveLength(2);
  await open.close();
});
