// Pages made from Go that springs every trap build with the real site builders, set up as docs/sites.md says:
// with no broken link, the code unchanged, text from the sources shown as text, and a page for every accepted note.
// Each builder runs with the settings of its own starter, and with older or other common settings.
import { cpSync, symlinkSync } from "node:fs";
import { join, posix, relative } from "node:path";
import { expect, test } from "vitest";
import { openProject } from "../../src/index.ts";
import { projectOf, REPOSITORY, treeOf } from "../project.ts";
import { ODD_NAMES } from "./odd-names.ts";
import { requireTool, runTool, TOOLS } from "./tools.ts";

const { parse } = requireTool("node-html-parser");

const HUGO = join(TOOLS, ".hugo/bin/hugo");
const FOLD_SHORTCODE = "{{ with .Get 0 }}<details><summary>{{ . }}</summary>{{ else }}</details>{{ end }}\n";

function docusaurus(settings) {
  return {
    site: "docusaurus",
    out: "site/docs/notes",
    files: {
      "site/package.json": "{}",
      "site/docs/index.md": "# Home",
      "site/docusaurus.config.js": `export default {
        title: "Site", url: "https://site.example", baseUrl: "/", ${settings}
        onBrokenLinks: "throw", onBrokenAnchors: "throw", onDuplicateRoutes: "throw",
        markdown: { mermaid: true, hooks: { onBrokenMarkdownLinks: "throw" } },
        themes: ["@docusaurus/theme-mermaid"],
        presets: [["classic", { docs: { routeBasePath: "/" }, blog: false }]],
      };`,
    },
    run: ["docusaurus", "build", "--no-minify"],
    html: "site/build",
  };
}

