// A service's models, and the table that its code gives each.
import { mayMention } from "../../../engine/references/mentions.ts";
import { declarationsMatching, type PatternFor } from "../../../engine/references/text-search.ts";
import { rest } from "../../../libraries/call.ts";
import { descriptionsOf } from "../../../libraries/index.ts";
import type { Declaration } from "../../../program/declaration.ts";
import { memoize } from "../../../program/memoize.ts";
import type { Program } from "../../../program/program.ts";
import { typeIn } from "../../../resolve/declared.ts";
import { funcOf, receiverOf } from "../../../resolve/functions.ts";
import { embeddersOf } from "../../../resolve/implementations.ts";
import type { TypeName } from "../../../resolve/symbols.ts";
import type { Finding } from "../effect.ts";
import { configuredLayer } from "../layers.ts";
import { BASE_NAME, fieldsIn, isModel, marksOf, structIn, tableAmong, tagOf } from "../models.ts";
import { namesItsTable, tableOf } from "../naming/tables.ts";
import { findingsAt } from "../readers/index.ts";
import { CallSearch, type Packages, useAt } from "./sites.ts";

const MAX_MODEL_USERS = 12;
const MAX_SEARCHED = 48;

const QUERIES = new CallSearch(
  ({ sql, reads, writes, record, scans }) => (sql ?? reads ?? writes ?? record ?? scans) !== undefined,
);
/** Any struct may take the rows of an ORM's query, so there only what is stored counts. */
const RECORDS = new CallSearch(
  ({ naming, writes, writesAfter, record, scans }) =>
    ((naming && (writes ?? writesAfter)) ?? record ?? scans) !== undefined,
);

const EMBEDS_BASE = /[{\n]\s*[\w.]*(?:Model|Base\w*)\s*[\n};]/;

const modelling: PatternFor = ({ folder: { program }, imports }) => {
  if (program.settings.layers.model?.length || imports.some(({ path }) => path.startsWith("entgo.io/")))
    return /struct/;
  const tags = descriptionsOf(program).tags.map(({ tag }) => tag.replace(/\W/g, "\\$&"));
  return new RegExp(String.raw`\b(?:${tags.join("|")}):\\?"|\) TableName\(|${EMBEDS_BASE.source}`);
};

interface Query {
  found: Finding[];
  /** The structs among the arguments of an ORM's query. */
  handed: TypeName[];
}

const queriesIn = memoize((declaration: Declaration): Query[] => {
  declaration.read();
  return QUERIES.sitesOf(declaration)
    .flatMap((site) => useAt(declaration.package.program, site, null) ?? [])
    .map((use) => ({ found: findingsAt(use), handed: use.entry?.naming ? use.structs(rest(0)) : [] }));
});

export function modelsIn(program: Program, packages: Packages): TypeName[] {
  const typeOf = (declaration: Declaration): TypeName | null =>
    declaration.name === "TableName" && declaration.receiver ? receiverOf(funcOf(declaration)) : typeIn(declaration);
  const types = declarationsMatching(packages, modelling).flatMap((each) => typeOf(each) ?? []);
  const isRecord = (symbol: TypeName): boolean =>
    (configuredLayer(symbol) ?? (isModel(symbol) ? "model" : null)) === "model" &&
    !(BASE_NAME.test(symbol.name) && embeddersOf(symbol).length > 0);
  const stored = RECORDS.sitesIn(packages)
    .flatMap((site) => useAt(program, site, null) ?? [])
    .flatMap(findingsAt)
    .flatMap((each) => (each.kind === "record" ? each.model : []))
    .filter((symbol) => symbol.declaration?.keyword === "type" && (configuredLayer(symbol) ?? "model") === "model");
  return [...new Set([...types.filter(isRecord), ...stored])];
}

/**
 * The tables that a function pairs a model with: `given` in one chain of calls, or `implied` because the function
 * takes, returns or scans the model.
 */
function pairedTables(declaration: Declaration, symbol: TypeName): { given: string[]; implied: string[] } {
  const bySite = queriesIn(declaration).map(({ found }) => found);
  const records = bySite.flat().flatMap((each) => (each.kind === "record" && each.model === symbol ? each : []));
  const tables = bySite.flatMap((found) => {
    const known = found.flatMap((each) => (each.kind === "table" && !each.name.includes("<") ? each : []));
    const writes = known.filter(({ access }) => access === "write");
    return (writes.length > 0 ? writes : known).map(({ name }) => name);
  });
  const { params = [], results = [] } = funcOf(declaration).signature() ?? {};
  const isHeld = records.length > 0 || [...params, ...results].some((each) => structIn(each.type()) === symbol);
  const own = isHeld && !records.some(({ table }) => table) ? tableAmong(symbol, tables) : null;
  return {
    given: records.flatMap(({ table }) => (table?.includes("<") === false ? table : [])),
    implied: own ? [own] : [],
  };
}

/** Whether the ORM's queries that are handed a struct all name other tables, as for the rows of a join. */
function onlyTakesRows(symbol: TypeName, table: string, users: readonly Declaration[]): boolean {
  const isOnTable = ({ found }: Query): boolean => found.some((each) => each.kind === "table" && each.name === table);
  if (users.some((declaration) => queriesIn(declaration).some(isOnTable))) return false;
  return onlyLeavesOut(symbol) || users.flatMap(queriesIn).some(({ handed }) => handed.includes(symbol));
}

/** Whether all of a struct's ORM tags are `-`, as in a set of options that is kept inside another model. */
function onlyLeavesOut(symbol: TypeName): boolean {
  const tags = marksOf(symbol).flatMap(({ tag }) => fieldsIn(symbol).map((field) => tagOf(field, tag)));
  const hasBase = fieldsIn(symbol).some((field) => field.embedded && !field.tag);
  return !hasBase && tags.includes("-") && tags.every((each) => each === "-" || each === "");
}

/** Null where neither the model nor the code that uses it tells. */
export function tableFor(program: Program, symbol: TypeName): string | null {
  const own = tableOf(symbol);
  if (own && namesItsTable(symbol)) return own;
  const query = QUERIES.patternIn(program);
  const users = mayMention(program, symbol).filter(({ keyword, text }) => keyword === "func" && query?.test(text));
  if (own) return users.length <= MAX_SEARCHED && onlyTakesRows(symbol, own, users) ? null : own;
  const pairs: ReturnType<typeof pairedTables>[] = [];
  for (const declaration of users.slice(0, MAX_SEARCHED)) {
    const pair = pairedTables(declaration, symbol);
    if (pair.given.length + pair.implied.length > 0 && pairs.push(pair) === MAX_MODEL_USERS) break;
  }
  const given = pairs.flatMap((each) => each.given);
  const names = given.length > 0 ? given : pairs.flatMap(({ implied }) => implied);
  const count = (name: string): number => names.filter((each) => each === name).length;
  return names.toSorted((a, b) => count(b) - count(a))[0] ?? null;
}
