// Says which tables a call to a database library reads or writes: from SQL text, from gorm's models, from a query
// builder's arguments, or from a Mongo collection's name. Blind to ent, and to associations that gorm saves.
import { coreType, isInterface } from "../../resolve/instances.ts";
import type { TypeName } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import { unparen } from "../../syntax/walk.ts";
import { concreteValues, typeOfValue } from "../flow/narrowing.ts";
import { textsOf } from "../flow/texts.ts";
import { beside, keyOf, type Value } from "../flow/value.ts";
import { argumentsFrom, elementsOf, libraryCall, stringsOf } from "../routes/library-call.ts";
import { bufferedTexts } from "./buffers.ts";
import { type Access, type Effect, Use } from "./effect.ts";
import { typeInRun } from "./generics.ts";
import { dataSourceOf } from "./gofr.ts";
import { associatedTables, gormTable, structIn } from "./models.ts";
import { isSql, tablesInSql } from "./sql.ts";

const SQL =
  /^database\/sql$|\/jmoiron\/sqlx|\/jackc\/pgx|\/scany|\/pocketbase\/dbx|\/uptrace\/bun|\/go-pg\/pg|\/gocql\b|^gofr\.dev\/|^xorm\.io/;
export const GORM = /^gorm\.io\/gorm$|\/jinzhu\/gorm$/;
const BUN = /\/uptrace\/bun$/;
const MONGO = /^go\.mongodb\.org\/mongo-driver(?:\/v\d+)?\/mongo$/;
const REDIS = /\/go-redis\b|\/redigo\/|\/rueidis$|\/valkey-go$/;
const BUILDER = /\/Masterminds\/squirrel$/;
const KEY_VALUE = /\/bbolt$|\/boltdb\/bolt$|\/badger(?:\/v\d+)?$|\/service\/dynamodb$|\/go\/firestore$|\/go-memdb$/;

/** The methods that take SQL text, also where an interface of the project declares them, as sqlc's does. */
export const SQL_METHOD =
  /^(?:Must)?(?:Named)?(?:Query|Exec|Prepare)|^(?:Get|Select)(?:Context)?$|^(?:Raw|NewRaw|NewQuery|Queue)$/;
const GORM_READS = /^(?:Find|First|Last|Take|Scan|Count|Pluck|Rows?|FindInBatches|FirstOrInit|FirstOrCreate)$/;
const GORM_WRITES = /^(?:Create|CreateInBatches|Save|Updates?|UpdateColumns?|Delete|FirstOrCreate)$/;
const MONGO_READS = /^(?:Find|Aggregate|Count|EstimatedDocumentCount|Distinct|Watch)/;
const MONGO_WRITES = /^(?:Insert|Update|Replace|Delete|BulkWrite|Drop|FindOneAnd)/;
const BUILT: Readonly<Record<string, Access>> = {
  From: "read",
  Join: "read",
  LeftJoin: "read",
  InnerJoin: "read",
  RightJoin: "read",
  Insert: "write",
  Into: "write",
  Replace: "write",
  Update: "write",
  Delete: "write",
};
const MAX_CHAIN = 40;

export function isDatabase(importPath: string): boolean {
  return (
    !importPath.startsWith("gofr.dev") && [SQL, GORM, MONGO, REDIS, KEY_VALUE].some((each) => each.test(importPath))
  );
}

