// What the first release offered, as kept in test/stored/release-1. Those files record a promise: when a test here
// fails, mend the product, and leave the files as they are.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { treeOf } from "../project.ts";

const FOLDER = fileURLToPath(new URL("../stored/release-1", import.meta.url));

export const storedText = (path) => readFileSync(join(FOLDER, path), "utf8");
export const storedJson = (path) => JSON.parse(storedText(path));

/** The files of a stored folder by path, each path with `prefix` before it. */
export function storedFiles(folder, prefix = "") {
  return Object.fromEntries(Object.entries(treeOf(join(FOLDER, folder))).map(([path, text]) => [prefix + path, text]));
}
