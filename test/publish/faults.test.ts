// The real command is stopped or refused halfway through a write.
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { command, REPOSITORY, scratch, treeOf } from "../project.ts";
import { CHARGE_NOTE, shopWith, TOTAL_NOTE } from "../shop.ts";

const KILL = 'process.kill(process.pid, "SIGKILL")';
const FULL_DISK = 'throw Object.assign(new Error("no space"), { code: "ENOSPC" })';

/** Runs the command so that its `nth` write in the project puts down half of the bytes, and then meets `fault`. */
function runWith(project, args, nth, fault) {
  project.write(
    "../fault.cjs",
    `const fs = require("fs");
    const { openSync, writeFileSync: write } = fs;
    const paths = new Map();
    let count = 0;
    fs.openSync = (path, ...rest) => {
      const descriptor = openSync(path, ...rest);
      paths.set(descriptor, path);
      return descriptor;
    };
    fs.writeFileSync = (file, content, options) => {
      const isOurs = String(paths.get(file) ?? file).startsWith(process.cwd());
      if (!isOurs || ++count !== ${nth}) return write(file, content, options);
      write(file, content.slice(0, content.length / 2), options);
      ${fault};
    };`,
  );
  return project.run(args, { node: ["--require", project.path("../fault.cjs")] });
}

/** Runs the command under a limit on the size of files, so that the system itself refuses a long write. */
function runWithSmallFiles(project, args) {
  const script = 'trap "" XFSZ; ulimit -f 4; exec "$@"';
  return spawnSync("sh", ["-c", script, "sh", process.execPath, command(), ...args], {
    cwd: project.root,
    encoding: "utf8",
  });
}

async function staleShop() {
  const project = shopWith({ "notes/a.yml": TOTAL_NOTE, "notes/b.yml": CHARGE_NOTE });
  await project.build();
  const before = project.pages();
  project.edit("cart/cart.go", "total := 0", "total := 1");
  project.edit("till/till.go", "return due", "return -due");
  const after = {
    ...before,
    "a.md": before["a.md"].replace("total := 0", "total := 1"),
    "b.md": before["b.md"].replace("return due", "return -due"),
  };
  return { project, before, after };
}

test("a build that is killed in a write leaves whole pages, and the next one clears up", async () => {
  const { project, before, after } = await staleShop();
  expect(runWith(project, ["docs"], 2, KILL).status).not.toBe(0);
  const [temporary, ...pages] = Object.entries(project.pages());
  expect(temporary[0]).toMatch(/^\..*\.tmp$/);
  expect(Object.fromEntries(pages)).toEqual({ ...after, "b.md": before["b.md"] });
  expect(project.run(["docs"]).status).toBe(0);
  expect(project.pages()).toEqual(after);
});

test("a disk that fills in a write is named, and the old page stays", async () => {
  const { project, before, after } = await staleShop();
  const { status, stderr } = runWith(project, ["docs"], 1, FULL_DISK);
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining("a.md: error: cannot write the file: the disk is full"),
  ]);
  expect(project.pages()).toEqual({ ...after, "a.md": before["a.md"] });
});

test.each([KILL, FULL_DISK])("--save leaves the note whole after %s", (fault) => {
  const project = shopWith({ "notes/a.yml": TOTAL_NOTE });
  expect(runWith(project, ["slice", "Charge", "--save", "a"], 1, fault).status).not.toBe(0);
  expect(project.read("notes/a.yml")).toBe(TOTAL_NOTE);
});

test.each([
  ["init", ["init"], /\.yml$/],
  ["fuzz --write", ["fuzz", "./parse", "--write"], /_test\.go$/],
])("%s leaves no half of a new file, which a second run would keep", (_, args, kind) => {
  const project = shopWith({ "parse/parse.go": "package parse\n\nfunc Parse(b []byte) byte { return b[1] }\n" });
  const made = () => Object.keys(treeOf(project.root)).filter((name) => kind.test(name));
  for (const fault of [KILL, FULL_DISK]) {
    expect(runWith(project, args, 1, fault).status).not.toBe(0);
    expect(made()).toEqual([]);
  }
  expect(project.run(args).status).toBe(0);
  expect(made()).not.toEqual([]);
});

