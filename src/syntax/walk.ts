// Visits a tree in source order, with an explicit stack: generated Go can nest deeper than JavaScript's call stack.
import type { Expr, Node } from "./tree.ts";

const NONE: readonly Node[] = [];

/** A node's children in source order. Absent parts are null. */
export function children(node: Node): readonly (Node | null)[] {
  switch (node.kind) {
    case "Ident":
    case "Literal":
    case "Bad":
      return NONE;
    case "Selector":
      return [node.x, node.name];
    case "Call":
      return [node.fun, ...node.args];
    case "Paren":
    case "Unary":
    case "ExprStmt":
    case "IncDec":
      return [node.x];
    case "Binary":
      return [node.x, node.y];
    case "Composite":
      return [node.type, ...node.elements];
    case "KeyValue":
      return [node.key, node.value];
    case "FuncLit":
      return [node.type, node.body];
    case "Index":
      return [node.x, ...node.indices];
    case "Slice":
      return [node.x, ...node.bounds];
    case "Assert":
      return [node.x, node.type];
    case "SliceType":
    case "ChanType":
      return [node.element];
    case "ArrayType":
      return [node.length, node.element];
    case "MapType":
      return [node.key, node.element];
    case "StructType":
      return node.fields;
    case "InterfaceType":
      return node.elements;
    case "FuncType":
      return [...node.params, ...node.results];
    case "Field":
      return [...node.names, node.type, node.tag];
    case "Block":
      return node.body;
    case "Send":
      return [node.channel, node.value];
    case "Assign":
      return [...node.left, ...node.right];
    case "Go":
    case "Defer":
      return [node.call];
    case "Return":
      return node.results;
    case "Branch":
      return [node.label];
    case "Labeled":
      return [node.label, node.statement];
    case "If":
      return [node.init, node.condition, node.body, node.else];
    case "For":
      return [node.init, node.condition, node.post, node.body];
    case "Range":
      return [...node.left, node.x, node.body];
    case "Switch":
      return [node.init, node.tag, ...node.clauses];
    case "TypeSwitch":
      return [node.init, node.name, node.x, ...node.clauses];
    case "Select":
      return node.clauses;
    case "Clause":
      return [...node.values, node.communication, ...node.body];
    case "DeclStmt":
      return node.specs;
    case "ValueSpec":
      return [...node.names, node.type, ...node.values];
    case "TypeSpec":
      return [node.name, ...node.typeParams, node.type];
    case "FuncDecl":
      return [node.receiver, node.name, ...node.typeParams, node.type, node.body];
  }
}

/** Calls `visit` on `root` and all below it, parents first. Returning false skips a node's children. */
export function walk(root: Node, visit: (node: Node) => unknown): void {
  const stack: Node[] = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (visit(node) === false || node.kind === "Ident") continue;
    const below = children(node);
    for (let i = below.length - 1; i >= 0; i--) {
      const child = below[i];
      if (child) stack.push(child);
    }
  }
}

export function unparen(expr: Expr): Expr {
  let inner = expr;
  while (inner.kind === "Paren") inner = inner.x;
  return inner;
}
