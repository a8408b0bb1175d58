// What completion offers at "‸", mostly in YAML that does not parse yet.
import { expect, test } from "vitest";
import { editorOn, SHOP } from "./editor.ts";

const NOTE = "notes/new.yml";
const PLACE = "sections:\n  - slice: Service.Place\n";

async function check(cases, name = NOTE, files = SHOP) {
  const editor = await editorOn(files);
  for (const [text, wanted, unwanted = []] of cases) {
    const labels = await editor.type(name, text).labels();
    if (wanted.length === 0) expect.soft(labels, text).toEqual([]);
    expect.soft(labels, text).toEqual(expect.arrayContaining(wanted));
    for (const label of unwanted) expect.soft(labels, text).not.toContain(label);
  }
}

test("keys and fixed values come from the declarations", () =>
  check([
    ["‸", ["title", "sections"]],
    ["title: A\nsec‸", ["sections"], ["title"]],
    ["sections:\n  - ‸", ["slice", "trace", "text"], ["focus"]],
    ["sections:\n- ca‸\n- type: Order\n", ["calls", "callers"]],
    [`${PLACE}    ‸`, ["focus", "comment", "reviewed"], ["slice", "in"]],
    [`${PLACE}    fo‸\n    doc: false\n`, ["focus", "follow"]],
    [`${PLACE}    match: ‸`, ["prefix"]],
    [`${PLACE}    trim: t‸`, ["true"], ["false"]],
    [`${PLACE}    follow: [sources, ‸`, ["uses"]],
    [`${PLACE}    build: { go‸`, ["goos", "goarch"]],
    [`${PLACE}    build:\n      goos: wi‸`, ["windows"]],
    [`${PLACE}    into:\n      - slice: Sum\n        fo‸`, ["focus"]],
    ["defaults:\n  slice:\n    hi‸\nsections: []", ["hide"]],
    [`${PLACE}    # fo‸`, []],
    [`${PLACE}    comment: Just ‸`, []],
    [`${PLACE}    comment: |\n      fo‸\n`, []],
    [`${PLACE}    focus:‸`, []],
  ]));

test("names come from the code", () =>
  check([
    ["sections:\n  - slice: ‸", ["orders.Service.Place", "main.main"], ["orders.Order"]],
    ["sections:\n  - slice: pla‸", ["orders.Service.Place", "main.place"], ["orders.Sum"]],
    ["sections:\n  - callers: example.com/shop/orders.S‸", ["orders.Sum"], ["main.show"]],
    ["sections:\n  - callers: orders.Store.‸", ["orders.Store.Insert"]],
    ['sections:\n  - type: "ord‸', ["orders.Order"], ["orders.Sum"]],
    ["sections:\n  - value: Paid‸", ["orders.StatusPaid"]],
    ["sections:\n  - trace: ‸", ["POST /orders", "GET /orders/{id}", "shop"]],
    ["sections:\n  - trace: GET /o‸", ["GET /orders/{id}"], ["POST /orders"]],
    ["sections:\n  - routes: ‸", ["./...", "./orders"]],
    ["sections:\n  - file: orders/‸", ["orders/orders.go"]],
    ["sections:\n  - file: ../‸", []],
    [`${PLACE}    focus: [‸`, ["total", "order.Lines", "s.store.Insert"], ["nil", "sum"]],
    [`${PLACE}    focus: [order,\n      to‸]`, ["total"]],
    [`${PLACE}    hide:\n      - to‸`, ["total"]],
    [`${PLACE}    explain:\n      to‸`, ["total"]],
    [`${PLACE}    explain:\n      total: to‸`, []],
    [`${PLACE}    into: [‸]`, ["orders.Sum"]],
    [`${PLACE}    into:\n      - slice: Sum\n        focus: ‸`, ["line"], ["total"]],
    ["sections:\n  - focus: [to‸]\n    slice: Service.Place", ["total"]],
    ["sections:\n  - type: Order\n    focus: [‸]", ["ID", "Lines"]],
    ["sections:\n  - type: [Order\n  - slice: Sum\n    focus: [l‸\n  - text: 'a", ["line", "lines"]],
  ]));

