// Finds the constructor of a struct with unexported fields. Such fields most likely have invariants that fuzzed values
// would break. A constructor is recognised by its name: `NewT`, `newT` or `New`.

import { hazardOf } from "../../analysis/fuzz/hazards.ts";
import { funcOf } from "../../resolve/functions.ts";
import { underlying } from "../../resolve/instances.ts";
import { type Func, isExternal } from "../../resolve/symbols.ts";
import { type Signature, type Type, typeNameOf, withoutPointer } from "../../resolve/types.ts";
import { isExported } from "../../syntax/literals.ts";
import { capitalized, type GoFile } from "./go-file.ts";

export interface Constructor {
  func: Func;
  /** Without a variadic parameter, which holds options. */
  signature: Signature;
  /** `T` or `*T`. An error may follow it. */
  made: Type;
}

export function constructorOf(type: Type, file: GoFile, canMake: (type: Type) => boolean): Constructor | null {
  const symbol = typeNameOf(type);
  const shape = underlying(withoutPointer(type));
  if (!symbol || shape.kind !== "struct" || shape.fields.every(({ name }) => isExported(name))) return null;
  const names = [`New${capitalized(symbol.name)}`, `new${capitalized(symbol.name)}`, "New"];
  for (const declaration of names.flatMap((name) => symbol.declaration?.package.lookup(name) ?? [])) {
    const func = funcOf(declaration);
    const signature = declaration.keyword === "func" && file.canSee(func) ? func.signature() : null;
    const [made, failure, more] = signature?.results.map((each) => each.type()) ?? [];
    if (!signature || !made || more || signature.typeParams.length > 0 || typeNameOf(made) !== symbol) continue;
    if (failure && typeNameOf(failure)?.id !== "error") continue;
    const params = signature.variadic ? signature.params.slice(0, -1) : signature.params;
    // What an external constructor does with its arguments is not analysed, so it must take none.
    const isUsable = isExternal(func)
      ? params.length === 0
      : params.every((param) => canMake(param.type())) && !hazardOf(func);
    if (isUsable) return { func, signature: { ...signature, params, variadic: false }, made };
  }
  return null;
}
