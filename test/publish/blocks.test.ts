// Live blocks, from the team's file to the team's file.
import { execFileSync } from "node:child_process";
import { chmodSync, linkSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openProject } from "../../src/index.ts";
import { mockMermaidCli } from "../mermaid-cli.ts";
import { scratch } from "../project.ts";
import { block, embedding, mdxBlock, SHOP } from "./blocks.ts";

const built = async (text, name = "README.md", files = {}, config = "") => {
  const project = embedding({ [name]: text, ...files }, config);
  return { project, printed: await project.build(), text: project.read(name) };
};

test("a project with blocks and no notes is built, checked, and found stale", () => {
  const project = embedding({ "README.md": `# Shop\n\n${block("slice: shop.Place\nfocus: [total]")}\nThe end.` });
  expect(project.run(["docs"]).stderr).toBe("wrote README.md\n1 live block up to date\n");
  expect(project.read("README.md")).toMatchInlineSnapshot(`
    "# Shop

    <!-- yeahwoogo
    slice: shop.Place
    focus: [total]
    -->
    <!-- prettier-ignore-start -->
    <!-- markdownlint-capture --><!-- markdownlint-disable -->

    [\`shop.go\`](shop.go)

    \`\`\`go
    // Place places an order.
    func Place(lines int) int {
    	total := lines * 2
    	// …
    	return total
    }
    \`\`\`

    <!-- markdownlint-restore -->
    <!-- prettier-ignore-end -->
    <!-- /yeahwoogo -->

    The end."
  `);
  expect(project.pages()).toEqual({});
  expect(project.run(["docs", "--check"])).toMatchObject({ status: 0, stderr: "1 live block up to date\n" });
  project.edit("shop.go", "* 2", "* 3");
  const before = project.read("README.md");
  const { status, stdout, stderr } = project.run(["docs", "--check"]);
  expect(status).toBe(1);
  expect(stdout).toContain("+\ttotal := lines * 3");
  expect(stderr).toMatch(/^README\.md:\d+:1: error: a live block is stale/);
  expect(project.run(["docs", "--out", "elsewhere"]).status).toBe(0);
  expect(project.read("README.md")).toBe(before);
});

test("a block has a heading only if it gives one, and links from its own file", async () => {
  const yaml = "slice: shop.audit\nheading: The audit\ncomment: Called by [[shop.Place]].";
  const { text, printed } = await built(block(yaml), "docs/deep/a.md", {
    "notes/pay.yml": "sections:\n- slice: Place",
  });
  expect(printed).toBe("");
  expect(text).toContain("\n## The audit\n\nCalled by [`shop.Place`](../notes/pay.md#shopplace).\n");
  expect(text).toContain("](../../shop.go)");
});

test("a block links to notes, and its broken links are reported", async () => {
  const files = { "notes/pay.yml": "title: Paying\nsections:\n- slice: Place" };
  const good = block('text: "[[note:pay]], [up](#top-part), [code](shop.go), [gone](gone.md)"');
  const { text, printed } = await built(`${block('text: "[[note:pai]]"')}\n# Top part\n\n${good}`, "a.md", files);
  expect(text).toContain("\n[Paying](docs/notes/pay.md), [up]");
  expect(printed.match(/^a\.md.*/gm)).toEqual([
    'a.md:2:10: error: no note is named "pai"',
    "a.md:9:63: warning: the link leads nowhere: there is no gone.md",
  ]);
});

test("a README is written for the forge, and a file beside the pages for the site", async () => {
  const files = { "docs/a.md": block() };
  const { project, text } = await built(block(), "README.md", files, "site: jekyll");
  expect(text).not.toContain("{% raw %}");
  expect(project.read("docs/a.md")).toContain("{% raw %}");
});

