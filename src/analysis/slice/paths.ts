// Finds the paths in a piece of code: the longest chains of names joined by dots. Indexing, slicing,
// `*`, parentheses and type assertions do not break a chain; a call does. Knows spelling only.
import type { Call, Expr, Ident, Node } from "../../syntax/tree.ts";
import { unparen, walk } from "../../syntax/walk.ts";

export interface Path {
  names: string[];
  /** Its first name. */
  head: Ident;
  /** The expression that ends in its last name. */
  named: Expr;
  /** False where the chain hangs on something else, as `Rows` does in `db.Open(x).Rows`. */
  rooted: boolean;
  /** The call of which it is the function. */
  call: Call | null;
  /** True for the `a.b` of `a.b.M()`, which may yet turn out to be a package's name. */
  receiver: boolean;
}

/** The link before this one in a chain. */
function operandOf(node: Node): Expr | null {
  switch (node.kind) {
    case "Selector":
    case "Index":
    case "Slice":
    case "Paren":
    case "Assert":
      return node.x;
    case "Unary":
      return node.op === "*" ? node.x : null;
    default:
      return null;
  }
}

/** The path that a whole expression spells, or null if its chain holds no name. */
export function pathOf(expr: Node, onLink?: (link: Node) => void): Path | null {
  const idents: Ident[] = [];
  let rooted = false;
  let named: Expr | null = null;
  for (let link: Node | null = expr; link; link = operandOf(link)) {
    if (link.kind === "Selector") {
      idents.push(link.name);
      onLink?.(link.name);
    } else if (link.kind === "Ident") {
      idents.push(link);
      rooted = true;
    }
    if (link.kind === "Selector" || link.kind === "Ident") named ??= link;
    onLink?.(link);
  }
  const head = idents.reverse()[0];
  return head && named
    ? { names: idents.map((ident) => ident.name), head, named, rooted, call: null, receiver: false }
    : null;
}

/** The identifiers of the path that an expression spells, from the first on. */
export function identsOf(expr: Node): Ident[] {
  const idents: Ident[] = [];
  pathOf(expr, (link) => link.kind === "Ident" && idents.push(link));
  return idents.reverse();
}

/** Every path under `root`, in source order. */
export function pathsIn(root: Node): Path[] {
  const paths: Path[] = [];
  const chained = new Set<Node>();
  const add = (expr: Node, call: Call | null) => {
    const path = pathOf(expr, (link) => chained.add(link));
    if (path) paths.push({ ...path, call });
  };
  walk(root, (node) => {
    if (node.kind === "Call") {
      add(node.fun, node);
      const fun = unparen(node.fun);
      const receiver = fun.kind === "Selector" ? pathOf(fun.x) : null;
      if (receiver) paths.push({ ...receiver, receiver: true });
    } else if (!chained.has(node) && (node.kind === "Ident" || operandOf(node))) add(node, null);
  });
  return paths.sort((a, b) => a.head.start - b.head.start);
}
