// Slices the functions of a pack. A function that names the focus, or is passed the focus, is sliced. Any other
// function stays whole: it is in the pack because a kept statement calls it.

import { arrivalsOf } from "../../analysis/slice/carry.ts";
import { type Code, readCode } from "../../analysis/slice/code.ts";
import { type Cut, cut } from "../../analysis/slice/cut.ts";
import { type Hit, offsetsOf } from "../../analysis/slice/focus.ts";
import type { MatchMode } from "../../analysis/slice/match.ts";
import { focusHits } from "../../analysis/slice/names.ts";
import type { Func } from "../../resolve/symbols.ts";
import { walk } from "../../syntax/walk.ts";

export class Focus {
  /** The names that have matched in some function so far. */
  readonly matched = new Set<string>();
  private readonly carried = new Map<Func, Hit[]>();

  constructor(
    private readonly names: readonly string[],
    private readonly mode: MatchMode,
  ) {}

  carryFrom(func: Func, depth: number): void {
    const code = readCode(func);
    if (!code) return;
    const { arrivals } = arrivalsOf({ code, hits: this.spelled(code) }, depth, (_, hits) => hits);
    for (const arrival of arrivals) this.carried.set(arrival.code.func, arrival.hits);
  }

  /** `also` are offsets that stay in any case. */
  sliceOf(func: Func, also: readonly number[]): Cut | null {
    const code = readCode(func);
    const hits = code ? [...this.spelled(code), ...(this.carried.get(func) ?? [])] : [];
    if (!code || hits.length === 0) return null;
    return cut(code, { marked: [...offsetsOf(hits), ...also], show: ["exits"], comments: true, marks: true });
  }

  private spelled(code: Code): Hit[] {
    return this.names.flatMap((name) => {
      const hits = focusHits(code, name, this.mode);
      if (hits.length > 0) this.matched.add(name);
      return hits;
    });
  }
}

/** One slice that holds the given lines of a function's file. */
export function sliceOfLines(func: Func, lines: ReadonlySet<number>): Cut | null {
  const code = readCode(func);
  if (!code) return null;
  const { declaration } = code.checker;
  const marked: number[] = [];
  walk(code.node, ({ start }) => void (lines.has(declaration.position(start).line) && marked.push(start)));
  return cut(code, { marked, show: [], comments: true, marks: true });
}
