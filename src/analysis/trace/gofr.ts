// What a GoFr handler does through its context: the data sources and the HTTP services. These are known by the
// names of the context's fields, so GoFr's source is not needed. SQL text is read in `tables.ts`.
import { beside, stringsOf, type Value } from "../../engine/flow/index.ts";
import { calledName } from "../../engine/references/library-call.ts";
import type { TypeName } from "../../resolve/symbols.ts";
import type { Route } from "../handlers/route.ts";
import { returnedBy, snakeCase } from "../naming.ts";
import type { Effect, Use } from "./effect.ts";
import { structIn } from "./models.ts";

export const GOFR = /^gofr\.dev\//;
const DATA_SOURCE =
  /^(?:SQL|Redis|Mongo|Cassandra|Clickhouse|KVStore|Solr|DGraph|ScyllaDB|SurrealDB|ArangoDB|Elasticsearch)$/;

/** The name of the context's field that a call is made on, such as `Mongo`. */
export function dataSourceOf({ flow, receiver, library }: Use): string | null {
  const nameOf = ({ expr }: Value): string | null =>
    expr.kind === "Selector" && DATA_SOURCE.test(expr.name.name) ? expr.name.name : null;
  if (!receiver || !GOFR.test(library.path)) return null;
  const { origins } = flow.origins(receiver, { stop: (each) => nameOf(each) !== null });
  return origins.map(nameOf).find(Boolean) ?? null;
}

/** The names given to `GetHTTPService`, for a call on what that returns. */
export function httpServicesOf({ flow, receiver, library }: Use): string[] {
  const stop = ({ expr }: Value): boolean => expr.kind === "Call" && calledName(expr) === "GetHTTPService";
  const origins = receiver && GOFR.test(library.path) ? flow.origins(receiver, { stop }).origins : [];
  return origins.flatMap((origin) => {
    const name = origin.expr.kind === "Call" && stop(origin) ? origin.expr.args[0] : undefined;
    return name ? stringsOf(flow, beside(origin, name)) : [];
  });
}

/** GoFr's table name for a struct. Unlike gorm's, the name is not plural. */
export function entityTable(entity: TypeName): string {
  return returnedBy(entity, "TableName") ?? snakeCase(entity.name);
}

/** For a handler that `AddRESTHandlers` supplies: its struct, and the handler's effect on the struct's table. */
export function suppliedBy({ handler, site, method }: Route): { entity: TypeName; effect: Effect } | null {
  const { func } = handler;
  const [argument] = func?.name === "AddRESTHandlers" && GOFR.test(func.packagePath) ? site.call.args : [];
  const entity = argument && structIn(site.checker.typeOf(argument));
  if (!entity) return null;
  return { entity, effect: { kind: "table", name: entityTable(entity), access: method === "GET" ? "read" : "write" } };
}
