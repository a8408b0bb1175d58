// Steps back from a call to the values that its targets return, in the context of that call.
import { memoize } from "../../program/memoize.ts";
import { codeOf } from "../../resolve/functions.ts";
import { type Func, isExternal } from "../../resolve/symbols.ts";
import { isType } from "../../resolve/type-expressions.ts";
import type { Call, Return } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { identsNamed } from "../references/mentions.ts";
import { reportsFailure } from "./failures.ts";
import type { Flow } from "./flow.ts";
import { isRuledOut } from "./guards.ts";
import { calleeId, collected, copiesContainer } from "./iterators.ts";
import { reaching } from "./reaching.ts";
import { beside, ending, from, type Step, type Target, type Value } from "./value.ts";
import { joined, stored } from "./variable-step.ts";
import { accessesIn, takesAddress } from "./writes.ts";

/** A function's own `return` statements, without those of its literals. */
export const returnsOf = memoize((func: Func): Return[] => {
  func.declaration?.read();
  const found: Return[] = [];
  const body = codeOf(func)?.body;
  if (body) {
    walk(body, (node) => {
      if (node.kind === "Return") found.push(node);
      return node.kind !== "FuncLit";
    });
  }
  return found;
});

export function stepCall(flow: Flow, value: Value, call: Call): Step {
  const { checker, path } = value;
  const callee = checker.callee(call);
  const [first, ...others] = call.args;
  if (callee.kind === "conversion") return first ? from(beside(value, first)) : ending("unknown");
  if (callee.kind === "unresolved") return ending(callee.missing ? "outside" : "unknown");
  if (callee.kind === "builtin") {
    if (callee.name === "recover") return ending("unknown");
    if (callee.name === "new" && first && !isType(checker, first)) return from(beside(value, first));
    if (callee.name !== "append" || !first || path[0] !== "element") return path.length === 0 ? ending("made") : from();
    return from(beside(value, first), ...others.map((arg) => beside(value, arg, call.spread ? path : path.slice(1))));
  }
  if (first && path.length > 0 && copiesContainer(checker, call)) return from(beside(value, first));
  const source = collected(value, call);
  if (source) return from(source);
  // The function that `sync.OnceValue` makes returns the same values as the function that it wraps.
  if (first && /^sync\.OnceValues?$/.test(calleeId(checker, call))) return from(beside(value, first));
  const { targets, complete } = flow.targetsOf({ checker, call }, value.frame);
  if (!flow.affords(targets.flatMap(({ func }) => (func.declaration && !isExternal(func) ? [func.declaration] : []))))
    return ending("unknown");
  const steps = targets.map((target) => returned(flow, value, call, target));
  const foreign = callee.kind === "interface" && isExternal(callee.func);
  const open = targets.length === 0 || (!complete && (foreign || callee.kind === "dynamic"));
  return joined([...steps, { sources: [], end: open ? (foreign ? "outside" : "unknown") : null }]);
}

/** What `return` statements give for one of a function's results. `wanted` has the function's checker. */
export function returnedValues(func: Func, wanted: Value, returns = returnsOf(func)): Value[] {
  const count = func.signature()?.results.length ?? 0;
  const { checker, result, path, frame } = wanted;
  return returns.flatMap(({ results }) => {
    const expr = results[results.length === count ? result : 0];
    if (!expr) return [];
    return results.length === count ? { checker, expr, result: 0, path, frame } : { ...wanted, expr };
  });
}

function returned(flow: Flow, value: Value, call: Call, target: Target): Step {
  const code = isExternal(target.func) ? null : codeOf(target.func);
  if (!code?.type) return ending("outside");
  const { checker, type } = code;
  const frame = flow.enter({ checker: value.checker, call }, target, value.frame);
  const { result } = value;
  const all = returnsOf(target.func);
  const isTaken = (statement: Return): boolean =>
    !isRuledOut(flow, { checker, expr: statement, frame }) &&
    !(value.hasSucceeded && reportsFailure(flow, { checker, expr: statement }, type));
  const returns = all.length > 1 ? all.filter(isTaken) : all;
  const steps = [from(...returnedValues(target.func, { ...value, checker, frame }, returns))];
  // A named result also holds what a bare `return` or a recovered panic leaves in it, and what a deferred function
  // assigns to it.
  const name = type.results.flatMap(({ names }) => names)[result];
  const variable = name && checker.meaning(name);
  if (name && variable?.kind === "var") {
    const mayRecover = identsNamed(checker, "recover").length > 0;
    const mayHold = flow.branchesIn({ checker, frame });
    const bare = returns.flatMap((expr) =>
      expr.results.length > 0 ? [] : reaching({ checker, expr }, variable, mayHold),
    );
    const left = new Set(bare.flatMap(({ writes }) => writes));
    if (value.path.length === 0 && bare.some(({ initial }) => initial) && ![...left].some(takesAddress))
      steps.push(from({ checker, expr: name, result: 0, path: [], frame }));
    const isLate = (offset: number): boolean =>
      checker.locals.literals.some(({ start, end }) => start > variable.at.start && start < offset && offset < end);
    const writes = accessesIn(checker.declaration, variable).writes.filter(
      (write) => mayRecover || left.has(write) || takesAddress(write) || isLate(write.target.start),
    );
    steps.push(...writes.map((write) => stored(flow, write, value, frame)));
  }
  return joined(steps);
}
