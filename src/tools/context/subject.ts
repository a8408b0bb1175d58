// Says what `context` is to pack: a function by its name, or a note by its path.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Config } from "../../notes/config.ts";
import { isWithin, slashed } from "../../program/layout.ts";
import type { Program } from "../../program/program.ts";
import type { ContextSubject } from "./context.ts";

/** `file` declares the function. Relative paths start at `folder`, and a note's also at the notes. */
export async function contextSubject(
  { config, program }: { config: Config; program: Program },
  folder: string,
  name: string,
  file?: string,
): Promise<ContextSubject> {
  if (file !== undefined) {
    const path = resolve(folder, file);
    return { name: `${existsSync(path) && isWithin(program.root, path) ? slashed(program.root, path) : file}:${name}` };
  }
  if (!/\.ya?ml$/i.test(name)) return { name };
  const path = [resolve(folder, name), resolve(config.notes, name)].find(existsSync) ?? resolve(folder, name);
  const note = await (await import("./note.ts")).noteContents(program, path);
  return { note, path: slashed(config.folder, path) };
}
