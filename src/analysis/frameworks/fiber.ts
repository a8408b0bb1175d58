// Fiber 2 and 3. An app is one stack, so middleware, a group's too, reaches every later route under its prefix.
// The HEAD route that Fiber adds to each GET is not listed.
import { type Framework, type Operations, slashJoin, verbs } from "./framework.ts";

const router: Operations = {
  ...verbs("Get", { does: "branch", args: ["path", "...chain"] }),
  All: { does: "branch", args: ["path", "...chain"] },
  Add: { does: "branch", args: ["methods", "path", "...chain"] },
  Group: { does: "branch", args: ["path", "...middleware"], gives: "Router", scope: "path" },
  Route: { does: "branch", args: ["path", "callback"], gives: "Router" },
  RouteChain: { does: "branch", args: ["path"], gives: "Register" },
  Domain: { does: "branch", args: ["host"], gives: "Router" },
  Use: { does: "branch", args: ["path?", "...middleware"], scope: "path", mounts: true },
  Mount: { does: "branch", args: ["path", "handler"], mounts: true },
  Static: { does: "branch", args: ["path"], methods: ["GET"], builtIn: true, subtree: true },
  Name: { does: "amend", args: [] },
};

export const fiber: Framework = {
  name: "Fiber",
  package: /^github\.com\/gofiber\/fiber(?:\/v\d+)?$/,
  types: {
    App: router,
    Router: router,
    Group: router,
    Register: {
      ...verbs("Get", { does: "branch", args: ["...chain"] }),
      Add: { does: "branch", args: ["methods", "...chain"] },
      All: { does: "branch", args: ["...middleware"], scope: "path" },
      RouteChain: { does: "branch", args: ["path"], gives: "Register" },
    },
  },
  functions: {
    New: { does: "create", args: [], gives: "App" },
    NewWithCustomCtx: { does: "create", args: [], gives: "App" },
  },
  groups: ["Group"],
  handlerTypes: ["Handler"],
  requestTypes: ["Ctx"],
  adapters: ["Handler"],
  join: slashJoin,
};
