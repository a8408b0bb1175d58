// The part of a path that lies in external packages whose source is on the machine. There, only calls by
// name are followed, and callbacks that are handed from parameter to parameter.
import { argumentsOf, parameterOf } from "../../engine/flow/index.ts";
import { usesIn } from "../../engine/references/mentions.ts";
import { callOf, type Place } from "../../engine/references/sites.ts";
import type { Declaration } from "../../program/declaration.ts";
import type { Package } from "../../program/package.ts";
import type { Program } from "../../program/program.ts";
import { importedBy } from "../../resolve/file-scope.ts";
import type { Func } from "../../resolve/symbols.ts";
import { isExported } from "../../syntax/literals.ts";
import { callLink, type Link } from "./link.ts";

export class ExternalCalls {
  /** Every external package that the project imports, directly or not, with the external packages that import it. */
  private readonly importers = new Map<Package, Package[]>();

  constructor(program: Program) {
    const reached = new Set(program.packages());
    for (const importer of reached) {
      for (const path of importer.importPaths()) {
        const imported = importedBy(importer, path);
        if (!imported?.external) continue;
        reached.add(imported);
        const others = this.importers.get(imported) ?? [];
        this.importers.set(imported, importer.external ? [...others, importer] : others);
      }
    }
  }

  mentioning(name: string): Declaration[] {
    return [...this.importers.keys()].flatMap((each) => each.mentioning(name));
  }

  mayCall({ declaration, name, literal }: Func): Declaration[] {
    if (!declaration || literal) return [];
    const owner = declaration.package;
    const importers = isExported(name) ? (this.importers.get(owner) ?? []) : [];
    return [owner, ...importers].flatMap((each) => each.mentioning(name)).filter(({ keyword }) => keyword === "func");
  }

  /** Where external code calls a function that is passed to it. Null if no such call is found. */
  callsOfCallback({ checker, value, callee }: Link): Link[] | null {
    const links: Link[] = [];
    const holders: Place[] = value ? [{ checker, expr: value }] : [];
    const seen = new Set<unknown>();
    for (const holder of holders) {
      const own = callOf(holder);
      if (own) links.push(callLink(holder.checker, own, callee, "dynamic"));
      const call = holder.checker.parentOf(holder.expr);
      const target = call?.kind === "Call" && !own ? holder.checker.callee(call) : null;
      if (call?.kind !== "Call" || target?.kind !== "static") continue;
      const receiver = target.receiver && {
        checker: holder.checker,
        expr: target.receiver,
        result: 0,
        path: [],
        frame: null,
      };
      const argument = argumentsOf({ checker: holder.checker, call }, { func: target.func, receiver }).find(
        ({ expr }) => expr === holder.expr,
      );
      const parameter = argument && !argument.gathered ? parameterOf(target, argument.index) : null;
      if (!parameter?.declaration || seen.has(parameter)) continue;
      seen.add(parameter);
      holders.push(...usesIn(parameter.declaration, parameter));
    }
    return links.length > 0 ? links : null;
  }
}
