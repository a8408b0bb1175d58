// Names a call into a library in the same terms whether or not the library's source is on the machine.
import { isExternal } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import type { Call, Expr } from "../../syntax/tree.ts";
import { unparen } from "../../syntax/walk.ts";
import type { CallSite, Place } from "./sites.ts";

export interface LibraryCall {
  /** Without the source, a method's package is that of the last type that is known in its chain of calls. */
  path: string;
  name: string;
  receiver: Expr | null;
  /** The name of the receiver's type, where it is known. */
  type: string | null;
}

/** The last name before a call's parenthesis. */
export function calledName({ fun }: Call): string {
  const inner = unparen(fun);
  const named = inner.kind === "Index" ? unparen(inner.x) : inner;
  return named.kind === "Selector" ? named.name.name : named.kind === "Ident" ? named.name : "";
}

/** A synthetic call, with no arguments, of an expression that only names a function. */
export function asIfCalled({ checker, expr }: Place): CallSite {
  const { start, end } = expr;
  return { checker, call: { kind: "Call", fun: expr, args: [], spread: false, open: end, start, end } };
}

export function libraryCall({ checker, call }: CallSite): LibraryCall | null {
  const callee = checker.callee(call);
  if (callee.kind === "unresolved") {
    const { missing, method } = callee;
    const type = method?.on[0]?.name ?? null;
    return missing && method ? { path: missing, name: method.name, receiver: method.receiver, type } : null;
  }
  if ((callee.kind !== "static" && callee.kind !== "interface") || !isExternal(callee.func)) return null;
  const { func, receiver } = callee;
  const declared = receiver && typeNameOf(checker.typeOf(receiver));
  const type = declared && isExternal(declared) ? declared.name : (func.receiver?.name ?? null);
  return { path: func.packagePath, name: func.name, receiver, type };
}

/** Like `libraryCall`, and null if the expression is not a call. */
export function libraryCallAt({ checker, expr }: Place): LibraryCall | null {
  return expr.kind === "Call" ? libraryCall({ checker, call: expr }) : null;
}
