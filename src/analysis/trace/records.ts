// Finds the structs that a call stores or fills with rows. They are models though they have no tags.
// Blind to a struct that only reflection fills.
import { argumentsFrom } from "../../engine/flow/index.ts";
import { coreType } from "../../resolve/instances.ts";
import type { TypeName } from "../../resolve/symbols.ts";
import { unparen } from "../../syntax/walk.ts";
import { structsOf, typeArgumentsOf } from "./chain.ts";
import type { Effect, Use } from "./effect.ts";
import { isNamedLike, structIn, tableAmong } from "./models.ts";
import { collectionsOf, MONGO } from "./mongo.ts";
import { SQL } from "./tables.ts";

export interface Stored {
  model: TypeName;
  /** Null where the call does not tell. */
  table: string | null;
}

const FILLS = /^(?:(?:Get|Select)(?:Context)?|StructScan|Scan(?:All|One))$/;
const COLLECTS = /^(?:Collect(?:Rows|OneRow|ExactlyOneRow)|AppendRows)$/;
/** Which argument is the document. */
const DOCUMENTS: Readonly<Record<string, number>> = { InsertOne: 1, InsertMany: 1, ReplaceOne: 2, Decode: 0, All: 1 };
export const DOCUMENT_CALL = new RegExp(String.raw`\.(?:${Object.keys(DOCUMENTS).join("|")})\(`);

/** The project's structs whose fields a row is scanned into, as in `rows.Scan(&user.ID)`. */
export function scannedBy({ flow, value, call, library }: Use): TypeName[] {
  if (library.name !== "Scan" || !SQL.test(library.path)) return [];
  return argumentsFrom(flow, value, call, 0).flatMap(({ checker, expr }) => {
    const field = expr.kind === "Unary" ? unparen(expr.x) : null;
    const symbol = field?.kind === "Selector" ? structIn(checker.typeOf(field.x)) : null;
    return symbol?.declaration?.keyword === "type" ? symbol : [];
  });
}

/** A struct whose fields a statement is given may be a request or a filter, so it must be named as the table is. */
function boundBy({ flow, value, call }: Use, table: string): TypeName[] {
  return argumentsFrom(flow, value, call, 0)
    .flatMap(({ checker, expr }) => structIn(checker.typeOf(expr.kind === "Selector" ? expr.x : expr)) ?? [])
    .filter((symbol) => isNamedLike(symbol, table));
}

function inSql(use: Use, effects: readonly Effect[]): Stored[] {
  const { call, library } = use;
  const tables = effects.filter((each) => each.kind === "table");
  // The destination comes after any context and connection, and before the text and its arguments.
  const destination = (): number => {
    const text = call.args.findIndex((arg) => coreType(use.value.checker.typeOf(arg)).kind === "basic");
    return text > 0 ? text - 1 : library.name.endsWith("Context") ? 1 : 0;
  };
  const filled = FILLS.test(library.name)
    ? structsOf(use, destination())
    : COLLECTS.test(library.name)
      ? call.args.flatMap((arg) => typeArgumentsOf(use, arg))
      : scannedBy(use);
  const names = tables.map(({ name }) => name);
  return [
    ...filled.map((model) => ({ model, table: tableAmong(model, names) })),
    ...tables.flatMap(({ name, access }) =>
      (access === "write" ? boundBy(use, name) : []).map((model) => ({ model, table: name })),
    ),
  ];
}

function inMongo(use: Use): Stored[] {
  const index = Object.hasOwn(DOCUMENTS, use.library.name) ? DOCUMENTS[use.library.name] : undefined;
  const models = index === undefined ? [] : structsOf(use, index);
  const collections = models.length > 0 ? collectionsOf(use) : [];
  return models.map((model) => ({ model, table: tableAmong(model, collections) }));
}

/** `effects` are those of the same call. */
export function recordsAt(use: Use, effects: readonly Effect[]): Stored[] {
  const { path } = use.library;
  const mapped = effects.flatMap((each) =>
    each.kind === "table" && each.model ? { model: each.model, table: each.name } : [],
  );
  const all = mapped.length > 0 ? mapped : MONGO.test(path) ? inMongo(use) : SQL.test(path) ? inSql(use, effects) : [];
  return all.filter(({ model }) => model.declaration?.keyword === "type");
}
