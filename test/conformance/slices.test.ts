// A slice always parses: every function of three packages, under every kind of option, judged by go/parser.
import { expect, test } from "vitest";
import { readCode } from "../../src/analysis/slice/code.ts";
import { cut } from "../../src/analysis/slice/cut.ts";
import { offsetsOf, spelledHits } from "../../src/analysis/slice/focus.ts";
import { openProgram } from "../../src/program/program.ts";
import { DEFAULT_TARGET } from "../../src/program/settings.ts";
import { loadGoGrammar } from "../../src/program/tree-sitter.ts";
import { funcOf } from "../../src/resolve/functions.ts";
import { sliceView } from "../../src/views/slice/view.ts";
import { runView } from "../fixture.ts";
import { GO_SOURCE, goParse } from "./parser/parser.ts";

const OPTIONS = [
  {},
  { comments: false, show: [] },
  { match: "exact", show: ["return", "break", "continue"] },
  { match: "subsequence", follow: ["sources", "uses"] },
  { trim: true, doc: false, query: "[(block) (keyed_element)] @keep" },
  { trim: true, comments: false },
];

test.each(["net/http", "go/types", "encoding/json"])("slices of every function in %s parse", async (path) => {
  await loadGoGrammar();
  const program = await openProgram({
    root: GO_SOURCE,
    build: DEFAULT_TARGET,
    dependencies: "read",
    exclude: [],
    layers: {},
  });
  const declarations = program.importPackage(path, null).declarations();
  const slices = [];
  for (const declaration of declarations.filter(({ hasBody, name }) => hasBody && name !== "_")) {
    const code = readCode(funcOf(declaration));
    const inBody = code.paths.filter(({ head, receiver }) => head.start > code.node.body.start && !receiver);
    for (const [i, options] of OPTIONS.entries()) {
      const chosen = inBody[Math.floor((inBody.length * (i + 0.5)) / OPTIONS.length)];
      const focus = chosen ? [chosen.names.join(".")] : [];
      const { data, problems } = runView(program, sliceView, code.func.id, { ...options, focus });
      expect(problems, code.func.id).toEqual([]);
      if (chosen) expect(data.keptLines, code.func.id).toContain(declaration.position(chosen.head.start).line);
      const others = inBody.filter((_, at) => at % 5 === i).map(({ head }) => head.name);
      const explain = Object.fromEntries(others.map((name) => [name, "text"]));
      const chosenParts = { ...options, focus, explain, hide: others.slice(0, 2), whole: others.slice(2, 4) };
      slices.push(runView(program, sliceView, code.func.id, chosenParts).data.code);
      // As a task file has it: no marks and no comments.
      const marked = focus.flatMap((name) => offsetsOf(spelledHits(code, name, "prefix")));
      slices.push(data.code, cut(code, { marked, show: [], comments: false, marks: false }).code);
    }
  }
  expect(slices.length).toBeGreaterThan(1000);
  const verdicts = goParse(slices.map((code) => `package p\n\n${code}\n`));
  expect(slices.filter((_, i) => verdicts[i].error !== "" || verdicts[i].declarations.length !== 1)).toEqual([]);
});
