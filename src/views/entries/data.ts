// The data of the entries view, which is also its JSON.

import { entriesIn } from "../../analysis/entries/entries.ts";
import type { Entry } from "../../analysis/entries/entry.ts";
import { nearestEntries } from "../../analysis/entries/match.ts";
import { implementationOf } from "../../analysis/handlers/openapi.ts";
import type { Gap } from "../../engine/gaps.ts";
import { type Site, siteOf } from "../../engine/references/sites.ts";
import { ENTRY_KINDS, type EntryKind } from "../../libraries/start.ts";
import type { Place } from "../diagram.ts";
import type { OptionSpecs, Request } from "../options.ts";
import { namedOf, packagesIn, summaryOf } from "../routes/data.ts";
import type { ViewContext } from "../view.ts";
import { entryGroups } from "./facts.ts";

export const ENTRIES_OPTIONS = {
  kinds: { type: "list", choices: ENTRY_KINDS, default: null, description: "the kinds of entry to list" },
  filter: { type: "string", default: null, description: "keep the entries whose name or handler holds this text" },
} as const satisfies OptionSpecs;

/** Its place is the handler's, or without a handler, that of `site`. */
export interface EntryData extends Place {
  kind: EntryKind;
  name: string;
  /** The function's ID. Null for a command that only holds other commands. */
  handler: string | null;
  /** The handler's short name. */
  handlerName: string | null;
  /** A command's own line of help, or else the first sentence of the handler's doc comment. */
  summary: string;
  /** A consumer's broker, a ticker's period, or what a reconciler watches. May be empty. */
  detail: string;
  site: Site;
}

export interface EntriesData {
  pattern: string;
  entries: EntryData[];
  gaps: Gap[];
  truncated?: true;
}

export function entryData({ kind, name, handler, detail, site: at }: Entry): EntryData {
  const site = siteOf(at);
  const { file, line } = handler ? namedOf(handler) : site;
  const isHelp = kind === "command";
  return {
    kind,
    name,
    handler: handler?.id ?? null,
    handlerName: handler?.name ?? null,
    file,
    line,
    summary: (isHelp && detail) || (handler && !handler.func?.literal ? summaryOf(handler) : ""),
    detail: isHelp ? "" : detail,
    site,
  };
}

export function entriesData(
  context: ViewContext,
  { subject: pattern, options }: Request<typeof ENTRIES_OPTIONS>,
): EntriesData | null {
  const packages = packagesIn(context, pattern, ["subject"]);
  if (!packages) return null;
  const kinds = options.kinds?.length ? options.kinds : ENTRY_KINDS;
  const { entries: all, gaps } = entriesIn(context.program, packages, kinds);
  const sought = options.filter?.toLowerCase() ?? "";
  const entries = all.filter(({ name, handler, route }) =>
    [name, handler?.name, route && implementationOf(route.handler)?.name].some((text) =>
      text?.toLowerCase().includes(sought),
    ),
  );
  if (all.length === 0)
    context.warn(`no entries in ${pattern} (looked for ${kinds.join(", ").replace(/, (?=\w+$)/, " and ")})`);
  else if (entries.length === 0) {
    const hint = `Near it: ${nearestEntries(all, options.filter ?? "", 3).join(", ")}`;
    context.report({ at: ["filter"], message: `no entry holds "${options.filter}"`, hint });
    return null;
  }
  for (const { handler } of entries) if (handler?.missing) context.missing(handler.missing);
  context.restsOn?.(entryGroups(entries));
  const truncated = gaps.some(({ reason }) => reason === "limit");
  return { pattern, entries: entries.map(entryData), gaps, ...(truncated && { truncated }) };
}
