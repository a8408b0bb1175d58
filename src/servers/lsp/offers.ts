// What completion offers, and which few of many names fit the typed text best.
import { bestFits } from "../../resolve/name-search.ts";

export interface Offer {
  /** What is inserted, less quotes. */
  text: string;
  kind: "key" | "choice" | "function" | "method" | "type" | "value" | "field" | "name" | "package" | "entry" | "file";
  detail?: string;
  /** Markdown. */
  doc?: string;
}

/** The list is marked incomplete, so the editor asks again with each key. */
export const MAX_OFFERS = 100;

/** `lowerOf` gives an item's name in lower case. */
export function best<T>(items: readonly T[], typed: string, lowerOf: (item: T) => string): T[] {
  return bestFits(items, typed, lowerOf, MAX_OFFERS);
}

export function bestOffers(offers: readonly Offer[], typed: string): Offer[] {
  return best(offers, typed, ({ text }) => text.toLowerCase());
}
