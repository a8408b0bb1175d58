// GoFr. It has no groups, and its middleware is that of one gorilla/mux router. The endpoints and the middleware
// that it adds to every app are not listed.
import type { LibraryEntry } from "./entry.ts";
import { alike, verbs } from "./router.ts";

const GOFR = "gofr.dev/pkg/gofr";

const GUARDS = [
  "EnableOAuth",
  "EnableRBAC",
  ...["EnableBasicAuth", "EnableAPIKeyAuth"].flatMap((name) => [name, `${name}WithFunc`, `${name}WithValidator`]),
];

export const gofr: LibraryEntry[] = [
  {
    router: `${GOFR}.App`,
    name: "GoFr",
    new: { [`${GOFR}.New`]: {} },
    routes: {
      ...verbs("GET", { path: 0, handler: 1 }, ["GET", "POST", "PUT", "PATCH", "DELETE"]),
      WebSocket: { method: "GET", path: 0, handler: 1 },
      ...alike(["GraphQLQuery", "GraphQLMutation"], { method: "POST", path: "/graphql", handler: 1 }),
      AddStaticFiles: { path: 0, subtree: true },
      AddRESTHandlers: { reader: "rest-handlers" },
    },
    middleware: ["UseMiddleware", "UseMiddlewareWithContainer"],
    settings: {
      ...Object.fromEntries(GUARDS.map((name) => [name, { adds: [name] }])),
      // These take a function of a `Context` too, but no request reaches it.
      ...alike(["SubCommand", "Subscribe", "AddCronJob", "OnStart"], {}),
    },
    handlers: [`${GOFR}.Handler`],
    requests: [`${GOFR}.Context`],
  },
  { adapter: `${GOFR}.Handler` },
];
