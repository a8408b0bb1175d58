// Pairs the arguments of a call with the parameters of the function that it runs.
import type { Checker } from "../../resolve/checker.ts";
import { codeOf } from "../../resolve/functions.ts";
import { originOf, type Var } from "../../resolve/symbols.ts";
import type { Signature } from "../../resolve/types.ts";
import type { Expr } from "../../syntax/tree.ts";
import type { CallSite } from "../references/sites.ts";
import { type Access, ending, type Frame, from, type Step, type Target } from "./value.ts";

export const RECEIVER = -1;

export function parameterIndex(checker: Checker, variable: Var): number {
  const local = checker.locals.declaredBy(originOf(variable).at);
  return local?.definition.kind === "param" ? local.definition.index : RECEIVER;
}

export interface Argument {
  expr: Expr;
  /** In `f(g())`, which of the results of `g`. */
  result: number;
  /** The parameter's index, or RECEIVER for the first argument of `T.M(x)`. */
  index: number;
  /** Whether a variadic parameter gathers this argument into a slice. */
  gathered: boolean;
}

export function argumentsOf(site: CallSite, { func, receiver }: Pick<Target, "func" | "receiver">): Argument[] {
  return pairArguments(site, func.signature(), func.receiver !== null && receiver === null);
}

export function pairArguments(
  { checker, call }: CallSite,
  signature: Signature | null,
  takesReceiver: boolean,
): Argument[] {
  const [only, second] = call.args;
  const tuple = only?.kind === "Call" && !second ? checker.typeOf(only) : null;
  const flat =
    only && tuple?.kind === "tuple"
      ? tuple.members.map((_, result) => ({ expr: only, result }))
      : call.args.map((expr) => ({ expr, result: 0 }));
  const shift = takesReceiver ? 1 : 0;
  const last = signature?.variadic ? signature.params.length - 1 : Number.POSITIVE_INFINITY;
  return flat.map(({ expr, result }, position) => ({
    expr,
    result,
    index: Math.min(position - shift, last),
    gathered: position - shift >= last && !call.spread,
  }));
}

/** A parameter's variable in the function's body. Null if the parameter has no name or the function has no body. */
export function parameterOf({ func }: Pick<Target, "func">, index: number): Var | null {
  const code = codeOf(func);
  const root = code?.checker.tree.root;
  const fields =
    index === RECEIVER
      ? root?.kind === "FuncDecl" && root.receiver
        ? [root.receiver]
        : []
      : (code?.type?.params ?? []);
  const ident = fields.flatMap(({ names }) => names)[Math.max(index, 0)];
  const symbol = ident && code?.checker.meaning(ident);
  return symbol?.kind === "var" ? symbol : null;
}

/** What one call passes for a parameter. `frame` is the caller's. */
export function argumentsFor(
  site: CallSite,
  target: Target,
  index: number,
  path: readonly Access[],
  frame: Frame | null,
): Step {
  const { receiver } = target;
  if (index === RECEIVER && receiver) return from({ ...receiver, path: [...receiver.path, ...path] });
  const args = argumentsOf(site, target).filter((each) => each.index === index);
  const { checker } = site;
  if (args.length === 0 || args[0]?.gathered) {
    if (path[0] !== "element") return ending("made");
    return from(...args.map(({ expr, result }) => ({ checker, expr, result, path: path.slice(1), frame })));
  }
  return from(...args.map(({ expr, result }) => ({ checker, expr, result, path, frame })));
}
