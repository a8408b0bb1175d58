// Picks among the very many functions that one function value may hold, as the listeners of every event do in a bus or a
// chain of hooks. Value flow cannot say which of them belong to this call, and walking all of them shows the whole program.
import { literalsIn } from "../../resolve/functions.ts";
import type { Func } from "../../resolve/symbols.ts";
import type { Entry, Target } from "../flow/index.ts";

export interface Handed {
  targets: Target[];
  /** The calls whose visits depend on who called them, and so cannot be shared. */
  through: Entry[];
}

/** The literals among `targets` that the nearest running call was given, as by `hook.Trigger(e, func() {…})`. */
export function handedOnTheWay(targets: readonly Target[], stack: readonly (Entry | Func)[]): Handed {
  const funcs = new Set(targets.map(({ func }) => func));
  const through: Entry[] = [];
  for (const entry of stack.toReversed()) {
    if (!("target" in entry)) continue;
    through.push(entry);
    const literals = literalsIn(entry.site.checker.declaration);
    const given = entry.site.call.args.flatMap((arg) => {
      const func = arg.kind === "FuncLit" ? literals.get(arg) : undefined;
      return func && funcs.has(func) ? { func, receiver: null, closure: entry.caller } : [];
    });
    if (given.length > 0) return { targets: given, through };
  }
  return { targets: [], through };
}
