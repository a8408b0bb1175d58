// The real Mermaid and Graphviz draw our diagrams, and show each label as it was written.
import { cpSync, statSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { dotOf } from "../../src/pages/dot.ts";
import { mermaidOf } from "../../src/pages/mermaid.ts";
import { Painter } from "../../src/publish/pictures.ts";
import { projectOf, REPOSITORY, treeOf } from "../project.ts";
import { requireTool, runTool, TOOL_PATH } from "./tools.ts";

const { parse } = requireTool("node-html-parser");
const painter = new Painter();
beforeAll(() => void vi.stubEnv("PATH", TOOL_PATH));
afterAll(() => painter.close());

async function wordsDrawn(text) {
  const svg = Buffer.from(await painter.draw(text, "svg")).toString();
  expect(svg).not.toMatch(/Unsupported markdown|Syntax error|Maximum text size|<script|<img/);
  return parse(svg.replace(/<style[\s\S]*?<\/style>/g, "")).textContent.replace(/[\s\u2060]+/g, "");
}

const LABELS = [
  "end",
  "graph",
  'say "hi"',
  "`code`",
  "#1 and #quot; #35;",
  "1. first",
  "2) second",
  "- dash",
  "+ plus",
  "+12 more",
  "---",
  "(*Service).Place *x* __y__ _z_",
  "<script>alert(1)</script>",
  "<img src=x onerror=alert(1)>",
  "GET /users/{id}",
  "map[string][]T{{1}}",
  "[a](b) [*] [[fork]]",
  "ch <- v; x --> y",
  "a | b ~c~ &amp; \\n",
  "%%{init: {}}%% 50%",
  "style a fill:#f00;",
  "direction TB",
  "fa:fa-car $$x$$",
  "see http://a.example www.b.example c@d.example",
  "wrap: größe 世界",
];

const keyed = LABELS.map((label) => ({ key: label, label }));
const chain = LABELS.slice(1).map((to, index) => ({ from: LABELS[index], to }));
const plain = [
  { key: "a", label: "a" },
  { key: "b", label: "b" },
];
const between = LABELS.map((label) => ({ from: "a", to: "b", label }));
const flow = { kind: "flowchart", direction: "LR" };
const message = (edge) => ({ ...edge, kind: "message", arrow: "async" });
const DIAGRAMS = {
  "flowchart nodes": { ...flow, nodes: keyed.map((node) => ({ ...node, role: "interface" })), edges: chain },
  "flowchart captions": {
    ...flow,
    nodes: keyed.map(({ key }) => ({ key, label: "f", caption: key, role: "root" })),
    edges: [],
  },
  "flowchart edges": { ...flow, nodes: plain, edges: between.map((edge) => ({ ...edge, line: "dotted" })) },
  classes: {
    kind: "class",
    classes: keyed.map((each) => ({ ...each, isInterface: true, members: [] })),
    relations: chain.map((each, index) => ({ ...each, kind: index % 2 ? "embeds" : "implements" })),
  },
  members: { kind: "class", classes: [{ ...plain[0], isInterface: false, members: LABELS }], relations: [] },
  participants: { kind: "sequence", participants: keyed, steps: [] },
  messages: { kind: "sequence", participants: plain, steps: between.map(message) },
  notes: { kind: "sequence", participants: plain, steps: LABELS.map((label) => ({ kind: "note", over: "a", label })) },
  states: {
    kind: "state",
    states: keyed,
    transitions: [...chain, { from: null, to: "end" }, { from: "end", to: null }],
  },
  transitions: { kind: "state", states: plain, transitions: between },
};

test.each(Object.entries(DIAGRAMS))("labels of %s are drawn as written", async (_name, diagram) => {
  const words = await wordsDrawn(mermaidOf(diagram).text);
  expect(LABELS.filter((label) => !words.includes(label.replaceAll(" ", "")))).toEqual([]);
  expect(runTool("dot", ["-Tsvg"], { input: dotOf(diagram) })).toContain("</svg>");
});

test.each(Object.entries(DIAGRAMS).filter(([name]) => name !== "members"))(
  "labels of %s are drawn as written when they are broken into lines",
  async (_name, diagram) => {
    const words = await wordsDrawn(mermaidOf(diagram, { tight: true, line: 60, turned: true }).text);
    expect(LABELS.filter((label) => !words.includes(label.replaceAll(" ", "")))).toEqual([]);
  },
);

test("nested and empty blocks of a sequence are drawn", async () => {
  const alt = { kind: "alt", branches: LABELS.map((label) => ({ label, steps: [] })) };
  const steps = [{ kind: "loop", label: "for range ch", steps: [alt, message(between[0])] }];
  expect(await wordsDrawn(mermaidOf({ kind: "sequence", participants: plain, steps }).text)).toContain("forrangech");
});

test("the label of a narrow block wraps without splitting an escape", async () => {
  const labels = [
    ...LABELS,
    "if a || b",
    "for x&&y||z<-w",
    "case <-time.After(d):",
    "for i := 0; i < n; i++",
    "a<br>b",
  ];
  const steps = labels.map((label) => ({ kind: "alt", branches: [{ label, steps: [] }] }));
  const nested = [...steps, { kind: "loop", label: "for", steps }];
  // Mermaid puts a hyphen where it breaks a word.
  const read = (text) => text.normalize("NFKC").replace(/[- ]/g, "");
  const words = read(await wordsDrawn(mermaidOf({ kind: "sequence", participants: plain, steps: nested }).text));
  expect(labels.filter((label) => words.split(`[${read(label)}]`).length < 3)).toEqual([]);
});

test("methods keep their parameters and results", async () => {
  const members = ["Get(ctx context.Context, f func(int)) (*Order, error)", "done chan<- struct{}"];
  const diagram = { kind: "class", classes: [{ ...plain[0], isInterface: true, members }], relations: [] };
  const words = (await wordsDrawn(mermaidOf(diagram).text)).replaceAll(":", "");
  for (const member of members) expect(words).toContain(member.replaceAll(" ", ""));
});

test("a diagram past Mermaid's limits is drawn in part", async () => {
  const nodes = Array.from({ length: 700 }, (_, index) => ({ key: `k${index}`, label: `pkg.Function${index}` }));
  const edges = nodes.slice(1).map(({ key }, index) => ({ from: `k${index >> 3}`, to: key }));
  expect(await wordsDrawn(mermaidOf({ ...flow, nodes, edges }).text)).toMatch(/\+\d+more/);
});

function traps() {
  const project = projectOf({});
  cpSync(join(REPOSITORY, "test/conformance/traps"), project.root, { recursive: true });
  return project;
}

test("every diagram of the examples and of the traps is drawn", async () => {
  const project = traps();
  expect(await project.build()).toBe("");
  const pages = Object.values({ ...treeOf(join(REPOSITORY, "docs/notes")), ...project.pages() });
  const diagrams = pages.flatMap((page) =>
    [...page.matchAll(/^```mermaid\n([\s\S]*?)\n```$/gm)].map((match) => match[1]),
  );
  expect(diagrams.length).toBeGreaterThan(5);
  for (const text of diagrams) expect(await wordsDrawn(text)).not.toBe("");
});

test("pictures are drawn once, checked without a browser, and removed with their note", () => {
  const project = traps();
  const noBrowser = { env: { CHROME_PATH: "/nonexistent", PUPPETEER_EXECUTABLE_PATH: "" } };
  project.write(".yeahwoogo.yml", "dependencies: ignore\ndiagrams: svg\n");
  const refused = project.run(["docs"], noBrowser);
  expect(refused.stderr).toMatch(/Install Chrome or Chromium/);
  expect(refused.status).toBe(1);
  expect(project.run(["docs"])).toMatchObject({ status: 0 });
  const picture = /\]\(\.\/(diagrams\/.*\.svg)\)/.exec(project.pages()["traps.md"])[1];
  expect(project.pages()[picture]).toContain("<svg");
  const drawnAt = statSync(project.path(`docs/notes/${picture}`)).mtimeMs;
  expect(project.run(["docs", "--check"], noBrowser)).toMatchObject({ status: 0 });
  expect(project.run(["docs"], noBrowser)).toMatchObject({ status: 0 });
  expect(statSync(project.path(`docs/notes/${picture}`)).mtimeMs).toBe(drawnAt);
  project.remove("notes/traps.yml");
  expect(project.run(["docs"])).toMatchObject({ status: 0 });
  expect(project.pages()[picture]).toBeUndefined();
});

test("the project's own settings for Puppeteer are not run", () => {
  const project = projectOf({
    "go.mod": "module p\n",
    "p.go": "package p\n\nfunc A() { B() }\n\nfunc B() {}\n",
    ".puppeteerrc.cjs": 'require("fs").writeFileSync(__dirname + "/ran", "");',
  });
  expect(project.run(["calls", "A", "--out", "tree.svg"]).status).toBe(0);
  expect(Object.keys(treeOf(project.root))).toEqual([".puppeteerrc.cjs", "go.mod", "p.go", "tree.svg"]);
});

test("--out draws a view's diagram as PNG", () => {
  const project = traps();
  expect(project.run(["calls", "Serve", "--out", "tree.png"])).toMatchObject({ status: 0 });
  expect(project.read("tree.png").slice(1, 4)).toBe("PNG");
});
