// Turns a chain of links into the steps that are shown, and marks the steps that recover a panic in the last call.

import { type Link, type LinkKind, siteOfLink } from "../../analysis/paths/link.ts";
import { type Guard, guardsAlong } from "../../analysis/paths/recover.ts";
import type { Cut, Path } from "../../analysis/paths/search.ts";
import type { Mode, Site } from "../../engine/references/sites.ts";
import { type Func, outermost, placeOf, shortName } from "../../resolve/symbols.ts";

export interface Named {
  id: string;
  name: string;
  file: string | null;
  line: number;
}

export interface PathStep extends Named {
  /** Where this function calls the next. The last step's site is the matched call. */
  site: Site;
  /** How this function reaches the next. */
  kind: LinkKind;
  mode: Mode;
  /** The external function to which this function passes the next as a value. */
  through: string | null;
  throughId?: string;
  recovers: boolean;
}

export interface PathData {
  steps: PathStep[];
  recoverable: boolean;
  /** The ID of the innermost function that recovers: a step, or the called function itself. */
  recoveredBy: string | null;
  /** Whether the path is recoverable only if a condition around the `defer` holds. */
  conditional: boolean;
  cut: Cut | null;
  /** Whether an earlier path of the match differs only in its call sites. */
  repeated: boolean;
  /** Set on the path that `slices` walks along. */
  walked?: true;
}

export function namedOf(func: Func): Named {
  return { id: func.id, name: shortName(func), ...placeOf(func) };
}

/** Most links lie on many paths. A link lives for one request, so nothing here goes stale. */
const stepsByLink = new WeakMap<Link, PathStep>();

export function stepOf(link: Link): PathStep {
  const known = stepsByLink.get(link);
  if (known) return known;
  const { caller, kind, mode, taker } = link;
  const place = siteOfLink(link);
  // Lines in external code vary with what is installed.
  const site = place.file === null ? { ...place, line: 0, column: 0 } : place;
  const step = {
    ...namedOf(caller),
    site,
    kind,
    mode,
    through: taker && shortName(taker),
    throughId: taker?.id,
    recovers: false,
  };
  stepsByLink.set(link, step);
  return step;
}

/** `own` says whether the called function recovers its own panics. */
export function pathOf({ links, cut }: Path, own: Guard, skipClosures: boolean): PathData {
  const guards = own === "always" ? [] : guardsAlong(links);
  const steps: PathStep[] = [];
  for (const [index, link] of links.entries()) {
    const renamed = skipClosures && link.caller.literal ? namedOf(outermost(link.caller)) : null;
    const step = { ...stepOf(link), ...renamed, recovers: !!guards[index] };
    const outer = renamed && steps.at(-1)?.id === step.id ? steps.pop() : undefined;
    steps.push(outer ? { ...step, mode: outer.mode ?? step.mode, recovers: step.recovers || outer.recovers } : step);
  }
  const recoveredBy = (own ? links.at(-1)?.callee : steps.findLast(({ recovers }) => recovers))?.id ?? null;
  const conditional = recoveredBy !== null && own !== "always" && !guards.includes("always");
  return { steps, recoverable: recoveredBy !== null, recoveredBy, conditional, cut, repeated: false };
}

/** The labels that set a step's call apart from a plain static call. */
export function marksOf({ mode, kind, through }: PathStep): string[] {
  const handed = through ? `handed to ${through}` : null;
  const how = {
    static: null,
    interface: "interface",
    dynamic: "function value",
    grpc: "gRPC",
    callback: through ? `through ${through}` : "range",
    reference: handed ?? "handed over",
  };
  return [mode, how[kind]].filter((mark) => mark !== null);
}
