// Checks the paths that a client names. A model may repeat a path from any text that it has read, so the tools take less
// than the command line does. The file view has its own, stricter guard. Blind to a link swapped after the check.
import { resolve } from "node:path";
import type { Config } from "../../notes/config.ts";
import { isConfined } from "../../notes/confinement.ts";
import { suggest } from "../../notes/fields.ts";
import { type Mistake, MistakeError, mistakeIn, warning } from "../../notes/mistake.ts";
import { NOTE_EXTENSION } from "../../notes/note.ts";
import { isWithin, slashed } from "../../program/layout.ts";
import type { Program } from "../../program/program.ts";
import { findNotes, isHidden } from "../../workspace/note-files.ts";

function refuse(message: string, hint?: string): never {
  throw new MistakeError([mistakeIn(null, message, hint)], 2);
}

/** The absolute form of a path that lies in one of the folders. The disk is not asked about any other. */
function inside(folders: readonly string[], from: string, name: string): string {
  const path = resolve(from, name.replaceAll("\\", "/"));
  const hint = "A path starts at the folder of .yeahwoogo.yml, or without one at that of go.mod.";
  if (name.includes("\0") || !folders.some((folder) => isWithin(folder, path)))
    refuse(`${JSON.stringify(name)} is outside the project`, hint);
  if (!folders.some((folder) => isConfined(folder, path)))
    refuse(`${JSON.stringify(name)} leads outside the project, or into .git`, hint);
  return path;
}

export function checkGoFile(config: Config, name: string): void {
  inside([config.boundary, config.program.root], config.folder, name);
}

/** Where a note is or would be. `name` starts at the configuration's folder, or at the notes. */
export function notePath(config: Config, name: string): string {
  const { folder, notes, boundary } = config;
  const from = isWithin(notes, resolve(folder, name.replaceAll("\\", "/"))) ? folder : notes;
  const path = inside([boundary, notes], from, name);
  const hint = `A note is a YAML file such as ${slashed(folder, resolve(notes, "checkout.yml"))}.`;
  if (!isWithin(notes, path)) refuse(`${JSON.stringify(name)} is outside the folder of notes`, hint);
  if (!NOTE_EXTENSION.test(path) || slashed(notes, path).split("/").some(isHidden))
    refuse(`${JSON.stringify(name)} cannot be the name of a note`, hint);
  return path;
}

/** Other YAML is not read, since the mistakes of a note quote its lines. */
export function savedNotePath(config: Config, name: string): string {
  const path = notePath(config, name);
  const { pages, mistakes } = findNotes(config);
  if (pages.has(path)) return path;
  const own = mistakes.filter(({ file }) => file === path);
  if (own.length > 0) throw new MistakeError(own, 1);
  const known = [...pages.keys()].map((each) => slashed(config.folder, each));
  const shown = slashed(config.folder, path);
  return refuse(`there is no note ${shown}`, known.length > 0 ? suggest(shown, known, "notes") : undefined);
}

/** A client may start the server in a folder of its own, and then every name seems to be wrong. */
export function withoutGo(program: Program): Mistake[] {
  if (program.packages().length > 0) return [];
  const hint = 'If the project lies elsewhere, start the server as "yeahwoogo mcp -C FOLDER".';
  return [warning(`there is no Go code in ${program.root}`, hint)];
}
