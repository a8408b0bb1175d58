// Finds the symbols of a declaration's functions, and answers questions about them.
import type { Declaration } from "../program/declaration.ts";
import { commentText } from "../syntax/comments.ts";
import { firstFrom } from "../syntax/sorted.ts";
import type { Block, Field, FuncLit, FuncType, Node, Span } from "../syntax/tree.ts";
import { type Checker, checkerOf } from "./checker.ts";
import { typeIn } from "./declared.ts";
import { AbstractMethod, DeclaredFunc, Literal } from "./function-symbols.ts";
import { coreType } from "./instances.ts";
import type { Func, TypeName } from "./symbols.ts";
import { typeNameOf } from "./types.ts";

const declared = new WeakMap<Declaration, Func>();
const literals = new WeakMap<Declaration, Map<FuncLit, Func>>();
const abstracts = new WeakMap<Field, Func>();

/** The function that a `func` declares. For any other declaration, a function for its part of the package's `init`. */
export function funcOf(declaration: Declaration): Func {
  let func = declared.get(declaration);
  if (!func) {
    func = new DeclaredFunc(declaration);
    declared.set(declaration, func);
  }
  return func;
}

/** A method of an interface. `owner` is the type whose declaration spells that interface out. */
export function abstractMethod(checker: Checker, field: Field, type: FuncType, owner: string | null): Func {
  const func = abstracts.get(field) ?? new AbstractMethod(checker, field, type, owner);
  abstracts.set(field, func);
  return func;
}

/** The literals of a declaration at any depth, in source order. */
export function literalsIn(declaration: Declaration): ReadonlyMap<FuncLit, Func> {
  const known = literals.get(declaration);
  if (known) return known;
  const checker = checkerOf(declaration);
  const found = new Map<FuncLit, Func>();
  const top = { func: funcOf(declaration), end: Number.POSITIVE_INFINITY, count: 0 };
  const open = [top];
  for (const node of checker.locals.literals) {
    while ((open.at(-1) ?? top).end <= node.start) open.pop();
    const around = open.at(-1) ?? top;
    const func = new Literal(checker, node, around.func, ++around.count);
    found.set(node, func);
    open.push({ func, end: node.end, count: 0 });
  }
  literals.set(declaration, found);
  return found;
}

/** The innermost function or literal around a place in a declaration. */
export function enclosingFunc(declaration: Declaration, { start }: Span): Func {
  const { literals: nodes } = checkerOf(declaration).locals;
  const last = nodes[firstFrom(nodes, (node) => node.start, start) - 1];
  let found = (last && literalsIn(declaration).get(last)) || funcOf(declaration);
  while (found.literal && found.literal.node.end <= start) found = found.literal.parent;
  return found;
}

/** A function's code, with the checker for that code. Null for a function whose body is not available. */
export function codeOf(func: Func): { checker: Checker; type: FuncType | null; body: Block | Node } | null {
  if (!func.declaration || func.role === "abstract") return null;
  const checker = checkerOf(func.declaration);
  const node = func.literal?.node ?? checker.tree.root;
  if (node.kind !== "FuncDecl" && node.kind !== "FuncLit") return { checker, type: null, body: node };
  return node.body && { checker, type: node.type, body: node.body };
}

export function takesFunction(func: Func): boolean {
  return func.signature()?.params.some((param) => coreType(param.type()).kind === "signature") ?? false;
}

/** The declared type that a method belongs to, through any alias. */
export function receiverOf(func: Func): TypeName | null {
  const [declaration] = (func.receiver && func.declaration?.package.lookup(func.receiver.name)) || [];
  const symbol = declaration && typeIn(declaration);
  return symbol?.alias ? typeNameOf(symbol.type()) : (symbol ?? null);
}

/** The doc comment of a function, a type, a field or an interface's method. */
export function docOf(symbol: { declaration: Declaration | null; at: Span; role?: string }): string {
  const { declaration, at, role } = symbol;
  if (!declaration || role === "literal" || role === "initializer") return "";
  if (role !== "abstract" && role !== "field") return declaration.doc;
  const { text } = declaration;
  const above: Span[] = [];
  let start = text.lastIndexOf("\n", at.start) + 1;
  for (const comment of declaration.tree().comments.toReversed()) {
    if (comment.end > start || comment.start < declaration.codeStart) continue;
    const lineStart = text.lastIndexOf("\n", comment.start) + 1;
    if (comment.end + 1 !== start || text.slice(lineStart, comment.start).trim() !== "") break;
    above.unshift(comment);
    start = lineStart;
  }
  const lineEnd = text.indexOf("\n", at.end);
  const beside = declaration.tree().comments.filter((each) => each.start >= at.end && each.start < lineEnd);
  return commentText((above.length > 0 ? above : beside).map((each) => declaration.source(each)).join("\n"));
}
