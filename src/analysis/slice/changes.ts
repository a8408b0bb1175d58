// Lists the statements of a function that change a variable: those that assign to it, and those that may
// change it in place. Blind to changes through another pointer to it, and inside a callee that gets no `&x`.
import type { Expr, Node } from "../../syntax/tree.ts";
import { unparen, walk } from "../../syntax/walk.ts";
import type { Code } from "./code.ts";
import type { Moment } from "./order.ts";

export interface Change extends Moment {
  target: Expr;
  /** What the new value is computed from. */
  values: readonly Expr[];
  /** After `replace` nothing of the old value is left. A `method` is called only for its effect. */
  kind: "replace" | "update" | "method";
}

const FILLING_BUILTINS = new Set(["copy", "delete", "clear"]);

export function changesIn({ node: root }: Code): Change[] {
  const changes: Change[] = [];
  const add = (kind: Change["kind"], target: Expr, values: readonly Expr[], where: number, from: number) =>
    changes.push({ kind, target, values: kind === "update" ? [target, ...values] : values, where, from });
  const assign = (targets: readonly Expr[], values: readonly Expr[], where: number, from: number) => {
    for (const [i, target] of targets.entries()) {
      const own = targets.length === values.length ? values.slice(i, i + 1) : values;
      add(isWhole(target) ? "replace" : "update", target, own, where, from);
    }
  };
  walk(root, (node: Node) => {
    const { start, end } = node;
    if (node.kind === "Assign" && /^:?=$/.test(node.op)) assign(node.left, node.right, start, end);
    else if (node.kind === "Assign") for (const target of node.left) add("update", target, node.right, start, end);
    else if (node.kind === "ValueSpec") assign(node.names, node.values, start, end);
    else if (node.kind === "Range") assign(node.left, [node.x], node.body.start, node.body.start);
    else if (node.kind === "TypeSwitch" && node.name) assign([node.name], [node.x], start, node.open);
    else if (node.kind === "IncDec") add("update", node.x, [], start, end);
    else if (node.kind === "Send") add("update", node.channel, [node.value], start, end);
    else if (node.kind === "Call") {
      const [first] = node.args;
      if (first && node.fun.kind === "Ident" && FILLING_BUILTINS.has(node.fun.name))
        add("update", first, node.args, start, end);
      for (const arg of node.args) if (arg.kind === "Unary" && arg.op === "&") add("update", arg.x, [node], start, end);
    } else if (node.kind === "ExprStmt" && node.x.kind === "Call" && node.x.fun.kind === "Selector") {
      add("method", node.x.fun.x, node.x.args, start, end);
    }
  });
  return changes.sort((a, b) => a.from - b.from);
}

/** `a` and `a.b.c`, but not `a[i].c`, which is one element of what its path names. */
function isWhole(target: Expr): boolean {
  let link = unparen(target);
  while (link.kind === "Selector") link = unparen(link.x);
  return link.kind === "Ident";
}
