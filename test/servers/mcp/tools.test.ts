// Every tool, the resources and the prompt, through the SDK's own client against the built command.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { openProject } from "../../../src/index.ts";
import { VIEWS } from "../../../src/views/registry.ts";
import { command, projectOf, REPOSITORY, treeOf } from "../../project.ts";
import { CHARGE_NOTE, shopWith, TOTAL_NOTE } from "../../shop.ts";
import { agentIn } from "./agent.ts";

beforeAll(() => void command(), 180_000);

function example() {
  const project = projectOf({ ".yeahwoogo.yml": "dependencies: ignore\n", "schema.sql": "create table orders ();\n" });
  cpSync(join(REPOSITORY, "examples/shop"), project.root, { recursive: true });
  return project;
}

/** For each view: a subject, options, and a part of the text. */
const QUESTIONS = {
  slice: ["orders.Service.Place", { focus: ["total"], into: [{ slice: "pricing.Total", focus: ["sum"] }] }, "sum +="],
  calls: ["orders.Service.Place", { depth: 1 }, "pricing.Total"],
  callers: ["pricing.Total", { build: { goos: "windows" } }, "Service.Place"],
  type: ["orders.Order", { focus: ["ID"] }, "type Order struct"],
  file: ["schema.sql", { start: "orders" }, "create table"],
  value: ["orders.ErrOverLimit", {}, "errors.New"],
  origin: ["orders.Service.Place", { of: "total" }, "sum"],
  packages: [undefined, {}, "warehouse"],
  entries: [undefined, { kinds: ["main"] }, "main.main"],
  routes: [undefined, { filter: "orders" }, "placeOrder"],
  trace: ["POST /orders", {}, "Service.Place"],
  paths: [undefined, { indicators: { package: "*", function: "Total" } }, "Service.Place"],
  channels: ["warehouse.Worker.Run", {}, "Run"],
  fuzz: [undefined, {}, "orders"],
};

test("each view is a read-only tool with the view's options, its text and its JSON", async () => {
  const project = example();
  const before = treeOf(project.root);
  const agent = await agentIn(project.root);
  const library = await openProject(project.root);
  const { tools } = await agent.client.listTools();
  const views = [...VIEWS.keys()].filter((name) => name !== "text");
  expect(tools.map(({ name }) => name).sort()).toEqual([...views, "check_note", "context", "find", "notes"].sort());
  expect(tools.filter(({ annotations }) => !annotations.readOnlyHint)).toEqual([]);
  for (const name of views) {
    const { properties } = tools.find((tool) => tool.name === name).inputSchema;
    expect(Object.keys(properties)).toEqual(["subject", ...Object.keys((await VIEWS.get(name)()).options), "build"]);
    const [subject, options, part] = QUESTIONS[name];
    const { text, json } = await agent.ask(name, { subject, ...options });
    expect(text, name).toContain(part);
    expect(json, name).toEqual(JSON.parse(JSON.stringify((await library.run(name, subject, options)).data)));
  }
  const { text } = await agent.ask("slice", { subject: "Service.Place", focus: "total", query: null });
  expect(text).toBe(project.run(["slice", "Service.Place", "--focus", "total"]).stdout.trimEnd());
  const nested = await agent.ask("slice", { subject: "Service.Place", into: [{ subject: "pricing.Total" }] });
  expect(nested.text).toContain("func Total");
  expect(treeOf(project.root)).toEqual(before);
});

test("the prompt names only tools that exist, and its example passes", async () => {
  const agent = await agentIn(example().root);
  expect((await agent.client.listPrompts()).prompts.map(({ name }) => name)).toEqual(["write_note"]);
  const prompt = await agent.client.getPrompt({ name: "write_note", arguments: { flow: "placing an order" } });
  const { text } = prompt.messages[0].content;
  expect(text).toContain("placing an order");
  const names = (await agent.client.listTools()).tools.map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining([...text.matchAll(/[Cc]all "(\w+)"/g)].map(([, name]) => name)));
  const { json } = await agent.ask("check_note", { text: /```yaml\n(.*)```/s.exec(text)[1] });
  expect(json).toMatchObject({ ok: true, mistakes: [], page: expect.stringContaining("The price is fixed first") });
  await expect(agent.client.getPrompt({ name: "write_note" })).rejects.toThrow('needs "flow"');
  await expect(agent.client.getPrompt({ name: "write_notes" })).rejects.toThrow('Did you mean "write_note"?');
});

