// GoFr. It has no groups, and its middleware is that of one gorilla/mux router. The endpoints and the middleware
// that it adds to every app are not listed.
import { requestsByVerb } from "./call.ts";
import type { LibraryEntry } from "./entry.ts";
import { alike, verbs } from "./router.ts";

const GOFR = "gofr.dev/pkg/gofr";

const GUARDS = [
  "EnableOAuth",
  "EnableRBAC",
  ...["EnableBasicAuth", "EnableAPIKeyAuth"].flatMap((name) => [name, `${name}WithFunc`, `${name}WithValidator`]),
];

const CONTAINER = `${GOFR}/container`;
/** A migration is given the data sources under interfaces of its own, with the same names. */
const SOURCE_TYPES = `${GOFR}/{container,migration}`;
const SOURCES = `${GOFR}/datasource`;
const HOLDER = `{${GOFR}.Context,${CONTAINER}.Container,${GOFR}/migration.Datasource}`;
const SQL = `{${CONTAINER}.DB,${SOURCES}/sql.{DB,Tx},${GOFR}/migration.SQL}`;
const CQL = `${SOURCE_TYPES}.{Cassandra,CassandraWithContext,ScyllaDB}`;
const PUBSUB = `${SOURCES}/pubsub`;
const WITHOUT_TABLES = "{Redis,KVStore,Dgraph,OpenTSDB,InfluxDB,Couchbase}";

/** The context's fields, where each is not named as its type is. */
const FIELDS = { SQL: "DB", Cassandra: "CassandraWithContext", DGraph: "Dgraph", Oracle: "OracleDB" };
const SAME_FIELDS =
  "Redis Clickhouse Mongo Solr OpenTSDB ScyllaDB SurrealDB ArangoDB Elasticsearch Couchbase InfluxDB KVStore";

const DATA_SOURCES: readonly LibraryEntry[] = [
  ...[...Object.entries(FIELDS), ...SAME_FIELDS.split(" ").map((name) => [name, name])].map(([field, type]) => ({
    call: `${HOLDER}.${field}`,
    gives: `${CONTAINER}.${type}`,
  })),
  { call: `${GOFR}.Context.Container`, gives: `${CONTAINER}.Container` },
  { connection: `{${SQL},${CONTAINER}.{Redis,Mongo}}`, layer: "store" },
  { call: `${SQL}.{Exec,Query,QueryRow}`, sql: 0 },
  { call: `${SQL}.{Exec,Query,QueryRow}Context`, sql: 1 },
  { call: `${SQL}.{Query,QueryRow}{,Context}`, gives: "database/sql.Rows" },
  { call: `${SQL}.Select`, sql: 2, record: 1 },
  { call: `${SQL}.Prepare`, gives: "database/sql.Stmt", storage: true },
  { call: `${SQL}.{Begin,Commit,Rollback}`, gives: `${SOURCES}/sql.Tx`, storage: true },
  { call: `${CQL}.Exec`, sql: 0 },
  { call: `${CQL}.{Query,ExecCAS,BatchQuery,ExecWithCtx}`, sql: 1 },
  { call: `${CQL}.{Query,ExecCAS,BatchQuery}WithCtx`, sql: 2 },
  { call: `${SOURCE_TYPES}.{Clickhouse,Oracle,OracleDB,OracleTx}.{Exec,ExecContext,AsyncInsert}`, sql: 1 },
  { call: `${SOURCE_TYPES}.{Clickhouse,Oracle,OracleDB,OracleTx}.Select{,Context}`, sql: 2, record: 1 },
  { call: `${SOURCE_TYPES}.OracleDB.Begin`, gives: `${CONTAINER}.OracleTx`, storage: true },
  { call: `${SOURCE_TYPES}.{SurrealDB.Query,Couchbase.Query,Couchbase.AnalyticsQuery}`, sql: 1 },
  { call: `${SOURCE_TYPES}.Mongo.Find{,One}`, reads: 1, record: 3 },
  { call: `${SOURCE_TYPES}.Mongo.Insert{One,Many}`, writes: 1, record: 2 },
  { call: `${SOURCE_TYPES}.Mongo.{{Update,Delete}{One,Many},UpdateByID,Drop,CreateCollection}`, writes: 1 },
  {
    call: `${SOURCE_TYPES}.{Mongo.CountDocuments,SurrealDB.Select,Solr.Search,Elasticsearch.{Search,GetDocument}}`,
    reads: 1,
  },
  {
    call: `${SOURCE_TYPES}.{{SurrealDB,Solr}.{Create,Update,Delete},Elasticsearch.{Index,Update,Delete}Document}`,
    writes: 1,
  },
  { call: `${SOURCE_TYPES}.ArangoDB.GetDocument`, reads: 2 },
  { call: `${SOURCE_TYPES}.ArangoDB.{{Create,Update,Delete}Document,{Create,Drop}Collection}`, writes: 2 },
  { call: `${SOURCE_TYPES}.{Elasticsearch.{Create,Delete}Index,Solr.{Add,Update,Delete}Field}`, writes: 1 },
  { call: `${SOURCE_TYPES}.ArangoDB.{Query,GetEdges}`, reads: [] },
  { call: `${SOURCE_TYPES}.Elasticsearch.Bulk`, writes: [] },
  { call: `${SOURCE_TYPES}.Redis.Publish`, broker: "Redis", publishes: 1 },
  { call: `${SOURCE_TYPES}.${WITHOUT_TABLES}.*`, storage: true },
  { call: `${GOFR}.App.AddRESTHandlers`, record: 0, naming: "gofr" },
];

