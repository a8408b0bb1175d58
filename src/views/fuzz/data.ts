// Answers a fuzz request: the best targets in some packages, and the call paths of those packages.

import { hazardOf } from "../../analysis/fuzz/hazards.ts";
import { functionsIn, type Ranked, rank } from "../../analysis/fuzz/rank.ts";
import { boundsOf } from "../../analysis/paths/bounds.ts";
import { PathGraph } from "../../analysis/paths/graph.ts";
import { Incoming } from "../../analysis/paths/incoming.ts";
import type { Link } from "../../analysis/paths/link.ts";
import { type PathCut, pathsFrom } from "../../analysis/paths/onward.ts";
import { PathSearch } from "../../analysis/paths/search.ts";
import type { Site } from "../../engine/references/sites.ts";
import type { Package } from "../../program/package.ts";
import type { Program } from "../../program/program.ts";
import { packagesMatching, patternProblem } from "../../resolve/patterns.ts";
import { type Func, shortName } from "../../resolve/symbols.ts";
import { counted } from "../counted.ts";
import type { OptionSpecs, Request } from "../options.ts";
import { type Named, namedOf, stepOf } from "../paths/steps.ts";
import type { ViewContext } from "../view.ts";

export const FUZZ_OPTIONS = {
  "max-targets": { type: "integer", default: 20, min: 1, description: "the most targets to show" },
  include: { type: "list", default: null, description: "take only these packages or functions" },
  exclude: { type: "list", default: null, description: "leave out these packages or functions" },
  paths: { type: "boolean", default: false, description: "list the program's call paths" },
  "max-paths": { type: "integer", default: 100, min: 1, description: "the most call paths to list" },
  "max-length": { type: "integer", default: 20, min: 1, max: 1000, description: "the most functions on a path" },
} as const satisfies OptionSpecs;

/** How far the sample path of a root goes on. */
const SAMPLE_LENGTH = 4;

export interface TargetData extends Named {
  score: number;
  reason: string;
  /** A shortest path from a root to the target. If the target is a root, a path that starts at the target. */
  path: Named[];
  /** Why random arguments could do harm. No harness is written then. */
  hazard: string | null;
}

export interface CallPath {
  /** A step's `site` is where it calls the next. The last has none. */
  steps: (Named & { site: Site | null })[];
  cut: PathCut | null;
}

export interface FuzzData {
  pattern: string;
  targets: TargetData[];
  skipped: (Named & { reason: string })[];
  /** How many more functions could be fuzzed. */
  omitted: number;
  /** Null unless asked for. */
  paths: CallPath[] | null;
  truncated: boolean;
  limits: string[];
}

/** Input enters the chosen packages at their own roots. Callers in other packages are not searched for. */
class IncomingWithin extends Incoming {
  constructor(program: Program, packages: readonly Package[]) {
    const chosen = new Set<Package | undefined>(packages);
    super(program, { barredBy: (func) => (chosen.has(func.declaration?.package) ? null : "include"), external: false });
  }

  override hiddenBy(): null {
    return null;
  }
}

export function fuzzData(context: ViewContext, { subject, options }: Request<typeof FUZZ_OPTIONS>): FuzzData | null {
  const { program } = context;
  const packages = packagesMatching(program, subject);
  if (packages.length === 0 || packages.some(({ external }) => external)) {
    const outside = { message: `${subject} is not a package of the project` };
    context.report({ at: ["subject"], ...(packages.length > 0 ? outside : patternProblem(program, subject)) });
    return null;
  }
  const { "max-length": maxLength, "max-paths": maxPaths } = options;
  const bounds = boundsOf(options.include, options.exclude);
  const funcs = functionsIn(packages).filter((func) => !bounds.barredBy(func));
  const incoming = new IncomingWithin(program, packages);
  const graph = new PathGraph(incoming);
  const search = new PathSearch(graph, { maxPaths, maxLength });
  const pathTo = (func: Func, most: number): Link[] | null => search.shortestTo(graph.nodeOf(func), most);
  const { targets, skipped, total } = rank(funcs, options["max-targets"], pathTo);

  const describe = (target: Ranked): TargetData => {
    const { func, points } = target;
    const inward = pathTo(func, Math.max(maxLength - 1, target.depth ?? 0));
    const [onward] = inward?.length === 0 ? pathsFrom(incoming, func, Math.min(maxLength, SAMPLE_LENGTH)) : [];
    const path = [
      ...(inward ?? []).map(({ caller }) => caller),
      func,
      ...(onward?.links ?? []).map(({ callee }) => callee),
    ];
    return {
      ...namedOf(func),
      score: points,
      reason: reasonFor(target, inward),
      path: path.map(namedOf),
      hazard: hazardOf(func),
    };
  };
  const paths = options.paths ? callPaths(funcs, new Incoming(program, bounds), maxLength, maxPaths + 1) : null;
  const limits = [
    ...(paths?.slice(0, maxPaths).some(({ cut }) => cut === "max-length") ? ["max-length"] : []),
    ...(paths && paths.length > maxPaths ? ["max-paths"] : []),
    ...(total > targets.length ? ["max-targets"] : []),
  ];
  return {
    pattern: subject,
    targets: targets.map(describe),
    skipped: skipped.map(({ func, reason }) => ({ ...namedOf(func), reason })),
    omitted: total - targets.length,
    paths: paths?.slice(0, maxPaths) ?? null,
    truncated: limits.length > 0,
    limits,
  };
}

function reasonFor({ inputs, isHandler }: Ranked, path: readonly Link[] | null): string {
  const [first] = path ?? [];
  const place = first ? `${counted(path?.length ?? 0, "call")} from ${shortName(first.caller)}` : "paths start at it";
  return `takes ${inputs.join(", ")}; ${isHandler ? "it is an HTTP handler" : path ? place : "no root is near"}`;
}

/** Lists paths from the functions that no other function among `funcs` calls, `main` first. */
function callPaths(funcs: readonly Func[], incoming: Incoming, maxLength: number, count: number): CallPath[] {
  const among = new Set(funcs.map(({ declaration }) => declaration));
  const isMain = (func: Func): boolean => shortName(func) === "main.main";
  const paths: CallPath[] = [];
  for (const root of [...funcs.filter(isMain), ...funcs.filter((func) => !isMain(func))]) {
    const isCalled = incoming
      .to(root)
      .some(
        ({ caller, kind }) =>
          kind !== "reference" && caller.declaration !== root.declaration && among.has(caller.declaration),
      );
    const isListed = paths.some(({ steps }) => steps.some(({ id }) => id === root.id));
    for (const { links, cut } of isCalled || isListed ? [] : pathsFrom(incoming, root, maxLength)) {
      const last = { ...namedOf(links.at(-1)?.callee ?? root), site: null };
      const steps = [...links.map((link) => ({ ...namedOf(link.caller), site: stepOf(link).site })), last];
      if (paths.push({ steps, cut }) >= count) return paths;
    }
  }
  return paths;
}
