// The language server under a real editor, set up as the manual says, and the VS Code extension under its packager.
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { command, projectOf, REPOSITORY, scratch } from "../project.ts";
import { SHOP } from "../servers/lsp/editor.ts";
import { runTool } from "./tools.ts";

test("Neovim shows a mistake, fixes it, completes a name and goes to its definition", () => {
  const note = "title: Checkout\r\nsections:\r\n  - slice: Sum\r\n";
  const project = projectOf({ ...SHOP, "notes/checkout.yml": note });
  const home = scratch();
  const [, setUp] = /```lua\n(.*?)```/s.exec(readFileSync(join(REPOSITORY, "docs/editors.md"), "utf8"));
  writeFileSync(join(home, "init.lua"), setUp);
  writeFileSync(join(home, "yeahwoogo"), `#!/bin/sh\nexec "${process.execPath}" "${command()}" "$@"\n`);
  chmodSync(join(home, "yeahwoogo"), 0o755);
  const session = join(REPOSITORY, "test/conformance/editors/session.lua");
  const args = [
    "--headless",
    "-n",
    "-u",
    join(home, "init.lua"),
    "--cmd",
    `autocmd VimEnter * ++nested luafile ${session}`,
  ];
  // The server may still be writing its cache when Neovim has gone, so that must not lie in the folder that is removed.
  const { PATH, YEAHWOOGO_CACHE } = process.env;
  const env = { PATH: home + delimiter + PATH, HOME: home, LANG: "C.UTF-8", YEAHWOOGO_CACHE };
  const options = { cwd: project.root, env, encoding: "utf8", timeout: 300_000 };
  const { stdout, stderr, error } = spawnSync(join(REPOSITORY, ".cache/nvim/bin/nvim"), args, options);
  expect(JSON.parse(stdout || "null"), `${error ?? ""}${stderr}`).toEqual({
    diagnostic: { text: "totl", message: 'nothing in orders.Service.Place matches "totl"\nDid you mean "total"?' },
    fixed: "  - { heading: é😀, slice: Service.Place, focus: [total] }",
    completed: "    focus: [order, line",
    definition: { file: "orders.go", from: "total := Sum(order.Lines)" },
  });
  expect(project.read("notes/checkout.yml")).toBe(note);
});

test("vsce packages the extension with its client library, and without the packager", () => {
  const file = join(scratch(), "extension.vsix");
  runTool("npm", ["run", "package", "--", "--out", file], { cwd: join(REPOSITORY, "editors/vscode") });
  // A zip file holds its names uncompressed.
  const bytes = readFileSync(file);
  const holds = (name) => bytes.includes(`extension/${name}`);
  expect(["extension.js", "node_modules/vscode-languageclient/lib/node/main.js"].filter(holds)).toHaveLength(2);
  expect(holds("node_modules/@vscode/vsce")).toBe(false);
});
