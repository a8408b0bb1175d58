// What a whole service takes from outside: its subscriptions, its environment variables, and its models.
import type { Declaration } from "../../program/declaration.ts";
import type { Package } from "../../program/package.ts";
import type { Program } from "../../program/program.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { typeIn } from "../../resolve/declared.ts";
import { funcOf, receiverOf } from "../../resolve/functions.ts";
import { embeddersOf } from "../../resolve/implementations.ts";
import { coreType } from "../../resolve/instances.ts";
import { select } from "../../resolve/members.ts";
import { type Func, outermost, type TypeName } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import { walk } from "../../syntax/walk.ts";
import { mayMention } from "../calls/mentions.ts";
import { type CallSite, callsIn, funcAround } from "../calls/sites.ts";
import { Flow } from "../flow/flow.ts";
import { typeOfValue } from "../flow/narrowing.ts";
import { type Frame, valueAt } from "../flow/value.ts";
import { type Callable, callable, middlewareOf } from "../routes/callables.ts";
import { calledName, libraryCall } from "../routes/library-call.ts";
import { declarationsMatching, type PatternFor } from "../routes/search.ts";
import { structsOf } from "./chain.ts";
import { type Effect, Use } from "./effect.ts";
import { ENV_CALL, ENV_PACKAGES, envEffects, VIPER_CALL } from "./env.ts";
import { TAG_CALL, TAG_PACKAGES } from "./env-tags.ts";
import { eventEffects, isBroker, SUBSCRIBE_CALL } from "./events.ts";
import { entityTable } from "./gofr.ts";
import { GORM } from "./gorm.ts";
import { configuredLayer } from "./layers.ts";
import { BASE_NAME, gormTable, isModel, MODEL_MARK, structIn, tableAmong, tableOf } from "./models.ts";
import { MONGO } from "./mongo.ts";
import { DOCUMENT_CALL, recordsAt, type Stored, scannedBy } from "./records.ts";
import { databaseEffects, SQL_METHOD, sqlTables } from "./tables.ts";

type Packages = ReadonlySet<Package>;

