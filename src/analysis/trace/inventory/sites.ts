// Finds the described calls of one kind in a whole service, and the call contexts in which to read them.
import { Flow, type Frame } from "../../../engine/flow/index.ts";
import { calledName } from "../../../engine/references/library-call.ts";
import { type CallSite, callsIn, funcAround } from "../../../engine/references/sites.ts";
import { declarationsMatching, type PatternFor } from "../../../engine/references/text-search.ts";
import type { CallEntry } from "../../../libraries/call.ts";
import { descriptionsOf } from "../../../libraries/index.ts";
import { withoutVersion } from "../../../libraries/names.ts";
import { expanded } from "../../../libraries/patterns.ts";
import type { Declaration } from "../../../program/declaration.ts";
import { memoize } from "../../../program/memoize.ts";
import type { Package } from "../../../program/package.ts";
import type { Program } from "../../../program/program.ts";
import { coreType } from "../../../resolve/instances.ts";
import { outermost } from "../../../resolve/symbols.ts";
import { describedAs, describedAt, describedBehind } from "../described.ts";
import { useOf } from "../library-effects.ts";
import type { Use } from "../use.ts";

export type Packages = ReadonlySet<Package>;

const MAX_WRAPPERS = 3;

/** The calls whose descriptions pass a test. */
export class CallSearch {
  /** What such a call spells, for the libraries that the project imports or holds. Null if there are none. */
  readonly patternIn = memoize((program: Program): RegExp | null => {
    const paths = new Set(program.packages().flatMap((each) => [each.path, ...each.importPaths()]));
    const starts = [...paths].flatMap((path) => [path, withoutVersion(path)]);
    const isUsed = (name: string): boolean =>
      starts.some((path) => name.startsWith(path) && /^[./]/.test(name.slice(path.length)));
    const names = descriptionsOf(program)
      .calls.all.filter(this.fits)
      .flatMap(({ call }) => expanded(call))
      .filter(isUsed)
      .map((name) => name.replace(/.*\./, "").replace("*", "\\w+"));
    return names.length > 0 ? new RegExp(`\\b(?:${[...new Set(names)].join("|")})[([]`) : null;
  });
  private readonly patternFor: PatternFor = ({ folder }) => this.patternIn(folder.program);

  constructor(private readonly fits: (entry: CallEntry) => boolean) {}

  sitesIn(packages: Iterable<Package>): CallSite[] {
    return declarationsMatching(packages, this.patternFor).flatMap((declaration) => this.sitesOf(declaration));
  }

  sitesOf(declaration: Declaration): CallSite[] {
    const { program } = declaration.package;
    const pattern = this.patternIn(program);
    return callsIn(declaration).filter((site) => {
      const entry = pattern?.test(`${calledName(site.call)}(`) && useAt(program, site, null)?.entry;
      // What a user describes is not read into any further.
      return entry && this.fits(entry) && !describedAs(program, outermost(funcAround(site)));
    });
  }
}

export function useAt(program: Program, site: CallSite, frame: Frame | null): Use | null {
  const described = describedAt(site) ?? describedBehind(site, frame);
  return described && useOf(new Flow(program, "moderate"), site, frame, described);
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
