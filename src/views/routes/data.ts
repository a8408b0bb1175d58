// The data of the routes view, which is also its JSON.

import type { Callable } from "../../analysis/handlers/callables.ts";
import { implementationOf } from "../../analysis/handlers/openapi.ts";
import { labelOf, type Route, spelledOut } from "../../analysis/handlers/route.ts";
import { type Infrastructure, infrastructureOf } from "../../analysis/routes/infrastructure.ts";
import { nearestRoutes } from "../../analysis/routes/match.ts";
import { compareTexts, frameworkNames, routesIn } from "../../analysis/routes/routes.ts";
import { withImports } from "../../analysis/routes/service.ts";
import { environmentOf } from "../../analysis/trace/inventory/environment.ts";
import { modelsIn, tableFor } from "../../analysis/trace/inventory/models.ts";
import { subscriptionsIn } from "../../analysis/trace/inventory/subscriptions.ts";
import type { Gap } from "../../engine/gaps.ts";
import { type Site, siteOf } from "../../engine/references/sites.ts";
import type { Package } from "../../program/package.ts";
import type { Program } from "../../program/program.ts";
import { docOf } from "../../resolve/functions.ts";
import { packagesMatching, patternProblem } from "../../resolve/patterns.ts";
import { placeOf, shortName, type TypeName } from "../../resolve/symbols.ts";
import { docSummary } from "../../syntax/comments.ts";
import type { Place } from "../diagram.ts";
import type { OptionSpecs, Request } from "../options.ts";
import type { Problem, ViewContext } from "../view.ts";

export const ROUTES_OPTIONS = {
  filter: {
    type: "string",
    default: null,
    description: "keep the routes whose method, path or handler holds this text",
  },
  env: { type: "boolean", default: false, description: "also list the environment variables and their readers" },
  tables: { type: "boolean", default: false, description: "also list the models and their tables" },
} as const satisfies OptionSpecs;

export interface Named extends Place {
  id: string;
  name: string;
}

export interface RouteData extends Place {
  method: string;
  host: string | null;
  path: string;
  handler: string;
  /** The handler's short name, and the first sentence of its doc comment. */
  name: string;
  summary: string;
  /** The method that a handler from oapi-codegen calls. */
  implementation?: Named;
  site: Site;
  middleware: string[];
  middlewareIds: string[];
  framework: string;
}

export interface ModelData extends Named {
  table: string | null;
}

export interface RoutesData {
  pattern: string;
  /**
   * `own` is a route's middleware after `shared`. A route is `apart` if it lacks that prefix, and then `own` is all.
   */
  routes: (RouteData & { own: string[]; apart: boolean; shown: string })[];
  /** A long unresolved prefix, `<…>`, that most paths share. `shown`, a route's host and path, has `…` in its place. */
  base: string | null;
  /** The middleware that most routes begin with. */
  shared: string[];
  exceptions: number;
  subscriptions: (Place & { broker: string; topic: string; handler: string; name: string; site: Site })[];
  infrastructure: Infrastructure[];
  env?: { name: string; readers: (Named & { site: Site })[] }[];
  tables?: ModelData[];
  /** The packages whose routes are left out, since no command links them. */
  unlinked: string[];
  gaps: Gap[];
  truncated?: true;
}

export function namedOf({ id, name, func }: Pick<Callable, "id" | "name" | "func">): Named {
  return { id, name, ...(func ? placeOf(func) : { file: null, line: 0 }) };
}

export function summaryOf({ func }: Callable): string {
  return func?.declaration?.package.external === false ? docSummary(docOf(func)) : "";
}

export function routeData(route: Route): RouteData {
  const { method, host, path, handler, framework } = route;
  const { id, ...rest } = namedOf(handler);
  const middleware = route.middleware.map(({ name }) => name);
  const implementation = implementationOf(handler);
  return {
    method,
    host,
    path,
    handler: id,
    ...rest,
    summary: summaryOf(handler),
    ...(implementation && { implementation: namedOf(implementation) }),
    site: siteOf(route.site),
    middleware,
    middlewareIds: route.middleware.map((each) => each.id),
    framework,
  };
}

/** Reports the missing packages of a route's handler and middleware. A framework's own source is never needed. */
export function reportMissing(context: ViewContext, { handler, middleware }: Route): void {
  for (const { missing } of [...middleware, handler]) if (missing) context.missing(missing);
}

export function modelData(program: Program, symbol: TypeName): ModelData {
  return { id: symbol.id, name: shortName(symbol), table: tableFor(program, symbol), ...placeOf(symbol) };
}

export function packagesIn(context: ViewContext, pattern: string, at: Problem["at"]): Package[] | null {
  const packages = packagesMatching(context.program, pattern);
  if (packages.length === 0) context.report({ at, ...patternProblem(context.program, pattern) });
  return packages.length > 0 ? packages : null;
}

