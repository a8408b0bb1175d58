// Finds the calls that a request asks about: the calls of its function, and the calls that match its indicators.

import type { Incoming } from "../../analysis/paths/incoming.ts";
import { BUILTIN_INDICATORS, type Indicator, type Parameter } from "../../analysis/paths/indicators.ts";
import { type Link, siteOfLink } from "../../analysis/paths/link.ts";
import { matchesOf } from "../../analysis/paths/matches.ts";
import { byName } from "../../engine/order.ts";
import { packagePattern } from "../../resolve/patterns.ts";
import { type Func, shortName } from "../../resolve/symbols.ts";
import type { Problem, ViewContext } from "../view.ts";
import { readIndicators } from "./indicator-list.ts";
import type { PathsRequest } from "./options.ts";

export interface Match {
  indicator: string;
  link: Link;
  params: readonly Parameter[];
}

/** Sorted by position. A call that matches several indicators counts for the first. Null if a problem was reported. */
export function matchesIn(
  context: ViewContext,
  { options }: PathsRequest,
  func: Func | null,
  incoming: Incoming,
): Match[] | null {
  const problems: Problem[] = [];
  const report = (problem: Problem): void => void problems.push(problem);
  const isGiven = options.indicators !== undefined;
  const own = isGiven ? readIndicators(options.indicators, report) : [];
  const params = (options.params ?? []).map((text, index) => parameterOf(text, func, ["params", index], report));
  for (const problem of problems) context.report(problem);
  if (problems.length > 0) return null;

  const fitting = (indicator: Indicator): Match[] => {
    const links = matchesOf(incoming, indicator);
    if (links.length === 0 && own.includes(indicator)) context.warn(`no call fits ${describe(indicator)}`);
    return links.map((link) => ({ indicator: indicator.id, link, params: indicator.params }));
  };
  const all = [
    ...(func ? incoming.to(func).map((link) => ({ indicator: func.id, link, params })) : []),
    ...[...own, ...(options.builtins || !(func || isGiven) ? BUILTIN_INDICATORS : [])].flatMap(fitting),
  ];
  const first = new Map(all.toReversed().map((match) => [match.link.value ?? match.link.call, match]));
  const inPackages = (options["exclude-pkg"] ?? []).map(packagePattern);
  const suffixes = (options["exclude-pos"] ?? []).map((suffix) => suffix.replace(/^\.\//, ""));
  return [...first.values()]
    .map((match) => ({ match, ...siteOfLink(match.link) }))
    .filter(({ match: { link }, file, line, column }) => {
      const folder = link.checker.declaration.package.folder.relative;
      const places = [`${file}:${line}:${column}`, `${file}:${line}`, `${file}`];
      return (
        !inPackages.some((fits) => fits(link.caller.packagePath, folder)) &&
        !suffixes.some((suffix) =>
          places.slice(0, suffix.includes(".") ? 3 : 1).some((place) => place.endsWith(suffix)),
        )
      );
    })
    .sort((a, b) => byName(a.match.link.caller, b.match.link.caller) || a.line - b.line || a.column - b.column)
    .map(({ match }) => match);
}

function describe({ id, package: path, receiverType, function: name }: Indicator): string {
  return `the indicator "${id}" (${[path, receiverType, name].filter(Boolean).join(".")})`;
}

function parameterOf(
  text: string,
  func: Func | null,
  at: Problem["at"],
  report: (problem: Problem) => void,
): Parameter {
  const pos = /^\d+$/.test(text) ? Number(text) : null;
  const signature = func?.signature();
  const names = signature?.params.map(({ name }) => name) ?? [];
  if (!func) report({ at, message: '"params" needs a function', hint: 'Each indicator has "params" of its own.' });
  else if (signature && (pos === null ? !names.includes(text) : pos >= names.length && !signature.variadic)) {
    const hint = names.length > 0 ? `Its parameters, from position 0, are: ${names.join(", ")}.` : undefined;
    report({ at, message: `${shortName(func)} has no parameter "${text}"`, hint });
  }
  return { name: pos === null ? text : null, pos };
}
