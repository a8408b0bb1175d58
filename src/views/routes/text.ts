// The routes view for the terminal: one aligned line for each route, with its own middleware under it.
import { gapsText } from "../gaps.ts";
import { placeText } from "../tree-text.ts";
import type { Style } from "../view.ts";
import type { RoutesData } from "./data.ts";

/** A longer cell does not widen its column: it shifts only the rest of its own line. */
const MAX_COLUMN = 48;

export function methodText(method: string, style: Style): string {
  const colour = { GET: style.green, POST: style.yellow, PUT: style.blue, PATCH: style.blue, DELETE: style.red }[
    method.trim()
  ];
  return (colour ?? style.magenta)(method);
}

function padder(cells: readonly string[]): (cell: string) => string {
  const width = cells.reduce((most, { length }) => (length > MAX_COLUMN ? most : Math.max(most, length)), 0);
  return (cell) => cell.padEnd(width);
}

/** Rows of a label and the rest, under a title. Nothing when there are none. */
export function listText(title: string, rows: readonly (readonly [string, string])[], style: Style): string[] {
  const pad = padder(rows.map(([label]) => label));
  return rows.length > 0
    ? ["", style.bold(title), ...rows.map(([label, rest]) => `  ${pad(label)}  ${rest}`.trimEnd())]
    : [];
}

export function routesText(data: RoutesData, style: Style): string {
  const { routes, shared, subscriptions, infrastructure, env = [], tables = [] } = data;
  const padMethod = padder(routes.map(({ method }) => method));
  const padPath = padder(routes.map(({ shown }) => shown));
  const lines = routes.flatMap((route, index) => {
    const { method, shown, site, own, apart, middleware } = route;
    const answering = route.implementation ?? route;
    const isRepeat = own.length > 2 && routes[index - 1]?.middleware.join() === middleware.join();
    const chain = isRepeat ? "the same" : own.join(" → ");
    const via = own.length > 0 ? `${apart ? "only " : ""}via ${chain}` : apart && "no middleware";
    const line = `${methodText(padMethod(method), style)}  ${style.bold(padPath(shown))}  ${answering.name}`;
    const places = placeText(answering, style) + style.dim(`  registered at ${site.file}:${site.line}`);
    return [line + places, ...(via ? [`${padMethod("")}    ${style.cyan(via)}`] : [])];
  });
  const everyRoute = `${data.exceptions > 0 ? "Unless marked, a" : "Every"} route goes through ${shared.join(" → ")}`;
  const notes = [...(shared.length > 0 ? [everyRoute] : []), ...(data.base ? [`… stands for ${data.base}`] : [])];
  return [
    ...(notes.length > 0 ? [...notes.map((note) => style.cyan(note)), ""] : []),
    ...(routes.length > 0 ? lines : ["No routes."]),
    ...(data.unlinked.length > 0
      ? ["", style.dim(`Left out, since no command links them: the routes of ${data.unlinked.join(", ")}`)]
      : []),
    ...gapsText(data.gaps, style),
    ...listText(
      "Environment",
      env.flatMap(({ name, readers }) =>
        readers.map((each, index): [string, string] => [
          index === 0 ? name : "",
          each.name + placeText(each.site, style),
        ]),
      ),
      style,
    ),
    ...listText(
      "Models",
      tables.map((each) => [each.name, (each.table ?? style.dim("no table found")) + placeText(each, style)]),
      style,
    ),
    ...(data.env?.length === 0 ? ["", "No environment variable is read."] : []),
    ...(data.tables?.length === 0 ? ["", "No models were found."] : []),
    ...listText(
      "Subscriptions",
      subscriptions.map((each) => [`${each.broker} ${each.topic}`, each.name + placeText(each.site, style)]),
      style,
    ),
    ...listText(
      "Infrastructure",
      infrastructure.map(({ kind, name, module, version }) => [`${kind}: ${name}`, style.dim(`${module} ${version}`)]),
      style,
    ),
  ].join("\n");
}
