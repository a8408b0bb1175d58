// Where the heavy tools are. `.ci/run` installs them; without them the conformance tests fail.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { expect } from "vitest";
import { REPOSITORY } from "../project.ts";

export const TOOLS = join(REPOSITORY, "test/conformance/tools");
export const requireTool = createRequire(join(TOOLS, "package.json"));
export const TOOL_PATH = [join(TOOLS, "node_modules/.bin"), join(TOOLS, ".venv/bin"), process.env.PATH].join(delimiter);

/** Runs a tool, expects it to succeed, and returns all that it printed. */
export function runTool(name, args, options = {}) {
  const env = { PATH: TOOL_PATH, HOME: process.env.HOME, LANG: "C.UTF-8", CI: "true" };
  const { status, stdout, stderr, error } = spawnSync(name, args, { encoding: "utf8", env, ...options });
  expect(status, `${name}: ${error ?? ""}${stdout}${stderr}`).toBe(0);
  return stdout + stderr;
}
