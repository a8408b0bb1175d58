// Gin. A group copies its parent's middleware when it is made, so `Use` reaches only what comes later.
import { posix } from "node:path";
import { type Framework, type Operation, type Operations, verbs } from "./framework.ts";

const file: Operation = { does: "branch", args: ["path"], methods: ["GET", "HEAD"], builtIn: true };

const group: Operations = {
  ...verbs("GET", { does: "branch", args: ["path", "...chain"] }),
  Any: { does: "branch", args: ["path", "...chain"] },
  Handle: { does: "branch", args: ["methods", "path", "...chain"] },
  Match: { does: "branch", args: ["methods", "path", "...chain"] },
  Group: { does: "branch", args: ["path", "...middleware"], gives: "RouterGroup" },
  Use: { does: "amend", args: ["...middleware"], scope: "later" },
  Static: { ...file, suffix: "/*filepath" },
  StaticFS: { ...file, suffix: "/*filepath" },
  StaticFile: file,
  StaticFileFS: file,
};

export const gin: Framework = {
  name: "Gin",
  package: /^github\.com\/gin-gonic\/gin$/,
  types: {
    Engine: { ...group, With: { does: "amend", args: [] }, Handler: { does: "amend", args: [] } },
    RouterGroup: group,
    IRouter: group,
    IRoutes: group,
  },
  functions: {
    New: { does: "create", args: [], gives: "Engine" },
    Default: { does: "create", args: [], gives: "Engine", adds: ["Logger", "Recovery"] },
  },
  groups: ["RouterGroup"],
  handlerTypes: ["HandlerFunc"],
  requestTypes: ["Context"],
  adapters: ["WrapH", "WrapF", "HandlerFunc"],
  join: (prefix, path) => (path === "" ? prefix : posix.join(prefix, path)),
};
