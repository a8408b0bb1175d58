// Gin. A group copies its parent's middleware when it is made, so `Use` reaches only what comes later.
import type { LibraryEntry } from "./entry.ts";
import { alike, type RouterEntry, type RouterFunction, verbs } from "./router.ts";

const GIN = "github.com/gin-gonic/gin";
const file: RouterFunction = { method: ["GET", "HEAD"], path: 0 };

const group: Omit<RouterEntry, "router"> = {
  name: "Gin",
  parameters: "colons",
  join: "clean",
  routes: {
    ...verbs("GET", { path: 0, handlers: 1 }),
    Any: { path: 0, handlers: 1 },
    ...alike(["Handle", "Match"], { method: 0, path: 1, handlers: 2 }),
    ...alike(["Static", "StaticFS"], { ...file, suffix: "/*filepath" }),
    ...alike(["StaticFile", "StaticFileFS"], file),
  },
  groups: { Group: { prefix: 0, middleware: 1, returns: "RouterGroup" } },
  middleware: { Use: { scope: "later" } },
};

export const gin: LibraryEntry[] = [
  {
    router: `${GIN}.Engine`,
    ...group,
    new: { [`${GIN}.New`]: { callback: 0 }, [`${GIN}.Default`]: { callback: 0, adds: ["Logger", "Recovery"] } },
    settings: { With: { callback: 0 }, Handler: {} },
    fallbacks: alike(["NoRoute", "NoMethod"], { handlers: 0 }),
    handlers: [`${GIN}.HandlerFunc`],
    requests: [`${GIN}.Context`],
  },
  { router: `${GIN}.RouterGroup`, ...group, partial: true },
  { router: `${GIN}.IRouter`, ...group },
  { router: `${GIN}.IRoutes`, ...group },
  ...["WrapH", "WrapF", "HandlerFunc"].map((name) => ({ adapter: `${GIN}.${name}` })),
];
