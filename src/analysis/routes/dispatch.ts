// Splits a route whose handler dispatches by hand, on the request's method and path, into the routes that it answers.
// A handler that only refuses some requests stays one route. Tests of the path that are not understood are a gap.
import { Flow, valueAt } from "../../engine/flow/index.ts";
import { type Gap, gapAt } from "../../engine/gaps.ts";
import { asIfCalled, calledName } from "../../engine/references/library-call.ts";
import type { Program } from "../../program/program.ts";
import { codeOf, literalsIn, receiverOf } from "../../resolve/functions.ts";
import { isExternal } from "../../resolve/symbols.ts";
import type { Node } from "../../syntax/tree.ts";
import { type Callable, callable, calledBy } from "../handlers/callables.ts";
import { isHandlerType } from "../handlers/handler-types.ts";
import { labelOf, type Route } from "../handlers/route.ts";
import { type Answer, answersOf, type Use } from "./answers.ts";
import { type Fit, fixedPart, together } from "./fits.ts";
import { Unwrapper } from "./handlers.ts";
import type { Recognizer } from "./recognize.ts";
import { dependsOnPath } from "./request-tests.ts";
import { plain, type Served } from "./served.ts";
import { rewritesPath } from "./stripping.ts";

/** How many handlers in a row may each dispatch further. */
const MAX_DEPTH = 4;
/** A function without these words tests nothing of a request, unless its caller has dispatched already. */
const REQUEST_PARTS = /\.\s*(?:Method|URL)\b/;

const isOwn = ({ func }: Callable): boolean => !!func && !isExternal(func);

/** The route for the requests that also fit a test. Null if the route gets none of them. */
function narrowed(route: Route, fit: Fit): Route | null {
  const method = fit.method ?? route.method;
  if ((route.method !== "ANY" && method !== route.method) || fit.otherThan?.includes(method)) return null;
  const seen = fit.path === undefined ? {} : { path: (route.stripped ?? "") + fit.path, subtree: fit.subtree };
  const [common] = together([{ path: route.path, subtree: route.subtree }], [seen]);
  if (!common?.path || !/^[/<]/.test(common.path)) return null;
  const isOpen = !!common.subtree || common.path.endsWith("*");
  const path = fit.ending && isOpen ? `${common.path.replace(/\*$/, "")}*${fit.ending}` : common.path;
  const parameters = fit.path === undefined ? route.parameters : "braces";
  return { ...route, method, path, parameters, subtree: !!common.subtree && !fit.ending };
}

export class Dispatch {
  readonly gaps: { gap: Gap; packages: Route["packages"] }[] = [];

  constructor(
    private readonly program: Program,
    private readonly recognizer: Recognizer,
  ) {}

  /** The routes that a route's handler tells apart. Null if it tells none apart. */
  split(route: Route, depth = 0): Route[] | null {
    const { func, frame } = route.handler;
    const checker = func && !isExternal(func) && codeOf(func)?.checker;
    if (!checker || depth > MAX_DEPTH || (depth === 0 && !REQUEST_PARTS.test(checker.declaration.text))) return null;
    const answers = answersOf(func, checker, frame);
    const isRewritten = rewritesPath(func);
    const isUnread = ({ fits }: Answer): boolean =>
      fits.some((fit) => fit.isUnread || (isRewritten && fit.path !== undefined));
    const hasRoom = route.subtree || route.path !== fixedPart(route.path);
    const unread =
      answers.find((each) => each.test && isUnread(each) && this.mayChoose(each))?.test ??
      answers.flatMap(({ uses }) => uses).find(isLookedUp);
    if (unread && hasRoom) {
      const detail = `${route.handler.name} picks a handler by the request's path in a way that is not read, so its routes are listed as one. Use \`calls\` on it to see them.`;
      this.gaps.push({ gap: gapAt(unread, "unknown-router", detail), packages: route.packages });
    }
    const rest = answers.find(({ test }) => !test);
    const isKept = answers.some(isUnread) || (!!rest && !this.handlersOf(rest).some(({ handler }) => handler));
    // `if r.Method == "OPTIONS" { …; return }` at the top of a handler is a detail of one route.
    const isDetail = (each: Answer): boolean =>
      isKept && each.fits.every((fit) => fit.path === undefined && !fit.ending) && this.handlersOf(each).length === 0;
    const arms = answers.filter((each) => each.test && !isUnread(each) && !isDetail(each));
    const routes = arms.flatMap((each) => this.routesOf(route, each, depth));
    const isSame = (each: Route): boolean => labelOf(each) === labelOf(route) && each.handler.id === route.handler.id;
    if (routes.every(isSame)) return null;
    const others = answers.some(isUnread) ? [route] : rest ? this.routesOf(route, rest, depth) : [];
    // net/http's way to tell the path `/a/` from all that lies below it.
    const exact = (each: Route): Route =>
      !each.subtree && others.some((other) => other.subtree && labelOf(other) === labelOf(each))
        ? { ...each, path: `${each.path}{$}` }
        : each;
    return [...routes.map(exact), ...others];
  }

