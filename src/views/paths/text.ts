// Paths for the terminal and for a spreadsheet.

import type { Cut } from "../../analysis/paths/search.ts";
import type { Site } from "../../engine/references/sites.ts";
import { counted } from "../counted.ts";
import { gapsText } from "../gaps.ts";
import { goText } from "../go-text.ts";
import type { Style } from "../view.ts";
import type { MatchData, PathsData } from "./data.ts";
import { marksOf, type PathData, type PathStep } from "./steps.ts";

const CAUSES: Partial<Record<Cut, string>> = {
  include: "its callers lie outside",
  exclude: "its callers are left out",
  recursion: "its callers are all on this path",
};

export function siteText({ file, line, column }: Site): string {
  return file === null ? "external" : `${file}:${line}:${column}`;
}

/** `method = "Job.Register"`, with a word on what is not known. */
export function paramLines({ params, unknown }: MatchData): string[] {
  return Object.entries(params).map(([name, values]) => {
    const isOpen = unknown.includes(name);
    const isGap = (value: string): boolean => isOpen && /^<[^<]*>$/.test(value);
    const shown = values.map((value) => (isGap(value) ? value : JSON.stringify(value))).join(" or ");
    const note = !isOpen ? "" : values.every(isGap) ? "(unknown)" : "(partly unknown)";
    return `${name} = ${[shown, note].filter(Boolean).join(" ")}`;
  });
}

/** One line for each step, with the sites in a column. */
export function stepLines(steps: readonly PathStep[], style: Style): string[] {
  const width = Math.max(...steps.map(({ name }) => name.length));
  return steps.map((step) => {
    const marks = marksOf(step).map((mark) => style.yellow(mark));
    if (step.recovers) marks.push(style.green("recovers"));
    return `${step.name.padEnd(width)}  ${style.dim(siteText(step.site))}  ${marks.join(", ")}`.trimEnd();
  });
}

function pathLines(path: PathData, number: number, match: MatchData, style: Style): string[] {
  const by = [match.callee, ...path.steps].find(({ id }) => id === path.recoveredBy)?.name;
  const notes = [
    ...(by ? [style.green(`recoverable by ${by}${path.conditional ? ", if its defer runs" : ""}`)] : []),
    ...(path.cut ? [style.yellow([`cut by ${path.cut}`, CAUSES[path.cut]].filter(Boolean).join(": "))] : []),
  ];
  const lines = [...stepLines(path.steps, style), style.bold(match.callee.name)];
  return [`  ${[style.cyan(`Path ${number}`), ...notes].join(" · ")}`, ...lines.map((line) => `    ${line}`)];
}

function matchLines(match: MatchData, data: PathsData, style: Style): string[] {
  const { callee, indicator, site, paths } = match;
  const enclosing = paths[0]?.steps.at(-1)?.name ?? match.enclosing;
  const label = indicator === data.function?.id ? "" : `  ${style.magenta(`[${indicator}]`)}`;
  return [
    `${style.bold(callee.name)} in ${style.bold(enclosing)}  ${style.dim(siteText(site))}${label}`,
    ...paramLines(match).map((line) => `  ${line}`),
    ...paths.flatMap((path, index) => pathLines(path, index + 1, match, style)),
    ...(match.truncated ? [style.dim("  There are more paths, or longer ones.")] : []),
  ];
}

function walkLines({ walk }: PathsData, style: Style): string[] {
  return (walk?.steps ?? []).map(({ name, file, line, code, next, label }) => {
    const place = file === null ? "" : `  ${style.cyan(`${file}:${line}`)}`;
    return `${style.dim("//")} ${style.bold(name)} → ${next.name}${label ? style.yellow(` [${label}]`) : ""}${place}\n${goText(code, style)}`;
  });
}

export function pathsText(data: PathsData, style: Style): string {
  const { matches, limits } = data;
  const paths = matches.flatMap((match) => match.paths);
  const recoverable = paths.filter((path) => path.recoverable).length;
  const none = data.function
    ? `No call of ${data.function.name} was found in the project, or within the filters.`
    : "No call fits the indicators.";
  const total = `${counted(matches.length, "match", "matches")}, ${counted(paths.length, "path")}, ${recoverable} recoverable.`;
  const stopped = limits.length > 0 ? ` The search stopped at ${limits.join(" and ")}.` : "";
  const summary = style.dim((matches.length > 0 ? total : none) + stopped);
  const parts = [
    ...matches.map((match) => matchLines(match, data, style).join("\n")),
    ...walkLines(data, style),
    summary,
  ];
  return [parts.join("\n\n"), ...gapsText(data.gaps, style)].join("\n");
}

/** A spreadsheet would run a cell that begins like a formula, so an apostrophe goes before it. */
function cell(value: string | number | null): string {
  const text = String(value ?? "").replace(/^(?=\s*[=+\-@]|[\t\r])/, "'");
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Each edge once. */
export function edgesCsv({ matches }: PathsData): string {
  const rows = new Set(["source,target,file,line,column,kind,mode,indicator"]);
  for (const { paths, callee, indicator } of matches) {
    for (const { steps } of paths) {
      for (const [index, { id, site, kind, mode }] of steps.entries()) {
        const next = steps[index + 1];
        const place = site.file === null ? [null, null, null] : [site.file, site.line, site.column];
        rows.add([id, (next ?? callee).id, ...place, kind, mode, next ? null : indicator].map(cell).join());
      }
    }
  }
  return [...rows].join("\n");
}
