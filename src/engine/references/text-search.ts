// Narrows the project to the declarations that are worth parsing, by their files' imports and their text.
import type { Declaration } from "../../program/declaration.ts";
import { memoizeSearch } from "../../program/memoize.ts";
import type { Package } from "../../program/package.ts";
import type { SourceFile } from "../../program/source-file.ts";
import { likelyName } from "../../resolve/symbols.ts";

/** The pattern to search a file for, or null to skip the file. Searches are cached by this function's identity. */
export type PatternFor = (file: SourceFile) => RegExp | null;

const matchingIn = memoizeSearch((owner: Package, patternFor: PatternFor): Declaration[] => {
  const patterns = new Map<SourceFile, RegExp>();
  for (const file of owner.files()) {
    const pattern = patternFor(file);
    if (pattern?.test(file.text)) patterns.set(file, pattern);
  }
  return [...patterns].flatMap(([file, pattern]) =>
    file.declarations().filter(({ text, codeStart }) => pattern.test(text.slice(codeStart))),
  );
});

/** In source order. */
export function declarationsMatching(packages: Iterable<Package>, patternFor: PatternFor): Declaration[] {
  return [...packages].flatMap((each) => matchingIn(each, patternFor));
}

/** The source of a regular expression for the `pkg.` by which a file names an import. Null if it has no such import. */
export function qualifierIn(file: SourceFile, importPath: RegExp): string | null {
  const names = file.imports
    .filter(({ name, path }) => name !== "_" && importPath.test(path))
    .map(({ name, path }) => (name === "." ? "" : `${name ?? likelyName(path)}\\.`));
  return names.length > 0 ? `(?<![\\w.])(?:${names.join("|")})` : null;
}
