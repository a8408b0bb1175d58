// Recognises an adapter that wraps the writer and the request in a context of the project's own, and gives that to a
// function: `c := NewContext(w, r); h(c)`. Blind to a context that is built over several statements.
import { reaching } from "../../engine/flow/index.ts";
import { callsIn } from "../../engine/references/sites.ts";
import { codeOf, enclosingFunc, takesFunction } from "../../resolve/functions.ts";
import type { Func, Var } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import type { Expr, Node } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";

/** The one parameter of `maker` that its handler `literal` calls with such a context. */
export function adaptedParameter(literal: Func, maker: Func): Var | null {
  const checker = codeOf(literal)?.checker;
  if (!checker || !takesFunction(maker)) return null;
  const parameterAt = (node: Node, owner: Func): Var | null => {
    const symbol = node.kind === "Ident" ? checker.meaning(node) : null;
    const isParameter = symbol?.kind === "var" && symbol.role === "param";
    return isParameter && enclosingFunc(checker.declaration, symbol.at) === owner ? symbol : null;
  };
  const holdsWriter = (expr: Expr): boolean => {
    const symbol = expr.kind === "Ident" ? checker.meaning(expr) : null;
    const isLocal = symbol?.kind === "var" && symbol.role === "local";
    const made = isLocal ? reaching({ checker, expr }, symbol).writes[0]?.expr : expr;
    let found = false;
    if (made) {
      walk(made, (node) => {
        const type = parameterAt(node, literal)?.type();
        found ||= !!type && typeNameOf(type)?.id === "net/http.ResponseWriter";
      });
    }
    return found;
  };
  const [only, other] = new Set(
    callsIn(checker.declaration).flatMap(
      ({ call }) => (call.args.some(holdsWriter) && parameterAt(call.fun, maker)) || [],
    ),
  );
  return only && !other ? only : null;
}
