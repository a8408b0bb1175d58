// Reads the routes off the router trees: joins paths from the top down, gathers the middleware that reaches
// each route, and carries the routes of a mounted router up into the tree that mounts it.

import { gapAt } from "../../engine/gaps.ts";
import { siteOf } from "../../engine/references/sites.ts";
import type { Package } from "../../program/package.ts";
import { foreignFunc } from "../../resolve/foreign.ts";
import { type Callable, callable } from "../handlers/callables.ts";
import type { Route } from "../handlers/route.ts";
import { joinedBy, rooted, slashJoin } from "../path-text.ts";
import type { CallFacts } from "./call-facts.ts";
import { registrationOf } from "./registration.ts";
import { type Event, packagesOf } from "./replay.ts";
import type { RouterNode } from "./routers.ts";
import type { Served } from "./served.ts";
import { rewritesPath } from "./stripping.ts";
import type { Mount, RouteGap, RouterTrees } from "./tree.ts";
import { DESCRIBE } from "./unread.ts";

type Address = Pick<Route, "method" | "host" | "path" | "subtree">;
type Lineage = readonly RouterNode[];

/** Null where no request can have both. */
function commonMethod(outer: string, inner: string | null): string | null {
  if (inner === null || inner === "ANY") return outer;
  return outer === "ANY" || outer === inner ? inner : null;
}

/**
 * Whether `use` happens before `later`. Events from different starts have no known order: the start that made the
 * router is taken to come first, and the start of `use` next.
 */
function precedes(use: Event, later: Event, router: Event | null): boolean {
  return use.start === later.start ? use.order <= later.order : later.start !== router?.start;
}

const isFallback = ({ operation }: Event): boolean => operation.section === "fallbacks";

function turnOf(lineage: Lineage, below: readonly number[] = []): Route["turn"] {
  const [router] = lineage;
  const picks = router?.kind.picks ?? "specific";
  const order = lineage.slice(picks === "first" ? -1 : 1).map(({ made }) => made?.order ?? 0);
  return router && picks !== "specific" ? { router, order: [...order, ...below] } : undefined;
}

/** What stands for a mounted router of which no route is known. */
function standIn({ value, type }: NonNullable<Served["router"]>): Callable {
  const variable = value.checker.meaning(value.expr)?.name;
  const isDefault = variable && type.kind.default === `${type.path}.${variable}`;
  const receiver = isDefault ? null : { name: type.kind.name, pointer: true };
  return callable(foreignFunc(type.path, receiver, isDefault ? variable : "ServeHTTP"));
}

