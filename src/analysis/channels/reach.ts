// Finds every use of a channel in the project, also outside the conversation, by following the channel forwards from
// its `make`. "Nobody sends" or "nobody receives" can be claimed only if the channel never escapes this search.
import { destinations, Flow, type Holder, writeAt } from "../../engine/flow/index.ts";
import { assigneeOf, funcAround, type Place } from "../../engine/references/sites.ts";
import type { Program } from "../../program/program.ts";
import type { Func } from "../../resolve/symbols.ts";
import { isExported } from "../../syntax/literals.ts";
import type { Expr, Node } from "../../syntax/tree.ts";
import type { Operation } from "./script.ts";

export interface ChannelUse {
  kind: Operation["kind"];
  at: Node;
  func: Func;
}

export interface ChannelReach {
  uses: ChannelUse[];
  /** Whether code that is not seen may hold the channel too. */
  open: boolean;
}

export function reachOfChannel(program: Program, makes: readonly Place[]): ChannelReach {
  const flow = new Flow(program);
  const { places, escapes } = destinations(flow, makes, 1);
  const uses = places.flatMap((place) => (place.depth === 1 ? (useAt(place) ?? []) : []));
  return { uses, open: escapes || flow.limit !== null || places.some(mayEscape) };
}

/**
 * Whether the search may lose the channel here: a container may have aliases, and a receiver is not followed into its
 * method.
 */
function mayEscape(place: Holder): boolean {
  const { checker, expr, depth } = place;
  const parent = checker.parentOf(expr);
  const stored = assigneeOf(place);
  const isSent = parent?.kind === "Send" && parent.value === expr;
  const isContained = depth > 1 || isSent || stored?.kind === "Index" || stored?.kind === "Unary";
  return isContained || parent?.kind === "Selector" || isPublic(place, stored);
}

/**
 * Whether an importer of the package can reach the channel. `stored` is the expression that the channel is assigned to.
 */
function isPublic(place: Place, stored: Expr | undefined): boolean {
  const { checker, expr } = place;
  const parent = checker.parentOf(expr);
  const holder = parent?.kind === "KeyValue" ? parent.key : parent?.kind === "ValueSpec" ? parent.names[0] : stored;
  const symbols = [
    holder?.kind === "Ident" ? checker.symbolOf(holder) : holder && checker.meaning(holder),
    checker.meaning(expr),
  ];
  const shared = symbols.flatMap((each) =>
    each?.kind === "var" && (each.role === "field" || each.role === "package") ? each : [],
  );
  const ways = parent?.kind === "Return" ? [...shared, funcAround(place)] : shared;
  return checker.declaration.package.name !== "main" && ways.some(({ name }) => isExported(name));
}

function useAt(place: Place): ChannelUse | null {
  const { checker, expr } = place;
  const parent = checker.parentOf(expr);
  const use = (kind: ChannelUse["kind"], at: Node): ChannelUse => ({ kind, at, func: funcAround(place) });
  const written = writeAt(place)?.at;
  if (written?.kind === "Send") return use("send", written);
  if (parent?.kind === "Unary" && parent.op === "<-") return use("receive", parent);
  if (parent?.kind === "Range" && parent.x === expr) return use("receive", expr);
  const callee = parent?.kind === "Call" ? checker.callee(parent) : null;
  return parent && callee?.kind === "builtin" && callee.name === "close" ? use("close", parent) : null;
}
