// Stack traces and profiles name the source. A fault is planted by making one of Node's own functions throw.
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { command, projectOf, REPOSITORY } from "../project.ts";
import { shopWith, TOTAL_NOTE } from "../shop.ts";

const IN_GRAPH = 'Atomics.exchange = () => { throw new Error("planted"); };';
const IN_SLICE = `
  const { toLowerCase } = String.prototype;
  String.prototype.toLowerCase = function () {
    if (this == "absent") throw new Error("planted");
    return toLowerCase.call(this);
  };`;

/** "FILE:LINE" of the first line that holds some code. */
function placeOf(file, code) {
  const lines = readFileSync(join(REPOSITORY, file), "utf8").split("\n");
  return `${file}:${lines.findIndex((line) => line.includes(code)) + 1}`;
}

/** The frames of a stack that lie in src/, each with the source from its column on. */
function framesOf(stack) {
  return [...stack.matchAll(/^ +at (?:.* \(|async )?(.*\.ts):(\d+):(\d+)\)?$/gm)].map(([, path, line, column]) => ({
    place: `${relative(REPOSITORY, path).replaceAll("\\", "/")}:${line}`,
    code: readFileSync(path, "utf8")
      .split("\n")
      [line - 1].slice(column - 1),
  }));
}

function faultOf(project, plant, line, env = {}) {
  project.write("plant.cjs", plant);
  const { status, stderr } = project.run(line.split(" "), { node: ["--require", project.path("plant.cjs")], env });
  expect(stderr).toContain("error: this is a fault in yeahwoogo:\nError: planted");
  expect(status).toBe(1);
  return stderr;
}

const EXCHANGE = placeOf("src/tools/graph/share.ts", "Atomics.exchange");

test("a fault names its source, with and without compiled code in the cache", () => {
  const project = shopWith({});
  for (const _ of ["cold", "cached"]) {
    const stack = faultOf(project, IN_GRAPH, "graph", { YEAHWOOGO_CACHE: project.path(".cache") });
    expect(framesOf(stack)[0]).toEqual({ place: EXCHANGE, code: expect.stringMatching(/^exchange\(/) });
    expect(framesOf(stack).at(-1).place).toBe(placeOf("src/cli/main.ts", "root.parseAsync"));
    expect(stack).not.toContain(dirname(command()));
  }
});

test("a fault names its source after a copy of the command has filled the cache", () => {
  const project = shopWith({});
  const env = { YEAHWOOGO_CACHE: project.path(".cache") };
  cpSync(dirname(command()), project.path(".copy"), { recursive: true });
  const options = { cwd: project.root, env: { ...process.env, ...env } };
  expect(spawnSync(process.execPath, [project.path(".copy/cli.js"), "graph"], options).status).toBe(0);
  expect(framesOf(faultOf(project, IN_GRAPH, "graph", env))[0]?.place).toBe(EXCHANGE);
});

test("YEAHWOOGO_DEBUG shows where a view failed", () => {
  const frames = framesOf(faultOf(shopWith({}), IN_SLICE, "slice Total --focus absent", { YEAHWOOGO_DEBUG: "1" }));
  expect(frames[0].code).toMatch(/^toLowerCase\(/);
  expect(frames[0].place).toBe(placeOf("src/views/slice/claims.ts", "focus.toLowerCase()"));
});

test("a fault in a worker names its source", () => {
  const files = Array.from({ length: 600 }, (_, i) => [`p${i % 2}/f${i}.go`, `package p${i % 2}\n`]);
  const project = projectOf({ "go.mod": "module p\n", ...Object.fromEntries(files) });
  const plant = `
    Object.assign(require("node:os"), { availableParallelism: () => 2, totalmem: () => 2 ** 34 });
    if (!require("node:worker_threads").isMainThread) ${IN_GRAPH}`;
  expect(framesOf(faultOf(project, plant, "graph"))[0].place).toBe(EXCHANGE);
});

test("a fault in a listener of a watch names its source", () => {
  const plant = `
    const { exit } = process;
    process.on("newListener", (event) => event === "SIGINT" && setImmediate(() => {
      process.exit = () => { process.exit = exit; throw new Error("planted"); };
      process.emit("SIGINT");
    }));`;
  const [frame] = framesOf(faultOf(shopWith({ "notes/total.yml": TOTAL_NOTE }), plant, "docs --watch"));
  expect(frame.place).toBe(placeOf("src/cli/terminal.ts", "process.once(signal"));
});

test("a fault is still printed when the maps are gone", () => {
  const project = shopWith({ "plant.cjs": IN_GRAPH });
  cpSync(dirname(command()), project.path("dist"), { recursive: true });
  for (const name of readdirSync(project.path("dist"))) if (name.endsWith(".map")) rmSync(project.path(`dist/${name}`));
  const args = ["--require", "./plant.cjs", "dist/cli.js", "graph"];
  const { stderr } = spawnSync(process.execPath, args, { cwd: project.root, encoding: "utf8" });
  expect(stderr).toMatch(/Error: planted\n.*\n +at exportShare \(.*chunk-\w+\.js:\d+:\d+\)/);
});

test("a run without a fault reads no map", () => {
  const project = shopWith({
    "spy.cjs": `
      const fs = require("node:fs"), { readFileSync } = fs;
      fs.readFileSync = (path, ...rest) => (console.error(String(path)), readFileSync(path, ...rest));`,
  });
  const { stderr } = project.run(["slice", "Total"], { node: ["--require", project.path("spy.cjs")] });
  expect(stderr).toMatch(/chunk-\w+\.js$/m);
  expect(stderr).not.toMatch(/\.map$/m);
});

test("the library leaves stacks to its host, which can ask Node to map them", () => {
  const project = shopWith({
    "host.mjs": `
      const before = Error.prepareStackTrace;
      const { openProject } = await import("${pathToFileURL(join(dirname(command()), "index.js"))}");
      const error = await (await openProject()).run("nothing").catch((error) => error);
      console.log(error.stack);
      if (Error.prepareStackTrace !== before || process.listenerCount("uncaughtException") > 0) process.exit(1);`,
  });
  const stackWith = (...flags) => {
    const { status, stdout } = spawnSync(process.execPath, [...flags, "host.mjs"], { cwd: project.root });
    expect(status).toBe(0);
    return framesOf(String(stdout));
  };
  expect(stackWith()).toEqual([]);
  expect(stackWith("--enable-source-maps")[0].code).toMatch(/^new MistakeError\(/);
});

test("a profile names source files and functions", () => {
  const project = shopWith({});
  const env = { ...process.env, YEAHWOOGO_DIST: dirname(command()), INIT_CWD: project.root };
  const script = join(REPOSITORY, "scripts/profile.mjs");
  const { status, stdout } = spawnSync(process.execPath, [script, "graph"], { env, encoding: "utf8" });
  expect(status).toBe(0);
  expect(stdout).toMatch(/Self time by file.* ms .*% {2}src\/\S+\.ts\n.*Self time by function/s);
  const { nodes } = JSON.parse(readFileSync(/^Wrote (.*)$/m.exec(stdout)[1], "utf8"));
  const { url, lineNumber } = nodes.find(({ callFrame }) => callFrame.functionName === "exportShare").callFrame;
  expect(`${url}:${lineNumber + 1}`).toBe(
    `${pathToFileURL(REPOSITORY)}${placeOf("src/tools/graph/share.ts", "function exportShare")}`,
  );
});
