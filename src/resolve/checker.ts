// Answers what the names, expressions and calls of one declaration mean. Answers are computed on demand and cached. One
// `Dependencies` records every input that the answers read, and a change to any input drops all the answers.
import type { Declaration } from "../program/declaration.ts";
import { Dependencies } from "../program/memo.ts";
import type { Call, Expr, Ident, Node, Selector, Tree } from "../syntax/tree.ts";
import { children } from "../syntax/walk.ts";
import { type Callee, calleeOf } from "./callee.ts";
import { fieldOfKey } from "./composites.ts";
import { evaluate } from "./constants.ts";
import { declaredSymbol, localSymbol } from "./declared.ts";
import { approximate } from "./exact.ts";
import { leftOperand, typeOfExpression } from "./expressions.ts";
import { lookupInFile, memberOfPackage } from "./file-scope.ts";
import { type Local, Locals } from "./locals.ts";
import { type Selection, select } from "./members.ts";
import type { Constant, Sym } from "./symbols.ts";
import { isType, typeFrom } from "./type-expressions.ts";
import { type Type, UNKNOWN } from "./types.ts";

/** How deep queries may nest. Past this depth, a type is unknown. */
export const MAX_RESOLVE_DEPTH = 400;
let depth = 0;

export class Checker {
  private readonly dependencies = new Dependencies(() => this.forget());
  private generation = 0;
  private foundLocals: Locals | null = null;
  private parents: Map<Node, Node> | null = null;
  private symbols: Map<Local | string, Sym> | null = null;
  private answers: {
    names: Map<string, Sym | null>;
    types: Map<Expr, Type>;
    /**
     * Kept separate from `types`, since a name from a missing package resolves differently as a type and as a value.
     */
    denoted: Map<Expr, Type>;
    selections: Map<Selector, Selection | null>;
  } | null = null;

  constructor(
    readonly declaration: Declaration,
    readonly tree: Tree,
  ) {}

  get locals(): Locals {
    this.foundLocals ??= new Locals(this.tree.root);
    return this.foundLocals;
  }

  parentOf(node: Node): Node | null {
    if (!this.parents) {
      const parents = new Map<Node, Node>();
      // `walk` would list each node's children a second time.
      const pending: Node[] = [this.tree.root];
      for (let parent = pending.pop(); parent; parent = pending.pop()) {
        for (const child of children(parent)) {
          if (!child) continue;
          parents.set(child, parent);
          if (child.kind !== "Ident") pending.push(child);
        }
      }
      this.parents = parents;
    }
    return this.parents.get(node) ?? null;
  }

  /** What any identifier of the tree refers to or declares: also a selector's name, and a literal's key. */
  symbolOf(ident: Ident): Sym | null {
    const parent = this.parentOf(ident);
    if (parent?.kind === "Selector" && parent.name === ident) return this.meaning(parent);
    if (parent?.kind === "Branch" || parent?.kind === "Labeled") return null;
    if (parent?.kind === "Field" && parent.type !== ident && !this.locals.declaredBy(ident)) return null;
    if (parent?.kind === "FuncDecl") return this.declared(ident.name);
    const field = parent?.kind === "KeyValue" && parent.key === ident ? fieldOfKey(this, parent) : undefined;
    return field === undefined ? this.meaning(ident) : field;
  }

  /** What `x`, `pkg.X` or `x.f` refers to, where it stands as an operand or a type. Null for other expressions. */
  meaning(expr: Expr): Sym | null {
    if (expr.kind === "Paren") return this.meaning(expr.x);
    if (expr.kind === "Selector") {
      const base = expr.x.kind === "Ident" ? this.meaning(expr.x) : null;
      if (base?.kind !== "package") return this.selection(expr)?.member ?? null;
      const key = `${base.name}.${expr.name.name}`;
      return this.remember(this.cache().names, key, null, () => memberOfPackage(base, expr.name.name));
    }
    if (expr.kind !== "Ident") return null;
    const local = this.locals.visibleAt(expr.name, expr.start);
    const own = this.locals.declaredBy(expr) ?? local;
    if (own) return this.symbolFor(own);
    return this.remember(this.cache().names, expr.name, null, () => lookupInFile(this.declaration.file, expr.name));
  }

