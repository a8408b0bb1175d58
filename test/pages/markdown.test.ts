// Whatever the text, a Markdown parser reads back what was escaped.
import fc from "fast-check";
import { remark } from "remark";
import remarkGfm from "remark-gfm";
import { expect, test } from "vitest";
import { escapeText, fence, inlineCode, joined, tableRow, tidy } from "../../src/pages/markdown.ts";
import { mermaidOf } from "../../src/pages/mermaid.ts";
import { SITES } from "../../src/pages/sites.ts";

const reader = remark().use(remarkGfm);
/** Word joiners are not seen. */
const parser = { parse: (markdown) => JSON.parse(JSON.stringify(reader.parse(markdown)).replaceAll("\u2060", "")) };
const PIECES = [..."\\`*_{}[]()<>#+-.!|~&$:=\"' aé1", "```", "1. ", "&amp;", "<!--", "---", "[x]: y", "\t"];
const textOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 8 }).map((all) => all.join(""));
const line = textOf(PIECES)
  .map((text) => text.trim())
  .filter(Boolean);
const site = fc.constantFrom(SITES.github, SITES.docusaurus);
const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 4, numRuns: Number(process.env.RUNS ?? 500) });

test("text stays text, in a paragraph and in a heading", () =>
  holds(line, site, (text, where) => {
    const escaped = escapeText(text, where);
    const children = [{ type: "text", value: text }];
    expect(parser.parse(`${escaped}\n\n## ${escaped}`).children).toMatchObject([
      { type: "paragraph", children },
      { type: "heading", children },
    ]);
  }));

test("text and code stay whole in a table", () =>
  holds(line, site, (text, where) => {
    // GitHub's Markdown has no way to write this in a cell's code.
    fc.pre(!text.includes("\\|"));
    const row = tableRow([escapeText(text, where), inlineCode(text, where)], where);
    expect(parser.parse(`${row}\n| - | - |`).children[0].children[0].children).toMatchObject([
      { children: [{ type: "text", value: text }] },
      { children: [{ type: "inlineCode", value: text }] },
    ]);
  }));

test("pieces of code that touch stay apart from their backticks", () =>
  holds(line, line, (left, right) => {
    const [paragraph] = parser.parse(joined([left, right].map((code) => inlineCode(code, SITES.github)))).children;
    const codes = paragraph.children.filter(({ type }) => type === "inlineCode");
    expect(codes.map(({ value }) => value).join("")).toBe(left + right);
  }));

test("code stays whole in a fence", () =>
  holds(textOf([...PIECES, "\n", "\n\n\n", "\n```\n"]), site, (code, where) => {
    const { children } = parser.parse(tidy(fence(code, "go", where)));
    expect(children).toMatchObject([{ type: "code", value: code.replace(/\n+$/, "") }]);
  }));

test("a diagram of any kind stays within Mermaid's limits, and says what it left out", () => {
  const nodes = Array.from({ length: 900 }, (_, at) => ({
    key: `k${at}`,
    label: "<".repeat(90),
    isInterface: false,
    members: [],
  }));
  const edges = nodes.map(({ key }) => ({ from: "k0", to: key, label: "x" }));
  const messages = edges.map((edge) => ({ ...edge, kind: "message", arrow: "call" }));
  for (const diagram of [
    { kind: "flowchart", direction: "LR", nodes, edges },
    { kind: "class", classes: nodes, relations: edges.map((edge) => ({ ...edge, kind: "embeds" })) },
    { kind: "state", states: nodes, transitions: edges },
    { kind: "sequence", participants: nodes, steps: [{ kind: "loop", label: "for", steps: messages }] },
  ]) {
    const { text } = mermaidOf(diagram);
    expect(text.length).toBeLessThan(50_000);
    expect(text.match(/--|->>/g).length).toBeLessThan(500);
    expect(text).toMatch(/\+\d+ more/);
  }
});
