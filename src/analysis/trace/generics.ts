// Says what a type parameter, such as the `T` of `Repo[T]`, stands for in one call context, from the calls that lead
// there. Blind to a context whose callers are not known.
import { concreteValues, type Flow, type Frame, frameOf, typeOfValue, type Value } from "../../engine/flow/index.ts";
import { interfaceOf } from "../../engine/references/mentions.ts";
import type { CallSite } from "../../engine/references/sites.ts";
import { codeOf } from "../../resolve/functions.ts";
import { implementersOf } from "../../resolve/implementations.ts";
import { infer } from "../../resolve/inference.ts";
import { bindingsOf, substitute } from "../../resolve/instances.ts";
import { receiverParameters } from "../../resolve/locals.ts";
import { select } from "../../resolve/members.ts";
import { type Func, outermost } from "../../resolve/symbols.ts";
import { type Type, type TypeParam, withoutPointer } from "../../resolve/types.ts";
import { unparen } from "../../syntax/walk.ts";

const MAX_DEPTH = 6;

function isOpen(type: Type): boolean {
  if (type.kind === "named") return type.args.some(isOpen);
  return type.kind === "parameter" || ("element" in type && isOpen(type.element));
}

/** A function's type parameters, or its receiver's, as its body knows them. */
function typeParamsIn(func: Func): TypeParam[] {
  const checker = codeOf(func)?.checker;
  const root = checker?.tree.root;
  if (root?.kind !== "FuncDecl") return [];
  return [...receiverParameters(root), ...root.typeParams.flatMap(({ names }) => names)].flatMap((name) => {
    const symbol = checker?.meaning(name);
    const type = symbol?.kind === "type" ? symbol.type() : null;
    return type?.kind === "parameter" ? type : [];
  });
}

/**
 * The type arguments of the embedded type that a method is promoted from, if exactly one of `types` promotes the
 * method.
 */
function baseArguments(types: readonly Type[], method: Func): readonly Type[] | null {
  const [only, other] = types.flatMap((type) => {
    const found = select(type, method.name, method.declaration?.package ?? null);
    return found?.through.length && found.member.declaration === method.declaration && !isOpen(found.on)
      ? found.on
      : [];
  });
  return only?.kind === "named" && !other ? only.args : null;
}

/** The type arguments of the value that a method is called on. */
function receiverArguments(flow: Flow, receiver: Value, method: Func, depth: number): readonly Type[] {
  const argumentsOf = (value: Value): readonly Type[] | null => {
    let type = withoutPointer(typeInContext(flow, typeOfValue(value), value.frame, depth));
    for (const field of value.path) {
      if (typeof field === "string" || type.kind !== "named") return null;
      type = withoutPointer(substitute(field.type(), bindingsOf(type.symbol.typeParams, type.args)));
    }
    return type.kind === "named" && type.symbol.name === method.receiver?.name ? type.args : null;
  };
  const direct = argumentsOf(receiver);
  if (direct) return direct;
  // An interface such as `Store[User]` is taken to have the type arguments of what implements it.
  const declared = withoutPointer(typeInContext(flow, typeOfValue(receiver), receiver.frame, depth));
  if (declared.kind === "named" && declared.args.length === 1) return declared.args;
  const [only, other] = concreteValues(flow, receiver) ?? [];
  return (only && !other && (argumentsOf(only) ?? baseArguments([typeOfValue(only)], method))) || [];
}

/** Where the value is not known, the interface that a method is called through may have only one such implementer. */
function implementerArguments({ program }: Flow, { checker, call }: CallSite, method: Func): readonly Type[] {
  const callee = checker.callee(call);
  const wanted = callee.kind === "interface" ? interfaceOf(callee) : null;
  const types = (wanted ? implementersOf(program, wanted) : []).map((symbol) => symbol.type());
  return baseArguments(types, method) ?? [];
}

/** A type of the code that `frame` runs, with its type parameters filled in as far as they are known. */
export function typeInContext(flow: Flow, type: Type, frame: Frame | null, depth = 0): Type {
  const running = frame?.entry?.target.func;
  const entry = running && isOpen(type) && depth < MAX_DEPTH ? frameOf(frame, outermost(running))?.entry : null;
  if (!entry) return type;
  const { target, site, caller } = entry;
  const { checker, call } = site;
  const signature = target.func.signature();
  const params = typeParamsIn(target.func);
  if (target.func.receiver) {
    const known = target.receiver ? receiverArguments(flow, target.receiver, target.func, depth + 1) : [];
    const args = known.length > 0 ? known : implementerArguments(flow, site, target.func);
    return args.length === params.length ? substitute(type, bindingsOf(params, args)) : type;
  }
  if (!signature) return type;
  const fun = unparen(call.fun);
  const written = fun.kind === "Index" ? fun.indices.map((each) => checker.typeFrom(each)) : [];
  const given = call.args.map((each) => checker.typeOf(each));
  const args = infer(signature, written, given, call.spread).map((each) =>
    typeInContext(flow, each, caller, depth + 1),
  );
  return substitute(type, bindingsOf(params, args));
}
