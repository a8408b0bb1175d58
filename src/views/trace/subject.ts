// Resolves the subject of a trace to one route, and reports a problem if no route matches or several do.

import { labelOf, type Route } from "../../analysis/handlers/route.ts";
import { nearestRoutes, routesMatching } from "../../analysis/routes/match.ts";
import { routesIn } from "../../analysis/routes/routes.ts";
import { siteOf } from "../../engine/references/sites.ts";
import { noRoutes, packagesIn } from "../routes/data.ts";
import { shortId } from "../short-id.ts";
import type { ViewContext } from "../view.ts";

const MAX_LISTED = 20;
const HANDLER_SUFFIX = /^(.*\S)\s+\((\S+)\)$/s;

/**
 * An unambiguous subject for each route: its label, followed by its handler in parentheses if routes share the label.
 */
export function subjectsFor(routes: readonly Route[]): string[] {
  return routes.map((route) => {
    const twins = routes.filter((each) => each !== route && labelOf(each) === labelOf(route));
    const { name, id } = route.handler;
    return twins.length === 0
      ? labelOf(route)
      : `${labelOf(route)} (${twins.some(({ handler }) => handler.name === name) ? id : name})`;
  });
}

/** One handler that is registered for two methods at once, or in both branches of an `if`, counts as one route. */
function isAlike(a: Route, b: Route): boolean {
  return (
    a.handler.id === b.handler.id &&
    a.path === b.path &&
    a.host === b.host &&
    (a.method === b.method || a.site.call === b.site.call)
  );
}

export function routeIn(context: ViewContext, subject: string, within: string | null): Route | null {
  const pattern = within ?? "./...";
  const packages = packagesIn(context, pattern, [within === null ? "subject" : "in"]);
  if (!packages) return null;
  const { routes } = routesIn(context.program, packages);
  const [, text = subject, handler] = HANDLER_SUFFIX.exec(subject) ?? [];
  const fitting = routesMatching(routes, text).filter(
    (route) => !handler || [route.handler.name, route.handler.id, shortId(route.handler.id)].includes(handler),
  );
  const distinct = fitting.filter(
    (route, index) =>
      !fitting.some(
        (each, other) =>
          isAlike(route, each) && (each.middleware.length - route.middleware.length || index - other) > 0,
      ),
  );
  const [only, other] = distinct;
  if (only && !other) return only;
  const at = ["subject"];
  if (routes.length === 0) context.report({ at, message: `there are ${noRoutes(context.program, pattern)}` });
  else if (!only) {
    const hint = ["The nearest are:", ...nearestRoutes(routes, text, 5).map((label) => `  ${label}`)].join("\n");
    context.report({ at, message: `no route matches "${subject}"`, hint });
  } else {
    const choices = subjectsFor(distinct);
    const lines = distinct
      .slice(0, MAX_LISTED)
      .map((route, index) => `  ${choices[index]}  ${siteOf(route.site).file}:${siteOf(route.site).line}`);
    const more = choices.length > MAX_LISTED ? [`  and ${choices.length - MAX_LISTED} more`] : [];
    const advice = choices.some((each) => each.endsWith(")")) ? 'Name one, or pick a service with "in":' : "Name one:";
    context.report({
      at,
      message: `"${subject}" fits ${choices.length} routes`,
      hint: [advice, ...lines, ...more].join("\n"),
      choices,
    });
  }
  return null;
}
