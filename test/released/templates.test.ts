import { expect, test } from "vitest";
import { projectOf, treeOf } from "../project.ts";
import { storedFiles, storedJson } from "./stored.ts";

async function pagesWith(templates) {
  const project = projectOf({ ...storedFiles("project"), ...templates });
  project.edit(".yeahwoogo.yml", "site: hugo\nfold-shortcode: fold", "site: github");
  expect(await project.build()).toBe("");
  return treeOf(project.path("site"));
}

test("every variable and helper gives its value", async () => {
  const pages = await pagesWith(storedFiles("own-templates", "layout/"));
  for (const [page, texts] of Object.entries(storedJson("own-templates.json")))
    for (const text of texts) expect.soft(pages[page], page).toContain(text);
});

test("copies of the released templates still render", async () => {
  const pages = await pagesWith(storedFiles("copied-templates", "layout/"));
  expect(pages["slice.md"]).toContain("total := tax.Gross(net)");
});

// A template that replaces no built-in one gets a warning.
test("every released template can still be replaced by its name", async () => {
  const names = Object.keys(storedFiles("copied-templates", "layout/"));
  const pages = await pagesWith(Object.fromEntries(names.map((name) => [name, `This is ${name}`])));
  expect(pages["slice.md"]).toContain("This is layout/page.hbs");
});
