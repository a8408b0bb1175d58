// Finds the structs that a call stores or fills with rows. They are models though they have no tags.
// Blind to a struct that only reflection fills.
import { argumentsFrom } from "../../engine/flow/index.ts";
import type { CallEntry } from "../../libraries/call.ts";
import type { TypeName } from "../../resolve/symbols.ts";
import { unparen } from "../../syntax/walk.ts";
import type { Finding } from "./effect.ts";
import { isNamedLike, structIn, tableAmong } from "./models.ts";
import { tablesOfModel } from "./naming/tables.ts";
import type { Use } from "./use.ts";

export interface Stored {
  model: TypeName;
  /** Null where the call does not tell. */
  table: string | null;
}

/** The project's structs whose fields a row is scanned into, as in `rows.Scan(&user.ID)`. */
function scannedBy(use: Use, { scans }: CallEntry): TypeName[] {
  return use.values(scans).flatMap((given) => {
    if (typeof given === "string" || given.expr.kind !== "Unary") return [];
    const field = unparen(given.expr.x);
    return (field.kind === "Selector" && structIn(given.checker.typeOf(field.x))) || [];
  });
}

/** A struct whose fields a statement is given may be a request or a filter, so it must be named as the table is. */
function boundBy({ flow, value, call }: Use, table: string): TypeName[] {
  return argumentsFrom(flow, value, call, 0)
    .flatMap(({ checker, expr }) => structIn(checker.typeOf(expr.kind === "Selector" ? expr.x : expr)) ?? [])
    .filter((symbol) => isNamedLike(symbol, table));
}

/** `found` is what the same call does to tables. */
export function recordsAt(use: Use, entry: CallEntry, found: readonly Finding[]): Finding[] {
  const tables = found.filter((each) => each.kind === "table");
  const models = [...use.structs(entry.record), ...scannedBy(use, entry)];
  const names = models.length > 0 ? [...tables.map(({ name }) => name), ...use.strings(entry.table)] : [];
  const written = entry.sql === undefined || entry.naming ? [] : tables.filter(({ access }) => access === "write");
  return [
    ...models.map((model) => ({
      model,
      table: tableAmong(model, entry.naming ? tablesOfModel(model, entry.naming) : names),
    })),
    ...written.flatMap(({ name }) => boundBy(use, name).map((model) => ({ model, table: name }))),
  ].map((record) => ({ kind: "record", ...record }));
}
