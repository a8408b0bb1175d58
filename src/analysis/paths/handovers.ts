// Says what happens to a function value where the project passes or stores it instead of calling it.
import { callOf, type Place } from "../../engine/references/sites.ts";
import { listedHandling } from "../../engine/walk/callbacks.ts";
import type { Checker } from "../../resolve/checker.ts";
import { fieldOfKey } from "../../resolve/composites.ts";
import { foreignFunc } from "../../resolve/foreign.ts";
import { coreType } from "../../resolve/instances.ts";
import { type Func, isExternal, type Sym } from "../../resolve/symbols.ts";
import type { Call } from "../../syntax/tree.ts";
import { callLink, type Link, valueLink } from "./link.ts";

/**
 * The external function or method that a call names. Undefined if the callee is the project's, and null if it is
 * external but its name is not known.
 */
function takerOf(checker: Checker, call: Call): Func | null | undefined {
  const callee = checker.callee(call);
  if (callee.kind === "static" || callee.kind === "interface") return isExternal(callee.func) ? callee.func : undefined;
  if (callee.kind !== "unresolved") return undefined;
  const [on] = callee.method?.on ?? [];
  return on && callee.method ? foreignFunc(on.packagePath, { name: on.name, pointer: true }, callee.method.name) : null;
}

function isOutside(symbol: Sym | null | undefined): boolean {
  return symbol === null || symbol?.kind === "foreign" || (symbol?.kind === "var" && isExternal(symbol));
}

/** The link from an expression that holds `func`, if the expression hands the function to external code. */
export function handoverAt({ checker, expr }: Place, func: Func): Link | null {
  const parent = checker.parentOf(expr);
  switch (parent?.kind) {
    case "Call": {
      const taker = parent.fun === expr ? undefined : takerOf(checker, parent);
      if (taker === undefined) return null;
      const name = [taker?.packagePath, taker?.receiver?.name, taker?.name].filter(Boolean).join(".");
      const link = { ...callLink(checker, parent, func, "callback"), value: expr, taker };
      const handling = listedHandling(name);
      if (handling === "starts") return { ...link, mode: "go" };
      return handling === "calls" ? link : { ...link, kind: "reference" };
    }
    case "Selector": {
      // All that `http.HandlerFunc.ServeHTTP` does is to call its receiver.
      const call = parent.name.name === "ServeHTTP" ? callOf({ checker, expr: parent }) : null;
      const isAdapted = call && takerOf(checker, call) !== undefined;
      return isAdapted ? { ...callLink(checker, call, func, "dynamic"), value: expr } : null;
    }
    case "Range":
      return parent.x === expr && /signature|unknown/.test(coreType(checker.typeOf(expr)).kind)
        ? valueLink(checker, expr, func, "callback")
        : null;
    case "KeyValue":
      return parent.value === expr && isOutside(fieldOfKey(checker, parent))
        ? valueLink(checker, expr, func, "reference")
        : null;
    case "Assign": {
      const target = parent.left[parent.right.indexOf(expr)];
      return target?.kind === "Selector" && isOutside(checker.meaning(target))
        ? valueLink(checker, expr, func, "reference")
        : null;
    }
    default:
      return null;
  }
}
