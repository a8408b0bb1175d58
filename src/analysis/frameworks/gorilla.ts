// gorilla/mux. A route is built by a chain of calls in any order, of which the first makes it.
import { type Framework, type Operation, type Operations, slashJoin } from "./framework.ts";

const matchers: Record<string, Omit<Operation, "does">> = {
  Path: { args: ["path"] },
  PathPrefix: { args: ["path"], subtree: true },
  Host: { args: ["host"] },
  Methods: { args: ["...methods"] },
  Name: { args: [] },
  Headers: { args: [] },
  HeadersRegexp: { args: [] },
  Queries: { args: [] },
  Schemes: { args: [] },
  MatcherFunc: { args: [] },
  BuildVarsFunc: { args: [] },
};

const matching = (does: Operation["does"]): Operations =>
  Object.fromEntries(Object.entries(matchers).map(([name, each]) => [name, { ...each, does, gives: "Route" }]));

const setting: Operation = { does: "amend", args: [] };

export const gorilla: Framework = {
  name: "gorilla/mux",
  package: /^github\.com\/gorilla\/mux$/,
  types: {
    Router: {
      ...matching("branch"),
      NewRoute: { does: "branch", args: [], gives: "Route" },
      Handle: { does: "branch", args: ["path", "handler"], gives: "Route" },
      HandleFunc: { does: "branch", args: ["path", "handler"], gives: "Route" },
      Use: { does: "amend", args: ["...middleware"], scope: "all" },
      StrictSlash: setting,
      SkipClean: setting,
      UseEncodedPath: setting,
    },
    Route: {
      ...matching("amend"),
      Handler: { does: "amend", args: ["handler"] },
      HandlerFunc: { does: "amend", args: ["handler"] },
      Subrouter: { does: "branch", args: [], gives: "Router" },
    },
  },
  functions: { NewRouter: { does: "create", args: [], gives: "Router" } },
  handlerTypes: [],
  requestTypes: [],
  adapters: ["MiddlewareFunc"],
  join: slashJoin,
};
