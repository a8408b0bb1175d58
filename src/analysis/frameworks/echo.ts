// Echo 4 and 5. Paths are joined by plain concatenation. The router's middleware reaches every route, a group's
// only the later ones.
import { type Framework, type Operation, type Operations, verbs } from "./framework.ts";

const route: Operation = { does: "branch", args: ["path", "handler", "...middleware"] };
const file: Operation = { does: "branch", args: ["path", "_", "...middleware"], methods: ["GET"], builtIn: true };

const group: Operations = {
  ...verbs("GET", route),
  Any: route,
  Add: { ...route, args: ["methods", ...route.args] },
  Match: { ...route, args: ["methods", ...route.args] },
  Group: { does: "branch", args: ["path", "...middleware"], gives: "Group" },
  Use: { does: "amend", args: ["...middleware"], scope: "later" },
  Static: { ...file, suffix: "*" },
  StaticFS: { ...file, suffix: "*" },
  File: file,
  FileFS: { ...file, args: ["path", "_", "_", "...middleware"] },
};

export const echo: Framework = {
  name: "Echo",
  package: /^github\.com\/labstack\/echo(?:\/v\d+)?$/,
  types: {
    Echo: {
      ...group,
      Use: { does: "amend", args: ["...middleware"], scope: "all" },
      Pre: { does: "amend", args: ["...middleware"], scope: "first" },
      Host: { does: "branch", args: ["host", "...middleware"], gives: "Group" },
    },
    Group: group,
  },
  functions: {
    New: { does: "create", args: [], gives: "Echo" },
    NewWithConfig: { does: "create", args: [], gives: "Echo" },
  },
  groups: ["Group"],
  handlerTypes: ["HandlerFunc"],
  requestTypes: ["Context"],
  adapters: ["WrapHandler", "WrapMiddleware", "HandlerFunc", "MiddlewareFunc"],
  join: (prefix, path) => prefix + path,
};
