// Binary search in a list that is sorted by offset.

/** The index of the first item whose offset is at least `offset`. */
export function firstFrom<T>(sorted: readonly T[], offsetOf: (item: T) => number, offset: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const item = sorted[middle];
    if (item !== undefined && offsetOf(item) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
