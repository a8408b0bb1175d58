import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { visitNodes } from "../../src/syntax/subtrees.ts";

// The CommonJS build is an instance of its own, whose memory this test can ask for.
const require = createRequire(import.meta.url);
const { Language, Parser } = require("web-tree-sitter");
const shop = new URL("../../examples/shop/", import.meta.url);
const sources = readdirSync(shop, { recursive: true })
  .filter((path) => path.endsWith(".go"))
  .map((path) => readFileSync(new URL(path, shop), "utf8"));

function byCursor(cursor) {
  const nodes = [];
  if (!cursor.gotoFirstChild()) return nodes;
  do nodes.push([cursor.nodeTypeId, cursor.startIndex, cursor.endIndex], ...byCursor(cursor), "leave");
  while (cursor.gotoNextSibling());
  cursor.gotoParent();
  return nodes;
}

test("reading memory gives the nodes that the library's cursor gives, also for broken code", async () => {
  const runtime = {};
  await Parser.init(runtime);
  const language = await Language.load(require.resolve("tree-sitter-go/tree-sitter-go.wasm"));
  const parser = new Parser().setLanguage(language);
  const broken = sources.flatMap((text) => [
    text.replace(/[({]/g, (found, at) => (at % 7 ? found : "")),
    text.slice(0, text.length / 2),
  ]);
  for (const source of [
    ...sources,
    ...broken,
    "",
    "// 𝄞 é\nvar ü = `\n`\n",
    `var x = "${"long".repeat(200)}"${" ".repeat(300)}+ y`,
  ]) {
    const tree = parser.parse(source);
    const nodes = [];
    visitNodes(runtime.HEAP_DATA_VIEW, tree, {
      enter: (...node) => nodes.push(node) > 0,
      leave: () => nodes.push("leave"),
    });
    expect(nodes.join("\n")).toBe(byCursor(tree.walk()).join("\n"));
  }
});
