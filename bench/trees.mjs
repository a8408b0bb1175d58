// The trees that are measured: a copy of GOROOT's src, and one ten times as large. Each is made when first
// needed, as the `src` of a project folder that Go takes for a GOROOT.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeNotes, writeOneNote } from "./notes.mjs";
import { go } from "./tools.mjs";

export const SCRATCH = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "yeahwoogo-bench-")));
process.on("exit", () => fs.rmSync(SCRATCH, { recursive: true, force: true }));

const GOROOT = go("env", "GOROOT");

/** Remembers a function's result for each list of arguments, so that jobs share trees and measurements. */
export function once(make) {
  const results = new Map();
  return (...args) => {
    const key = JSON.stringify(args);
    if (!results.has(key)) results.set(key, make(...args));
    return results.get(key);
  };
}

function project(name, write = writeNotes) {
  const folder = join(SCRATCH, name);
  mirror(join(GOROOT, "src"), join(folder, "src"), fs.copyFileSync);
  for (const entry of fs.readdirSync(GOROOT))
    if (entry !== "src") fs.symlinkSync(join(GOROOT, entry), join(folder, entry));
  fs.writeFileSync(join(folder, ".yeahwoogo.yml"), "root: src\nout: pages\n");
  write(join(folder, "notes"));
  return folder;
}

function mirror(from, to, copy) {
  fs.mkdirSync(to, { recursive: true });
  for (const name of fs.readdirSync(from)) {
    if (fs.statSync(join(from, name)).isDirectory()) mirror(join(from, name), join(to, name), copy);
    else copy(join(from, name), join(to, name));
  }
}

export const standardTree = once(() => project("standard"));

export const oneNoteTree = once(() => project("one", writeOneNote));

/** Nine more copies stand in the tree as modules of their own. They import, and so call, the first. */
export const largeTree = once(() => {
  const folder = project("large");
  for (let n = 1; n < 10; n++) {
    mirror(join(standardTree(), "src"), join(folder, "src", `copy${n}`), (from, to) => {
      if (!from.endsWith("go.mod")) fs.linkSync(from, to);
      else fs.writeFileSync(to, fs.readFileSync(from, "utf8").replace(/^module /m, `module example.com/copy${n}/`));
    });
  }
  return folder;
});
