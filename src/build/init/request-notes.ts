// Drafts a service's page of routes, and traces of its main requests: those whose handlers set most in motion, each
// about another resource or of another method.
import { labelOf, type Route } from "../../analysis/routes/route.ts";
import { routesIn } from "../../analysis/routes/routes.ts";
import { ranked } from "../../analysis/survey/central.ts";
import { subjectsFor } from "../../views/trace/subject.ts";
import type { Draft, Drafter } from "./draft.ts";
import { asProse, summaryOf } from "./wording.ts";

const MOST_TRACES = 3;
const CANDIDATES = 6;
const METHOD_WEIGHTS: Record<string, number> = { POST: 1.3, GRPC: 1.1, HEAD: 0.1, OPTIONS: 0.1, DELETE: 0.8 };
const CHORES = /health|ready|livez|metrics|debug|pprof|swagger|static|favicon|robots|\bping\b|\*|</i;

/** The first part of the path that names something. */
function resourceOf({ path }: Route): string {
  return path.split("/").find((part) => !/^(?:|api|rest|v\d+\w*|[{:<*].*)$/.test(part)) ?? "";
}

function mainRoutes({ centrality }: Drafter, routes: readonly Route[]): Route[] {
  const siblings = new Map<string, number>();
  for (const route of routes) siblings.set(resourceOf(route), (siblings.get(resourceOf(route)) ?? 0) + 1);
  const scoreOf = (route: Route): number => {
    const declaration = route.handler.func?.declaration;
    if (!declaration || declaration.package.external) return 0;
    const work = Math.log2(1.5 + centrality.reach(declaration)) ** 2;
    // A resource with many routes is what the service is about, and its shortest paths are its plainest uses.
    const standing = Math.log2(2 + (siblings.get(resourceOf(route)) ?? 0)) / route.path.split("/").length ** 0.5;
    return work * standing * (METHOD_WEIGHTS[route.method] ?? 1) * (CHORES.test(route.path) ? 0.3 : 1);
  };
  const earlier: Route[] = [];
  return ranked(ranked(routes, scoreOf).slice(0, 100), (route) => {
    const like = (trait: (each: Route) => unknown): number =>
      earlier.filter((each) => trait(each) === trait(route)).length;
    const novelty =
      like(({ handler }) => handler.id) > 0 ? 0 : 0.7 ** like(resourceOf) * 0.8 ** like(({ method }) => method);
    earlier.push(route);
    return scoreOf(route) * novelty;
  });
}

async function traceNote(drafter: Drafter, route: Route, subject: string): Promise<Draft | null> {
  const { func, name } = route.handler;
  const sections = await drafter.proven({ trace: subject, heading: "The way of the request", depth: 2 });
  if (!func || sections.length === 0) return null;
  sections.push(...(await drafter.slice(func, { heading: "The handler", steps: true })));
  const summary =
    summaryOf(func.declaration?.doc ?? "") ?? asProse(`From the handler \`${name}\` to all that it touches.`);
  const label = labelOf(route).replaceAll("`", "");
  return { name: `request ${label}`, title: `A request: \`${label}\``, summary, sections };
}

/** No notes for a project without routes, and at least the routes and one trace for any other. */
export async function requestNotes(drafter: Drafter, room: number): Promise<Draft[]> {
  const { program, scope } = drafter;
  const all = routesIn(program, program.packages()).routes;
  const routes = all.filter(({ site }) => scope.packages.includes(site.checker.declaration.package));
  if (routes.length === 0 || scope.programs.length === 0) return [];
  const sections = await drafter.proven({ routes: "./...", heading: "Every route and its handler" });
  const summary = "What the service answers, and the code that answers it.";
  const drafts: Draft[] = sections.length > 0 ? [{ name: "routes", title: "Routes", summary, sections }] : [];
  const subjects = subjectsFor(all);
  const wanted = drafts.length + Math.max(1, Math.min(MOST_TRACES, room - 1));
  for (const route of mainRoutes(drafter, routes).slice(0, CANDIDATES)) {
    const draft = drafts.length < wanted ? await traceNote(drafter, route, subjects[all.indexOf(route)] ?? "") : null;
    if (draft) drafts.push(draft);
  }
  return drafts;
}
