// Says what a call calls, by scopes and types alone. `engine/flow` finds what flows into a function value.
import type { Call, Expr } from "../syntax/tree.ts";
import { unparen } from "../syntax/walk.ts";
import type { Checker } from "./checker.ts";
import { hiddenParts, type Selection } from "./members.ts";
import type { Func, TypeName } from "./symbols.ts";
import { isType } from "./type-expressions.ts";
import { typeNameOf } from "./types.ts";

/** A function or method that an expression names. */
export interface NamedFunc {
  kind: "static" | "interface";
  func: Func;
  /** The `x` of `x.M`. Null for a function, and for `T.M`, whose first argument is the receiver. */
  receiver: Expr | null;
  selection: Selection | null;
}

export interface Unresolved {
  kind: "unresolved";
  /** The import path of the missing package that is needed to resolve the call. */
  missing: string | null;
  /** For `x.M()`. `on` lists the types of missing packages that `x` is or embeds: one of these types has the method. */
  method: { name: string; receiver: Expr; on: TypeName[] } | null;
}

export type Callee =
  NamedFunc | Unresolved | { kind: "dynamic" } | { kind: "conversion" } | { kind: "builtin"; name: string };

/** `F` for `(F[int])`. Also gives `handlers` for `handlers[i]`: syntax alone cannot tell the two forms apart. */
export function withoutInstantiation(expr: Expr): Expr {
  const inner = unparen(expr);
  return inner.kind === "Index" ? unparen(inner.x) : inner;
}

/** The declared function that `F`, `pkg.F[int]`, `x.M` or `T.M` names, called or not. */
export function namedFunc(checker: Checker, expr: Expr): NamedFunc | null {
  const inner = withoutInstantiation(expr);
  const func = checker.meaning(inner);
  if (func?.kind !== "func") return null;
  const kind = func.role === "abstract" ? "interface" : "static";
  if (inner.kind !== "Selector" || !func.receiver) return { kind, func, receiver: null, selection: null };
  return { kind, func, receiver: isType(checker, inner.x) ? null : inner.x, selection: checker.selection(inner) };
}

export function calleeOf(checker: Checker, call: Call): Callee {
  const named = namedFunc(checker, call.fun);
  if (named) return named;
  if (isType(checker, call.fun)) return { kind: "conversion" };
  const fun = withoutInstantiation(call.fun);
  if (isForeignPointer(checker, fun)) return { kind: "conversion" };
  if (fun.kind !== "Ident" && fun.kind !== "Selector") return { kind: "dynamic" };
  const symbol = checker.meaning(fun);
  if (symbol?.kind === "builtin") return { kind: "builtin", name: symbol.name };
  if (symbol?.kind === "var") return { kind: "dynamic" };
  // Conversions to `http.HandlerFunc` are so common that the type is recognised even without its source.
  if (symbol?.kind === "foreign" && symbol.asType.id === "net/http.HandlerFunc") return { kind: "conversion" };
  if (symbol?.kind === "foreign" && symbol.asFunc.packagePath !== "C") {
    return { kind: "static", func: symbol.asFunc, receiver: null, selection: null };
  }
  if (symbol || fun.kind === "Ident") return { kind: "unresolved", missing: null, method: null };
  const hidden = hiddenParts(checker.typeOf(fun.x));
  return {
    kind: "unresolved",
    missing: hidden.find(({ unknown }) => unknown.missing)?.unknown.missing ?? null,
    method: { name: fun.name.name, receiver: fun.x, on: hidden.flatMap(({ type }) => typeNameOf(type) ?? []) },
  };
}

/** Takes `(*pkg.T)(x)` for a conversion, since a package variable hardly ever holds a pointer to a function. */
function isForeignPointer(checker: Checker, fun: Expr): boolean {
  let inner = fun;
  while (inner.kind === "Unary" && inner.op === "*") inner = inner.x;
  return inner !== fun && checker.meaning(withoutInstantiation(inner))?.kind === "foreign";
}
