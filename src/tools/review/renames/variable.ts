// Finds what a name in a function is called in a later version of that function, by aligning the two versions' tokens.
// A name counts as renamed if one other name has replaced most of its occurrences, and not if its code was rewritten.
import { diffArrays } from "diff";
import { identsNamed } from "../../../engine/references/mentions.ts";
import type { Declaration } from "../../../program/declaration.ts";
import { checkerOf } from "../../../resolve/checker.ts";
import { isLocalAt, type Token, tokensOf } from "./likeness.ts";
import { twinOf, type Verdict } from "./successor.ts";

/** Alignment takes up to the square of this many steps. */
const MAX_DIFFERING_TOKENS = 3000;
const NAME = /^[A-Za-z_\x80-\uffff]/;

/** For each token of `old` that has a place in `next`, its index there. */
function aligned(old: Declaration, before: Token[], next: Declaration, after: Token[]): Map<number, number> {
  const masked = (declaration: Declaration, tokens: Token[], others: Token[]): string[] => {
    const shared = new Set(others.map(({ text }) => text));
    const varies = ({ text, start }: Token, i: number): boolean =>
      NAME.test(text) && (!shared.has(text) || (tokens[i - 1]?.text !== "." && isLocalAt(declaration, text, start)));
    return tokens.map((token, i) => (varies(token, i) ? "$" : token.text));
  };
  const changes = diffArrays(masked(old, before, after), masked(next, after, before), {
    maxEditLength: MAX_DIFFERING_TOKENS,
  });
  const places = new Map<number, number>();
  let [from, to] = [0, 0];
  for (const { added, removed, count } of changes ?? []) {
    for (let i = 0; i < count && !added && !removed; i++) places.set(from + i, to + i);
    if (!added) from += count;
    if (!removed) to += count;
  }
  return places;
}

export function nextSpelling(old: Declaration, next: Declaration, name: string): Verdict<string> {
  const [before, after] = [tokensOf(old.text), tokensOf(next.text)];
  const places = aligned(old, before, next, after);
  const spots = before.flatMap(({ text }, i) => (text === name ? i : []));
  const votes = new Map<string, number>();
  for (const spot of spots) {
    const place = places.get(spot) ?? -1;
    const text = after[place]?.text;
    const hasContext = places.get(spot - 1) === place - 1 || places.get(spot + 1) === place + 1;
    if (text && hasContext) votes.set(text, (votes.get(text) ?? 0) + 1);
  }
  const ranking = [...votes].sort((a, b) => b[1] - a[1]);
  const [best = "", count = 0] = ranking[0] ?? [];
  const isClear = count * 2 > spots.length && (ranking[1]?.[1] ?? 0) * 3 < count;
  const isNew = !before.some(({ text, start }) => text === best && isLocalAt(old, text, start));
  const imported = importNamed(old, name);
  const isRenamed = imported ? imported === importNamed(next, best) : isNew && !isStillDeclared(old, name, next);
  const sure = best === name || (isClear && isRenamed) ? best : null;
  const fresh = after.filter(
    ({ text, start }) => isLocalAt(next, text, start) && !before.some((each) => each.text === text),
  );
  return { sure, candidates: [...new Set([...votes.keys(), ...fresh.map(({ text }) => text)])] };
}

/** The path of the import that a name stands for wherever the declaration spells it. */
function importNamed(declaration: Declaration, name: string): string | null {
  const checker = checkerOf(declaration);
  const symbols = identsNamed(checker, name).map((ident) => checker.symbolOf(ident));
  const [first] = symbols;
  return first?.kind === "package" && symbols.every((symbol) => symbol?.kind === "package") ? first.path : null;
}

/** A function or field that the code no longer uses, and that is still there, was not renamed. */
function isStillDeclared(old: Declaration, name: string, next: Declaration): boolean {
  const checker = checkerOf(old);
  return identsNamed(checker, name).every((ident) => {
    const symbol = checker.symbolOf(ident);
    const holder = symbol && "declaration" in symbol ? symbol.declaration : null;
    if (holder === old) return false;
    const twin = holder && !holder.package.external ? twinOf(holder, next.package.program) : undefined;
    return twin === undefined || (twin !== null && tokensOf(twin.text).some(({ text }) => text === name));
  });
}
