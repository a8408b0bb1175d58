// The tables of a gorm query, from its models and its chain of calls, and the hooks that it runs.
// Blind to an association that a decoder fills before the model is saved, and to a session that skips hooks.
import { beside, fieldOf, typeOfValue } from "../../engine/flow/index.ts";
import type { LibraryCall } from "../../engine/references/library-call.ts";
import { select } from "../../resolve/members.ts";
import type { Func, TypeName, Var } from "../../resolve/symbols.ts";
import { packagePathOf } from "../../resolve/types.ts";
import { NIL } from "../../resolve/universe.ts";
import { chainOf, structsOf, typeArgumentsOf } from "./chain.ts";
import type { Access, Effect, Use } from "./effect.ts";
import { gormTable, isModel, structIn } from "./models.ts";
import { named, subqueryTables, tablesInSql } from "./sql.ts";

export const GORM = /^gorm\.io\/gorm$|\/jinzhu\/gorm$/;
const GORM_READS = /^(?:Find|First|Last|Take|Scan|Count|Pluck|Rows?|FindInBatches|FirstOrInit|FirstOrCreate)$/;
const GORM_WRITES = /^(?:Create|CreateInBatches|Save|Updates?|UpdateColumns?|Delete|FirstOrCreate)$/;
const CLAUSES = /^(?:Where|Or|Not|Having|Select)$/;
const SAVES = /^(?:Create|CreateInBatches|Save)$/;
/** `clause.Associations`, with gorm's source and without. */
const ALL_ASSOCIATIONS = /^(?:~~~as~~~|<clause\.Associations>)$/;
const IN_OWN_ROW = /\bgorm:"(?:[^"]*;)?\s*(?:-[";:]|embedded|serializer:|type:)/;
const LINKING = /^(?:Append|Replace|Clear)$/;

export function tableOfModel(model: TypeName, access: Access): Effect[] {
  return named([gormTable(model)], access).map((table) => ({ ...table, model }));
}

/**
 * The tables on the way of an association such as `Orders.Items`, with those that join many to many. To unlink
 * those is to write the joining table alone.
 */
function associatedTables(model: TypeName, path: string, access: Access, unlinks = false): Effect[] {
  const [name = "", ...rest] = path.split(".");
  if (ALL_ASSOCIATIONS.test(path))
    return associationsOf(model).flatMap((field) => associatedTables(model, field.name, access));
  const field = select(model.type(), name, null)?.member;
  const next = field?.kind === "var" ? structIn(field.type()) : null;
  if (field?.kind !== "var" || !next) return [];
  const between = named(/many2many:(\w+)/.exec(field.tag ?? "")?.slice(1) ?? [], access);
  if (unlinks && between.length > 0) return between;
  return [...between, ...tableOfModel(next, access), ...associatedTables(next, rest.join("."), access)];
}

/** The fields that hold the records of other tables, and not a value that is kept in columns. */
function associationsOf(model: TypeName): Var[] {
  const shape = model.underlying();
  return (shape.kind === "struct" ? shape.fields : []).filter((field) => {
    const held = field.embedded || IN_OWN_ROW.test(field.tag ?? "") ? null : structIn(field.type());
    return !!held && !select(held.type(), "Scan", null) && (isModel(held) || !!select(held.type(), "ID", null));
  });
}

/** The tables of the associations that a record is given before it is saved, since gorm saves those with it. */
function savedWith(use: Use, model: TypeName, links: (name: string) => Use[]): Effect[] {
  const record = use.argument(0);
  const omitted = links("Omit").flatMap((link) => link.call.args.flatMap((_, index) => link.strings(index)));
  if (!record || links("Select").length > 0 || omitted.some((each) => ALL_ASSOCIATIONS.test(each))) return [];
  const { expr } = record;
  const held = expr.kind === "Unary" && expr.op === "&" ? beside(record, expr.x, []) : record;
  const isFilled = (name: string): boolean =>
    fieldOf(use.flow, held, name).some((each) => each.checker.meaning(each.expr) !== NIL);
  return associationsOf(model)
    .filter(({ name }) => !omitted.includes(name) && isFilled(name))
    .flatMap(({ name }) => associatedTables(model, name, "write"));
}

/** The tables of the queries that a condition is given, as in `Where("id IN (?)", db.Model(&Ban{}).Select("id"))`. */
function nestedTables(use: Use): Effect[] {
  return use.call.args.flatMap((_, index) => {
    const value = index > 0 ? use.argument(index) : null;
    const path = value && packagePathOf(typeOfValue(value));
    return (GORM.test(path ?? "") ? chainOf(use, GORM, value) : []).flatMap((link) => {
      if (link.library.name === "Table") return named(link.strings(0), "read");
      return link.library.name === "Model" ? structsOf(link, 0).flatMap((model) => tableOfModel(model, "read")) : [];
    });
  });
}

export function gormTables(use: Use): Effect[] {
  const { name } = use.library;
  if (CLAUSES.test(name)) return [...subqueryTables(use.strings(0)), ...nestedTables(use)];
  if (name === "Joins")
    return use
      .strings(0)
      .flatMap(tablesInSql)
      .map((table) => ({ kind: "table", ...table }));
  const accesses: Access[] = [
    ...(GORM_READS.test(name) ? ["read" as const] : []),
    ...(GORM_WRITES.test(name) || LINKING.test(name) ? ["write" as const] : []),
  ];
  if (accesses.length === 0) return [];
  const chain = chainOf(use, GORM);
  const links = (wanted: string): Use[] => chain.filter(({ library }) => library.name === wanted);
  if (links("Raw").length > 0) return [];
  const given = [
    ...links("Model").flatMap((link) => structsOf(link, 0)),
    ...links("G").flatMap((link) => typeArgumentsOf(link, link.call.fun)),
  ];
  const models = given.length > 0 ? given : structsOf(use, 0);
  const along = (calls: readonly Use[], access: Access): Effect[] =>
    calls
      .flatMap((link) => link.strings(0))
      .flatMap((path) =>
        models.flatMap((model) => associatedTables(model, path, access, /^(?:Delete|Clear)$/.test(name))),
      );
  const associations = links("Association");
  if (associations.length > 0 || LINKING.test(name)) return accesses.flatMap((access) => along(associations, access));
  const spelled = links("Table").flatMap((link) => link.strings(0));
  const own = accesses.flatMap((access) => {
    if (spelled.length === 0) return models.flatMap((model) => tableOfModel(model, access));
    // Any struct may take the rows of a named table, but one that is written there is its record.
    const [model] = access === "write" ? models : [];
    return named(spelled, access).map((table) => ({ ...table, ...(model && { model }) }));
  });
  const loaded = [...links("Preload"), ...links("Joins"), ...links("InnerJoins")].toReversed();
  const saved = SAVES.test(name) ? models.flatMap((model) => savedWith(use, model, links)) : [];
  return [...own, ...saved, ...along(accesses.includes("read") ? loaded : [], "read")];
}

const HOOKS: readonly [calls: RegExp, hooks: string[]][] = [
  [/^(?:Create|CreateInBatches|FirstOrCreate)$/, ["BeforeSave", "BeforeCreate", "AfterCreate", "AfterSave"]],
  [/^Updates?$/, ["BeforeSave", "BeforeUpdate", "AfterUpdate", "AfterSave"]],
  [/^Save$/, ["BeforeSave", "BeforeCreate", "BeforeUpdate", "AfterCreate", "AfterUpdate", "AfterSave"]],
  [/^Delete$/, ["BeforeDelete", "AfterDelete"]],
  [/^(?:Find|First|Last|Take|FindInBatches|FirstOrInit)$/, ["AfterFind"]],
];

/** The methods of a model that gorm itself may run for a call. */
export function hooksOf(model: TypeName, { path, name }: LibraryCall): Func[] {
  const [, hooks = []] = (GORM.test(path) && HOOKS.find(([calls]) => calls.test(name))) || [];
  return hooks.flatMap((hook) => {
    const member = select(model.type(), hook, null)?.member;
    return member?.kind === "func" ? member : [];
  });
}
