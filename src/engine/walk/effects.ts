// Says whether a function may do anything that a view reports, itself or through what it calls. It goes by types alone,
// and errs towards yes: a call of a function value may do anything.
import { memoize } from "../../program/memoize.ts";
import { codeOf } from "../../resolve/functions.ts";
import { coreType } from "../../resolve/instances.ts";
import { type Func, isExternal } from "../../resolve/symbols.ts";
import type { Expr } from "../../syntax/tree.ts";
import { unparen, walk } from "../../syntax/walk.ts";
import { referencesFrom } from "../callgraph/edges.ts";
import { accessesIn, implementations } from "../flow/index.ts";
import { libraryCallAt } from "../references/library-call.ts";
import { interfaceOf } from "../references/mentions.ts";
import type { CallSite } from "../references/sites.ts";
import type { Interest } from "./events.ts";
import { callsValue } from "./targets.ts";

const DESCRIBING = new Set(["Error", "String"]);

/** What a function's own code does, with its literals. */
export interface Effects {
  calls: CallSite[];
  /** The declared functions that it hands on as values. */
  references: Func[];
  /** Whether it uses a channel, or has a `go` statement. */
  communicates: boolean;
  /** Whether it may run a function that cannot be named without value flow, or has code that does not parse. */
  isOpen: boolean;
}

/** Whether a function value is a literal, a library's result such as `cancel`, or a local that only ever holds those. */
function isNear({ checker }: CallSite, fun: Expr, func: Func): boolean {
  const isKnown = (expr: Expr): boolean => expr.kind === "FuncLit" || libraryCallAt({ checker, expr }) !== null;
  const variable = fun.kind === "Ident" ? checker.meaning(fun) : null;
  if (variable?.kind !== "var") return isKnown(fun);
  if (variable.role !== "local" || variable.at.start < func.at.start) return false;
  return accessesIn(checker.declaration, variable).writes.every(
    ({ expr, at, range }) => !range && (expr ? isKnown(expr) : at.kind === "ValueSpec"),
  );
}

export const effectsOf = memoize((func: Func): Effects => {
  func.declaration?.read();
  func.declaration?.package.program.checkpoint();
  const code = codeOf(func);
  const effects: Effects = { calls: [], references: [], communicates: false, isOpen: false };
  if (!code) return effects;
  const { checker, body } = code;
  effects.references = referencesFrom(func).map(({ named }) => named.func);
  effects.isOpen = checker.tree.error !== null;
  walk(body, (node) => {
    if (node.kind === "Call") {
      const site = { checker, call: node };
      const { kind } = checker.callee(node);
      if (kind !== "conversion") effects.calls.push(site);
      effects.isOpen ||= callsValue(site) && !isNear(site, unparen(node.fun), func);
    } else if (node.kind === "Range") {
      const { kind } = coreType(checker.typeOf(node.x));
      effects.communicates ||= kind === "chan";
      effects.isOpen ||= kind === "signature" && libraryCallAt({ checker, expr: node.x }) === null;
    } else
      effects.communicates ||=
        node.kind === "Go" || node.kind === "Send" || (node.kind === "Unary" && node.op === "<-");
  });
  return effects;
});

/** The functions that a call may run, by its types: one, or all of the project's that implement an interface's method. */
export function candidatesOf({ checker, call }: CallSite): Func[] {
  const callee = checker.callee(call);
  if (callee.kind !== "static" && callee.kind !== "interface") return [];
  const wanted = callee.kind === "interface" ? interfaceOf(callee) : null;
  const { declaration } = checker;
  return wanted && !declaration.package.external
    ? implementations(declaration.package.program, wanted, callee.func)
    : [callee.func];
}

/** The answers for one view. */
export class Reach {
  private readonly answers = new Map<Func, boolean>();

  /** With `isSure`, a function counts only if a chain of named calls leads to something reported. */
  constructor(
    private readonly interest: Interest,
    private readonly isSure = false,
  ) {}

  /** Searches breadth first, so that a yes costs only the nearest code. A no holds for every function that was seen. */
  mayAct(start: Func): boolean {
    const known = this.answers.get(start);
    if (known !== undefined) return known;
    const callers = new Map<Func, Func | null>([[start, null]]);
    for (const func of callers.keys()) {
      const answer = this.answers.get(func);
      if (answer === false || !this.interest.enters(func)) continue;
      const effects = effectsOf(func);
      if (answer || this.actsItself(effects) || this.interest.gapsIn?.(func).length) {
        for (let each: Func | null | undefined = func; each; each = callers.get(each)) this.answers.set(each, true);
        return true;
      }
      for (const next of [...effects.calls.flatMap((site) => this.followed(site)), ...effects.references])
        if (!callers.has(next)) callers.set(next, func);
    }
    for (const func of callers.keys()) this.answers.set(func, false);
    return false;
  }

  mayActAt(site: CallSite): boolean {
    return this.interest.mayReport(site) || this.followed(site).some((func) => this.mayAct(func));
  }

  /** The candidates of a call, less those of a library's interface that nearly every type has and that only describe a value. */
  followed(site: CallSite): Func[] {
    const callee = site.checker.callee(site.call);
    const describes = callee.kind === "interface" && isExternal(callee.func) && DESCRIBING.has(callee.func.name);
    return describes ? [] : candidatesOf(site);
  }

  private actsItself({ calls, communicates, isOpen }: Effects): boolean {
    if ((isOpen && !this.isSure) || (communicates && this.interest.concurrency)) return true;
    return calls.some((site) => this.interest.mayReport(site));
  }
}