  /** The routes of a handler that a server is given. With no registration to go by, its refusals count too. */
  alone(route: Route): Route[] {
    const { func, frame } = route.handler;
    const checker = func && !isExternal(func) && codeOf(func)?.checker;
    if (!checker) return [];
    const routes = this.split(route);
    const rest = routes ? null : answersOf(func, checker, frame).find(({ test }) => !test);
    const shape = receiverOf(func)?.underlying();
    const holdsHandler = shape?.kind === "struct" && shape.fields.some((field) => isHandlerType(field.type()));
    const isOpen = (use: Use): boolean =>
      isPassing(use) && (holdsHandler || checker.callee(use.call).kind !== "static");
    if (!rest?.uses.some(isOpen)) return routes ?? rest?.fits.flatMap((fit) => narrowed(route, fit) ?? []) ?? [];
    const detail = `A server gives its requests to ${route.handler.name}, and it is not known where that passes them. Routes, or their middleware, may be missing. Use \`calls\` on it.`;
    this.gaps.push({ gap: gapAt(route.site, "unknown-router", detail), packages: route.packages });
    return [];
  }

  /** The paths that a wrapper round a whole router answers itself. The wrapper is the route's handler. */
  intercepted(route: Route): Route[] {
    const { func } = route.handler;
    const checker = func && !isExternal(func) && codeOf(func)?.checker;
    if (!checker || !REQUEST_PARTS.test(checker.declaration.text)) return [];
    const made = [...literalsIn(checker.declaration)].filter(
      ([node]) => !func.literal && isHandlerType(checker.typeOf(node)),
    );
    const isAnswer = ({ test, fits, uses }: Answer): boolean =>
      !!test &&
      fits.every(({ path, isUnread }) => path !== undefined && !isUnread) &&
      uses.every(
        ({ role, call }) =>
          role !== "passes" || (checker.callee(call).kind === "static" && calledName(call) !== "ServeHTTP"),
      );
    return [func, ...made.map(([, literal]) => literal)].flatMap((each) =>
      answersOf(each, checker, null)
        .filter(isAnswer)
        .flatMap((answer) => this.routesOf({ ...route, handler: callable(each) }, answer, 0)),
    );
  }

  /** Whether an arm hands the request to the project's own code, or to a function that is worked out. */
  private mayChoose({ uses }: Answer): boolean {
    return uses.some(({ role, checker, call }) => {
      const callee = role === "passes" && checker.callee(call);
      return callee && (callee.kind !== "static" || !isExternal(callee.func));
    });
  }

  private routesOf(route: Route, answer: Answer, depth: number): Route[] {
    const served = this.handlersOf(answer);
    const site = answer.test ? asIfCalled(answer.test) : route.site;
    const checks = [...answer.before, ...answer.uses.slice(0, answer.uses.findLastIndex(isPassing))]
      .filter((use) => use.role === "checks" || (use.role === "works" && isTested(use)))
      .flatMap((use) => this.calledAt(use).filter(isOwn));
    return answer.fits.flatMap((fit) => {
      const own = narrowed(route, fit);
      if (!own) return [];
      if (served.length === 0) return [{ ...own, site }];
      // The routes of a router that it hands the request to are listed by that router.
      return served.flatMap(({ handler, wrappers, stripped }) => {
        if (!handler) return [];
        const middleware = [...own.middleware, ...checks, ...wrappers];
        const inner = { ...own, site, handler, middleware, stripped: (own.stripped ?? "") + stripped };
        return this.split(inner, depth + 1) ?? [inner];
      });
    });
  }

  /** What an arm hands the request to, if that is all its answer. Empty if it writes the response itself. */
  private handlersOf({ uses }: Answer): Served[] {
    const last = uses.findLast(isPassing);
    if (!last) return [];
    const { checker, call, frame } = last;
    const isOwnWork = (use: Use): boolean =>
      use.call.start >= call.start && use.call.end <= call.fun.end
        ? false
        : use !== last && use.role !== "checks" && use.role !== "refuses";
    // What follows the call can only deal with its error.
    if (uses.some((use) => isOwnWork(use) && (use.role !== "works" || use.call.start < call.end))) return [];
    const handler = call.fun.kind === "Selector" && calledName(call) === "ServeHTTP" ? call.fun.x : null;
    if (!handler && checker.callee(call).kind !== "dynamic") return this.calledAt(last).filter(isOwn).map(plain);
    const value = valueAt({ checker, expr: handler ?? call.fun }, frame);
    return new Unwrapper(new Flow(this.program, "moderate"), this.recognizer).unwrap(value);
  }

  private calledAt({ checker, call, frame }: Use): Callable[] {
    return calledBy(new Flow(this.program, "moderate"), valueAt({ checker, expr: call }, frame), call);
  }
}

const isPassing = ({ role }: Use): boolean => role === "passes";

/** Whether the request is handed to a function that was found by its path, as in `table[r.URL.Path](w, r)`. */
function isLookedUp({ role, checker, call, frame }: Use): boolean {
  const isServed = call.fun.kind === "Selector" && calledName(call) === "ServeHTTP";
  const expr = call.fun.kind === "Selector" && isServed ? call.fun.x : call.fun;
  return role === "passes" && expr.kind !== "Call" && dependsOnPath(valueAt({ checker, expr }, frame));
}

/** Whether a call stands in the head of an `if`, as in `if !valid(token)`. */
function isTested({ checker, call }: Use): boolean {
  let node: Node | null = call;
  while (node && node.kind !== "If" && node.kind !== "Block" && node.kind !== "Clause") node = checker.parentOf(node);
  return node?.kind === "If";
}
