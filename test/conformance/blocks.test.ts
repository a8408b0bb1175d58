// Prettier leaves live blocks as they are, markdownlint finds nothing in them, and MDX compiles them.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { openProject } from "../../src/index.ts";
import { projectOf, REPOSITORY } from "../project.ts";
import { requireTool } from "./tools.ts";

const load = (name) => import(pathToFileURL(requireTool.resolve(name)).href);
const prettier = requireTool("prettier");
const { lint } = await load("markdownlint/sync");
const { compile } = await load("@mdx-js/mdx");

const MARKS =
  "package marks\n\n// T is {odd} <T>.\n// {/* /yeahwoogo */}\ntype T int\n\n" +
  "func Marks() string {\n\treturn `\n<!-- /yeahwoogo -->\n{/* /yeahwoogo */}\n`\n}\n";

/** Every section of the example's notes, as a block. */
async function built(name, blockOf) {
  const notes = join(REPOSITORY, "notes");
  const sections = readdirSync(notes, { recursive: true })
    .filter((each) => each.endsWith(".yml"))
    .flatMap((each) => parse(readFileSync(join(notes, each), "utf8")).sections ?? [])
    .concat({ slice: "marks.Marks" }, { type: "marks.T" });
  const blocks = sections.map((section) => blockOf(stringify(section, { lineWidth: 60 })));
  const project = projectOf({
    [name]: `# Blocks\n\n${blocks.join("\nText.\n\n")}`,
    "examples/shop/marks/marks.go": MARKS,
    ".yeahwoogo.yml": `{ root: examples/shop, embed: ${name}, dependencies: ignore }`,
  });
  for (const folder of ["examples/shop", "notes"])
    cpSync(join(REPOSITORY, folder), project.path(folder), { recursive: true });
  const result = await (await openProject(project.root)).build();
  expect(project.printed(result.mistakes.filter(({ severity }) => severity === "error"))).toBe("");
  expect(result.blocks).toBe(sections.length);
  return project.read(name);
}

const html = (yaml) => `<!-- yeahwoogo\n${yaml}-->\n<!-- /yeahwoogo -->\n`;
const mdx = (yaml) => `{/* yeahwoogo\n${yaml}*/}\n{/* /yeahwoogo */}\n`;

test.each([
  ["at the top", html],
  ["in a list", (yaml) => `- Item\n\n${html(yaml).replace(/^(?=.)/gm, "  ")}`],
  ["in a quote", (yaml) => `${html(yaml).trimEnd().replace(/^/gm, "> ").replace(/ +$/gm, "")}\n`],
])("blocks %s pass Prettier and markdownlint", async (_, blockOf) => {
  const text = await built("a.md", blockOf);
  expect(await prettier.format(text, { filepath: "a.md" })).toBe(text);
  // The length of a mark's lines is the author's affair.
  expect(lint({ strings: { text }, config: { MD013: false } }).text).toEqual([]);
});

test("blocks in MDX pass Prettier, and compile", async () => {
  const text = await built("a.mdx", (yaml) => `{/* prettier-ignore-start */}\n\n${mdx(yaml)}`);
  expect(await prettier.format(text, { filepath: "a.mdx" })).toBe(text);
  expect(String(await compile(text))).toContain("func Marks");
});

test("blocks inside a component compile", async () => {
  const text = await built("a.mdx", (yaml) => `<Tab>\n${mdx(yaml).replace(/^(?=.)/gm, "  ")}</Tab>\n`);
  expect(String(await compile(text))).toContain("func Marks");
});
