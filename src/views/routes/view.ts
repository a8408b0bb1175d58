// The routes view: every HTTP route and gRPC method of a service, and what the service depends on.

import { defineView } from "../view.ts";
import { ROUTES_OPTIONS, routesData } from "./data.ts";
import { routesFacts } from "./facts.ts";
import { routesLabels } from "./labels.ts";
import { routesText } from "./text.ts";

export const routesView = defineView({
  name: "routes",
  description: "List the HTTP routes and gRPC methods, with their handlers and middleware",
  subject: { kind: "pattern", default: "./..." },
  options: ROUTES_OPTIONS,
  examples: ["routes", "routes ./cmd/shop --filter /orders", "routes --env --tables --save notes/routes.yml"],
  run: routesData,
  heading: ({ pattern }) => (pattern === "./..." ? "Routes" : `Routes of \`${pattern}\``),
  text: routesText,
  facts: routesFacts,
  declarations: ({ routes, env = [], tables = [] }) => [
    ...routes.flatMap(({ implementation }) => implementation ?? []),
    ...env.flatMap(({ readers }) => readers),
    ...tables,
  ],
  otherLabels: routesLabels,
  routes: ({ routes }) => routes,
});
