// GoFr. It has no groups. Blind to the routes that AddRESTHandlers derives from a struct, and to its own
// health endpoints.
import { type Framework, slashJoin, verbs } from "../framework.ts";

export const gofr: Framework = {
  name: "GoFr",
  package: /^gofr\.dev\/pkg\/gofr$/,
  types: {
    App: {
      ...verbs("GET", { does: "branch", args: ["path", "handler"] }),
      WebSocket: { does: "branch", args: ["path", "handler"], methods: ["GET"] },
      AddStaticFiles: { does: "branch", args: ["path"], methods: ["GET"], builtIn: true, subtree: true },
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
