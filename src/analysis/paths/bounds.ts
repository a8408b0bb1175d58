// The `include` and `exclude` filters that paths must stay within, and a value flow that reads little code outside
// them.
import { accessesIn, type Callers, type Effort, Flow } from "../../engine/flow/index.ts";
import { mayMention, mentionCandidates } from "../../engine/references/mentions.ts";
import type { Place } from "../../engine/references/sites.ts";
import type { Declaration } from "../../program/declaration.ts";
import type { Program } from "../../program/program.ts";
import { funcOf } from "../../resolve/functions.ts";
import { functionFilter } from "../../resolve/patterns.ts";
import { type Func, originOf, type Var } from "../../resolve/symbols.ts";

export type Filter = "include" | "exclude";

export interface Bounds {
  /** The filter that keeps a function off the paths, if one does. */
  barredBy(func: Func): Filter | null;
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
  return { barredBy, external };
}

/** Characters of code outside the bounds that one query may read: enough for a wrapper or a registry. */
const MAX_OUTSIDE_LENGTH = 20_000;

export class BoundedFlow extends Flow {
  /** The filter that excluded code which the query then left unsearched. */
  stoppedBy: Filter | null = null;
  private readonly readOutside = new Set<Declaration>();
  private outsideLength = 0;
  private isNarrowing = false;

  constructor(
    program: Program,
    private readonly bounds: Bounds,
    effort?: Effort,
  ) {
    super(program, effort);
  }

  /** A search that is partly within the bounds goes on, since it may find a link. */
  override affords(declarations: readonly Declaration[]): boolean {
    const outside = this.outside(declarations);
    const isNeeded = !this.isNarrowing && outside.length < declarations.length;
    return (isNeeded || this.mayReadOutside(outside)) && super.affords(declarations);
  }

  override readsOf(variable: Var): Place[] | null {
    const all = mayMention(this.program, originOf(variable));
    const inside = all.filter((each) => !this.bounds.barredBy(funcOf(each)));
    if (this.mayReadOutside(this.outside(all))) return super.readsOf(variable);
    const isAfforded = !this.isNarrowing && super.affords(inside);
    return isAfforded ? inside.flatMap((each) => accessesIn(each, variable).reads) : null;
  }

  override callersOf(func: Func): Callers {
    const isTooFar =
      this.bounds.barredBy(func) !== null &&
      (this.isNarrowing || !this.mayReadOutside(this.outside(mentionCandidates(this.program, func))));
    return isTooFar ? { calls: [], open: "unknown" } : super.callersOf(func);
  }

  /** Narrowing is optional: if it fails, an interface call only keeps more targets. So it does not set `stoppedBy`. */
  override attempt<T>(work: () => T): T {
    const { isNarrowing, stoppedBy } = this;
    this.isNarrowing = true;
    try {
      return super.attempt(work);
    } finally {
      [this.isNarrowing, this.stoppedBy] = [isNarrowing, stoppedBy];
    }
  }

  private outside(declarations: readonly Declaration[]): Declaration[] {
    return declarations.filter((each) => this.bounds.barredBy(funcOf(each)));
  }

  private mayReadOutside(declarations: readonly Declaration[]): boolean {
    const fresh = declarations.filter((each) => !this.readOutside.has(each));
    const length = fresh.reduce((sum, { text }) => sum + text.length, this.outsideLength);
    if (fresh[0] && length > MAX_OUTSIDE_LENGTH) {
      this.stoppedBy ??= this.bounds.barredBy(funcOf(fresh[0]));
      return false;
    }
    for (const each of fresh) this.readOutside.add(each);
    this.outsideLength = length;
    return true;
  }
}
