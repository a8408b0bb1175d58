import { expect, test } from "vitest";
import { pageLink, pictureLink } from "../../src/pages/links.ts";
import { SITES } from "../../src/pages/sites.ts";
import { shopWith } from "../shop.ts";

async function build(site, names) {
  const notes = names.map((name) => [`notes/${name}.yml`, "sections: [{ text: Words }]"]);
  const project = shopWith({ ".yeahwoogo.yml": `site: ${site}`, ...Object.fromEntries(notes) });
  return { errors: await project.build(), pages: project.pages() };
}

test.each([
  ["docusaurus", "_draft", 'Docusaurus leaves out files and folders whose names begin with "_"'],
  ["docusaurus", "_old/b", "Rename the note or its folder."],
  ["docusaurus", "b (new)", "parentheses"],
  ["docusaurus", "01-index", "the place of the index"],
  ["vitepress", "dist/b", 'a folder named "dist"'],
  ["vitepress", "[id]", "a parameter"],
  ["vitepress", "b.html", 'ends in ".html"'],
  ["mkdocs", "README", "the place of the index"],
  ["hugo", "b/index", "hides the pages beside"],
  ["hugo", "#b", 'begin with "#"'],
  ["jekyll", "_b/c", 'begin with "_"'],
  ["jekyll", "b..c", "two dots"],
])("%s refuses the note %s, and nothing links to it", async (site, name, reason) => {
  const { errors, pages } = await build(site, ["a", name]);
  expect(errors).toContain(`notes/${name}.yml`);
  expect(errors).toContain(reason);
  expect(pages).toEqual((await build(site, ["a"])).pages);
});

test.each([
  ["docusaurus", "01-a", "02-a"],
  ["docusaurus", "1-a/b", "a/b"],
  ["docusaurus", "a/a", "a"],
  ["docusaurus", "a/README", "a/index"],
  ["vitepress", "a/b", "a_b"],
  ["mkdocs", "a/index", "a"],
  ["hugo", "a b", "a-b"],
  ["hugo", "a.en", "a"],
  ["hugo", "a/_index", "a"],
])("%s would merge %s and %s", async (site, first, second) => {
  const { errors, pages } = await build(site, [first, second]);
  expect(errors).toContain(`notes/${second}.yml: error: this note and ${first}.yml would share one page in `);
  expect(Object.keys(pages).sort()).toEqual([`${first}.md`, `${SITES[site].index}.md`].sort());
});

test.each([
  ["github", ["_a", "01-b", "b", "b/b", "b/README", "index", "c#?"]],
  ["docusaurus", ["01-a", "a/b", "c/c", "d/index", "2024-01-a", "2025-01-a", "e f", "e-f"]],
  ["vitepress", ["_a", "dist", "README", "b", "b/index", "01-b"]],
  ["mkdocs", ["_a", "b/README", "readme", "c", "c/c", "d e", "d-e"]],
  ["hugo", ["_a", "b/_index", "README", "01-c", "c", "c.fr"]],
  ["jekyll", ["a_", "README", "b", "b/index", "v1.2"]],
])("%s keeps the names that it publishes", async (site, names) => {
  const { errors, pages } = await build(site, names);
  expect(errors).toBe("");
  expect(Object.keys(pages)).toEqual(expect.arrayContaining(names.map((name) => `${name}.md`)));
});

test("on Docusaurus, a note that would take the index's address gets its own", async () => {
  const { errors, pages } = await build("docusaurus", ["notes", "README", "other"]);
  expect(errors).toBe("");
  const slugs = ["notes", "README", "other"].map((name) => /^slug: (.*)/m.exec(pages[`${name}.md`])?.[1]);
  expect(slugs).toEqual(['"notes"', '"README"', undefined]);
});

test.each([
  ["pay/refund", "pay", "../pay.md"],
  ["pay/refund/late", "pay", "../../pay.md"],
  ["pay", "pay/refund", "pay/refund.md"],
  ["pay/pay", "pay", "../pay.md"],
  ["README/a", "README", "../README.md"],
])("from %s, the page %s is at %s", (from, to, link) => expect(pageLink(from, to, null, SITES.github)).toBe(link));

test("Hugo's addresses allow for URL characters, and for a folder's own page", () => {
  expect(pageLink("a", "why?", null, SITES.hugo)).toBe('{{< relref "./why%3F.md" >}}');
  expect(pictureLink("a/b", "diagrams/c.svg", SITES.hugo)).toBe("../../diagrams/c.svg");
  expect(pictureLink("a/_index", "diagrams/c.svg", SITES.hugo)).toBe("../diagrams/c.svg");
});