function mkdocs(extensions) {
  return {
    site: "mkdocs",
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
${extensions.map((extension) => `  - ${extension}\n`).join("")}`,
    },
    run: ["mkdocs", "build", "--strict"],
    html: "site/site",
  };
}

/** `starter` is the builder's own command for a new site, where that needs no network and asks no questions. */
const BUILDERS = {
  vitepress: {
    site: "vitepress",
    out: "site/notes",
    files: {
      "site/.vitepress/config.mts": `import { defineConfig } from "vitepress";
        export default defineConfig({ title: "Site", description: "A site", themeConfig: { nav: [], sidebar: [] } });`,
      "site/index.md": "---\nlayout: home\n---\n",
    },
    run: ["vitepress", "build", "."],
    html: "site/.vitepress/dist",
  },
  "docusaurus with the v4 flags": docusaurus("future: { v4: true },"),
  "docusaurus without the v4 flags": docusaurus(""),
  "mkdocs alone": mkdocs([]),
  "mkdocs with snippets": mkdocs(["pymdownx.snippets: { check_paths: true }", "pymdownx.critic", "attr_list"]),
  "hugo of today": {
    site: "hugo",
    out: "site/content/notes",
    starter: [HUGO, "new", "site", "site"],
    files: {
      "site/layouts/_shortcodes/fold.html": FOLD_SHORTCODE,
      "site/layouts/all.html": "<h1>{{ .Title }}</h1>{{ .Content }}",
    },
    run: [HUGO, "--panicOnWarning"],
    html: "site/public",
  },
  "hugo from Debian": {
    site: "hugo",
    out: "site/content/notes",
    files: {
      "site/config.toml": 'baseURL = "/"\ndisableKinds = ["taxonomy", "term", "RSS", "sitemap"]\n',
      "site/layouts/shortcodes/fold.html": FOLD_SHORTCODE,
      "site/layouts/_default/single.html": "<h1>{{ .Title }}</h1>{{ .Content }}",
      "site/layouts/_default/list.html": "<h1>{{ .Title }}</h1>{{ .Content }}",
    },
    // Only old releases of Hugo mistake these names.
    without: ["dot./a", "a - b", "seven/index.en", "i#j"],
    run: ["hugo", "--panicOnWarning"],
    html: "site/public",
  },
  jekyll: {
    site: "jekyll",
    out: "site/notes",
    files: {
      "site/_config.yml": `
theme: minima
plugins: [jekyll-feed]
header_pages: [none]
liquid: { error_mode: strict }
strict_front_matter: true
permalink: pretty
defaults:
  - values: { layout: default, permalink: "/:path/:basename:output_ext" }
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
  "It listens on http://localhost:8080/status or http://localhost:PORT, as the console says.",
  "http://localhost:8080/{id} or http://host:port/x.",
  "Cut at --8<-- [start:x] or <!--more-->, on a local server.",
];

function documentsOf(folder, section) {
  const pages = Object.entries(treeOf(folder)).filter(([path]) => path.startsWith(section) && path.endsWith(".html"));
  const options = { blockTextElements: { script: true, style: true } };
  return new Map(pages.map(([path, html]) => [path, parse(html, options)]));
}

function brokenLinks(documents, section) {
  return [...documents].flatMap(([path, document]) =>
    document.querySelectorAll("a[href]").flatMap((anchor) => {
      const url = new URL(anchor.getAttribute("href"), `http://site/${path.replace(/[%#?]/g, encodeURIComponent)}`);
      const target = decodeURIComponent(url.pathname).slice(1);
      if (url.host !== "site" || !target.startsWith(section)) return [];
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

/** Adds a note for each odd name, and returns those that were not refused. */
async function addOddlyNamedPages(project, site, out, names) {
  for (const [at, name] of names.entries())
    project.write(`odd/${name}.yml`, `{ title: Note${at}., sections: [{ text: Body${at}. }] }`);
  project.write(".yeahwoogo.yml", `{ site: ${site}, notes: odd, out: ${out}, dependencies: ignore }`);
  const { mistakes } = await (await openProject(project.root)).build();
  const refused = mistakes.map(({ file }) => file);
  return names.flatMap((name, at) =>
    refused.some((file) => file.endsWith(`odd/${name}.yml`)) ? [] : { name, body: `Body${at}.` },
  );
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

test.each(Object.entries(BUILDERS))(
  "%s builds the pages",
  async (_name, { site, out, starter, files, without = [], run, html }) => {
    const project = projectOf({});
    if (starter) runTool(starter[0], starter.slice(1), { cwd: project.root });
    for (const [path, content] of Object.entries(files)) project.write(path, content);
    cpSync(join(REPOSITORY, "test/conformance/traps"), project.root, { recursive: true });
    symlinkSync(join(TOOLS, "node_modules"), project.path("node_modules"));
    const links = "https://git.example/traps/blob/main/{path}";
    const settings = `site: ${site}, out: ${out}, dependencies: ignore, fold-shortcode: fold`;
    project.write(".yeahwoogo.yml", `{ ${settings}, links: "${links}" }`);
    expect(await project.build()).toBe("");
    await addPagesWithPictures(project, site, out.replace(/notes$/, "drawn"));
    const names = ODD_NAMES.filter((name) => !without.includes(name));
    const accepted = await addOddlyNamedPages(project, site, out.replace(/notes$/, "named"), names);
    runTool(run[0], run.slice(1), { cwd: project.path("site") });

    const named = documentsOf(project.path(html), "named");
    const bodies = [...named.values()].flatMap((document) => document.querySelectorAll("p").map((p) => p.text.trim()));
    expect(accepted.length).toBeGreaterThan(ODD_NAMES.length / 2);
    expect.soft(accepted.filter(({ body }) => !bodies.includes(body))).toEqual([]);
    expect.soft(brokenLinks(named, "named")).toEqual([]);

    expect(missingPictures(project.path(html))).toEqual([]);
    const documents = documentsOf(project.path(html), "notes");
    const all = (selector) => [...documents.values()].flatMap((document) => document.querySelectorAll(selector));
    expect(documents.size).toBe(4);
    expect.soft(brokenLinks(documents, "notes")).toEqual([]);
    expect(all("a[href*='#1-serve'], a[href*='#s1-serve']").length).toBeGreaterThan(2);
    expect(all("script").filter(({ rawText }) => /^alert/.test(rawText))).toEqual([]);

    const blocks = all("pre").map((pre) => parse(pre.innerHTML.replace(/<br\/?>/g, "\n")).textContent.trimEnd());
    const source = project.read("web/web.go");
    for (const name of ["Serve", "include", "marks"]) {
      const code = new RegExp(`^func ${name}[\\s\\S]*?^}`, "m").exec(source)[0];
      expect.soft(blocks.filter((block) => block.includes(`func ${name}`)).at(-1)).toContain(code);
    }

    for (const element of all("pre, script, head")) element.remove();
    const text = [...documents.values()].map(({ textContent }) => textContent).join("\n");
    const straight = text.replace(/[“”]/g, '"').replaceAll("\u2060", "").replace(/\s+/g, " ");
    expect.soft(SHOWN_AS_TEXT.filter((words) => !straight.includes(words))).toEqual([]);
    expect(straight).not.toMatch(/a remark|Generated by yeahwoogo|```|prettier|markdownlint|\{\/\*|\*\/\}|\{#/);
    expect(all("td code").map(({ textContent }) => textContent)).toContain("x | y");
    expect(all("li li").map(({ textContent }) => textContent.trim())).toContain("inner web.graph");
    expect(all("details summary").length).toBeGreaterThan(0);
  },
);
