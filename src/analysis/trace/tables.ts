// Says which tables a call to a database library reads or writes: from SQL text or a query builder's arguments here,
// and for gorm and Mongo in their own files. Blind to ent.
import {
  beside,
  elementsOf,
  type Flow,
  keyOf,
  stringsOf,
  textsOf,
  typeOfValue,
  type Value,
} from "../../engine/flow/index.ts";
import { calledName, libraryCall } from "../../engine/references/library-call.ts";
import { coreType } from "../../resolve/instances.ts";
import { typeNameOf } from "../../resolve/types.ts";
import { bufferedTexts } from "./buffers.ts";
import { chainOf, structsOf } from "./chain.ts";
import type { Access, Effect, Use } from "./effect.ts";
import { dataSourceOf } from "./gofr.ts";
import { GORM, gormTables, tableOfModel } from "./gorm.ts";
import { MONGO, mongoTables } from "./mongo.ts";
import { isSql, named, subqueryTables, tablesInSql } from "./sql.ts";

export const SQL =
  /^database\/sql$|\/jmoiron\/sqlx|\/jackc\/pgx|\/scany|\/pocketbase\/dbx|\/uptrace\/bun|\/go-pg\/pg|\/gocql\b|^gofr\.dev\/|^xorm\.io/;
const BUN = /\/uptrace\/bun$/;
const REDIS = /\/go-redis\b|\/redigo\/|\/rueidis$|\/valkey-go$/;
const BUILDER = /\/Masterminds\/squirrel$/;
const KEY_VALUE = /\/bbolt$|\/boltdb\/bolt$|\/badger(?:\/v\d+)?$|\/service\/dynamodb$|\/go\/firestore$|\/go-memdb$/;

/** The methods that take SQL text, also where an interface of the project declares them, as sqlc's does. */
export const SQL_METHOD =
  /^(?:Must)?(?:Named)?(?:Query|Exec|Prepare)|^(?:Get|Select)(?:Context)?$|^(?:Raw|NewRaw|NewQuery|Queue)$/;
const REBINDS = /^(?:In|Named|BindNamed|Rebind)$/;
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

export function isDatabase(importPath: string): boolean {
  return (
    !importPath.startsWith("gofr.dev") && [SQL, GORM, MONGO, REDIS, KEY_VALUE].some((each) => each.test(importPath))
  );
}

/** The texts that sqlx's `In`, `Named` and `Rebind` are given. They change only the placeholders. */
function reboundTexts(flow: Flow, query: Value): string[] {
  const inputOf = (value: Value): Value | null => {
    const { checker, expr } = value;
    if (expr.kind !== "Call" || !expr.args[0] || !REBINDS.test(calledName(expr))) return null;
    const given = calledName(expr) === "Rebind" ? expr.args.at(-1) : expr.args[0];
    return given && SQL.test(libraryCall({ checker, call: expr })?.path ?? "") ? beside(value, given, []) : null;
  };
  const inputs = new Map([[keyOf(query), query]]);
  for (const each of inputs.values())
    for (const origin of flow.origins(each, { stop: (value) => inputOf(value) !== null }).origins) {
      const input = inputOf(origin);
      if (input) inputs.set(keyOf(input), input);
    }
  return [...inputs.values()].slice(1).flatMap((each) => textsOf(flow, each).map(({ text }) => text));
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
  const built =
    query && found.some(({ text }) => /^<[^<]*>$/.test(text))
      ? [...bufferedTexts(flow, query), ...reboundTexts(flow, query)]
      : [];
  return [...found.map(({ text }) => text), ...built]
    .flatMap((text) => (isSql(text) ? tablesInSql(text) : []))
    .map((table) => ({ kind: "table", ...table }));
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
  const access = start.library.name === "NewSelect" ? "read" : "write";
  if (spelled.length > 0) return named(spelled, access);
  return links(/^Model$/).flatMap((link) => structsOf(link, 0).flatMap((model) => tableOfModel(model, access)));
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

export function databaseEffects(use: Use): Effect[] {
  const { path, name, receiver } = use.library;
  const access = BUILDER.test(path) && Object.hasOwn(BUILT, name) ? BUILT[name] : undefined;
  if (access) return named(use.strings(0), access);
  if (BUILDER.test(path) && /^(?:Where|Having|Column|Expr)$/.test(name)) return subqueryTables(use.strings(0));
  const source = dataSourceOf(use);
  const tables = GORM.test(path)
    ? SQL_METHOD.test(name) && name !== "Select"
      ? sqlTables(use)
      : gormTables(use)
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
