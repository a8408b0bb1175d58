// One step of a call path: a place in one function that causes another function to run.

import { funcAround, type Mode, type Site } from "../../engine/references/sites.ts";
import type { Checker } from "../../resolve/checker.ts";
import type { Func } from "../../resolve/symbols.ts";
import type { Call, Expr } from "../../syntax/tree.ts";

/**
 * A `callback` is handed to external code that is known to call it. A `reference` is handed over or
 * stored, and nothing tells when it runs.
 */
export type LinkKind = "static" | "interface" | "dynamic" | "grpc" | "callback" | "reference";

export interface Link {
  caller: Func;
  callee: Func;
  kind: LinkKind;
  checker: Checker;
  /** Null where the function is stored, or ranged over. */
  call: Call | null;
  /** The expression that holds the callee, where that is not the call's own function. */
  value: Expr | null;
  /** The external function that it is handed to. */
  taker: Func | null;
  mode: Mode;
  /** Where the link stands in the caller's declaration. */
  offset: number;
}

export function callLink(checker: Checker, call: Call, callee: Func, kind: LinkKind): Link {
  const statement = checker.parentOf(call)?.kind;
  const mode = statement === "Go" ? "go" : statement === "Defer" ? "defer" : null;
  const caller = funcAround({ checker, call });
  return { caller, callee, kind, checker, call, value: null, taker: null, mode, offset: call.open };
}

export function valueLink(checker: Checker, value: Expr, callee: Func, kind: LinkKind): Link {
  const caller = funcAround({ checker, expr: value });
  return { caller, callee, kind, checker, call: null, value, taker: null, mode: null, offset: value.start };
}

export function siteOfLink({ checker, offset }: Link): Site {
  return checker.declaration.position(offset);
}

/** Whether the callee may run on a stack that does not hold the caller. */
export function leavesStack({ kind, mode }: Link): boolean {
  return mode === "go" || kind === "grpc" || kind === "reference";
}
