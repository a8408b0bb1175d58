// The files that `go:embed` brings into the program. Each is read when a question needs its text.
import { join } from "node:path";
import type { Declaration } from "./declaration.ts";
import type { Files } from "./files.ts";
import { MAX_GO_FILE_BYTES } from "./go-text.ts";
import { isWithin } from "./layout.ts";
import { Inputs } from "./memo.ts";

/** The patterns of the `go:embed` directives above a variable. */
export function embedPatterns({ text, codeStart }: Declaration): string[] {
  return [...text.slice(0, codeStart).matchAll(/^\s*\/\/go:embed[ \t](.*)/gm)].flatMap(([, list = ""]) =>
    (list.match(/"[^"]*"|`[^`]*`|\S+/g) ?? []).map((each) => each.replace(/^["`]|["`]$/g, "").replace(/^all:/, "")),
  );
}

export class EmbeddedFiles {
  private readonly paths = new Set<string>();
  private readonly inputs = new Inputs();

  constructor(private readonly files: Files) {}

  /** Null for a file that is missing, or that Go would not embed: one outside the folder, or behind a link. */
  text(folder: string, name: string): string | null {
    const parts = name.split("/");
    if (parts.some((part) => /^\.{0,2}$|\\/.test(part))) return null;
    const path = join(folder, name);
    this.paths.add(path);
    this.inputs.read(path);
    const bytes = this.files.read(path);
    const isLinked = this.files.realPath(path) !== join(this.files.realPath(folder) ?? folder, name);
    return bytes && !isLinked && bytes.length <= MAX_GO_FILE_BYTES ? bytes.toString("utf8") : null;
  }

  /** Whether a path is a file that was asked for, or a folder on the way to one. */
  holds(path: string): boolean {
    return [...this.paths].some((each) => isWithin(path, each));
  }

  changed(paths: readonly string[]): void {
    for (const each of this.paths) if (paths.some((path) => isWithin(path, each))) this.inputs.change(each);
  }
}
