// Where mermaid-cli is found, and where it is not. A mock stands in for it.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { mockMermaidCli } from "../mermaid-cli.ts";
import { command, REPOSITORY, scratch } from "../project.ts";
import { shopWith } from "../shop.ts";

const PACKAGE = "node_modules/@mermaid-js/mermaid-cli";

/** Runs a copy of the command with a Node whose own global packages are out of sight. */
function draw(project, env) {
  const installed = scratch();
  cpSync(dirname(command()), join(installed, "dist"), { recursive: true });
  cpSync(join(REPOSITORY, "package.json"), join(installed, "package.json"));
  project.write("../hide.cjs", `process.execPath = ${JSON.stringify(join(installed, "bin/node"))}`);
  mkdirSync(join(installed, "bin"));
  symlinkSync(process.execPath, join(installed, "bin/node"));
  const args = ["-r", "../hide.cjs", join(installed, "dist/cli.js"), "calls", "Charge", "--out", "tree.svg"];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: project.root, env, encoding: "utf8" });
  return status === 0 ? project.read("tree.svg") : stderr;
}

describe.skipIf(process.platform === "win32")("mermaid-cli", () => {
  test("is found after the command that the error gives, however npm's prefix is set", () => {
    const project = shopWith({ "../.npmrc": "prefix = ~/global\n" });
    const [HOME, prefix] = [project.path(".."), project.path("../global")];
    const [, flag] = /"npm install (\S+) @mermaid-js\/mermaid-cli@11"/.exec(draw(project, { HOME }));
    const install = ["install", flag, "--offline", "--install-links", "--prefix", prefix, mockMermaidCli()];
    execFileSync("npm", [...install, "--cache", scratch()], { cwd: HOME });
    for (const env of [{ HOME }, { NPM_CONFIG_PREFIX: prefix }, { PATH: join(prefix, "bin") }])
      expect(draw(project, env)).toMatch(/^drawn: .*Charge/s);
  });

  test("is not taken from the project", () => {
    const project = shopWith({ ".npmrc": "prefix=.\n" });
    for (const folder of [PACKAGE, `lib/${PACKAGE}`]) mockMermaidCli(project.path(folder));
    symlinkSync(`${PACKAGE}/src/cli.js`, project.path("mmdc"));
    const env = { PATH: ".:", NODE_PATH: "node_modules", HOME: ".", NPM_CONFIG_PREFIX: "." };
    expect(draw(project, env)).toContain("not installed");
  });

  test.each([
    ["runs outside the project", "return { data: Buffer.from(process.cwd()) }", /\/bin$/],
    ["may refuse a diagram", 'throw new Error("Too wide\\nat x")', /could not draw a diagram: Too wide\n$/],
    ["may crash", "process.exit(7)", /could not draw a diagram: its process ended with status 7/],
    ["may be damaged", "}", /cannot load .*index.js: .*\n.*Install mermaid-cli 11 there again/],
  ])("%s", (_, render, expected) => {
    const project = shopWith({});
    mockMermaidCli(project.path(`../${PACKAGE}`), render);
    expect(draw(project, { NODE_PATH: project.path("../node_modules") })).toMatch(expected);
  });
});
