import { describe, expect, test } from "vitest";
import { shopWith, TOTAL_NOTE } from "../shop.ts";

const mistakesIn = (note) => shopWith({ "notes/a.yml": note }).build();

async function pageOf(note, name = "a.yml") {
  const project = shopWith({ [`notes/${name}`]: note });
  expect(await project.build()).toBe("");
  return project.pages()["a.md"].replace(name, "a.yml");
}

test("an error says where, what, and what next", async () => {
  expect(await mistakesIn("sections:\n  - slice: Total\n    fcous: [total]\n")).toBe(
    [
      'notes/a.yml:3:5: error: unknown key "fcous" in a slice section',
      "   3 |     fcous: [total]",
      "     |     ^^^^^",
      '  Did you mean "focus"?',
    ].join("\n"),
  );
});

test.each([
  ["sections:\n  - slcie: Total", /:2:5: error: unknown view "slcie".*Did you mean "slice"/s],
  ["sections:\n  - slice: Total\n    match: exakt", /:3:12: error: unknown value "exakt".*Did you mean "exact"/s],
  ["sections:\n  - slice: Total\n    show: [return, brake]", /:3:20: .*Did you mean "break"/s],
  ["sections:\n  - slice: Total\n    full: maybe", /:3:11: error: "full" takes true or false/],
  ["sections:\n  - calls: Total\n    depth: -1", /:3:12: error: "depth" takes a whole number/],
  ["sections:\n  - slice: Totl", /:2:12: error: .*Total/s],
  ["sections:\n  - slice: Total\n    focus: [total, prize]", /:3:20: error: .*"prize".*"price"/s],
  ["sections:\n  - slice: Total\n    focus: prize", /:3:12: error: .*"prize"/],
  ["sections:\n  - slice: Charge\n    into:\n      - slice: Total\n        focus: [nope]", /:5:17: error/],
  ["sections:\n  - slice: Charge\n    into: [audit]", /:3:12: error/],
  ["defaults:\n  slice: { focus: nope }\nsections:\n  - slice: Total", /:2:19: error/],
  ["defaults:\n  slice: { into: Total }\nsections:\n  - slice: Charge", /:2:12: error: unknown key "into"/],
  ["sections:\n  - text: |\n      One.\n      See [[Total]] and [[Totl]].", /:4:27: error/],
  ["summary: See [[Gone]].\nsections: []", /:1:16: error/],
  ["sections:\n  - slice: Charge\n    into:\n      - slice: Total\n        comment: See [[Gone]].", /:5:24: error/],
  ["sections:\n  - text: [[Total]] adds up.", /:2:\d+: error: .*Put it in quotes/s],
  ["sections:\n  - text: [[Total]]", /:2:11: error: .*Put it in quotes/s],
  ["sections:\n  - text: Note: this", /:2:\d+: error: invalid YAML.*needs quotes/s],
  ["sections:\n\t- slice: Total", /:2:1: error: YAML allows no tab/],
  ["sections:\n  - slice: Total\n    focus: [total", /:3:\d+: error: invalid YAML/],
  ["sections:\n  - slice: Total\n    full: true\n    full: false", /:4:5: error: the key "full" is given twice/],
  ["sections:\n  - slice: Total\n    calls: Total", /:3:5: error: a section has one view/],
  ["sections:\n  - slice:", /:2:5: error: slice needs the name of a function/],
  ["sections:\n  - Total", /:2:5: error: a section needs a view/],
  ["```yaml\ntitle: A\nsections: []\n```", /:1:1: error: .*Markdown code fence/],
  ["title:\u00A0A\nsections: []", /:1:7: error: a no-break space/],
  ["", /:1:1: error: a note needs "sections"/],
  ["- slice: Total", /:1:1: error: a note must be a mapping/],
  [Buffer.from("title: Gr\xf6\xdfe\nsections: []", "latin1"), /:1:10: error: .*code page.*Save it as UTF-8/s],
])("%j is refused", async (note, message) => {
  const printed = await mistakesIn(note);
  expect(printed).toMatch(message);
  expect(printed.match(/: error: /g)).toHaveLength(1);
});

test("one run reports every mistake, and builds the other notes", async () => {
  const project = shopWith({
    "notes/a.yml": "titel: A\nsections:\n  - slice: Total\n    ful: true\n    focus: [nope]\n  - slice: Gone\n",
    "notes/b.yml": "sections: [",
    "notes/c.yml": TOTAL_NOTE,
  });
  const places = (await project.build()).match(/^notes\S+/gm);
  expect(places).toEqual(
    ["a.yml:1:1", "a.yml:4:5", "a.yml:5:13", "a.yml:6:12", "b.yml:1:12"].map((at) => `notes/${at}:`),
  );
  expect(Object.keys(project.pages())).toEqual(["README.md", "c.md"]);
});