test.each([
  ["2025", {}],
  ["2026", { versionNegotiation: { mode: { pin: "2026-07-28" } } }],
])("each call and each page sees the files as they are then, in the protocol of %s", async (_, options) => {
  const project = shopWith({ "notes/total.yml": TOTAL_NOTE });
  const agent = await agentIn(project.root, { options });
  const uris = async () => (await agent.client.listResources()).resources.map(({ uri }) => uri);
  const [index, total] = await uris();
  expect(total).toBe("yeahwoogo://guide/total.md");
  expect(await agent.read(total)).toContain("total += price");
  expect((await agent.ask("find", { subject: "refund" })).json.declarations).toEqual([]);

  project.edit("cart/cart.go", "total += price", "total += 2 * price");
  project.write("till/refund.go", "package till\n\n// Refund gives it back. All of it.\nfunc Refund() {}\n");
  project.write("notes/pay/één zin.yml", CHARGE_NOTE);
  expect((await agent.ask("slice", { subject: "Cart.Total" })).text).toContain("2 * price");
  expect((await agent.ask("find", { subject: "refund" })).json.declarations).toEqual([
    {
      name: "till.Refund",
      kind: "function",
      file: "till/refund.go",
      line: 4,
      signature: "func Refund()",
      doc: "Refund gives it back.",
    },
  ]);
  const pages = [];
  for (const uri of await uris()) pages.push(await agent.read(uri));
  expect(project.pages()).toEqual({});
  await project.build();
  expect(pages.sort()).toEqual(Object.values(project.pages()).sort());

  project.edit("cart/cart.go", /total/g, "sum");
  await expect(agent.read(total)).rejects.toThrow(/notes\/total.yml:4:13: error: nothing in/);
  expect(await agent.read(index)).toContain("Charging");
});

test("find gives names that the other tools take, and says how many more fit", async () => {
  const twin = "package cart\n\ntype Cart struct{}\n\nfunc (Cart) Total() int { return 7 }\n\nconst MaxTotal = 3\n";
  const agent = await agentIn(shopWith({ "old/cart/cart.go": twin }).root);
  const { json } = await agent.ask("find", { subject: "TOTAL", kinds: ["function"] });
  expect(json.declarations).toHaveLength(2);
  for (const { name, file } of json.declarations)
    expect((await agent.ask("slice", { subject: name })).json.file).toBe(file);
  const few = await agent.ask("find", { subject: "total", "max-results": 1 });
  expect(few.json).toMatchObject({ total: 3, gaps: [{ reason: "limit" }] });
  expect(few.text).toContain("2 more fit");
  expect((await agent.ask("find", { subject: "till." })).json.declarations).toMatchObject([{ name: "till.Charge" }]);
  expect((await agent.ask("find", { subject: "chrg" })).text).toMatch(/^No name holds "chrg".*\ntill.Charge/);
});

test("notes lists the guide, and the sections and live blocks that show a declaration", async () => {
  const project = shopWith({
    ".yeahwoogo.yml": "embed: [README.md]\n",
    "README.md": "# Shop\n\n<!-- yeahwoogo\ncalls: till.Charge\n-->\n<!-- /yeahwoogo -->\n",
    "cart/max.go": "package cart\n\nconst Max = 3\n",
    "notes/a.yml": `${CHARGE_NOTE}  - value: cart.Max\n`,
    "notes/total.yml": `order: 1\n${TOTAL_NOTE}    comment: Never negative.\n`,
  });
  const agent = await agentIn(project.root);
  const guide = (await agent.ask("notes")).json;
  expect(guide.notes.map(({ file }) => file)).toEqual(["notes/total.yml", "notes/a.yml", "README.md"]);
  const { json, text } = await agent.ask("notes", { subject: "Cart.Total" });
  expect(json).toMatchObject({
    notes: [
      { file: "notes/total.yml", sections: [{ line: 4, view: "slice", relation: "shows" }] },
      { file: "README.md", uri: null, sections: [{ line: 4, view: "calls", relation: "names" }] },
    ],
    gaps: [],
  });
  expect(text).toContain("Never negative.");
  expect((await agent.ask("notes", { subject: "cart.Max" })).json.notes).toMatchObject([{ file: "notes/a.yml" }]);
  project.edit("notes/total.yml", "[total]", "[totl]");
  const { gaps } = (await agent.ask("notes", { subject: "Cart.Total" })).json;
  expect(gaps).toMatchObject([{ reason: "broken-note", site: { file: "notes/total.yml", line: 5 } }]);
  expect(await agent.refusal("notes", { subject: "Cart.Totl" })).toContain("Did you mean");
});

