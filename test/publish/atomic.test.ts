// What a file keeps when it is replaced.
import { spawnSync } from "node:child_process";
import { chmodSync, chownSync, cpSync, linkSync, readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { whenReleased } from "../../src/publish/held-files.ts";
import { command, REPOSITORY, scratch } from "../project.ts";
import { shopWith, TOTAL_NOTE } from "../shop.ts";

const SAVE = ["slice", "Charge", "--save", "a"];
const [ANN, BOB, TEAM] = [1234, 1235, 4321];

function rightsOf(path) {
  const { uid, gid, mode } = statSync(path);
  return [uid, gid, mode & 0o7777];
}

function setRights(path, uid, gid, mode) {
  chownSync(path, uid, gid);
  chmodSync(path, mode);
}

test("a note's hard links show the new section, and a page's keep the old text", async () => {
  const project = shopWith({ "notes/a.yml": TOTAL_NOTE });
  await project.build();
  const before = project.pages()["a.md"];
  linkSync(project.path("notes/a.yml"), project.path("../a.yml"));
  linkSync(project.path("docs/notes/a.md"), project.path("../a.md"));
  expect(project.run(SAVE).status).toBe(0);
  await project.build();
  expect(project.read("../a.yml")).toContain("till.Charge");
  expect(readdirSync(project.path("notes"))).toEqual(["a.yml"]);
  expect(project.pages()["a.md"]).toContain("Charge");
  expect(project.read("../a.md")).toBe(before);
});

test("an overwrite that fails half-way puts the old text back", () => {
  const fault = `
    const fs = require("fs");
    const { writeSync } = fs;
    let count = 0;
    fs.writeSync = (descriptor, bytes, offset, length, position) => {
      if (position !== 0 || ++count > 1) return writeSync(descriptor, bytes, offset, length, position);
      writeSync(descriptor, "spoilt".repeat(100), 0);
      throw Object.assign(new Error("no space"), { code: "ENOSPC" });
    };`;
  const project = shopWith({ "notes/a.yml": TOTAL_NOTE, "../fault.cjs": fault });
  linkSync(project.path("notes/a.yml"), project.path("../a.yml"));
  expect(project.run(SAVE, { node: ["--require", "../fault.cjs"] }).stderr).toContain("the disk is full");
  expect(project.read("notes/a.yml")).toBe(TOTAL_NOTE);
});

test("Windows' refusals are tried again, and no others", () => {
  const { platform } = process;
  onTestFinished(() => void Object.defineProperty(process, "platform", { value: platform }));
  const attempts = (value, codes) => {
    Object.defineProperty(process, "platform", { value });
    const work = () => {
      if (codes.length > 0) throw Object.assign(new Error(codes[0]), { code: codes.shift() });
      return "done";
    };
    return () => whenReleased(join(scratch(), "page.md"), work, 50);
  };
  expect(attempts("win32", ["EPERM", "EBUSY", "EACCES"])()).toBe("done");
  expect(attempts("win32", ["ENOSPC"])).toThrow("ENOSPC");
  expect(attempts("linux", ["EPERM"])).toThrow("EPERM");
  // Nothing holds the file, so the refusal is one of rights.
  expect(attempts("win32", Array(99).fill("EPERM"))).toThrow("EPERM");
});

describe.runIf(process.getuid?.() === 0)("among several users", () => {
  /** Bob runs a copy of the command, in a project whose folders the team may write in. */
  function runAsBob(project, args) {
    const installed = scratch();
    cpSync(dirname(command()), join(installed, "dist"), { recursive: true });
    for (const name of ["templates", "package.json"])
      cpSync(join(REPOSITORY, name), join(installed, name), { recursive: true });
    for (const folder of [installed, project.path(".."), project.path("notes")]) setRights(folder, ANN, TEAM, 0o775);
    const options = { cwd: project.root, encoding: "utf8", env: {}, uid: BOB, gid: TEAM };
    return spawnSync(process.execPath, [join(installed, "dist/cli.js"), ...args], options);
  }

  test.each([0o600, 0o444, 0o2775])("root leaves a note and a page their owner, group and mode %d", async (mode) => {
    const project = shopWith({ "notes/a.yml": TOTAL_NOTE });
    await project.build();
    const files = ["notes/a.yml", "docs/notes/a.md"];
    for (const file of files) setRights(project.path(file), ANN, TEAM, mode);
    expect(project.run(SAVE).status).toBe(0);
    await project.build();
    for (const file of files) {
      expect(project.read(file)).toContain("Charge");
      expect(rightsOf(project.path(file))).toEqual([ANN, TEAM, mode]);
    }
  });

  test("what root makes in a user's folder is that user's", () => {
    const project = shopWith({});
    chownSync(project.root, ANN, TEAM);
    const all = () => readdirSync(project.root, { recursive: true });
    const before = all();
    for (const args of [["slice", "Charge", "--save", "deep/a"], ["init"], ["docs"], ["docs", "--html", "site"]])
      expect(project.run(args).status).toBe(0);
    const made = all().filter((path) => !before.includes(path));
    expect(made).toEqual(expect.arrayContaining(["notes/deep", ".yeahwoogo.yml", "docs/notes/deep/a.md", "site"]));
    expect(made.filter((path) => rightsOf(project.path(path)).slice(0, 2).join() !== `${ANN},${TEAM}`)).toEqual([]);
  });

  test("a colleague's save leaves the note its owner", () => {
    const project = shopWith({ "notes/a.yml": TOTAL_NOTE });
    setRights(project.path("notes/a.yml"), ANN, TEAM, 0o664);
    expect(runAsBob(project, SAVE).status).toBe(0);
    expect(project.read("notes/a.yml")).toContain("till.Charge");
    expect(rightsOf(project.path("notes/a.yml"))).toEqual([ANN, TEAM, 0o664]);
  });

  test.each([
    [BOB, 0o444],
    [ANN, 0o644],
  ])("a note that the user may not write is refused, and such a page is replaced (%d)", async (owner, mode) => {
    const project = shopWith({ "notes/a.yml": TOTAL_NOTE });
    await project.build();
    project.edit("cart/cart.go", "total := 0", "total := 1");
    setRights(project.path("docs/notes"), ANN, TEAM, 0o775);
    for (const file of ["notes/a.yml", "docs/notes/a.md"]) setRights(project.path(file), owner, TEAM, mode);
    expect(runAsBob(project, SAVE).stderr).toContain("a.yml: error: cannot write the note: it is read-only");
    expect(project.read("notes/a.yml")).toBe(TOTAL_NOTE);
    expect(runAsBob(project, ["docs"]).status).toBe(0);
    expect(project.pages()["a.md"]).toContain("total := 1");
    expect(rightsOf(project.path("docs/notes/a.md"))).toEqual([BOB, TEAM, mode]);
  });
});
