// Makes the symbols of functions, and names them as go/types and go/ssa do. Literals in package-level
// variables are numbered in source order, where go/ssa numbers them in the order of initialisation.
import type { Declaration } from "../program/declaration.ts";
import { findWord } from "../program/words.ts";
import { commentText } from "../syntax/comments.ts";
import type { Block, Field, FuncLit, FuncType, Node, Span } from "../syntax/tree.ts";
import { type Checker, checkerOf, headerCheckerOf } from "./checker.ts";
import { receiverParametersOf, typeIn, typeParametersOf } from "./declared.ts";
import { coreType } from "./instances.ts";
import { type Func, functionId, type TypeName } from "./symbols.ts";
import { signatureOf } from "./type-expressions.ts";
import { type Signature, typeNameOf } from "./types.ts";

const declared = new WeakMap<Declaration, Func>();
const literals = new WeakMap<Declaration, Map<FuncLit, Func>>();
const abstracts = new WeakMap<Field, Func>();

/** The function that a `func` declares. For any other declaration, its share of the package's `init`. */
export function funcOf(declaration: Declaration): Func {
  const known = declared.get(declaration);
  if (known) return known;
  const isFunc = declaration.keyword === "func";
  const { receiver, codeStart } = declaration;
  const name = isFunc ? declaration.name : "init";
  let signature: Signature | null = null;
  const func: Func = {
    kind: "func",
    name,
    role: !isFunc ? "initializer" : receiver ? "method" : "function",
    get packagePath() {
      return declaration.package.path;
    },
    get id() {
      const number =
        isFunc && !receiver && name === "init" ? `#${declaration.package.lookup(name).indexOf(declaration) + 1}` : "";
      return functionId(declaration.package.path, receiver, name) + number;
    },
    receiver,
    literal: null,
    declaration,
    at: { start: codeStart, end: codeStart },
    signature() {
      const checker = headerCheckerOf(declaration);
      const { root } = checker.tree;
      if (root.kind === "FuncDecl")
        signature ??= signatureOf(checker, root.type, typeParametersOf(checker, root.typeParams));
      return signature;
    },
    receiverParams: () => receiverParametersOf(headerCheckerOf(declaration)),
  };
  declared.set(declaration, func);
  return func;
}

/** A method of an interface. `owner` is the type whose declaration spells that interface out. */
export function abstractMethod(checker: Checker, field: Field, type: FuncType, owner: string | null): Func {
  const known = abstracts.get(field);
  if (known) return known;
  const { declaration } = checker;
  const name = field.names[0]?.name ?? "_";
  const signature = signatureOf(checker, type, []);
  const receiver = { name: owner ?? "interface", pointer: false };
  const func: Func = {
    kind: "func",
    name,
    role: "abstract",
    get packagePath() {
      return declaration.package.path;
    },
    get id() {
      return functionId(owner ? declaration.package.path : "", receiver, name);
    },
    receiver,
    literal: null,
    declaration,
    at: field,
    signature: () => signature,
    receiverParams: () => [],
  };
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
    const func = literal(checker, node, around.func, ++around.count);
    found.set(node, func);
    open.push({ func, end: node.end, count: 0 });
  }
  literals.set(declaration, found);
  return found;
}

function literal(checker: Checker, node: FuncLit, parent: Func, number: number): Func {
  const { declaration } = checker;
  return {
    kind: "func",
    name: `${parent.name}$${number}`,
    role: "literal",
    get packagePath() {
      return declaration.package.path;
    },
    get id() {
      return `${parent.id}$${number + (parent.role === "initializer" ? literalsBefore(declaration) : 0)}`;
    },
    receiver: null,
    literal: { node, parent },
    declaration,
    at: node,
    signature() {
      const type = checker.typeFrom(node.type);
      return type.kind === "signature" ? type : null;
    },
    receiverParams: () => [],
  };
}

function literalsBefore(declaration: Declaration): number {
  const all = declaration.package.declarations();
  let count = 0;
  for (const each of all.slice(0, all.indexOf(declaration))) {
    if (each.keyword !== "var" || findWord(each.text, "func", each.codeStart) < 0) continue;
    for (const { literal } of literalsIn(each).values()) if (!literal?.parent.literal) count++;
  }
  return count;
}

/** The innermost function or literal around a place in a declaration. */
export function enclosingFunc(declaration: Declaration, { start }: Span): Func {
  let found = funcOf(declaration);
  for (const [node, func] of literalsIn(declaration)) {
    if (node.start >= start) break;
    if (start < node.end) found = func;
  }
  return found;
}

/** A function's code, with the checker that it belongs to. Null for one that has no body here. */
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
