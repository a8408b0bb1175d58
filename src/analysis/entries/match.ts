// Finds the entries that a person means by a name.
import { distance } from "fastest-levenshtein";
import type { Entry } from "./entry.ts";

/** A command's name without its program's: `orders list` for `shop orders list`. */
function withoutProgram({ kind, name }: Entry): string {
  return kind === "command" ? name.replace(/^\S+ /, "") : name;
}

/** Those of that very name, or else the commands that have it after their program's. */
export function entriesNamed(entries: readonly Entry[], text: string): Entry[] {
  const name = text.trim().replace(/\s+/g, " ");
  const exact = entries.filter((entry) => entry.name === name);
  return exact.length > 0 ? exact : entries.filter((entry) => withoutProgram(entry) === name);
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
