// Finds the work that a function hands on in ways that the walker does not follow: through a channel, in a field of a
// library's struct, or as the methods of a value that a library is given. Each is a gap if that work reaches outside.
// Blind to a value that a library takes as `any`.
import { accessesIn } from "../../engine/flow/index.ts";
import { type Gap, gapAt } from "../../engine/gaps.ts";
import { calledName } from "../../engine/references/library-call.ts";
import { mayMention } from "../../engine/references/mentions.ts";
import { type CallSite, callsIn, type Place } from "../../engine/references/sites.ts";
import { handoverDetail } from "../../engine/walk/callbacks.ts";
import type { Reach } from "../../engine/walk/effects.ts";
import { memoize } from "../../program/memoize.ts";
import { namedFunc } from "../../resolve/callee.ts";
import { fieldOfKey } from "../../resolve/composites.ts";
import { codeOf, literalsIn } from "../../resolve/functions.ts";
import { coreType, isInterface } from "../../resolve/instances.ts";
import { interfaceMethods, select } from "../../resolve/members.ts";
import { type Func, isExternal, originOf } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import type { KeyValue, Node } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { isHandlerType } from "../handlers/handler-types.ts";

type Handover = { at: Place; func: Func; to: string } | { at: Place; func: null };

/** The methods that a library may call on the project's values among a call's arguments. */
function methodsGiven({ checker, call }: CallSite): Handover[] {
  const callee = checker.callee(call);
  if (callee.kind !== "static" || !isExternal(callee.func)) return [];
  return call.args.flatMap((expr, index) => {
    const type = expr.kind === "Literal" ? null : checker.typeOf(expr);
    const symbol = type && typeNameOf(type);
    if (!type || !symbol || isExternal(symbol) || isInterface(type) || isHandlerType(type)) return [];
    const wanted = callee.func.signature()?.params[index]?.type();
    return (wanted && isInterface(wanted) ? interfaceMethods(wanted) : []).flatMap(({ func: { name } }) => {
      const func = select(type, name, null)?.member;
      return func?.kind === "func" ? { at: { checker, expr }, func, to: calledName(call) } : [];
    });
  });
}

function storedFunction(checker: Place["checker"], node: KeyValue): Handover[] {
  const { value: expr } = node;
  const func = expr.kind === "FuncLit" ? literalsIn(checker.declaration).get(expr) : namedFunc(checker, expr)?.func;
  const field = func && fieldOfKey(checker, node);
  const isLibrarys = field === null || (!!field && isExternal(field));
  return func && isLibrarys && node.key.kind === "Ident" ? [{ at: { checker, expr }, func, to: node.key.name }] : [];
}

const handoversIn = memoize((func: Func): Handover[] => {
  func.declaration?.read();
  const code = codeOf(func);
  const found: Handover[] = [];
  if (!code) return found;
  const { checker } = code;
  walk(code.body, (node) => {
    if (node.kind === "Call") found.push(...methodsGiven({ checker, call: node }));
    else if (node.kind === "KeyValue") found.push(...storedFunction(checker, node));
    else if (node.kind === "Send") found.push({ at: { checker, expr: node.channel }, func: null });
  });
  return found;
});

/** The code that runs for each value of a channel: the loop around a receive, or the call that is given the channel. */
function consumerAt({ checker, expr }: Place): Node | null {
  const parent = checker.parentOf(expr);
  if (parent?.kind === "Call" || parent?.kind === "Range") return parent;
  let around: Node | null = parent?.kind === "Unary" && parent.op === "<-" ? parent : null;
  while (around && around.kind !== "Clause" && around.kind !== "Block") around = checker.parentOf(around);
  return around;
}

/** The calls that may take up what is sent on a channel which is kept in a field or a package variable. */
function consumersOf({ checker, expr }: Place): CallSite[] {
  const variable = checker.meaning(expr);
  const shape = coreType(checker.typeOf(expr));
  const element = shape.kind === "chan" ? coreType(shape.element) : null;
  const isSignal = element?.kind === "struct" && element.fields.length === 0;
  if (variable?.kind !== "var" || (variable.role !== "field" && variable.role !== "package") || isSignal) return [];
  return mayMention(checker.declaration.package.program, originOf(variable)).flatMap((declaration) => {
    const consumers = accessesIn(declaration, variable).reads.flatMap((read) => consumerAt(read) ?? []);
    const calls = consumers.length > 0 ? callsIn(declaration) : [];
    return calls.filter(({ call }) => consumers.some(({ start, end }) => start <= call.start && call.end <= end));
  });
}

/** `outward` says which functions and calls reach outside the process. */
export function gapsHandedOn(func: Func, outward: Reach): Gap[] {
  return handoversIn(func).flatMap((handover) => {
    if (!handover.func) {
      const detail =
        "Work is queued on a channel, and what its receiver then does is not shown. Use `channels` or `calls` on the receiver.";
      return consumersOf(handover.at).some((site) => outward.mayActAt(site))
        ? gapAt(handover.at, "unknown-target", detail)
        : [];
    }
    const detail = handoverDetail(handover.func, handover.to);
    return outward.mayAct(handover.func) ? gapAt(handover.at, "unknown-target", detail) : [];
  });
}
