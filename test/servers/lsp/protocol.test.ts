// Bad input, clients that go away, and work that is overtaken.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { command, projectOf, scratch } from "../../project.ts";
import { editorOn, SHOP } from "./editor.ts";

const framed = (body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;

function rawServer() {
  const child = spawn(process.execPath, [command(), "lsp", "--stdio"], { cwd: scratch() });
  onTestFinished(() => void child.kill("SIGKILL"));
  const server = { child, stdout: "", stderr: "", exit: once(child, "close").then(([status]) => status) };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (data) => (server[name] += data));
  return server;
}

test("malformed messages get errors, the server goes on, and stdout holds only the protocol", async () => {
  const server = rawServer();
  const request = (id, method, params) => JSON.stringify({ jsonrpc: "2.0", id, method, params });
  const bodies = [
    "{oops",
    "null",
    '{"jsonrpc":"2.0","id":1}',
    request(2, "initialize", { capabilities: {} }),
    request(3, "no/such", {}),
    request(4, "textDocument/hover", {}),
    '{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{}}',
    request(5, "textDocument/hover", { textDocument: { uri: "untitled:1" }, position: { line: 0, character: 0 } }),
    request(6, "workspace/executeCommand", { command: "other" }),
    request(7, "shutdown"),
  ];
  server.child.stdin.write(bodies.map(framed).join(""));
  const replies = () =>
    server.stdout
      .split(/Content-Length: \d+\r\n\r\n/)
      .slice(1)
      .map((body) => JSON.parse(body))
      .flatMap((reply) => ("id" in reply ? `${reply.id} ${reply.error?.code ?? "ok"}` : []))
      .sort();
  await expect
    .poll(replies, { timeout: 30_000 })
    .toEqual(["1 -32600", "2 ok", "3 -32601", "4 -32602", "5 ok", "6 -32602", "7 ok", "null -32600", "null -32700"]);
  server.child.stdin.end(framed('{"jsonrpc":"2.0","method":"exit"}'));
  expect([await server.exit, server.stdout.slice(0, 15), server.stderr]).toEqual([0, "Content-Length:", ""]);
});

test("the server ends when its client vanishes", async () => {
  const editor = await editorOn();
  let stderr = "";
  editor.child.stderr.on("data", (data) => (stderr += data));
  await editor.type("notes/checkout.yml").diagnostics("notes/checkout.yml").toEqual([]);
  editor.child.stdin.destroy();
  expect([(await once(editor.child, "exit"))[0], stderr]).toEqual([0, ""]);
});

test("a project with no Go and no notes, and a file outside the project", async () => {
  const editor = await editorOn({});
  editor.type("notes/a.yml", "sections:\n  - slice: A‸\n");
  await editor.diagnostics("notes/a.yml").toEqual([expect.stringContaining('no function is named "A"')]);
  expect(await editor.labels()).toEqual([]);
  expect(await editor.ask("hover", { position: { line: 99, character: 99 } })).toBeNull();
  await expect(editor.ask("hover", { position: "here" })).rejects.toThrow("needs a position");
  expect(await editor.type("../notes/b.yml", "sections:\n  - ‸").ask("completion")).toBeNull();
});

test("a project in a subfolder is found by its configuration", async () => {
  const editor = await editorOn(Object.fromEntries(Object.entries(SHOP).map(([name, text]) => [`shop/${name}`, text])));
  expect(await editor.type("shop/notes/new.yml", "sections:\n  - slice: Su‸").labels()).toContain("orders.Sum");
});

test("a malformed go.mod is reported at its line, until it is mended", async () => {
  const editor = await editorOn({ ...SHOP, "go.mod": "module example.com/shop\n\nrequire (\n" });
  editor.type("notes/checkout.yml", "sections:\n  - slice: Su‸m\n");
  await editor.diagnostics("go.mod").toHaveLength(1);
  expect(await editor.hover()).toBeUndefined();
  editor.project.write("go.mod", SHOP["go.mod"]);
  await editor.diagnostics("go.mod").toEqual([]);
  expect(await editor.hover()).toContain("func Sum");
});

test("a slow section holds up neither completion nor a slice's mistakes, and an edit cancels it", async () => {
  const count = 12_000;
  const calls = (n) => [1, 2, 3].map((step) => `f${(n * step + 1) % count}(next)`).join("; ");
  const funcs = Array.from({ length: count }, (_, n) => `func f${n}(next func()) { next(); ${calls(n)} }\n`);
  const editor = await editorOn({ ...SHOP, "big/big.go": `package big\n\n${funcs.join("")}` });
  const note = (rest) =>
    `sections:\n  - callers: big.f1‸\n    depth: 50\n  - slice: orders.Sum\n    focus: [${rest}]\n`;
  const NOTE = "notes/new.yml";
  await editor.type(NOTE, note("line")).labels();
  const hover = editor.hover().catch(({ code }) => code);
  expect(await Promise.race([editor.labels(), hover])).toContain("big.f1");
  editor.type(NOTE, note("nope"));
  expect(await hover).toBe(-32801);
  await editor.diagnostics(NOTE).toContainEqual(expect.stringContaining('matches "nope"'));
});

test("no other command loads the server", () => {
  const project = projectOf(SHOP);
  const spy = `const fs = require("node:fs"), read = fs.readFileSync;
    fs.readFileSync = (...args) => {
      const text = read(...args);
      if (String(text).includes("textDocument/completion")) fs.writeFileSync("loaded", "yes");
      return text;
    };`;
  project.write("spy.cjs", spy);
  const node = ["--require", project.path("spy.cjs")];
  const env = { YEAHWOOGO_CACHE: project.path(".cache") };
  for (const args of [["--help"], ["docs"]]) expect(project.run(args, { node, env }).status).toBe(0);
  expect(() => readFileSync(project.path("loaded"))).toThrow();
  project.run(["lsp"], { node, env, input: "" });
  expect(project.read("loaded")).toBe("yes");
});
