// Plain Mermaid, as a viewer of Markdown runs it, draws no label of our pages under 11 px in an 830 px column.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { fitted } from "../../src/pages/diagram-fit.ts";
import { mermaidOf } from "../../src/pages/mermaid.ts";
import { WIDE } from "../pages/wide-diagrams.ts";
import { projectOf, REPOSITORY, treeOf } from "../project.ts";
import { BROWSERS, LAPTOP, launch, smallestLabel } from "./browsers.ts";
import { requireTool } from "./tools.ts";

const LEGIBLE = 11;

function diagramsIn(pages) {
  return Object.values(pages).flatMap((page) =>
    [...page.matchAll(/^```mermaid\n([\s\S]*?)\n```$/gm)].map((match) => match[1]),
  );
}

let drafted = null;

function draftedDiagrams() {
  const project = projectOf({});
  cpSync(join(REPOSITORY, "examples/shop"), project.root, { recursive: true });
  expect(project.run(["init"])).toMatchObject({ status: 0 });
  expect(project.run(["docs"])).toMatchObject({ status: 0 });
  return diagramsIn(project.pages());
}

describe.each(BROWSERS)("in %s", (name) => {
  let browser = null;
  let page = null;
  beforeAll(async () => {
    browser = await launch(name);
    page = await browser.newPage();
    await page.setViewport(LAPTOP);
    await page.setContent('<!doctype html><div id="column" style="width: 830px"></div>');
    await page.addScriptTag({ content: readFileSync(requireTool.resolve("mermaid/dist/mermaid.min.js"), "utf8") });
    await page.evaluate(() => window.mermaid.initialize({ startOnLoad: false }));
  });
  afterAll(() => browser?.close());

  let drawings = 0;
  async function illegible(texts) {
    const found = [];
    for (const text of texts) {
      await page.evaluate(
        async (id, source) => {
          document.querySelector("#column").innerHTML = (await window.mermaid.render(id, source)).svg;
        },
        `drawing${++drawings}`,
        text,
      );
      const { pixels } = await smallestLabel(page, "#column > svg");
      if (pixels < LEGIBLE) found.push(`${pixels.toFixed(1)} px in ${text}`);
    }
    return found;
  }

  test("a wide diagram is illegible as it is", async () => {
    const texts = ["a chain across", "many participants"].map((each) => mermaidOf(WIDE[each]).text);
    expect(await illegible(texts)).toHaveLength(2);
  });

  test.each(Object.entries(WIDE))("%s is legible", async (_name, diagram) => {
    expect(await illegible(fitted(diagram).map((part) => mermaidOf(part.diagram, part.layout).text))).toEqual([]);
  });

  test("the drafts of init are legible", async () => {
    drafted ??= draftedDiagrams();
    expect(drafted.length).toBeGreaterThan(1);
    expect(await illegible(drafted)).toEqual([]);
  });

  test("the example's pages are legible", async () => {
    const texts = diagramsIn(treeOf(join(REPOSITORY, "docs/notes")));
    expect(texts.length).toBeGreaterThan(5);
    expect(await illegible(texts)).toEqual([]);
  });
});