test("check_note gives the mistakes and then the page of a build, and leaves no trace", async () => {
  const project = shopWith({ "notes/total.yml": TOTAL_NOTE, "notes/draft.yml": "sections: [{ slice: gone }]\n" });
  const agent = await agentIn(project.root);
  const path = "notes/pay/charge.yml";
  const wrong = await agent.call("check_note", {
    path,
    text: `${CHARGE_NOTE}    focus: [du]\n  - text: "[[note:totl]]"`,
  });
  expect(wrong.isError).toBe(true);
  expect(wrong.text).toMatch(
    /notes\/pay\/charge.yml:4:13: error: nothing in till.Charge matches "du"\n.*\n.*\n.*"due"/,
  );
  expect(wrong.json).toMatchObject({ ok: false, page: null, mistakes: [{ file: path, line: 4 }, { line: 5 }] });
  expect(await agent.refusal("check_note", { text: "sections: [" })).toContain("notes/draft-2.yml:1");
  expect(await agent.refusal("check_note", { text: "" })).toContain("sections");
  expect(await agent.refusal("check_note", { text: CHARGE_NOTE, path: "total.yaml" })).toContain("share one page");

  const text = `${CHARGE_NOTE}    comment: See [[note:total]] and [[cart.Cart.Total]].\n`;
  const [right, replaced, saved, guide] = await Promise.all([
    agent.ask("check_note", { path, text }),
    agent.ask("check_note", { path: "notes/total.yml", text: CHARGE_NOTE }),
    agent.ask("check_note", { path: "notes/total.yml" }),
    agent.ask("notes"),
  ]);
  expect(replaced.json.page).toContain("# Charging");
  expect(saved.json.page).toContain("# Totals");
  expect(guide.json.notes).toHaveLength(2);
  expect(Object.keys(treeOf(project.path("notes")))).toEqual(["draft.yml", "total.yml"]);
  project.write(path, text);
  project.write("docs/notes/draft.md", "");
  await project.build();
  expect(right.json.page).toBe(project.pages()["pay/charge.md"]);

  project.edit(path, "note:total", "note:total#total-in-cartcarttotal");
  await agent.ask("check_note", { path });
  expect(await agent.refusal("check_note", { path: "notes/total.yml", text: CHARGE_NOTE })).toContain(`${path}:4`);
});

test("context packs a function or a note", async () => {
  const agent = await agentIn(shopWith({ "notes/total.yml": TOTAL_NOTE }).root);
  const { text, json } = await agent.ask("context", { subject: "Charge", file: "till/till.go" });
  expect(text).toMatch(/func Charge.*func \(c \*Cart\) Total.*func audit/s);
  expect(json.text.trimEnd()).toBe(text);
  expect((await agent.ask("context", { subject: "notes/total.yml" })).text).toContain("# Totals");
  expect((await agent.ask("context", { subject: "audit", callers: true })).text).toContain("func Charge");
  expect(await agent.refusal("context", { subject: "Charge", "max-tokens": 1 })).not.toContain("--");
});

test("text, JSON and pages fit the stated size, and say what was left out", async () => {
  const steps = Array.from({ length: 300 }, (_, at) => `step${at}`);
  const code = `package big\n\nfunc Top() { All() }\n\nfunc All() {\n${steps.map((name) => `\t${name}("é😀 ${"x".repeat(20)}")\n`).join("")}}\n${steps.map((name) => `\nfunc ${name}(s string) { println(s) }\n`).join("")}`;
  const note = "sections: [{ slice: big.All }]\n";
  const project = shopWith({ "big/big.go": code, "notes/big.yml": note });
  const agent = await agentIn(project.root, { flags: ["--max-chars", "4000"] });
  expect(agent.client.getInstructions()).toContain("4000 characters");
  for (const [name, given, advice] of [
    ["slice", { subject: "big.All" }, '"focus"'],
    ["calls", { subject: "big.All", "max-nodes": 1000 }, '"max-nodes"'],
    ["file", { subject: "big/big.go" }, '"start"'],
    ["find", { subject: "step", "max-results": 500 }, '"kinds"'],
    ["check_note", { text: note }, "split the note"],
    ["check_note", { text: `sections:\n${steps.map((name) => `  - slice: no${name}\n`).join("")}` }, "Mend"],
  ]) {
    const { text, json } = await agent.call(name, given);
    expect(Math.max(text.length, JSON.stringify(json).length), name).toBeLessThanOrEqual(4000);
    expect(/\[Left out here.* \d+ of \d+ lines.*/.exec(text)?.[0], name).toContain(advice);
    expect(json.truncated, name).toBe(true);
    expect(json.gaps.at(-1).detail, name).toMatch(/has \d+ of \d+/);
    expect(json.gaps.at(-1).detail, name).toContain(advice);
  }
  expect(await agent.refusal("context", { subject: "big.All" })).toContain("A result holds no more");
  const packed = await agent.ask("context", { subject: "big.Top", "max-tokens": 100000 });
  expect(JSON.stringify(packed.json).length).toBeLessThanOrEqual(4000);
  expect(packed.text).toContain("Not all of the code fits");

  let whole = "";
  for (let uri = "yeahwoogo://guide/big.md"; uri; ) {
    const part = await agent.read(uri);
    expect(part.length).toBeLessThanOrEqual(4000);
    const notice = /\n\[The page is longer.* in (.*)\]\n$/.exec(part);
    whole += part.slice(0, notice?.index);
    uri = notice?.[1];
  }
  await project.build();
  expect(whole).toBe(project.pages()["big.md"]);
});
