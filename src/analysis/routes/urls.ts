// Says which route answers a concrete URL, by its router's own syntax for parameters and its rule for several fits.
// Blind to matchers on headers and queries, to Fiber's constraints, and to settings such as case-sensitive routing.
// Gin may answer 404 where a route fits that begins with a parameter, since it does not always turn back in its tree.
import { literalPattern } from "../../resolve/patterns.ts";
import { labelOf, type Route, spelledOut } from "../handlers/route.ts";

const GAP = "<[^>]*>";
const BRACES = String.raw`\{(?:[^{}]|\{[^{}]*\})*\}`;

/** What varies in a path, by the `parameters` of its router's description. */
const VARIABLES = {
  braces: new RegExp(String.raw`(${GAP}|${BRACES}|\*\w*)`),
  colons: new RegExp(String.raw`(${GAP}|(?<!\\):[^/]+|\*\w*)`),
  words: new RegExp(String.raw`(\/:\w+(?:${GAP})?\?|${GAP}|(?<!\\):\w+(?:${GAP})?\??|\*\w*|(?<=\/)\+)`),
};

/** A gap, `{id}`, `{id:[0-9]{4}}`, `:id<int>?`, `*rest` or Fiber's `+`, where the router is not known. */
export const VARIABLE = new RegExp(
  String.raw`(\/:\w+(?:${GAP})?\?|${GAP}|${BRACES}|(?<=[/.-]):\w+(?:${GAP})?|\*\w*|(?<=\/)\+)`,
);

/** `rank` is higher for the part that a router tries first. */
interface Part {
  pattern: string;
  rank: number;
}

function constraintOf(parameter: string): string | null {
  const own = /^\{[^:]*:(.*)\}$/s.exec(parameter)?.[1];
  try {
    return own ? new RegExp(own.replace(/^\^|\$$/g, "").replaceAll("(?P<", "(?<")).source : null;
  } catch {
    return null;
  }
}

function variablePart(text: string): Part {
  if (text === "{$}") return { pattern: "", rank: 5 };
  if (text.startsWith("/")) return { pattern: "(?:/[^/]*)?", rank: 3 };
  if (/^[<*+]|\.\.\.\}$/.test(text)) return { pattern: text === "+" ? ".+?" : ".*?", rank: 1 };
  const constraint = constraintOf(text);
  return constraint ? { pattern: constraint, rank: 4 } : { pattern: text.endsWith("?") ? "[^/]*" : "[^/]+", rank: 3 };
}

/**
 * How closely a route fits a path, or null if it does not. Routers keep their routes in a tree, so at the first
 * character where two differ, fixed text wins over a parameter, and a parameter over a wildcard.
 */
export function closeness(route: Route, path: string): string | null {
  const { parameters, subtree } = route;
  const isLoose = parameters === "words";
  const parts = spelledOut(isLoose ? route.path.replace(/(?<=.)\/$/, "") : route.path)
    .split(parameters ? VARIABLES[parameters] : VARIABLE)
    .map((text, index) =>
      index % 2 ? variablePart(text) : { pattern: literalPattern(text.replaceAll("\\:", ":")), rank: 5 },
    );
  if (subtree) parts.push({ pattern: ".*", rank: 0 });
  const source = parts.map(({ pattern }, index) => `(?<part${index}>${pattern})`).join("");
  const expression = new RegExp(`^${source}${isLoose ? "/?" : ""}$`, isLoose ? "i" : "");
  const groups = (expression.exec(path) ?? (isLoose && !path.endsWith("/") ? expression.exec(`${path}/`) : null))
    ?.groups;
  if (!groups) return null;
  const ranks = parts.map(({ rank }, index) => String(rank).repeat(groups[`part${index}`]?.length ?? 0));
  const lastRank = parts.findLast(({ pattern }) => pattern !== "")?.rank ?? 5;
  return `${route.host ? 1 : 0}${ranks.join("")}${lastRank}`;
}

/** `GET` also answers `HEAD`, and a route with the very method wins over one with any. */
export function withMethod(routes: readonly Route[], method: string | null): Route[] {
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

/** Several routes answer where no method is given, or where they belong to different routers. */
export function routesAnswering(routes: readonly Route[], method: string | null, url: string): Route[] {
  const [, host = "", path = ""] = /^(?:https?:\/\/)?([^/:]*)(?::\d+)?(\/[^?#]*)/.exec(url) ?? [];
  const fitting = routes.filter(
    (route) =>
      path !== "" &&
      (!route.host || route.host === host || (host !== "" && VARIABLE.test(route.host))) &&
      withMethod([route], method).length > 0 &&
      closeness(route, path) !== null,
  );
  const open = fitting.filter((route) => !fitting.some((other) => hides(other, route, method)));
  const best = open
    .map((route) => closeness(route, path))
    .sort()
    .at(-1);
  return withMethod(
    open.filter((route) => closeness(route, path) === best),
    method,
  );
}
