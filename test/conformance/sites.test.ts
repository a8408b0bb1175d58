// Pages made from Go that springs every trap build with the real site builders, set up as docs/sites.md says:
// with no broken link, the code unchanged, and text from the sources shown as text.
import { cpSync, symlinkSync } from "node:fs";
import { join, posix, relative } from "node:path";
import { expect, test } from "vitest";
import { openProject } from "../../src/index.ts";
import { projectOf, REPOSITORY, treeOf } from "../project.ts";
import { requireTool, runTool, TOOLS } from "./tools.ts";

const { parse } = requireTool("node-html-parser");

const BUILDERS = {
  vitepress: {
    out: "site/notes",
    files: { "site/.vitepress/config.mjs": "export default {};", "site/index.md": "# Home" },
    run: ["vitepress", "build", "."],
    html: "site/.vitepress/dist",
  },
  docusaurus: {
    out: "site/docs/notes",
    files: {
      "site/package.json": "{}",
      "site/docs/index.md": "# Home",
      "site/docusaurus.config.js": `module.exports = {
        title: "Site", url: "https://site.example", baseUrl: "/", onBrokenLinks: "throw", onBrokenAnchors: "throw",
        markdown: { mermaid: true, hooks: { onBrokenMarkdownLinks: "throw" } },
        themes: ["@docusaurus/theme-mermaid"],
        presets: [["classic", { docs: { routeBasePath: "/" }, blog: false }]],
      };`,
    },
    run: ["docusaurus", "build", "--no-minify"],
    html: "site/build",
  },
  mkdocs: {
    out: "site/docs/notes",
    files: {
      "site/docs/index.md": "# Home",
      "site/mkdocs.yml": `
site_name: Site
theme: { name: material, font: false }
validation: { anchors: warn, unrecognized_links: warn }
markdown_extensions:
  - md_in_html
  - pymdownx.superfences:
      preserve_tabs: true
      custom_fences:
        - { name: mermaid, class: mermaid, format: !!python/name:pymdownx.superfences.fence_code_format "" }
`,
    },
    run: ["mkdocs", "build", "--strict"],
    html: "site/site",
  },
  hugo: {
    out: "site/content/notes",
    files: {
      "site/config.toml": 'baseURL = "/"\ndisableKinds = ["taxonomy", "term", "RSS", "sitemap"]\n',
      "site/layouts/shortcodes/fold.html":
        "{{ with .Get 0 }}<details><summary>{{ . }}</summary>{{ else }}</details>{{ end }}\n",
      "site/layouts/_default/single.html": "<h1>{{ .Title }}</h1>{{ .Content }}",
      "site/layouts/_default/list.html": "<h1>{{ .Title }}</h1>{{ .Content }}",
    },
    run: ["hugo", "--panicOnWarning"],
    html: "site/public",
  },
  jekyll: {
    out: "site/notes",
    files: {
      "site/_config.yml": `
liquid: { error_mode: strict }
strict_front_matter: true
permalink: pretty
defaults:
  - values: { permalink: "/:path/:basename:output_ext" }
`,
    },
    run: ["jekyll", "build"],
    html: "site/_site",
  },
};

const SHOWN_AS_TEXT = [
  "Traps of {id} & <T> in {{ code }}",
  'Prose with {id}, {{ 2 + 2 }}, {% tag %}, {{< short >}}, List<T> and <script>alert("prose")</script>.',
  "Inline {{ 3 + 3 }}, {% x %}, {{< y >}} and a | b.",
  "import this paragraph, which ends in {braces}",
  "::: not a container",
  "<<< not a snippet",
  "x | y",
  "1. Serve {id} <T> é",
  'GET /users/{id} when a < b, as <script>alert("summary")</script> {{ 1 + 1 }}.',
  "export default graph {.class} &amp; ~~struck~~.",
  'Page is served at /pages/{id} as <script>alert("doc")</script>, with {{ .Title }} and a | b.',
  "Fields {of} <note>",
  'two {{< ref "x" >}}',
  'import "this" as text, in $5 or $6 :smile: ways:',
  "Either picks a | b for {id}.",
];

function documentsOf(folder) {
  const pages = Object.entries(treeOf(folder)).filter(([path]) => /^notes(?:\/.*)?\.html$/.test(path));
  const options = { blockTextElements: { script: true, style: true } };
  return new Map(pages.map(([path, html]) => [path, parse(html, options)]));
}

