// Caches a function for as long as its arguments live and nothing that it read changes.
import { ListMemo, Memo } from "./memo.ts";

interface Cell<T> {
  get(): T;
}

export function memoize<K extends object, T>(compute: (key: K) => T, onCycle?: () => T): (key: K) => T {
  const memos = new WeakMap<K, Memo<T>>();
  return (key) => {
    let memo = memos.get(key);
    if (!memo) {
      memo = new Memo(() => compute(key), onCycle);
      memos.set(key, memo);
    }
    return memo.get();
  };
}

function byTwo<O extends object, K extends object | string, T>(
  cellFor: (owner: O, key: K) => Cell<T>,
): (owner: O, key: K) => T {
  const byOwner = new WeakMap<O, { objects: WeakMap<object, Cell<T>>; names: Map<string, Cell<T>> }>();
  return (owner, key) => {
    let cells = byOwner.get(owner);
    if (!cells) {
      cells = { objects: new WeakMap(), names: new Map() };
      byOwner.set(owner, cells);
    }
    let cell = typeof key === "string" ? cells.names.get(key) : cells.objects.get(key);
    if (!cell) {
      cell = cellFor(owner, key);
      if (typeof key === "string") cells.names.set(key, cell);
      else cells.objects.set(key, cell);
    }
    return cell.get();
  };
}

/** For a function of an object and another object or a name. */
export function memoizeIn<O extends object, K extends object | string, T>(
  compute: (owner: O, key: K) => T,
): (owner: O, key: K) => T {
  return byTwo((owner, key) => new Memo(() => compute(owner, key)));
}

/** Like `memoizeIn`, for a search that is cheap to repeat and mostly comes out the same: see `ListMemo`. */
export function memoizeSearch<O extends object, K extends object | string, T>(
  compute: (owner: O, key: K) => T[],
): (owner: O, key: K) => T[] {
  return byTwo((owner, key) => new ListMemo(() => compute(owner, key)));
}
