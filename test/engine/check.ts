// Checks the marks in a Go fixture. Each speaks of the outermost or last call of its line:
//   // calls ID     the callee, or `dynamic`, `unresolved`, or `nothing` where the line has no call
//   // runs A, B    its targets, or `nothing`
//   // gets A | B   the strings that its first argument may be
import { expect } from "vitest";
import { edgesFrom, edgesTo } from "../../src/engine/callgraph/edges.ts";
import { Flow } from "../../src/engine/flow/flow.ts";
import { textsOf } from "../../src/engine/flow/texts.ts";
import { valueAt } from "../../src/engine/flow/value.ts";
import { siteOf } from "../../src/engine/references/sites.ts";
import { funcOf } from "../../src/resolve/functions.ts";
import { programOf } from "../fixture.ts";

export async function checkCalls(fixture, options) {
  const program = await programOf(fixture, options);
  const expected = [];
  const actual = [];
  for (const file of program.packages().flatMap((each) => each.files())) {
    const edges = file.declarations().flatMap((declaration) => edgesFrom(funcOf(declaration)));
    for (const [index, line] of file.text.split("\n").entries()) {
      const [, code, verb, answer] = /^\s*(.*?) *\/\/ (calls|runs|gets) (.*)$/.exec(line) ?? [];
      if (!verb) continue;
      const edge = edges.filter((each) => siteOf(each).line === index + 1).sort((a, b) => b.call.end - a.call.end)[0];
      expected.push(`${code} ${verb} ${answer}`);
      actual.push(`${code} ${verb} ${edge ? ANSWERS[verb](program, edge) : "nothing"}`);
    }
  }
  expect(expected).not.toEqual([]);
  expect(actual).toEqual(expected);
}

const ANSWERS = {
  calls: (_, edge) => edge.callee?.id ?? edge.kind,
  // Whatever a call runs must also list that call among its callers.
  runs: (program, edge) =>
    edge.targets
      .map(
        (func) => func.id + (edgesTo(program, func).edges.some(({ call }) => call === edge.call) ? "" : " (one way)"),
      )
      .sort()
      .join(", ") || "nothing",
  gets: (program, { checker, call }) =>
    textsOf(new Flow(program), valueAt({ checker, expr: call.args[0] }))
      .map(({ text }) => text)
      .sort()
      .join(" | "),
};
