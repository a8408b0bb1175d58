// Steps back from `table[key]` to the entries that a constant key can select. Entries with unknown keys are kept.
import { coreType } from "../../resolve/instances.ts";
import type { Index } from "../../syntax/tree.ts";
import type { Flow } from "./flow.ts";
import { constantAt } from "./texts.ts";
import { beside, type Step, type Value } from "./value.ts";

function onlyConstant(flow: Flow, value: Value): string | null {
  const { origins } = flow.origins(value, { stop: (each) => constantAt(each) !== null, allOrNothing: true });
  const [only, other] = origins;
  return only?.end === "stopped" && !other ? String(constantAt(only)) : null;
}

/** Null if the key does not narrow the entries. */
export function stepLookup(flow: Flow, value: Value, { x, indices: [index] }: Index): Step | null {
  const { checker, expr, frame, path } = value;
  if (!index || path.length > 0 || coreType(checker.typeOf(x)).kind !== "map") return null;
  if (!frame?.pins && constantAt({ checker, expr: index }) === null) return null;
  // The forward search ignores keys. For functions this search must do the same, or `callers` would disagree with it.
  if (!frame && coreType(checker.typeOf(expr)).kind === "signature") return null;
  return flow.nested(null, (): Step | null => {
    const wanted = onlyConstant(flow, beside(value, index));
    const table = wanted === null ? null : flow.rows({ x }, value);
    if (!table?.complete && !table?.outside) return null;
    const picked = table.rows.filter(({ key }) => ((key && onlyConstant(flow, key)) ?? wanted) === wanted);
    return picked.length > 0
      ? { sources: picked.map((row) => row.value), end: table.outside ? "outside" : null }
      : null;
  });
}
