// gorilla/mux. A route is built by a chain of calls in any order, of which the first makes it.
import type { LibraryEntry } from "./entry.ts";
import { alike, type RouterFunction, type RouterFunctions } from "./router.ts";

const MUX = "github.com/gorilla/mux";

function matchers(result: RouterFunction): RouterFunctions {
  return {
    Path: { path: 0, ...result },
    PathPrefix: { path: 0, subtree: true, ...result },
    Host: { host: 0, ...result },
    Methods: { method: { from: 0 }, ...result },
    ...alike(["Name", "Headers", "HeadersRegexp", "Queries", "Schemes", "MatcherFunc", "BuildVarsFunc"], result),
  };
}

export const gorilla: LibraryEntry[] = [
  {
    router: `${MUX}.Router`,
    name: "gorilla/mux",
    parameters: "braces",
    picks: "first-group",
    new: { [`${MUX}.NewRouter`]: {} },
    routes: alike(["Handle", "HandleFunc"], { path: 0, handler: 1, returns: "Route" }),
    groups: { ...matchers({ returns: "Route" }), NewRoute: { returns: "Route" } },
    middleware: ["Use"],
    settings: {
      ...alike(["StrictSlash", "SkipClean", "UseEncodedPath"], {}),
      [`${MUX}.CORSMethodMiddleware`]: { on: 0 },
    },
    fields: { NotFoundHandler: "fallback" },
  },
  {
    router: `${MUX}.Route`,
    name: "gorilla/mux",
    parameters: "braces",
    groups: { Subrouter: { returns: "Router" } },
    settings: { ...matchers({}), ...alike(["Handler", "HandlerFunc"], { handler: 0 }) },
  },
  { adapter: `${MUX}.MiddlewareFunc` },
];
