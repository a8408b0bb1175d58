// Finds the routes that a person means by `POST /orders`, a path, a concrete URL, or a part of one.
import { distance } from "fastest-levenshtein";
import { HTTP_METHODS } from "../../libraries/router.ts";
import { literalPattern } from "../../resolve/patterns.ts";
import { labelOf, type Route, spelledOut } from "../handlers/route.ts";

const METHODS: readonly string[] = [...HTTP_METHODS, "ANY", "GRPC"];
/** A gap, `{id}`, `{id:[0-9]{4}}`, `:id<int>?`, `*rest` or Fiber's `+`. */
const VARIABLE = /(\/:\w+(?:<[^>]*>)?\?|<[^>]*>|\{(?:[^{}]|\{[^{}]*\})*\}|(?<=[/.-]):\w+(?:<[^>]*>)?|\*\w*|(?<=\/)\+)/;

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

function constraintOf(parameter: string): string {
  const own = /^\{\w+:(.*)\}$/s.exec(parameter)?.[1] ?? "[^/]+";
  try {
    return `(?:${new RegExp(own.replace(/^\^|\$$/g, "")).source})`;
  } catch {
    return "[^/]+";
  }
}

function expressionOf({ path, subtree }: Route): RegExp {
  const parts = spelledOut(path)
    .split(VARIABLE)
    .map((part, index) => {
      if (index % 2 === 0) return literalPattern(part);
      if (part === "{$}") return "";
      if (part.startsWith("/")) return "(?:/[^/]*)?";
      return /^[<*+]|\.\.\.\}$/.test(part) ? ".*" : constraintOf(part);
    });
  return new RegExp(`^${parts.join("")}${subtree ? "" : "$"}`);
}

/** As routers rank them: segment by segment, a fixed one, a parameter with a suffix, a parameter, a wildcard. */
function specificity({ path, subtree, host }: Route): string {
  const ranks = spelledOut(path)
    .replace(/^<[^>]*>/, "")
    .split("/")
    .filter(Boolean)
    .map((segment) =>
      /^[*+<]|\.\.\.\}$/.test(segment)
        ? 1
        : segment === "{$}" || !VARIABLE.test(`/${segment}`)
          ? 5
          : /\}[^{}]+$/.test(segment)
            ? 4
            : 3,
    );
  return `${host ? 1 : 0}${ranks.join("")}${subtree ? 0 : 2}`;
}

/** `GET` also answers `HEAD`, and a route with the very method wins over one with any. */
function withMethod(routes: readonly Route[], method: string | null): Route[] {
  const choices =
    method === null ? [] : [method, ...(method === "HEAD" ? ["GET"] : []), ...(method === "GRPC" ? [] : ["ANY"])];
  const found = choices.map((each) => routes.filter((route) => route.method === each));
  return method === null ? [...routes] : (found.find((each) => each.length > 0) ?? []);
}

/** Whether a router that takes the first route that fits never gets to the second of these. */
function hides(first: Route, second: Route, method: string | null): boolean {
  const [a, b] = [first.turn, second.turn];
  if (!a || a.router !== b?.router || (method === null && !["ANY", second.method].includes(first.method))) return false;
  const at = a.order.findIndex((each, index) => each !== b.order[index]);
  // The same path twice is one route under two conditions.
  return labelOf(first) !== labelOf(second) && (a.order[at] ?? 0) < (b.order[at] ?? 0);
}

function serving(routes: readonly Route[], { method, path: url }: Query): Route[] {
  const [, host = "", path = ""] = /^(?:https?:\/\/)?([^/:]*)(?::\d+)?(\/[^?#]*)/.exec(url) ?? [];
  const fitting = routes.filter(
    (route) =>
      path !== "" &&
      (!route.host || route.host === host || (host !== "" && VARIABLE.test(route.host))) &&
      expressionOf(route).test(path),
  );
  const taking = fitting.filter((route) => withMethod([route], method).length > 0);
  const open = taking.filter((route) => !taking.some((other) => hides(other, route, method)));
  const best = open.map(specificity).sort().at(-1);
  return withMethod(
    open.filter((route) => specificity(route) === best),
    method,
  );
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
    /^(?:<[^>]*>)?\/?(?:\*\w*|\{\w+\.\.\.\})?$/.test(route.path) && expressionOf(route).test("/a/b");
  const isWhole = method !== null && method !== "GRPC" && path.startsWith("/");
  const isUrl = !VARIABLE.test(path.replace(/^https?:\/\/[^/]*/, ""));
  const answering = (test: (route: Route) => boolean, url: string) => (): Route[] =>
    isUrl ? serving(routes.filter(test), { method, path: url }) : [];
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
