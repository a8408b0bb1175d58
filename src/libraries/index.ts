// Looks up descriptions by the Go names that they describe: the built-in ones, and those of a configuration.
import { BUILT_IN } from "./built-in.ts";
import type { CallEntry } from "./call.ts";
import type { LibraryEntry } from "./entry.ts";
import { withoutVersion } from "./names.ts";
import { RouterIndex } from "./router-index.ts";

/** Entries of one kind. Of two with the same name, the user's comes first. */
export class Entries<E> {
  private readonly byName = new Map<string, E[]>();

  constructor(
    readonly all: readonly E[],
    nameOf: (entry: E) => string,
  ) {
    for (const entry of all) this.byName.set(nameOf(entry), [...(this.byName.get(nameOf(entry)) ?? []), entry]);
  }

  /** `members` is a function, a type, or a type and its method. */
  named(importPath: string, ...members: string[]): E[] {
    const paths = new Set([importPath, withoutVersion(importPath)]);
    return [...paths].flatMap((path) => this.byName.get([path, ...members].join(".")) ?? []);
  }
}

export interface Descriptions {
  routers: RouterIndex;
  calls: Entries<CallEntry>;
}

const NONE: readonly LibraryEntry[] = [];
const indexes = new WeakMap<readonly LibraryEntry[], Descriptions>();

/** Takes a `Program`. */
export function descriptionsOf(program: { settings: { libraries?: readonly LibraryEntry[] } }): Descriptions {
  const own = program.settings.libraries ?? NONE;
  let found = indexes.get(own);
  if (!found) {
    const entries = [...own, ...BUILT_IN];
    const calls = entries.filter((entry) => "call" in entry);
    found = { routers: new RouterIndex(entries), calls: new Entries(calls, ({ call }) => call) };
    indexes.set(own, found);
  }
  return found;
}
