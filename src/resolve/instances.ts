// Instantiates generic types, and finds the underlying type of a named type and the core type of a type parameter.
import { originOf, type Var } from "./symbols.ts";
import { type Signature, type Type, type TypeParam, UNKNOWN } from "./types.ts";

export type Bindings = ReadonlyMap<TypeParam, Type>;

export function bindingsOf(params: readonly TypeParam[], args: readonly Type[]): Map<TypeParam, Type> {
  return new Map(params.slice(0, args.length).map((param, index) => [param, args[index] ?? UNKNOWN]));
}

export function substitute(type: Type, bindings: Bindings): Type {
  if (bindings.size === 0) return type;
  const inner = (each: Type): Type => substitute(each, bindings);
  switch (type.kind) {
    case "basic":
    case "unknown":
      return type;
    case "parameter":
      return bindings.get(type) ?? type;
    case "named":
      return type.args.length === 0 ? type : { ...type, args: type.args.map(inner) };
    case "pointer":
    case "slice":
    case "array":
    case "chan":
      return { ...type, element: inner(type.element) };
    case "map":
      return { kind: "map", key: inner(type.key), element: inner(type.element) };
    case "struct":
      return { kind: "struct", fields: substituteVars(type.fields, bindings) };
    case "tuple":
      return { kind: "tuple", members: substituteVars(type.members, bindings) };
    case "signature":
      return substituteSignature(type, bindings);
    case "union":
      return { kind: "union", terms: type.terms.map((term) => ({ ...term, type: inner(term.type) })) };
    case "interface":
      return {
        kind: "interface",
        methods: type.methods.map(({ func, signature }) => ({
          func,
          signature: () => substituteSignature(signature(), bindings),
        })),
        embedded: () => type.embedded().map(inner),
      };
  }
}

export function substituteSignature(signature: Signature, bindings: Bindings): Signature {
  if (bindings.size === 0) return signature;
  // Unbound type parameters get substituted constraints, since a constraint may refer to a parameter that is now bound.
  const all = new Map(bindings);
  const typeParams = signature.typeParams
    .filter((param) => !bindings.has(param))
    .map((param) => {
      const renewed: TypeParam = { ...param, constraint: () => substitute(param.constraint(), all) };
      all.set(param, renewed);
      return renewed;
    });
  const { params, results } = signature;
  return { ...signature, typeParams, params: substituteVars(params, all), results: substituteVars(results, all) };
}

function substituteVars(variables: readonly Var[], bindings: Bindings): Var[] {
  return variables.map((each) => ({ ...each, origin: originOf(each), type: () => substitute(each.type(), bindings) }));
}

export function underlying(type: Type): Type {
  if (type.kind !== "named") return type;
  const { symbol, args } = type;
  return args.length === 0 ? symbol.underlying() : substitute(symbol.underlying(), bindingsOf(symbol.typeParams, args));
}

export function isInterface(type: Type): boolean {
  return underlying(type).kind === "interface";
}

/** Like `underlying`, but a type parameter gives the shape that its constraint demands: `[]E` for `S ~[]E`. */
export function coreType(type: Type): Type {
  if (type.kind !== "parameter") return underlying(type);
  const [term] = termsOf(type.constraint());
  return term ? underlying(term.type) : type;
}

/** The type terms of a constraint, including the terms of the interfaces that it embeds. */
export function termsOf(constraint: Type, seen = new Set<unknown>()): { tilde: boolean; type: Type }[] {
  if (constraint.kind === "union")
    return constraint.terms.flatMap((term) => (term.tilde ? [term] : termsOf(term.type, seen)));
  const shape = underlying(constraint);
  if (shape.kind === "unknown") return [];
  if (shape.kind !== "interface") return [{ tilde: false, type: constraint }];
  const key = constraint.kind === "named" ? constraint.symbol : shape;
  if (seen.has(key)) return [];
  seen.add(key);
  return shape.embedded().flatMap((each) => termsOf(each, seen));
}
