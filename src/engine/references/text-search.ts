// Narrows the project to the declarations that are worth parsing, by their files' imports and their text.
import type { Declaration } from "../../program/declaration.ts";
import { memoizeSearch } from "../../program/memoize.ts";
import type { Package } from "../../program/package.ts";
import type { SourceFile } from "../../program/source-file.ts";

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
