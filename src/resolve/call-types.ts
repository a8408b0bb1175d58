// Works out the type of a call: a conversion, a builtin, or a function once its type arguments are known.
import type { Call } from "../syntax/tree.ts";
import { unparen } from "../syntax/walk.ts";
import { withoutInstantiation } from "./callee.ts";
import type { Checker } from "./checker.ts";
import { unknownFrom } from "./expressions.ts";
import { infer } from "./inference.ts";
import { bindingsOf, coreType, substituteSignature } from "./instances.ts";
import { isType } from "./type-expressions.ts";
import {
  ANY,
  basic,
  commonType,
  defaultType,
  isUntyped,
  pointerTo,
  type Signature,
  type Type,
  type TypeParam,
  UNKNOWN,
} from "./types.ts";

export function typeOfCall(checker: Checker, call: Call): Type {
  const callee = checker.callee(call);
  if (callee.kind === "conversion") return checker.typeFrom(call.fun);
  if (callee.kind === "builtin") return typeOfBuiltin(checker, callee.name, call);
  const signature = signatureOfCall(checker, call);
  if (!signature) return unknownFrom(coreType(checker.typeOf(call.fun)));
  const [only, second] = signature.results;
  return only && !second ? only.type() : { kind: "tuple", members: signature.results };
}

/** The signature that a call uses, with its type arguments filled in. */
export function signatureOfCall(checker: Checker, call: Call): Signature | null {
  const signature = coreType(checker.typeOf(call.fun));
  if (signature.kind !== "signature") return null;
  return signature.typeParams.length === 0
    ? signature
    : substituteSignature(signature, inferred(checker, call, signature));
}

/** The type arguments of a call to a generic function, written or inferred. */
export function typeArgumentsOf(checker: Checker, call: Call): Type[] {
  const fun = unparen(call.fun);
  const generic = checker.typeOf(withoutInstantiation(fun));
  const open = checker.typeOf(fun);
  if (generic.kind !== "signature" || generic.typeParams.length === 0 || open.kind !== "signature") return [];
  const bindings = inferred(checker, call, open);
  const written = fun.kind === "Index" ? fun.indices.map((index) => checker.typeFrom(index)) : [];
  return [...written, ...open.typeParams.map((param) => bindings.get(param) ?? UNKNOWN)];
}

/**
 * Infers the type parameters of `open`, which the call does not spell out. Written type arguments may constrain them.
 */
function inferred(checker: Checker, call: Call, open: Signature): Map<TypeParam, Type> {
  const fun = unparen(call.fun);
  const whole = checker.typeOf(withoutInstantiation(fun));
  const generic = whole.kind === "signature" ? whole : open;
  const written = fun.kind === "Index" ? fun.indices.map((index) => checker.typeFrom(index)) : [];
  const args = call.args.flatMap((arg) => {
    const type = checker.typeOf(arg);
    return type.kind === "tuple" ? type.members.map((member) => member.type()) : [type];
  });
  const all = infer(generic, written, args, call.spread);
  return bindingsOf(open.typeParams, all.slice(all.length - open.typeParams.length));
}

function typeOfBuiltin(checker: Checker, name: string, { args }: Call): Type {
  const [first] = args;
  const firstType = (): Type => (first ? checker.typeOf(first) : UNKNOWN);
  switch (name) {
    case "len":
    case "cap":
    case "copy":
      return basic("int");
    case "append":
      return firstType();
    case "make":
      return first ? checker.typeFrom(first) : UNKNOWN;
    case "new": {
      const names =
        first && (isType(checker, first) || checker.meaning(withoutInstantiation(first))?.kind === "foreign");
      return pointerTo(names ? checker.typeFrom(first) : defaultType(firstType()));
    }
    case "min":
    case "max":
      return args.map((arg) => checker.typeOf(arg)).reduce(commonType, firstType());
    case "recover":
      return ANY;
    case "complex": {
      const part = coreType(args.map((arg) => checker.typeOf(arg)).reduce(commonType, firstType()));
      return basic(isUntyped(part) ? "untyped complex" : part === basic("float32") ? "complex64" : "complex128");
    }
    case "real":
    case "imag": {
      const whole = coreType(firstType());
      return basic(isUntyped(whole) ? "untyped float" : whole === basic("complex64") ? "float32" : "float64");
    }
    case "unsafe.Add":
      return basic("unsafe.Pointer");
    case "unsafe.String":
      return basic("string");
    case "unsafe.StringData":
      return pointerTo(basic("byte"));
    case "unsafe.Slice":
    case "unsafe.SliceData": {
      const shape = coreType(firstType());
      return "element" in shape
        ? { kind: name === "unsafe.Slice" ? "slice" : "pointer", element: shape.element }
        : UNKNOWN;
    }
    default:
      return name.startsWith("unsafe.") ? basic("uintptr") : { kind: "tuple", members: [] };
  }
}
