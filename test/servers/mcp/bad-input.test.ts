// Wrong arguments, paths and projects through the SDK's client, and through plain pipes what no client would send.
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test, vi } from "vitest";
import { command, projectOf } from "../../project.ts";
import { shopWith, TOTAL_NOTE } from "../../shop.ts";
import { agentIn } from "./agent.ts";

const request = (id, method, params) => JSON.stringify({ jsonrpc: "2.0", id, method, params });
const HELLO = request(0, "initialize", {
  protocolVersion: "2025-06-18",
  capabilities: {},
  clientInfo: { name: "test", version: "0" },
});
const SLICE = { name: "slice", arguments: { subject: "Cart.Total" } };

test("a mistake is a tool error with a hint, in the words of arguments", async () => {
  const agent = await agentIn(shopWith({}).root);
  for (const [name, given, said] of [
    ["slice", { subject: "Cart.Totl" }, 'Did you mean "cart.Cart.Total"?'],
    ["slice", { subject: "Cart.Total", focus: ["totl"] }, 'Did you mean "total"?'],
    ["slice", { subject: "Cart.Total", focuss: [] }, 'slice has no argument "focuss"\n  Did you mean "focus"?'],
    ["slice", { subject: "Cart.Total", depth: "deep" }, '"depth" takes a number, not "deep"'],
    ["slice", { subject: "Cart.Total", build: { goos: "widows" } }, '"windows"'],
    ["slice", { subject: ["a"] }, '"subject" takes text, not a list'],
    ["slice", {}, 'slice needs "subject"'],
    ["origin", { subject: "Cart.Total" }, 'origin needs "of"'],
    ["fuzz", { write: true }, 'fuzz has no argument "write"'],
    ["find", { subject: " " }, 'find needs "subject"'],
    ["find", { subject: "a", kinds: ["typ"] }, 'Did you mean "type"?'],
    ["context", { subject: "Charge", depth: -2 }, '"depth"'],
    ["check_note", {}, 'check_note needs "text"'],
    ["check_note", { path: "notes/none.yml" }, "there is no note notes/none.yml"],
    ["check_note", { path: "notes/a.txt", text: TOTAL_NOTE }, "cannot be the name of a note"],
    ["check_note", { text: "#".repeat(2 ** 20 + 1) }, "1 MiB"],
  ])
    expect(await agent.refusal(name, given)).toContain(said);
  await expect(agent.call("slise")).rejects.toThrow('unknown tool "slise". Did you mean "slice"?');
  await expect(agent.call("text")).rejects.toMatchObject({ code: -32602 });
});

test("no argument reads a path outside the project", async () => {
  const project = shopWith({
    "notes/total.yml": TOTAL_NOTE,
    "private.yml": "key: SECRET\n",
    "../outside/a.yml": "key: SECRET\n",
    "../outside/a.go":
      'package outside\n\nconst Key = "SECRET"\n\ntype T struct{ SECRET int }\n\nfunc F() { _ = "SECRET" }\n',
  });
  const outside = project.path("../outside");
  symlinkSync(join(outside, "a.yml"), project.path("notes/link.yml"));
  symlinkSync(outside, project.path("notes/_out"), "dir");
  const agent = await agentIn(project.root);
  const files = [
    "../outside/a.yml",
    "..\\outside\\a.yml",
    join(outside, "a.yml"),
    "notes/link.yml",
    "notes/_out/a.yml",
  ];
  const packages = ["../outside", "./../outside", "./cart/../../outside", "p/../outside", outside];
  const calls = [
    ...files.map((subject) => ["file", { subject }]),
    ...[...files, "private.yml", "../private.yml", "a\0.yml"].flatMap((path) => [
      ["context", { subject: path }],
      ["check_note", { path }],
      ["paths", { indicators: path }],
    ]),
    ...files.flatMap((path) => [
      ["check_note", { path, text: TOTAL_NOTE }],
      ["check_note", { text: JSON.stringify({ sections: [{ file: path }] }) }],
      ["context", { subject: "F", file: path.replace("a.yml", "a.go") }],
    ]),
    ...packages.flatMap((path) => [
      ...["slice", "calls", "trace", "context", "notes"].map((name) => [name, { subject: `${path}.F` }]),
      ...["packages", "routes", "entries", "fuzz"].map((name) => [name, { subject: path }]),
      ["slice", { subject: `${path}/a.go:F` }],
      ["type", { subject: `${path}.T` }],
      ["value", { subject: `${path}.Key` }],
      ["check_note", { text: JSON.stringify({ sections: [{ slice: `${path}.F` }] }) }],
    ]),
  ];
  for (const [name, given] of calls) {
    const result = await agent.call(name, given);
    expect(result.isError, JSON.stringify([name, given])).toBe(true);
    expect(JSON.stringify(result)).not.toMatch(/SECRET|fault in yeahwoogo/);
  }
  for (const path of packages) expect((await agent.ask("find", { subject: `${path}.` })).json.declarations).toEqual([]);
  for (const uri of ["yeahwoogo://guide/../../outside/a.yml", "yeahwoogo://guide/link.md", `file://${outside}/a.yml`])
    await expect(agent.read(uri)).rejects.toThrow("not found");
  expect(JSON.stringify(await agent.ask("notes"))).not.toContain("SECRET");
});

