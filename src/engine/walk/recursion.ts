// Says when entering a call would only repeat a function that is already running.
import { coreType } from "../../resolve/instances.ts";
import type { Func } from "../../resolve/symbols.ts";
import type { Node } from "../../syntax/tree.ts";
import type { Entry, Frame } from "../flow/index.ts";
import { argumentKey, isConstantKey } from "./sharing.ts";

function lastRow(frame: Frame | null): Node | undefined {
  return [...(frame?.pins?.values() ?? [])].at(-1)?.value.expr;
}

/** The arguments that can make a function do something else: functions, and constant strings. */
function decidingArguments(entry: Entry): string[] {
  return (entry.target.func.signature()?.params ?? []).flatMap((parameter, index) => {
    const shape = coreType(parameter.type());
    if (shape.kind === "signature") return argumentKey(entry, index);
    return shape.kind === "basic" && shape.name === "string" ? [argumentKey(entry, index)].filter(isConstantKey) : [];
  });
}

/** A function may come again from another call with other deciding arguments, or for another row of a table. */
export function isRecursive(entry: Entry, stack: readonly (Entry | Func)[], bySiteAlone = false): boolean {
  const { func, closure } = entry.target;
  return stack.some((outer) => {
    if (!("target" in outer)) return !bySiteAlone && outer === func && decidingArguments(entry).length === 0;
    if (outer.target.func !== func || lastRow(outer.caller) !== lastRow(entry.caller)) return false;
    if (outer.site.call.fun === entry.site.call.fun) return true;
    return (
      !bySiteAlone &&
      outer.target.closure === closure &&
      decidingArguments(outer).join() === decidingArguments(entry).join()
    );
  });
}
