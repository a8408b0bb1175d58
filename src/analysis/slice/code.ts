// A function as the slicer sees it: its text, its tree, and the paths and variables in it. Variables are
// told by scope and by the package's own declarations, so no other package is read.

import { type Checker, checkerOf } from "../../resolve/checker.ts";
import { type Func, likelyName, originOf, type Sym } from "../../resolve/symbols.ts";
import { firstFrom } from "../../syntax/sorted.ts";
import type { FuncDecl, FuncLit, Ident, Span } from "../../syntax/tree.ts";
import { type Path, pathsIn } from "./paths.ts";

export interface Code {
  func: Func;
  checker: Checker;
  /** Of the whole declaration, which for a literal holds more than the function. */
  text: string;
  comments: readonly Span[];
  node: FuncDecl | FuncLit;
  /** The paths of the signature and the body, in source order, without the function's own name. */
  paths: readonly Path[];
}

/** Null where there is no source, or it does not parse. */
export function readCode(func: Func): Code | null {
  if (!func.declaration) return null;
  const checker = checkerOf(func.declaration);
  const { root, comments, error } = checker.tree;
  const node = func.literal?.node ?? root;
  if (error !== null || (node.kind !== "FuncDecl" && node.kind !== "FuncLit")) return null;
  const paths = pathsIn(node).filter(({ head }) => node.kind === "FuncLit" || head !== node.name);
  return { func, checker, text: func.declaration.text, comments, node, paths };
}

export function pathsWithin({ paths }: Code, { start, end }: Span): Path[] {
  const indexOf = (offset: number) => firstFrom(paths, ({ head }) => head.start, offset);
  return paths.slice(indexOf(start), indexOf(end));
}

/** Opens the imports only for a name that none of their paths suggests. */
export function isImport(code: Code, ident: Ident): boolean {
  if (isDeclared(code, ident)) return false;
  const { imports } = code.checker.declaration.file;
  const likely = imports.some(({ name, path }) => (name ?? likelyName(path)) === ident.name);
  return likely || code.checker.meaning(ident)?.kind === "package";
}

function isDeclared({ checker }: Code, ident: Ident): boolean {
  const local = checker.locals.declaredBy(ident) ?? checker.locals.visibleAt(ident.name, ident.start);
  return local !== undefined || checker.declaration.package.lookup(ident.name).length > 0;
}

/** The variable or constant that a path starts at. */
export function variableOf(code: Code, { head, rooted }: Pick<Path, "head" | "rooted">): Sym | null {
  const symbol = rooted && isDeclared(code, head) ? code.checker.symbolOf(head) : null;
  if (symbol?.kind === "var") return symbol.role === "field" ? null : originOf(symbol);
  return symbol?.kind === "const" ? symbol : null;
}
