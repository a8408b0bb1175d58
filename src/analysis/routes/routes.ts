// Every route of the project, and those of one service. A route under a condition that depends on the
// configuration is listed.
import { distinctGaps, type Gap, gapAt } from "../../engine/gaps.ts";
import { siteOf } from "../../engine/references/sites.ts";
import { descriptionsOf } from "../../libraries/index.ts";
import { isStandard } from "../../program/imports.ts";
import { memoize } from "../../program/memoize.ts";
import type { Package } from "../../program/package.ts";
import type { Program } from "../../program/program.ts";
import { labelOf, type Route, spelledOut } from "../handlers/route.ts";
import { grpcRoutes } from "../rpc/grpc.ts";
import { assemble } from "./assemble.ts";
import { Dispatch } from "./dispatch.ts";
import { Recognizer } from "./recognize.ts";
import { WiringReplay } from "./replay.ts";
import { linkedByCommands, withImports } from "./service.ts";
import { type RouteGap, RouterTrees } from "./tree.ts";
import { unreadRegistrations } from "./unread.ts";
import { findWiring } from "./wiring.ts";

export interface Routes {
  /** By path, then method. */
  routes: Route[];
  gaps: Gap[];
  /** The packages whose routes are left out, because other routes are served by a command and theirs by none. */
  unlinked: Package[];
  truncated: boolean;
}

export function frameworkNames(program: Program): string[] {
  return [...new Set(descriptionsOf(program).routers.kinds.map(({ framework }) => framework)), "Connect", "gRPC"];
}

const HANDED_OVER = "A router is given to a function that is not known, so the routes that it may add are not listed.";
const TRUNCATED = "The code that registers routes has more runs than were read, so routes may be missing.";

const allRoutes = memoize((program: Program): { routes: Route[]; gaps: RouteGap[]; truncated: boolean } => {
  const recognizer = new Recognizer(program);
  const wiring = findWiring(program, recognizer);
  const { events, truncated, gaps: limits, handedOver } = new WiringReplay(program, recognizer, wiring);
  const trees = new RouterTrees(program, recognizer, events);
  const { routes: registered, gaps } = assemble(trees);
  const dispatch = new Dispatch(program, recognizer);
  const routes = [
    ...registered.flatMap((route) => dispatch.split(route) ?? route),
    ...trees.unrouted.flatMap((route) => dispatch.alone(route)),
    ...trees.wrapping.flatMap((route) => dispatch.intercepted(route)),
  ];
  gaps.push(...dispatch.gaps);
  for (const { gap, checker } of unreadRegistrations(program, recognizer, wiring.withRouters, routes))
    gaps.push({ gap, packages: [checker.declaration.package] });
  for (const site of handedOver)
    gaps.push({ gap: gapAt(site, "unknown-target", HANDED_OVER), packages: [site.checker.declaration.package] });
  for (const gap of limits)
    gaps.push({ gap: gap.reason === "limit" ? { ...gap, detail: TRUNCATED } : gap, packages: [] });
  return { routes: [...routes, ...grpcRoutes(program)], gaps, truncated };
});

export function compareTexts(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** What a route's handler and middleware leave unknown. */
function gapsOf(program: Program, { handler, middleware, site, subtree, path }: Route): Gap[] {
  const { func } = handler;
  // A library's handler of a whole subtree may be a router.
  const library = func && !func.declaration && (subtree || path.endsWith("*")) ? func.packagePath : null;
  const isUnread = library && !isStandard(library) && descriptionsOf(program).routers.wordsIn(library).length === 0;
  const missing = [...[...middleware, handler].flatMap((each) => each.missing ?? []), ...(isUnread ? [library] : [])];
  const remedy = program.settings.dependencies === "read" ? 'Run "go mod download".' : 'Set "dependencies: read".';
  const unknown = "It is not known which function answers a route, or whether it is a router with routes of its own.";
  return [
    ...(func || handler.missing ? [] : [gapAt(site, "unknown-target", unknown)]),
    ...missing.map((each) =>
      gapAt(
        site,
        "missing-source",
        `The source of ${each} is missing, so routes or their handlers may not be known. ${remedy}`,
      ),
    ),
  ];
}

/** One route for each registration, method and path. */
function distinct(routes: readonly Route[]): Route[] {
  const keyOf = (route: Route, path: string): string => {
    const { file, line, column } = siteOf(route.site);
    return `${labelOf({ ...route, path })} ${route.handler.id} ${file}:${line}:${column}`;
  };
  const found = new Map<string, Route>();
  for (const route of routes) {
    const key = keyOf(route, route.path);
    // Middleware that is added under a condition is listed, as a route under a condition is.
    if (route.middleware.length > (found.get(key)?.middleware.length ?? -1)) found.set(key, route);
  }
  // An unknown prefix may be empty, so `<prefix>/a` covers the `/a` of the same registration.
  for (const route of [...found.values()])
    for (const { 0: part, index } of route.path.matchAll(/\/?<[^>]*>/g))
      found.delete(keyOf(route, route.path.slice(0, index) + route.path.slice(index + part.length) || "/"));
  const sorted = [...found].sort(
    ([x, a], [y, b]) =>
      compareTexts(spelledOut(a.path), spelledOut(b.path)) || compareTexts(a.method, b.method) || compareTexts(x, y),
  );
  return sorted.map(([, route]) => route);
}

/** The routes that these packages help to register, and for a command, all that it serves. */
export function routesIn(program: Program, packages: readonly Package[]): Routes {
  const all = allRoutes(program);
  const chosen = new Set(packages);
  let linked: Set<Package> | null = null;
  const isChosen = (owners: readonly Package[]): boolean => {
    if (owners.some((each) => chosen.has(each))) return true;
    linked ??= withImports(packages);
    return owners.every((each) => linked?.has(each));
  };
  const candidates = all.routes.filter((route) => isChosen(route.packages));
  const commands = linkedByCommands(packages);
  const isLinked = (owners: readonly Package[]): boolean => owners.every((each) => commands.has(each));
  const isService = candidates.some((route) => isLinked(route.packages));
  const isKept = (owners: readonly Package[]): boolean => !isService || isLinked(owners);
  const routes = distinct(candidates.filter((route) => isKept(route.packages)));
  const unlinked = candidates.flatMap((route) =>
    isService ? route.packages.filter((each) => !commands.has(each)) : [],
  );
  const gaps = all.gaps.flatMap(({ gap, packages: owners }) => (isChosen(owners) && isKept(owners) ? gap : []));
  const placed = new Set(gaps.map(({ site }) => JSON.stringify(site)));
  return {
    routes,
    gaps: distinctGaps([
      ...gaps,
      ...routes.flatMap((route) => gapsOf(program, route)).filter(({ site }) => !placed.has(JSON.stringify(site))),
    ]),
    unlinked: [...new Set(unlinked)],
    truncated: all.truncated,
  };
}
