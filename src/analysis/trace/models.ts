// Tells the structs that stand for stored records, by their tags.
import type { TagEntry } from "../../libraries/call.ts";
import { descriptionsOf } from "../../libraries/index.ts";
import { memoize } from "../../program/memoize.ts";
import { isExternal, type TypeName, type Var } from "../../resolve/symbols.ts";
import { type Type, typeNameOf } from "../../resolve/types.ts";
import { snakeCase } from "../naming.ts";
import { entityTable } from "./ent-types.ts";
import { plural } from "./naming/rules.ts";

/** The name of a struct that only gives other models their common fields. */
export const BASE_NAME = /Model$|^Base|Base$/;

/** The project's struct that a type is, points to, or is a list of. */
export function structIn(type: Type): TypeName | null {
  if ("element" in type) return structIn(type.element);
  const symbol = typeNameOf(type);
  if (!symbol || isExternal(symbol)) return null;
  const shape = symbol.underlying();
  if (shape.kind === "slice")
    return typeNameOf(shape.element)?.underlying().kind === "struct" ? structIn(shape.element) : null;
  return shape.kind === "struct" ? symbol : null;
}

export function tagOf({ tag }: Var, key: string): string {
  return new RegExp(`(?:^|\\s)${key}:"([^"]*)"`).exec(tag ?? "")?.[1] ?? "";
}

export function fieldsIn(symbol: TypeName): readonly Var[] {
  const shape = symbol.underlying();
  return shape.kind === "struct" ? shape.fields : [];
}

/** The descriptions of the tags that a struct's own fields have, and of the bases that it embeds. */
export function marksOf(symbol: TypeName): TagEntry[] {
  const program = symbol.declaration?.package.program;
  const fields = fieldsIn(symbol);
  const bases = fields.flatMap((field) => (field.embedded && typeNameOf(field.type())?.id) || []);
  const keys = fields.flatMap(({ tag }) => tag?.match(/[^\s"]+(?=:")/g) ?? []);
  return (program ? descriptionsOf(program).tags : []).filter(
    ({ tag, base }) => keys.includes(tag) || bases.includes(base ?? ""),
  );
}

export const isModel: (symbol: TypeName) => boolean = memoize(
  (symbol: TypeName) => {
    const { declaration } = symbol;
    declaration?.read();
    if (!declaration || symbol.underlying().kind !== "struct") return false;
    // sqlc tags the arguments of a query as it does the rows of a table.
    if (symbol.name.endsWith("Params") && declaration.file.isGenerated) return false;
    if (marksOf(symbol).length > 0 || declaration.package.method(symbol.name, "TableName") || entityTable(symbol))
      return true;
    // A struct that adds to a model for a response or a join is no record itself, unless the model is only a base.
    return fieldsIn(symbol).some((field) => {
      const inner = field.embedded ? structIn(field.type()) : null;
      return !!inner && BASE_NAME.test(inner.name) && isModel(inner);
    });
  },
  () => false,
);

export function isNamedLike(symbol: TypeName, table: string): boolean {
  return [plural(snakeCase(symbol.name)), snakeCase(symbol.name)].includes(table.replace(/.*\./, ""));
}

/** Of the tables that a model's rows come from, the only one, or in a join the one that is named like it. */
export function tableAmong(symbol: TypeName, tables: readonly string[]): string | null {
  const [only = null, other] = new Set(tables);
  return other ? (tables.find((table) => isNamedLike(symbol, table)) ?? null) : only;
}
