// GoFr. It has no groups, and its middleware is that of one gorilla/mux router. The endpoints and the middleware
// that it adds to every app are not listed.

import { typeOfValue } from "../../engine/flow/narrowing.ts";
import { beside } from "../../engine/flow/value.ts";
import { select } from "../../resolve/members.ts";
import { typeNameOf, UNKNOWN } from "../../resolve/types.ts";
import { callable } from "../handlers/callables.ts";
import { returnedBy, snakeCase } from "../naming.ts";
import { type Framework, type Operation, slashJoin, verbs } from "./framework.ts";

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
    const takes = member?.kind === "func" && typeNameOf(member.signature()?.params[0]?.type() ?? UNKNOWN)?.id;
    return {
      method,
      path,
      handler: takes === "gofr.dev/pkg/gofr.Context" && member?.kind === "func" ? callable(member) : null,
    };
  };
  return [
    route("POST", all, "Create"),
    route("GET", all, "GetAll"),
    route("GET", one, "Get"),
    route("PUT", one, "Update"),
    route("DELETE", one, "Delete"),
  ];
};

const AUTHENTICATION = [
  "EnableOAuth",
  ...["EnableBasicAuth", "EnableAPIKeyAuth"].flatMap((name) => [name, `${name}WithFunc`, `${name}WithValidator`]),
];

export const gofr: Framework = {
  name: "GoFr",
  package: /^gofr\.dev\/pkg\/gofr$/,
  types: {
    App: {
      ...verbs("GET", { does: "branch", args: ["path", "handler"] }),
      WebSocket: { does: "branch", args: ["path", "handler"], methods: ["GET"] },
      AddStaticFiles: { does: "branch", args: ["path"], builtIn: true, subtree: true },
      AddRESTHandlers: { does: "branch", args: [], derives: restRoutes },
      ...Object.fromEntries(AUTHENTICATION.map((name) => [name, { does: "amend", args: [], adds: [name] } as const])),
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
