// Finds the calls that fit an indicator. A call fits by the function that it
// names, or by the one that it reaches through an interface or a function value.

import { Flow, valueAt } from "../../engine/flow/index.ts";
import { gapAt } from "../../engine/gaps.ts";
import { identsNamed } from "../../engine/references/mentions.ts";
import { callOf, isOperand, type Place } from "../../engine/references/sites.ts";
import { type Checker, checkerOf } from "../../resolve/checker.ts";
import { foreignFunc } from "../../resolve/foreign.ts";
import { funcOf } from "../../resolve/functions.ts";
import type { Func } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import type { Expr } from "../../syntax/tree.ts";
import type { Incoming } from "./incoming.ts";
import type { Indicator } from "./indicators.ts";
import { callLink, type Link } from "./link.ts";

/** The functions that an expression may name, also where their source is missing. */
function funcsNamedBy(checker: Checker, expr: Expr): Func[] {
  const symbol = checker.meaning(expr);
  if (symbol) return symbol.kind === "func" ? [symbol] : symbol.kind === "foreign" ? [symbol.asFunc] : [];
  const call = callOf({ checker, expr });
  const callee = call && checker.callee(call);
  if (callee?.kind !== "unresolved" || !callee.method) return [];
  const { name, on, receiver } = callee.method;
  const types = on.length > 0 ? on : constructedTypes({ checker, expr: receiver });
  return types.map((type) => foreignFunc(type.packagePath, { name: type.name, pointer: true }, name));
}

/** Without a package's source, only the name of `http.NewServeMux` tells what it returns. */
function constructedTypes(place: Place): { packagePath: string; name: string }[] {
  return new Flow(place.checker.declaration.package.program)
    .origins(valueAt(place))
    .origins.flatMap(({ checker, expr }) => {
      const callee = expr.kind === "Call" ? checker.callee(expr) : null;
      const func = callee?.kind === "static" && !callee.func.declaration ? callee.func : null;
      return func && /^New[A-Z]/.test(func.name) ? { packagePath: func.packagePath, name: func.name.slice(3) } : [];
    });
}

function fits(indicator: Indicator, func: Func, on: string | null = null): boolean {
  const { package: path, receiverType } = indicator;
  const receiver = func.receiver?.name ?? "";
  return (path === "*" || path === func.packagePath) && [null, receiver, on].includes(receiverType ?? null);
}

/** In no particular order, and a call may come twice. */
export function matchesOf(incoming: Incoming, indicator: Indicator): Link[] {
  const { program, doubts } = incoming;
  const name = indicator.function;
  const declared = program.declarationsNamed(name).filter(({ keyword }) => keyword === "func");
  const reachedIndirectly = new Set(declared.map(funcOf).filter((func) => fits(indicator, func)));
  const links: Link[] = [];
  const spelled = new RegExp(String.raw`${indicator.receiverType ? String.raw`\.\s*` : ""}${name}(?!\w)`);
  for (const declaration of incoming.mentioning(name)) {
    const owner = declaration.package.path;
    const sees = declaration.file.imports.some(({ path }) => path === indicator.package) || owner === indicator.package;
    if (!spelled.test(declaration.text) || (indicator.receiverType === "" && !sees)) continue;
    const checker = checkerOf(declaration);
    if (checker.tree.error !== null) doubts.broken.add(funcOf(declaration));
    for (const ident of identsNamed(checker, name)) {
      const parent = checker.parentOf(ident);
      const expr = parent?.kind === "Selector" && parent.name === ident ? parent : ident;
      if (!isOperand(checker, expr)) continue;
      const call = callOf({ checker, expr });
      const on = expr.kind === "Selector" ? typeNameOf(checker.typeOf(expr.x))?.name : null;
      const funcs = funcsNamedBy(checker, expr);
      const func = funcs.find((each) => fits(indicator, each, on ?? (each.receiver?.name || "")));
      const callee = call && funcs.length === 0 ? checker.callee(call) : null;
      const missing = callee?.kind === "unresolved" ? callee.missing : null;
      if (missing && [missing, "*"].includes(indicator.package)) {
        doubts.missing.add(missing);
        const detail = `The source of \`${missing}\` is missing, so a call of it may fit and not be listed. Run \`go mod download\`.`;
        incoming.gaps.push(gapAt({ checker, expr }, "missing-source", detail));
      }
      if (func && call) links.push(callLink(checker, call, func, "static"));
      else if (func) reachedIndirectly.add(func);
    }
  }
  for (const func of reachedIndirectly) for (const link of incoming.to(func)) if (!link.value) links.push(link);
  const { matchFilter } = indicator;
  return links.filter(
    ({ caller }) => matchFilter.length === 0 || matchFilter.some((prefix) => caller.packagePath.startsWith(prefix)),
  );
}
