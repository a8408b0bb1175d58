// Fiber 2 and 3. An app is one stack, so middleware, a group's too, reaches every later route under its prefix.
// The HEAD route that Fiber adds to each GET is not listed.
import type { LibraryEntry } from "./entry.ts";
import { alike, type RouterEntry, verbs } from "./router.ts";

const HOME = "github.com/gofiber";
const FIBER = `${HOME}/fiber`;

const router: Omit<RouterEntry, "router"> = {
  name: "Fiber",
  parameters: "words",
  picks: "first",
  routes: {
    ...verbs("Get", { path: 0, handlers: 1 }),
    All: { path: 0, handlers: 1 },
    Add: { method: 0, path: 1, handlers: 2 },
    Mount: { path: 0, handler: 1, mounts: true },
    Static: { method: "GET", path: 0, subtree: true },
  },
  groups: {
    Group: { prefix: 0, middleware: 1, scope: "path", returns: "Router" },
    Route: { prefix: 0, callback: 1, returns: "Router" },
    RouteChain: { prefix: 0, returns: "Register" },
    Domain: { host: 0, returns: "Router" },
  },
  middleware: { Use: { prefix: 0, middleware: 0, scope: "path", mounts: true } },
  settings: { Name: {} },
};

const CONVERTERS =
  "HTTPHandler HTTPHandlerFunc HTTPHandlerWithContext HTTPMiddleware FiberHandler FiberHandlerFunc FiberApp";

const adapters = [
  `${FIBER}.Handler`,
  ...[`${FIBER}/middleware/adaptor`, `${HOME}/adaptor`].flatMap((path) =>
    CONVERTERS.split(" ").map((name) => `${path}.${name}`),
  ),
  `${HOME}/websocket.New`,
  `${HOME}/contrib/websocket.New`,
];

export const fiber: LibraryEntry[] = [
  {
    router: `${FIBER}.App`,
    ...router,
    new: alike([`${FIBER}.New`, `${FIBER}.NewWithCustomCtx`], {}),
    handlers: [`${FIBER}.Handler`],
    requests: [`${FIBER}.Ctx`],
  },
  { router: `${FIBER}.Router`, ...router },
  { router: `${FIBER}.Group`, ...router, partial: true },
  {
    router: `${FIBER}.Register`,
    name: "Fiber",
    parameters: "words",
    routes: { ...verbs("Get", { handlers: 0 }), Add: { method: 0, handlers: 1 } },
    groups: { RouteChain: { prefix: 0 } },
    middleware: { All: { scope: "path" } },
  },
  ...adapters.map((adapter) => ({ adapter })),
];
