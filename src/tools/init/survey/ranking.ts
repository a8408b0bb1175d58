// Sorting and summing by weight.

/** The items whose score is above zero, highest first. Equal ones keep their order. */
export function ranked<T>(items: Iterable<T>, scoreOf: (item: T) => number): T[] {
  const scored = [...items].map((item) => ({ item, score: scoreOf(item) })).filter(({ score }) => score > 0);
  return scored.sort((a, b) => b.score - a.score).map(({ item }) => item);
}

export function sum<T>(items: Iterable<T>, weightOf: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += weightOf(item);
  return total;
}

/** Zero for no values. */
export function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}

/** A weight for each key, to which amounts are added. */
export class Tally<K> {
  private readonly weights = new Map<K, number>();

  add(key: K, amount: number): void {
    this.weights.set(key, this.of(key) + amount);
  }

  of(key: K): number {
    return this.weights.get(key) ?? 0;
  }

  /** Heaviest first. */
  keys(): K[] {
    return ranked(this.weights.keys(), (key) => this.of(key));
  }
}
