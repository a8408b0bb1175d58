// Checks what a slice section claims: that its function is there, that each focus matches, and that each
// `into` and `from` has a call behind it.

import { distance } from "fastest-levenshtein";
import { type Code, readCode } from "../../analysis/slice/code.ts";
import type { Hit } from "../../analysis/slice/focus.ts";
import { calleesOf, type Link, linkTo, missingFrom } from "../../analysis/slice/links.ts";
import { MATCH_MODES, type MatchMode } from "../../analysis/slice/match.ts";
import { findFocus, focusHits } from "../../analysis/slice/names.ts";
import { receiverOf } from "../../resolve/functions.ts";
import { implementationsOf } from "../../resolve/implementations.ts";
import { type Func, isExternal, shortName } from "../../resolve/symbols.ts";
import { whyNoSource, whyNoStatements } from "../subject.ts";
import type { Problem, ViewContext } from "../view.ts";

type Explanation = Pick<Problem, "message" | "hint">;

const MAX_LISTED = 8;

function listed(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  const more = distinct.length > MAX_LISTED ? ` and ${distinct.length - MAX_LISTED} more` : "";
  return distinct.slice(0, MAX_LISTED).join(", ") + more;
}

export function checkedCode(context: ViewContext, func: Func, at: Problem["at"]): Code | null {
  const code = readCode(func);
  if (!func.declaration && func.packagePath) context.missing(func.packagePath);
  if (!code) context.report({ at, ...whyNoCode(func) });
  return code;
}

export function whyNoCode(func: Func): Explanation {
  const { declaration } = func;
  const name = shortName(func);
  if (func.packagePath === "") return { message: whyNoSource(func) };
  if (!declaration) return { message: `the source of ${name} is not on this machine, or dependencies are ignored` };
  const { error, excess, cause } = declaration.tree();
  if (error !== null) {
    const { file, line, column } = declaration.position(error);
    const source = declaration.file.text.split("\n")[line - 1]?.trim().slice(0, 100);
    const place = `${file ?? declaration.file.path}:${line}:${column}`;
    const fault = excess ? `${excess} at ${place}` : `does not parse: there is a syntax error at ${place} (${cause})`;
    return { message: `${name} ${fault}`, hint: source };
  }
  if (func.role === "initializer") return whyNoStatements(func);
  const owner = receiverOf(func);
  const methods = owner ? implementationsOf(declaration.package.program, owner.type(), func) : [];
  const hint = methods.length > 0 ? `Slice an implementation: ${listed(methods.map(shortName))}.` : undefined;
  return { message: `${name} is an interface's method, and has no body`, hint };
}

export function checkedHits(
  context: ViewContext,
  code: Code,
  focus: string,
  mode: MatchMode,
  at: Problem["at"],
): Hit[] {
  const { hits, isUnsure } = findFocus(code, focus, mode);
  if (isUnsure) {
    const hint =
      "It is taken for a field, because the source of its type is missing. If it is a method, its call is gone.";
    context.warn(`nothing in ${shortName(code.func)} spells "${focus}"`, { at, hint });
  }
  if (hits.length === 0) context.report({ at, ...whyNoMatch(code, focus) });
  return hits;
}

/** `hitsOf` is the rule by which nothing matched. */
export function whyNoMatch(code: Code, focus: string, hitsOf = focusHits): Explanation {
  const message = `nothing in ${shortName(code.func)} matches "${focus}"`;
  const mode = MATCH_MODES.find((each) => hitsOf(code, focus, each).length > 0);
  if (mode) return { message, hint: `It would with "match: ${mode}".` };
  const count = focus.split(".").length;
  const spelled = code.paths.flatMap(({ names }) => (count === 1 ? names : names.slice(0, count).join(".")));
  const gap = (name: string) => distance(focus.toLowerCase().slice(0, 100), name.toLowerCase());
  const [nearest] = [...new Set(spelled)].map((name) => ({ name, gap: gap(name) })).sort((a, b) => a.gap - b.gap);
  // A long receiver that two methods share does not make their names alike.
  const holder = focus.slice(0, focus.lastIndexOf(".") + 1);
  const differing = nearest?.name.startsWith(holder) ? focus.slice(holder.length) : focus;
  if (nearest && nearest.gap <= Math.max(1, Math.round(differing.length / 3))) {
    return { message, hint: `Did you mean "${nearest.name}"?` };
  }
  const member = focus.slice(holder.length - 1);
  const siblings = spelled.filter((name) => holder !== "" && (name.startsWith(holder) || name.endsWith(member)));
  if (siblings.length > 0) return { message, hint: `It uses ${listed(siblings)}.` };
  const locals = code.paths.filter(({ head }) => head.name !== "_" && code.checker.locals.declaredBy(head));
  return {
    message,
    hint: locals.length > 0 ? `It declares ${listed(locals.map(({ head }) => head.name))}.` : undefined,
  };
}

export function checkedLink(context: ViewContext, caller: Func, callee: Func, at: Problem["at"]): Link["label"] {
  const link = linkTo(caller, (func) => func === callee);
  if (link) return link.label;
  for (const path of missingFrom(caller)) context.missing(path);
  const own = calleesOf(caller)
    .filter((func) => !isExternal(func))
    .map(shortName);
  const message = `${shortName(caller)} does not call ${shortName(callee)}`;
  const reversed =
    linkTo(callee, (func) => func === caller) &&
    'The call runs the other way: "into" is for callees, "from" for callers.';
  context.report({ at, message, hint: reversed ?? (own.length > 0 ? `It calls ${listed(own)}.` : undefined) });
  return null;
}
