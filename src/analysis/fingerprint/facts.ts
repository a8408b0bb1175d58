// What a stamp is made of. Every `key` and `text` here is stored data: see docs/stamps.md before changing how one is spelled.
import type { Declaration } from "../../program/declaration.ts";
import { type Func, outermost } from "../../resolve/symbols.ts";

export interface Fact {
  /** What the stamp hashes. */
  text: string;
  /** The same for a reader, with the names that the code has today. */
  shown: string;
  /** In its group's file, where the fact is a piece of code. */
  line?: number;
}

/** The facts about one declaration, or those that a view shows. */
export interface FactGroup {
  /** Hashed, and the same in two versions of the code: `slice example.com/shop/orders.Total`. */
  key: string;
  /** For a reader: `orders.Total`. */
  name: string;
  /** The declaration's ID today. Null for the facts of a view. */
  id: string | null;
  file: string | null;
  /** The declaration's first and last line, or 0. */
  line: number;
  endLine: number;
  facts: Fact[];
}

/** A fact that reads as it is hashed. */
export function plainFact(text: string): Fact {
  return { text, shown: text };
}

/** Without repeats, and in an order that no edit of the code changes. */
export function unordered(facts: readonly Fact[]): Fact[] {
  return [...new Map(facts.map((fact) => [fact.text, fact])).values()].sort((a, b) => (a.text < b.text ? -1 : 1));
}

export function linesOf(
  declaration: Declaration | null,
  span?: { start: number; end: number },
): Pick<FactGroup, "file" | "line" | "endLine"> {
  if (!declaration || declaration.package.external) return { file: null, line: 0, endLine: 0 };
  const { file, line } = declaration.position(span?.start ?? declaration.codeStart);
  return { file, line, endLine: declaration.position(span?.end ?? declaration.text.length).line };
}

/** An ID or a short name without the number or name of a literal and the number of an `init`, which moves change. */
export function steadyId(id: string): string {
  return id.replace(/(?<=\binit|\._)#\d+/, "").replace(/(?:\$[\p{L}\p{N}_]+)+/u, "$$");
}

/** A literal in a package variable goes by that variable. */
export function steadyIdOf(func: Func): string {
  const variable = func.literal && outermost(func).role === "initializer" ? func.declaration?.name : null;
  return variable ? `${func.packagePath}.${variable}$` : steadyId(func.id);
}

/** A fact from words that a view shows. It leaves out the source text in `<…>`, which stands for an unknown value. */
export function shownFact(...words: (string | null | undefined | false)[]): Fact {
  const said = words.filter((word) => typeof word === "string" && word !== "").map(String);
  const steady = (word: string): string =>
    (/^\S*\.[\p{L}\p{N}_]+[#$]\S+$/u.test(word) ? steadyId(word) : word).replace(/<[^<]*>/g, "<>");
  return { text: said.map(steady).join(" "), shown: said.join(" ") };
}

/** The facts of a view, as a group. */
export function viewGroup(view: string, name: string, facts: readonly Fact[]): FactGroup {
  return { key: `view ${view}`, name, id: null, ...linesOf(null), facts: unordered(facts) };
}