test.each([
  ["a fence", `~~~md\n${block()}~~~\n`],
  ["a longer fence", `\`\`\`\`\n\`\`\`\n${block()}\`\`\`\`\n`],
  ["a fence in a list", `- a\n\n  \`\`\`\n${block().replace(/^(?=.)/gm, "  ")}  \`\`\`\n`],
  ["indented code", `a\n\n${block().replace(/^(?=.)/gm, "    ")}`],
  ["inline code", "`<!-- yeahwoogo` opens, and\nthen `<!-- /yeahwoogo -->` closes.\n"],
  ["a pre element", `<pre>\n${block()}</pre>\n`],
  ["front matter", `---\ntext: |\n  <!-- yeahwoogo\n---\n`],
  ["an escape", "\\<!-- yeahwoogo\n"],
  ["another word", "<!-- yeahwoogo-ignore -->\n"],
])("a mark in %s is text", async (_, around) => {
  const { text, printed } = await built(`${around}\n${block()}`);
  expect(printed).toBe("");
  expect(text.startsWith(around)).toBe(true);
  expect(text.split("func Place")).toHaveLength(2);
});

test("MDX has marks of its own, which may be indented", async () => {
  const fenced = `<Tabs>\n\`\`\`md\n${mdxBlock()}\`\`\`\n\n`;
  const { text, printed } = await built(`${fenced}${mdxBlock().replace(/^(?=.)/gm, "    ")}</Tabs>\n`, "a.mdx");
  expect(printed).toBe("");
  expect(text.startsWith(fenced)).toBe(true);
  expect(text).toContain("\n    func Place(");
  expect(text).not.toContain("<!--");
  expect((await built(block(), "a.mdx")).printed).toContain("a.mdx:1:1: error: MDX has no HTML comments");
});

test.each([
  ["a list", "- Step\n\n  ", "  "],
  ["the head of a list item", "1. ", "   "],
  ["a quote", "> ", "> "],
  ["a list in a quote", "> - ", ">   "],
])("a block works in %s", async (_, head, margin) => {
  const { project, text, printed } = await built(head + block().replace(/\n(?=.)/g, `\n${margin}`));
  expect(printed).toBe("");
  expect(text).toContain(`\n${margin}func Place(`);
  expect((await (await openProject(project.root)).check()).differences).toEqual([]);
  project.edit("README.md", "shop.Place", "shop.Plaice");
  expect(await project.build()).toContain(`README.md:${head.split("\n").length + 1}:${margin.length + 8}: error:`);
});

test.each([
  ["<!-- yeahwoogo\nslice: audit\n-->\nMine.\n", "7:1: error: this block is not closed"],
  [
    `<!-- yeahwoogo\nslice: audit\n-->\nMine.\n${block()}`,
    "11:1: error: this mark is nested in the block that opens on line 7",
  ],
  ["<!-- /yeahwoogo -->\n", "7:1: error: this mark closes no block"],
  ["<!-- yeahwoogo\nslice: audit\n<!-- /yeahwoogo -->\n", "7:1: error: this mark's comment does not end"],
  [`Mine. ${block("slice: audit").replace(/\n/, " ")}`, "7:7: error: a mark must begin its line"],
  [block("text: a --> b"), "8:9: error: the mark's comment ends here"],
  [block("text: a -->\nheading: Mine"), '8:9: error: this "-->" ends the mark\'s comment too early'],
  ["> <!-- yeahwoogo slice: audit -->\n\nMine.\n\n<!-- /yeahwoogo -->\n", "11:1: error: this mark is not in the same"],
  // The fence has lost its end, and would hide all up to the second block's content.
  [
    `${block("slice: audit", "```go\n")}Mine.\n${block("slice: audit", "```go\n```\n")}`,
    "11:1: error: this mark stands in code",
  ],
])("a wrong mark leaves the file as it is: %j", async (wrong, message) => {
  const given = `a\n${block()}\n${wrong}`;
  const { text, printed } = await built(given);
  expect(printed).toContain(`README.md:${message}`);
  expect(text).toBe(given);
});

test.each([
  ["slice: shop.Place\nfocus: [totl]", "totl", "nothing in"],
  ["slice: shop.Place\nfocs: [total]", "focs", 'unknown key "focs"'],
  ["text: See [[shop.Gone]].", "shop.Gone", ""],
  ["slice: a: b", "a: b", ""],
  ["- slice: shop.Place", "- slice", "an opening mark holds one section"],
])(
  "a block with an error keeps its content, and the error has the line after the write: %j",
  async (yaml, word, message) => {
    const wrong = block(yaml, "Last good.\n");
    const { text, printed } = await built(`${block()}\n${wrong}`);
    expect(text).toContain("func Place");
    expect(text.endsWith(wrong)).toBe(true);
    const lines = text.slice(0, text.lastIndexOf(word)).split("\n");
    expect(printed).toMatch(new RegExp(`^README.md:${lines.length}:\\d+: error: ${message}`));
    if (message) expect(printed).toContain(`:${lines.length}:${lines.at(-1).length + 1}:`);
  },
);

