// Says what a library does with a function that it is handed. Two lists answer for the standard library, whose source
// may be missing. For any other library, its source is searched for a call of the parameter.
import { type Func, shortName } from "../../resolve/symbols.ts";
import type { Call } from "../../syntax/tree.ts";
import { accessesIn, argumentsOf, parameterOf, valueAt } from "../flow/index.ts";
import { libraryCall } from "../references/library-call.ts";
import { assigneeOf, type CallSite, callOf, funcAround, type Place } from "../references/sites.ts";

/** Functions that call their callback before they return, on the caller's stack. */
const CALLS_BACK = new RegExp(
  [
    /^(?:golang\.org\/x\/exp\/)?(?:sort|slices|maps|strings|bytes)\.\w+$/,
    /^sync\.(?:Once\.Do|Map\.Range)$/,
    /^(?:path\/filepath|io\/fs)\.Walk(?:Dir)?$/,
    /^go\/ast\.Inspect$/,
    /^regexp\.Regexp\.ReplaceAll(?:String)?Func$/,
    /^flag\.(?:FlagSet\.)?Visit(?:All)?$/,
    /^runtime\/(?:pprof\.Do|trace\.WithRegion)$/,
    /^golang\.org\/x\/sync\/singleflight\.Group\.Do$/,
  ]
    .map(({ source }) => source)
    .join("|"),
);

const STARTS_GOROUTINE =
  /^(?:(?:time|context)\.AfterFunc|sync\.WaitGroup\.Go|golang\.org\/x\/sync\/errgroup\.Group\.(?:Try)?Go|testing\.[TB]\.Run)$/;

/** Calls and variables that a function is followed through, inside a library. */
const MAX_HOPS = 8;

export type Handling = "calls" | "starts" | "unknown";

/** By the taker's name, as in `sync.Once.Do`. */
export function listedHandling(name: string): Handling {
  return STARTS_GOROUTINE.test(name) ? "starts" : CALLS_BACK.test(name) ? "calls" : "unknown";
}

/** `argument` is one of the call's. `unknown` also stands for a function that is kept for later. */
export function handlingOf(site: CallSite, argument: Call["args"][number], hops = 0): Handling {
  const callee = site.checker.callee(site.call);
  const func: Func | null = callee.kind === "static" ? callee.func : null;
  const library = func ? { path: func.packagePath, type: func.receiver?.name, name: func.name } : libraryCall(site);
  // The group that `errgroup.WithContext` gives has no known type without its source.
  const type = library?.type ?? (library?.path.endsWith("/errgroup") ? "Group" : null);
  const listed = library ? listedHandling([library.path, type, library.name].filter(Boolean).join(".")) : "unknown";
  if (listed !== "unknown" || !func?.declaration || hops > MAX_HOPS) return listed;
  const receiver =
    callee.kind === "static" && callee.receiver ? valueAt({ checker: site.checker, expr: callee.receiver }) : null;
  const index = argumentsOf(site, { func, receiver }).find(({ expr }) => expr === argument)?.index;
  const parameter = index === undefined ? null : parameterOf({ func }, index);
  const reads = parameter ? accessesIn(func.declaration, parameter).reads : [];
  return reads.some((read) => isCalled(read, hops + 1)) ? "calls" : "unknown";
}

/** Whether the function that an expression holds is called before the declared function around it returns. */
function isCalled(place: Place, hops: number): boolean {
  if (hops > MAX_HOPS) return false;
  const { checker, expr } = place;
  const parent = checker.parentOf(expr);
  const assignee = assigneeOf(place);
  const local = assignee && checker.meaning(assignee);
  if (local?.kind === "var" && local.role === "local")
    return accessesIn(checker.declaration, local).reads.some((read) => isCalled(read, hops + 1));
  if (parent?.kind !== "Call") return false;
  if (checker.callee(parent).kind === "conversion") return isCalled({ checker, expr: parent }, hops + 1);
  if (!callOf(place) && handlingOf({ checker, call: parent }, expr, hops) === "unknown") return false;
  const { literal } = funcAround({ checker, call: parent });
  return !literal || isCalled({ checker, expr: literal.node }, hops + 1);
}

/** The sentence of the gap for a function that a library may run. */
export function handoverDetail(func: Func, taker: string): string {
  return `\`${shortName(func)}\` is handed to \`${taker}\`, which may or may not run it. Use \`calls\` to see what it does.`;
}
