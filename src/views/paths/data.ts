// Answers a paths request: finds the matches, then the paths to each.

import { argumentOf } from "../../analysis/paths/arguments.ts";
import { boundsOf } from "../../analysis/paths/bounds.ts";
import { type Arc, PathGraph } from "../../analysis/paths/graph.ts";
import { Incoming } from "../../analysis/paths/incoming.ts";
import { leavesStack, siteOfLink } from "../../analysis/paths/link.ts";
import { guardOf, ownGuardOf } from "../../analysis/paths/recover.ts";
import { type Cut, type Path, PathSearch } from "../../analysis/paths/search.ts";
import { distinctGaps, type Gap } from "../../engine/gaps.ts";
import type { Site } from "../../engine/references/sites.ts";
import { type Func, outermost, shortName } from "../../resolve/symbols.ts";
import { functionIn, syntaxErrorIn } from "../subject.ts";
import type { ViewContext } from "../view.ts";
import { NO_FUNCTION, type PathsRequest } from "./options.ts";
import { type Match, matchesIn } from "./sought.ts";
import { type Named, namedOf, type PathData, pathOf, stepOf } from "./steps.ts";
import { type WalkStep, walkAlong } from "./walk.ts";

export interface MatchData {
  /** The indicator's `id`, or the ID of the function that was asked for. */
  indicator: string;
  callee: Named;
  site: Site;
  /** The ID of the function or literal that holds the call. */
  enclosing: string;
  /** The values of each parameter. An unknown part of a value is shown as its expression in angle brackets. */
  params: Record<string, string[]>;
  /** The names of the parameters whose values are not all known. */
  unknown: string[];
  paths: PathData[];
  truncated: boolean;
}

export interface PathsData {
  /** Null when only indicators were given. */
  function: Named | null;
  matches: MatchData[];
  /** With `slices`, if there is a path. `isOnly` says that there is no other. */
  walk?: { steps: WalkStep[]; cut: Cut | null; isOnly: boolean };
  truncated: boolean;
  /** The names of the limits that were hit. */
  limits: string[];
  gaps: Gap[];
}

const LIMIT_DETAILS = {
  "max-paths": "There are more paths than are listed. Raise `max-paths` to see them.",
  "max-length": "Some paths are longer than is shown. Raise `max-length` to see where they start.",
  "search-steps": "Recursion makes too many paths to search them all. Use `from` or `include` to narrow the search.",
};

export function pathsData(context: ViewContext, request: PathsRequest): PathsData | null {
  const { options, subject } = request;
  const func = subject === NO_FUNCTION ? null : functionIn(context, subject);
  const from = options.from?.map((name, index) => functionIn(context, name, ["from", index]));
  const incoming = new Incoming(context.program, boundsOf(options.include, options.exclude, options.external));
  const starts = from?.filter((each) => each !== null) ?? [];
  if ((subject !== NO_FUNCTION && !func) || starts.length !== (from?.length ?? 0)) return null;
  const found = matchesIn(context, request, func, incoming);
  if (!found) return null;

  const graph = new PathGraph(incoming, starts.length > 0 ? new Set(starts) : null);
  const { simple, "skip-closures": skipClosures } = options;
  const keyOf = (path: Path): string => signatureOf(pathOf(path, null, skipClosures), !simple);
  const search = new PathSearch(graph, {
    maxPaths: options["max-paths"],
    maxLength: options["max-length"],
    keyOf: simple || skipClosures ? keyOf : undefined,
    choose: simple ? leastGuarded : undefined,
  });
  const limits = new Set<string>();
  const { doubts, gaps } = incoming;
  const linksOf = new Map<PathData, Path["links"]>();
  const matches = found.flatMap((match): MatchData[] => {
    const arc = graph.arcOf(match.link, null);
    const { paths, limit } = arc ? search.pathsTo(arc.node, [match.link]) : { paths: [], limit: null };
    for (const name of [limit, paths.some(({ cut }) => cut === "max-length") ? ("max-length" as const) : null]) {
      if (!name) continue;
      limits.add(name);
      gaps.push({ reason: "limit", detail: LIMIT_DETAILS[name], site: siteOfLink(match.link) });
    }
    if (paths.length === 0 && !limit) return [];
    const truncated = limit !== null || paths.some(({ cut }) => cut === "max-length");
    return [
      { ...describe(context, match, skipClosures), paths: shown(match, paths, skipClosures, linksOf), truncated },
    ];
  });

  for (const limit of doubts.limits) limits.add(limit);
  for (const path of doubts.missing) context.missing(path);
  for (const each of doubts.broken) {
    context.warn(`${syntaxErrorIn(each)}, so paths through ${shortName(each)} may be missing`);
    const site = each.declaration?.position(each.declaration.tree().error ?? 0);
    const detail = `\`${shortName(each)}\` has a syntax error, so paths through it may be missing. Mend the code.`;
    if (site) gaps.push({ reason: "syntax-error", detail, site });
  }
  for (const [index, start] of starts.entries()) {
    if (matches.some(({ paths }) => paths.some(({ steps }) => steps[0]?.id === shownAs(start, skipClosures).id)))
      continue;
    if (limits.size === 0)
      context.report({
        at: ["from", index],
        message: `no path leads from ${shortName(start)} to ${func ? shortName(func) : "a match"}`,
      });
  }
  return {
    function: func && namedOf(func),
    matches,
    ...(options.slices && walkIn(context, linksOf, limits.size > 0, skipClosures)),
    truncated: limits.size > 0,
    limits: [...limits].sort(),
    gaps: distinctGaps(gaps),
  };
}

