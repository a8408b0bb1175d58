// Echo 4 and 5. The router's middleware reaches every route, a group's only the later ones.
import type { LibraryEntry } from "./entry.ts";
import { alike, type RouterEntry, type RouterFunction, verbs } from "./router.ts";

const ECHO = "github.com/labstack/echo";
const route: RouterFunction = { path: 0, handler: 1, middleware: 2 };
const file: RouterFunction = { method: "GET", path: 0, middleware: 2 };

const group: Omit<RouterEntry, "router"> = {
  name: "Echo",
  parameters: "colons",
  join: "plain",
  routes: {
    ...verbs("GET", route),
    Any: route,
    ...alike(["Add", "Match"], { method: 0, path: 1, handler: 2, middleware: 3 }),
    ...alike(["Static", "StaticFS"], { ...file, suffix: "*" }),
    File: file,
    FileFS: { ...file, middleware: 3 },
  },
  groups: { Group: { prefix: 0, middleware: 1, returns: "Group" } },
  fallbacks: { RouteNotFound: route },
};

export const echo: LibraryEntry[] = [
  {
    router: `${ECHO}.Echo`,
    ...group,
    new: alike([`${ECHO}.New`, `${ECHO}.NewWithConfig`], {}),
    groups: { ...group.groups, Host: { host: 0, middleware: 1, returns: "Group" } },
    middleware: { Use: {}, Pre: { scope: "first" } },
    handlers: [`${ECHO}.HandlerFunc`],
    requests: [`${ECHO}.Context`],
  },
  { router: `${ECHO}.Group`, ...group, partial: true, middleware: { Use: { scope: "later" } } },
  ...["WrapHandler", "WrapMiddleware", "HandlerFunc", "MiddlewareFunc"].map((name) => ({ adapter: `${ECHO}.${name}` })),
];
