// How libraries name a path or a table after a struct: by a method that it has, or else by its Go name.
import { Flow, returnsOf, stringsOf, valueAt } from "../engine/flow/index.ts";
import { checkerOf } from "../resolve/checker.ts";
import { select } from "../resolve/members.ts";
import type { TypeName } from "../resolve/symbols.ts";

export function snakeCase(name: string): string {
  return name.replace(/([a-z\d])([A-Z])|([A-Z])([A-Z](?!s(?![a-z]))[a-z])/g, "$1$3_$2$4").toLowerCase();
}

/** The strings that a method such as `TableName` may give. Empty where the type has no such method. */
export function textsReturnedBy(symbol: TypeName, name: string): string[] {
  const method = select(symbol.type(), name, null)?.member;
  if (method?.kind !== "func" || !method.declaration) return [];
  const checker = checkerOf(method.declaration);
  const flow = new Flow(method.declaration.package.program, "quick");
  const texts = returnsOf(method).flatMap(({ results: [expr] }) =>
    expr ? stringsOf(flow, valueAt({ checker, expr })) : `<${symbol.name}.${name}()>`,
  );
  return [...new Set(texts)];
}

export function returnedBy(symbol: TypeName, name: string): string | null {
  return textsReturnedBy(symbol, name)[0] ?? null;
}
