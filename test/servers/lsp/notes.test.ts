// Diagnostics, hover, definition and quick fixes in notes, live blocks and the configuration.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { projectOf } from "../../project.ts";
import { editorOn, SHOP } from "./editor.ts";

const NOTE = "notes/checkout.yml";
const PLACE = "sections:\n  - slice: Service.Place\n";
const starting = (text) => expect.stringMatching(new RegExp(`^${text.replace(/[[\]().?*{}]/g, "\\$&")}`));

test("mistakes follow the unsaved text, at places that accents, emoji and CRLF do not shift", async () => {
  const editor = await editorOn();
  await editor.type(NOTE).diagnostics(NOTE).toEqual([]);
  editor.type(NOTE, "sections:\r\n  - { heading: é😀, slice: Service.Place, focus: [totl] }\r\n");
  await editor
    .diagnostics(NOTE)
    .toEqual(['2:totl: nothing in orders.Service.Place matches "totl"\nDid you mean "total"?']);
  editor.type(NOTE, "sections:\n  - text: 😀 [[Summ]] [[note:nope]]\n  - trace: PUT /x\n");
  await editor.diagnostics(NOTE).toEqual([starting("2:Summ: "), starting("3:PUT /x: "), starting("2:note:nope: ")]);
  await editor.close(NOTE);
  await editor.diagnostics(NOTE).toEqual([]);
});

test("half-written YAML hides nothing in the other sections", async () => {
  const editor = await editorOn();
  editor.type(NOTE, "sections:\n  - slice: Sum\n    focus: [li\n  - type: Ordr\n  - slice: Service.‸Place\n");
  await editor.diagnostics(NOTE).toEqual([expect.stringMatching(/^3:.*invalid YAML/), starting("4:Ordr: no type")]);
  expect(await editor.hover()).toContain("total := Sum(order.Lines)");
  expect(await editor.definitions()).toEqual(["orders/orders.go:23:Place"]);
});

test("live blocks are checked, and a file that embed lacks is pointed out", async () => {
  const editor = await editorOn();
  const text = "# Shop\n\n<!-- yeahwoogo\nslice: Sum\nfocus: [lin‸z]\n-->\n<!-- /yeahwoogo -->\n";
  await editor
    .type("README.md", text)
    .diagnostics("README.md")
    .toEqual([starting("5:linz: nothing")]);
  expect(Object.values(await editor.actions())).toEqual([text.replace("lin‸z", "line")]);
  editor.type("other.md", text);
  await editor.diagnostics("other.md").toEqual([starting("4:slice: Sum: this block is not kept current")]);
  editor.type(".yeahwoogo.yml", "embed: ['*.md']\n");
  await editor.diagnostics("other.md").toEqual([starting("5:linz: nothing")]);
});

test("a configuration that is wrong from the start is mended in the editor", async () => {
  const editor = await editorOn({ ...SHOP, ".yeahwoogo.yml": "site: hugoo\n" });
  editor.type(NOTE, "sections:\n  - type: Ordr\n");
  await editor.diagnostics(".yeahwoogo.yml").toEqual([starting("1:hugoo: unknown value")]);
  editor.type(".yeahwoogo.yml", "site: hu‸goo\n");
  expect(await editor.actions()).toEqual({ 'Change to "hugo"': "site: hugo\n" });
  editor.type(".yeahwoogo.yml", "links: https://x/{pth}‸#L{line}\n");
  expect(await editor.actions()).toEqual({ 'Change to "{path}"': "links: https://x/{path}#L{line}\n" });
  await editor.type(".yeahwoogo.yml", "site: hugo\n").diagnostics(".yeahwoogo.yml").toEqual([]);
  await editor.diagnostics(NOTE).toEqual([starting("2:Ordr: no type")]);
});

test("files that change on the disk are seen, also by notes that are not open", async () => {
  const editor = await editorOn();
  const NEW = "notes/new.yml";
  await editor.type(NEW, "sections:\n  - slice: Su‸m\n").diagnostics(NEW).toEqual([]);
  expect(await editor.labels()).toContain("orders.Sum");
  editor.project.edit("orders/orders.go", /total|Sum/g, "Amount$&");
  await editor.diagnostics(NOTE).toEqual([starting("5:total: nothing")]);
  expect(await editor.labels()).toContain("orders.AmountSum");
  editor.project.remove(NOTE);
  await editor.diagnostics(NOTE).toEqual([]);
});

