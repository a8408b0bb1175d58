// Runs the built command on the other Nodes that `.ci/run` installs: Windows' under Wine, and a newer one for Linux.
import { spawn, spawnSync } from "node:child_process";
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { command, REPOSITORY, scratch } from "../project.ts";

export const soon = (read) => expect.poll(read, { timeout: 30_000, interval: 50 });

function platformOf(name, file, launcher, spell, environment) {
  const installed = join(REPOSITORY, `.cache/node-${name}`);
  beforeAll(() => expect(existsSync(join(installed, file)), `.ci/run installs ${installed}`).toBe(true));
  /** Starts Node, which is killed when the test ends. Its output goes to a file: under Wine it can use no Unix pipe. */
  const node = (cwd, args, env = {}) => {
    const log = join(scratch(), "output");
    const descriptor = openSync(log, "a");
    const [program, ...rest] = [...launcher, join(installed, file), ...args];
    const child = spawn(program, rest, {
      cwd,
      env: { PATH: process.env.PATH, LANG: "C.UTF-8", ...environment(), ...env },
      stdio: ["ignore", descriptor, descriptor],
    });
    closeSync(descriptor);
    const exit = new Promise((resolve, reject) => child.on("close", resolve).on("error", reject));
    const stop = () => (child.kill("SIGKILL") ? exit : null);
    onTestFinished(stop);
    const output = () => readFileSync(log, "utf8");
    return { output, stop, result: async () => ({ status: await exit, output: output() }) };
  };
  const start = (project, args, env) => node(project.root, [spell(command()), ...args], env);
  return { installed, spell, node, start, run: (project, args, env) => start(project, args, env).result() };
}

export function newerNode() {
  return platformOf(
    "linux-64",
    "bin/node",
    [],
    (path) => path,
    () => ({ YEAHWOOGO_CACHE: process.env.YEAHWOOGO_CACHE }),
  );
}

/** A new Windows, with a Wine server of its own, for the tests of one `describe`. */
export function windows() {
  let env = {};
  const tool = (name, ...args) =>
    spawnSync(name, args, { env: { PATH: process.env.PATH, ...env }, stdio: "ignore", timeout: 300_000 });
  beforeAll(() => {
    const home = mkdtempSync(join(tmpdir(), "yeahwoogo-wine-"));
    // Without the overrides, Wine offers to download .NET and a browser.
    env = { HOME: home, WINEPREFIX: home, WINEDEBUG: "-all", WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe=" };
    // Node refuses the Windows 7 that Wine 8 claims to be.
    const { status, error } = tool("wine", "winecfg", "-v", "win10");
    expect(status, `.ci/run installs wine: ${error}`).toBe(0);
  });
  afterAll(() => {
    // These reach only the server of this WINEPREFIX.
    tool("wineserver", "--kill");
    tool("wineserver", "--wait");
    rmSync(env.WINEPREFIX, { recursive: true, force: true });
  });
  const spell = (path) => `Z:${path.replaceAll("/", "\\")}`;
  return platformOf("win-64", "node.exe", ["wine"], spell, () => env);
}
