// Tells middleware that changes a request's path before it passes the request on. Blind to a change in its callees.
import { valueAt } from "../../engine/flow/index.ts";
import { codeOf } from "../../resolve/functions.ts";
import type { Func } from "../../resolve/symbols.ts";
import type { Expr } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { adaptedBy } from "../handlers/callables.ts";

const isUrlPath = (expr: Expr): boolean =>
  expr.kind === "Selector" && expr.name.name === "Path" && expr.x.kind === "Selector" && expr.x.name.name === "URL";

export function rewritesPath(func: Func): boolean {
  const checker = codeOf(func)?.checker;
  let found = false;
  if (checker) {
    walk(checker.tree.root, (node) => {
      if (node.kind === "Assign") found ||= node.left.some(isUrlPath);
      else if (node.kind === "Call") found ||= !!adaptedBy(valueAt({ checker, expr: node }), node)?.strips;
    });
  }
  return found;
}