/** Of equally short paths, the walk takes the one that is listed first. */
function walkIn(
  context: ViewContext,
  linksOf: Map<PathData, Path["links"]>,
  truncated: boolean,
  skipClosures: boolean,
): Pick<PathsData, "walk"> {
  const [shortest] = [...linksOf].sort(([a], [b]) => a.steps.length - b.steps.length);
  if (!shortest) return {};
  const [path, links] = shortest;
  path.walked = true;
  return {
    walk: { steps: walkAlong(context, links, skipClosures), cut: path.cut, isOnly: linksOf.size === 1 && !truncated },
  };
}

function shownAs(func: Func, skipClosures: boolean): Func {
  return skipClosures ? outermost(func) : func;
}

function signatureOf({ steps, cut }: PathData, withSites: boolean): string {
  return JSON.stringify([cut, steps.map(({ id, site }) => (withSites ? [id, site] : id))]);
}

/** Keeps one call for each caller: of several calls, the one that is least protected by a `recover`. */
function leastGuarded(arcs: Arc[]): Arc[] {
  const protection = ({ link }: Arc): number =>
    leavesStack(link) ? 0 : [null, "maybe", "always"].indexOf(guardOf(link)) + 1;
  const best = new Map<Arc["node"], Arc>();
  for (const arc of arcs) {
    const other = best.get(arc.node);
    if (!other || protection(arc) < protection(other)) best.set(arc.node, arc);
  }
  return [...best.values()];
}

/** Notes in `linksOf` what each result was made from. */
function shown(
  { link }: Match,
  paths: readonly Path[],
  skipClosures: boolean,
  linksOf: Map<PathData, Path["links"]>,
): PathData[] {
  const own = ownGuardOf(link.callee);
  const seen = new Set<string>();
  return paths
    .map((path) => ({ path: pathOf(path, own, skipClosures), links: path.links }))
    .sort((a, b) => a.path.steps.length - b.path.steps.length)
    .map(({ path, links }) => {
      const key = JSON.stringify([signatureOf(path, false), path.recoveredBy, path.steps.map(({ mode }) => mode)]);
      path.repeated = seen.size === seen.add(key).size;
      linksOf.set(path, links);
      return path;
    });
}

function describe(
  context: ViewContext,
  { indicator, link, params }: Match,
  skipClosures: boolean,
): Omit<MatchData, "paths" | "truncated"> {
  const args = params.map((param) => argumentOf(link, param));
  for (const { name, values } of args) {
    if (values.length > 0 || link.callee.signature()?.variadic) continue;
    const cause = link.callee.declaration ? "has no parameter" : "has no source here, so give a position for";
    context.warn(`${shortName(link.callee)} ${cause} "${name}"`);
  }
  return {
    indicator,
    callee: namedOf(link.callee),
    site: stepOf(link).site,
    enclosing: shownAs(link.caller, skipClosures).id,
    params: Object.fromEntries(args.map(({ name, values }) => [name, values.map(({ text }) => text)])),
    unknown: args.flatMap(({ name, values }) => (values.length > 0 && values.every(({ known }) => known) ? [] : name)),
  };
}
