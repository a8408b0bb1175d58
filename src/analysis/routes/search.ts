// Narrows the project to the declarations that are worth parsing, by their files' imports and their text.
import type { Declaration } from "../../program/declaration.ts";
import type { Program } from "../../program/program.ts";
import type { SourceFile } from "../../program/source-file.ts";
import { likelyName } from "../../resolve/symbols.ts";

/** In source order. `patternFor` gives null for a file that cannot hold what is sought. */
export function declarationsMatching(program: Program, patternFor: (file: SourceFile) => RegExp | null): Declaration[] {
  return program.packages().flatMap((each) => {
    const patterns = new Map<SourceFile, RegExp>();
    for (const file of each.files()) {
      const pattern = patternFor(file);
      if (pattern?.test(file.text)) patterns.set(file, pattern);
    }
    if (patterns.size === 0) return [];
    return each.declarations().filter(({ file, text, codeStart }) => patterns.get(file)?.test(text.slice(codeStart)));
  });
}

/** The source of a regular expression for the `pkg.` by which a file names an import. Null if it has no such import. */
export function qualifierIn(file: SourceFile, importPath: RegExp): string | null {
  const names = file.imports
    .filter(({ name, path }) => name !== "_" && importPath.test(path))
    .map(({ name, path }) => (name === "." ? "" : `${name ?? likelyName(path)}\\.`));
  return names.length > 0 ? `(?<![\\w.])(?:${names.join("|")})` : null;
}
