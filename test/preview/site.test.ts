import { mkdirSync, statSync, symlinkSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { projectOf, scratch, treeOf } from "../project.ts";

const FIXTURE = `
  -- orders/orders.go --
  // Place shows <script>alert(1)</script> & "quotes".
  func Place(total int) int {
  	note := "</code></pre><img src=x onerror=alert(2)>"
  	_ = note
  	return price(total)
  }

  func price(n int) int { return n * 2 }
  -- secret/secret.go --
  const Key = "never linked"
  -- .env --
  TOKEN=hunter2
  -- notes/first.yml --
  title: Placing <b>orders</b>
  order: 1
  sections:
    - slice: orders.Place
    - calls: orders.Place
  -- notes/deep/er #1.yml --
  title: Prices
  sections:
    - text: See [[orders.Place]].
    - slice: orders.price
`;

function siteOf(project) {
  const { status, stderr } = project.run(["docs", "--html", "site"]);
  return { status, stderr, files: treeOf(project.path("site")) };
}

test("a site has a page for each note and each linked Go file, and no broken link", () => {
  const project = projectOf(FIXTURE);
  const { status, files } = siteOf(project);
  expect(status).toBe(0);
  const pages = Object.keys(files).filter((path) => path.endsWith(".html"));
  expect(pages).toEqual(["deep/er #1.html", "first.html", "index.html", "source/orders/orders.go.html"]);
  const links = pages.flatMap((page) =>
    [...files[page].matchAll(/ (?:href|src)="(?!data:)([^"]+)"/g)].map(([, address]) => [page, ...address.split("#")]),
  );
  expect(links.length).toBeGreaterThan(30);
  for (const [page, path, anchor] of links) {
    const target = files[path ? posix.join(posix.dirname(page), decodeURIComponent(path)) : page];
    expect(target, `${path} in ${page}`).toContain(anchor ? `id="${anchor}"` : "yeahwoogo");
  }
  expect(files["first.html"]).toContain('href="source/orders/orders.go.html#L3"');
  expect(files["deep/er #1.html"]).toContain('href="../first.html#ordersplace"');
  expect(files["first.html"]).toContain('<span class="hljs-keyword">return</span>');
  expect(project.pages()).toEqual({});
});

test("nothing in a source, a note or a template becomes a script", () => {
  const project = projectOf(FIXTURE);
  project.write(".yeahwoogo.yml", "templates: t\ntitle: <script>alert(3)</script>");
  project.write("t/calls.hbs", '<script>alert(4)</script>\n\n<a href="javascript:alert(5)" onclick="alert(6)">x</a>');
  const { files } = siteOf(project);
  for (const page of ["first.html", "index.html", "source/orders/orders.go.html"]) {
    expect(files[page].match(/<script[^>]*>/g)).toEqual([expect.stringMatching(/src=".*assets\/preview.js"/)]);
    expect(files[page]).not.toMatch(/<img|<b>|<[^>]*(?:onclick|javascript:)/);
  }
  expect(files["first.html"]).toContain("&#60;script&#62;alert(1)&#60;/script&#62;");
});

test("a note's links bring along Go files and images of the project, and nothing else", () => {
  const project = projectOf(FIXTURE);
  const outside = projectOf({ "x.png": "outside", "x.go": "package outside" }, scratch());
  project.write("pic.png", "inside");
  symlinkSync(outside.path("x.png"), project.path("out.png"));
  symlinkSync(project.path(".env"), project.path("env.png"));
  const text = `[a](../../.env) [b](/@source/.env) [c](/@source/../../${outside.path("x.go")}) [d](first.md#x)
    ![e](../../pic.png) ![f](../../out.png) ![g](../../env.png) [h](../../secret/secret.go#L2)`;
  project.write("notes/links.yml", JSON.stringify({ sections: [{ text }] }));
  const { files } = siteOf(project);
  expect(
    /<article.*<\/article>/s
      .exec(files["links.html"])[0]
      .match(/<(?:a|img)[ >][^<]*/g)
      .map((tag) => tag.trim()),
  ).toEqual([
    "<a>a",
    "<a>b",
    "<a>c",
    '<a href="first.html#x">d',
    `<img src="data:image/png;base64,${btoa("inside")}" alt="e">`,
    '<img alt="f">',
    '<img alt="g">',
    '<a href="source/secret/secret.go.html#L2">h',
  ]);
});

test("a second run leaves what is unchanged, removes what is gone, and touches no foreign file", () => {
  const project = projectOf(FIXTURE);
  project.write("site/mine.html", "mine");
  siteOf(project);
  const before = statSync(project.path("site/assets/mermaid.js")).mtimeMs;
  project.remove("notes/deep");
  project.write("site/first.html", "by hand");
  const { status, stderr, files } = siteOf(project);
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining("site/first.html: error: this file has no generated mark"),
  ]);
  expect(files).toMatchObject({ "mine.html": "mine", "first.html": "by hand" });
  expect(files["deep/er #1.html"]).toBeUndefined();
  expect(statSync(project.path("site/assets/mermaid.js")).mtimeMs).toBe(before);
});

