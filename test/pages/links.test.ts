// Links from prose to values, fields, packages, notes and files, and the chapters of the index.
import { expect, test } from "vitest";
import { openProject } from "../../src/index.ts";
import { projectOf } from "../project.ts";

const CODE = `
  -- .yeahwoogo.yml --
  dependencies: ignore
  -- orders/a.go --
  type Stamp struct{ At int }
  type Order struct {
    Stamp
    ID int
  }
  const Limit = 3
  var ErrOverLimit error
  func Place() {}
  -- orders/doc.go --
  // Package orders takes orders.
  package orders
  -- notes/pay.yml --
  title: Money
  summary: How it moves.
  sections: [{ text: Hello. }]
  -- notes/pay/refund.yml --
  title: Refunds
  sections:
    - { slice: orders.Place, heading: "¿Qué pasa?" }
    - { text: "### Deep down", heading: Why }
`;

function withProse(text, site = "github") {
  const project = projectOf(CODE);
  project.write(".yeahwoogo.yml", `dependencies: ignore\nsite: ${site}`);
  project.write("notes/a.yml", `sections:\n  - text: ${JSON.stringify(text)}\n`);
  return project;
}

test.each([
  ["orders.Limit", "orders/a.go#L7"],
  ["ErrOverLimit", "orders/a.go#L8"],
  ["orders.Order.ID", "orders/a.go#L5"],
  ["Order.At", "orders/a.go#L2"],
  ["orders", "orders/doc.go"],
  ["./orders", "orders/doc.go"],
])("[[%s]] leads to %s", async (name, place) => {
  const project = withProse(`[[${name}]]`);
  project.write(".yeahwoogo.yml", 'dependencies: ignore\nlinks: "https://x.test/{path}#L{line}"');
  expect(await project.build()).toBe("");
  expect(project.pages()["a.md"]).toContain(`[\`${name}\`](https://x.test/${place}`);
});

test.each([
  ["orders.Limt", 'Did you mean "orders.Limit"?'],
  ["orders.Order.Id", 'Did you mean "orders.Order.ID"?'],
  ["orders.Plase", 'Did you mean "orders.Place"?'],
  ["note:refund", 'no note is named "refund"[^]*Did you mean "note:pay/refund"?'],
  ["note:pay/refund#wy", 'has no heading "wy"[^]*"note:pay/refund#why"'],
  ["note:pay/refund#nothing", "Its headings are:\\s+qué-pasa\\s+why"],
])("[[%s]] is an error at its place, and gives no page", async (name, said) => {
  const project = withProse(`See [[${name}]].`);
  const printed = await project.build();
  expect(printed).toMatch(/^notes\/a.yml:2:18: error/);
  expect(printed).toMatch(new RegExp(said));
  expect(Object.keys(project.pages())).not.toContain("a.md");
});

test.each([
  ["github", "[Refunds](pay/refund.md) [¿Qué pasa?](pay/refund.md#qué-pasa) [this](pay/refund.md#why)"],
  ["docusaurus", "[¿Qué pasa?](./pay/refund.md#que-pasa)"],
  ["jekyll", "[¿Qué pasa?](pay/refund.html#que-pasa)"],
  ["hugo", '[¿Qué pasa?]({{< relref "./pay/refund.md" >}}#que-pasa)'],
])("a link to a note has the address and the anchor of %s", async (site, expected) => {
  const project = withProse("[[note:pay/refund]] [[note:pay/refund#qué-pasa]] [[note:pay/refund#Why|this]]", site);
  expect(await project.build()).toBe("");
  expect(project.pages()["a.md"]).toContain(expected);
});

test("an open project follows a note's title and headings as a clean build does", async () => {
  const project = withProse("[[note:pay/refund]] [[note:pay/refund#why]]");
  const open = await openProject(project.root);
  await open.build();
  for (const [from, to, said] of [
    ["Refunds", "Money back", /^$/],
    ["Why", "How", /has no heading "why"/],
    ["How", "WHY", /^$/],
    ["orders.Place", "orders.Gone", /^notes\/pay\/refund.yml/],
  ]) {
    project.edit("notes/pay/refund.yml", from, to);
    const printed = project.printed((await open.build()).mistakes);
    const pages = project.pages();
    expect(printed).toMatch(said);
    expect([await project.build(), project.pages()]).toEqual([printed, pages]);
  }
  expect(project.pages()["a.md"]).toContain("[Money back](pay/refund.md)");
  await open.close();
});

test.each([
  ["[a](pay/refund.md#why) [b](pay/refund.md#deep-down) [c](README.md) [d](pay/) [e](#a)", ""],
  ["[a](../../orders/a.go#L3) [b](../../GUIDE.md#set-up) [c](https://x.test/no) [d](../../../../issues) `[e](no)`", ""],
  ["[a](gone.md)", "2:16: warning: the link leads nowhere: there is no docs/notes/gone.md"],
  ["[a](refund.md)", 'Did you mean "[[note:pay/refund]]"?'],
  ["![a](../../logo.png)", "there is no logo.png"],
  ["[a](pay/refund.md#nope)", 'pay/refund.md has no anchor "#nope"'],
  ["[a](../../GUIDE.md#setup)", 'Did you mean "#set-up"?'],
  ["[a][1]\n\n[1]: #nope", 'this page has no anchor "#nope"'],
])("the Markdown links %s", async (text, said) => {
  const project = withProse(text);
  project.write("GUIDE.md", "# Guide\n\n## Set `up`\n");
  const printed = await project.build();
  if (said) expect(printed).toContain(said);
  else expect(printed).toBe("");
  expect(project.pages()["a.md"]).toBeDefined();
});

test("a link to the page of a removed note is dead at once", async () => {
  const project = withProse("[a](pay/refund.md)");
  expect(await project.build()).toBe("");
  project.remove("notes/pay");
  expect(await project.build()).toContain("leads nowhere");
});

test("a chapter takes its title and summary from the note beside its folder", async () => {
  const project = withProse("Hello.");
  await project.build();
  expect(project.pages()["README.md"]).toContain(
    "1. [A](a.md)\n2. **[Money](pay.md)** — How it moves.\n    1. [Refunds](pay/refund.md)\n",
  );
});

test("Jekyll's pages name their chapter", async () => {
  const project = withProse("Hello.", "jekyll");
  await project.build();
  expect(project.pages()["pay.md"]).toContain("\nhas_children: true\n");
  expect(project.pages()["pay/refund.md"]).toContain('\nparent: "Money"\n');
});

test("Docusaurus gets a category for as long as there is a chapter, unless the team has written one", async () => {
  const project = withProse("Hello.", "docusaurus");
  const category = "pay/_category_.yml";
  await project.build();
  expect(project.pages()[category]).toContain('\nlabel: "Money"\nposition: 3.5\n');
  project.edit("notes/pay.yml", "Money", "Cash");
  expect(await project.build()).toBe("");
  expect(project.pages()[category]).toContain('label: "Cash"');
  const note = project.read("notes/pay.yml");
  project.remove("notes/pay.yml");
  expect(await project.build()).toBe("");
  expect(project.pages()[category]).toBeUndefined();
  project.write("notes/pay.yml", note);
  project.write(`docs/notes/${category}`, "label: Ours\n");
  expect(await project.build()).toBe("");
  expect(project.pages()[category]).toBe("label: Ours\n");
});
