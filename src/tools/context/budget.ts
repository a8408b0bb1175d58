// Fits a pack into a number of tokens: the nearest functions are whole, farther ones are signatures, and the next are
// only named. Snippets are priced one by one as an estimate, and then the finished text is counted.
import { type Chooser, type Detail, gather, type Pack, type Start } from "./pack.ts";
import type { Form, Snippet } from "./snippets.ts";

export interface Budget {
  tokens: number;
  price(snippet: Snippet, detail: Detail, distance: number): number;
  measure(pack: Pack): number;
}

/** Fractions of the budget left after the first function: how much may be spent on whole code, and with signatures. */
const LEAST_WHOLE_SHARE = 0.6;
const LARGER_WHOLE_SHARES = [0.8, 0.9, 1];
const BRIEF_SHARE = 0.94;
/** The prices of single snippets add up to more than the tokens of the finished text. */
const MAX_OVERPRICING = 1.5;

/** If the budget is too small even for the first function, returns the number of tokens `needed`. */
export function packWithin(start: Start, budget: Budget): Pack | { needed: number } {
  const least = spending(start, budget, { whole: -1, brief: -1, name: -1 }, true).pack;
  const needed = budget.measure(least);
  let pack = least;
  for (let room = budget.tokens - needed; room > 0; ) {
    const fuller = toppedUp(dividing(start, budget, room), budget, room);
    const excess = budget.measure(fuller) - budget.tokens;
    if (excess <= 0) pack = fuller;
    room = excess <= 0 ? 0 : room - Math.max(excess, Math.ceil(room / 100));
  }
  if (!pack.more || pack.forms.size < FEW_SNIPPETS) {
    const ample = budget.tokens * MAX_OVERPRICING;
    const all = spending(start, budget, { whole: ample, brief: ample, name: ample }, false);
    if (!all.cut && budget.measure(all.pack) <= budget.tokens) return all.pack;
  }
  return needed > budget.tokens ? { needed } : pack;
}

/** With so few snippets, the extra headings of a cut pack may cost more than the code that was cut. */
const FEW_SNIPPETS = 50;

interface Spending {
  pack: Pack;
  spent: number;
  /** Whether some snippet did not fit at the first level of detail that it was offered. */
  cut: boolean;
  distances: Map<Snippet, number>;
}

/** Whole code gets more than its minimum share of the budget only while no snippet has to be left out as a result. */
function dividing(start: Start, budget: Budget, room: number): Spending {
  const withShare = (share: number): Spending =>
    spending(start, budget, { whole: room * share, brief: room * Math.max(share, BRIEF_SHARE), name: room }, true);
  const isComplete = ({ pack }: Spending): boolean => !pack.more && pack.omitted.length === 0;
  let best = withShare(LEAST_WHOLE_SHARE);
  for (const share of isComplete(best) ? LARGER_WHOLE_SHARES : []) {
    const next = withShare(share);
    if (!isComplete(next)) break;
    best = next;
  }
  return best;
}

/** The first root is free. Once a function is cut short, no farther one is whole. */
function spending(start: Start, budget: Budget, limits: Record<Form | "name", number>, briefTypes: boolean): Spending {
  const distances = new Map<Snippet, number>();
  let spent = 0;
  let cut = false;
  let wholeUpTo = Number.POSITIVE_INFINITY;
  const choose: Chooser = (snippet, offered, distance) => {
    if (!distances.has(snippet)) distances.set(snippet, distance);
    if (snippet === start.roots[0] && offered[0] !== "mention") return "whole";
    for (const detail of offered) {
      if (detail === "whole" && distance > wholeUpTo) continue;
      const limit = limits[detail === "mention" ? "brief" : detail];
      const price = spent < limit ? budget.price(snippet, detail, distance) : Number.POSITIVE_INFINITY;
      if (spent + price <= limit) {
        spent += price;
        return detail;
      }
      cut = true;
      if (detail === "whole") wholeUpTo = distance;
    }
    return null;
  };
  const pack = gather(start, choose, briefTypes);
  return { pack, spent, cut, distances };
}

/** Spends what is left on the bodies of the nearest signatures, and then on the comments of types. */
function toppedUp({ pack, spent, distances }: Spending, budget: Budget, room: number): Pack {
  const brief = [...pack.forms].flatMap(([snippet, form]) => (form === "brief" ? snippet : []));
  let left = room - spent;
  for (const snippets of [brief.filter(({ func }) => func), brief.filter(({ func }) => !func)]) {
    let upTo = Number.POSITIVE_INFINITY;
    for (const snippet of snippets) {
      const distance = distances.get(snippet) ?? 0;
      if (distance > upTo) break;
      const extra = budget.price(snippet, "whole", distance) - budget.price(snippet, "brief", distance);
      if (extra > left) upTo = distance;
      else {
        left -= extra;
        pack.forms.set(snippet, "whole");
      }
    }
  }
  return pack;
}
