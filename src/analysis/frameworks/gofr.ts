// GoFr. It has no groups, and its middleware is that of one gorilla/mux router. The endpoints and the middleware
// that it adds to every app are not listed.
import { type Framework, slashJoin, verbs } from "./framework.ts";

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
      AddRESTHandlers: { does: "branch", args: [], derives: "rest-handlers" },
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
