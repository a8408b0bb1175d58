// Finds fields and methods, through embedding and by depth, as Go's selectors do. An embedded type whose
// source is missing is taken to hide nothing.
import type { Declaration } from "../program/declaration.ts";
import { memoizeSearch } from "../program/memoize.ts";
import type { Package } from "../program/package.ts";
import { isExported } from "../syntax/literals.ts";
import { funcOf, receiverOf } from "./functions.ts";
import { bindingsOf, substituteSignature, underlying } from "./instances.ts";
import type { Func, TypeName, Var } from "./symbols.ts";
import { type Method, type Named, type Type, UNKNOWN, type Unknown, withoutPointer } from "./types.ts";

export interface Selection {
  member: Var | Func;
  /** A method's signature has no receiver. */
  type(): Type;
  /** The embedded fields that lead to the member. */
  through: readonly Var[];
  /** The type at the end of `through`, with no pointer. */
  on: Type;
  /** Whether a pointer lies on the way, which brings methods with a pointer receiver into the method set. */
  indirect: boolean;
}

type Holder = Pick<Selection, "through" | "on" | "indirect">;

const NO_FIELDS: readonly Var[] = [];

function topLevel(type: Type): Holder[] {
  // `type P *T` has the fields of T.
  const shape = type.kind === "named" ? underlying(type) : type;
  const start = shape.kind === "pointer" ? shape : type;
  return [{ through: NO_FIELDS, on: withoutPointer(start), indirect: start.kind === "pointer" }];
}

/** The types embedded by the types of `level`. `above` collects the named types of the levels so far. */
function nextLevel(level: readonly Holder[], above: TypeName[]): Holder[] {
  for (const { on } of level) if (on.kind === "named") above.push(on.symbol);
  const next: Holder[] = [];
  for (const { through, on, indirect } of level) {
    const struct = underlying(on);
    for (const field of struct.kind === "struct" ? struct.fields : NO_FIELDS) {
      if (!field.embedded) continue;
      const inner = withoutPointer(field.type());
      if (inner.kind === "named") {
        // Two copies are enough to make a name ambiguous; more would grow without bound.
        const copies = next.filter((each) => each.on.kind === "named" && each.on.symbol === inner.symbol);
        if (copies.length >= 2 || above.includes(inner.symbol)) continue;
      }
      next.push({ through: [...through, field], on: inner, indirect: indirect || field.type().kind === "pointer" });
    }
  }
  return next;
}

/** The types in which a selector looks, nearest first. */
function holdersIn(type: Type): Holder[] {
  const all: Holder[] = [];
  const above: TypeName[] = [];
  for (let level = topLevel(type); level.length > 0; level = nextLevel(level, above)) all.push(...level);
  return all;
}

/** Null if the member is absent or ambiguous. `from` is the selector's package, which matters for unexported names. */
export function select(type: Type, name: string, from: Package | null): Selection | null {
  const visible = (member: Var | Func): boolean =>
    member.name === name && (!from || isExported(name) || member.declaration?.package === from);
  const above: TypeName[] = [];
  for (let level = topLevel(type); level.length > 0; level = nextLevel(level, above)) {
    let found: Selection | null = null;
    for (const holder of level) {
      const member = memberOf(holder, name, visible);
      if (member && found) return null;
      found ??= member;
    }
    if (found) return found;
  }
  return null;
}

function memberOf(
  { through, on, indirect }: Holder,
  name: string,
  visible: (member: Var | Func) => boolean,
): Selection | null {
  const shape = underlying(on);
  const field = shape.kind === "struct" ? shape.fields.find(visible) : undefined;
  if (field) return { through, on, indirect, member: field, type: field.type };
  if (shape.kind === "interface" || shape.kind === "parameter") {
    for (const { func, signature } of eachMethod(on, new Set()))
      if (visible(func)) return { through, on, indirect, member: func, type: signature };
    return null;
  }
  if (on.kind !== "named") return null;
  const func = declaredMethod(on.symbol, name);
  return func && visible(func)
    ? { through, on, indirect, member: func, type: () => instanceSignature(func, on) }
    : null;
}

function instanceSignature(func: Func, { args }: Named): Type {
  const signature = func.signature();
  if (!signature) return UNKNOWN;
  return args.length === 0 ? signature : substituteSignature(signature, bindingsOf(func.receiverParams(), args));
}

function isPackageLevel(symbol: TypeName): symbol is TypeName & { declaration: Declaration } {
  return symbol.declaration?.keyword === "type";
}

function isAlias({ text, codeStart }: Declaration): boolean {
  return /^(?:type\s+)?[^\s=]+\s*=/.test(text.slice(codeStart, codeStart + 200));
}

const methodsOnAliases = memoizeSearch((owner: Package, name: string): Declaration[] =>
  owner.methodsNamed(name).filter(({ receiver }) => receiver && owner.lookup(receiver.name).some(isAlias)),
);

function declaredMethod(symbol: TypeName, name: string): Func | null {
  if (!isPackageLevel(symbol)) return null;
  const owner = symbol.declaration.package;
  const direct = owner.method(symbol.name, name);
  if (direct) return funcOf(direct);
  return (
    methodsOnAliases(owner, name)
      .map(funcOf)
      .find((func) => receiverOf(func) === symbol) ?? null
  );
}

/** The methods that are declared on a type itself, in source order. */
export function declaredMethods(symbol: TypeName): Func[] {
  return isPackageLevel(symbol) ? symbol.declaration.package.methodsOf(symbol.name).map(funcOf) : [];
}

function* eachMethod(type: Type, seen: Set<unknown>): Generator<Method> {
  const key = type.kind === "named" ? type.symbol : type;
  if (seen.has(key)) return;
  seen.add(key);
  const shape = underlying(type);
  if (shape.kind === "parameter") yield* eachMethod(shape.constraint(), seen);
  if (shape.kind !== "interface") return;
  yield* shape.methods;
  for (const embedded of shape.embedded()) yield* eachMethod(embedded, seen);
}

/** All methods of an interface or a type parameter, the embedded ones too. */
export function interfaceMethods(type: Type): Method[] {
  const byName = new Map<string, Method>();
  for (const method of eachMethod(type, new Set()))
    if (!byName.has(method.func.name)) byName.set(method.func.name, method);
  return [...byName.values()];
}

/** What can be called on an addressable value of a type: its own methods, then the promoted ones. */
export function methodSet(type: Type): (Selection & { member: Func })[] {
  const names = new Set<string>();
  for (const { on } of holdersIn(type)) {
    const own = on.kind === "named" ? declaredMethods(on.symbol) : [];
    for (const { name } of [...own, ...interfaceMethods(on).map(({ func }) => func)]) names.add(name);
  }
  return [...names].flatMap((name) => {
    const selection = select(type, name, null);
    return selection?.member.kind === "func" ? [{ ...selection, member: selection.member }] : [];
  });
}

/** The types of missing packages that a type is or embeds. They may have a member that `select` does not find. */
export function hiddenParts(type: Type): { type: Type; unknown: Unknown }[] {
  const seen = new Set<unknown>();
  const parts = (each: Type): { type: Type; unknown: Unknown }[] => {
    const shape = underlying(each);
    if (shape.kind === "unknown") return [{ type: each, unknown: shape }];
    const key = each.kind === "named" ? each.symbol : each;
    if (seen.has(key)) return [];
    seen.add(key);
    if (shape.kind === "parameter") return parts(shape.constraint());
    return shape.kind === "interface" ? shape.embedded().flatMap(parts) : [];
  };
  return holdersIn(type).flatMap(({ on }) => parts(on));
}
