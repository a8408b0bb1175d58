// Every route of the project, and those of one service. A route under a condition that depends on the
// configuration is listed. Blind to routes that a library registers, and to dispatch by hand on the URL.

import { siteOf } from "../../engine/references/sites.ts";
import { memoize } from "../../program/memoize.ts";
import type { Package } from "../../program/package.ts";
import type { Program } from "../../program/program.ts";
import { FRAMEWORKS } from "../frameworks/index.ts";
import { labelOf, type Route, spelledOut } from "../handlers/route.ts";
import { grpcRoutes } from "../rpc/grpc.ts";
import { assemble } from "./assemble.ts";
import { Recognizer } from "./recognize.ts";
import { WiringReplay } from "./replay.ts";
import { withImports } from "./service.ts";
import { RouterTrees } from "./tree.ts";
import { findWiring } from "./wiring.ts";

export interface Routes {
  /** By path, then method. */
  routes: Route[];
  truncated: boolean;
}

export const FRAMEWORK_NAMES: readonly string[] = [...FRAMEWORKS.map(({ name }) => name), "Connect", "gRPC"];

const allRoutes = memoize((program: Program): Routes => {
  const recognizer = new Recognizer(program);
  const { events, truncated } = new WiringReplay(program, recognizer, findWiring(program, recognizer));
  return { routes: [...assemble(new RouterTrees(program, recognizer, events)), ...grpcRoutes(program)], truncated };
});

export function compareTexts(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The routes that these packages help to register, and for a command, all that it serves. */
export function routesIn(program: Program, packages: readonly Package[]): Routes {
  const { routes, truncated } = allRoutes(program);
  const chosen = new Set(packages);
  const others = routes.filter((route) => !route.packages.some((each) => chosen.has(each)));
  const linked = others.length > 0 ? withImports(packages) : chosen;
  const foreign = new Set(others.filter((route) => !route.packages.every((each) => linked.has(each))));
  const distinct = new Map<string, Route>();
  for (const route of routes) {
    const { file, line, column } = siteOf(route.site);
    const key = `${labelOf(route)} ${route.handler.id} ${file}:${line}:${column}`;
    // Middleware that is added under a condition is listed, as a route under a condition is.
    const longest = distinct.get(key)?.middleware.length ?? -1;
    if (!foreign.has(route) && route.middleware.length > longest) distinct.set(key, route);
  }
  const sorted = [...distinct].sort(
    ([x, a], [y, b]) =>
      compareTexts(spelledOut(a.path), spelledOut(b.path)) || compareTexts(a.method, b.method) || compareTexts(x, y),
  );
  return { routes: sorted.map(([, route]) => route), truncated };
}
