// A save that lands at each step of writing a block is kept, and gets its block.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { beforeEach, expect, test, vi } from "vitest";
import { openProject } from "../../src/index.ts";
import { block, embedding } from "./blocks.ts";

const { readdirSync, renameSync, writeFileSync } = fs;

/** What to do before the next call of a function of node:fs. */
const before = new Map();

beforeEach(() => {
  const spies = ["mkdirSync", "linkSync", "fchmodSync", "renameSync"].map((name) => {
    const original = fs[name];
    return vi.spyOn(fs, name).mockImplementation((...args) => {
      const hook = before.get(name);
      before.delete(name);
      hook?.();
      return original(...args);
    });
  });
  syncBuiltinESMExports();
  return () => {
    before.clear();
    for (const spy of spies) spy.mockRestore();
    syncBuiltinESMExports();
  };
});

const SAVES = {
  "in place": (path, text) => writeFileSync(path, text),
  "by a rename": (path, text) => {
    writeFileSync(`${path}~`, text);
    renameSync(`${path}~`, path);
  },
};

test.each([
  ["in place", "while the block is worked out", "mkdirSync"],
  ["by a rename", "while the block is worked out", "mkdirSync"],
  ["in place", "before the last comparison", "linkSync"],
  ["by a rename", "before the last comparison", "linkSync"],
  ["in place", "while the new file is written", "fchmodSync"],
  ["by a rename", "while the new file is written", "fchmodSync"],
  ["in place", "after the last comparison", "renameSync"],
])("a save %s %s is kept", async (how, _, call) => {
  const project = embedding({ "a.md": `Old.\n\n${block()}` });
  before.set(call, () => SAVES[how](project.path("a.md"), `New and longer.\n\n${block()}`));
  expect(await project.build()).toBe("");
  expect(project.read("a.md")).toMatch(
    /^New and longer\.\n\n<!-- yeahwoogo\nslice: shop.Place\n-->\n[\s\S]*func Place/,
  );
  expect(readdirSync(project.root).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

test("a save through a descriptor that was opened before the rename is kept", async () => {
  const project = embedding({ "a.md": `Old.\n\n${block()}` });
  before.set("renameSync", () => {
    const descriptor = fs.openSync(project.path("a.md"), "r+");
    setImmediate(() => {
      fs.writeSync(descriptor, "New.");
      fs.closeSync(descriptor);
    });
  });
  expect(await project.build()).toBe("");
  expect(project.read("a.md")).toMatch(/^New\.[\s\S]*func Place/);
});

test("a file that is deleted meanwhile stays deleted", async () => {
  const project = embedding({ "a.md": block(), "b.md": block() });
  before.set("fchmodSync", () => project.remove("a.md"));
  expect(await project.build()).toBe("");
  expect(readdirSync(project.root)).not.toContain("a.md");
});

test("a file that never rests is left to its editor, with an error", async () => {
  const project = embedding({ "a.md": block() });
  let saves = 0;
  const save = () => {
    project.write("a.md", `${++saves}\n${block()}`);
    before.set("fchmodSync", save);
  };
  before.set("fchmodSync", save);
  const { mistakes, blocks } = await (await openProject(project.root)).build();
  expect(project.printed(mistakes)).toContain("a.md: error: the file kept changing");
  expect([project.read("a.md"), blocks]).toEqual([`${saves}\n${block()}`, 0]);
});
