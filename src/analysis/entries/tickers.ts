// The loops that wait for a ticker, or for `time.After` on each turn. Blind to a loop that sleeps, and to a timer that
// is reset.
import { beside, destinations, type Value, valueAt } from "../../engine/flow/index.ts";
import { libraryCallAt } from "../../engine/references/library-call.ts";
import { funcAround, type Place } from "../../engine/references/sites.ts";
import { declarationsMatching, type PatternFor } from "../../engine/references/text-search.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { outermost, shortName } from "../../resolve/symbols.ts";
import { packagePathOf, typeNameOf } from "../../resolve/types.ts";
import type { Clause, For, Node, Range } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { callable } from "../handlers/callables.ts";
import { flowAt, isLive, type Scope } from "./contexts.ts";
import { type Entry, entryOf } from "./entry.ts";

const TICKS = /\.C\b|\bTick\(|<-\s*\w+\.After\(/;
const patternFor: PatternFor = () => TICKS;
const UNITS = { h: 3_600_000_000_000n, m: 60_000_000_000n, s: 1_000_000_000n, ms: 1_000_000n, µs: 1000n, ns: 1n };

function isTimeCall(value: Value, name: string): boolean {
  const call = libraryCallAt(value);
  return call?.path === "time" && call.name === name && !call.receiver;
}

/** The calls that set the period of a channel of ticks. Null if the expression is no such channel. */
function clocksOf(value: Value): Value[] | null {
  const { checker, expr } = value;
  if (expr.kind !== "Selector") return isTimeCall(value, "Tick") || isTimeCall(value, "After") ? [value] : null;
  const type = checker.typeOf(expr.x);
  if (packagePathOf(type) !== "time") return null;
  const { origins } = flowAt(value).origins(beside(value, expr.x));
  const made = origins.filter((each) => isTimeCall(each, "NewTicker"));
  return made.length > 0 || typeNameOf(type)?.name === "Ticker" ? made : null;
}

/** The loop that receives from a channel here, and the clause of the `select` that does. */
function loopAround({ checker, expr }: Place): { loop: For | Range; clause: Clause | null } | null {
  const parent = checker.parentOf(expr);
  if (parent?.kind === "Range" && parent.x === expr) return { loop: parent, clause: null };
  if (parent?.kind !== "Unary" || parent.op !== "<-") return null;
  let clause: Clause | null = null;
  for (let node: Node | null = parent; node && node.kind !== "FuncLit"; node = checker.parentOf(node)) {
    if (node.kind === "Clause" && expr.end <= node.colon) clause = node;
    // A loop over a list, or one that counts, only paces its work by the ticker.
    if (node.kind === "Range" || (node.kind === "For" && node.condition && node.post)) return null;
    if (node.kind === "For") return { loop: node, clause };
  }
  return null;
}

/** Such a clause is a timeout: it runs once. */
function leavesLoop({ body }: Clause): boolean {
  const last = body.at(-1);
  return last?.kind === "Return" || (last?.kind === "Branch" && last.keyword !== "continue" && last.label !== null);
}

/** Whether a loop waits and then works. Where it works first, `time.After` is a pause between attempts. */
function waitsFirst(loop: For | Range, clause: Clause): boolean {
  const [first] = loop.body.body;
  const isBare = loop.kind === "For" && !loop.condition && !loop.post;
  return isBare && first?.kind === "Select" && first.clauses.includes(clause) && clause.body.length > 0;
}

function periodOf(clocks: readonly Value[]): Value | undefined {
  const [clock, other] = clocks;
  const [argument] = clock?.expr.kind === "Call" && !other ? clock.expr.args : [];
  return clock && argument && beside(clock, argument);
}

function periodText(clock: Value | undefined, argument: Value | undefined): string {
  if (!clock || !argument) return "";
  const stop = ({ checker, expr }: Value): boolean => checker.constantOf(expr) !== null;
  const [origin, second] = flowAt(argument).origins(argument, { stop }).origins;
  const period = origin && !second ? origin.checker.constantOf(origin.expr) : null;
  const unit =
    typeof period === "bigint" && period > 0n && Object.entries(UNITS).find(([, size]) => period % size === 0n);
  return unit ? `${isTimeCall(clock, "After") ? "waits" : "every"} ${period / unit[1]}${unit[0]}` : "";
}

export function tickersIn(scope: Scope): Entry[] {
  const entries: Entry[] = [];
  for (const declaration of declarationsMatching(scope.packages, patternFor)) {
    const checker = checkerOf(declaration);
    walk(checker.tree.root, (expr) => {
      if (expr.kind !== "Call" && (expr.kind !== "Selector" || expr.name.name !== "C")) return;
      const value = valueAt({ checker, expr });
      const clocks = clocksOf(value);
      if (!clocks) return;
      const isOnce = isTimeCall(value, "After");
      const places = isOnce || loopAround(value) ? [value] : destinations(flowAt(value), [value]).places;
      for (const place of places) {
        const { loop, clause } = loopAround(place) ?? {};
        if (!loop || !isLive(place.checker.declaration, scope) || (clause && leavesLoop(clause))) continue;
        if (isOnce && !(clause && waitsFirst(loop, clause))) continue;
        const func = funcAround(place);
        const period = periodOf(clocks);
        const rest = { handler: callable(func), detail: periodText(clocks[0], period), period };
        entries.push(entryOf("timer", shortName(outermost(func)), place, rest));
      }
    });
  }
  return entries;
}