describe("bytes outside the marks", () => {
  const wide = (text) => Buffer.from(text, "utf16le");
  const ENCODINGS = {
    "UTF-8": [(text) => Buffer.from(text), Buffer.from([0xff, 0xe9, 0xc3, 0])],
    "UTF-16LE": [wide, wide("\ud800")],
    "UTF-16BE": [(text) => wide(text).swap16(), wide("\ud800").swap16()],
  };
  test.each(Object.keys(ENCODINGS))("stay in %s", async (name) => {
    const [encode, invalid] = ENCODINGS[name];
    const head = Buffer.concat([
      encode("\uFEFF# é\r\n\rb\r\r\n"),
      invalid,
      encode("\n\n<!-- yeahwoogo\nslice: Place\n-->\r\n"),
    ]);
    const tail = Buffer.concat([encode("<!-- /yeahwoogo -->  \n😀\r\n"), invalid]);
    const { project, printed } = await built(Buffer.concat([head, encode("old\n"), tail]));
    const bytes = readFileSync(project.path("README.md"));
    expect(printed).toBe("");
    expect([bytes.subarray(0, head.length), bytes.subarray(-tail.length)]).toEqual([head, tail]);
    expect(bytes.includes(encode("\r\n\taudit()\r\n"))).toBe(true);
    expect((await (await openProject(project.root)).build()).written).toEqual([]);
  });

  test("stay, with the file's mode and its hard links", async () => {
    const project = embedding({ "a.md": block(), "b.md": block() });
    chmodSync(project.path("a.md"), 0o640);
    linkSync(project.path("b.md"), project.path("b.txt"));
    expect(await project.build()).toBe("");
    expect(statSync(project.path("a.md"))).toMatchObject({ mode: 0o100640, nlink: 1 });
    expect(project.read("b.txt")).toContain("func Place");
  });
});

