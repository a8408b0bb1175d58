// Finds the `Example` tests that use each of a library's functions. They are read under a build with tests, which has its
// own symbols, so functions go by their IDs.
import { callsIn } from "../../../engine/references/sites.ts";
import type { Package } from "../../../program/package.ts";
import type { Program } from "../../../program/program.ts";
import { funcOf } from "../../../resolve/functions.ts";
import type { Func } from "../../../resolve/symbols.ts";

/** The name by which `go test` knows an example. */
const EXAMPLE = /^Example(?!\p{Ll})/u;

export function examplesIn(program: Program, api: readonly Package[]): Map<string, Func[]> {
  const byCallee = new Map<string, Func[]>();
  if (api.length === 0) return byCallee;
  const wanted = new Set(api.map(({ folder }) => folder.relative));
  const folders = program
    .under({ tests: true })
    .packageFolders()
    .filter(({ relative }) => wanted.has(relative));
  const files = folders.flatMap((folder) => [...folder.package.files(), ...folder.testPackage.files()]);
  for (const declaration of files.flatMap((file) => (file.isTest ? file.declarations() : []))) {
    if (declaration.keyword !== "func" || declaration.receiver || !EXAMPLE.test(declaration.name)) continue;
    const ids = callsIn(declaration).flatMap(({ callee }) => ("func" in callee && callee.func?.id) || []);
    for (const id of new Set(ids)) byCallee.set(id, [...(byCallee.get(id) ?? []), funcOf(declaration)]);
  }
  return byCallee;
}
