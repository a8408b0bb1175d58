// The state that the rules of the grammar share. A syntax error throws nothing: the first error's position is kept, and
// the rule goes on with what it has. Deeply nested brackets are parsed later, so the stack stays shallow.
import type { Bad, Ident } from "../tree.ts";
import { MAX_CHAIN, TOO_LONG_A_CHAIN } from "./limits.ts";
import { type Token, Tokens } from "./tokens.ts";

/** Past this depth of recursion, the contents of brackets are parsed later. */
const POSTPONING_DEPTH = 50;

/** Reads what stands between two brackets into a node. */
export type Fill<T> = (parser: Parser, node: T) => void;

export class Parser extends Tokens {
  error: number | null = null;
  /** The token that was expected at `error`, if only one would do. */
  expected: Token | null = null;
  excess: string | null = null;
  /** Between `if`, `for` or `switch` and its block, where the brace after a name opens no literal. */
  inHeader = false;
  private depth = 0;
  private readonly postponed: (() => void)[] = [];
  private closers: Map<number, number> | null = null;

  is(token: Token): boolean {
    return this.token === token;
  }

  take(token: Token): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  expect(token: Token): void {
    if (this.token === token) this.next();
    else this.fail(this.start, token);
  }

  fail(at = this.start, expected: Token | null = null): void {
    if (this.error !== null && at >= this.error) return;
    this.error = at;
    this.expected = expected;
  }

  /** Records an error, and returns a placeholder for the missing node. */
  bad(): Bad {
    this.fail();
    return { kind: "Bad", start: this.passed, end: this.passed };
  }

  ident(): Ident {
    if (this.token !== "name") {
      this.fail();
      return { kind: "Ident", name: "_", start: this.passed, end: this.passed };
    }
    const ident: Ident = { kind: "Ident", name: this.name, start: this.start, end: this.end };
    this.next();
    return ident;
  }

  /** Enters a rule that may recurse. Past the depth limit, the parser skips to the end of the text. */
  descend(): void {
    if (++this.depth <= POSTPONING_DEPTH + MAX_CHAIN || this.excess) return;
    this.fail();
    this.excess = TOO_LONG_A_CHAIN;
    this.jump(this.text.length, ";");
  }

  ascend(): void {
    this.depth--;
  }

  /** Parses a pair of brackets and returns their end. `fill` may be postponed until the surrounding code is parsed. */
  inside<T>(open: Token, close: Token, node: T, fill: Fill<T>): number {
    if (this.token !== open) {
      this.fail(this.start, open);
      return this.passed;
    }
    if (this.depth > POSTPONING_DEPTH) return this.postpone(open, close, node, fill);
    const { inHeader } = this;
    this.inHeader = false;
    this.next();
    fill(this, node);
    this.inHeader = inHeader;
    this.expect(close);
    return this.passed;
  }

  /** Parses the contents of the postponed brackets. */
  finish(): void {
    if (this.postponed.length === 0) return;
    for (let work = this.postponed.pop(); work; work = this.postponed.pop()) work();
    this.comments.sort((a, b) => a.start - b.start);
  }

  private postpone<T>(open: Token, close: Token, node: T, fill: Fill<T>): number {
    const { start } = this;
    this.closers ??= closersIn(this.text);
    const closer = this.closers.get(start);
    if (closer === undefined) {
      this.fail();
      this.jump(this.text.length, ";");
      return this.passed;
    }
    this.postponed.push(() => {
      this.inHeader = false;
      // Without a limit, a rule that skips a mismatched closer would read, and postpone again, all that follows.
      this.limit = closer + 1;
      this.jump(start + 1, open);
      fill(this, node);
      if (this.token !== close || this.start !== closer) this.fail();
    });
    this.jump(closer + 1, close);
    return closer + 1;
  }
}

/** Maps the offset of each opening bracket to the offset of its closing bracket. */
function closersIn(text: string): Map<number, number> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  const tokens = new Tokens(text);
  for (tokens.next(); tokens.token !== "end"; tokens.next()) {
    if ("([{".includes(tokens.token)) open.push(tokens.start);
    else if (")]}".includes(tokens.token)) closers.set(open.pop() ?? -1, tokens.start);
  }
  return closers;
}

/** Drops a list's spare capacity. Trees live long, and a list that has grown by `push` keeps room for 16 more items. */
export function trimmed<T>(list: T[]): T[] {
  return list.length > 0 ? list.slice() : list;
}
