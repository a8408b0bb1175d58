// A route as the analysis knows it, before a view turns it into JSON.
import type { CallSite } from "../../engine/references/sites.ts";
import type { RouterEntry } from "../../libraries/router.ts";
import type { Package } from "../../program/package.ts";
import type { Callable } from "./callables.ts";

export interface Route {
  /** Upper case, `ANY` or `GRPC`. */
  method: string;
  host: string | null;
  path: string;
  /** Whether it also answers every path below its own. */
  subtree: boolean;
  framework: string;
  handler: Callable;
  /** In the order in which a request meets it. */
  middleware: Callable[];
  site: CallSite;
  /** The packages whose code registers the route, or builds or mounts its router. */
  packages: Package[];
  /** What `StripPrefix` takes off the path before the handler sees it. */
  stripped?: string;
  /** How its router writes parameters. */
  parameters?: RouterEntry["parameters"];
  /** Set where the first route that fits wins: the router, and the route's place in it, outermost group first. */
  turn?: { router: object; order: number[] };
}

/** A route that a framework or a generator works out. Without a handler, the framework supplies one. */
export interface Derived {
  method: string;
  /** The full path, except for any prefix that `StripPrefix` removes. */
  path: string;
  handler: Callable | null;
  middleware?: Callable[];
  /** Set if the route's framework differs from the router's. */
  framework?: string;
}

/** `POST /orders`, `GET api.example.com/status` */
export function labelOf({ method, host, path }: Pick<Route, "method" | "host" | "path">): string {
  return `${method} ${host ?? ""}${path}`;
}

/** grpc-gateway's `{name=shelves/*}` as the segments that it stands for. */
export function spelledOut(path: string): string {
  return path.replace(/\{[\w.]+=([^}]*)\}/g, (_, segments: string) =>
    segments.replace(/\*+/g, (stars) => (stars === "*" ? "{name}" : "{name...}")),
  );
}
