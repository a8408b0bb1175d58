// Lists a result's gaps briefly, for the terminal and for pages.
import type { Gap } from "../engine/gaps.ts";
import type { Site } from "../engine/references/sites.ts";
import type { Style } from "./view.ts";

const MAX_SITES = 3;

export interface GapGroup {
  detail: string;
  /** The first few places, one for each file. */
  sites: Site[];
  /** How many other files have this gap. */
  more: number;
}

/** One group for each sentence. Lines are left out of the count, so that code which only moves changes no page. */
export function gapGroups(gaps: readonly Gap[]): GapGroup[] {
  const byDetail = new Map<string, Map<string, Site>>();
  for (const { detail, site } of gaps) {
    const byFile = byDetail.get(detail) ?? new Map<string, Site>();
    if (site.file !== null && !byFile.has(site.file)) byFile.set(site.file, site);
    byDetail.set(detail, byFile);
  }
  return [...byDetail].map(([detail, byFile]) => ({
    detail,
    sites: [...byFile.values()].slice(0, MAX_SITES),
    more: Math.max(0, byFile.size - MAX_SITES),
  }));
}

/** The lines that end a view's text form. None without gaps. */
export function gapsText(gaps: readonly Gap[], style: Style): string[] {
  const lines = gapGroups(gaps).map(({ detail, sites, more }) => {
    const places = [...sites.map(({ file, line }) => `${file}:${line}`), ...(more > 0 ? [`${more} more`] : [])];
    return `  ${detail}${places.length > 0 ? `  ${style.dim(places.join(", "))}` : ""}`;
  });
  return lines.length > 0 ? ["", style.yellow("Not known"), ...lines] : [];
}
