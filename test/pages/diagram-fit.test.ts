// What narrowing keeps. That the result is legible is for a browser to say: see test/conformance/legible.test.ts.
import fc from "fast-check";
import { expect, test } from "vitest";
import { fitted, MAX_WIDTH } from "../../src/pages/diagram-fit.ts";
import { AS_IT_IS } from "../../src/pages/diagram-layout.ts";
import { graphWidths } from "../../src/pages/graph-width.ts";
import { wrapped } from "../../src/pages/label-width.ts";
import { mermaidOf } from "../../src/pages/mermaid.ts";
import { sequenceSizes } from "../../src/pages/sequence-width.ts";
import { projectOf } from "../project.ts";
import { nameAt, WIDE } from "./wide-diagrams.ts";

const widthOf = ({ diagram, layout }) =>
  diagram.kind === "sequence" ? sequenceSizes(diagram, layout).width : graphWidths(diagram)(layout);
const textsOf = (diagram) => fitted(diagram).map((part) => mermaidOf(part.diagram, part.layout).text);
const keysOf = (diagram) =>
  (diagram.nodes ?? diagram.classes ?? diagram.states ?? diagram.participants).map(({ key }) => key);

/** Each arrow or note, in order, with the labels of the blocks around it. */
function stepsOf(steps, around = []) {
  return steps.flatMap((step) =>
    step.kind === "loop" || step.kind === "alt"
      ? (step.branches ?? [step]).flatMap(({ label, steps }) =>
          stepsOf(steps, [...around, label.replace(/^or | \(continued\)$/g, "")]),
        )
      : JSON.stringify([around, step]),
  );
}

function expectNarrowAndWhole(diagram) {
  const parts = fitted(diagram);
  expect(Math.max(...parts.map(widthOf))).toBeLessThanOrEqual(MAX_WIDTH);
  expect(new Set(parts.flatMap((part) => keysOf(part.diagram)))).toEqual(new Set(keysOf(diagram)));
  const arrowsOf = (each) => each.edges ?? each.relations ?? each.transitions;
  const sorted = (arrows) => arrows.map((each) => JSON.stringify(each)).sort();
  if (diagram.kind === "sequence")
    expect(parts.flatMap((part) => stepsOf(part.diagram.steps))).toEqual(stepsOf(diagram.steps));
  else expect(sorted(parts.flatMap((part) => arrowsOf(part.diagram)))).toEqual(sorted(arrowsOf(diagram)));
}

test.each(Object.entries(WIDE))("%s is made narrow, and keeps every box and arrow", (_name, diagram) => {
  expect(widthOf({ diagram, layout: AS_IT_IS })).toBeGreaterThan(MAX_WIDTH);
  expectNarrowAndWhole(diagram);
});

const boxes = Array.from({ length: 16 }, (_, at) => ({ key: `k${at}`, label: nameAt(at) }));
const key = fc.constantFrom(...boxes.map((box) => box.key));
const words = fc.nat(20).map(nameAt);
const arrow = fc.record({ from: key, to: key, label: words }, { noNullPrototype: true });

test("any graph is made narrow, and keeps every box and arrow", () =>
  fc.assert(
    fc.property(fc.array(arrow, { maxLength: 24, size: "max" }), fc.constantFrom("LR", "TD"), (edges, direction) =>
      expectNarrowAndWhole({ kind: "flowchart", direction, nodes: boxes, edges }),
    ),
    { seed: 1, numRuns: 20 },
  ));

test("any sequence is made narrow, and keeps its steps in order and in their blocks", () => {
  const { steps } = fc.letrec((tie) => ({
    steps: fc.array(tie("step"), { minLength: 1, maxLength: 5 }),
    arm: fc.record({ label: words, steps: tie("steps") }),
    step: fc.oneof(
      { maxDepth: 3 },
      arrow.map((each) => ({ kind: "message", arrow: "call", ...each })),
      fc.record({ kind: fc.constant("note"), over: key, label: words }),
      tie("arm").map((arm) => ({ kind: "loop", ...arm })),
      fc.array(tie("arm"), { minLength: 1, maxLength: 3 }).map((branches) => ({ kind: "alt", branches })),
    ),
  }));
  fc.assert(
    fc.property(steps, (steps) => expectNarrowAndWhole({ kind: "sequence", participants: boxes, steps })),
    { seed: 1, numRuns: 25 },
  );
});

