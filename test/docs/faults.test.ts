// The real command is stopped or refused halfway through a write.
import { expect, test } from "vitest";
import { CHARGE_NOTE, shopWith, TOTAL_NOTE } from "./shop.ts";

const KILL = 'process.kill(process.pid, "SIGKILL")';
const FULL_DISK = 'throw Object.assign(new Error("no space"), { code: "ENOSPC" })';

/** Runs the command so that its `nth` write in the project puts down half of the bytes, and then meets `fault`. */
function runWith(project, args, nth, fault) {
  project.write(
    "../fault.cjs",
    `const fs = require("fs");
    const write = fs.writeFileSync;
    let count = 0;
    fs.writeFileSync = (path, content, options) => {
      if (!String(path).startsWith(process.cwd()) || ++count !== ${nth}) return write(path, content, options);
      write(path, content.slice(0, content.length / 2), options);
      ${fault};
    };`,
  );
  return project.run(args, { node: ["--require", project.path("../fault.cjs")] });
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
