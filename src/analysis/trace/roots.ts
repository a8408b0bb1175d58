// Says which functions run during a request for a handler or a middleware. For a factory these are the functions that it
// makes: its own code ran at start-up.
import {
  beside,
  concreteValues,
  Flow,
  type Frame,
  fieldOf,
  functionsOf,
  returnsOf,
  type Target,
  typeOfValue,
  type Value,
  valueAt,
} from "../../engine/flow/index.ts";
import { asIfCalled } from "../../engine/references/library-call.ts";
import { namedFunc } from "../../resolve/callee.ts";
import { codeOf, literalsIn } from "../../resolve/functions.ts";
import { coreType } from "../../resolve/instances.ts";
import { select } from "../../resolve/members.ts";
import { type Func, isExternal } from "../../resolve/symbols.ts";
import { withoutPointer } from "../../resolve/types.ts";
import { walk } from "../../syntax/walk.ts";
import type { Callable } from "../handlers/callables.ts";
import { isHandlerType } from "../handlers/handler-types.ts";

/** A factory may make a wrapper, which makes the handler. */
const MAX_FACTORIES = 4;

export interface Root {
  func: Func;
  frame: Frame | null;
}

function answersRequests(func: Func): boolean {
  const signature = func.signature();
  return signature !== null && isHandlerType(signature);
}

function rootFor(target: Target, place: Value): Root {
  return {
    func: target.func,
    frame: { entry: { site: asIfCalled(place), target, caller: null, isHanded: true }, pins: null },
  };
}

/** The functions that a value is, or the `ServeHTTP` of the struct that it is. */
function rootsIn(value: Value): Root[] {
  const flow = new Flow(value.checker.declaration.package.program, "moderate");
  const { targets } = functionsOf(flow, value);
  const served = (targets.length > 0 ? [] : (concreteValues(flow, value) ?? [])).flatMap((receiver): Target[] => {
    const func = select(typeOfValue(receiver), "ServeHTTP", null)?.member;
    return func?.kind === "func" ? [{ func, receiver, closure: null }] : [];
  });
  return [...targets, ...served].map((target) => rootFor(target, value));
}

/** A library's middleware runs the project's functions that it was set up with, such as one that checks a token. */
function handedTo(frame: Frame | null): Root[] {
  if (!frame?.entry) return [];
  const { site, caller } = frame.entry;
  const flow = new Flow(site.checker.declaration.package.program, "quick");
  const found: Root[] = [];
  for (const argument of site.call.args)
    for (const origin of flow.origins(valueAt({ checker: site.checker, expr: argument }, caller)).origins)
      walk(origin.expr, (node) => {
        const isFunction =
          node.kind === "FuncLit" ||
          ((node.kind === "Ident" || node.kind === "Selector") && namedFunc(origin.checker, node));
        if (isFunction) found.push(...rootsIn(beside(origin, node, [])));
        return node.kind === "Composite" || node.kind === "KeyValue" || node.kind === "Unary";
      });
  return found.filter(({ func }) => !isExternal(func) && func.signature()?.params.length !== 0);
}

function madeBy({ func, frame }: Root, depth: number): Root[] {
  const code = codeOf(func);
  const result = func.signature()?.results[0]?.type();
  const shape = result && coreType(result).kind;
  if (!code || !result || answersRequests(func) || depth >= MAX_FACTORIES) return [{ func, frame }];
  const isFactory = shape === "signature" || isHandlerType(result);
  if (!isFactory && shape !== "unknown") return [{ func, frame }];
  const returned = returnsOf(func).flatMap(({ results: [expr] }) =>
    expr ? rootsIn(valueAt({ checker: code.checker, expr }, frame)) : [],
  );
  if (!isFactory && returned.length === 0) return [{ func, frame }];
  // A handler that the factory wraps in other middleware is not among what it returns.
  const wrapped = [...literalsIn(code.checker.declaration).values()].flatMap((each) =>
    each.literal?.parent === func && answersRequests(each)
      ? rootsIn(valueAt({ checker: code.checker, expr: each.literal.node }, frame))
      : [],
  );
  const made = returned.filter((each) => each.func.declaration === func.declaration || !isArgument(each, frame));
  return [...made, ...wrapped].flatMap((each) => (isExternal(each.func) ? [] : madeBy(each, depth + 1)));
}

/** Whether a factory only gives back the handler that it was given. */
function isArgument({ func }: Root, frame: Frame | null): boolean {
  if (!frame?.entry) return false;
  const { site, caller } = frame.entry;
  return site.call.args.some((expr) =>
    rootsIn(valueAt({ checker: site.checker, expr }, caller)).some((each) => each.func === func),
  );
}

/** The functions in the struct that a factory of middleware gives, as in `&Hook{Name: "auth", Func: func…}`. */
function heldBy({ func, frame }: Root): Root[] {
  const code = codeOf(func);
  const result = func.signature()?.results[0]?.type();
  const shape = result && coreType(withoutPointer(result));
  if (!code || shape?.kind !== "struct" || answersRequests(func) || (result && isHandlerType(result))) return [];
  const flow = new Flow(code.checker.declaration.package.program, "moderate");
  const fields = shape.fields.filter((field) => coreType(field.type()).kind === "signature");
  return returnsOf(func)
    .flatMap(({ results: [expr] }) => (expr ? valueAt({ checker: code.checker, expr }, frame) : []))
    .flatMap((value) => fields.flatMap(({ name }) => fieldOf(flow, value, name)))
    .flatMap(rootsIn)
    .filter((each) => !isExternal(each.func));
}

/** The literals of a function that ran at start-up to wrap a handler and register it, and so returns nothing. */
function registeredBy({ func, frame }: Root): Root[] {
  const checker = codeOf(func)?.checker;
  const { params = [], results = [] } = func.signature() ?? {};
  const takesFunction = params.some((param) => coreType(param.type()).kind === "signature");
  const wasCalled = !!frame?.entry?.site.call.args.length;
  if (!checker || !wasCalled || !takesFunction || results.length > 0 || answersRequests(func)) return [];
  return [...literalsIn(checker.declaration).values()].flatMap(({ literal }) =>
    literal?.parent === func ? rootsIn(valueAt({ checker, expr: literal.node }, frame)) : [],
  );
}

export function rootsOf({ func, frame }: Callable, role: "handler" | "middleware"): Root[] {
  if (!func) return [];
  const held =
    role === "middleware" && !isExternal(func) ? [heldBy, registeredBy].flatMap((find) => find({ func, frame })) : [];
  const roots = held.length > 0 ? held : isExternal(func) ? handedTo(frame) : madeBy({ func, frame }, 0);
  return [...new Map(roots.map((root) => [root.func, root])).values()];
}
