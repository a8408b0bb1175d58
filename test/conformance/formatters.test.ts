// With their default settings, Prettier leaves every site's pages as they are, and markdownlint finds nothing in them.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { SITES } from "../../src/pages/sites.ts";
import { projectOf, REPOSITORY } from "../project.ts";
import { requireTool } from "./tools.ts";

const prettier = requireTool("prettier");
const { lint } = await import(pathToFileURL(requireTool.resolve("markdownlint/sync")).href);

const PROJECTS = {
  "the example": { "examples/shop": "examples/shop", notes: "notes" },
  "the traps": { "test/conformance/traps": "." },
};
const CASES = Object.keys(PROJECTS).flatMap((name) => Object.keys(SITES).map((site) => [name, site]));

test.each(CASES)("the pages of %s for %s pass Prettier and markdownlint", async (name, site) => {
  const project = projectOf({});
  for (const [from, to] of Object.entries(PROJECTS[name]))
    cpSync(join(REPOSITORY, from), project.path(to), { recursive: true });
  project.write(".yeahwoogo.yml", `{ site: ${site}, dependencies: ignore, fold-shortcode: fold }`);
  await project.build();
  const pages = project.pages();
  expect(Object.keys(pages).length).toBeGreaterThan(3);
  for (const [filepath, page] of Object.entries(pages)) expect(await prettier.format(page, { filepath })).toBe(page);
  // Docusaurus also gets a YAML file for each chapter.
  const strings = Object.fromEntries(Object.entries(pages).filter(([path]) => path.endsWith(".md")));
  expect(Object.values(lint({ strings })).flat()).toEqual([]);
});
