// The outline scanner and the parser against go/parser, on GOROOT's files and on mutants of them.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { declarationsOf, mutants, summaryOf } from "../syntax/mutate.ts";
import { GO_SOURCE, goParse } from "./parser/parser.ts";

function sample({ every, maxBytes }) {
  return readdirSync(GO_SOURCE, { recursive: true })
    .filter((name) => name.endsWith(".go") && !name.includes("testdata"))
    .sort()
    .filter((name, i) => i % every === 0 && statSync(join(GO_SOURCE, name)).size < maxBytes)
    .map((name) => ({ name, text: readFileSync(join(GO_SOURCE, name), "utf8") }));
}

test("real files have go/parser's declarations, with as many names, calls and blocks in each", () => {
  const files = sample({ every: 10, maxBytes: 200_000 });
  expect(files.length).toBeGreaterThan(300);
  const verdicts = goParse(files.map(({ text }) => text));
  for (const [i, { name, text }] of files.entries()) {
    expect(declarationsOf(text).map(summaryOf), name).toEqual(verdicts[i].declarations);
  }
});

test("no mutant is fatal, and those that go/parser takes have its declarations", () => {
  const files = sample({ every: 12, maxBytes: 9000 }).flatMap(({ name, text }, seed) =>
    mutants(text, { seed, count: 10 }).map((mutant) => ({ name, text: mutant })),
  );
  const verdicts = goParse(files.map(({ text }) => text));
  const valid = verdicts.filter(({ error }) => error === "").length;
  expect(Math.min(valid, files.length - valid)).toBeGreaterThan(500);
  // go/parser takes some code that no compiler would, such as `const c int`, so trees are not compared here.
  const outline = (all) => all.map(({ keyword, names, endLine }) => `${keyword} ${names} to line ${endLine}`);
  for (const [i, { name, text }] of files.entries()) {
    const ours = declarationsOf(text).map(summaryOf);
    if (!verdicts[i].error) expect(outline(ours), `${name}\n${text}`).toEqual(outline(verdicts[i].declarations));
  }
});
