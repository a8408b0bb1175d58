import { expect } from "vitest";
import { parse } from "yaml";
import { loadConfig } from "../../../src/notes/config.ts";
import { init } from "../../../src/tools/init/init.ts";
import { projectOf, treeOf } from "../../project.ts";

/** The drafts by name, in reading order, once they have been seen to build without an error. */
export async function draftsOf(project, folder = "notes") {
  await init(await loadConfig(project.root));
  expect(await project.build()).not.toContain("error");
  const notes = Object.entries(treeOf(project.path(folder))).filter(([path]) => path.endsWith(".yml"));
  const parsed = notes.map(([path, text]) => [path.replace(".yml", ""), parse(text)]);
  return Object.fromEntries(parsed.sort(([, a], [, b]) => a.order - b.order));
}

/** The functions that a note slices, nested ones too, in reading order. */
export function slicesIn({ sections, into = sections ?? [] }) {
  return into.flatMap((section) => (section.slice ? [section.slice, ...slicesIn(section)] : []));
}

/** Statements that make a function too long to be shown whole. */
export const filler = (count = 16) => Array.from({ length: count }, (_, n) => `_ = ${n}`).join("\n");

/** For a fixture that holds `filler`, whose lines have no common indent. */
export const goProject = (fixture) => projectOf(fixture.replace(/^ +/gm, ""));
