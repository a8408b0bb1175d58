// Picks the call that a reader would take for a route's registration. A helper such as `add(path, handler)` only
// passes a route on, so the place is that of its caller.
import { type Frame, typeOfValue, valueAt } from "../../engine/flow/index.ts";
import { identsNamed } from "../../engine/references/mentions.ts";
import type { CallSite } from "../../engine/references/sites.ts";
import type { TextSource } from "../../libraries/router.ts";
import { takesFunction } from "../../resolve/functions.ts";
import { outermost } from "../../resolve/symbols.ts";
import type { Expr } from "../../syntax/tree.ts";
import type { Callable } from "../handlers/callables.ts";
import { takesHandler } from "../handlers/handler-types.ts";

/** An ending such as `+ ".json"` does not count. */
function endsInTextParameter({ checker }: CallSite, expr: Expr): boolean {
  const hasEnding = expr.kind === "Binary" && /^\.\w+$/.test(String(checker.constantOf(expr.y)));
  const last = expr.kind !== "Binary" ? expr : hasEnding ? expr.x : expr.y;
  const symbol = last.kind === "Ident" ? checker.meaning(last) : null;
  return (
    symbol?.kind === "var" && symbol.role === "param" && typeOfValue(valueAt({ checker, expr: last })).kind === "basic"
  );
}

function spells({ checker, call }: CallSite, { func }: Callable): boolean {
  if (!func) return false;
  const { literal, declaration } = func;
  if (literal && declaration === checker.declaration)
    return call.start < literal.node.start && literal.node.end < call.end;
  return identsNamed(checker, outermost(func).name).some(({ start }) => call.start <= start && start < call.end);
}

/** Whether the path stands in a struct that is itself a parameter, as Huma's operation is. */
function passesOperation({ checker, call }: CallSite, path: TextSource | undefined): boolean {
  const struct = typeof path === "object" && "field" in path ? call.args[path.argument] : undefined;
  const symbol = struct?.kind === "Ident" ? checker.meaning(struct) : null;
  return symbol?.kind === "var" && symbol.role === "param";
}

export function registrationOf(site: CallSite, frame: Frame | null, handler: Callable, path?: TextSource): CallSite {
  const { checker, call } = site;
  const entry = frame?.entry;
  const passesOn =
    entry &&
    (call.args.some((arg) => endsInTextParameter(site, arg)) || passesOperation(site, path)) &&
    (takesHandler(entry.target.func) || takesFunction(entry.target.func)) &&
    !spells(site, handler);
  return passesOn ? registrationOf(entry.site, entry.caller, handler) : { checker, call };
}
