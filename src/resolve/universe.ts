// The predeclared names, and package unsafe, whose source only pretends to declare its members.
import { type Const, type Func, NOWHERE, newVar, type Sym, type TypeName } from "./symbols.ts";
import { ANY, basic, type Named, type Signature, type Type } from "./types.ts";

const BASIC_TYPES =
  "bool string int int8 int16 int32 int64 uint uint8 uint16 uint32 uint64 uintptr byte rune float32 float64 complex64 complex128";
const BUILTINS =
  "append cap clear close complex copy delete imag len make max min new panic print println real recover";
const UNSAFE_BUILTINS = "Add Alignof Offsetof Sizeof Slice SliceData String StringData";

function predeclared(name: string, type: Type, alias: boolean): TypeName {
  const symbol: TypeName = {
    kind: "type",
    name,
    id: name,
    packagePath: "",
    declaration: null,
    at: NOWHERE,
    alias,
    typeParams: [],
    type: () => (alias ? type : named),
    underlying: () => type,
  };
  const named: Named = { kind: "named", symbol, args: [] };
  return symbol;
}

function constant(name: string, type: string, value: boolean | null): Const {
  return {
    kind: "const",
    name,
    declaration: null,
    at: NOWHERE,
    type: () => basic(type),
    value: () => value,
    exact: () => value,
  };
}

const errorSignature: Signature = {
  kind: "signature",
  typeParams: [],
  params: [],
  results: [newVar("", "result", null, NOWHERE, () => basic("string"))],
  variadic: false,
};

export const ERROR_METHOD: Func = {
  kind: "func",
  name: "Error",
  id: "(error).Error",
  packagePath: "",
  role: "abstract",
  receiver: { name: "error", pointer: false },
  literal: null,
  declaration: null,
  at: NOWHERE,
  signature: () => errorSignature,
  receiverParams: () => [],
};

export const IOTA = constant("iota", "untyped int", null);
export const NIL = constant("nil", "untyped nil", null);

function scope(symbols: Sym[]): ReadonlyMap<string, Sym> {
  return new Map(symbols.map((symbol) => [symbol.name.replace(/^unsafe\./, ""), symbol]));
}

export const UNIVERSE = scope([
  ...BASIC_TYPES.split(" ").map((name) => predeclared(name, basic(name), true)),
  ...BUILTINS.split(" ").map((name): Sym => ({ kind: "builtin", name })),
  predeclared("any", ANY, true),
  predeclared("comparable", ANY, false),
  predeclared("error", { ...ANY, methods: [{ func: ERROR_METHOD, signature: () => errorSignature }] }, false),
  constant("true", "untyped bool", true),
  constant("false", "untyped bool", false),
  IOTA,
  NIL,
]);

export const UNSAFE = scope([
  predeclared("unsafe.Pointer", basic("unsafe.Pointer"), true),
  ...UNSAFE_BUILTINS.split(" ").map((name): Sym => ({ kind: "builtin", name: `unsafe.${name}` })),
]);
