// Go's types as data. The types of fields, parameters and constraints are computed lazily, so that naming a struct does
// not open the packages of all its fields. A Type is never an alias: aliases are resolved first.
import type { Func, TypeName, Var } from "./symbols.ts";

export interface Basic {
  kind: "basic";
  /** `byte` and `rune` keep their spelling. The types of constants are `untyped int` and so on. */
  name: string;
}
export interface Named {
  kind: "named";
  symbol: TypeName;
  args: readonly Type[];
}
export interface Pointer {
  kind: "pointer";
  element: Type;
}
export interface SliceOf {
  kind: "slice";
  element: Type;
}
export interface ArrayOf {
  kind: "array";
  element: Type;
  length(): bigint | null;
}
export interface MapOf {
  kind: "map";
  key: Type;
  element: Type;
}
export interface Chan {
  kind: "chan";
  direction: "both" | "send" | "receive";
  element: Type;
}
export interface Struct {
  kind: "struct";
  fields: readonly Var[];
}
/** A method as seen from one instance of its type. */
export interface Method {
  func: Func;
  signature(): Signature;
}
export interface Interface {
  kind: "interface";
  /** The explicitly declared methods. `interfaceMethods` adds the methods of embedded interfaces. */
  methods: readonly Method[];
  embedded(): readonly Type[];
}
export interface Signature {
  kind: "signature";
  typeParams: readonly TypeParam[];
  /** A variadic parameter has its slice type. */
  params: readonly Var[];
  results: readonly Var[];
  variadic: boolean;
}
export interface TypeParam {
  kind: "parameter";
  name: string;
  constraint(): Type;
}
export interface Union {
  kind: "union";
  terms: readonly { tilde: boolean; type: Type }[];
}
export interface Tuple {
  kind: "tuple";
  members: readonly Var[];
}
export interface Unknown {
  kind: "unknown";
  /** The import path of the missing package that hides the type. Null if the code itself is wrong, or is C. */
  missing: string | null;
}

export type Type =
  | Basic
  | Named
  | Pointer
  | SliceOf
  | ArrayOf
  | MapOf
  | Chan
  | Struct
  | Interface
  | Signature
  | TypeParam
  | Union
  | Tuple
  | Unknown;

export const UNKNOWN: Unknown = { kind: "unknown", missing: null };
export const ANY: Interface = { kind: "interface", methods: [], embedded: () => [] };

const basics = new Map<string, Basic>();

export function basic(name: string): Basic {
  const type = basics.get(name) ?? { kind: "basic", name };
  basics.set(name, type);
  return type;
}

export function pointerTo(element: Type): Pointer {
  return { kind: "pointer", element };
}

export function withoutPointer(type: Type): Type {
  return type.kind === "pointer" ? type.element : type;
}

/** The declared type behind `T` or `*T`. Its `id` is known even when its package's source is missing. */
export function typeNameOf(type: Type): TypeName | null {
  const bare = withoutPointer(type);
  return bare.kind === "named" ? bare.symbol : null;
}

/** The import path that a type comes from. For an unknown type, the path of the missing package. */
export function packagePathOf(type: Type): string | null {
  return (type.kind === "unknown" ? type.missing : typeNameOf(type)?.packagePath) ?? null;
}

export function isUntyped(type: Type): type is Basic & { name: `untyped ${string}` } {
  return type.kind === "basic" && type.name.startsWith("untyped ");
}

const DEFAULTS: Record<string, string> = { float: "float64", complex: "complex128", nil: "untyped nil" };

/** The type that an untyped constant takes in `x := c`. */
export function defaultType(type: Type): Type {
  if (!isUntyped(type)) return type;
  const name = type.name.slice("untyped ".length);
  return basic(DEFAULTS[name] ?? name);
}

const NUMERIC_RANKS = ["untyped int", "untyped rune", "untyped float", "untyped complex"];

/** The type of `x + y`. */
export function commonType(x: Type, y: Type): Type {
  if (!isUntyped(x)) return x.kind === "unknown" && !isUntyped(y) ? y : x;
  if (!isUntyped(y)) return y;
  return NUMERIC_RANKS.indexOf(y.name) > NUMERIC_RANKS.indexOf(x.name) ? y : x;
}

/** One of the values that an expression gives. The second of `v, ok := m[k]` is a bool. */
export function resultAt(type: Type, index: number): Type {
  if (type.kind === "tuple") return type.members[index]?.type() ?? UNKNOWN;
  return index === 0 || type.kind === "unknown" ? type : basic("bool");
}
