// The package as a user gets it: installed outside the checkout, and run where there is no Go.
import { spawnSync } from "node:child_process";
import { cpSync, lstatSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { projectOf, REPOSITORY, scratch } from "../project.ts";
import { checkout, run } from "./checkout.ts";

const MOST_BYTES = 60e6;

const SOURCES = {
  "npm pack"() {
    const folder = checkout();
    symlinkSync(join(REPOSITORY, "node_modules"), join(folder, "node_modules"));
    return join(folder, run(folder, "npm", "pack", "--silent").trim().split("\n").at(-1));
  },
  "a git URL": () => `git+${pathToFileURL(checkout()).href}`,
};

test.each(Object.keys(SOURCES))("installed from %s, init and docs work without Go", (source) => {
  const project = projectOf({ "package.json": '{ "private": true }' });
  cpSync(join(REPOSITORY, "examples/shop"), project.root, { recursive: true });
  run(project.root, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", SOURCES[source]());

  const modules = project.path("node_modules");
  const installed = readdirSync(modules, { recursive: true });
  expect(readdirSync(modules).filter((name) => !name.startsWith("."))).toEqual(["yeahwoogo"]);
  expect(installed.filter((path) => /\.(?:node|gyp|o)$/.test(path))).toEqual([]);
  expect(installed.reduce((sum, path) => sum + lstatSync(join(modules, path)).size, 0)).toBeLessThan(MOST_BYTES);

  const home = scratch();
  mkdirSync(join(home, "bin"));
  symlinkSync(process.execPath, join(home, "bin/node"));
  const options = { cwd: project.root, encoding: "utf8", env: { PATH: join(home, "bin"), HOME: home } };
  for (const args of [["init"], ["docs"], ["docs", "--check"], ["docs", "--html", "site"]]) {
    const { status, stderr } = spawnSync(join(modules, ".bin/yeahwoogo"), args, options);
    expect(status, stderr).toBe(0);
  }
  expect(project.pages()["start-shop.md"]).toContain("config.Load()");
  expect(project.read("site/map.html")).toContain("data-diagram");
  const [, schema] = /\$schema=(\S+)/.exec(project.read("notes/overview.yml"));
  expect(schema).toBe("../node_modules/yeahwoogo/schemas/note.schema.json");
  expect(JSON.parse(project.read(join("notes", schema))).properties.sections).toBeDefined();
});
