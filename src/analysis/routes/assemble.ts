// Reads the routes off the router trees: joins paths from the top down, gathers the middleware that reaches
// each route, and carries the routes of a mounted router up into the tree that mounts it.
import type { Package } from "../../program/package.ts";
import { rooted, slashJoin } from "../frameworks/framework.ts";
import type { Callable } from "../handlers/callables.ts";
import type { Route } from "../handlers/route.ts";
import type { CallFacts } from "./call-facts.ts";
import type { Served } from "./handlers.ts";
import { registrationOf } from "./registration.ts";
import type { Event } from "./replay.ts";
import type { RouterNode } from "./routers.ts";
import type { Mount, RouterTrees } from "./tree.ts";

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

function packagesOf({ checker, frame, start }: Event): Package[] {
  const found = [checker.declaration.package, ...(start.declaration ? [start.declaration.package] : [])];
  for (let context = frame; context?.entry; context = context.entry.caller)
    found.push(context.entry.site.checker.declaration.package);
  return found;
}

export function assemble(trees: RouterTrees): Route[] {
  const callsOn = (node: RouterNode): CallFacts[] => trees.calls.get(node) ?? [];
  const packagesOn = (lineage: Lineage): Package[] => lineage.flatMap(({ made }) => (made ? packagesOf(made) : []));

  function addressesOf(lineage: Lineage): Address[] {
    const [top] = lineage;
    let found: Address[] = [{ method: "ANY", host: null, path: top?.gap ? `<${top.gap}>` : "", subtree: false }];
    for (const { event, patterns, hosts, methods } of lineage.flatMap(callsOn)) {
      const { framework } = event.on;
      if (hosts.length > 0) found = found.flatMap((outer) => hosts.map((host) => ({ ...outer, host })));
      const narrowed = (outer: Address, inner: string | null): Address[] => {
        const method = commonMethod(outer.method, inner);
        return method ? [{ ...outer, method }] : [];
      };
      if (methods.length > 0) found = found.flatMap((outer) => methods.flatMap((method) => narrowed(outer, method)));
      if (patterns.length === 0) continue;
      found = found.flatMap((outer) =>
        patterns.flatMap(({ method, host, path }) => {
          const subtree = event.operation.subtree ?? (framework.name === "net/http" && path.endsWith("/"));
          return narrowed(
            { ...outer, host: host ?? outer.host, path: framework.join(outer.path, path), subtree },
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
      const next = lineage[index + 1]?.made;
      return callsOn(node).filter(
        ({ scope, event }) => scope !== "path" && (scope !== "later" || !next || precedes(event, next, node.made)),
      );
    });
    const calls = [...covering.map(({ facts }) => facts), ...inherited];
    const ordered = [
      ...calls.filter(({ scope }) => scope === "first"),
      ...calls.filter(({ scope }) => scope !== "first"),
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
  function lifted(route: Route, [top]: Lineage, within: readonly Mount[], isWhole: boolean): Route[] {
    const all = ((top && trees.mounts.get(top)) ?? []).filter((mount) => !within.includes(mount));
    if (all.length === 0) return [route];
    return all.flatMap((mount) => {
      const { at, served } = mount;
      const inner = { ...route, middleware: [...served.wrappers, ...route.middleware] };
      if (!at) return [{ ...inner, path: slashJoin(served.stripped, route.path) }];
      const prefixes = !isWhole && at.facts.event.operation.mounts && at.node.framework === top?.framework;
      return trees.lineagesOf(at.node).flatMap((lineage) =>
        addressesOf(lineage).flatMap((outer) => {
          const method = commonMethod(outer.method, route.method);
          const path = prefixes
            ? rooted(at.node.framework.join(outer.path, route.path))
            : pathBehind(rooted(outer.path), served, route.path);
          if (!method || !path || lineage[0] === top) return [];
          const middleware = [...middlewareOn(lineage, path), ...inner.middleware];
          const packages = [...route.packages, ...packagesOn(lineage)];
          return lifted(
            { ...route, method, path, host: route.host ?? outer.host, middleware, packages },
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
    if (!handler) return [];
    const { framework } = event.on;
    return addressesOf(lineage).flatMap((outer) => {
      const method = commonMethod(outer.method, own?.method ?? null);
      if (!method) return [];
      const address = { ...outer, method, subtree: outer.subtree && !own };
      const path = rooted(
        own ? slashJoin(stripped, own.path) : framework.join(outer.path, event.operation.suffix ?? ""),
      );
      const middleware = [...middlewareOn(lineage, path), ...wrappers];
      const site = registrationOf(event, event.frame, handler);
      return lifted(
        {
          ...address,
          path,
          framework: own?.framework ?? framework.name,
          handler,
          middleware,
          site,
          packages: packagesOn(lineage),
        },
        lineage,
        [],
        own !== undefined,
      );
    });
  }

  return [...trees.calls].flatMap(([node, calls]) =>
    calls.flatMap((facts) =>
      facts.served.flatMap((served) => trees.lineagesOf(node).flatMap((lineage) => routesAt(lineage, facts, served))),
    ),
  );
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
  const isStrippedByHand = wrappers.some(({ func }) =>
    /URL\.Path = |StripPrefix\(/.test(func?.declaration?.text ?? ""),
  );
  return isStrippedByHand ? slashJoin(pattern.replace(/\*\w*$/, ""), own) : null;
}
