// chi. It refuses a `Use` after a route, so middleware reaches all of its router.
import { type Framework, type Operations, slashJoin, verbs } from "./framework.ts";

const router: Operations = {
  ...verbs("Get", { does: "branch", args: ["path", "handler"] }),
  Handle: { does: "branch", args: ["pattern", "handler"] },
  HandleFunc: { does: "branch", args: ["pattern", "handler"] },
  Method: { does: "branch", args: ["methods", "path", "handler"] },
  MethodFunc: { does: "branch", args: ["methods", "path", "handler"] },
  Mount: { does: "branch", args: ["path", "handler"], mounts: true, suffix: "/*" },
  Route: { does: "branch", args: ["path", "callback"], gives: "Router" },
  Group: { does: "branch", args: ["callback"], gives: "Router" },
  With: { does: "branch", args: ["...middleware"], gives: "Router" },
  Use: { does: "amend", args: ["...middleware"], scope: "all" },
};

export const chi: Framework = {
  name: "chi",
  package: /^github\.com\/go-chi\/chi(?:\/v\d+)?$/,
  types: { Mux: router, Router: router },
  functions: {
    NewRouter: { does: "create", args: [], gives: "Mux" },
    NewMux: { does: "create", args: [], gives: "Mux" },
  },
  handlerTypes: [],
  requestTypes: [],
  join: slashJoin,
};
