// The declarations of a Go file that is open in the editor.
import { dirname } from "node:path";
import type { Declaration } from "../../program/declaration.ts";
import type { Program } from "../../program/program.ts";

/** Empty for a file that is outside the project, or that this program's build leaves out. */
export function declarationsIn(program: Program, path: string): Declaration[] {
  if (!program.layout.holds(dirname(path))) return [];
  const folder = program.folderAt(dirname(path));
  const file = folder.candidates().find((each) => each.path === path);
  return file && folder.includes(file) ? file.declarations() : [];
}
