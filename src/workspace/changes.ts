// Says what a changed path means to a project.
import { basename, dirname } from "node:path";
import { CONFIG_NAMES, type Config } from "../notes/config.ts";
import { NOTE_EXTENSION } from "../notes/note.ts";
import { isWithin, slashed } from "../program/layout.ts";
import type { Program } from "../program/program.ts";
import { isHidden } from "./note-files.ts";
import { stampOf } from "./stamps.ts";

export type ChangeKind = "config" | "notes" | "templates" | "code";

/** Empty for a path that cannot matter. A folder may be of several kinds. */
export function kindsOf(config: Config, program: Program, path: string, isFolder: boolean): ChangeKind[] {
  const below = (folder: string | null, name: RegExp): boolean =>
    folder !== null &&
    (isFolder || name.test(path)) &&
    (isWithin(path, folder) || (isWithin(folder, path) && !slashed(folder, path).split("/").some(isHidden)));
  const kinds: ChangeKind[] = [];
  if (!isFolder && dirname(path) === config.folder && CONFIG_NAMES.includes(basename(path))) kinds.push("config");
  if (below(config.notes, NOTE_EXTENSION)) kinds.push("notes");
  if (below(config.templates, /\.hbs$/)) kinds.push("templates");
  if (program.cares(path, isFolder)) kinds.push("code");
  return kinds;
}

/** A path that is gone may have been a folder, unless its name says otherwise. */
export function mayBeFolder(path: string): boolean {
  return !/\.(?:go|mod|work|gitignore|ya?ml|hbs)$/i.test(path) && stampOf(path) === null;
}