  /** The field or method of `x.f` or `T.M`. Null for `pkg.X`, and when no such member is found. */
  selection(expr: Selector): Selection | null {
    return this.remember(this.cache().selections, expr, null, () =>
      select(this.typeOf(expr.x), expr.name.name, this.declaration.package),
    );
  }

  /** The type of a value, or the type that a type expression stands for. */
  typeOf(expr: Expr): Type {
    const { types } = this.cache();
    // A long chain of calls is resolved from left to right, to keep the stack shallow.
    if (depth > MAX_RESOLVE_DEPTH / 2 && depth < MAX_RESOLVE_DEPTH && !types.has(expr)) {
      const chain: Expr[] = [];
      for (let link = leftOperand(expr); link && !types.has(link); link = leftOperand(link)) chain.push(link);
      for (const link of chain.reverse()) if (link.kind === "Call" || link.kind === "Selector") this.typeOf(link);
    }
    return this.remember(types, expr, UNKNOWN, () =>
      isType(this, expr) ? this.typeFrom(expr) : typeOfExpression(this, expr),
    );
  }

  /** Like `typeOf`, where the grammar allows nothing but a type. */
  typeFrom(expr: Expr): Type {
    return this.remember(this.cache().denoted, expr, UNKNOWN, () => typeFrom(this, expr));
  }

  callee(call: Call): Callee {
    return calleeOf(this, call);
  }

  /** Null where the expression is no constant, or its value cannot be worked out. */
  constantOf(expr: Expr): Constant | null {
    return approximate(evaluate(this, expr, null));
  }

  /** A package-level name that this declaration declares. */
  declared(name: string): Sym | null {
    this.symbols ??= new Map();
    const symbol = this.symbols.get(name) ?? declaredSymbol(this, name);
    if (symbol) this.symbols.set(name, symbol);
    return symbol;
  }

  symbolFor(local: Local): Sym {
    this.symbols ??= new Map();
    const symbol = this.symbols.get(local) ?? localSymbol(this, local);
    this.symbols.set(local, symbol);
    return symbol;
  }

  /** @internal A value that is computed on first use. If the computation needs its own result, it gets `fallback`. */
  lazy<T>(fallback: T, compute: () => T): () => T {
    let value = fallback;
    let generation = -1;
    return () => {
      this.dependencies.read();
      if (generation !== this.generation) {
        if (depth >= MAX_RESOLVE_DEPTH) return fallback;
        generation = this.generation;
        value = fallback;
        value = this.run(compute);
      }
      return value;
    };
  }

  private cache(): NonNullable<Checker["answers"]> {
    this.dependencies.read();
    this.answers ??= { names: new Map(), types: new Map(), denoted: new Map(), selections: new Map() };
    return this.answers;
  }

  private remember<K, V>(answers: Map<K, V>, key: K, fallback: V, compute: () => V): V {
    const known = answers.get(key);
    if (known !== undefined) return known;
    if (depth >= MAX_RESOLVE_DEPTH) return fallback;
    const value = this.run(compute);
    answers.set(key, value);
    return value;
  }

  private run<T>(compute: () => T): T {
    depth++;
    try {
      return this.dependencies.charge(compute, this.declaration);
    } finally {
      depth--;
    }
  }

  private forget(): void {
    this.generation++;
    this.answers = null;
  }
}

const wholes = new WeakMap<Declaration, Checker>();
const headers = new WeakMap<Declaration, Checker>();

export function checkerOf(declaration: Declaration): Checker {
  let checker = wholes.get(declaration);
  if (!checker) {
    checker = new Checker(declaration, declaration.tree());
    wholes.set(declaration, checker);
  }
  return checker;
}

/** A checker for a function's signature alone, so that resolving a call does not parse the callee's body. */
export function headerCheckerOf(declaration: Declaration): Checker {
  if (!declaration.hasBody) return checkerOf(declaration);
  const checker = headers.get(declaration) ?? new Checker(declaration, declaration.header());
  headers.set(declaration, checker);
  return checker;
}
