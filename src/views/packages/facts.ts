// What can be said of one package from its outline: what to call it, what it is for, and where to start reading.
import { memoizeSearch } from "../../program/memoize.ts";
import type { Package } from "../../program/package.ts";
import type { SourceFile } from "../../program/source-file.ts";
import { docSummary } from "../../syntax/comments.ts";
import { isExported } from "../../syntax/literals.ts";

export interface PackageFacts {
  path: string;
  name: string;
  /** Its folder under the root. For the root itself and for external code, its import path. */
  label: string;
  /** The file to open first. */
  file: string | null;
  line: number;
  summary: string;
  /** For a package without a summary: its types with the most methods, then its first functions. */
  highlights: string[];
}

const HIGHLIGHTS = 4;

function firstFile(owner: Package): SourceFile | undefined {
  const files = owner.files().filter(({ isTest }) => !isTest);
  return (
    (owner.name === "main" ? owner.lookup("main")[0]?.file : undefined) ??
    files.find(({ name }) => name === `${owner.name}.go`) ??
    files.find(({ header }) => /\b(?:Package|Command) /.test(header.doc)) ??
    files.find(({ isGenerated }) => !isGenerated) ??
    owner.files()[0]
  );
}

function highlightsOf(owner: Package): string[] {
  const declarations = owner.declarations().filter(({ file }) => !file.isTest);
  const methods = new Map<string | undefined, number>();
  for (const { receiver } of declarations) methods.set(receiver?.name, (methods.get(receiver?.name) ?? 0) + 1);
  const named = (kind: string): string[] =>
    declarations
      .filter(({ keyword, receiver, name }) => keyword === kind && !receiver && isExported(name))
      .map(({ name }) => name);
  const types = named("type").sort((a, b) => (methods.get(b) ?? 0) - (methods.get(a) ?? 0));
  return [...types, ...named("func")].slice(0, HIGHLIGHTS);
}

/** A list of strings, which the cache can compare: an edit that leaves the strings equal rebuilds no page. */
const outlineOf = memoizeSearch((owner: Package, _key: "outline"): string[] => {
  const summary = docSummary(owner.doc);
  return [firstFile(owner)?.relative ?? "", summary, ...(summary === "" ? highlightsOf(owner) : [])];
});

export function factsOf(owner: Package): PackageFacts {
  const { path, name, folder } = owner;
  const [file, summary = "", ...highlights] = outlineOf(owner, "outline");
  return { path, name, label: folder.relative || path, file: file || null, line: 1, summary, highlights };
}