test("hover shows a section's result, what a key means, and what a link leads to", async () => {
  const editor = await editorOn();
  const hover = (text) => editor.type(NOTE, text).hover();
  const result = await hover("sections:\n  - sl‸ice: Sum\n    focus: [line]\n");
  expect(result).toMatch(/^```go\n[^`]*sum \+= line/);
  expect(await hover("sections:\n  - slice: Sum\n    focus: [li‸ne]\n")).toBe(result);
  expect(await hover("sections:\n  - routes: tr‸ue\n")).toContain("/orders/{id}");
  expect(await hover(`${PLACE}    ma‸tch: prefix\n`)).toBe("How a focus is compared. Default: `prefix`.");
  expect(await hover("summary: See [[Pl‸ace]].\n")).toMatch(/func \(s \*Service\) Place.*Place takes an order/s);
  expect(await hover("sections:\n  - slice: No‸pe\n")).toBeUndefined();
});

test("definition", async () => {
  const editor = await editorOn({ ...SHOP, "orders/orders.go": SHOP["orders/orders.go"].replaceAll("\n", "\r\n") });
  for (const [text, place] of [
    ["sections:\n  - slice: ‸Service.Place", "orders/orders.go:23:Place"],
    [`${PLACE}    focus: [order, tot‸al]`, "orders/orders.go:24:total"],
    [`${PLACE}    explain:\n      to‸tal: Text.`, "orders/orders.go:24:total"],
    ["sections:\n  - type: Order\n    focus: [Lines‸]", "orders/orders.go:13:Lines"],
    ["sections:\n  - value: 'Status‸Paid'", "orders/orders.go:8:StatusPaid"],
    ["sections:\n  - trace: POST /or‸ders", "main.go:12:place"],
    ["sections:\n  - trace: sh‸op", "main.go:5:main"],
    ["sections:\n  - file: go.‸mod", "go.mod:1:"],
    ["sections:\n  - packages: ./ord‸ers", "orders/orders.go:1:"],
    ["summary: A [[Store.In‸sert|call]].", "orders/orders.go:17:Insert"],
    ["summary: A [[note:check‸out#total-in-ordersserviceplace]].", "notes/checkout.yml:3:"],
  ])
    expect.soft(await editor.type("notes/new.yml", text).definitions(), text).toEqual([place]);
});

test("the names that a hint offers are quick fixes", async () => {
  const editor = await editorOn();
  for (const [before, after] of [
    [`${PLACE}    focs‸: [total]`, `${PLACE}    focus: [total]`],
    [
      "sections:\r\n  - { heading: 😀, slice: 'Su‸mm' }\r\n",
      "sections:\r\n  - { heading: 😀, slice: 'orders.Sum' }\r\n",
    ],
    ["sections:\n  - text: A [[Su‸mm|sum]].", "sections:\n  - text: A [[orders.Sum|sum]]."],
    ["sections:\n  - trace: POST /or‸der", "sections:\n  - trace: POST /orders"],
    [`${PLACE}    query: (if_statment‸) @keep`, `${PLACE}    query: (if_statement) @keep`],
  ])
    expect.soft(Object.values(await editor.type(NOTE, before).actions())[0], before).toBe(after);
});

test("a rename in git's history is followed, as by --fix", async () => {
  const project = projectOf(SHOP);
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=t", "-c", "user.email=t@example.com", ...args], { cwd: project.root });
  git("init", "-q");
  git("add", ".");
  git("commit", "-qm", "Start");
  project.edit("orders/orders.go", /Place/g, "Submit");
  const editor = await editorOn(null, project);
  const actions = await editor.type(NOTE, SHOP[NOTE].replace("Place", "Pl‸ace")).actions();
  expect(actions['Follow the rename to "orders.Service.Submit"']).toBe(SHOP[NOTE].replace("Place", "Submit"));
});

test("accepting a review writes the stamp that the command would", async () => {
  const editor = await editorOn();
  const stale = `${SHOP[NOTE]}    reviewed: 00000000\n`.replaceAll("\n", "\r\n");
  editor.project.write(NOTE, stale);
  await editor
    .type(NOTE, stale.replace("Prices", "‸Prices"))
    .diagnostics(NOTE)
    .toEqual([starting("6:00000000: to review")]);
  const [accepted] = Object.values(await editor.actions());
  expect(editor.project.run(["review", "--accept"]).status).toBe(0);
  expect(accepted).toBe(editor.project.read(NOTE));
  await editor.type(NOTE, accepted).diagnostics(NOTE).toEqual([]);
  editor.type(NOTE, SHOP[NOTE].replaceAll("\n", "\r\n").replace("  - slice", "‸  - slice"));
  expect(Object.values(await editor.actions())).toEqual([accepted]);
});