test("links reach code, notes and their headings", () =>
  check([
    [`${PLACE}    comment: See [[Stat‸`, ["orders.Status", "orders.StatusPaid"]],
    [`${PLACE}    comment: |\n      See\n      [[orders.Order.‸]].`, ["orders.Order.ID"]],
    [`${PLACE}    comment: "[[ord‸`, ["orders"]],
    ["summary: See [[note:‸", ["note:checkout"]],
    ["summary: See [[note:checkout#‸", ["note:checkout#total-in-ordersserviceplace"]],
    [`${PLACE}    comment: See [[Sum]] or ‸`, []],
  ]));

test("a name that two packages share is made whole", () =>
  check([["sections:\n  - slice: Sum‸", ["shop/orders.Sum", "old/orders.Sum"], ["orders.Sum"]]], NOTE, {
    ...SHOP,
    "old/orders/orders.go": "package orders\n\nfunc Sum() {}\n",
  }));

test("the configuration", () =>
  check(
    [
      ["si‸", ["site"]],
      ["site: ‸", ["hugo", "github"]],
      ["build:\n  te‸", ["tests"]],
      ["libraries:\n  - ‸", ["router", "call"]],
      ["libraries:\n  - call: Su‸", ["example.com/shop/orders.Sum"]],
      ["libraries:\n  - call: example.com/shop/orders.Sum\n    ‸", ["sql"], ["routes"]],
    ],
    ".yeahwoogo.yml",
  ));

test("live blocks, and not the Markdown around them", () =>
  check(
    [
      ["# Shop\n\n<!-- yeahwoogo\nsl‸\n-->\n<!-- /yeahwoogo -->\n", ["slice"]],
      ["<!-- yeahwoogo slice: Su‸ -->\n<!-- /yeahwoogo -->\n", ["orders.Sum"]],
      ["> <!-- yeahwoogo\n> slice: Sum\n> focus: [‸\n> -->\n", ["line"]],
      ["<!-- yeahwoogo\nslice: Su‸\n\nMore text.\n", ["orders.Sum"]],
      ["<!-- yeahwoogo\nslice: Sum\n-->\n<!-- /yeahwoogo -->\nSee [[‸", []],
    ],
    "README.md",
  ));

test("other YAML is left alone", () => check([["sections:\n  - ‸", []]], "deploy.yml"));

test("an item replaces the word, after accents and emoji and with CRLF", async () => {
  const editor = await editorOn();
  const after = (text, label) => editor.type(NOTE, text).completed(label);
  expect(await after("sections:\r\n  - text: é😀 [[Su‸\r\n", "orders.Sum")).toBe(
    "sections:\r\n  - text: é😀 [[orders.Sum]]\r\n",
  );
  expect(await after("sections:\r\n  - { heading: 😀, slice: S‸u }", "orders.Sum")).toBe(
    "sections:\r\n  - { heading: 😀, slice: orders.Sum }",
  );
  expect(await after("sections:\n  - { trace: G‸ }", "GET /orders/{id}")).toBe(
    'sections:\n  - { trace: "GET /orders/{id}" }',
  );
  expect(await after("sections:\n  - slice: 'S‸u'", "orders.Sum")).toBe("sections:\n  - slice: 'orders.Sum'");
  expect(await after(`${PLACE}    fo‸`, "focus")).toBe(`${PLACE}    focus: `);
  expect(await after(`${PLACE}    fo‸: [a]`, "focus")).toBe(`${PLACE}    focus: [a]`);
  expect(await after(`${PLACE}    explain:\n      t‸`, "total")).toBe(`${PLACE}    explain:\n      total: `);
});