const MAX_WRAPPERS = 3;
const MAX_MODEL_USERS = 12;
const QUERY_CALL =
  /\.(?:(?:Must|Named)?(?:Query|Exec)\w*|(?:Get|Select)(?:Context)?|Insert\w+|Find\w*|First|Create|Save|ReplaceOne|Aggregate|AutoMigrate|AddRESTHandlers)\(/;

const ENV_OR_VIPER_CALL = new RegExp(`${ENV_CALL.source}|${VIPER_CALL.source}`);
const ANY_ENV_CALL = new RegExp(`${ENV_OR_VIPER_CALL.source}|${TAG_CALL.source}`);
const EMBEDS_BASE = /[{\n]\s*[\w.]*(?:Model|Base\w*)\s*[\n};]/;
const MODEL_WORDS = new RegExp(String.raw`${MODEL_MARK.source}|\) TableName\(|${EMBEDS_BASE.source}`);

const subscribing: PatternFor = () => SUBSCRIBE_CALL;
const migrating: PatternFor = () => /\.(?:AutoMigrate|AddRESTHandlers)\(/;
const GORM_CALL = /\.(?:Create|CreateInBatches|Save|FirstOrCreate)\(/;
const usingGorm: PatternFor = ({ imports }) => (imports.some(({ path }) => GORM.test(path)) ? GORM_CALL : null);
const usingMongo: PatternFor = ({ imports }) =>
  imports.some(({ path }) => path.startsWith("go.mongodb.org/")) ? DOCUMENT_CALL : null;
const SCAN = /\.Scan\(/;
const scanning: PatternFor = () => SCAN;
const readingEnv: PatternFor = ({ imports }) => {
  if (imports.some(({ path }) => TAG_PACKAGES.test(path))) return ANY_ENV_CALL;
  return imports.some(({ path }) => path.includes(".") && ENV_PACKAGES.test(path)) ? ENV_OR_VIPER_CALL : ENV_CALL;
};
const modelling: PatternFor = ({ folder }) => (folder.program.settings.layers.model?.length ? /struct/ : MODEL_WORDS);

function sitesMatching(packages: Iterable<Package>, patternFor: PatternFor): CallSite[] {
  return declarationsMatching(packages, patternFor).flatMap((declaration) => {
    const found: CallSite[] = [];
    const checker = checkerOf(declaration);
    const pattern = patternFor(declaration.file);
    walk(checker.tree.root, (call) => {
      if (call.kind === "Call" && pattern?.test(`.${calledName(call)}(`)) found.push({ checker, call });
    });
    return found;
  });
}

function useAt(program: Program, { checker, call }: CallSite, frame: Frame | null): Use | null {
  const library = libraryCall({ checker, call });
  return library && new Use(new Flow(program, 500), valueAt({ checker, expr: call }, frame), call, library);
}

/** Where a call is passed a parameter, as in `getenv(key, fallback)`, it is its callers that mean something by it. */
function runsOf(flow: Flow, site: CallSite, depth = 0): { frame: Frame | null; site: CallSite }[] {
  const { checker, call } = site;
  const isPassed = call.args.slice(0, 2).some((arg) => {
    const symbol = checker.meaning(arg);
    return symbol?.kind === "var" && symbol.role === "param" && coreType(symbol.type()).kind === "basic";
  });
  const callers = isPassed && depth < MAX_WRAPPERS ? flow.callersOf(funcAround(site)).calls : [];
  const runs = callers.flatMap((caller) =>
    runsOf(flow, caller.site, depth + 1).map((outer) => ({
      ...outer,
      frame: flow.enter(caller.site, caller.target, outer.frame),
    })),
  );
  return runs.length > 0 ? runs : [{ frame: null, site }];
}

export interface Subscription {
  broker: string;
  topic: string;
  /** The callback, or else the function that reads the messages. */
  handler: Callable;
  site: CallSite;
}

/** A consumer group of sarama hands its messages to a method of the value that it is given. */
function claimerOf(use: Use): Callable | null {
  const [only, other] = use.library.name === "Consume" ? new Set(structsOf(use, 2)) : [];
  const member = only && !other ? select(only.type(), "ConsumeClaim", null)?.member : null;
  return member?.kind === "func" ? callable(member) : null;
}

export function subscriptionsIn(program: Program, packages: Packages): Subscription[] {
  const sites = sitesMatching(
    [...packages].filter((each) => each.importPaths().some(isBroker)),
    subscribing,
  );
  return sites.flatMap((inner) =>
    runsOf(new Flow(program), inner).flatMap(({ frame, site }) => {
      const use = useAt(program, inner, frame);
      const values = inner.call.args.flatMap((_, index) => use?.argument(index) ?? []);
      const callback = values.find(
        (each) =>
          coreType(typeOfValue(each)).kind === "signature" ||
          /Handler$/.test(typeNameOf(typeOfValue(each))?.name ?? ""),
      );
      const handler =
        (use && (claimerOf(use) ?? (callback && middlewareOf(use.flow, callback)[0]))) ||
        callable(outermost(funcAround(site)));
      return (use ? eventEffects(use, "subscribe") : []).flatMap((each) =>
        each.kind === "event" ? { broker: each.broker, topic: each.topic, handler, site } : [],
      );
    }),
  );
}

export function environmentOf(program: Program, packages: Packages): { name: string; reader: Func; site: CallSite }[] {
  // A wrapper may lie in another package than the service that calls it.
  return sitesMatching(program.packages(), readingEnv)
    .filter((site) => [ENV_PACKAGES, TAG_PACKAGES].some((each) => each.test(libraryCall(site)?.path ?? "")))
    .flatMap((inner) =>
      runsOf(new Flow(program), inner).flatMap(({ frame, site }) => {
        const { package: home, file } = site.checker.declaration;
        const isForTests = file.imports.some(({ path }) => path === "testing");
        const use = packages.has(home) && !isForTests ? useAt(program, inner, frame) : null;
        const reader = outermost(funcAround(site));
        return (use ? envEffects(use) : []).flatMap((each) =>
          each.kind === "env" ? { name: each.name, reader, site } : [],
        );
      }),
    );
}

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
  return sqlTables({ flow: new Flow(program, 500), value: valueAt({ checker, expr: call }), call });
}

/** The tables that a function pairs a model with: in one chain of calls, or as a type that it takes, returns or scans. */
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
