// GoFr. It has no groups. Its own health endpoints are not listed.
import { select } from "../../../resolve/members.ts";
import { typeNameOf } from "../../../resolve/types.ts";
import { typeOfValue } from "../../flow/narrowing.ts";
import { beside } from "../../flow/value.ts";
import { callable } from "../callables.ts";
import { type Framework, type Operation, slashJoin, verbs } from "../framework.ts";
import { returnedBy, snakeCase } from "../naming.ts";

/** Five routes for a struct, whose first field is its key, and whose methods may replace each handler. */
const restRoutes: Operation["derives"] = (_, at, { args: [entity] }) => {
  if (!entity) return [];
  const type = typeOfValue(beside(at, entity));
  const symbol = typeNameOf(type);
  const shape = symbol?.underlying();
  if (!symbol || shape?.kind !== "struct") return [];
  const all = `/${returnedBy(symbol, "RestPath") ?? symbol.name.toLowerCase()}`;
  const one = `${all}/{${snakeCase(shape.fields[0]?.name ?? "id")}}`;
  const route = (method: string, path: string, name: string) => {
    const member = select(type, name, null)?.member;
    return { method, path, handler: member?.kind === "func" ? callable(member) : null };
  };
  return [
    route("POST", all, "Create"),
    route("GET", all, "GetAll"),
    route("GET", one, "Get"),
    route("PUT", one, "Update"),
    route("DELETE", one, "Delete"),
  ];
};

export const gofr: Framework = {
  name: "GoFr",
  package: /^gofr\.dev\/pkg\/gofr$/,
  types: {
    App: {
      ...verbs("GET", { does: "branch", args: ["path", "handler"] }),
      WebSocket: { does: "branch", args: ["path", "handler"], methods: ["GET"] },
      AddStaticFiles: { does: "branch", args: ["path"], methods: ["GET"], builtIn: true, subtree: true },
      AddRESTHandlers: { does: "branch", args: [], derives: restRoutes },
      UseMiddleware: { does: "amend", args: ["...middleware"], scope: "all" },
      UseMiddlewareWithContainer: { does: "amend", args: ["...middleware"], scope: "all" },
    },
  },
  functions: { New: { does: "create", args: [], gives: "App" } },
  handlerTypes: ["Handler"],
  requestTypes: ["Context"],
  adapters: ["Handler"],
  join: slashJoin,
};
