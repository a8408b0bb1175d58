// Makes the symbol for each kind of declaration: variables, constants, types and type parameters.
import type { Declaration } from "../program/declaration.ts";
import type { Expr, Field, Ident, TypeSpec, ValueSpec } from "../syntax/tree.ts";
import { unparen } from "../syntax/walk.ts";
import { type Checker, checkerOf } from "./checker.ts";
import { evaluate } from "./constants.ts";
import { approximate, converted } from "./exact.ts";
import { rangeTypes } from "./expressions.ts";
import { funcOf } from "./functions.ts";
import { bindingsOf, substitute, underlying } from "./instances.ts";
import { type Definition, type Local, receiverBase, receiverParameters } from "./locals.ts";
import { type Const, newVar, type Sym, type TypeName, type Var } from "./symbols.ts";
import { typeOfField } from "./type-expressions.ts";
import { ANY, defaultType, type Named, resultAt, type Type, type TypeParam, UNKNOWN } from "./types.ts";
import { NIL } from "./universe.ts";

/** The symbol for one of a declaration's names. Null where the declaration does not parse. */
export function symbolIn(declaration: Declaration, name: string = declaration.name): Sym | null {
  return declaration.keyword === "func" ? funcOf(declaration) : checkerOf(declaration).declared(name);
}

export function typeIn(declaration: Declaration): TypeName | null {
  const symbol = declaration.keyword === "type" ? symbolIn(declaration) : null;
  return symbol?.kind === "type" ? symbol : null;
}

export function declaredSymbol(checker: Checker, name: string): Sym | null {
  const { declaration } = checker;
  const { root } = checker.tree;
  if (declaration.keyword === "func") return funcOf(declaration);
  if (root.kind === "TypeSpec") return new DeclaredType(checker, root);
  if (root.kind !== "ValueSpec") return null;
  const index = root.names.findIndex((ident) => ident.name === name);
  const ident = root.names[index];
  if (!ident) return null;
  if (root.keyword === "var") {
    const { type, values, names } = root;
    return variable(checker, ident, "package", { kind: "variable", type, values, index, count: names.length });
  }
  const valued = checkerOf(declaration.repeats ?? declaration);
  const spec = valued.tree.root.kind === "ValueSpec" ? valued.tree.root : root;
  return constant(checker, ident, valued, spec, index, declaration.iota);
}

export function localSymbol(checker: Checker, { ident, definition }: Local): Sym {
  switch (definition.kind) {
    case "constant":
      return constant(checker, ident, checker, definition.spec, definition.index, definition.iota);
    case "type":
      return new DeclaredType(checker, definition.spec);
    case "type parameter":
      return typeParameter(checker, ident, () => checker.typeFrom(definition.constraint));
    case "receiver parameter":
      return typeParameter(checker, ident, () => receiverConstraint(checker, definition.index));
    case "param":
    case "result":
    case "receiver":
      return variable(checker, ident, definition.kind, definition);
    default: {
      const symbol = variable(checker, ident, "local", definition);
      const head = definition.kind === "case" && definition.clause ? checker.meaning(ident) : null;
      if (head?.kind === "var") symbol.origin = head;
      return symbol;
    }
  }
}

function variable(checker: Checker, ident: Ident, role: Var["role"], definition: Definition): Var {
  const type = checker.lazy<Type>(UNKNOWN, () => variableType(checker, definition));
  return newVar(ident.name, role, checker.declaration, ident, type);
}

function variableType(checker: Checker, definition: Definition): Type {
  switch (definition.kind) {
    case "param":
    case "result":
    case "receiver":
      return typeOfField(checker, definition.field);
    case "range":
      return rangeTypes(checker.typeOf(definition.range.x))[definition.index] ?? UNKNOWN;
    case "case": {
      const [only, other] = definition.clause?.values ?? [];
      const single = only && !other && checker.meaning(only) !== NIL;
      return single ? checker.typeFrom(only) : checker.typeOf(definition.statement.x);
    }
    case "variable": {
      const { type, values, index, count } = definition;
      if (type) return checker.typeFrom(type);
      const paired = values.length === count;
      const value = values[paired ? index : 0];
      return value ? defaultType(resultAt(checker.typeOf(value), paired ? 0 : index)) : UNKNOWN;
    }
    default:
      return UNKNOWN;
  }
}