test.each([
  ["a.md", block()],
  ["a.mdx", mdxBlock()],
])("Go text neither closes nor opens a block in %s", async (name, given) => {
  const marks = `${block()}${mdxBlock()}`;
  const doc = `${marks}\`\`\`\n`.replace(/^(?=.)/gm, "// ");
  const go = `package shop\n\n${doc}type T int\n\nfunc Place() string {\n\treturn \`\n${marks}> ${marks}\`\n}\n`;
  const text = `${given}\nMine.\n\n${given.replace("slice: shop.Place", "type: shop.T")}`;
  const { project, printed, text: first } = await built(text, name, { "shop.go": go });
  expect(printed).toBe("");
  expect(first).toContain("func Place");
  expect(first.match(/^(?:<!--|\{\/\*) \/yeahwoogo/gm)).toHaveLength(2);
  expect(await (await openProject(project.root)).check()).toMatchObject({ blocks: 2, differences: [], mistakes: [] });
});

test("a template that writes a mark is refused", async () => {
  const files = { "own/slice.hbs": "<!-- /yeahwoogo -->\n" };
  const { text, printed } = await built(`${block()}\n${block("text: Fine.")}`, "a.md", files, "templates: own");
  expect(printed).toContain("a.md:1:1: error: this block is not written");
  expect(text.startsWith(block())).toBe(true);
  expect(text).toContain("\nFine.\n");
});

test("embed stays out of what is not the team's", async () => {
  const left = [
    "node_modules/a/a.md",
    "vendor/a.md",
    "build/a.md",
    "draft.md",
    ".cache/a.md",
    "docs/notes/a.md",
    "old/a.md",
  ];
  const taken = ["a.md", "docs/b/c.mdx", ".github/a.md"];
  const project = embedding({
    ...Object.fromEntries([...left, ...taken].map((name) => [name, name.endsWith("x") ? mdxBlock() : block()])),
    ".gitignore": "build/\ndraft.md\n",
    ".yeahwoogo.yml": 'embed: ["**/*", .github/a.md, "!old/**", gone.md]',
  });
  const outside = join(scratch(), "a.md");
  writeFileSync(outside, block());
  symlinkSync(outside, project.path("link.md"));
  symlinkSync(join(outside, ".."), project.path("linked"));
  symlinkSync("../a.md", project.path("docs/index.md"));
  const { written, mistakes } = await (await openProject(project.root)).build();
  expect(written.sort()).toEqual(taken.map(project.path).sort());
  expect(readFileSync(outside, "utf8")).toBe(block());
  expect(project.printed(mistakes)).toContain('.yeahwoogo.yml:1:42: warning: "gone.md" matches no Markdown file');
  expect(project.printed(mistakes)).toContain("link.md: warning: a link leads from here to no Markdown file");
  project.write(".yeahwoogo.yml", "embed: ../*.md");
  await expect(openProject(project.root)).rejects.toThrow('"embed" leads outside the project');
});

test("a block's picture is drawn among the pages, and stays for as long as the block shows it", () => {
  const project = embedding({ "a.md": block("calls: Place") }, "diagrams: svg");
  const modules = join(scratch(), "node_modules");
  mockMermaidCli(join(modules, "@mermaid-js/mermaid-cli"));
  const pictures = () => {
    project.run(["docs"], { env: { NODE_PATH: modules } });
    return Object.keys(project.pages());
  };
  const [picture] = pictures();
  expect(project.read("a.md")).toContain(`](./docs/notes/${picture})`);
  project.edit("a.md", "calls: Place", "calls: Gone");
  expect(pictures()).toEqual([picture]);
  project.edit("a.md", "calls: Gone", "slice: Place");
  expect(pictures()).toEqual([]);
});

test("a block cannot show a block, but may show the rest of its own file", async () => {
  const excerpt = block("file: a.md\nstart: One\nend: Two");
  const { text, printed } = await built(`One\nTwo\n\n${block("file: a.md")}\n${excerpt}`, "a.md");
  expect(printed).toContain("a.md:5:7: error: this excerpt holds a live block");
  expect(text).toContain("\nOne\nTwo\n```");
});

test("an open project sees new files and edited marks", async () => {
  const project = embedding({ "a.md": block() });
  const opened = await openProject(project.root);
  await opened.build();
  project.edit("a.md", "shop.Place", "shop.audit");
  project.write("b/c.md", block());
  expect((await opened.check()).differences.map(({ path }) => path)).toEqual(["a.md", "b/c.md"].map(project.path));
});

test("diff and --fix follow a rename into a block, and keep the bytes around it", () => {
  const head = Buffer.from("caf\xe9\r\nshop.Place\n\n", "latin1");
  const quoted = block("slice: shop.Place\nfocus: [total]\ncomment: See [[shop.Place]].").replace(/^(?=.)/gm, "> ");
  const project = embedding({ "README.md": Buffer.concat([head, Buffer.from(quoted)]), "plain.md": "No marks." });
  project.run(["docs"]);
  for (const args of ["init -q", "add -A", "-c user.name=t -c user.email=t@example.com commit -qm one"])
    execFileSync("git", args.split(" "), { cwd: project.root });
  project.edit("shop.go", "* 2", "* 3");
  expect(project.run(["diff", "HEAD"]).stdout).toMatch(
    /^1 of 1 note[\s\S]*## `README.md`[\s\S]*\+\ttotal := lines \* 3/,
  );
  project.write("shop.go", SHOP.replaceAll("Place", "Submit"));
  expect(project.run(["docs"]).stderr).toContain('Run "yeahwoogo docs --fix" to change it to "shop.Submit"');
  const { status, stderr } = project.run(["docs", "--fix"]);
  expect([status, stderr]).toEqual([0, expect.stringContaining("README.md:5: shop.Place is now shop.Submit")]);
  expect(readFileSync(project.path("README.md")).subarray(0, head.length)).toEqual(head);
  expect(project.read("README.md")).toMatch(/> comment: See \[\[shop.Submit\]\][\s\S]*> func Submit/);
});
