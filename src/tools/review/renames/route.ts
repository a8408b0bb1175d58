// Finds what a route's method and path are in another version of the project: those of the new route that has the same
// handler, or that handler's successor.
import { labelOf, type Route } from "../../../analysis/handlers/route.ts";
import { routesMatching } from "../../../analysis/routes/match.ts";
import { routesIn } from "../../../analysis/routes/routes.ts";
import type { Program } from "../../../program/program.ts";
import { symbolsNamed } from "../../../resolve/names.ts";
import { packagesMatching } from "../../../resolve/patterns.ts";
import { successorOf, type Verdict } from "./successor.ts";

function routesOf(program: Program, within: string): readonly Route[] {
  return routesIn(program, packagesMatching(program, within)).routes;
}

/** A subject may end with its handler in parentheses, where routes share a label. */
export function routesCalled(program: Program, subject: string, within: string): Route[] {
  const [, text = subject, handler] = /^(.*\S)\s+\((\S+)\)$/s.exec(subject) ?? [];
  return routesMatching(routesOf(program, within), text).filter(
    (route) => !handler || [route.handler.name, route.handler.id].includes(handler),
  );
}

/** `subject` matches routes in `old`, and none in `now`. */
export function nextRoute(subject: string, within: string, old: Program, now: Program): Verdict<string> {
  const gone = routesCalled(old, subject, within);
  const handlers = new Set(
    gone.map(({ handler: { id } }) => {
      const [func] = symbolsNamed(old, id, "function");
      return func?.declaration && !func.declaration.package.external ? successorOf(func, now).sure?.id : id;
    }),
  );
  const known = new Set(routesOf(old, within).map(labelOf));
  const served = routesOf(now, within).filter(({ handler }) => handlers.has(handler.id));
  const fresh = served.filter((route) => !known.has(labelOf(route)));
  const alike = fresh.filter((route) =>
    gone.some(({ method, path }) => method === route.method || path === route.path),
  );
  const [only, other] = new Set((alike.length > 0 ? alike : fresh).map(labelOf));
  const isSure = only !== undefined && other === undefined && handlers.size === 1;
  return { sure: isSure ? only : null, candidates: [...new Set([...fresh, ...served].map(labelOf))] };
}
