// What an edit makes the call graph work out again, and what it does not.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Memo } from "../../src/program/memo.ts";
import { callersView, callsView } from "../../src/views/calls/view.ts";
import { originView } from "../../src/views/origin/view.ts";
import { typeView } from "../../src/views/type/view.ts";
import { filesOf, programOf, ROOT, runView } from "../fixture.ts";

const FIXTURE = `
  -- core/core.go --
  type Store interface{ Get(); Put() }
  type Service struct{ Store Store; Hook func() }
  func (s *Service) Do() { s.Store.Get(); s.Hook() }
  func Leaf() {}
  -- sql/sql.go --
  import "p/core"
  type SQL struct{}
  func (SQL) Get() { core.Leaf() }
  func (SQL) Put() {}
  -- other/other.go --
  func Unrelated() { Hook := 1; _ = Hook }
`;

const SECTIONS = [
  [callsView, "p/core.Service.Do", {}],
  [callersView, "p/core.Leaf", {}],
  [typeView, "p/core.Store", {}],
  [originView, "p/core.Service.Do", { of: "s.Hook" }],
];

async function live() {
  const tree = filesOf(FIXTURE);
  const program = await programOf(tree, { live: true });
  const memos = SECTIONS.map(([view, subject, options]) => new Memo(() => runView(program, view, subject, options)));
  const save = (path, text) => {
    if (text === null) delete tree[path];
    else tree[path] = text;
    program.update([`${ROOT}/${path}`]);
  };
  for (const memo of memos) memo.get();
  return { tree, program, memos, save };
}

test("an edit that only spells the same words disturbs no section", async () => {
  const { memos, save } = await live();
  save("other/other.go", "package other\nfunc Unrelated() { Hook := 2; Leaf := Hook; _ = Leaf }\n");
  expect(memos.map(({ stale }) => stale)).toEqual([false, false, false, false]);
});

test("a new caller disturbs only the callers", async () => {
  const { memos, save } = await live();
  save("sql/new.go", 'package sql\nimport "p/core"\nfunc New() { core.Leaf() }\n');
  expect(memos.map(({ stale }) => stale)).toEqual([false, true, false, false]);
});

test("a write that could not see the field counts once an import elsewhere lets it", async () => {
  const { memos, save } = await live();
  const hooks = () => memos[3].get().data.sources.map(({ expression }) => expression);
  save("wire/wire.go", "package wire\ntype S struct{ Hook func() }\nfunc New() *S { return nil }\n");
  save("app/main.go", 'package main\nimport "p/wire"\nfunc hook() {}\nfunc main() { wire.New().Hook = hook }\n');
  expect(hooks()).not.toContain("hook");
  save("wire/wire.go", 'package wire\nimport "p/core"\nfunc New() *core.Service { return nil }\n');
  expect(hooks()).toContain("hook");
});

const VERSIONS = {
  "mem/mem.go": [
    "package mem\ntype Mem struct{}\nfunc (Mem) Get() {}\n",
    'package mem\nimport "p/core"\ntype Mem struct{}\nfunc (Mem) Get() { core.Leaf() }\nfunc (Mem) Put() {}\n',
    "//go:build ignore\n\npackage mem\ntype Mem struct{}\nfunc (Mem) Get() {}\nfunc (Mem) Put() {}\n",
    "package mem\ntype Mem struct{}\nfunc (Mem) Get( {\n",
  ],
  "mem/outer.go": ["package mem\ntype Outer struct{ Mem }\nfunc (Outer) Put() {}\n", "package renamed\n"],
  "wire/wire.go": [
    'package wire\nimport "p/core"\nfunc New() *core.Service { return &core.Service{} }\n',
    'package wire\nimport ("p/core"; "p/sql")\nfunc New() *core.Service { return &core.Service{sql.SQL{}, core.Leaf} }\n',
    "package wire\ntype S struct{ Hook func() }\nfunc New() *S { return nil }\n",
  ],
  "app/main.go": [
    'package main\nimport "p/wire"\nfunc hook() {}\nfunc main() { s := wire.New(); s.Hook = hook; s.Do() }\n',
    'package main\nimport ("p/mem"; "p/wire")\nfunc main() { s := wire.New(); s.Store = mem.Mem{}; s.Do() }\n',
  ],
};

test("after any edits, each section equals that of a fresh program", async () => {
  const edits = Object.entries(VERSIONS).flatMap(([path, texts]) => [...texts, null].map((text) => [path, text]));
  const property = fc.asyncProperty(
    fc.array(fc.constantFrom(...edits), { minLength: 4, maxLength: 12 }),
    async (sequence) => {
      const { tree, memos, save } = await live();
      for (const [path, text] of sequence) {
        save(path, text);
        const fresh = await programOf({ ...tree });
        expect(memos.map((memo) => memo.get())).toEqual(
          SECTIONS.map(([view, subject, options]) => runView(fresh, view, subject, options)),
        );
      }
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 25 });
});

test.each([
  ["an import", "sql/new.go", 'package sql\nimport ("p/core"; "p/late")\nfunc New() { core.Leaf(); late.Leaf() }\n'],
  ["the walk for another new package", "app/app.go", "package app\nfunc Get() {}\nvar Hook, Put int\n"],
])("a new package counts though %s came upon it before its own event did", async (_, path, text) => {
  const { tree, program, memos, save } = await live();
  const late = 'package late\nimport "p/core"\nfunc Leaf() { core.Leaf() }\nfunc Second() { core.Leaf() }\n';
  tree["late/late.go"] = late;
  save(path, text);
  for (const memo of memos) memo.get();
  program.packages();
  save("late/late.go", late);
  const fresh = await programOf({ ...tree });
  expect(memos[1].get()).toEqual(runView(fresh, ...SECTIONS[1]));
  expect(JSON.stringify(memos[1].get().data)).toContain("late.Second");
});
