// Finds the routes that a person means by `POST /orders`, a path, a concrete URL, or a part of one.
import { distance } from "fastest-levenshtein";
import { HTTP_METHODS } from "../../libraries/router.ts";
import { labelOf, type Route, spelledOut } from "../handlers/route.ts";
import { closeness, routesAnswering, VARIABLE, withMethod } from "./urls.ts";

const METHODS: readonly string[] = [...HTTP_METHODS, "ANY", "GRPC"];

interface Query {
  method: string | null;
  /** With its host, if it has one. */
  path: string;
}

function queryOf(text: string, routes: readonly Route[]): Query {
  const [, first = "", rest = ""] = /^(\S+)\s+(.*)$/s.exec(text.trim()) ?? [];
  const method = first.toUpperCase();
  const isMethod = METHODS.includes(method) || routes.some((route) => route.method === method);
  return isMethod ? { method, path: rest } : { method: null, path: text.trim() };
}

function hasFixedLength({ path, subtree }: Route): boolean {
  return !subtree && !/\/[*+]\w*$|\.\.\.\}$|(?<!:\w+)</.test(spelledOut(path));
}

function withOtherEnding(url: string): string {
  return url.replace(/\/?(?=[?#]|$)/, (slash) => (slash ? "" : "/"));
}

/**
 * The best kind of match that there is. A route that would take the URL only as one of all below it, such as `/`,
 * does not count unless it is named, so that a traced route cannot go missing unnoticed.
 */
export function routesMatching(routes: readonly Route[], text: string): Route[] {
  const { method, path } = queryOf(text, routes);
  const bare = (each: string): string =>
    spelledOut(each)
      .replace(new RegExp(VARIABLE, "g"), (part) => (part === "{$}" ? "" : part.startsWith("<") ? part : "{}"))
      .replace(/(?<=.)\/$/, "");
  const where = (test: (route: Route) => boolean) => (): Route[] => withMethod(routes.filter(test), method);
  const isCatchAll = (route: Route): boolean =>
    /^(?:<[^>]*>)?\/?(?:\*\w*|\{\w+\.\.\.\})?$/.test(route.path) && closeness(route, "/a/b") !== null;
  const isWhole = method !== null && method !== "GRPC" && path.startsWith("/");
  const isUrl = !VARIABLE.test(path.replace(/^https?:\/\/[^/]*/, ""));
  const answering = (test: (route: Route) => boolean, url: string) => (): Route[] =>
    isUrl ? routesAnswering(routes.filter(test), method, url) : [];
  const tries = [
    where((route) => `${route.host ?? ""}${route.path}` === path),
    where((route) => route.path === path),
    where((route) => bare(route.path) === bare(path)),
    answering((route) => !isCatchAll(route), path),
    where((route) => bare(route.path).endsWith(bare(path)) && path !== "/"),
    where(
      (route) =>
        !isWhole &&
        path !== "" &&
        [route.path, spelledOut(route.path)].some((each) => each.toLowerCase().includes(path.toLowerCase())),
    ),
    // Most routers forgive a final slash, or its lack.
    answering(hasFixedLength, withOtherEnding(path)),
  ];
  for (const attempt of tries) {
    const found = attempt();
    if (found.length > 0) return found;
  }
  return [];
}

export function nearestRoutes(routes: readonly Route[], text: string, count: number): string[] {
  const { method, path } = queryOf(text, routes);
  const given = path.split("/");
  // A parameter takes whatever stands in its place.
  const filled = (route: Route): string =>
    spelledOut(route.path)
      .replace(/^<[^>]*>(?=\/)/, "")
      .split("/")
      .map((segment, index) => (/^[{:]/.test(segment) && given[index]) || segment)
      .join("/");
  const cost = (route: Route): number =>
    (route.path.includes(path) ? 0.5 : distance(path, filled(route))) +
    (method === null || method === route.method ? 0 : 0.75);
  const ranked = routes.map((route) => ({ route, cost: cost(route) })).sort((a, b) => a.cost - b.cost);
  return [...new Set(ranked.map(({ route }) => labelOf(route)))].slice(0, count);
}
