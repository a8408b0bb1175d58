// The functions that one function may run, as the links between slices need them.
import { codeOf } from "../../resolve/functions.ts";
import { implementationsOf } from "../../resolve/implementations.ts";
import type { Func } from "../../resolve/symbols.ts";
import type { Call } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";

export interface Link {
  func: Func;
  /** What sets it apart from a plain call, such as "interface". */
  label: string | null;
}

export function linksAt(caller: Func, call: Call): Link[] {
  const checker = codeOf(caller)?.checker;
  const callee = checker?.callee(call);
  if (callee?.kind === "static") return [{ func: callee.func, label: null }];
  if (!checker || callee?.kind !== "interface" || !callee.selection) return [];
  const targets = implementationsOf(checker.declaration.package.program, callee.selection.on, callee.func);
  return targets.map((func) => ({ func, label: "interface" }));
}

function callsIn(caller: Func): Call[] {
  const calls: Call[] = [];
  const body = codeOf(caller)?.body;
  if (body) walk(body, (node) => void (node.kind === "Call" && calls.push(node)));
  return calls;
}

export function linksOf(caller: Func): Link[] {
  return callsIn(caller).flatMap((call) => linksAt(caller, call));
}

/** The imports whose missing source leaves calls of the function unresolved. */
export function missingFrom(caller: Func): string[] {
  return callsIn(caller).flatMap((call) => {
    const callee = codeOf(caller)?.checker.callee(call);
    return callee?.kind === "unresolved" ? (callee.missing ?? []) : [];
  });
}
