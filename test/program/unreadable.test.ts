// Code that is there but cannot be read is an error, and the pages stay.
import { spawn, spawnSync } from "node:child_process";
import { chmodSync, cpSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { command, REPOSITORY, scratch, treeOf } from "../project.ts";
import { shopWith, TOTAL_NOTE } from "../shop.ts";

const PATHS = ["till/till.go", "till", "go.mod", ".gitignore"];

/** Permissions do not bind root, who becomes nobody once the package is copied to where nobody reads. */
function unprivileged() {
  const project = shopWith({
    ".gitignore": "data/\n",
    "data/base": "",
    "notes/a.yml": "sections:\n  - callers: cart.Cart.Total\n",
    "notes/b.yml": TOTAL_NOTE,
  });
  const top = dirname(project.root);
  const installed = scratch();
  cpSync(dirname(command()), join(installed, "dist"), { recursive: true });
  for (const name of ["templates", "package.json"])
    cpSync(join(REPOSITORY, name), join(installed, name), { recursive: true });
  for (const path of [installed, top, ...readdirSync(top, { recursive: true }).map((name) => join(top, name))])
    chmodSync(path, 0o777);
  const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
  const options = { cwd: project.root, encoding: "utf8", env: { YEAHWOOGO_CACHE: join(top, "cache") }, ...user };
  const cli = join(installed, "dist/cli.js");
  const setMode = (name, mode) => chmodSync(project.path(name), mode);
  onTestFinished(() => {
    for (const name of ["till", "data"]) setMode(name, 0o777);
  });
  return {
    project,
    setMode,
    library: join(installed, "dist/index.js"),
    node: (...args) => spawnSync(process.execPath, args, options),
    run: (...args) => spawnSync(process.execPath, [cli, ...args], options),
    start: (...args) => spawn(process.execPath, [cli, ...args], options),
  };
}

const refusalOf = (path) => `${path}: error: cannot be read: permission denied`;

test("a malformed go.mod is placed, and the pages and the static site stay", () => {
  const project = shopWith({ "notes/a.yml": TOTAL_NOTE });
  const commands = [["docs"], ["docs", "--html", "site"]];
  for (const args of commands) expect(project.run(args).status).toBe(0);
  project.write("go.mod", "module p\nrequire (\n");
  const before = treeOf(project.root);
  for (const args of commands)
    expect(project.run(args)).toMatchObject({ status: 1, stderr: expect.stringContaining("go.mod:2:1: error:") });
  expect(treeOf(project.root)).toEqual(before);
});

describe.skipIf(process.platform === "win32")("with the system's own refusals", () => {
  test.each(PATHS)("each command names %s, though its answers are cached", (path) => {
    const { project, run, setMode } = unprivileged();
    expect([run("docs").status, run("docs").status]).toEqual([0, 0]);
    const before = project.pages();
    setMode(path, 0);
    for (const args of [["docs"], ["docs", "--check"], ["callers", "Total"], ["context", "Total"], ["graph"]])
      expect(run(...args)).toMatchObject({ status: 1, stderr: expect.stringContaining(refusalOf(path)) });
    expect(project.pages()).toEqual(before);
  });

  test("a folder that is ignored or excluded need not be readable", () => {
    const { project, run, setMode } = unprivileged();
    project.write(".yeahwoogo.yml", "exclude: [till]\n");
    for (const name of ["till", "data"]) setMode(name, 0);
    expect(run("docs").status).toBe(0);
  });

  test.each([
    ["till", []],
    ["till/till.go", ["--poll"]],
  ])("a watch that cannot read %s recovers, and sees later saves (%j)", async (path, flags) => {
    const { project, run, start, setMode } = unprivileged();
    run("docs");
    const before = project.pages();
    project.edit("till/till.go", "func Charge", "func Bill");
    setMode(path, 0);
    const child = start("docs", "--watch", ...flags);
    onTestFinished(() => void child.kill("SIGKILL"));
    let output = "";
    child.stderr.on("data", (data) => (output += data));
    const soon = (read) => expect.poll(read, { timeout: 20_000 });
    await soon(() => output).toContain(refusalOf(path));
    expect(project.pages()).toEqual(before);
    setMode(path, 0o777);
    await soon(() => project.pages()["a.md"]).toContain("till.Bill");
    project.edit("till/till.go", "func Bill", "func Collect");
    await soon(() => project.pages()["a.md"]).toContain("till.Collect");
  });

  test("an open project refuses to answer, and answers again afterwards", () => {
    const { project, node, library } = unprivileged();
    // Only a file's owner may change its mode, so the script works on copies of its own.
    const script = `(async () => {
      const fs = require("fs");
      fs.cpSync(".", "../own", { recursive: true });
      process.chdir("../own");
      const project = await require(${JSON.stringify(library)}).openProject(".");
      const ask = () => project.run("callers", "Total").then(
        ({ data }) => JSON.stringify(data).includes("Charge"),
        (error) => error.mistakes[0].file,
      );
      const seen = [await ask()];
      for (const path of ${JSON.stringify(PATHS)}) for (const mode of [0, 0o777]) {
        fs.chmodSync(path, mode);
        seen.push(await ask());
      }
      console.log(JSON.stringify(seen));
    })()`;
    const expected = PATHS.flatMap((path) => [project.path(`../own/${path}`), true]);
    expect(JSON.parse(node("-e", script).stdout)).toEqual([true, ...expected]);
  });
});
