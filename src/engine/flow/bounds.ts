// Lets a query that should stay within part of the project read a little of the code outside that part.
import type { Declaration } from "../../program/declaration.ts";

/** Characters of code outside the bounds that one query may read: enough for a wrapper or a registry. */
const MAX_OUTSIDE_LENGTH = 20_000;

export class Bounds {
  /** The first declaration that was left unsearched because it lies outside. */
  unread: Declaration | null = null;
  private readonly read = new Set<Declaration>();
  private length = 0;

  constructor(readonly isOutside: (declaration: Declaration) => boolean) {}

  /** Whether all of these may be read. Those that lie outside then count as read. */
  admits(declarations: readonly Declaration[]): boolean {
    const fresh = declarations.filter((each) => this.isOutside(each) && !this.read.has(each));
    const length = fresh.reduce((sum, { text }) => sum + text.length, this.length);
    if (fresh[0] && length > MAX_OUTSIDE_LENGTH) {
      this.unread ??= fresh[0];
      return false;
    }
    for (const each of fresh) this.read.add(each);
    this.length = length;
    return true;
  }
}