function brokenLinks(documents) {
  return [...documents].flatMap(([path, document]) =>
    document.querySelectorAll("a[href]").flatMap((anchor) => {
      const url = new URL(anchor.getAttribute("href"), `http://site/${path}`);
      const target = decodeURIComponent(url.pathname).slice(1);
      if (url.host !== "site" || !target.startsWith("notes")) return [];
      const found = [target, `${target}.html`, posix.join(target, "index.html")]
        .map((each) => documents.get(each))
        .find(Boolean);
      const ids = found?.querySelectorAll("[id]").map(({ id }) => id);
      return ids && (!url.hash || ids.includes(decodeURIComponent(url.hash.slice(1)))) ? [] : `${path}: ${url}`;
    }),
  );
}

/** A picture that is already there is not drawn again, so these need no browser. */
async function addPagesWithPictures(project, site, out) {
  project.write(".yeahwoogo.yml", `{ site: ${site}, out: ${out}, dependencies: ignore, diagrams: svg }`);
  const { differences } = await (await openProject(project.root)).check();
  for (const { path } of differences.filter(({ path }) => path.endsWith(".svg")))
    project.write(relative(project.root, path), '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>');
  expect(await project.build()).toBe("");
}

function missingPictures(folder) {
  const files = treeOf(folder);
  const addresses = Object.entries(files)
    .filter(([path]) => /^drawn.*\.html$/.test(path))
    .flatMap(([path, html]) =>
      parse(html)
        .querySelectorAll("img[alt^='Diagram']")
        .map((image) => new URL(image.getAttribute("src"), `http://site/${path}`)),
    );
  expect(addresses.length).toBeGreaterThan(2);
  return addresses
    .filter(({ protocol, pathname }) => protocol !== "data:" && !files[decodeURIComponent(pathname).slice(1)])
    .map(String);
}

test.each(Object.entries(BUILDERS))("%s builds the pages", async (site, { out, files, run, html }) => {
  const project = projectOf(files);
  cpSync(join(REPOSITORY, "test/conformance/traps"), project.root, { recursive: true });
  symlinkSync(join(TOOLS, "node_modules"), project.path("node_modules"));
  const links = "https://git.example/traps/blob/main/{path}";
  const settings = `site: ${site}, out: ${out}, dependencies: ignore, fold-shortcode: fold`;
  project.write(".yeahwoogo.yml", `{ ${settings}, links: "${links}" }`);
  expect(await project.build()).toBe("");
  await addPagesWithPictures(project, site, out.replace(/notes$/, "drawn"));
  runTool(run[0], run.slice(1), { cwd: project.path("site") });

  expect(missingPictures(project.path(html))).toEqual([]);
  const documents = documentsOf(project.path(html));
  const all = (selector) => [...documents.values()].flatMap((document) => document.querySelectorAll(selector));
  expect(documents.size).toBe(4);
  expect(brokenLinks(documents)).toEqual([]);
  expect(all("a[href*='#1-serve'], a[href*='#s1-serve']").length).toBeGreaterThan(2);
  expect(all("script").filter(({ rawText }) => /^alert/.test(rawText))).toEqual([]);

  const blocks = all("pre").map((pre) => parse(pre.innerHTML.replace(/<br\/?>/g, "\n")).textContent.trimEnd());
  const source = project.read("web/web.go");
  for (const name of ["Serve", "include"]) {
    const code = new RegExp(`^func ${name}[\\s\\S]*?^}`, "m").exec(source)[0];
    expect(blocks.filter((block) => block.includes(`func ${name}`)).at(-1)).toContain(code);
  }

  for (const element of all("pre, script, head")) element.remove();
  const text = [...documents.values()].map(({ textContent }) => textContent).join("\n");
  const straight = text.replace(/[“”]/g, '"').replaceAll("\u2060", "").replace(/\s+/g, " ");
  expect(SHOWN_AS_TEXT.filter((words) => !straight.includes(words))).toEqual([]);
  expect(straight).not.toMatch(/a remark|Generated by yeahwoogo|```/);
  expect(all("td code").map(({ textContent }) => textContent)).toContain("x | y");
  expect(all("li li").map(({ textContent }) => textContent.trim())).toContain("inner web.graph");
  expect(all("details summary").length).toBeGreaterThan(0);
});
