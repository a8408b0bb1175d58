// What completion offers, and which few of many names fit the typed text best.

export interface Offer {
  /** What is inserted, less quotes. */
  text: string;
  kind: "key" | "choice" | "function" | "method" | "type" | "value" | "field" | "name" | "package" | "entry" | "file";
  detail?: string;
  /** Markdown. */
  doc?: string;
}

/** The list is marked incomplete, so the editor asks again with each key. */
const MAX_OFFERS = 100;

/** Lower is better: the text at the start, at the start of a part, anywhere, and last its letters in order. */
function rankOf(name: string, typed: string): number {
  const at = name.indexOf(typed);
  if (at === 0) return 0;
  if (at > 0) return /[./ ]/.test(name.charAt(at - 1)) || name.includes(`.${typed}`) ? 1 : 2;
  let from = 0;
  for (let letter = 0; letter < typed.length; letter++) {
    from = name.indexOf(typed.charAt(letter), from) + 1;
    if (from === 0) return -1;
  }
  return 3;
}

/** `lowerOf` gives an item's name in lower case. Among equals the shorter comes first, once something is typed. */
export function best<T>(items: readonly T[], typed: string, lowerOf: (item: T) => string): T[] {
  if (typed === "") return items.slice(0, MAX_OFFERS);
  const sought = typed.toLowerCase();
  const ranks: T[][] = [[], [], [], []];
  for (const item of items) ranks[rankOf(lowerOf(item), sought)]?.push(item);
  const found: T[] = [];
  for (const rank of ranks) {
    if (found.length >= MAX_OFFERS) break;
    const sized = rank.map((item) => ({ item, size: lowerOf(item).length })).sort((a, b) => a.size - b.size);
    found.push(...sized.slice(0, MAX_OFFERS - found.length).map(({ item }) => item));
  }
  return found;
}

export function bestOffers(offers: readonly Offer[], typed: string): Offer[] {
  return best(offers, typed, ({ text }) => text.toLowerCase());
}