test("a project with no notes and no Go answers every tool", async () => {
  const agent = await agentIn(projectOf({}).root);
  expect((await agent.client.listResources()).resources).toEqual([]);
  expect((await agent.ask("notes")).text).toContain("There are no notes yet");
  for (const [name, given] of [
    ["slice", { subject: "F" }],
    ["context", { subject: "F" }],
    ["notes", { subject: "F" }],
    ["find", { subject: "F" }],
    ["packages"],
    ["entries"],
    ["paths"],
  ])
    expect((await agent.call(name, given)).text, name).toContain("there is no Go code in");
  expect((await agent.ask("check_note", { text: "sections: [{ text: Hello }]" })).json.page).toContain("Hello");
});

test("a broken configuration or go.mod is an error until it is mended", async () => {
  const project = shopWith({ ".yeahwoogo.yml": "notse: a\n", "notes/total.yml": TOTAL_NOTE });
  const agent = await agentIn(project.root);
  const { name, arguments: given } = SLICE;
  expect(await agent.refusal(name, given)).toMatch(/^.yeahwoogo.yml:1:1: error: unknown key.*"notes"/s);
  await expect(agent.client.listResources()).rejects.toThrow("unknown key");
  project.write(".yeahwoogo.yml", "");
  await agent.ask(name, given);
  project.write(".yeahwoogo.yml", "title: [");
  expect(await agent.refusal("check_note", { text: TOTAL_NOTE })).toContain(".yeahwoogo.yml:1");
  project.remove(".yeahwoogo.yml");
  project.write("go.mod", "module p\nrequire (\n");
  expect(await agent.refusal(name, given)).toContain("go.mod");
  expect(await agent.refusal("check_note", { text: TOTAL_NOTE })).toContain("go.mod");
  project.write("go.mod", "module p\n");
  await agent.ask("check_note", { text: TOTAL_NOTE });
});

test("malformed messages get errors, and what was asked before stdin ends is answered", () => {
  const lines = [
    "{not json",
    HELLO,
    "",
    "[]",
    '{"id":1,"method":"ping"}',
    '{"jsonrpc":"2.0","id":null,"error":{"code":1,"message":"an answer gets none"}}',
    request(2, "no/such"),
    request(3, "tools/call", { name: "slice", arguments: 5 }),
    "x".repeat(5 * 2 ** 20),
    request(4, "tools/call", SLICE),
    '{"jsonrpc":"2.0","method":"notifications/cancelled","params":{"requestId":4}}',
    request(5, "tools/call", SLICE),
  ];
  const { status, stdout } = shopWith({}).run(["mcp"], { input: lines.join("\r\n") });
  const answers = stdout.trimEnd().split("\n").map(JSON.parse);
  expect(answers.map(({ id, error }) => `${id} ${error?.code ?? "ok"}`).sort()).toEqual(
    ["null -32700", "0 ok", "null -32600", "1 -32600", "2 -32601", "3 -32602", "null -32600", "5 ok"].sort(),
  );
  expect(status).toBe(0);
});

test("the server ends quietly when its client vanishes", async () => {
  const project = shopWith({});
  for (const vanish of [({ stdin }) => stdin.destroy(), ({ stdout }) => stdout.destroy()]) {
    const server = project.start(["mcp"]);
    server.child.stdin.write(`${HELLO}\n`);
    await vi.waitUntil(() => server.output.includes("serverInfo"), 30_000);
    server.child.stdin.write(`${request(1, "tools/call", { ...SLICE, name: "context" })}\n`);
    vanish(server.child);
    expect(await server.exit).toBe(0);
    expect(server.output).not.toMatch(/error|warning/);
  }
});

test("no other command loads the SDK", () => {
  const folder = dirname(command());
  const chunks = readdirSync(folder).filter((name) => name.endsWith(".js"));
  const ofSdk = chunks.filter((name) => readFileSync(join(folder, name), "utf8").includes('"tools/list"'));
  const spy = `const fs = require("fs"), read = fs.readFileSync;
    fs.readFileSync = (path, ...rest) => (console.error(String(path)), read(path, ...rest));`;
  const project = shopWith({ "spy.cjs": spy });
  const loadsSdk = (...args) => {
    const { stderr } = project.run(args, { node: ["-r", "./spy.cjs"], input: "", env: { YEAHWOOGO_CACHE: "off" } });
    return ofSdk.some((name) => stderr.includes(name));
  };
  expect([loadsSdk("mcp"), loadsSdk("--help"), loadsSdk("slice", "Cart.Total")]).toEqual([true, false, false]);
});
