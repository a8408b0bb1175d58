// How libraries name a path or a table after a struct: by a method that it has, or else by its Go name.
import { Flow, returnsOf, stringsOf, valueAt } from "../engine/flow/index.ts";
import { checkerOf } from "../resolve/checker.ts";
import { select } from "../resolve/members.ts";
import type { TypeName } from "../resolve/symbols.ts";

export function snakeCase(name: string): string {
  return name.replace(/([a-z\d])([A-Z])|([A-Z])([A-Z](?!s(?![a-z]))[a-z])/g, "$1$3_$2$4").toLowerCase();
}

/** The string that a method such as `TableName` gives. Null where the type has no such method. */
export function returnedBy(symbol: TypeName, name: string): string | null {
  const method = select(symbol.type(), name, null)?.member;
  const expr = method?.kind === "func" ? returnsOf(method)[0]?.results[0] : undefined;
  if (!method?.declaration || !expr) return null;
  const flow = new Flow(method.declaration.package.program, "quick");
  return stringsOf(flow, valueAt({ checker: checkerOf(method.declaration), expr }))[0] ?? null;
}
