// A service's models, and the table that its code gives each.
import { Flow, valueAt } from "../../../engine/flow/index.ts";
import { calledName } from "../../../engine/references/library-call.ts";
import { mayMention } from "../../../engine/references/mentions.ts";
import { type CallSite, callsIn } from "../../../engine/references/sites.ts";
import { declarationsMatching, type PatternFor } from "../../../engine/references/text-search.ts";
import type { Declaration } from "../../../program/declaration.ts";
import type { Program } from "../../../program/program.ts";
import { typeIn } from "../../../resolve/declared.ts";
import { funcOf, receiverOf } from "../../../resolve/functions.ts";
import { embeddersOf } from "../../../resolve/implementations.ts";
import type { TypeName } from "../../../resolve/symbols.ts";
import { structsOf } from "../chain.ts";
import type { Effect, Use } from "../effect.ts";
import { entityTable } from "../gofr.ts";
import { GORM } from "../gorm.ts";
import { configuredLayer } from "../layers.ts";
import { BASE_NAME, gormTable, isModel, MODEL_MARK, structIn, tableAmong, tableOf } from "../models.ts";
import { MONGO } from "../mongo.ts";
import { DOCUMENT_CALL, recordsAt, type Stored, scannedBy } from "../records.ts";
import { databaseEffects, SQL_METHOD, sqlTables } from "../tables.ts";
import { type Packages, sitesMatching, useAt } from "./sites.ts";

const MAX_MODEL_USERS = 12;
const QUERY_CALL =
  /\.(?:(?:Must|Named)?(?:Query|Exec)\w*|(?:Get|Select)(?:Context)?|Insert\w+|Find\w*|First|Create|Save|ReplaceOne|Aggregate|AutoMigrate|AddRESTHandlers)\(/;

const EMBEDS_BASE = /[{\n]\s*[\w.]*(?:Model|Base\w*)\s*[\n};]/;
const MODEL_WORDS = new RegExp(String.raw`${MODEL_MARK.source}|\) TableName\(|${EMBEDS_BASE.source}`);

const migrating: PatternFor = () => /\.(?:AutoMigrate|AddRESTHandlers)\(/;
const GORM_CALL = /\.(?:Create|CreateInBatches|Save|FirstOrCreate)\(/;
const usingGorm: PatternFor = ({ imports }) => (imports.some(({ path }) => GORM.test(path)) ? GORM_CALL : null);
const usingMongo: PatternFor = ({ imports }) =>
  imports.some(({ path }) => path.startsWith("go.mongodb.org/")) ? DOCUMENT_CALL : null;
const SCAN = /\.Scan\(/;
const scanning: PatternFor = () => SCAN;
const modelling: PatternFor = ({ folder }) => (folder.program.settings.layers.model?.length ? /struct/ : MODEL_WORDS);

/** The structs that a function reads rows into. They are models though they have no tags. */
function scannedIn(program: Program, declaration: Declaration): TypeName[] {
  return (SCAN.test(declaration.text) ? callsIn(declaration) : []).flatMap((site) => {
    const use = calledName(site.call) === "Scan" ? useAt(program, site, null) : null;
    return use ? scannedBy(use).filter((symbol) => (configuredLayer(symbol) ?? "model") === "model") : [];
  });
}

function documentsAt(use: Use | null): Stored[] {
  return use && MONGO.test(use.library.path) ? recordsAt(use, []) : [];
}

export function modelsIn(program: Program, packages: Packages): TypeName[] {
  const typeOf = (declaration: Declaration): TypeName | null =>
    declaration.name === "TableName" && declaration.receiver ? receiverOf(funcOf(declaration)) : typeIn(declaration);
  const types = declarationsMatching(packages, modelling).flatMap((each) => typeOf(each) ?? []);
  const isRecord = (symbol: TypeName): boolean =>
    (configuredLayer(symbol) ?? (isModel(symbol) ? "model" : null)) === "model" &&
    !(BASE_NAME.test(symbol.name) && embeddersOf(symbol).length > 0);
  const migrated = sitesMatching(packages, migrating).flatMap((site) => {
    const use = useAt(program, site, null);
    return use ? site.call.args.flatMap((_, index) => structsOf(use, index)) : [];
  });
  // Only what is stored counts, since any struct may take the rows of a query.
  const stored = sitesMatching(packages, usingGorm).flatMap((site) => {
    const use = useAt(program, site, null);
    return use && GORM.test(use.library.path) ? structsOf(use, 0) : [];
  });
  const documents = sitesMatching(packages, usingMongo)
    .flatMap((site) => documentsAt(useAt(program, site, null)))
    .map(({ model }) => model);
  const scanned = declarationsMatching(packages, scanning).flatMap((each) => scannedIn(program, each));
  return [
    ...new Set([
      ...types.filter(isRecord),
      ...migrated,
      ...[...stored, ...documents].filter((each) => !configuredLayer(each)),
      ...scanned,
    ]),
  ];
}

/** The tables of a query through an interface of the project, as sqlc's is. */
function ownSqlTables(program: Program, { checker, call }: CallSite): Effect[] {
  if (!SQL_METHOD.test(calledName(call)) || checker.callee(call).kind !== "interface") return [];
  return sqlTables({ flow: new Flow(program, "moderate"), value: valueAt({ checker, expr: call }), call });
}

/**
 * The tables that a function pairs a model with: `given` in one chain of calls, or `implied` because the function
 * takes, returns or scans the model.
 */
function pairedTables(
  program: Program,
  declaration: Declaration,
  symbol: TypeName,
): { given: string[]; implied: string[] } {
  const given: string[] = [];
  const all = new Set<string>();
  for (const site of callsIn(declaration)) {
    const use = useAt(program, site, null);
    if (!use) {
      for (const each of ownSqlTables(program, site))
        if (each.kind === "table" && !each.name.includes("<")) all.add(each.name);
      continue;
    }
    const tables = databaseEffects(use).flatMap((each) =>
      each.kind === "table" && !each.name.includes("<") ? each : [],
    );
    const { name } = use.library;
    const table =
      name === "AutoMigrate" ? gormTable(symbol) : name === "AddRESTHandlers" ? entityTable(symbol) : tables[0]?.name;
    if (table && site.call.args.some((_, index) => structsOf(use, index).includes(symbol))) given.push(table);
    for (const each of documentsAt(use))
      if (each.model === symbol && each.table?.includes("<") === false && each.table !== table) given.push(each.table);
    const writes = tables.filter(({ access }) => access === "write");
    for (const each of writes.length > 0 ? writes : tables) all.add(each.name);
  }
  const { params = [], results = [] } = funcOf(declaration).signature() ?? {};
  const held = [...[...params, ...results].map((each) => structIn(each.type())), ...scannedIn(program, declaration)];
  const own = held.includes(symbol) ? tableAmong(symbol, [...all]) : null;
  return { given, implied: own ? [own] : [] };
}

/** Null where neither the model nor the code that uses it tells. */
export function tableFor(program: Program, symbol: TypeName): string | null {
  const own = tableOf(symbol);
  if (own) return own;
  const users = mayMention(program, symbol).filter(({ keyword, text }) => keyword === "func" && QUERY_CALL.test(text));
  const pairs = users.slice(0, MAX_MODEL_USERS).map((declaration) => pairedTables(program, declaration, symbol));
  const given = pairs.flatMap((each) => each.given);
  const names = given.length > 0 ? given : pairs.flatMap(({ implied }) => implied);
  const count = (name: string): number => names.filter((each) => each === name).length;
  return names.toSorted((a, b) => count(b) - count(a))[0] ?? null;
}
