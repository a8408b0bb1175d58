// `packages`: the packages that fit a pattern, what each is for, and which imports which.

import { importGraph, sketchOf } from "../../analysis/packages/graph.ts";
import type { Package } from "../../program/package.ts";
import { packagePattern, packagesMatching, patternProblem } from "../../resolve/patterns.ts";
import type { Flowchart } from "../diagram.ts";
import { defineView, type Style } from "../view.ts";
import { factsOf, type PackageFacts } from "./facts.ts";

export interface PackageData extends PackageFacts {
  /** Import paths, among the listed packages. */
  imports: string[];
  importedBy: string[];
  /** The labels of `imports`. */
  importLabels: string[];
  /** Every other path that it imports. */
  otherImports: string[];
  drawn: boolean;
}

export interface PackagesData {
  pattern: string;
  packages: PackageData[];
  /** The arrows of the diagram. */
  edges: { from: string; to: string; direct: boolean }[];
  /** How many packages the diagram leaves out. */
  undrawn: number;
  /** Whether it leaves out the imports that a chain of others implies. */
  reduced: boolean;
  truncated: boolean;
}

function text({ packages }: PackagesData, style: Style): string {
  const lines = packages.flatMap(({ label, name, summary, importLabels }) => [
    style.bold(label) + (name === "main" ? style.yellow(" (program)") : "") + (summary && `  ${style.dim(summary)}`),
    ...(importLabels.length > 0 ? [`  imports ${importLabels.map(style.cyan).join(", ")}`] : []),
  ]);
  return `${lines.join("\n")}\n`;
}

function diagram({ packages, edges }: PackagesData): Flowchart {
  return {
    kind: "flowchart",
    direction: "TD",
    nodes: packages
      .filter(({ drawn }) => drawn)
      .map(({ path, label, name, file, line }) => ({
        key: path,
        label,
        role: name === "main" ? "root" : undefined,
        place: file === null ? undefined : { file, line },
      })),
    edges: edges.map(({ from, to, direct }) => ({ from, to, line: direct ? "solid" : "dotted" })),
  };
}

export const packagesView = defineView({
  name: "packages",
  description: "Show packages and their imports",
  subject: { kind: "pattern", default: "./..." },
  options: {
    include: { type: "list", default: null, description: "show only these packages, such as ./internal/..." },
    exclude: { type: "list", default: null, description: "leave out these packages, such as ./tools/..." },
    "max-nodes": {
      type: "integer",
      default: 24,
      min: 1,
      max: 400,
      description: "draw only this many, the largest and best connected",
    },
    "max-edges": {
      type: "integer",
      default: 24,
      min: 0,
      description: "past this many imports, draw none that a chain of others implies",
    },
  },
  examples: ["packages", "packages ./internal/... --exclude ./internal/mocks", "packages --out packages.svg"],
  run({ program, report }, { subject, options }): PackagesData | null {
    const matching = packagesMatching(program, subject).filter(({ isTest }) => !isTest);
    const fitting = (patterns: readonly string[]) => {
      const tests = patterns.map((pattern) => packagePattern(pattern.replaceAll("*", "...")));
      return matching.filter(
        ({ path, name, folder }) => patterns.includes(name) || tests.some((fits) => fits(path, folder.relative)),
      );
    };
    const excluded = new Set(fitting(options.exclude ?? []));
    const listed = (options.include?.length ? fitting(options.include) : matching).filter(
      (each) => !excluded.has(each),
    );
    if (listed.length === 0) {
      const filtered = { message: `"include" and "exclude" leave no package of ${subject}` };
      report({ at: ["subject"], ...(matching.length === 0 ? patternProblem(program, subject) : filtered) });
      return null;
    }
    const graph = importGraph(listed);
    const sketch = sketchOf(graph, options["max-nodes"], options["max-edges"]);
    // The root goes by its import path, which may also be the name of a folder.
    const labelOf = (owner: Package): string => {
      const { label } = factsOf(owner);
      const isTaken = owner.folder.relative === "" && listed.some(({ folder }) => folder.relative === label);
      return isTaken ? `${label} (root)` : label;
    };
    const packages = listed.map((each): PackageData => {
      const imported = graph.imports.get(each) ?? [];
      const imports = imported.map(({ path }) => path);
      return {
        ...factsOf(each),
        label: labelOf(each),
        imports,
        importedBy: (graph.importers.get(each) ?? []).map(({ path }) => path),
        importLabels: imported.map(labelOf),
        otherImports: each.importPaths().filter((path) => !imports.includes(path)),
        drawn: sketch.packages.includes(each),
      };
    });
    const edges = sketch.edges.map(({ from, to, direct }) => ({ from: from.path, to: to.path, direct }));
    const undrawn = listed.length - sketch.packages.length;
    return { pattern: subject, packages, edges, undrawn, reduced: sketch.reduced, truncated: undrawn > 0 };
  },
  heading: ({ pattern }) => (pattern === "./..." ? "Packages" : `Packages in \`${pattern}\``),
  text,
  diagrams: (data) => [diagram(data)],
});
