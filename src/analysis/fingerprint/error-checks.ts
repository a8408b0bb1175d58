// Tells a bare `if err != nil { return … }` from a guard such as `if cached != nil { return cached }`. A variable's name
// must not matter, nor a dependency's source. So the last result of a dependency's function is taken for an error, unless
// the `if` returns it as something else.
import type { Checker } from "../../resolve/checker.ts";
import type { Local } from "../../resolve/locals.ts";
import { isExternal } from "../../resolve/symbols.ts";
import type { Expr, FuncType, Node } from "../../syntax/tree.ts";
import { unparen } from "../../syntax/walk.ts";
import { localOf } from "./own-code.ts";

function isNamed(expr: Expr | null | undefined, name: string): boolean {
  const inner = expr && unparen(expr);
  return inner?.kind === "Ident" && inner.name === name;
}

/** Null where only a dependency could tell. */
export function holdsError(checker: Checker, local: Local): boolean | null {
  const { definition } = local;
  if ("field" in definition) return isNamed(definition.field.type, "error");
  if (definition.kind !== "variable" && definition.kind !== "range") return false;
  if (definition.kind === "variable" && definition.type) return isNamed(definition.type, "error");
  if (definition.kind === "range") return null;
  const { values, index, count } = definition;
  const given = values[values.length === count ? index : 0];
  const value = given && unparen(given);
  if (value?.kind === "Unary" && value.op === "<-") return null;
  if (value?.kind !== "Call" || (values.length !== count && index !== count - 1)) return false;
  if (isNamed(value.fun, "recover")) return false;
  const callee = checker.meaning(value.fun.kind === "Index" ? value.fun.x : value.fun);
  if (callee?.kind !== "func" || isExternal(callee)) return null;
  const result = callee.signature()?.results.at(-1)?.type();
  return result?.kind === "named" && result.symbol.id === "error";
}

/** `func` is the type of the function that the statement stands in. */
export function isBareErrorCheck(checker: Checker, statement: Node, func: FuncType): boolean {
  if (statement.kind !== "If" || statement.else) return false;
  const test = unparen(statement.condition);
  const [exit, more] = statement.body.body;
  if (test.kind !== "Binary" || test.op !== "!=" || exit?.kind !== "Return" || more) return false;
  const tested = unparen(isNamed(test.x, "nil") ? test.y : test.x);
  const local =
    tested.kind === "Ident" && [test.x, test.y].some((each) => isNamed(each, "nil")) && localOf(checker, tested);
  if (!local) return false;
  const types = func.results.flatMap(({ names, type }) => (names.length > 0 ? names.map(() => type) : [type]));
  const places = exit.results.flatMap((result, index) => (isNamed(result, local.ident.name) ? [types[index]] : []));
  if (places.length > 0 && places.every((type) => isNamed(type, "error"))) return true;
  return holdsError(checker, local) ?? places.length === 0;
}