/** An HTTP service goes by the name that `AddHTTPService` gave it. */
const SERVICES: readonly LibraryEntry[] = [
  { call: `${HOLDER}.GetHTTPService`, gives: `${GOFR}/service.HTTP` },
  { call: `${GOFR}/service.NewHTTPService`, gives: `${GOFR}/service.HTTP` },
  { connection: `${GOFR}/service.HTTP`, layer: "client" },
  ...requestsByVerb("Get Post Put Patch Delete", (verb) => `${GOFR}/service.HTTP.${verb}{,WithHeaders}`, {
    url: 1,
    baseUrl: { from: "{Get,New}HTTPService" },
  }),
  { call: `${HOLDER}.{PubSub,GetPublisher,GetSubscriber}`, gives: `${PUBSUB}.Client` },
  { call: `${PUBSUB}.*.Publish`, broker: "GoFr", publishes: 1 },
  { call: `${PUBSUB}.*.Subscribe`, broker: "GoFr", subscribes: 1 },
  { call: `${GOFR}.App.Subscribe`, broker: "GoFr", subscribes: 0, handler: 1 },
  { call: `${GOFR}.{New,NewCMD}`, gives: `${GOFR}.App` },
  { call: `${GOFR}{.App.Config,/config.NewEnvFile}`, gives: `${GOFR}/config.Config` },
  { call: `${GOFR}/config.Config.Get{,OrDefault}`, env: 0 },
];

export const gofr: LibraryEntry[] = [
  {
    router: `${GOFR}.App`,
    name: "GoFr",
    parameters: "braces",
    picks: "first",
    new: { [`${GOFR}.New`]: {} },
    routes: {
      ...verbs("GET", { path: 0, handler: 1 }, ["GET", "POST", "PUT", "PATCH", "DELETE"]),
      WebSocket: { method: "GET", path: 0, handler: 1 },
      ...alike(["GraphQLQuery", "GraphQLMutation"], { method: "POST", path: "/graphql", handler: 1 }),
      AddStaticFiles: { path: 0, suffix: "/", subtree: true },
      AddRESTHandlers: { reader: "rest-handlers" },
    },
    middleware: ["UseMiddleware", "UseMiddlewareWithContainer"],
    settings: {
      ...Object.fromEntries(GUARDS.map((name) => [name, { adds: [name] }])),
      // These take a function of a `Context` too, but no request reaches it.
      ...alike(["SubCommand", "Subscribe", "AddCronJob", "OnStart"], {}),
    },
    handlers: [`${GOFR}.Handler`],
    requests: [`${GOFR}.Context`],
  },
  { adapter: `${GOFR}.Handler` },
  ...DATA_SOURCES,
  ...SERVICES,
];
