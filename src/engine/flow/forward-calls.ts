// The steps of the forward search that cross a call: into a parameter or a receiver, out of a result, and from
// `yield` to a loop.
import { namedFunc } from "../../resolve/callee.ts";
import type { Checker } from "../../resolve/checker.ts";
import { enclosingFunc, receiverOf } from "../../resolve/functions.ts";
import { methodSet } from "../../resolve/members.ts";
import { type Func, isExternal, type Var } from "../../resolve/symbols.ts";
import type { Call, Selector } from "../../syntax/tree.ts";
import { interfaceOf } from "../references/mentions.ts";
import { type CallSite, funcAround } from "../references/sites.ts";
import { argumentsOf, parameterOf, RECEIVER } from "./arguments.ts";
import type { ForwardSearch, Holder } from "./forward.ts";
import { copiesContainer, yieldedBy } from "./iterators.ts";
import { implementations } from "./targets.ts";

/**
 * Follows a value into a method's receiver: a function type's method may call it, and a container's method may fill it.
 */
export function receive(search: ForwardSearch, { checker, depth }: Holder, method: Selector): void {
  const named = namedFunc(checker, method);
  if (!named) return;
  const wanted = interfaceOf(named);
  holdReceivers(search, wanted ? implementations(search.flow.program, wanted, named.func) : [named.func], depth);
}

/** The methods of an embedded field can be called without naming the field. */
export function promote(search: ForwardSearch, field: Var, depth: number): void {
  const type = field.type();
  for (const { member } of methodSet(type)) {
    const isAbstract = member.role === "abstract";
    holdReceivers(search, isAbstract ? implementations(search.flow.program, type, member) : [member], depth);
  }
}

function holdReceivers(search: ForwardSearch, methods: readonly Func[], depth: number): void {
  for (const func of methods) {
    const kind = isExternal(func) ? null : receiverOf(func)?.underlying().kind;
    const fits = search.isPointer ? func.receiver?.pointer : depth > 0 || kind === "signature";
    const receiver = kind && kind !== "struct" && fits ? parameterOf({ func }, RECEIVER) : null;
    if (receiver) search.hold(receiver, depth);
  }
}

export function returnFrom(search: ForwardSearch, holder: Holder, result: number): void {
  const { calls, open } = search.flow.callersOf(funcAround(holder));
  if (open || calls.length === 0) search.escapes = true;
  for (const { site } of calls) search.reach({ checker: site.checker, expr: site.call, depth: holder.depth, result });
}

function passToLibrary(search: ForwardSearch, checker: Checker, call: Call, depth: number): boolean {
  if (copiesContainer(checker, call)) {
    search.reach({ checker, expr: call, depth, result: 0 });
    return true;
  }
  const loop = checker.parentOf(call);
  const accesses = yieldedBy(checker, call);
  if (!accesses || loop?.kind !== "Range") return false;
  const target = loop.left[accesses.indexOf("element")];
  if (target) search.store({ checker, expr: target }, depth - 1);
  return true;
}

/** A parameter that is called may be an iterator's `yield`, whose arguments go to the loop's variables. */
function yieldTo(search: ForwardSearch, { checker, call }: CallSite, position: number, depth: number): void {
  const parameter = checker.meaning(call.fun);
  if (parameter?.kind !== "var" || parameter.role !== "param") return;
  const iterator = enclosingFunc(checker.declaration, parameter.at);
  const signature = iterator.signature();
  if (signature?.params.length !== 1 || signature.results.length > 0) return;
  for (const loop of search.flow.callersOf(iterator).loops ?? []) {
    const target = loop.expr.left[position];
    if (target) search.store({ checker: loop.checker, expr: target }, depth);
  }
}

export function pass(search: ForwardSearch, { checker, expr, depth, result }: Holder, call: Call): void {
  const callee = checker.callee(call);
  if (callee.kind === "conversion" || callee.kind === "builtin") {
    const added = callee.kind === "builtin" && call.args[0] !== expr && !call.spread ? 1 : 0;
    if (callee.kind === "conversion" || callee.name === "append" || callee.name === "new")
      search.reach({ checker, expr: call, depth: depth + added, result: 0 });
    else if (callee.name === "copy" && call.args[0] && call.args[0] !== expr)
      search.store({ checker, expr: call.args[0] }, depth, true);
    return;
  }
  if (depth > 0 && call.args[0] === expr && passToLibrary(search, checker, call, depth)) return;
  const { targets } = search.flow.targetsOf({ checker, call }, null);
  if (targets.length === 0) search.escapes = true;
  if (callee.kind === "dynamic") yieldTo(search, { checker, call }, call.args.indexOf(expr), depth);
  for (const target of targets) {
    const { declaration } = target.func;
    if (!declaration || isExternal(target.func) || !search.flow.affords([declaration])) {
      search.escapes = true;
      continue;
    }
    const argument = argumentsOf({ checker, call }, target).find(
      (each) => each.expr === expr && each.result === result,
    );
    const parameter = argument && parameterOf(target, argument.index);
    if (parameter) search.hold(parameter, depth + (argument.gathered ? 1 : 0));
  }
}
