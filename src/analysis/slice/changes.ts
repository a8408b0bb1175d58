// Lists the statements of a function that change a variable or a part of one: the writes that value flow
// knows, and the calls that may change it in place. Blind to changes through another pointer to it.
import { type Moment, momentOf } from "../../engine/body/reaching.ts";
import { writeAt } from "../../engine/flow/index.ts";
import { callOf } from "../../engine/references/sites.ts";
import type { Expr, Node } from "../../syntax/tree.ts";
import type { Code } from "./code.ts";
import type { Path } from "./paths.ts";

export interface Change extends Moment {
  path: Path;
  /** What the new value is computed from. */
  values: readonly Expr[];
  /** After `replace` nothing of the old value is left. A `method` is called only for its effect. */
  kind: "replace" | "update" | "method";
}

const FILLING_BUILTINS = new Set(["copy", "delete", "clear"]);

/** In the order in which they take effect. */
export function changesIn(code: Code): Change[] {
  return code.paths.flatMap((path) => (path.call ? [] : (changeOf(code, path) ?? []))).sort((a, b) => a.from - b.from);
}

function changeOf({ checker }: Code, path: Path): Change | null {
  const change = (kind: Change["kind"], at: Node, values: readonly (Expr | null)[]): Change => {
    return { path, kind, values: values.filter((value) => value !== null), ...momentOf(at) };
  };
  const parent = checker.parentOf(path.named);
  if (path.receiver) {
    const call = parent?.kind === "Selector" ? callOf({ checker, expr: parent }) : null;
    return call && checker.parentOf(call)?.kind === "ExprStmt" ? change("method", call, call.args) : null;
  }
  if (parent?.kind === "Call" && parent.fun.kind === "Ident" && FILLING_BUILTINS.has(parent.fun.name)) {
    return parent.args[0] === path.named ? change("update", parent, parent.args) : null;
  }
  // A literal's key is no variable, and telling it from one would read other packages.
  const write = parent?.kind === "KeyValue" ? null : writeAt({ checker, expr: path.named });
  if (write?.at.kind === "Unary") {
    const call = checker.parentOf(write.at);
    return call?.kind === "Call" ? change("update", call, [call]) : null;
  }
  if (!write) return null;
  const { at, expr, index, into } = write;
  const combines = at.kind === "IncDec" || (at.kind === "Assign" && !/^:?=$/.test(at.op));
  const isWhole = !combines && into.length === 0 && isPlain(path.named) && parent?.kind !== "Unary";
  return isWhole ? change("replace", at, [expr]) : change("update", at, [path.named, index, expr]);
}

/** `a` and `a.b.c`, but not `a[i].c`, which is one element of what its path names. */
function isPlain(target: Expr): boolean {
  let link = target;
  while (link.kind === "Selector" || link.kind === "Paren") link = link.x;
  return link.kind === "Ident";
}
