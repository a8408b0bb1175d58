// For a call into a library, finds the earlier calls in its chain and the project's structs in its arguments.
import { concreteValues, keyOf, typeOfValue, type Value } from "../../engine/flow/index.ts";
import { libraryCallAt } from "../../engine/references/library-call.ts";
import { isInterface } from "../../resolve/instances.ts";
import type { TypeName } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import type { Expr } from "../../syntax/tree.ts";
import { unparen } from "../../syntax/walk.ts";
import { Use } from "./effect.ts";
import { typeInContext } from "./generics.ts";
import { structIn } from "./models.ts";

const MAX_CHAIN = 40;

/** The library calls that a receiver comes from, nearest first: `Where`, `Model` for `db.Model(x).Where(y)`. */
export function chainOf(use: Use, library: RegExp, start = use.receiver): Use[] {
  const chain = [use];
  const seen = new Set<string>();
  const linkAt = (value: Value): Use | null => {
    const { expr } = value;
    const called = libraryCallAt(value);
    return called && expr.kind === "Call" && library.test(called.path) ? new Use(use.flow, value, expr, called) : null;
  };
  for (const each of chain) {
    const receiver = each === use ? start : each.receiver;
    if (!receiver || chain.length > MAX_CHAIN) continue;
    for (const origin of use.flow.origins(receiver, { stop: (value) => linkAt(value) !== null }).origins) {
      const link = seen.has(keyOf(origin)) ? null : linkAt(origin);
      seen.add(keyOf(origin));
      if (link) chain.push(link);
    }
  }
  return chain.slice(1);
}

/** The project's structs that an argument holds, also behind `any`. */
export function structsOf(use: Use, index: number): TypeName[] {
  const value = use.argument(index);
  if (!value) return [];
  const type = typeOfValue(value);
  if (typeNameOf(type)?.id === "context.Context") return [];
  const held = isInterface(type) ? (concreteValues(use.flow, value) ?? []) : [value];
  return held.flatMap((each) => structIn(typeInContext(use.flow, typeOfValue(each), each.frame)) ?? []);
}

/** The `T` of `gorm.G[T]` or `pgx.RowToStructByName[T]`. */
export function typeArgumentsOf({ flow, value: { checker, frame } }: Use, func: Expr): TypeName[] {
  const generic = unparen(func);
  const types = generic.kind === "Index" ? generic.indices.map((each) => checker.typeFrom(each)) : [];
  return types.flatMap((type) => structIn(typeInContext(flow, type, frame)) ?? []);
}
