// Comments, blank lines, unused declarations, the names of locals and the file that holds a function change no view's facts.
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkerOf } from "../../src/resolve/checker.ts";
import { fieldOfKey } from "../../src/resolve/composites.ts";
import { walk } from "../../src/syntax/walk.ts";
import { loadViews } from "../../src/views/registry.ts";
import { programOf, runView } from "../fixture.ts";
import { REPOSITORY, treeOf } from "../project.ts";

const PROJECTS = {
  "examples/shop": [
    ["routes", "./...", { env: true, tables: true }],
    ["trace", "POST /orders"],
    ["calls", "orders.Service.Place", { "max-nodes": 500 }],
    ["callers", "pricing.Total", { "max-nodes": 500 }],
    ["type", "orders.Store"],
    ["packages", "./..."],
    ["paths", "pricing.Total"],
    ["channels", "Worker.Run"],
  ],
  "test/conformance/routes": [["routes", "./..."]],
};

/** Text that a search of the source could mistake for code. */
const COMMENTS = [
  "goto done",
  "next.ServeHTTP(w, r)",
  "if h == nil { return &T{} }",
  'http.HandleFunc("/old", old); r.GET("/old", old); chi.NewRouter()',
  "go work(); close(done); <-done",
  'r.URL.Path = ""; http.StripPrefix("/old", h)',
  'os.Getenv("OLD"); db.Exec("DELETE FROM old")',
  "&http.Server{Handler: h}",
];

const UNUSED = [
  (n) => `type unused${n}Manager struct{}`,
  (n) => `type Unused${n}Store struct{ rows map[string]int }`,
  (n) => `type unused${n}Client interface{ Unused${n}() }`,
  (n) => `func unused${n}() {}`,
  (n) => `const unused${n} = "/old"`,
];

/** Gives the text with each local's name changed, and comments and blank lines before some of the statements. */
function respelled(declaration, pick) {
  const checker = checkerOf(declaration);
  const edits = [];
  const suffix = pick(["", "Ctx", "Router", "Next"]);
  walk(checker.tree.root, (node) => {
    const parent = checker.parentOf(node);
    if (parent?.kind === "Block" && pick([true, false, false]))
      edits.push([
        node.start,
        pick(["\n\n", ...COMMENTS.map((text) => `/* ${text} */ `), ...COMMENTS.map((text) => `// ${text}\n`)]),
      ]);
    const isKey = parent?.kind === "KeyValue" && parent.key === node && fieldOfKey(checker, parent) !== undefined;
    if (node.kind !== "Ident" || node.name === "_" || isKey || (parent?.kind === "Selector" && parent.name === node))
      return;
    const symbol = checker.symbolOf(node);
    const isBinding = parent?.kind === "TypeSwitch" && parent.name === node;
    if (isBinding || (symbol?.kind === "var" && symbol.role === "local")) edits.push([node.end, suffix]);
  });
  edits.sort((a, b) => a[0] - b[0]);
  return edits.reduceRight((text, [at, added]) => text.slice(0, at) + added + text.slice(at), declaration.text);
}

async function mutated(tree, pick) {
  const result = { ...tree };
  const files = (await programOf(tree)).packages().flatMap((each) => each.files());
  for (const [number, file] of files.entries()) {
    const header = file.text.slice(0, file.text.length - file.code.length);
    let [kept, moved] = [file.text, ""];
    for (const declaration of file.declarations().filter(({ keyword }) => keyword === "func")) {
      const text = respelled(declaration, pick);
      const moves = declaration.name !== "init" && pick([true, false, false, false]);
      kept = kept.replace(declaration.text, () => (moves ? "" : text));
      if (moves) moved += `\n\n${text}`;
    }
    result[file.relative] = `${kept}\n${pick(UNUSED)(number)}\n`;
    if (moved) result[file.relative.replace(/[^/]*$/, (name) => pick(["a_", "z_"]) + name)] = `${header}${moved}\n`;
  }
  return result;
}

/** Places, and what quotes the source or shows a local's name. */
const NO_FACTS = new Set([
  "file",
  "line",
  "site",
  "code",
  "label",
  "text",
  "shown",
  "table",
  "middleware",
  "own",
  "shared",
  "highlights",
]);

/** Without the order of any list. The expression in a gap such as `<prefix>` is source text too. */
function factsIn(data) {
  if (typeof data === "string") return data.replace(/<[^<>]*>/g, "<>");
  if (Array.isArray(data)) return data.map((each) => JSON.stringify(factsIn(each))).sort();
  if (typeof data !== "object" || data === null) return data;
  const isNamedByVariable = (key) =>
    key === "name" && (/\$\d/.test(data.id ?? data.function ?? "") || "senders" in data);
  const entries = Object.entries(data).filter(([key]) => !NO_FACTS.has(key) && !isNamedByVariable(key));
  return Object.fromEntries(entries.map(([key, value]) => [key, factsIn(value)]));
}

async function factsOf(tree, questions) {
  const [program, views] = [await programOf(tree, { dependencies: "ignore" }), await loadViews()];
  return questions.map(([view, subject, options]) => {
    const { data, problems } = runView(program, views.get(view), subject, options);
    expect(problems).toEqual([]);
    return factsIn(data);
  });
}

test.each(Object.entries(PROJECTS))("how %s is spelled changes no view's facts", async (folder, questions) => {
  const tree = Object.fromEntries(
    Object.entries(treeOf(join(REPOSITORY, folder))).filter(([path]) => /\.(?:go|mod)$/.test(path)),
  );
  const expected = await factsOf(tree, questions);
  const property = fc.asyncProperty(fc.infiniteStream(fc.noBias(fc.nat())), async (numbers) => {
    const changed = await mutated(tree, (choices) => choices[numbers.next().value % choices.length]);
    expect(changed).not.toEqual(tree);
    expect(await factsOf(changed, questions)).toEqual(expected);
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 4),
    endOnFailure: true,
  });
});
