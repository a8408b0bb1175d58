// Runs programs that build their commands in many ways. Each asks its library for the tree, runs every command line
// and prints which function ran. Our list must be the same, with the library's source and without.
import { spawnSync } from "node:child_process";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { openProgram } from "../../src/program/program.ts";
import { DEFAULT_TARGET } from "../../src/program/settings.ts";
import { entriesView } from "../../src/views/entries/view.ts";
import { runView } from "../fixture.ts";

const root = fileURLToPath(new URL("entries", import.meta.url));

function theirs(name) {
  const { status, stdout, stderr } = spawnSync("go", ["run", `./${name}`], { cwd: root, encoding: "utf8" });
  expect(status, stderr).toBe(0);
  return stdout.match(/(?<=^command ).*/gm).sort();
}

describe.each(["cobra", "urfave1", "urfave2", "urfave3", "kong"])("%s", (name) => {
  let expected = null;
  test.each(["read", "ignore"])("has the library's own commands, with dependencies: %s", async (dependencies) => {
    expected ??= theirs(name);
    const program = await openProgram({ root, build: DEFAULT_TARGET, dependencies, exclude: [], layers: {} });
    const { entries, gaps } = runView(program, entriesView, `./${name}`, { kinds: ["command"] }).data;
    const ours = entries.map(
      ({ name, handler, file, line }) => `${name} ${handler ? `${posix.basename(file)}:${line}` : "-"}`,
    );
    expect(expected.length).toBeGreaterThan(3);
    expect(ours.sort()).toEqual(expected);
    expect(gaps).toEqual([]);
  });
});
