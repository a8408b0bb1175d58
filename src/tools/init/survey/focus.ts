// Chooses what a slice of a function should be about: the calls that are its steps, or the variable that it works
// on. Each choice is tried on the slicer, and judged by how much it leaves to read.

import { type Code, isImport, pathsWithin, variableOf } from "../../../analysis/slice/code.ts";
import { cut } from "../../../analysis/slice/cut.ts";
import { offsetsOf } from "../../../analysis/slice/focus.ts";
import { focusHits } from "../../../analysis/slice/names.ts";
import type { Declaration } from "../../../program/declaration.ts";
import { isExternal } from "../../../resolve/symbols.ts";
import { walk } from "../../../syntax/walk.ts";
import { linesOf, ranked } from "./central.ts";
import { isPlumbing } from "./scope.ts";

export interface Focus {
  kind: "steps" | "variable";
  names: string[];
  /** The lines of the slice, and of the whole function, less the doc comment. */
  kept: number;
  whole: number;
}

/** About a screenful. */
export const COMFORTABLE_LINES = 48;
const DULL = /^(?:_|err\w*|\w*Err|ctx|\w*Ctx|ok|found|[ijkn]|log|logger|wg|mu|cancel|span|start|now)$/;
const NO_STEP =
  /^(?:(?:Trace|Debug|Info|Warn|Error|Fatal|Print|Log)(?:f|ln|w)?|String|Close)$|^(?:[Ii]s|[Hh]as|[Cc]an|[Ll]og(?!In|Out)|Audit)[A-Z]/;
const SERVES = /^(?:ListenAndServe(?:TLS)?|Serve|Listen|Run(?:Context)?|Execute(?:Context)?|Start|Open)$/;

function measured(code: Code, kind: Focus["kind"], names: string[]): Focus {
  const marked = names.flatMap((name) => offsetsOf(focusHits(code, name, "prefix")));
  const lines = (text: string): number => text.split("\n").length;
  const { node, text, func } = code;
  const doc = func.literal ? 0 : lines(text.slice(0, node.start)) - 1;
  const kept = lines(cut(code, { marked, show: ["exits"], comments: true, marks: true }).code) - doc;
  return { kind, names, kept, whole: lines(text.slice(node.start, node.end)) };
}

/** The weightiest calls into the project that fit on a screen, in the order of the code. */
export function stepsFocus(code: Code, weightOf: (callee: Declaration) => number, most: number): Focus | null {
  const weights = new Map<string, number>();
  for (const { call, names, head, rooted } of code.paths) {
    const callee = call && code.checker.callee(call);
    const last = names.at(-1) ?? "";
    if (!call || !callee || callee.kind === "conversion" || callee.kind === "builtin") continue;
    if (NO_STEP.test(last)) continue;
    const func = "func" in callee ? callee.func : null;
    const own = func && !isExternal(func) && !func.literal ? func.declaration : null;
    if (own ? isPlumbing(own.package) || own === code.func.declaration : !SERVES.test(last)) continue;
    const isAccessor = own?.receiver && linesOf(own) <= 3 && call.args.length === 0;
    if (isAccessor && !SERVES.test(last)) continue;
    // A longer path would also match each use of the variable that it starts at.
    const name = rooted && names.length === 2 && isImport(code, head) ? names.join(".") : last;
    weights.set(name, own && func?.role !== "abstract" ? weightOf(own) * (SERVES.test(last) ? 3 : 1) : 8);
  }
  const heaviest = Math.max(...weights.values());
  let best: Focus | null = null;
  for (const name of ranked(weights.keys(), (each) => weights.get(each) ?? 0).slice(0, 2 * most)) {
    const names: string[] = best?.names ?? [];
    if (names.length === most || (names.length >= most / 2 && (weights.get(name) ?? 0) * most < heaviest)) break;
    const tried = measured(
      code,
      "steps",
      [...weights.keys()].filter((each) => each === name || names.includes(each)),
    );
    if (tried.kept <= COMFORTABLE_LINES) best = tried;
  }
  return best;
}

/** The variable that is most worked on or returned, among those whose slice is neither bare nor long. */
export function variableFocus(code: Code, only?: readonly string[]): Focus | null {
  const returned = new Set<string | undefined>();
  walk(code.node, (node) => {
    if (node.kind === "Return") for (const { names } of pathsWithin(code, node)) returned.add(names[0]);
  });
  const counts = new Map<string, number>();
  for (const path of code.paths) {
    const variable = path.receiver ? null : variableOf(code, path);
    if (variable?.kind !== "var" || variable.role === "package") continue;
    // The receiver is in nearly every statement, so its fields stand in for it.
    const isField = variable.role === "receiver" && path.names.length > (path.call ? 2 : 1);
    const name = isField ? path.names[1] : variable.role === "receiver" ? undefined : variable.name;
    if (name && (only ? only.includes(name) : !DULL.test(name)))
      counts.set(name, (counts.get(name) ?? 0) + (isField ? 0.7 : 1));
  }
  const interest = (name: string): number =>
    (counts.get(name) ?? 0) * (returned.has(name) ? 2 : 1) * (name.length > 1 ? 1 : 0.7);
  const tried = ranked(counts.keys(), (name) => ((counts.get(name) ?? 0) > 1 ? interest(name) : 0))
    .slice(0, 8)
    .map((name) => measured(code, "variable", [name]));
  const fit = ({ names: [name = ""], kept }: Focus): number =>
    interest(name) * Math.min(1, COMFORTABLE_LINES / kept) ** 4;
  return ranked(tried, fit)[0] ?? null;
}
