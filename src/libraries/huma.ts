// Huma 2, which adds its operations to another router. An operation gets the middleware that its API and its groups
// have when it is registered. The routes for the API's own documentation are not listed.
import type { LibraryEntry } from "./entry.ts";
import { alike, type RouterEntry, type RouterFunction, verbs } from "./router.ts";

const HUMA = "github.com/danielgtaylor/huma";

const adapters = (...names: string[]): string[] => names.map((name) => `${HUMA}/adapters/huma${name}`);

const operation: RouterFunction = {
  on: 0,
  method: { argument: 1, field: "Method" },
  path: { argument: 1, field: "Path" },
  middleware: { argument: 1, field: "Middlewares" },
};

const shorthands = Object.entries(
  verbs("Get", { on: 0, path: 1, handler: 2 }, ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"]),
).map(([name, description]) => [`${HUMA}.${name}`, description]);

const api: Omit<RouterEntry, "router"> = {
  name: "Huma",
  join: "plain",
  partial: true,
  middleware: { UseMiddleware: { scope: "later" } },
};

export const huma: LibraryEntry[] = [
  {
    router: `${HUMA}.API`,
    ...api,
    new: { [`${HUMA}.NewAPI`]: {} },
    routes: {
      [`${HUMA}.Register`]: { ...operation, handler: 2 },
      [`${HUMA}/sse.Register`]: { ...operation, handler: 3 },
      ...Object.fromEntries(shorthands),
    },
    groups: {
      [`${HUMA}.NewGroup`]: { on: 0, prefix: { from: 1 }, live: true, returns: "Group" },
      ...alike(
        adapters(
          "chi.New",
          "go.New",
          "gin.New",
          "echo.New",
          "echo.NewV4",
          "fiber.New",
          "fiber.NewV2",
          "mux.New",
          "httprouter.New",
          "flow.New",
          "bunrouter.New",
        ),
        { on: 0, live: true },
      ),
      ...alike(
        adapters(
          "gin.NewWithGroup",
          "echo.NewWithGroup",
          "echo.NewV4WithGroup",
          "fiber.NewWithGroup",
          "fiber.NewV2WithGroup",
        ),
        { on: 1, live: true },
      ),
      ...alike(adapters("go.NewWithPrefix", "flow.NewWithPrefix"), { on: 0, prefix: 1, live: true }),
    },
    settings: { [`${HUMA}.WriteErr`]: { on: 0 } },
    requests: [`${HUMA}.Context`],
  },
  { router: `${HUMA}.Group`, ...api },
];
