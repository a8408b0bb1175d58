// Where the data of routes holds the short names of handlers and middleware.
import { labelAt } from "../labels.ts";
import type { Label } from "../view.ts";
import type { RouteData, RoutesData } from "./data.ts";

function labelsIn(names: string[], ids: readonly string[]): Label[] {
  return names.flatMap((_, index) => labelAt(names, index, ids[index]));
}

export function routeLabels(route: RouteData): Label[] {
  return [...labelAt(route, "name", route.handler), ...labelsIn(route.middleware, route.middlewareIds)];
}

export function routesLabels({ routes, shared, subscriptions }: RoutesData): Label[] {
  return [
    ...routes.flatMap(routeLabels),
    ...routes.flatMap(({ own, middlewareIds }) => labelsIn(own, middlewareIds.slice(-own.length))),
    ...labelsIn(shared, routes.find(({ apart }) => !apart)?.middlewareIds ?? []),
    ...subscriptions.flatMap((each) => labelAt(each, "name", each.handler)),
  ];
}
