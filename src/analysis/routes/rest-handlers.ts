// Works out the routes that GoFr's `AddRESTHandlers` makes of a struct.
import { beside, type Flow, typeOfValue, type Value } from "../../engine/flow/index.ts";
import { select } from "../../resolve/members.ts";
import { typeNameOf, UNKNOWN } from "../../resolve/types.ts";
import type { Call } from "../../syntax/tree.ts";
import { callable } from "../handlers/callables.ts";
import { isHandlerType } from "../handlers/handler-types.ts";
import type { Derived } from "../handlers/route.ts";
import { returnedBy, snakeCase } from "../naming.ts";

/** Five routes for a struct, whose first field is its key, and whose methods may replace each handler. */
export function restRoutes(_fresh: () => Flow, at: Value, { args: [entity] }: Call): Derived[] {
  if (!entity) return [];
  const type = typeOfValue(beside(at, entity));
  const symbol = typeNameOf(type);
  const shape = symbol?.underlying();
  if (!symbol || shape?.kind !== "struct") return [];
  const all = `/${returnedBy(symbol, "RestPath") ?? symbol.name.toLowerCase()}`;
  const one = `${all}/{${snakeCase(shape.fields[0]?.name ?? "id")}}`;
  const route = (method: string, path: string, name: string) => {
    const member = select(type, name, null)?.member;
    const isHandler = member?.kind === "func" && isHandlerType(member.signature() ?? UNKNOWN);
    return {
      method,
      path,
      handler: isHandler ? callable(member) : null,
    };
  };
  return [
    route("POST", all, "Create"),
    route("GET", all, "GetAll"),
    route("GET", one, "Get"),
    route("PUT", one, "Update"),
    route("DELETE", one, "Delete"),
  ];
}
