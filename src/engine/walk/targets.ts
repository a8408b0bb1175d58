// Says which functions a call may run in one call context, and what about that is not known.
import { coreType } from "../../resolve/instances.ts";
import { select } from "../../resolve/members.ts";
import { isExternal } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import { NIL } from "../../resolve/universe.ts";
import type { Expr } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { type Flow, functionsOf, receiverValue, type Target, typeOfValue, type Value, valueAt } from "../flow/index.ts";
import { type Gap, gapAt } from "../gaps.ts";
import { isFake } from "../references/fakes.ts";
import { calledName, libraryCall } from "../references/library-call.ts";
import type { CallSite, Place } from "../references/sites.ts";
import type { CallContext } from "./events.ts";

export interface Found {
  targets: Target[];
  gap: Gap | null;
}

function withoutFakes(targets: Target[]): Target[] {
  const real = targets.filter(({ func }) => !isFake(func));
  // A function that is named outright runs, whatever it is.
  return real.length > 0 || targets.length > 1 ? real : targets;
}

/** Whether the function around a value compares that value with nil, as it does an optional hook. */
function isOptional({ checker, expr }: Place): boolean {
  const symbol = checker.meaning(expr);
  let isCompared = false;
  walk(checker.tree.root, (node) => {
    isCompared ||= node.kind === "Binary" && checker.meaning(node.y) === NIL && checker.meaning(node.x) === symbol;
  });
  return symbol !== null && isCompared;
}

/** The functions that a value may be. A value that a library supplies is no gap, nor is a hook that nothing sets. */
export function functionsIn(place: Place, context: CallContext, called: CallSite | null = null): Found {
  const flow = context.flow();
  const { targets, complete, outside } = called
    ? flow.targetsOf(called, context.frame)
    : functionsOf(flow, valueAt(place, context.frame));
  const isLost = flow.limit !== null || (targets.length === 0 && !complete && !outside && !isOptional(place));
  const detail =
    "A function value could not be followed to its source, so what it does is not shown. Use `origin` to look into it.";
  return { targets: withoutFakes(targets), gap: isLost ? gapAt(called ?? place, "unknown-target", detail) : null };
}

/** Nearly any type fits `io.Writer`, so for a library's interface only the types that are seen to arrive count. */
function arriving(flow: Flow, receiver: Value, name: string): Target[] {
  const stop = (value: Value): boolean => {
    const type = typeOfValue(value);
    return typeNameOf(type) !== null && coreType(type).kind !== "interface" && type.kind !== "parameter";
  };
  return flow.origins(receiver, { stop }).origins.flatMap((origin) => {
    const selection = origin.end === "stopped" ? select(typeOfValue(origin), name, null) : null;
    if (selection?.member.kind !== "func") return [];
    return { func: selection.member, receiver: { ...origin, path: selection.through }, closure: null };
  });
}

/** Whether a call runs a function that is kept in a value: by calling it, or through `http.HandlerFunc`. */
export function callsValue(site: CallSite): boolean {
  if (site.checker.callee(site.call).kind === "dynamic") return true;
  return calledName(site.call) === "ServeHTTP" && libraryCall(site)?.path === "net/http";
}

export function targetsOf(site: CallSite, context: CallContext): Found {
  const { checker, call } = site;
  const callee = checker.callee(call);
  if (callee.kind === "dynamic") return functionsIn({ checker, expr: call.fun }, context, site);
  const library = libraryCall(site);
  if (library?.receiver && callsValue(site)) {
    // All that `http.HandlerFunc.ServeHTTP` does is to call its receiver.
    const handler = valueAt({ checker, expr: library.receiver }, context.frame);
    const flow = context.flow("moderate");
    return {
      targets: withoutFakes([...functionsOf(flow, handler).targets, ...arriving(flow, handler, "ServeHTTP")]),
      gap: null,
    };
  }
  const receiver =
    callee.kind === "interface" && receiverValue(valueAt({ checker, expr: call.fun }, context.frame), callee);
  if (
    receiver &&
    isExternal(callee.func) &&
    isExternal(typeNameOf(callee.selection?.on ?? typeOfValue(receiver)) ?? callee.func)
  ) {
    const found = arriving(context.flow("quick"), receiver, callee.func.name);
    return { targets: withoutFakes([...new Map(found.map((each) => [each.func, each])).values()]), gap: null };
  }
  return { targets: withoutFakes(context.flow().targetsOf(site, context.frame).targets), gap: null };
}

/** The arguments of a call that are functions. */
export function functionArguments({ checker, call }: CallSite): Expr[] {
  return call.args.filter(
    (arg) => arg.kind === "FuncLit" || (arg.kind !== "Literal" && coreType(checker.typeOf(arg)).kind === "signature"),
  );
}
