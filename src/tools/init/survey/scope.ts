// Sorts a project's packages for a newcomer: its programs, its API, the code that those are made of, and what only stands
// beside them. Imports decide most of that. No import tells a release script or an example from the product, so for those
// it also goes by the folders in which Go projects keep them.

import { importGraph, reachedFrom } from "../../../analysis/packages/graph.ts";
import type { Package } from "../../../program/package.ts";
import type { Program } from "../../../program/program.ts";
import { isExported } from "../../../syntax/literals.ts";
import { ranked, sum } from "./ranking.ts";

export interface Scope {
  /** Without test support, examples, tools, copies of other projects and generated code. */
  packages: Package[];
  /** Those of `packages` that a program or the API links. */
  used: Package[];
  /** The packages that are left out of `packages`. */
  aside: Package[];
  /** The `main` packages, those made of the most code first. */
  programs: Package[];
  /** What other projects import, the most important first. Empty for an application. */
  api: Package[];
  /** The bytes of written code in each package. */
  sizes: ReadonlyMap<Package, number>;
  imports: ReadonlyMap<Package, Package[]>;
}

const COPIES = /^(?:third[_-]?party|3rd[_-]?party|forked)$/;
const BESIDE = new RegExp(
  "^(?:examples?|samples?|demos?|e2e|tests?|testing|testutils?|mocks?|fakes?|fixtures?|benchmarks?|" +
    "tools?|helpers?|scripts?|hack|contrib|docs?|ci|build|gen|.*[_-]gen|generat(?:e|or)s?)$",
);
const TEST_LIBRARY = /^testing$|^net\/http\/httptest$|\/testify\/|\/gomock$|\/onsi\/g/;

function liesIn({ folder }: Package, names: RegExp): boolean {
  return (folder.relative ?? "").split("/").some((name) => names.test(name));
}

function sizeOf(owner: Package): number {
  return sum(owner.files(), (file) => (file.isGenerated || file.isTest ? 0 : file.text.length));
}

function isProgram(owner: Package): boolean {
  return owner.name === "main" && owner.lookup("main").length > 0;
}

function offersCode(owner: Package): boolean {
  return owner.declarations().some(({ keyword, name, file }) => keyword === "func" && isExported(name) && !file.isTest);
}

export function scopeOf(program: Program): Scope {
  const all = program.packages().filter(({ isTest }) => !isTest);
  const { imports } = importGraph(all);
  const sizes = new Map(all.map((each) => [each, sizeOf(each)]));
  const total = (some: Iterable<Package>): number => sum(some, (each) => sizes.get(each) ?? 0);
  const linkedBy = (some: readonly Package[]) => new Set(some.flatMap((each) => [each, ...reachedFrom(each, imports)]));
  const weights = new Map(all.map((each) => [each, total(linkedBy([each]))]));
  const weightOf = (each: Package): number => 1 + (weights.get(each) ?? 0);
  const ordinary = all.filter((each) => !liesIn(each, BESIDE) && !liesIn(each, COPIES) && total([each]) > 0);
  const candidates = ordinary.length > 0 ? ordinary : all;
  const heaviest = Math.max(...candidates.map(weightOf));
  // A small program that uses nothing of the project is a script.
  const isScript = (each: Package): boolean => imports.get(each)?.length === 0 && weightOf(each) * 20 < heaviest;
  const programs = ranked(candidates.filter(isProgram), (each) => (isScript(each) ? 0 : weightOf(each)));
  const linked = linkedBy(programs);
  const unlinked = candidates.filter(
    (each) => !linked.has(each) && !isProgram(each) && !each.importPaths().some((path) => TEST_LIBRARY.test(path)),
  );
  const needed = linkedBy([...programs, ...unlinked]);
  const own = all.filter((each) => needed.has(each) && !liesIn(each, COPIES) && total([each]) > 0);
  const packages = own.length > 0 ? own : candidates;
  const importable = packages.filter((each) => each.name !== "main" && !liesIn(each, /^internal$/));
  // A library may come with a tool that links all of it. Then its place at the top of a module shows what it is.
  const tops = importable.filter((each) => each.path === each.module?.path && offersCode(each));
  const isLibrary = programs.length === 0 || total(unlinked) > total(linked);
  const open = importable.length > 0 ? importable : packages.filter((each) => !isProgram(each));
  const api = isLibrary ? open : tops.filter((each) => weightOf(each) * 3 > total(packages));
  const used = linkedBy([...programs, ...api]);
  return {
    packages,
    used: packages.filter((each) => used.has(each)),
    aside: all.filter((each) => !packages.includes(each)),
    programs,
    api: ranked(api, (each) => weightOf(each) * (tops.includes(each) ? 10 : 1)),
    sizes,
    imports,
  };
}
