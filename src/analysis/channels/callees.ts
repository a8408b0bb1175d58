// Says which functions a replay should enter for a call or a function value. External code and the standard library
// are not entered, unless the subject is in that very package.
import { type Flow, functionsOf, type Target, type Targets, type Value, valueAt } from "../../engine/flow/index.ts";
import { isFake } from "../../engine/references/fakes.ts";
import { inStandardLibrary } from "../../engine/references/standard.ts";
import { coreType } from "../../resolve/instances.ts";
import { type Func, isExternal } from "../../resolve/symbols.ts";
import type { Call, Expr } from "../../syntax/tree.ts";
import type { FlowQueries } from "./queries.ts";

const MAX_IMPLEMENTATIONS = 4;

type At = Pick<Value, "checker" | "frame">;

/** Whether a function's own text has a channel operation or starts a goroutine. Its callees are not examined. */
export function mayCommunicate({ declaration, literal }: Func): boolean {
  const text = (literal ? declaration?.source(literal.node) : declaration?.text) ?? "";
  return /<-|\bgo\s|\bchan\b|\bclose\(|\.(?:Try)?Go\(/.test(text.replace(/\/\/.*/g, ""));
}

export class Callees {
  /** Counts the queries whose answers depend on the call context. */
  asked = 0;

  constructor(
    private readonly queries: FlowQueries,
    private readonly subject: Func,
  ) {}

  /**
   * If an interface call has several possible targets, none is entered unless the call passes or returns a channel or
   * is under `go`: so many targets would drown the rest.
   */
  targetsOf(call: Call, { checker, frame }: At): Target[] {
    const callee = checker.callee(call);
    const search = (flow: Flow): Targets => flow.targetsOf({ checker, call }, frame);
    if (callee.kind === "static") return this.queries.cheap(search).targets;
    const involvesConcurrency =
      checker.parentOf(call)?.kind === "Go" ||
      [call, ...call.args].some((expr) => coreType(checker.typeOf(expr)).kind === "chan");
    if (
      callee.kind === "interface" &&
      !involvesConcurrency &&
      (isExternal(callee.func) || inStandardLibrary(callee.func))
    )
      return [];
    this.asked++;
    const { targets, complete } = involvesConcurrency ? this.queries.thorough(search) : this.queries.cheap(search);
    const real = targets.filter(({ func }) => callee.kind !== "interface" || !isFake(func));
    if (callee.kind === "interface" && !involvesConcurrency && !complete && real.length > 1) return [];
    const communicating = real.length > MAX_IMPLEMENTATIONS ? real.filter(({ func }) => mayCommunicate(func)) : real;
    if (communicating.length <= MAX_IMPLEMENTATIONS) return communicating;
    this.queries.limits.add("implementations");
    return [];
  }

  isOurs(func: Func): boolean {
    if (func.declaration && func.declaration.package === this.subject.declaration?.package) return true;
    return !isExternal(func) && !inStandardLibrary(func);
  }

  functionsIn(expr: Expr, { checker, frame }: At, effort: "cheap" | "thorough"): Target[] {
    this.asked++;
    return this.queries[effort]((flow) => functionsOf(flow, valueAt({ checker, expr }, frame))).targets;
  }
}
