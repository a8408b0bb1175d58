// Finds all that the project does with a channel, also outside the conversation, by following it forwards from its
// `make`. Only where it is never lost from sight can one say that nobody sends or receives.
import type { Program } from "../../program/program.ts";
import type { Func } from "../../resolve/symbols.ts";
import { isExported } from "../../syntax/literals.ts";
import type { Node } from "../../syntax/tree.ts";
import { funcAround, type Place } from "../calls/sites.ts";
import { Flow } from "../flow/flow.ts";
import { destinations, type Holder } from "../flow/forward.ts";
import { writeAt } from "../flow/writes.ts";
import type { Operation } from "./script.ts";

export interface Use {
  kind: Operation["kind"];
  at: Node;
  func: Func;
}

export interface Reach {
  uses: Use[];
  /** Whether code that is not seen may hold the channel too. */
  open: boolean;
}

export function reachOfChannel(program: Program, makes: readonly Place[]): Reach {
  const flow = new Flow(program);
  const { places, escapes } = destinations(flow, makes, 1);
  const uses = places.flatMap((place) => (place.depth === 1 ? (useAt(place) ?? []) : []));
  return { uses, open: escapes || flow.limit !== null || places.some(isLetGo) };
}

/** Importers may use what is exported, and a container may have other names than the one that it is filled by. */
function isLetGo(place: Holder): boolean {
  const { checker, expr, depth } = place;
  const parent = checker.parentOf(expr);
  const stored = parent?.kind === "Assign" ? parent.left[parent.right.indexOf(expr)] : undefined;
  if (
    depth > 1 ||
    (parent?.kind === "Send" && parent.value === expr) ||
    stored?.kind === "Index" ||
    stored?.kind === "Unary"
  )
    return true;
  if (checker.declaration.package.name === "main") return false;
  const symbol = parent?.kind === "Return" ? funcAround(place) : checker.meaning(stored ?? expr);
  const isShared =
    symbol?.kind === "func" || (symbol?.kind === "var" && (symbol.role === "field" || symbol.role === "package"));
  return isShared && isExported(symbol.name);
}

function useAt(place: Place): Use | null {
  const { checker, expr } = place;
  const parent = checker.parentOf(expr);
  const use = (kind: Use["kind"], at: Node): Use => ({ kind, at, func: funcAround(place) });
  const written = writeAt(place)?.at;
  if (written?.kind === "Send") return use("send", written);
  if (parent?.kind === "Unary" && parent.op === "<-") return use("receive", parent);
  if (parent?.kind === "Range" && parent.x === expr) return use("receive", expr);
  const callee = parent?.kind === "Call" ? checker.callee(parent) : null;
  return parent && callee?.kind === "builtin" && callee.name === "close" ? use("close", parent) : null;
}
