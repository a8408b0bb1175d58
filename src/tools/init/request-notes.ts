// Drafts a service's page of routes, and traces of its main requests. It picks the handlers that reach the most code,
// and prefers requests that differ in resource or method.
import pluralize from "pluralize";
import type { Callable } from "../../analysis/handlers/callables.ts";
import { implementationOf } from "../../analysis/handlers/openapi.ts";
import { labelOf, type Route, spelledOut } from "../../analysis/handlers/route.ts";
import { routesIn } from "../../analysis/routes/routes.ts";
import type { Program } from "../../program/program.ts";
import { docOf } from "../../resolve/functions.ts";
import { routeIn, subjectsFor } from "../../views/trace/subject.ts";
import type { ViewContext } from "../../views/view.ts";
import type { Draft, Drafter } from "./draft.ts";
import { ranked } from "./survey/central.ts";
import { asProse, summaryOf } from "./wording.ts";

/** A trace is the slowest view to build, and the drafts of a large service should build in a few seconds. */
const MOST_TRACES = { small: 3, large: 2, largeFrom: 1000 };
const CANDIDATES = 6;
const METHOD_WEIGHTS: Record<string, number> = { POST: 1.3, GRPC: 1.1, HEAD: 0.1, OPTIONS: 0.1, DELETE: 0.8 };
const AUXILIARY_PATHS =
  /health|ready|livez|metrics|debug|pprof|swagger|static|favicon|robots|\.xml|\bping\b|auth|session|log(?:in|out)|\*|</i;

/** The code that the project wrote, also behind a generated handler. */
function answering({ handler }: Route): Callable {
  return implementationOf(handler) ?? handler;
}

/** Without a prefix that comes from the configuration. */
function plainPath({ path }: Route): string {
  return path.replace(/^<[^>]*>(?=\/)/, "");
}

/** The parts of the path that name something. */
function nounsOf(route: Route): string[] {
  return spelledOut(plainPath(route))
    .split("/")
    .filter((part) => !/^(?:|api|rest|v\d+\w*|[{:<*].*)$/.test(part));
}

function resourceOf(route: Route): string {
  return pluralize.singular(nounsOf(route)[0]?.toLowerCase() ?? "");
}

function mainRoutes({ centrality }: Drafter, routes: readonly Route[]): Route[] {
  const { usage, score } = centrality;
  const types = ranked(usage.declarations, (each) => (each.keyword === "type" ? score(each) : 0)).slice(0, 12);
  const siblings = new Map<string, number>();
  for (const route of routes) siblings.set(resourceOf(route), (siblings.get(resourceOf(route)) ?? 0) + 1);
  const scoreOf = (route: Route): number => {
    const { declaration, literal } = answering(route).func ?? {};
    if (!declaration || declaration.package.external) return 0;
    const share = literal
      ? (literal.node.end - literal.node.start) / (declaration.text.length - declaration.codeStart)
      : 1;
    const work = Math.log2(1.5 + share * centrality.reach(declaration)) ** 2;
    // A resource with many routes is what the service is about, and its shortest paths are its plainest uses.
    const path = plainPath(route).toLowerCase();
    const standing = Math.log2(2 + (siblings.get(resourceOf(route)) ?? 0)) / path.split("/").length ** 0.5;
    // A resource that is one of the central types counts by that type's rank, and a mere mention of one a little.
    const rank = types.findIndex(({ name }) => name.toLowerCase() === resourceOf(route));
    const mention = types.some(({ name }) => path.includes(name.toLowerCase())) ? 1.5 : 1;
    const topic = rank < 0 ? mention : 3 - (1.5 * rank) / types.length;
    return work * standing * topic * (METHOD_WEIGHTS[route.method] ?? 1) * (AUXILIARY_PATHS.test(path) ? 0.3 : 1);
  };
  const earlier: Route[] = [];
  const [best, ...rest] = ranked(ranked(routes, scoreOf).slice(0, 100), (route) => {
    const like = (trait: (each: Route) => unknown): number =>
      earlier.filter((each) => trait(each) === trait(route)).length;
    const novelty =
      like(({ handler }) => handler.id) > 0
        ? 0
        : 0.8 ** like(resourceOf) * 0.5 ** like((each) => nounsOf(each).at(-1)) * 0.8 ** like(({ method }) => method);
    earlier.push(route);
    return scoreOf(route) * novelty;
  });
  return best ? [best, ...rest.filter((route) => !AUXILIARY_PATHS.test(plainPath(route)))] : [];
}

/** The first spelling that resolves to the route. A trace can fail only in its subject, so the trace is not built. */
function subjectOf(program: Program, route: Route, spellings: readonly string[]): string | undefined {
  const context: ViewContext = { program, report() {}, missing() {}, warn() {} };
  return spellings.find((subject) => routeIn(context, subject, null) === route);
}

async function traceNote(drafter: Drafter, route: Route, exact: string): Promise<Draft | null> {
  const { func, name } = answering(route);
  const label = labelOf({ ...route, path: plainPath(route) });
  const trace = subjectOf(drafter.program, route, [label, exact]);
  if (!func || !trace) return null;
  const handler = await drafter.slice(func, { heading: "The handler", steps: true });
  const isBusy = func.declaration !== null && drafter.centrality.reach(func.declaration) > 10;
  const sections = [{ trace, heading: "The way of the request", depth: isBusy ? 2 : undefined }, ...handler];
  const summary =
    summaryOf(docOf(func)) ?? asProse(`From the handler \`${name.replace(/\$.*/, "")}\` to all that it touches.`);
  const title = label.replace(/^ANY |^GRPC \/(?:\w+\.)*/, "");
  return { name: `request ${title}`, title: `A request: \`${title.replaceAll("`", "")}\``, summary, sections };
}

/** No notes for a project without routes, and at least the routes and one trace for any other. */
export async function requestNotes(drafter: Drafter, room: number): Promise<Draft[]> {
  const { program, scope, centrality } = drafter;
  const all = routesIn(program, program.packages()).routes;
  const routes = all.filter(({ site }) => scope.packages.includes(site.checker.declaration.package));
  if (routes.every((route) => scope.programs.length === 0 && AUXILIARY_PATHS.test(plainPath(route)))) return [];
  const sections = await drafter.proven({ routes: "./...", heading: "Every route and its handler" });
  const summary = "What the service answers, and the code that answers it.";
  const drafts: Draft[] = sections.length > 0 ? [{ name: "routes", title: "Routes", summary, sections }] : [];
  const subjects = subjectsFor(all);
  const most = centrality.usage.declarations.length < MOST_TRACES.largeFrom ? MOST_TRACES.small : MOST_TRACES.large;
  const wanted = drafts.length + Math.max(1, Math.min(most, room - 1));
  for (const route of mainRoutes(drafter, routes).slice(0, CANDIDATES)) {
    const draft = drafts.length < wanted ? await traceNote(drafter, route, subjects[all.indexOf(route)] ?? "") : null;
    if (draft) drafts.push(draft);
  }
  return drafts;
}
