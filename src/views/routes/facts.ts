// What a stamp covers of a list of routes. Stored data: see docs/stamps.md.
import { type Fact, shownFact } from "../../analysis/fingerprint/facts.ts";
import type { RouteData, RoutesData } from "./data.ts";

/** The order of a route's middleware is a fact: it is the order in which they run. */
export function routeFact({ method, host, path, handler, implementation, middlewareIds }: RouteData): Fact {
  const through = middlewareIds.flatMap((id) => ["through", id]);
  return shownFact("route", method, host, path, "runs", implementation?.id ?? handler, ...through);
}

export function routesFacts({ routes, subscriptions, infrastructure, env = [], tables = [] }: RoutesData): Fact[] {
  return [
    ...routes.map(routeFact),
    ...subscriptions.map(({ broker, topic, handler }) => shownFact("topic", broker, topic, "runs", handler)),
    ...infrastructure.map(({ module }) => shownFact("requires", module)),
    ...env.flatMap(({ name, readers }) => readers.map(({ id }) => shownFact(id, "reads variable", name))),
    ...tables.map(({ id, table }) => shownFact("model", id, table)),
  ];
}
