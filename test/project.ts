// Projects on the disk, and the built command to run on them. A fixture is as in fixture.ts, with notes and a
// configuration among its files.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { formatMistake } from "../src/cli/terminal.ts";
import { openProject } from "../src/index.ts";
import { PLAIN } from "../src/views/view.ts";
import { filesOf } from "./fixture.ts";

export const REPOSITORY = fileURLToPath(new URL("..", import.meta.url));
let built = null;

/** The path of the command, built from the present sources once for each test worker. */
export function command() {
  if (!built) {
    const folder = join(REPOSITORY, `.cache/dist-${process.env.VITEST_POOL_ID}`);
    execFileSync(process.execPath, [join(REPOSITORY, "scripts/build.mjs"), folder]);
    built = join(folder, "cli.js");
  }
  return built;
}

/** A folder that is removed when the test ends. */
export function scratch() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "yeahwoogo-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The text of each file below a folder, by its path there. */
export function treeOf(folder) {
  const paths = existsSync(folder) ? readdirSync(folder, { recursive: true }).sort() : [];
  const files = paths.filter((path) => statSync(join(folder, path)).isFile());
  return Object.fromEntries(
    files.map((path) => [path.replaceAll("\\", "/"), readFileSync(join(folder, path), "utf8")]),
  );
}

/** `fixture` is a string, or contents by path. */
export function projectOf(fixture, root = join(scratch(), "project")) {
  const path = (name) => join(root, name);
  const environment = (env) => ({ ...process.env, NO_COLOR: "1", GITHUB_ACTIONS: "", ...env });
  const project = {
    root,
    path,
    read: (name) => readFileSync(path(name), "utf8"),
    remove: (name) => rmSync(path(name), { recursive: true, force: true }),
    write(name, content) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content);
    },
    edit: (name, from, to) => project.write(name, project.read(name).replace(from, to)),
    pages: () => treeOf(path("docs/notes")),
    /** Mistakes as the command would print them in the project's folder. */
    printed: (mistakes) =>
      mistakes
        .map((mistake) => formatMistake(mistake, PLAIN))
        .join("\n")
        .replace(/^\S*\/project\//gm, ""),
    /** Builds in this process. Returns the mistakes as text. */
    build: async () => project.printed((await (await openProject(root)).build()).mistakes),
    /** Runs the command to its end. */
    run: (args, { env, node = [], ...options } = {}) =>
      spawnSync(process.execPath, [...node, command(), ...args], {
        cwd: root,
        encoding: "utf8",
        env: environment(env),
        ...options,
      }),
    /** Starts the command, which is killed when the test ends. `output` grows with its stdout and stderr. */
    start(args, { env } = {}) {
      const child = spawn(process.execPath, [command(), ...args], { cwd: root, env: environment(env) });
      const running = { child, output: "", exit: new Promise((resolve) => child.on("close", resolve)) };
      for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (running.output += data));
      onTestFinished(() => void child.kill("SIGKILL"));
      return running;
    },
  };
  mkdirSync(root, { recursive: true });
  for (const [name, content] of Object.entries(typeof fixture === "string" ? filesOf(fixture) : fixture))
    project.write(name, content);
  return project;
}
