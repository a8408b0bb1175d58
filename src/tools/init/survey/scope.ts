// Sorts a project's packages for a newcomer: the programs, the code that they are made of, and supporting code such as
// examples and tools. Goes by folder names and imports, so an oddly named folder of examples counts as product code.

import { importGraph, reachedFrom } from "../../../analysis/packages/graph.ts";
import { memoize } from "../../../program/memoize.ts";
import type { Package } from "../../../program/package.ts";
import type { Program } from "../../../program/program.ts";

export interface Scope {
  /** Without tests, mocks, examples and development tools. */
  packages: Package[];
  /** The packages that are left out of `packages`. */
  aside: Package[];
  /** The `main` packages, those made of the most code first. */
  programs: Package[];
  /** The tools and examples among those that were set aside. */
  sidePrograms: Package[];
  /** How much code each package is made of, with all that it imports. */
  weights: ReadonlyMap<Package, number>;
  /** What other projects import, the most important first. Empty for an application. */
  api: Package[];
}

const ASIDE =
  /^(?:examples?|samples?|demos?|e2e|tests?|testing|testutils?|.*(?<!la|con|at|pro)test|(?:.*[_-])?mocks?|fakes?|fixtures|dummy|benchmarks?)$/;
const TOOLING = /^(?:tools?|scripts?|hack|contrib|docs?|ci|build|gen|.*[_-]gen|generat(?:e|or)s?)$/;
const PLUMBING =
  /^(?:.*log(?:s|ger|ging)?|err(?:or)?s|.*utils?|helpers?|common|i18n|metrics|telemetry|const(?:ant)?s|version|pointer|ptr)$/;

/** Logging, errors and the like: used everywhere, and no help in understanding the project. */
export const isPlumbing = memoize(({ name, folder }: Package): boolean => {
  const names = [name, ...(folder.relative ?? "").split("/")];
  return folder.relative !== "" && names.some((each) => PLUMBING.test(each) && !/(?:b|cata|dia|change)log/.test(each));
});

function sizeOf(owner: Package): number {
  return owner.files().reduce((sum, file) => sum + (file.isGenerated ? 0 : file.text.length), 0);
}

function liesIn({ folder }: Package, names: RegExp): boolean {
  return (folder.relative ?? "").split("/").some((name) => names.test(name));
}

export function scopeOf(program: Program): Scope {
  const all = program.packages().filter(({ isTest }) => !isTest);
  const { imports } = importGraph(all);
  const isProgram = (each: Package): boolean => each.name === "main" && each.lookup("main").length > 0;
  const ordinary = all.filter((each) => !liesIn(each, ASIDE));
  const chosen = ordinary.length > 0 ? ordinary : all;
  const product = chosen.filter((each) => !liesIn(each, TOOLING));
  const needed = new Set(product.flatMap((each) => [each, ...reachedFrom(each, imports)]));
  const packages = needed.size > 0 ? chosen.filter((each) => needed.has(each)) : chosen;
  const sizes = new Map(all.map((each) => [each, sizeOf(each)]));
  const total = (some: Iterable<Package>): number => [...some].reduce((sum, each) => sum + (sizes.get(each) ?? 0), 0);
  const weights = new Map(packages.map((each) => [each, total([each, ...reachedFrom(each, imports)])]));
  const byWeight = (a: Package, b: Package): number => (weights.get(b) ?? 0) - (weights.get(a) ?? 0);
  const programs = packages.filter(isProgram).sort(byWeight);
  const importable = packages.filter((each) => each.name !== "main" && !liesIn(each, /^internal$/));
  const root = importable.filter(({ folder }) => folder.relative === "");
  // A library may come with a small tool, and an application may be a library at its root.
  const isLibrary = programs.every((each) => (weights.get(each) ?? 0) * 3 < total(packages) / programs.length);
  const others = (importable.length > 0 ? importable : packages.filter((each) => !isProgram(each)))
    .filter((each) => isLibrary && !root.includes(each))
    .sort((a, b) => Number(isPlumbing(a)) - Number(isPlumbing(b)) || byWeight(a, b));
  const aside = all.filter((each) => !packages.includes(each));
  return {
    packages,
    aside,
    programs,
    sidePrograms: aside.filter((each) => isProgram(each) && (liesIn(each, TOOLING) || liesIn(each, /^examples?$/))),
    weights,
    api: [...root, ...others],
  };
}
