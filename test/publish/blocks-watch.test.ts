// Live blocks in files that someone is editing.
import { mkdirSync, readFileSync, renameSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { openProject } from "../../src/index.ts";
import { block, embedding, SHOP } from "./blocks.ts";

const soon = (check) => vi.waitFor(check, { timeout: 20_000, interval: 20 });

test.each([false, true])("a watch follows code, marks and files, and not its own writes (poll: %s)", async (poll) => {
  const project = embedding({ "README.md": block() });
  const updates = [];
  const watcher = await (await openProject(project.root)).watch((update) => updates.push(update), { poll });
  onTestFinished(() => watcher.close());
  const shows = (name, text) => soon(() => expect(project.read(name)).toContain(text));
  // The event of the first build's write comes before this one, or with it.
  project.edit("shop.go", "* 2", "* 3");
  await soon(() => expect(updates.filter(({ written }) => written.length > 0)).toHaveLength(2));
  await setTimeout(600);
  expect(updates.flatMap(({ changed }) => changed)).not.toContain(project.path("README.md"));
  await shows("README.md", "* 3");

  project.edit("README.md", "shop.Place", "shop.audit");
  await shows("README.md", "func audit");
  project.write("docs/new/a.md", block());
  await shows("docs/new/a.md", "](../../shop.go)");
  mkdirSync(project.path("guide"));
  renameSync(project.path("docs/new/a.md"), project.path("guide/b.md"));
  await shows("guide/b.md", "](../shop.go)");
  project.write("guide/b.md", "<!-- yeahwoogo\n");
  await soon(() => expect(updates.at(-1).mistakes).toMatchObject([{ file: project.path("guide/b.md"), line: 1 }]));
  project.remove("guide");
  await soon(() => expect(updates.at(-1)).toMatchObject({ mistakes: [], blocks: 1 }));
});

test("a watch follows Markdown and excerpts that lie outside the Go tree", async () => {
  const files = { "a.md": `${block()}\n${block("file: api/a.proto")}`, "api/a.proto": "one\n", "go/src/shop.go": SHOP };
  const project = embedding({ ...files, ".yeahwoogo.yml": "{ embed: a.md, root: go/src }" });
  const watcher = await (await openProject(project.root)).watch(() => {});
  onTestFinished(() => watcher.close());
  for (const [name, from, to] of [
    ["go/src/shop.go", "* 2", "* 3"],
    ["api/a.proto", "one", "two"],
    ["a.md", "shop.Place", "shop.audit"],
  ]) {
    project.edit(name, from, to);
    await soon(() => expect(project.read("a.md")).toContain(to.replace("shop.", "func ")));
  }
});

/** Stretches of the team's own text. Each leaves no code open, so a mark after it counts. */
const prose = fc.constantFrom(
  "# Title\n",
  "caf\xe9 \xff\xc3\n",
  "trailing  \n\ttab\n",
  "```\n<!-- yeahwoogo\nslice: Place\n-->\nin a fence\n<!-- /yeahwoogo -->\n```\n",
  "~~~~\n~~~\n<!-- /yeahwoogo -->\n~~~~\n",
  "text\n\n    <!-- yeahwoogo\n",
  "`<!-- /yeahwoogo -->` closes.\n",
  "- item\n  ```\n  never closed\n\ntext\n",
  "> quote\n",
  "<table><tr><td>\n",
  "<!-- a comment -->\n",
  "\n\n\n",
);
const lineEnd = fc.constantFrom("\n", "\n", "\r\n");
const yaml = fc.constantFrom("slice: Place", "calls: Place", "slice: Place\nfocus: [total]", "slice: Gone", "[");
const margin = fc.constantFrom("", "", "> ", "  ");
const broken = fc.constantFrom("", "", "", "", "", "<!-- yeahwoogo\nslice: Place\n-->\n", "<!-- /yeahwoogo -->\n");

/** The text outside the blocks, as the stretches between one block's content and the next. Each character is a byte. */
const outside = fc
  .record({
    mark: fc.constantFrom("", "\xef\xbb\xbf"),
    parts: fc.array(fc.tuple(fc.array(fc.tuple(prose, lineEnd), { maxLength: 3 }), yaml, margin, lineEnd), {
      minLength: 1,
      maxLength: 3,
    }),
    broken,
    last: fc.constantFrom("", "\n", "no final newline"),
  })
  .map(({ mark, parts, broken, last }) => {
    const stretches = [`${mark}Top\n\n`];
    for (const [lines, section, indent, end] of parts) {
      const spelled = (text) => text.replace(/^(?=.)/gm, indent).replaceAll("\n", end);
      const text = lines.map(([each, ending]) => `${each}\n`.replaceAll("\n", ending)).join("");
      stretches.push(`${stretches.pop()}${text}${spelled(`<!-- yeahwoogo\n${section}\n-->\n`)}`);
      stretches.push(`${spelled("<!-- /yeahwoogo -->\n")}\nAfter\n\n`);
    }
    return [...stretches.slice(0, -1), stretches.at(-1) + broken + last];
  });
const goText = fc.constantFrom("", "<!-- /yeahwoogo -->", "<!-- yeahwoogo\nslice: audit\n-->", "~~~", "a\r\nb");
const step = fc.oneof(
  { weight: 3, arbitrary: fc.record({ stretches: outside, byRename: fc.boolean() }) },
  fc.record({ code: fc.tuple(fc.nat(9), goText).map(([n, text]) => SHOP.replace("2", `${n} + len(\`\n${text}\n\`)`)) }),
);

/** It shares no code with the product: the stretches must stand in order, with only whole generated blocks between. */
function expectIntact(project, stretches) {
  const literal = (text) => text.replace(/[^\w]/g, (each) => `\\x${each.charCodeAt(0).toString(16).padStart(2, "0")}`);
  const generated = "(?:[> ]*<!-- (?:prettier-ignore-start|markdownlint-capture)(?:(?!After)[\\s\\S])*-->\\r?\\n)?";
  const text = readFileSync(project.path("a.md"), "latin1");
  expect(text).toMatch(new RegExp(`^${stretches.map(literal).join(generated)}$`));
}

test("whatever the Markdown and the edits during a watch, the text outside the marks is intact", {
  timeout: 600_000,
}, async () => {
  // A burst's pauses are shorter than a build, so that saves land while it works. After a burst the watch may finish.
  const burst = fc.array(fc.tuple(step, fc.constantFrom(1, 20, 30, 40, 55)), { minLength: 2, maxLength: 3 });
  const steps = fc.array(burst, { minLength: 3, maxLength: 5 });
  let writes = 0;
  const property = fc.asyncProperty(outside, steps, async (first, bursts) => {
    const bytesOf = (stretches) => Buffer.from(stretches.join(""), "latin1");
    const project = embedding({ "a.md": bytesOf(first) });
    const opened = await openProject(project.root);
    await opened.watch(({ written }) => (writes += written.length));
    let saved = first;
    try {
      for (const sequence of bursts) {
        for (const [{ stretches, byRename, code }, pause] of sequence) {
          expectIntact(project, saved);
          if (code) project.write("shop.go", code);
          else project.write(byRename ? ".a.swp" : "a.md", bytesOf(stretches));
          if (byRename) renameSync(project.path(".a.swp"), project.path("a.md"));
          saved = stretches ?? saved;
          if (pause > 0) await setTimeout(pause);
        }
        await soon(async () => expect((await opened.check()).differences).toEqual([]));
        // The watch looks for a late save for a while, and would take the next burst as one change.
        await setTimeout(200);
        expectIntact(project, saved);
      }
      expect(project.printed((await opened.check()).mistakes)).not.toContain("is not written");
    } finally {
      await opened.close();
    }
  });
  const numRuns = Number(process.env.RUNS ?? 8);
  await fc.assert(property, { seed: Number(process.env.SEED ?? 16), numRuns, endOnFailure: true });
  expect(writes).toBeGreaterThan(numRuns / 2);
});