describe("files as people save them give the same page", () => {
  const note =
    "title: Größe\nsections:\n  - text: |\n      One\n      two.\n  - slice: cart.Cart.Total\n    focus: [total]\n";
  const utf16 = (text) => Buffer.from(text, "utf16le");
  test.each([
    ["a byte-order mark", `\uFEFF${note}`],
    ["CRLF", note.replaceAll("\n", "\r\n")],
    ["UTF-16 LE", utf16(`\uFEFF${note.replaceAll("\n", "\r\n")}`)],
    ["UTF-16 BE", utf16(`\uFEFF${note}`).swap16()],
    ["UTF-16 without a mark", utf16(note)],
    ["blank lines and no final newline", `\n\n---\n${note.replace("  - slice", "\n\n  - slice").trimEnd()}`],
    ["a single value for a list", note.replace("[total]", "total")],
    ["defaults", `defaults:\n  slice: { focus: total }\n${note.replace("    focus: [total]\n", "")}`],
    ["a merge key", `x-base: &base { focus: [total], slice: Other }\n${note.replace("focus: [total]", "<<: *base")}`],
  ])("%s", async (_name, variant) => expect(await pageOf(variant)).toBe(await pageOf(note)));

  test(".yaml", async () => expect(await pageOf(note, "a.yaml")).toBe(await pageOf(note)));
});

test("names that YAML reads as something else are names", async () => {
  const project = shopWith({
    "on.go": "package p\n\nfunc F() {\n\ton := 1\n\tother := 2\n\tnull := 3\n\t_ = true\n}\n",
    "notes/a.yml": "sections:\n  - slice: F\n    focus: [on, null, true]\n  - slice: F\n    focus: null\n",
    "notes/b.yml": "sections:\n  - slice: F\n    focus: [1e3]\n",
  });
  expect(await project.build()).toMatch(/^notes\/b.yml:3:13: error: .*"1e3"/);
  expect(project.pages()["a.md"]).toMatch(/on := 1.*null := 3/s);
  expect(project.pages()["a.md"]).not.toContain("other");
});

test("an unquoted star is read as text, with a warning to quote it", async () => {
  const project = shopWith({ "notes/a.yml": "sections:\n  - slice: *Cart.Total\n" });
  expect(await project.build()).toMatch(/^notes\/a.yml:2:12: warning: .*Put it in quotes: "\*Cart.Total"/s);
  expect(project.pages()["a.md"]).toContain("total += price");
});

describe("limits refuse quickly, in little memory", () => {
  const levels = Array.from({ length: 30 }, (_, at) => `x-${at + 1}: &a${at + 1} [*a${at}, *a${at}, *a${at}]`);
  const chain = Array.from({ length: 300 }, (_, at) => `x-${at + 1}: &a${at + 1} [*a${at}]`);
  test.each([
    ["size", `sections: []\n#${"x".repeat(2 ** 20)}`, /larger than the limit of 1 MiB/],
    ["aliases", `x-0: &a0 [1]\n${levels.join("\n")}\nsections: *a30`, /aliases.*limit/],
    ["nesting", `sections: ${"[".repeat(400_000)}${"]".repeat(400_000)}`, /nested deeper than the limit/],
    ["nesting in blocks", `sections:\n${"- ".repeat(400_000)}x`, /nested deeper than the limit/],
    ["nesting through aliases", `x-0: &a0 [1]\n${chain.join("\n")}\nsections: []`, /nested deeper than the limit/],
    ["nesting in prose", `sections:\n  - text: "${"> ".repeat(100_000)}x"`, /nested deeper than the limit/],
    ["an alias of itself", "sections: &a\n  - slice: Total\n    into: *a", /alias.*itself/],
  ])("%s", (_name, note, message) => {
    const project = shopWith({ "notes/a.yml": note });
    const { status, stderr } = project.run(["docs"], { node: ["--max-old-space-size=160"], timeout: 20_000 });
    expect(stderr).toMatch(message);
    expect(stderr.length).toBeLessThan(2000);
    expect(status).toBe(1);
  });
});

test.each([
  ["- text: Mends issue #12 at last", ["2:23"]],
  ["- slice: Total\n    comment: As in #3", ["3:20"]],
  ['- text: "Issue #12" #13\n  - text: Plain # 14', []],
])("a number sign that cuts %j short is warned of", async (section, places) => {
  const printed = await mistakesIn(`sections:\n  ${section}`);
  expect(printed.match(/\d+:\d+(?=: warning: YAML drops the rest)/g) ?? []).toEqual(places);
});

test("a configuration as Windows saves it, with backslashes and anchors, gives the same pages", async () => {
  const pagesWith = async (name, content) => {
    const project = shopWith({ [name]: content, "my nötes/a/é b.yml": TOTAL_NOTE });
    expect(await project.build()).toBe("");
    return project.pages();
  };
  const clean = "title: Café\nnotes: my nötes/a\nout: docs/notes\n";
  const expected = await pagesWith(".yeahwoogo.yml", clean);
  expect(expected["README.md"]).toMatch(/# Café\n.*\(%C3%A9%20b\.md\)/s);
  const windows = Buffer.from(`\uFEFF\r\n${clean.replaceAll("/", "\\").replaceAll("\n", "\r\n")}`, "utf16le");
  expect(await pagesWith(".yeahwoogo.yml", windows)).toEqual(expected);
  expect(await pagesWith(".yeahwoogo.yaml", `x-a: &a\n${clean.replace(/^(?=.)/gm, "  ")}<<: *a`)).toEqual(expected);
});