export function noRoutes(program: Program, pattern: string): string {
  const names = frameworkNames(program);
  return `no routes in ${pattern} (looked for ${names.slice(0, -1).join(", ")} and ${names.at(-1)})`;
}

/** Two packages may each have an `auth.Check`, so a name alone does not identify middleware. */
function keyOf({ middleware, middlewareIds }: RouteData, index: number): string | undefined {
  return middleware[index] && `${middleware[index]} ${middlewareIds[index]}`;
}

/** The keys of the longest prefix of a middleware chain that at least three routes in four share. */
function sharedMiddleware(routes: readonly RouteData[]): string[] {
  const shared: string[] = [];
  let having = routes;
  for (;;) {
    const counts = new Map<string | undefined, number>();
    for (const route of having)
      counts.set(keyOf(route, shared.length), (counts.get(keyOf(route, shared.length)) ?? 0) + 1);
    const [next] = [...counts].find(([, count]) => count > 1 && count >= 0.75 * routes.length) ?? [];
    if (next === undefined) return shared;
    having = having.filter((route) => keyOf(route, shared.length) === next);
    shared.push(next);
  }
}

function sharedGap(routes: readonly RouteData[]): string | null {
  const gaps = routes.flatMap(({ path }) => /^<[^>]{12,}>/.exec(path)?.[0] ?? []).sort();
  const middle = gaps[gaps.length >> 1];
  return middle && gaps.filter((gap) => gap === middle).length > Math.max(2, routes.length / 2) ? middle : null;
}

function beyond(shared: readonly string[], base: string | null, route: RouteData): RoutesData["routes"][number] {
  const apart = shared.some((key, index) => keyOf(route, index) !== key);
  const shown =
    (route.host ?? "") + (base && route.path.startsWith(base) ? `…${route.path.slice(base.length)}` : route.path);
  return { ...route, own: route.middleware.slice(apart ? 0 : shared.length), apart, shown };
}

function environmentData(program: Program, packages: ReadonlySet<Package>): NonNullable<RoutesData["env"]> {
  const byName = new Map<string, Map<string, Named & { site: Site }>>();
  for (const { name, reader, site } of environmentOf(program, packages)) {
    const readers = byName.get(name) ?? new Map<string, Named & { site: Site }>();
    if (!readers.has(reader.id))
      readers.set(reader.id, { id: reader.id, name: shortName(reader), ...placeOf(reader), site: siteOf(site) });
    byName.set(name, readers);
  }
  return [...byName]
    .sort(([a], [b]) => compareTexts(a, b))
    .map(([name, readers]) => ({ name, readers: [...readers.values()] }));
}

export function routesData(
  context: ViewContext,
  { subject: pattern, options }: Request<typeof ROUTES_OPTIONS>,
): RoutesData | null {
  const { program } = context;
  const packages = packagesIn(context, pattern, ["subject"]);
  if (!packages) return null;
  const { routes: all, gaps, unlinked, truncated } = routesIn(program, packages);
  const sought = options.filter?.toLowerCase() ?? "";
  const routes = all.filter(
    (route) =>
      (sought && implementationOf(route.handler)?.name.toLowerCase().includes(sought)) ||
      [route.path, spelledOut(route.path)].some((path) =>
        `${labelOf({ ...route, path })} ${route.handler.name}`.toLowerCase().includes(sought),
      ),
  );
  if (all.length === 0) context.warn(noRoutes(program, pattern));
  else if (routes.length === 0) {
    const hint = `Near it: ${nearestRoutes(all, options.filter ?? "", 3).join(", ")}`;
    context.report({ at: ["filter"], message: `no route holds "${options.filter}"`, hint });
    return null;
  }
  for (const route of routes) reportMissing(context, route);
  const found = routes.map(routeData);
  const shared = sharedMiddleware(found);
  const base = sharedGap(found);
  const listed = found.map((route) => beyond(shared, base, route));
  const isWhole = packages.length === program.packages().length;
  const service = isWhole ? new Set(packages) : withImports(packages);
  const subscriptions = subscriptionsIn(program, service).map(({ broker, topic, handler, site }) => {
    const { id, ...rest } = namedOf(handler);
    return { broker, topic, handler: id, ...rest, site: siteOf(site) };
  });
  return {
    pattern,
    routes: listed,
    base,
    shared: listed.find(({ apart }) => !apart)?.middleware.slice(0, shared.length) ?? [],
    exceptions: listed.filter(({ apart }) => apart).length,
    subscriptions: subscriptions.sort((a, b) => compareTexts(a.topic, b.topic)),
    infrastructure: infrastructureOf(service, !isWhole),
    ...(options.env && { env: environmentData(program, service) }),
    ...(options.tables && {
      tables: modelsIn(program, service)
        .map((symbol) => modelData(program, symbol))
        .sort((a, b) => compareTexts(a.name, b.name)),
    }),
    unlinked: unlinked.map(({ path }) => path).sort(),
    gaps,
    ...(truncated && { truncated }),
  };
}