test("a diagram that fits is written as it is", () => {
  const diagram = { kind: "flowchart", direction: "LR", nodes: boxes.slice(0, 2), edges: [{ from: "k0", to: "k1" }] };
  expect(textsOf(diagram)).toEqual([mermaidOf(diagram).text]);
});

test("the direction changes before a diagram is split", () => {
  expect(textsOf(WIDE["a chain across"])).toEqual([expect.stringMatching(/^flowchart TD/)]);
  expect(textsOf(WIDE["a fan downwards"])).toEqual([expect.stringMatching(/^flowchart LR/)]);
});

test("a new call adds its two lines to one part of a split tree, and changes no other line", () => {
  const tree = WIDE["a deep and broad tree"];
  const before = textsOf(tree);
  expect(before.length).toBeGreaterThan(1);
  for (const from of ["k0", "k2", "k20", "k33"]) {
    const nodes = [...tree.nodes, { key: "new", label: "audit.Record" }];
    const after = textsOf({ ...tree, nodes, edges: [...tree.edges, { from, to: "new" }] });
    expect(after.map((text) => text.replace(/\n.*New\b.*/g, ""))).toEqual(before);
  }
});

test("boxes of one name are numbered where they lead to another part", () => {
  const labels = fitted(WIDE["selects of many cases"]).flatMap(({ diagram }) =>
    diagram.states.map(({ label }) => label),
  );
  const leaving = labels.filter((label) => /^select .*more below/.test(label));
  expect(leaving.length).toBeGreaterThan(0);
  for (const label of leaving) expect(labels.join()).toContain(`${/^select \(no\. \d, /.exec(label)[0]}from above`);
});

test.each([
  ["repository.Repository.WithBlobUploader", ["repository.", "Repository.", "WithBlobUploader"]],
  ["if err != nil || done", ["if err != nil ||", "done"]],
  ["newRepairSnapshotsCommand$RunE", ["newRepair", "Snapshots", "Command", "$RunE"]],
  ["GET /api/repos/{id}/pipelines", ["GET /api/repos/", "{id}/pipelines"]],
])("%s is broken between its words", (label, lines) => expect(wrapped(label, 130)).toEqual(lines));

test("a page has the parts of a wide diagram, and --format has the whole", async () => {
  const name = (branch, depth) => `HandleTheRequestOfBranch${branch}Step${depth}`;
  const functions = [0, 1, 2, 3, 4, 5, 6, 7, 8].flatMap((branch) =>
    [0, 1, 2, 3, 4, 5, 6].map((at) => `func ${name(branch, at)}() { ${at < 6 ? `${name(branch, at + 1)}()` : ""} }`),
  );
  const calls = [0, 1, 2, 3, 4, 5, 6, 7, 8].map((branch) => `${name(branch, 0)}()`);
  const project = projectOf({
    "go.mod": "module p\n",
    "p.go": `package p\n\nfunc Start() { ${calls.join("; ")} }\n\n${functions.join("\n\n")}\n`,
    "notes/tree.yml": "title: Tree\nsections:\n  - calls: Start\n    depth: 7\n    max-nodes: 100\n",
  });
  expect(await project.build()).toBe("");
  expect(project.pages()["tree.md"]).toMatch(
    /more below[\s\S]*```\n\nThe diagram continues:\n\n```mermaid[\s\S]*from above/,
  );
  const { stdout } = project.run(["calls", "Start", "--depth", "7", "--max-nodes", "100", "--format", "mermaid"]);
  expect(stdout.match(/-->/g)).toHaveLength(63);
  expect(stdout).not.toMatch(/<br>|%%/);
});
