// The tables of a gorm query, from its models, their associations and its chain of calls. Blind to an
// association that a decoder fills before the model is saved.
import {
  argumentsFrom,
  beside,
  fieldOf,
  functionsOf,
  returnsOf,
  typeOfValue,
  valueAt,
} from "../../../engine/flow/index.ts";
import type { CallEntry } from "../../../libraries/call.ts";
import { codeOf } from "../../../resolve/functions.ts";
import { select } from "../../../resolve/members.ts";
import { isExternal, type TypeName, type Var } from "../../../resolve/symbols.ts";
import { packagePathOf } from "../../../resolve/types.ts";
import { NIL } from "../../../resolve/universe.ts";
import { type Access, type Finding, gapIn } from "../effect.ts";
import { fieldsIn, isModel, structIn } from "../models.ts";
import { joinTables } from "../naming/tables.ts";
import { conditionFindings, modelFindings, namedBy, tableFindings, UNKNOWN_TABLES } from "../tables.ts";
import { typeArgumentsOf, type Use } from "../use.ts";

const SETTERS = ["Table", "Preload", "Joins", "InnerJoins", "Omit", "Scopes"];
const SAVES = /^(?:Create|CreateInBatches|Save)$/;
/** `clause.Associations`, with gorm's source and without. */
const ALL_ASSOCIATIONS = /^(?:~~~as~~~|<clause\.Associations>)$/;
const IN_OWN_ROW = /\bgorm:"(?:[^"]*;)?\s*(?:-[";:]|embedded|serializer:|type:)/;
const LINKING = /^(?:Append|Replace|Clear)$/;

/**
 * The tables on the way of an association such as `Orders.Items`, with those that join many to many. To unlink
 * those is to write the joining table alone.
 */
function associatedTables(use: Use, model: TypeName, path: string, access: Access, unlinks = false): Finding[] {
  const [name = "", ...rest] = path.split(".");
  if (ALL_ASSOCIATIONS.test(path))
    return associationsOf(model).flatMap((field) => associatedTables(use, model, field.name, access));
  if (name.startsWith("<")) return [gapIn(use, "unknown-query", UNKNOWN_TABLES)];
  const field = select(model.type(), name, null)?.member;
  const next = field?.kind === "var" ? structIn(field.type()) : null;
  if (field?.kind !== "var" || !next) return [];
  const joining = /many2many:\s*(\w+)/i.exec(field.tag ?? "")?.[1];
  const names = joining && use.entry?.naming ? joinTables(use.flow.program, joining, use.entry.naming) : [];
  const between = tableFindings(
    use,
    names.map((each) => ({ name: each, access })),
  );
  if (unlinks && between.length > 0) return between;
  return [...between, ...modelFindings(use, next, access), ...associatedTables(use, next, rest.join("."), access)];
}

/** The fields that hold the records of other tables, and not a value that is kept in columns. */
function associationsOf(model: TypeName): Var[] {
  return fieldsIn(model).filter((field) => {
    const held = field.embedded || IN_OWN_ROW.test(field.tag ?? "") ? null : structIn(field.type());
    return !!held && !select(held.type(), "Scan", null) && (isModel(held) || !!select(held.type(), "ID", null));
  });
}

/** The tables of the associations that a record is given before it is saved, since gorm saves those with it. */
function savedWith(use: Use, model: TypeName, links: (name: string) => Use[]): Finding[] {
  const record = use.argument(0);
  const omitted = links("Omit").flatMap((link) => link.strings({ argument: 0, rest: true }));
  if (!record || links("Select").length > 0 || omitted.some((each) => ALL_ASSOCIATIONS.test(each))) return [];
  const { expr } = record;
  const held = expr.kind === "Unary" && expr.op === "&" ? beside(record, expr.x, []) : record;
  const isFilled = (name: string): boolean =>
    fieldOf(use.flow, held, name).some((each) => each.checker.meaning(each.expr) !== NIL);
  return associationsOf(model)
    .filter(({ name }) => !omitted.includes(name) && isFilled(name))
    .flatMap(({ name }) => associatedTables(use, model, name, "write"));
}

/** The tables of the queries that a condition is given, as in `Where("id IN (?)", db.Model(&Ban{}).Select("id"))`. */
function nestedTables(use: Use): Finding[] {
  const home = use.receiver && packagePathOf(typeOfValue(use.receiver));
  return use.call.args.flatMap((_, index) => {
    const value = index > 0 ? use.argument(index) : null;
    const links = value && home && packagePathOf(typeOfValue(value)) === home ? use.chain(value) : [];
    return links.flatMap((link) => (/^(?:Table|Model)$/.test(link.name) ? namedBy(use, link.values(0), "read") : []));
  });
}

/** The calls by which the functions that `Scopes` is given set up the query. */
function scopedBy(link: Use): Use[] {
  const { flow } = link;
  const targets = argumentsFrom(flow, link.value, link.call, 0).flatMap((scope) => functionsOf(flow, scope).targets);
  return targets.flatMap(({ func, closure }) => {
    const code = isExternal(func) ? null : codeOf(func);
    if (!code) return [];
    const results = returnsOf(func).flatMap((each) => each.results);
    return results.flatMap((expr) => link.chain(valueAt({ checker: code.checker, expr }, closure), SETTERS));
  });
}

export function gormTables(use: Use, { reads, writes, condition }: CallEntry): Finding[] {
  const { name, flow } = use;
  if (condition !== undefined) return [...conditionFindings(use, condition), ...nestedTables(use)];
  const accesses = [
    ...(reads === undefined ? [] : ["read" as const]),
    ...(writes === undefined ? [] : ["write" as const]),
  ];
  const chain = use.chain(use.receiver, SETTERS).flatMap((link) => (link.name === "Scopes" ? scopedBy(link) : link));
  const links = (wanted: string): Use[] => chain.filter((link) => link.name === wanted);
  if (links("Raw").length > 0) return [];
  const given = [
    ...links("Model").flatMap((link) => link.structs(0)),
    ...links("G").flatMap((link) => typeArgumentsOf(flow, beside(link.value, link.call.fun))),
  ];
  const models = given.length > 0 || links("Model").length > 0 ? given : use.structs(reads ?? writes);
  const spelled = links("Table").flatMap((link) => link.values(0));
  if (models.length + spelled.length === 0) return [gapIn(use, "unknown-query", UNKNOWN_TABLES)];
  const along = (calls: readonly Use[], access: Access): Finding[] =>
    calls
      .flatMap((link) => link.strings(0))
      .flatMap((path) =>
        models.flatMap((model) => associatedTables(use, model, path, access, /^(?:Delete|Clear)$/.test(name))),
      );
  const associations = links("Association");
  if (associations.length > 0) return accesses.flatMap((access) => along(associations, access));
  if (LINKING.test(name)) return [gapIn(use, "unknown-query", UNKNOWN_TABLES)];
  const own = accesses.flatMap((access) => {
    if (spelled.length === 0) return models.flatMap((model) => modelFindings(use, model, access));
    // Any struct may take the rows of a named table, but one that is written there is its record.
    const [model] = access === "write" ? models : [];
    return namedBy(use, spelled, access).flatMap((each): Finding[] =>
      model && each.kind === "table" ? [each, { kind: "record", model, table: each.name }] : [each],
    );
  });
  const loaded = [...links("Preload"), ...links("Joins"), ...links("InnerJoins")].toReversed();
  const saved = SAVES.test(name) ? models.flatMap((model) => savedWith(use, model, links)) : [];
  return [...own, ...saved, ...along(accesses.includes("read") ? loaded : [], "read")];
}
