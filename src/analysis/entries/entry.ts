// A place where work starts, as the analysis knows it.
import type { Value } from "../../engine/flow/index.ts";
import type { Gap } from "../../engine/gaps.ts";
import type { CallSite, Place } from "../../engine/references/sites.ts";
import { withoutVersion } from "../../libraries/names.ts";
import type { EntryKind } from "../../libraries/start.ts";
import type { Package } from "../../program/package.ts";
import type { Callable } from "../handlers/callables.ts";
import type { Route } from "../handlers/route.ts";

export interface Entry {
  kind: EntryKind;
  /** A part that is not known stands in angle brackets. */
  name: string;
  /** Null for a command that only holds other commands. */
  handler: Callable | null;
  /** What the handler is wrapped in, outermost first. */
  middleware: Callable[];
  /** Where the entry is declared or registered. */
  site: CallSite | Place;
  /** A command's own line of help, a consumer's broker, a ticker's period, or what a reconciler watches. May be empty. */
  detail: string;
  /** For a timer, the argument that gives its period. */
  period?: Value | undefined;
  /** Set for the kind `route`. */
  route: Route | null;
}

export interface Found {
  entries: Entry[];
  gaps: Gap[];
}

export function entryOf(kind: EntryKind, name: string, site: Entry["site"], rest: Partial<Entry>): Entry {
  return { kind, name, site, handler: null, middleware: [], detail: "", route: null, ...rest };
}

/** The name that `go build` gives the program of a main package. */
export function programName({ path }: Package): string {
  return withoutVersion(path).replace(/.*\//, "");
}

export function joinedFinds(finds: readonly Found[]): Found {
  return { entries: finds.flatMap(({ entries }) => entries), gaps: finds.flatMap(({ gaps }) => gaps) };
}
