// Spells a type as Go would.
import { likelyName, type TypeName, type Var } from "./symbols.ts";
import { defaultType, type Signature, type Type } from "./types.ts";

/** Gives the package qualifier of a type's name, without the dot. */
export type Qualifier = (symbol: TypeName) => string;

export const byPackageName: Qualifier = (symbol) => symbol.declaration?.package.name ?? likelyName(symbol.packagePath);
export const byPackagePath: Qualifier = (symbol) => symbol.packagePath;

const ARROWS = { both: "chan ", send: "chan<- ", receive: "<-chan " };

/** An unknown type is `?`. */
export function typeText(type: Type, qualifier: Qualifier = byPackageName): string {
  const text = (each: Type): string => typeText(each, qualifier);
  switch (type.kind) {
    case "basic":
    case "parameter":
      return type.name;
    case "named": {
      const name = [qualifier(type.symbol), type.symbol.name].filter(Boolean).join(".");
      return type.args.length > 0 ? `${name}[${type.args.map(text).join(", ")}]` : name;
    }
    case "pointer":
      return `*${text(type.element)}`;
    case "slice":
      return `[]${text(type.element)}`;
    case "array":
      return `[${type.length() ?? "?"}]${text(type.element)}`;
    case "map":
      return `map[${text(type.key)}]${text(type.element)}`;
    case "chan":
      return ARROWS[type.direction] + text(type.element);
    case "signature":
      return `func${signatureText(type, qualifier)}`;
    case "struct":
      return `struct{${type.fields.map((field) => (field.embedded ? "" : `${field.name} `) + text(field.type())).join("; ")}}`;
    case "interface": {
      const methods = type.methods.map(({ func, signature }) => func.name + signatureText(signature(), qualifier));
      const elements = [...type.embedded().map(text), ...methods];
      return elements.length > 0 ? `interface{${elements.join("; ")}}` : "any";
    }
    case "union":
      return type.terms.map((term) => (term.tilde ? "~" : "") + text(term.type)).join(" | ");
    case "tuple":
      return `(${type.members.map((member) => text(member.type())).join(", ")})`;
    case "unknown":
      return "?";
  }
}

/** Like `typeText`, but an untyped constant has the type that it would take. */
export function valueTypeText(type: Type, qualifier: Qualifier = byPackageName): string {
  return typeText(defaultType(type), qualifier).replace("untyped nil", "nil");
}

/** `[K comparable, V any]`, or nothing for a function that is not generic. */
export function typeParametersText({ typeParams }: Signature, qualifier: Qualifier = byPackageName): string {
  const texts = typeParams.map(({ name, constraint }) => `${name} ${typeText(constraint(), qualifier)}`);
  return texts.length > 0 ? `[${texts.join(", ")}]` : "";
}

/** From the opening parenthesis on. */
export function signatureText({ params, results, variadic }: Signature, qualifier: Qualifier = byPackageName): string {
  const text = (each: Var): string => {
    const type = typeText(each.type(), qualifier);
    return (each.name ? `${each.name} ` : "") + (variadic && each === params.at(-1) ? `...${type.slice(2)}` : type);
  };
  const returned = results.map(text).join(", ");
  const bare = results.length === 1 && !results[0]?.name;
  return `(${params.map(text).join(", ")})${returned && (bare ? ` ${returned}` : ` (${returned})`)}`;
}
