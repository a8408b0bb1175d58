// Lists where work starts: the entries of the project's programs, and the exported functions of a library.
import { entriesIn } from "../../../analysis/entries/entries.ts";
import type { Entry } from "../../../analysis/entries/entry.ts";
import { implementationOf } from "../../../analysis/handlers/openapi.ts";
import type { Declaration } from "../../../program/declaration.ts";
import type { Package } from "../../../program/package.ts";
import type { Program } from "../../../program/program.ts";
import { funcOf } from "../../../resolve/functions.ts";
import type { Func } from "../../../resolve/symbols.ts";
import { isExported } from "../../../syntax/literals.ts";
import { ranked } from "./ranking.ts";
import type { Scope } from "./scope.ts";

export interface Start {
  func: Func;
  /** Null for a function that is no entry, such as a library's. */
  entry: Entry | null;
  /** The `main` package whose entry it is. */
  program: Package | null;
  /** The `Example` tests that call it. */
  examples: Func[];
}

/** Each program is searched by itself, so a tree of very many is searched only for its largest. */
export const MOST_PROGRAMS = 12;
const MOST_EXPORTED = 400;

/** `func` is null for a command that only holds others, and for a handler that is not known. */
export function entriesOf(
  program: Program,
  scope: Scope,
): (Omit<Start, "func"> & { entry: Entry; func: Func | null })[] {
  const owners = scope.programs.length > 0 ? scope.programs.slice(0, MOST_PROGRAMS) : [null];
  return owners.flatMap((owner) =>
    entriesIn(program, owner ? [owner] : scope.packages).entries.map((entry) => {
      const { handler } = entry;
      return { func: handler && (implementationOf(handler) ?? handler).func, entry, program: owner, examples: [] };
    }),
  );
}

function isOffered({ keyword, name, receiver, hasBody, file, doc }: Declaration): boolean {
  const isPublic = isExported(name) && (!receiver || isExported(receiver.name));
  return keyword === "func" && hasBody && isPublic && !file.isTest && !file.isGenerated && !/^Deprecated:/m.test(doc);
}

/** Of a very large API, those with examples, then those of the main packages. */
export function exportedStarts({ api }: Scope, examples: ReadonlyMap<string, Func[]>): Start[] {
  const starts = api
    .flatMap((owner) => owner.declarations().filter(isOffered).map(funcOf))
    .map((func) => ({ func, entry: null, program: null, examples: examples.get(func.id) ?? [] }));
  return ranked(starts, ({ examples: some }) => (some.length > 0 ? 2 : 1)).slice(0, MOST_EXPORTED);
}
