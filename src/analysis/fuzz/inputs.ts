// Says how much a function's parameters give a fuzzer to vary, and which of them no harness can supply.
// It reads no external type, so that a ranking is the same with and without the dependencies.
import { receiverOf } from "../../resolve/functions.ts";
import { bindingsOf, substitute, substituteSignature, termsOf, underlying } from "../../resolve/instances.ts";
import { interfaceMethods } from "../../resolve/members.ts";
import { type Func, isExternal } from "../../resolve/symbols.ts";
import { basic, type Signature, type Type, type TypeParam, withoutPointer } from "../../resolve/types.ts";
import { knownType } from "./known-types.ts";

export const INPUT_POINTS = { raw: 12, text: 9, structured: 6, numeric: 2, none: 0 };
export type InputKind = keyof typeof INPUT_POINTS;

const MAX_TYPE_DEPTH = 4;

export function isByte(type: Type): boolean {
  return type.kind === "basic" && (type.name === "byte" || type.name === "uint8");
}

export function inputKindOf(type: Type, depth = 0): InputKind {
  const known = knownType(type);
  if (known) return known.input;
  if (depth > MAX_TYPE_DEPTH || (type.kind === "named" && isExternal(type.symbol))) return "none";
  const holding = (parts: readonly Type[]): InputKind => {
    const kinds = parts.map((part) => inputKindOf(part, depth + 1));
    return kinds.some((kind) => INPUT_POINTS[kind] >= INPUT_POINTS.structured)
      ? "structured"
      : kinds.includes("numeric")
        ? "numeric"
        : "none";
  };
  const shape = underlying(type);
  switch (shape.kind) {
    case "basic":
      return shape.name === "string" ? "text" : shape.name === "unsafe.Pointer" ? "none" : "numeric";
    case "pointer":
      return inputKindOf(shape.element, depth + 1);
    case "slice":
    case "array":
      if (isByte(shape.element)) return shape.kind === "slice" ? "raw" : "structured";
      return holding([shape.element]) === "none" ? "none" : "structured";
    case "map":
      return holding([shape.key, shape.element]) === "none" ? "none" : "structured";
    case "struct":
      return holding(shape.fields.map((field) => field.type()));
    case "interface":
      if (shape.methods.length + shape.embedded().length === 0) return "structured";
      // What a stub returns is input too.
      return depth === 0 &&
        holding(shape.methods.flatMap(({ signature }) => signature().results.map((each) => each.type()))) !== "none"
        ? "numeric"
        : "none";
    default:
      return "none";
  }
}

/** A function as a harness calls it, with a type chosen for each type parameter. */
export interface Instance {
  func: Func;
  signature: Signature;
  typeArguments: Type[];
  /** With no pointer. */
  receiver: Type | null;
}

/** The first type that each constraint lists, and `string` where it lists none. Null if one demands methods. */
function choose(params: readonly TypeParam[]): Type[] | null {
  if (params.some((param) => interfaceMethods(param).length > 0)) return null;
  const chosen = params.map((param) => termsOf(param.constraint())[0]?.type ?? basic("string"));
  // In `[S ~[]E, E any]`, one choice holds another parameter.
  return params.reduce((types) => types.map((type) => substitute(type, bindingsOf(params, types))), chosen);
}

/** Gives the reason where no harness can call the function. */
export function instanceOf(func: Func): Instance | string {
  const generic = func.signature();
  if (!generic) return "its signature does not parse";
  const [typeArguments, receiverArguments] = [choose(generic.typeParams), choose(func.receiverParams())];
  if (!typeArguments || !receiverArguments) return "it has a type parameter whose constraint demands methods";
  const bindings = [
    ...bindingsOf(generic.typeParams, typeArguments),
    ...bindingsOf(func.receiverParams(), receiverArguments),
  ];
  const signature = substituteSignature(generic, new Map(bindings));
  const symbol = receiverOf(func);
  if (func.receiver && !symbol) return "its receiver's type is not known";
  for (const [index, param] of signature.params.entries()) {
    const shape = underlying(withoutPointer(param.type()));
    const name = param.name || `parameter ${index + 1}`;
    if (shape.kind === "chan") return `${name} is a channel, on which it could wait for ever`;
    if (shape.kind === "basic" && shape.name === "unsafe.Pointer") return `${name} is an unsafe.Pointer`;
  }
  return { func, signature, typeArguments, receiver: symbol && { kind: "named", symbol, args: receiverArguments } };
}
