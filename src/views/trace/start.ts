// Resolves the subject of a trace: to a route, or where no route fits, to an entry or to any function.
import { entriesIn } from "../../analysis/entries/entries.ts";
import type { Entry } from "../../analysis/entries/entry.ts";
import { entriesNamed, nearestEntries, OTHER_KINDS } from "../../analysis/entries/match.ts";
import { callable } from "../../analysis/handlers/callables.ts";
import { labelOf } from "../../analysis/handlers/route.ts";
import type { Start } from "../../analysis/trace/trace.ts";
import { siteOf } from "../../engine/references/sites.ts";
import type { Package } from "../../program/package.ts";
import type { Program } from "../../program/program.ts";
import { codeOf } from "../../resolve/functions.ts";
import { findSymbol, listOf, qualifiedName } from "../../resolve/names.ts";
import { type Func, shortName } from "../../resolve/symbols.ts";
import { packagesIn } from "../routes/data.ts";
import { functionWithBodyIn } from "../subject.ts";
import type { Problem, ViewContext } from "../view.ts";
import { routeIn } from "./subject.ts";

export interface Traced extends Start {
  /** `POST /orders`, `shop orders list`, or the function's short name. */
  name: string;
  /** Null for a route and for a function. */
  entry: Entry | null;
}

const at = ["subject"];
const ROUTE_LIKE = /^(?:[A-Z]+\s+\S*)?\/|^https?:/;

/** An entry's name, followed by its handler in parentheses if one of the others has the same name. */
export function subjectOfEntry(entry: Entry, others: readonly Entry[]): string {
  const { name, handler } = entry;
  const twins = others.filter((each) => each !== entry && each.name === name && each.handler);
  if (!handler || twins.length === 0) return name;
  return `${name} (${twins.some((each) => each.handler?.name === handler.name) ? handler.id : handler.name})`;
}

function ofFunction(context: ViewContext, subject: string): Traced | null {
  const func = functionWithBodyIn(context, subject);
  const code = func && codeOf(func);
  if (!func || !code) return null;
  const site = { checker: code.checker, expr: func.literal?.node ?? code.type ?? { kind: "Bad" as const, ...func.at } };
  return {
    name: shortName(func),
    entry: null,
    route: null,
    handler: callable(func),
    middleware: [],
    site,
    isPlain: true,
  };
}

function ofEntries(
  context: ViewContext,
  subject: string,
  fitting: readonly Entry[],
  all: readonly Entry[],
): Traced | null {
  const running = fitting.filter(({ handler }) => handler);
  // A root command has its program's name, and `main` stays within reach as a function.
  const chosen = running.some(({ kind }) => kind === "command")
    ? running.filter(({ kind }) => kind !== "main")
    : running;
  const [entry, other] = chosen;
  if (entry?.handler && !other) return { ...entry, handler: entry.handler, entry };
  const below = all.filter(({ name, handler }) => handler && fitting.some((each) => name.startsWith(`${each.name} `)));
  const offered = entry ? chosen : below;
  const choices = offered.map((each) => subjectOfEntry(each, all));
  const line = (each: Entry): string =>
    `${subjectOfEntry(each, all)}  ${siteOf(each.site).file}:${siteOf(each.site).line}`;
  const message = entry
    ? `"${subject}" fits ${chosen.length} entries`
    : `the command "${subject}" has no function of its own`;
  context.report({ at, message, ...(choices.length > 0 && { hint: `Name one:${listOf(offered, line)}`, choices }) });
  return null;
}

function ownFunction(program: Program, name: string): Func | null {
  const { found } = findSymbol(program, name, "function");
  return found?.declaration ? found : null;
}

/** `missed` says why no route fits. */
function otherStart(
  context: ViewContext,
  subject: string,
  packages: readonly Package[],
  missed: Problem,
): Traced | null {
  const { program } = context;
  const all = entriesIn(program, packages, OTHER_KINDS).entries;
  const fitting = entriesNamed(all, subject);
  const isRouteLike = ROUTE_LIKE.test(subject);
  const func = isRouteLike ? null : ownFunction(program, subject);
  // A ticker's loop is named after its function, and may be only a literal inside it.
  const isLoopsFunction = func && fitting.every(({ kind, handler }) => kind === "timer" && handler?.func !== func);
  if (fitting.length > 0 && !isLoopsFunction) return ofEntries(context, subject, fitting, all);
  const lookup = isRouteLike ? null : findSymbol(program, subject, "function");
  if (func || (lookup && !lookup.found && lookup.candidates.length > 0 && !missed.choices))
    return ofFunction(context, subject);
  if (!lookup || missed.choices) {
    context.report(missed);
    return null;
  }
  const traceable = entriesIn(program, packages).entries.filter(({ handler }) => handler);
  const near = nearestEntries(traceable, subject, 5);
  const hints = [near.length > 0 && `The nearest are:${listOf(near, String)}`, !lookup.found && lookup.hint];
  const hint = hints.filter(Boolean).join("\n");
  context.report({ at, message: `no route, entry or function matches "${subject}"`, ...(hint && { hint }) });
  return null;
}

export function startIn(context: ViewContext, subject: string, within: string | null): Traced | null {
  const packages = packagesIn(context, within ?? "./...", [within === null ? "subject" : "in"]);
  if (!packages) return null;
  const problems: Problem[] = [];
  const route = routeIn({ ...context, report: (problem) => problems.push(problem) }, subject, within);
  if (route) return { ...route, name: labelOf(route), route, entry: null };
  return problems[0] ? otherStart(context, subject, packages, problems[0]) : null;
}

/** A subject that will not turn ambiguous: an entry's whole name, or a function's qualified one. */
export function lastingSubject(program: Program, subject: string, within: string | null): string {
  const quiet: ViewContext = { program, report() {}, missing() {}, warn() {} };
  const start = startIn(quiet, subject, within);
  if (!start || start.route) return subject;
  const { entry, handler } = start;
  const fuller = entry ? entry.name : handler.func ? qualifiedName(program, handler.func) : subject;
  const again = startIn(quiet, fuller, within);
  return again?.handler.id === handler.id && again.name === start.name ? fuller : subject;
}