/** The calls of a library that a receiver comes from, the nearest first: `Where`, `Model` for `db.Model(x).Where(y)`. */
function chainOf(use: Use, library: RegExp, start = use.receiver): Use[] {
  const chain = [use];
  const seen = new Set<string>();
  const linkAt = (value: Value): Use | null => {
    const { checker, expr } = value;
    const called = expr.kind === "Call" ? libraryCall({ checker, call: expr }) : null;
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
  return held.flatMap((each) => structIn(typeInRun(use.flow, typeOfValue(each), each.frame)) ?? []);
}

/** The project's structs whose fields a row is scanned into, as in `rows.Scan(&user.ID)`. */
export function scannedBy({ flow, value, call, library }: Use): TypeName[] {
  if (library.name !== "Scan" || !SQL.test(library.path)) return [];
  return argumentsFrom(flow, value, call, 0).flatMap(({ checker, expr }) => {
    const field = expr.kind === "Unary" ? unparen(expr.x) : null;
    const symbol = field?.kind === "Selector" ? structIn(checker.typeOf(field.x)) : null;
    return symbol?.declaration?.keyword === "type" ? symbol : [];
  });
}

export function sqlTables({ flow, value, call }: Pick<Use, "flow" | "value" | "call">): Effect[] {
  const texts = call.args.slice(0, 4).map((arg) => beside(value, arg, []));
  const query = texts.find((each) => {
    const declared = typeOfValue(each);
    const type = coreType(declared);
    if (type.kind === "basic") return type.name.endsWith("string");
    const isContext = /ctx|context/i.test(typeNameOf(declared)?.name ?? each.checker.declaration.source(each.expr));
    return type.kind === "unknown" && !isContext && each.expr.kind !== "Unary";
  });
  const found = query ? textsOf(flow, query) : [];
  const buffered = query && found.some(({ text }) => /^<[^<]*>$/.test(text)) ? bufferedTexts(flow, query) : [];
  return [...found.map(({ text }) => text), ...buffered]
    .flatMap((text) => (isSql(text) ? tablesInSql(text) : []))
    .map((table) => ({ kind: "table", ...table }));
}

function named(texts: readonly string[], access: Access): Effect[] {
  return texts
    .flatMap((text) => /^\s*["`]?((?:<[^>]*>|[\w.])+)/.exec(text)?.[1] ?? [])
    .map((name) => ({ kind: "table", name, access }));
}

/** The `T` of `gorm.G[T](db)`. */
function genericModel({ flow, value: { checker, frame }, call }: Use): TypeName[] {
  const fun = unparen(call.fun);
  const types = fun.kind === "Index" ? fun.indices.map((each) => checker.typeFrom(each)) : [];
  return types.flatMap((type) => structIn(typeInRun(flow, type, frame)) ?? []);
}

function gormTables(use: Use): Effect[] {
  const { name } = use.library;
  if (name === "Joins")
    return use
      .strings(0)
      .flatMap(tablesInSql)
      .map((table) => ({ kind: "table", ...table }));
  const accesses: Access[] = [
    ...(GORM_READS.test(name) ? ["read" as const] : []),
    ...(GORM_WRITES.test(name) ? ["write" as const] : []),
  ];
  if (accesses.length === 0) return SQL_METHOD.test(name) && name !== "Select" ? sqlTables(use) : [];
  const chain = chainOf(use, GORM);
  const links = (wanted: string): Use[] => chain.filter(({ library }) => library.name === wanted);
  if (links("Raw").length > 0) return [];
  const given = [...links("Model").flatMap((link) => structsOf(link, 0)), ...links("G").flatMap(genericModel)];
  const models = given.length > 0 ? given : structsOf(use, 0);
  const spelled = links("Table").flatMap((link) => link.strings(0));
  const tables = spelled.length > 0 ? spelled : models.map(gormTable);
  const loaded = [...links("Preload"), ...links("Joins"), ...links("InnerJoins")].toReversed();
  const associated = (accesses.includes("read") ? loaded : [])
    .flatMap((link) => link.strings(0))
    .flatMap((path) => models.flatMap((model) => associatedTables(model, path)));
  return [...accesses.flatMap((access) => named(tables, access)), ...named(associated, "read")];
}

/** A statement runs the text that it was prepared with, perhaps long before the request. */
function statementTables(use: Use): Effect[] {
  const prepared = chainOf(use, SQL).flatMap((link) =>
    /^Stmt/.test(link.library.name) ? chainOf(link, SQL, link.argument(link.call.args.length - 1)) : link,
  );
  return prepared.filter(({ library }) => library.name.startsWith("Prepare")).flatMap(sqlTables);
}

/** bun's queries, as in `db.NewInsert().Model(&user).Exec(ctx)`. */
function bunTables(use: Use): Effect[] {
  if (!/^(?:Exec|Scan|ScanAndCount|Count|Exists|Rows)$/.test(use.library.name)) return [];
  const chain = chainOf(use, BUN);
  const links = (wanted: RegExp): Use[] => chain.filter(({ library }) => wanted.test(library.name));
  const [start] = links(/^New(?:Select|Insert|Update|Delete|Merge|TruncateTable)$/);
  if (!start) return [];
  const spelled = links(/^(?:Model)?Table(?:Expr)?$/).flatMap((link) => link.strings(0));
  const tables = spelled.length > 0 ? spelled : links(/^Model$/).flatMap((link) => structsOf(link, 0).map(gormTable));
  return named(tables, start.library.name === "NewSelect" ? "read" : "write");
}

/** pgx's `CopyFrom` is given the parts of a name. */
function copiedTables(use: Use): Effect[] {
  const identifier = use.argument(1);
  const parts = (identifier ? elementsOf(use.flow, identifier) : []).map((each) => stringsOf(use.flow, each)[0]);
  return named([parts.join(".")], "write");
}

function queryTables(use: Use): Effect[] {
  const { path, name, type } = use.library;
  if (name === "CopyFrom") return copiedTables(use);
  const built = BUN.test(path) ? bunTables(use) : [];
  if (built.length > 0 || !SQL_METHOD.test(name)) return built;
  if (type?.endsWith("Stmt")) return statementTables(use);
  const tables = sqlTables(use);
  return tables.length === 0 && type === null ? statementTables(use) : tables;
}

/** GoFr's Mongo is given the name of the collection in each call. */
function mongoTables(use: Use, isGofr: boolean): Effect[] {
  const { name } = use.library;
  const accesses: Access[] = [
    ...(MONGO_READS.test(name) ? ["read" as const] : []),
    ...(MONGO_WRITES.test(name) ? ["write" as const] : []),
  ];
  const collections = (): string[] =>
    isGofr
      ? use.strings(1)
      : chainOf(use, MONGO).flatMap((link) => (link.library.name === "Collection" ? link.strings(0) : []));
  return accesses.flatMap((access) => collections().map((table): Effect => ({ kind: "table", name: table, access })));
}

export function databaseEffects(use: Use): Effect[] {
  const { path, name, receiver } = use.library;
  const access = BUILDER.test(path) && Object.hasOwn(BUILT, name) ? BUILT[name] : undefined;
  if (access) return named(use.strings(0), access);
  const source = dataSourceOf(use);
  const tables = GORM.test(path)
    ? gormTables(use)
    : MONGO.test(path) || source === "Mongo"
      ? mongoTables(use, source !== null)
      : SQL.test(path)
        ? queryTables(use)
        : [];
  const isHandle =
    receiver !== null &&
    !/^(?:Database|Collection)$/.test(name) &&
    (isDatabase(path) || source !== null) &&
    !/^(?:Null|Row|Result|Error)/.test(use.library.type ?? "");
  return tables.length > 0 || !isHandle ? tables : [{ kind: "storage" }];
}