describe.skipIf(process.platform === "win32")("with the system's own refusals", () => {
  test("a read-only folder is named, and the old pages stay", async () => {
    const { project, before } = await staleShop();
    const cli = command();
    for (const folder of ["..", "docs/notes"]) chmodSync(project.path(folder), 0o555);
    // Permissions do not bind root, who becomes nobody once the command's own files are copied to where nobody reads.
    const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
    const installed = scratch();
    chmodSync(installed, 0o755);
    cpSync(dirname(cli), join(installed, "dist"), { recursive: true });
    cpSync(join(REPOSITORY, "templates"), join(installed, "templates"), { recursive: true });
    cpSync(join(REPOSITORY, "package.json"), join(installed, "package.json"));
    const { status, stderr } = spawnSync(process.execPath, [join(installed, "dist/cli.js"), "docs"], {
      cwd: project.root,
      encoding: "utf8",
      env: {},
      ...user,
    });
    for (const folder of ["..", "docs/notes"]) chmodSync(project.path(folder), 0o755);
    expect(stderr).toMatch(/a.md: error: cannot write the file: permission denied\n.*b.md: error.*\n2 errors\n$/);
    expect([status, project.pages()]).toEqual([1, before]);
  });

  test.each([
    ["--save", ["slice", "Charge", "--comment", "word ".repeat(2000), "--save", "a"]],
    ["--out", ["slice", "Charge", "--comment", "word ".repeat(2000), "--out", "slice.txt"]],
    ["run", ["run", "tasks.json"]],
  ])("%s leaves its file whole when the system refuses the write half-way", (_, args) => {
    const funcs = [{ source: "till/till.go", func_name: "Charge", comments: ["word ".repeat(2000)] }];
    const project = shopWith({
      "notes/a.yml": TOTAL_NOTE,
      "slice.txt": "An earlier slice\n",
      "tasks.json": JSON.stringify({ method: "GetRelevantFuncs", funcs }),
    });
    const before = treeOf(project.root);
    const { status, stderr } = runWithSmallFiles(project, args);
    expect(stderr).toMatch(/error: cannot (?:re)?write the \w+: the file would be too large/);
    expect([status, treeOf(project.root)]).toEqual([1, before]);
  });

  test("a write that fails half-way leaves the old page, and no other file", async () => {
    const { project, before } = await staleShop();
    project.write("notes/a.yml", `${TOTAL_NOTE}    comment: ${"word ".repeat(2000)}`);
    project.edit("till/till.go", "return -due", "return due");
    const { status, stderr } = runWithSmallFiles(project, ["docs"]);
    expect(stderr).toMatch(/a.md: error: cannot write the file/);
    expect(status).toBe(1);
    expect(project.pages()).toEqual(before);
  });

  test("builds at once agree", async () => {
    const project = shopWith(
      Object.fromEntries(Array.from({ length: 30 }, (_, at) => [`notes/n${at}.yml`, TOTAL_NOTE])),
    );
    await project.build();
    const before = project.pages();
    project.remove("docs");
    expect(await Promise.all([1, 2, 3].map(() => project.start(["docs"]).exit))).toEqual([0, 0, 0]);
    expect(project.pages()).toEqual(before);
  });
});

describe("with nobody reading the pipe", () => {
  const statusOf = (project, args) => {
    const { child, exit } = project.start(args);
    for (const stream of [child.stdout, child.stderr]) stream.destroy();
    return exit;
  };

  test("a stale page still fails the check", async () => {
    const { project } = await staleShop();
    expect(await statusOf(project, ["docs", "--check"])).toBe(1);
  });

  test("a section is still saved", async () => {
    const project = shopWith({});
    expect(await statusOf(project, ["slice", "Charge", "--save", "a"])).toBe(0);
    expect(project.read("notes/a.yml")).toContain("till.Charge");
  });

  test("a watch ends", async () => {
    const { project, after } = await staleShop();
    expect([await statusOf(project, ["docs", "--watch"]), project.pages()]).toEqual([0, after]);
  });
});