test("a note with an error keeps its last good page", () => {
  const project = projectOf(FIXTURE);
  const good = siteOf(project).files["first.html"];
  project.edit("notes/first.yml", "slice: orders.Place", "slice: orders.Gone");
  const { status, stderr, files } = siteOf(project);
  expect([status, stderr]).toEqual([1, expect.stringContaining("notes/first.yml:4:12: error")]);
  expect(files["first.html"]).toBe(good);
  expect(files["index.html"]).toContain('href="first.html"');
});

test("a link in the site's folder leads no file out of it", () => {
  const [project, elsewhere] = [projectOf(FIXTURE), scratch()];
  mkdirSync(project.path("site"));
  symlinkSync(elsewhere, project.path("site/source"));
  expect(siteOf(project).stderr).toContain("a symbolic link leads outside");
  expect(treeOf(elsewhere)).toEqual({});
});

test("a note called index does not take the index's place", () => {
  const project = projectOf(FIXTURE);
  project.write("notes/index.yml", "title: Indexing\nsections: [text: hello]");
  const { files } = siteOf(project);
  expect(files["index.html"]).toContain('<a href="index.note.html">Indexing</a>');
  expect(files["index.note.html"]).toContain("<p>hello</p>");
});

test("--out x.html needs no other file, and holds Mermaid only for a diagram", () => {
  const project = projectOf(FIXTURE);
  project.run(["calls", "Place", "--out", "tree.html"]);
  project.run(["slice", "Place", "--out", "slice.html"]);
  const markup = project.read("tree.html").replace(/<script>.*?<\/script>/gs, "");
  expect(markup.match(/ (?:href|src)="(?!#|data:)[^"]*/g)).toBeNull();
  expect(markup).toContain('href="#orders/orders.go:9"');
  expect(markup).toContain('<aside class="excerpt" id="orders/orders.go:9">');
  expect(project.read("slice.html").length * 10).toBeLessThan(project.read("tree.html").length);
});

test("a kept page's links follow their lines, it stays in the search, and a deleted note's page still goes", () => {
  const project = projectOf(FIXTURE);
  project.write("notes/old.yml", "sections: [value: secret.Key]");
  project.edit("notes/first.yml", /$/, "\n  - text: A giraffe, and [[note:old]].\n");
  expect(siteOf(project).files).toHaveProperty(["source/secret/secret.go.html"]);
  const lines = (page) => [...new Set(page.match(/orders\.go\.html(?:#L\d+)?/g))].sort();
  project.remove("notes/old.yml");
  project.edit("orders/orders.go", "// Place shows", "var A int\n\n// Place shows");
  const { status, files } = siteOf(project);
  expect(status).toBe(1);
  expect(lines(files["first.html"])).toEqual(["orders.go.html#L11", "orders.go.html#L5", "orders.go.html#L6"]);
  expect(files["first.html"]).toContain("orders/orders.go:11");
  expect(files["first.html"]).not.toMatch(/old\.html|orders\.go:[39]\b/);
  expect(files["assets/search-index.js"]).toContain("A giraffe");
  expect(Object.keys(files).filter((path) => /old|secret/.test(path))).toEqual([]);

  project.edit("orders/orders.go", "func Place(total int)", "func Place(total, tip int)");
  expect(lines(siteOf(project).files["first.html"])).toEqual([
    "orders.go.html",
    "orders.go.html#L11",
    "orders.go.html#L6",
  ]);
});

function pageWith(text) {
  const project = projectOf(FIXTURE);
  project.write("notes/a.yml", JSON.stringify({ sections: [{ text }] }));
  return /<main.*<\/main>/s.exec(siteOf(project).files["a.html"])[0];
}

test("GitHub's alerts are shown as such, and other quotations stay", () => {
  const page = pageWith(
    "> [!NOTE]\n> One *b*.\n\n> [!warning]\n>\n> Two.\n\n> [!TIP]  \n> Three.\n\n> [!NOTE] Four.\n\n> [!ODD]\n> Five.",
  );
  expect(page.match(/(?<=class="alert alert-)\w+/g)).toEqual(["note", "warning", "tip"]);
  expect(page.match(/\[!\w+\]/g)).toEqual(["[!NOTE]", "[!ODD]"]);
  expect(page).toContain("<p>One <em>b</em>.</p>");
});

test("a page with a footnote has its previous and next links once", () => {
  const page = pageWith("Orders.[^a]\n\n[^a]: Mostly.");
  expect(page).toContain("Mostly.");
  expect([page.match(/Previous/g).length, page.match(/Next/g).length]).toEqual([1, 1]);
});
