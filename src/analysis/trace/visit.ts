// A visit is one function in one call context of a request. The walk records visits, within the limits below, and
// `steps.ts` makes steps from them.
import type { Mode } from "../../engine/references/sites.ts";
import type { TypeName } from "../../resolve/symbols.ts";
import type { Callable } from "../handlers/callables.ts";
import type { Effect } from "./effect.ts";
import { holderOf } from "./holder.ts";
import type { Stored } from "./records.ts";

export const TRACE_LIMITS = {
  /** Visits that are read below the handler, and below all the middleware. */
  handler: 250,
  middleware: 80,
  /** Visits for each middleware in a long chain. The total never exceeds `handler`. */
  perMiddleware: 10,
  /** Visits of one function, whose arguments may differ. More are read if the arguments name a table or the like. */
  repeats: 6,
  /** Calls in a row into code that shows no sign of being a layer. */
  distance: 2,
};

/** One function in one call context. */
export interface Visit {
  callable: Callable;
  /** Set where the router, or a gRPC server, runs it. */
  role: "handler" | "middleware" | null;
  parent: Visit | null;
  /** The offset of the call in the parent's declaration. */
  at: number;
  mode: Mode;
  /** The interface that it is called through. */
  via: TypeName | null;
  /** The type on whose behalf it runs, which for a promoted method is not its own. */
  holder: TypeName | null;
  /** The gRPC method that leads to it. */
  rpc: string | null;
  effects: (Effect & { at: number })[];
  /** The structs that it stores, or fills with rows. */
  records: Stored[];
  children: Visit[];
  /** How many calls ago the request was last in the handler's package, or in what looks like a layer. */
  distance: number;
  /** An earlier visit whose results are reused for this visit. */
  sameAs: Visit | null;
}

/** The middleware or the handler that a visit is, or is part of the work of. */
export function entryOf(visit: Visit | null): Visit | null {
  return visit && !visit.role ? entryOf(visit.parent) : visit;
}

export function visitOf(callable: Callable, details: Partial<Visit>): Visit {
  const blank = { role: null, parent: null, at: 0, mode: null, via: null, rpc: null, distance: 0, sameAs: null };
  const { func, frame } = callable;
  const receiver = frame?.entry?.target.receiver ?? null;
  const holder = func && holderOf({ func, receiver }, details.parent?.holder ?? null);
  return { callable, holder, ...blank, effects: [], records: [], children: [], ...details };
}
