// Works out the data of `packages`: the listed packages, the boxes that they are gathered in, and the arrows between those.
import { importGraph } from "../../analysis/packages/graph.ts";
import { folderPath, type Group, groupsAt, groupsFitting, importsBetween } from "../../analysis/packages/groups.ts";
import { sketchOf } from "../../analysis/packages/sketch.ts";
import type { Package } from "../../program/package.ts";
import { packagePattern, packagesMatching, patternProblem } from "../../resolve/patterns.ts";
import type { OptionSpecs, Request } from "../options.ts";
import type { ViewContext } from "../view.ts";
import { descriptionsIn } from "./describe.ts";
import { factsOf, type PackageFacts } from "./facts.ts";

export const PACKAGES_OPTIONS = {
  include: { type: "list", default: null, description: "show only these packages, such as ./internal/..." },
  exclude: { type: "list", default: null, description: "leave out these packages, such as ./tools/..." },
  group: {
    type: "integer",
    default: 0,
    min: 0,
    description: "one box for each folder this many levels down; with 0, only as far as max-nodes needs it",
  },
  describe: { type: "texts", default: null, description: "Markdown by package or folder, in place of its doc comment" },
  imports: { type: "boolean", default: true, description: "list the imports of each box" },
  "max-nodes": { type: "integer", default: 24, min: 1, max: 400, description: "draw about this many boxes at most" },
  "max-edges": {
    type: "integer",
    default: 24,
    min: 0,
    description: "past this many imports, draw none that a chain of others implies",
  },
} as const satisfies OptionSpecs;

export interface PackageData extends PackageFacts {
  /** Import paths, among the listed packages. */
  imports: string[];
  importedBy: string[];
  /** The labels of `imports`. */
  importLabels: string[];
  /** Every other path that it imports. */
  otherImports: string[];
  /** Whether its box is drawn. */
  drawn: boolean;
}

/** A box of the diagram and a row of the table: one package, or a folder of them. */
export interface GroupData extends Pick<PackageFacts, "path" | "label" | "file" | "line" | "summary"> {
  /** The note's own words, in Markdown. */
  description: string | null;
  /** The import paths of its packages. */
  packages: string[];
  /** The folders directly below it that hold those. */
  folders: string[];
  isProgram: boolean;
  /** The labels of the boxes that it imports. Empty with `imports: false`. */
  importLabels: string[];
  drawn: boolean;
}

export interface PackagesData {
  pattern: string;
  packages: PackageData[];
  groups: GroupData[];
  /** Whether any box stands for a folder. */
  grouped: boolean;
  /** Whether any box has `importLabels`. */
  listsImports: boolean;
  /** The arrows of the diagram, between the paths of `groups`. */
  edges: { from: string; to: string; direct: boolean }[];
  /** How many packages the diagram leaves out. */
  undrawn: number;
  /** Whether it leaves out the imports that a chain of others implies. */
  reduced: boolean;
  truncated: boolean;
}

function fitting(packages: readonly Package[], patterns: readonly string[]): Package[] {
  const tests = patterns.map((pattern) => packagePattern(pattern.replaceAll("*", "...")));
  return packages.filter(
    ({ path, name, folder }) => patterns.includes(name) || tests.some((fits) => fits(path, folder.relative)),
  );
}

/** How many folders deep the fixed part of a pattern is: 1 for `./internal/...` and for `example.com/shop/internal/...`. */
function depthOf(pattern: string, member: Package): number {
  const count = (path: string): number => path.split("/").filter((part) => part !== "" && part !== ".").length;
  const fixed = pattern.replace(/[^/]*\.\.\..*$|^all$/, "");
  const isImportPath = `${member.path}/`.startsWith(fixed) && !`${folderPath(member)}/`.startsWith(fixed);
  return Math.max(0, count(fixed) - (isImportPath ? count(member.path) - count(folderPath(member)) : 0));
}

/** The import path that a package in the group's folder has, or would have. */
function pathOf({ folder, own, packages: [member] }: Group): string {
  const rest = member ? folderPath(member).slice(folder.length) : "";
  return own?.path ?? (member?.path.endsWith(rest) && rest ? member.path.slice(0, -rest.length) : folder);
}

function foldersBelow({ folder, own, packages }: Group): string[] {
  const below = packages.filter((each) => each !== own).map((each) => folderPath(each).slice(folder.length));
  return [...new Set(below.map((rest) => rest.replace(/^\//, "").replace(/\/.*/, "")))];
}

export function packagesData(context: ViewContext, request: Request<typeof PACKAGES_OPTIONS>): PackagesData | null {
  const { program, report } = context;
  const { subject, options } = request;
  const matching = packagesMatching(program, subject).filter(({ isTest }) => !isTest);
  const excluded = new Set(fitting(matching, options.exclude ?? []));
  const included = options.include?.length ? fitting(matching, options.include) : matching;
  const listed = included.filter((each) => !excluded.has(each));
  if (!listed[0]) {
    const filtered = { message: `"include" and "exclude" leave no package of ${subject}` };
    report({ at: ["subject"], ...(matching.length === 0 ? patternProblem(program, subject) : filtered) });
    return null;
  }
  const described = descriptionsIn(context, options.describe ?? {}, { listed, matching });
  const descriptionOf = (group: Group) => described.find(({ folder }) => folder === group.folder)?.text ?? null;
  const groups =
    options.group > 0
      ? groupsAt(listed, depthOf(subject, listed[0]) + options.group, described)
      : groupsFitting(listed, options["max-nodes"], described);
  const graph = importGraph(listed);
  const between = importsBetween(groups, graph.imports);
  const pinned = new Set(groups.filter((each) => descriptionOf(each) !== null));
  const sketch = sketchOf(between, { maxNodes: options["max-nodes"], maxEdges: options["max-edges"], pinned });
  const drawn = new Set(sketch.groups.flatMap(({ packages }) => packages));
  // The root goes by its import path, which may also be the name of a folder.
  const labelOf = (owner: Package): string => {
    const { label } = factsOf(owner);
    const isTaken = owner.folder.relative === "" && listed.some(({ folder }) => folder.relative === label);
    return isTaken ? `${label} (root)` : label;
  };
  const groupLabel = ({ own, folder, packages }: Group): string =>
    own && packages.length === 1 ? labelOf(own) : `${folder || "."}/...`;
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
      drawn: drawn.has(each),
    };
  });
  const groupData = (group: Group): GroupData => {
    const { file = null, summary = "" } = group.own ? factsOf(group.own) : {};
    return {
      path: pathOf(group),
      label: groupLabel(group),
      file,
      line: 1,
      summary,
      description: descriptionOf(group),
      packages: group.packages.map(({ path }) => path),
      folders: foldersBelow(group),
      isProgram: group.own?.name === "main" || group.packages.every(({ name }) => name === "main"),
      importLabels: options.imports ? (between.get(group) ?? []).map(groupLabel) : [],
      drawn: sketch.groups.includes(group),
    };
  };
  const undrawn = listed.length - drawn.size;
  return {
    pattern: subject,
    packages,
    groups: groups.map(groupData),
    grouped: groups.some(({ own, packages: members }) => !own || members.length > 1),
    listsImports: options.imports && [...between.values()].some((targets) => targets.length > 0),
    edges: sketch.edges.map(({ from, to, direct }) => ({ from: pathOf(from), to: pathOf(to), direct })),
    undrawn,
    reduced: sketch.reduced,
    truncated: undrawn > 0,
  };
}