export function assemble(trees: RouterTrees): { routes: Route[]; gaps: RouteGap[] } {
  const gaps = [...trees.gaps];
  /** The mounts through which some route is reached. */
  const carrying = new Set<Mount>();
  const callsOn = (node: RouterNode): CallFacts[] => trees.calls.get(node) ?? [];
  const packagesOn = (lineage: Lineage): Package[] => lineage.flatMap(({ made }) => (made ? packagesOf(made) : []));

  function addressesOf(lineage: Lineage): Address[] {
    const [top] = lineage;
    let found: Address[] = [{ method: "ANY", host: null, path: top?.gap ? `<${top.gap}>` : "", subtree: false }];
    for (const { event, patterns, hosts, methods } of lineage.flatMap(callsOn)) {
      const { operation, on } = event;
      if (hosts.length > 0) found = found.flatMap((outer) => hosts.map((host) => ({ ...outer, host })));
      const narrowed = (outer: Address, inner: string | null): Address[] => {
        const method = commonMethod(outer.method, inner);
        return method ? [{ ...outer, method }] : [];
      };
      if (methods.length > 0) found = found.flatMap((outer) => methods.flatMap((method) => narrowed(outer, method)));
      if (patterns.length === 0) continue;
      found = found.flatMap((outer) =>
        patterns.flatMap(({ method, host, path }) => {
          const subtree = operation.subtree ?? (operation.pattern !== undefined && path.endsWith("/"));
          return narrowed(
            { ...outer, host: host ?? outer.host, path: joinedBy(on.kind, outer.path, path), subtree },
            method,
          );
        }),
      );
    }
    return found;
  }

  const byPath = [...trees.calls].flatMap(([node, calls]) =>
    calls
      .filter(({ scope, middleware }) => scope === "path" && middleware.length > 0)
      .flatMap((facts) =>
        trees.lineagesOf(node).map((lineage) => ({ facts, top: lineage[0], addresses: addressesOf(lineage) })),
      ),
  );

  function middlewareOn(lineage: Lineage, path: string): Callable[] {
    const last = lineage.at(-1)?.made;
    const covering = byPath.filter(
      ({ facts, top, addresses }) =>
        top === lineage[0] &&
        last &&
        precedes(facts.event, last, top?.made ?? null) &&
        addresses.some((each) => covers(each.path, path)),
    );
    const inherited = lineage.flatMap((node, index) => {
      const next = lineage.slice(index + 1).find(({ made }) => !made?.operation.live)?.made;
      const isInTime = (use: Event): boolean => !next || isFallback(next) || precedes(use, next, node.made);
      return callsOn(node).filter(({ scope, event }) => scope !== "path" && (scope !== "later" || isInTime(event)));
    });
    const calls = [...covering.map(({ facts }) => facts), ...inherited];
    const ordered = [
      ...calls.filter(({ scope }) => scope === "outermost").reverse(),
      ...calls.filter(({ scope }) => scope === "first"),
      ...calls.filter(({ scope }) => scope !== "first" && scope !== "outermost"),
    ];
    // A `Use` call that is reached from two starts counts once.
    const isRepeat = (facts: CallFacts, index: number): boolean =>
      ordered.slice(0, index).some(({ event }) => event.call === facts.event.call && event.start !== facts.event.start);
    return ordered.filter((facts, index) => !isRepeat(facts, index)).flatMap(({ middleware }) => middleware);
  }

  /**
   * The route as it is seen from outside every router that its tree is mounted in. Mounting adds no prefix to a path
   * that `isWhole`.
   */
  function lifted(own: Route, [top]: Lineage, within: readonly Mount[], isWhole: boolean): Route[] {
    const all = ((top && trees.mounts.get(top)) ?? []).filter((mount) => !within.includes(mount));
    if (all.length === 0) return [own];
    const ways = all.flatMap((mount) =>
      (mount.served.methods ?? ["ANY"]).flatMap((each) => {
        const method = commonMethod(each, own.method);
        return method ? { mount, route: { ...own, method } } : [];
      }),
    );
    return ways.flatMap(({ mount, route }) => {
      const { at, served } = mount;
      if (mount.isFake) return [];
      const stripped = served.stripped + (route.stripped ?? "");
      const inner = { ...route, stripped, middleware: [...served.wrappers, ...route.middleware] };
      if (!at) return [{ ...inner, path: slashJoin(served.stripped, route.path) }];
      const prefixes = !isWhole && at.facts?.event.operation.mounts && at.node.kind.framework === top?.kind.framework;
      return trees.lineagesOf(at.node).flatMap((lineage) =>
        addressesOf(lineage).flatMap((outer) => {
          const method = commonMethod(outer.method, route.method);
          const path = prefixes
            ? rooted(joinedBy(at.node.kind, outer.path, route.path))
            : pathBehind(rooted(outer.path), served, route.path);
          if (!method || !path || lineage[0] === top) return [];
          carrying.add(mount);
          const middleware = [...(at.facts ? middlewareOn(lineage, path) : []), ...inner.middleware];
          const packages = [...route.packages, ...packagesOn(lineage)];
          const parameters =
            at.node.kind.parameters === route.parameters || !/[{:]/.test(outer.path) ? route.parameters : undefined;
          const turn = turnOf(lineage, route.turn?.order) ?? route.turn;
          return lifted(
            { ...inner, method, path, host: route.host ?? outer.host, middleware, packages, turn, parameters },
            lineage,
            [...within, mount],
            isWhole,
          );
        }),
      );
    });
  }

  function routesAt(
    lineage: Lineage,
    { event }: CallFacts,
    { handler, wrappers, stripped, address: own }: Served,
  ): Route[] {
    if (!handler || isFallback(event)) return [];
    const { kind } = event.on;
    if (lineage[0]?.gap) {
      const detail = `It is not known which group \`${lineage[0].gap}\` is, so the prefix and the middleware of its routes are missing.`;
      if (!gaps.some(({ gap }) => gap.detail === detail && gap.site.file === siteOf(event).file))
        gaps.push({ gap: gapAt(event, "unknown-router", detail), packages: packagesOf(event) });
    }
    return addressesOf(lineage).flatMap((outer) => {
      const method = commonMethod(outer.method, own?.method ?? null);
      if (!method) return [];
      const address = { ...outer, method, subtree: outer.subtree && !own };
      const path = rooted(
        own ? slashJoin(stripped, own.path) : joinedBy(kind, outer.path, event.operation.suffix ?? ""),
      );
      const middleware = [...middlewareOn(lineage, path), ...wrappers];
      const site = registrationOf(event, event.frame, handler, event.operation.path);
      return lifted(
        {
          ...address,
          path,
          framework: own?.framework ?? kind.framework,
          handler,
          middleware,
          site,
          packages: packagesOn(lineage),
          stripped,
          parameters: own ? undefined : kind.parameters,
          turn: turnOf(lineage),
        },
        lineage,
        [],
        own !== undefined,
      );
    });
  }

  const routesOn = (node: RouterNode, facts: CallFacts, served: Served): Route[] =>
    trees.lineagesOf(node).flatMap((lineage) => routesAt(lineage, facts, served));
  const routes = [...trees.calls].flatMap(([node, calls]) =>
    calls.flatMap((facts) => facts.served.flatMap((served) => routesOn(node, facts, served))),
  );

  // A mount without routes is one route itself. Inner mounts go first, since that route is then carried by the outer.
  const waiting = new Map([...trees.mounts].flatMap(([top, mounts]) => mounts.map((mount) => [mount, top] as const)));
  function settle(mount: Mount): void {
    const top = waiting.get(mount);
    const { at, served } = mount;
    if (!waiting.delete(mount) || !at?.facts || !served.router || carrying.has(mount)) return;
    for (const [inner] of waiting)
      if (inner.at && trees.lineagesOf(inner.at.node).some(([each]) => each === top)) settle(inner);
    const { facts, node } = at;
    // The routes may all lie under another of the router's mounts, or the call may mount one of several routers.
    const siblings = [...trees.mounts].flatMap(([each, mounts]) =>
      mounts.filter((other) => each === top || other.at?.facts === facts),
    );
    if (siblings.some((other) => carrying.has(other))) return;
    routes.push(...routesOn(node, facts, { ...served, handler: standIn(served.router) }));
    const detail = `No route was found below a router's mount. If a library adds them, describe it ${DESCRIBE}.`;
    gaps.push({ gap: gapAt(facts.event, "unknown-router", detail), packages: packagesOf(facts.event) });
  }
  for (const mount of [...waiting.keys()]) settle(mount);
  return { routes, gaps };
}

function covers(prefix: string, path: string): boolean {
  const fixed = prefix.replace(/\/?\*?$/, "");
  return fixed === "" || `${path}/`.startsWith(`${rooted(fixed)}/`);
}

/** The path of a route of a router that is a plain handler at `pattern`. Null where no request for it gets there. */
function pathBehind(pattern: string, { stripped, wrappers }: Served, own: string): string | null {
  const fixed = (text: string): string => text.split(/[{:*<]/)[0] ?? "";
  const path = rooted(slashJoin(stripped, own));
  const [outer, inner] = [fixed(pattern), fixed(path)];
  if (inner.startsWith(outer.replace(/\/$/, "")) || (inner !== path && outer.startsWith(inner))) return path;
  const isStrippedByHand = wrappers.some(({ func }) => func && rewritesPath(func));
  return isStrippedByHand ? slashJoin(pattern.replace(/\*\w*$/, ""), own) : null;
}
