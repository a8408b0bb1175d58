// The `include` and `exclude` filters that paths must stay within.
import type { Flow } from "../../engine/flow/index.ts";
import type { Declaration } from "../../program/declaration.ts";
import { funcOf } from "../../resolve/functions.ts";
import { functionFilter } from "../../resolve/patterns.ts";
import type { Func } from "../../resolve/symbols.ts";

export type Filter = "include" | "exclude";

export interface Bounds {
  /** The filter that keeps a function off the paths, if one does. */
  barredBy(func: Func): Filter | null;
  /** For value flow. Absent without filters. */
  isOutside?: (declaration: Declaration) => boolean;
  /** Whether paths may lead through the source of external packages. */
  external: boolean;
}

export function boundsOf(
  include: readonly string[] | null,
  exclude: readonly string[] | null,
  external = false,
): Bounds {
  if (!include && !exclude) return { barredBy: () => null, external };
  const [included, unexcluded] = [functionFilter(include, null), functionFilter(null, exclude)];
  const known = new Map<Func, Filter | null>();
  const barredBy = (func: Func): Filter | null => {
    if (!known.has(func)) known.set(func, !included(func) ? "include" : !unexcluded(func) ? "exclude" : null);
    return known.get(func) ?? null;
  };
  return { barredBy, isOutside: (declaration) => barredBy(funcOf(declaration)) !== null, external };
}

/** The filter that kept a query from code which it would have searched. */
export function stoppedBy(bounds: Bounds, flow: Flow): Filter | null {
  const unread = flow.bounds?.unread;
  return unread ? bounds.barredBy(funcOf(unread)) : null;
}
