// What a name can refer to. There is one object for each declared thing, so symbols compare by identity.
import type { Declaration } from "../program/declaration.ts";
import type { Package } from "../program/package.ts";
import type { FuncLit, Span } from "../syntax/tree.ts";
import type { Exact } from "./exact.ts";
import type { Signature, Type, TypeParam } from "./types.ts";

interface Declared {
  name: string;
  /** The top-level declaration that holds the symbol. Null if the symbol is predeclared or in a missing package. */
  declaration: Declaration | null;
  /** The span of the symbol's name in the declaration's text. */
  at: Span;
}

export interface Var extends Declared {
  kind: "var";
  role: "package" | "local" | "param" | "receiver" | "result" | "field";
  type(): Type;
  /** The declared variable, if this is a copy made for a generic instance or for a clause of a type switch. */
  origin: Var | null;
  embedded: boolean;
  tag: string | null;
}

export type Constant = bigint | number | string | boolean;

export interface Const extends Declared {
  kind: "const";
  type(): Type;
  /** Floats are doubles here, and bytes that are no UTF-8 are lost. */
  value(): Constant | null;
  exact(): Exact | null;
}

export interface TypeName extends Declared {
  kind: "type";
  /** `io.Reader`, `example.com/shop/orders.Order` */
  readonly id: string;
  readonly packagePath: string;
  /** Type parameters and the predeclared basic types count as aliases. */
  alias: boolean;
  typeParams: readonly TypeParam[];
  /** What the name stands for. */
  type(): Type;
  underlying(): Type;
}

export interface Func extends Declared {
  kind: "func";
  /** As go/types and go/ssa name it: `(*net/http.Client).Do`, `pkg.F$1`, `pkg.init#1`. */
  readonly id: string;
  readonly packagePath: string;
  /** An `initializer` stands for the code in one package-level `var`. An `abstract` method is an interface's. */
  role: "function" | "method" | "abstract" | "literal" | "initializer";
  /** The name of its receiver's type, or of its interface. */
  receiver: { name: string; pointer: boolean } | null;
  /** For a function literal: its node, and the function that directly encloses it. */
  literal: { node: FuncLit; parent: Func } | null;
  /** Null when its source is missing. */
  signature(): Signature | null;
  /** The `T` of `func (l *List[T])`, as `signature` refers to them. */
  receiverParams(): readonly TypeParam[];
  /**
   * How a user writes a literal: the package variable that holds it, if any, and the steps from there or from its
   * declared function, such as `$RunE$1`. Null if it goes by its ID.
   */
  spelling?(): { variable: string | null; steps: string } | null;
}

export interface Builtin {
  kind: "builtin";
  name: string;
}

export interface PackageName {
  kind: "package";
  name: string;
  path: string;
  /** Null when its source is not on the machine. */
  package: Package | null;
}

/** A member of a missing package. Only its use tells whether it is a type or a function. */
export interface Foreign {
  kind: "foreign";
  name: string;
  asType: TypeName;
  asFunc: Func;
  unknown: Type;
}

export type Sym = Var | Const | TypeName | Func | Builtin | PackageName | Foreign;

export const NOWHERE: Span = { start: 0, end: 0 };

export function newVar(
  name: string,
  role: Var["role"],
  declaration: Declaration | null,
  at: Span,
  type: () => Type,
): Var {
  return { kind: "var", name, role, declaration, at, type, origin: null, embedded: false, tag: null };
}

export function originOf(variable: Var): Var {
  return variable.origin ?? variable;
}

export function functionId(packagePath: string, receiver: Func["receiver"], name: string): string {
  const prefix = packagePath === "" ? "" : `${packagePath}.`;
  return receiver ? `(${receiver.pointer ? "*" : ""}${prefix}${receiver.name}).${name}` : prefix + name;
}

/** The name that a package goes by, judging only by its import path. */
export function likelyName(importPath: string): string {
  const last = importPath.replace(/(?<=.)[/.]v\d+$/, "").replace(/^.*\//, "");
  return last.replace(/^go-|[-.]go$/g, "").replace(/[^\p{L}\p{N}_]/gu, "");
}

/** `Service.Place`, or `Total`. Also accepts a `Declaration`. */
export function memberName({ receiver, name }: Pick<Func, "receiver" | "name">): string {
  return receiver ? `${receiver.name}.${name}` : name;
}

/** `orders.Service.Place`, `orders.Order`, `main.main$1`, `cmd.serveCmd$RunE` */
export function shortName(symbol: Func | TypeName): string {
  if (symbol.kind === "func" && symbol.literal) {
    const outer = outermost(symbol);
    const { variable = null, steps = symbol.id.slice(outer.id.length) } = symbol.spelling?.() ?? {};
    return (variable === null ? shortName(outer) : `${symbol.declaration?.package.name}.${variable}`) + steps;
  }
  const owner = symbol.declaration?.package.name ?? likelyName(symbol.packagePath);
  const receiver = symbol.kind === "func" ? symbol.receiver?.name : null;
  const number = symbol.name === "init" || symbol.name === "_" ? (/#\d+$/.exec(symbol.id)?.[0] ?? "") : "";
  return `${owner && `${owner}.`}${receiver ? `${receiver}.` : ""}${symbol.name}${number}`;
}

/** Where a symbol is declared. External code gets no file or line, since both vary with what is installed. */
export function placeOf(symbol: Var | Const | TypeName | Func): { file: string | null; line: number } {
  if (!symbol.declaration || symbol.declaration.package.external) return { file: null, line: 0 };
  const { file, line } = symbol.declaration.position(symbol.at.start);
  return { file, line };
}

/** True if the symbol is declared outside all of the project's modules. */
export function isExternal(symbol: Var | Const | TypeName | Func): boolean {
  return symbol.declaration?.package.external ?? true;
}

/** The declared function that holds a literal, or the function itself. */
export function outermost(func: Func): Func {
  let outer = func;
  while (outer.literal) outer = outer.literal.parent;
  return outer;
}
