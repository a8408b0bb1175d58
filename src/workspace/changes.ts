// Says what a changed path means to a project.
import { basename, dirname } from "node:path";
import { CONFIG_NAMES, type Config } from "../notes/config.ts";
import { NOTE_EXTENSION } from "../notes/note.ts";
import { isWithin, slashed } from "../program/layout.ts";
import type { Program } from "../program/program.ts";
import type { EmbedFiles } from "./embed-files.ts";
import { isHidden } from "./note-files.ts";
import { stampOf } from "./stamps.ts";

export type ChangeKind = "config" | "notes" | "blocks" | "templates" | "code";

/** Empty for a path that cannot matter. A folder may be of several kinds. */
export function kindsOf(
  { config, program, embed }: { config: Config; program: Program; embed: EmbedFiles | null },
  path: string,
  isFolder: boolean,
): ChangeKind[] {
  const below = (folder: string | null, name: RegExp): boolean =>
    folder !== null &&
    (isFolder || name.test(path)) &&
    (isWithin(path, folder) || (isWithin(folder, path) && !slashed(folder, path).split("/").some(isHidden)));
  const kinds: ChangeKind[] = [];
  if (!isFolder && dirname(path) === config.folder && CONFIG_NAMES.includes(basename(path))) kinds.push("config");
  if (below(config.notes, NOTE_EXTENSION)) kinds.push("notes");
  if (embed?.cares(path, isFolder)) kinds.push("blocks");
  if (below(config.templates, /\.hbs$/)) kinds.push("templates");
  if (program.cares(path, isFolder)) kinds.push("code");
  return kinds;
}

/** A path that is gone may have been a folder, unless its name says otherwise. */
export function mayBeFolder(path: string): boolean {
  return !/\.(?:go|mod|work|gitignore|ya?ml|hbs|mdx?|markdown)$/i.test(path) && stampOf(path) === null;
}