/** `valued` is the checker of `spec`. In a group, `spec` may be an earlier spec whose values the constant repeats. */
function constant(
  checker: Checker,
  ident: Ident,
  valued: Checker,
  spec: ValueSpec,
  index: number,
  iota: number,
): Const {
  const expr: Expr | undefined = spec.values[index];
  const type = checker.lazy<Type>(UNKNOWN, () =>
    spec.type ? valued.typeFrom(spec.type) : expr ? valued.typeOf(expr) : UNKNOWN,
  );
  const exact = checker.lazy(null, () => (expr ? converted(evaluate(valued, expr, iota), type()) : null));
  const value = () => approximate(exact());
  return { kind: "const", name: ident.name, declaration: checker.declaration, at: ident, type, value, exact };
}

class DeclaredType implements TypeName {
  readonly kind = "type";
  readonly name: string;
  readonly declaration: Declaration;
  readonly at: Ident;
  readonly alias: boolean;
  readonly typeParams: readonly TypeParam[];
  readonly type: () => Type;
  readonly underlying: () => Type;

  constructor(checker: Checker, spec: TypeSpec) {
    const named: Named = { kind: "named", symbol: this, args: [] };
    this.name = spec.name.name;
    this.declaration = checker.declaration;
    this.at = spec.name;
    this.alias = spec.alias;
    this.typeParams = typeParametersOf(checker, spec.typeParams);
    this.type = spec.alias ? checker.lazy<Type>(UNKNOWN, () => checker.typeFrom(spec.type)) : () => named;
    this.underlying = checker.lazy<Type>(UNKNOWN, () => underlying(checker.typeFrom(spec.type)));
  }

  get packagePath(): string {
    return this.declaration.package.path;
  }

  get id(): string {
    return `${this.packagePath}.${this.name}`;
  }
}

function typeParameter(checker: Checker, ident: Ident, constraint: () => Type): TypeName {
  const { name } = ident;
  const parameter: TypeParam = { kind: "parameter", name, constraint: checker.lazy<Type>(ANY, constraint) };
  const type = (): Type => parameter;
  const { declaration } = checker;
  return {
    kind: "type",
    name,
    id: name,
    packagePath: "",
    declaration,
    at: ident,
    alias: true,
    typeParams: [],
    type,
    underlying: type,
  };
}

function parametersNamed(checker: Checker, idents: readonly Ident[]): TypeParam[] {
  return idents.flatMap((ident) => {
    const symbol = checker.meaning(ident);
    const type = symbol?.kind === "type" ? symbol.type() : null;
    return type?.kind === "parameter" ? [type] : [];
  });
}

export function typeParametersOf(checker: Checker, fields: readonly Field[]): TypeParam[] {
  return parametersNamed(
    checker,
    fields.flatMap(({ names }) => names),
  );
}

export function receiverParametersOf(checker: Checker): TypeParam[] {
  const { root } = checker.tree;
  return root.kind === "FuncDecl" ? parametersNamed(checker, receiverParameters(root)) : [];
}

/** A receiver's type parameter has the constraint from the type's declaration, even if the method renames it. */
function receiverConstraint(checker: Checker, index: number): Type {
  const { root } = checker.tree;
  const base = root.kind === "FuncDecl" ? receiverBase(root) : null;
  const generic = base?.kind === "Index" ? checker.meaning(unparen(base.x)) : null;
  if (generic?.kind !== "type") return ANY;
  const constraint = generic.typeParams[index]?.constraint() ?? ANY;
  return substitute(constraint, bindingsOf(generic.typeParams, receiverParametersOf(checker)));
}
