// What the server adds to Go files, beside gopls.
import { expect, test } from "vitest";
import { editorOn, SHOP } from "./editor.ts";

const [GO, NOTE] = ["orders/orders.go", "notes/checkout.yml"];
const at = (from, to) => SHOP[GO].replace(from, to);

test("a lens and a hover mark each declaration that a note shows, and no other", async () => {
  const model = "sections:\n  - type: Order\n  - value: StatusPaid\n  - callers: Store.Insert\n  - slice: Place\n";
  const editor = await editorOn({ ...SHOP, "notes/model.yml": model });
  const lenses = await editor.type(GO, at("Service) Place", "Service) /* é😀 */ Pl‸ace")).ask("codeLens");
  expect(
    lenses.map(({ range, command }) => `${editor.placeOf({ uri: editor.uriOf(GO), range })} ${command.title}`),
  ).toEqual([
    `${GO}:7:StatusNew Shown in notes/model.yml`,
    `${GO}:8:StatusPaid Shown in notes/model.yml`,
    `${GO}:11:Order Shown in notes/model.yml`,
    `${GO}:17:Insert Shown in notes/model.yml`,
    `${GO}:23:Place Shown in Checkout`,
    `${GO}:23:Place Shown in notes/model.yml`,
  ]);
  expect(await editor.hover()).toMatch(/^Shown in \[Checkout\].*checkout.yml#L3.*`total` in .*Prices are summed/s);
  await editor.connection.sendRequest("workspace/executeCommand", lenses[4].command);
  expect(editor.said).toMatchObject([{ uri: editor.uriOf(NOTE), selection: { start: { line: 2 } } }]);
  expect(await editor.type(GO, at("func Sum", "func S‸um")).hover()).toBeUndefined();
  expect([await editor.ask("completion"), await editor.ask("definition")]).toEqual([null, null]);
});

test("a hint says what an unsaved edit breaks, in that file only, and not what was broken before", async () => {
  const editor = await editorOn({ ...SHOP, "notes/old.yml": "sections:\n  - slice: Gone\n  - text: See [[Sum]].\n" });
  editor.type("main.go", `${SHOP["main.go"].replace("func show", "func other() {}\nfunc show")}`);
  await editor
    .type(GO, at(/total/g, "amount"))
    .diagnostics(GO)
    .toEqual([`23:Place: this edit breaks ${NOTE}:5: nothing in orders.Service.Place matches "total"`]);
  await editor
    .type(GO, at("func Sum", "func Add"))
    .diagnostics(GO)
    .toEqual([
      '31:func Add(lines []int) (sum int) {: this edit breaks notes/old.yml:3: nothing in the code is named "Sum"',
    ]);
  await editor.diagnostics("main.go").toBeUndefined();
  await editor.type(GO, at("if total > 100 {", "if total > {")).diagnostics(GO).toEqual([]);
});

test("a hint says when an edit outdates reviewed prose", async () => {
  const editor = await editorOn();
  editor.project.run(["review", "--accept"]);
  editor.type(GO, at("> 100", "> 200"));
  await editor.diagnostics(GO).toEqual([`23:Place: after this edit, the prose at ${NOTE}:6 needs a review`]);
});

test("an action adds the declaration to a note, focused on the name under the cursor", async () => {
  const note = SHOP[NOTE].replaceAll("\n", "\r\n");
  const editor = await editorOn({ ...SHOP, [NOTE]: note });
  const section = "  - slice: orders.Service.Place\n    focus: [total]\n";
  expect(await editor.type(GO, at("total :=", "t‸otal :=")).actions()).toEqual({
    [`Add total in orders.Service.Place to ${NOTE}`]: note + section.replaceAll("\n", "\r\n"),
    "Add total in orders.Service.Place to a new note, notes/orders.yml": `sections:\n${section}`,
  });
  for (const [from, to, what] of [
    ["s.store.Insert", "s.st‸ore.Insert", "s.store in orders.Service.Place"],
    ["order.Lines)", "order.Li‸nes)", "order.Lines in orders.Service.Place"],
    ["func Sum", "func S‸um", "orders.Sum"],
    ["Lines []int", "Li‸nes []int", "orders.Order"],
    ["StatusPaid", "Status‸Paid", "orders.StatusPaid"],
  ])
    expect(Object.keys(await editor.type(GO, at(from, to)).actions())[0]).toBe(`Add ${what} to ${NOTE}`);
  expect(await editor.actions({ diagnostics: [], only: ["source.organizeImports"] })).toEqual({});
  expect(await editor.type(GO, at("package", "pack‸age")).actions()).toEqual({});
});
