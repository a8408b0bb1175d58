// What a result does not know. A result with no gaps claims to be complete.
import { type CallSite, type Place, type Site, siteOf } from "./references/sites.ts";

export type GapReason =
  /** Routes are added or chosen by code that is not read. */
  | "unknown-router"
  /** A statement runs whose tables are not known. */
  | "unknown-query"
  /** A request is sent whose method or URL is not known. */
  | "unknown-request"
  | "unknown-topic"
  /** A command whose name or parent is not known. */
  | "unknown-command"
  /** The environment is read by a name that is not known. */
  | "unknown-variable"
  /** A call whose function is not known. */
  | "unknown-target"
  /** A library that is not described reaches a database or another service. */
  | "unknown-library"
  /** A constant whose value cannot be worked out. */
  | "unknown-value"
  | "missing-source"
  | "syntax-error"
  | "limit";

export interface Gap {
  reason: GapReason;
  /** A sentence that also says what the user can do. Gaps with the same sentence are shown as one. */
  detail: string;
  site: Site;
}

export function gapAt(at: CallSite | Place, reason: GapReason, detail: string): Gap {
  return { reason, detail, site: siteOf(at) };
}

/** Without repeats, in the order in which they were found. */
export function distinctGaps(gaps: Iterable<Gap>): Gap[] {
  const keyOf = ({ detail, site }: Gap): string => `${site.file}:${site.line}:${site.column} ${detail}`;
  return [...new Map([...gaps].map((gap) => [keyOf(gap), gap])).values()];
}
