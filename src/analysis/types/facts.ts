// What there is to say about a declared type: its fields, its methods, and the types that it is related to.
import { byName } from "../../engine/order.ts";
import type { Program } from "../../program/program.ts";
import { docOf } from "../../resolve/functions.ts";
import { embeddersOf, implementersOf, interfacesOf } from "../../resolve/implementations.ts";
import { underlying } from "../../resolve/instances.ts";
import { methodSet } from "../../resolve/members.ts";
import { type Func, isExternal, placeOf, shortName, type TypeName } from "../../resolve/symbols.ts";
import { byPackageName, type Qualifier, signatureText, typeParametersText, typeText } from "../../resolve/type-text.ts";
import { type Type, typeNameOf } from "../../resolve/types.ts";
import { docSummary } from "../../syntax/comments.ts";

export interface FieldFacts {
  name: string;
  type: string;
  tag: string | null;
  embedded: boolean;
  doc: string;
}

export interface MethodFacts {
  id: string;
  name: string;
  file: string | null;
  line: number;
  /** All that follows the name: type parameters, parameters and results. */
  signature: string;
  summary: string;
  pointer: boolean;
  /** The embedded type that it is promoted from. */
  from: string | null;
  fromId?: string;
}

/** Spells types as the code of one package would. */
export function seenFrom(symbol: TypeName | Func): Qualifier {
  return (other) => (other.packagePath === symbol.packagePath ? "" : byPackageName(other));
}

/** `struct`, `interface`, `alias`, `func`, `map`, `slice`, `array`, `chan`, `pointer`, `basic` or `unknown`. */
export function kindOf(symbol: TypeName): string {
  const { kind } = symbol.underlying();
  return symbol.alias ? "alias" : kind === "signature" ? "func" : kind;
}

export function fieldsOf(symbol: TypeName): FieldFacts[] {
  const shape = symbol.underlying();
  return (shape.kind === "struct" ? shape.fields : []).map((field) => ({
    name: field.name,
    type: typeText(field.type(), seenFrom(symbol)),
    tag: field.tag,
    embedded: field.embedded,
    doc: docOf(field),
  }));
}

/** The declared types that a value holds or points to. What a function or an interface mentions is not held. */
function typesHeldBy(type: Type): TypeName[] {
  if (type.kind === "named") return [type.symbol, ...type.args.flatMap(typesHeldBy)];
  if (type.kind === "struct") return type.fields.flatMap((field) => typesHeldBy(field.type()));
  return [...(type.kind === "map" ? [type.key] : []), ...("element" in type ? [type.element] : [])].flatMap(
    typesHeldBy,
  );
}

/** The types of the project, or of the struct's own package, that the given fields hold, each with those fields. */
export function fieldTypesOf(symbol: TypeName, shown: readonly FieldFacts[]): Map<TypeName, string[]> {
  const shape = symbol.underlying();
  const held = new Map<TypeName, string[]>();
  for (const field of shape.kind === "struct" ? shape.fields : []) {
    if (field.embedded || !shown.some(({ name }) => name === field.name)) continue;
    for (const each of new Set(typesHeldBy(field.type())))
      if (!isExternal(each) || each.packagePath === symbol.packagePath)
        held.set(each, [...(held.get(each) ?? []), field.name]);
  }
  return held;
}

/**
 * Its own methods, then the promoted ones, each by name. Those of an external type that a struct embeds are left to that type, unless
 * `only` names them.
 */
export function methodsOf(symbol: TypeName, only: readonly string[] | null = null): MethodFacts[] {
  const all = methodSet(symbol.type()).sort(
    (a, b) => a.through.length - b.through.length || byName(a.member, b.member),
  );
  return all.flatMap(({ member, type, through, on }) => {
    const signature = type();
    if (only ? !only.includes(member.name) : through.length > 0 && isExternal(member)) return [];
    const from = through.length > 0 ? typeNameOf(on) : null;
    const inherited = member.role === "abstract" && member.declaration !== symbol.declaration && !symbol.alias;
    const fromId = from?.id ?? (inherited ? /^\((.*)\)/.exec(member.id)?.[1] : undefined);
    return {
      id: member.id,
      name: member.name,
      ...placeOf(member),
      signature:
        signature.kind === "signature"
          ? typeParametersText(signature, seenFrom(symbol)) + signatureText(signature, seenFrom(symbol))
          : "(?)",
      summary: docSummary(docOf(member)),
      pointer: member.receiver?.pointer ?? false,
      from: from ? shortName(from) : inherited ? shortName(member).slice(0, -member.name.length - 1) : null,
      ...(fromId && { fromId }),
    };
  });
}

export function embeddedIn(symbol: TypeName): TypeName[] {
  const shape = symbol.underlying();
  const fields = shape.kind === "struct" ? shape.fields.filter(({ embedded }) => embedded) : [];
  const types = shape.kind === "interface" ? shape.embedded() : fields.map((field) => field.type());
  return types.flatMap((type) => typeNameOf(type) ?? []);
}

export type RelationKind = "embeds" | "embeddedBy" | "implements" | "implementedBy";
export type Relations = Record<RelationKind, TypeName[]>;

/** The project's types come first, each group by ID. */
function sorted(symbols: readonly TypeName[]): TypeName[] {
  return symbols.toSorted((a, b) => Number(isExternal(a)) - Number(isExternal(b)) || (a.id < b.id ? -1 : 1));
}

export function relationsOf(program: Program, named: TypeName): Relations {
  const symbol = (named.alias && typeNameOf(named.type())) || named;
  const isInterface = underlying(symbol.type()).kind === "interface";
  return {
    embeds: embeddedIn(symbol),
    embeddedBy: sorted(embeddersOf(symbol)),
    implements: isInterface ? [] : sorted(interfacesOf(program, symbol)),
    implementedBy: isInterface ? sorted(implementersOf(program, symbol.type())) : [],
  };
}
