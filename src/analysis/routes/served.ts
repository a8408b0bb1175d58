// What a registered handler turns out to be, once it is unwrapped: a function or another router, behind its wrappers.
import type { Value } from "../../engine/flow/index.ts";
import type { Callable } from "../handlers/callables.ts";
import type { Derived } from "../handlers/route.ts";
import type { RouterType } from "./recognize.ts";

export interface Served {
  /** Outermost first. */
  wrappers: Callable[];
  /** What `http.StripPrefix` takes off on the way. */
  stripped: string;
  handler: Callable | null;
  router: { value: Value; type: RouterType } | null;
  /** Set if the handler is a router whose routes are not read: its type, or the function that returns it. */
  unread?: string;
  /** Set if a wrapper passes on only these methods to the router. */
  methods?: string[];
  /** Where the framework works these out for each handler. */
  address?: Pick<Derived, "method" | "path" | "framework">;
}

export const plain = (handler: Callable): Served => ({ wrappers: [], stripped: "", handler, router: null });

export function derived({ handler, middleware = [], ...address }: Derived): Served {
  return { wrappers: middleware, stripped: "", handler, router: null, address };
}

export const isKnown = ({ handler }: Served): boolean => !handler || handler.func !== null;

export function wrapped(wrappers: readonly Callable[], inner: readonly Served[]): Served[] {
  return inner.map((each) => ({ ...each, wrappers: [...wrappers, ...each.wrappers] }));
}
