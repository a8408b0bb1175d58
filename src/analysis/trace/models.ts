// Tells the structs that stand for stored records, by their tags, and names their tables as gorm would.
// Blind to a NamingStrategy.
import pluralize from "pluralize";
import { memoize } from "../../program/memoize.ts";
import { isExternal, type TypeName } from "../../resolve/symbols.ts";
import { type Type, typeNameOf } from "../../resolve/types.ts";
import { returnedBy, snakeCase } from "../naming.ts";

/** What a model's declaration spells. */
export const MODEL_MARK = /[`\s"](?:gorm|db|bson|bun|pg|sql|xorm|dynamodbav):\\?"|\bgorm\.Model\b/;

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

export const isModel: (symbol: TypeName) => boolean = memoize(
  (symbol: TypeName) => {
    const { declaration } = symbol;
    declaration?.read();
    const shape = symbol.underlying();
    if (!declaration || shape.kind !== "struct") return false;
    // sqlc tags the arguments of a query as it does the rows of a table.
    if (symbol.name.endsWith("Params") && declaration.file.isGenerated) return false;
    if (
      shape.fields.some(({ tag }) => MODEL_MARK.test(` ${tag}`)) ||
      declaration.package.method(symbol.name, "TableName")
    )
      return true;
    return shape.fields.some((field) => {
      const inner = field.embedded ? typeNameOf(field.type()) : null;
      // A struct that adds to a model for a response or a join is no record itself, unless the model is only a base.
      return (
        !!inner &&
        BASE_NAME.test(inner.name) &&
        (isExternal(inner) ? /gorm|bun/.test(inner.packagePath) : isModel(inner))
      );
    });
  },
  () => false,
);

/** The table that a model names itself: by `TableName`, or in a tag. */
function declaredTable(symbol: TypeName): string | null {
  const shape = symbol.underlying();
  const tagged = (shape.kind === "struct" ? shape.fields : []).map(
    ({ name, tag }) => (name === "tableName" ? /:"([\w.]+)/ : /bun:"(?:[^"]*,)?table:([\w.]+)/).exec(tag ?? "")?.[1],
  );
  return returnedBy(symbol, "TableName") ?? tagged.find(Boolean) ?? null;
}

export function gormTable(symbol: TypeName): string {
  return declaredTable(symbol) ?? snakeCase(symbol.name).replace(/[a-z]+$/, (word) => pluralize.plural(word));
}

export function isNamedLike(symbol: TypeName, table: string): boolean {
  return [gormTable(symbol), snakeCase(symbol.name)].includes(table.replace(/.*\./, ""));
}

/** Of the tables that a model's rows come from, the only one, or in a join the one that is named like it. */
export function tableAmong(symbol: TypeName, tables: readonly string[]): string | null {
  const [only = null, other] = new Set(tables);
  return other ? (tables.find((table) => isNamedLike(symbol, table)) ?? null) : only;
}

function isMapped(symbol: TypeName, depth = 0): boolean {
  const shape = symbol.underlying();
  const bases = (shape.kind === "struct" && depth < 3 ? shape.fields : []).flatMap(
    (field) => (field.embedded && structIn(field.type())) || [],
  );
  return (
    /\b(?:gorm|bun)[:.]|\bpg:/.test(symbol.declaration?.text ?? "") || bases.some((base) => isMapped(base, depth + 1))
  );
}

/** Null for a model whose table only its queries tell. */
export function tableOf(symbol: TypeName): string | null {
  return isMapped(symbol) ? gormTable(symbol) : declaredTable(symbol);
}
