// Finds the entries that a person means by a name.
import { distance } from "fastest-levenshtein";
import { ENTRY_KINDS } from "../../libraries/start.ts";
import type { Entry } from "./entry.ts";

/** Routes have ways of their own to be named. */
export const OTHER_KINDS = ENTRY_KINDS.filter((kind) => kind !== "route");

/** A command's name without its program's: `orders list` for `shop orders list`. */
function withoutProgram({ kind, name }: Entry): string {
  return kind === "command" ? name.replace(/^\S+ /, "") : name;
}

/**
 * Those of that very name, or else the commands that have it after their program's. A handler may follow in parentheses.
 */
export function entriesNamed(entries: readonly Entry[], text: string): Entry[] {
  const whole = text.trim().replace(/\s+/g, " ");
  const [, name = whole, handler] = /^(.*\S) \((\S+)\)$/.exec(whole) ?? [];
  const own = entries.filter((each) => !handler || each.handler?.name === handler || each.handler?.id === handler);
  const exact = own.filter((entry) => entry.name.replace(/\s+/g, " ") === name);
  return exact.length > 0 ? exact : own.filter((entry) => withoutProgram(entry) === name);
}

export function nearestEntries(entries: readonly Entry[], text: string, count: number): string[] {
  const sought = text.toLowerCase();
  const cost = (entry: Entry): number =>
    entry.name.toLowerCase().includes(sought)
      ? 0.5
      : Math.min(...[entry.name, withoutProgram(entry)].map((name) => distance(sought, name.toLowerCase())));
  const ranked = entries.map((entry) => ({ entry, cost: cost(entry) })).sort((a, b) => a.cost - b.cost);
  return [...new Set(ranked.map(({ entry }) => entry.name))].slice(0, count);
}
