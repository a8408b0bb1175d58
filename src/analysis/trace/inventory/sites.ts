// Finds the calls of one kind in a whole service, and the call contexts in which to read them.
import { Flow, type Frame, valueAt } from "../../../engine/flow/index.ts";
import { calledName, libraryCall } from "../../../engine/references/library-call.ts";
import { type CallSite, funcAround } from "../../../engine/references/sites.ts";
import { declarationsMatching, type PatternFor } from "../../../engine/references/text-search.ts";
import type { Package } from "../../../program/package.ts";
import type { Program } from "../../../program/program.ts";
import { checkerOf } from "../../../resolve/checker.ts";
import { coreType } from "../../../resolve/instances.ts";
import { walk } from "../../../syntax/walk.ts";
import { Use } from "../effect.ts";

export type Packages = ReadonlySet<Package>;

const MAX_WRAPPERS = 3;

export function sitesMatching(packages: Iterable<Package>, patternFor: PatternFor): CallSite[] {
  return declarationsMatching(packages, patternFor).flatMap((declaration) => {
    const found: CallSite[] = [];
    const checker = checkerOf(declaration);
    const pattern = patternFor(declaration.file);
    walk(checker.tree.root, (call) => {
      if (call.kind === "Call" && pattern?.test(`.${calledName(call)}(`)) found.push({ checker, call });
    });
    return found;
  });
}

export function useAt(program: Program, { checker, call }: CallSite, frame: Frame | null): Use | null {
  const library = libraryCall({ checker, call });
  return library && new Use(new Flow(program, "moderate"), valueAt({ checker, expr: call }, frame), call, library);
}

/**
 * The call contexts of a call. If the call passes a parameter on, as inside `getenv(key, fallback)`, each caller of the
 * wrapper gives a context and counts as the site.
 */
export function callContextsOf(flow: Flow, site: CallSite, depth = 0): { frame: Frame | null; site: CallSite }[] {
  const { checker, call } = site;
  const isPassed = call.args.slice(0, 2).some((arg) => {
    const symbol = checker.meaning(arg);
    return symbol?.kind === "var" && symbol.role === "param" && coreType(symbol.type()).kind === "basic";
  });
  const callers = isPassed && depth < MAX_WRAPPERS ? flow.callersOf(funcAround(site)).calls : [];
  const contexts = callers.flatMap((caller) =>
    callContextsOf(flow, caller.site, depth + 1).map((outer) => ({
      ...outer,
      frame: flow.enter(caller.site, caller.target, outer.frame),
    })),
  );
  return contexts.length > 0 ? contexts : [{ frame: null, site }];
}
