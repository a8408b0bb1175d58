// Finds the calls that reach a router through one of its methods as a value, as in `get := r.GET; get("/x", h)`.
// A method expression, such as `(*gin.Engine).GET`, gets its router from the call.
import { beside, destinations, Flow, type Frame, type Value, valueAt } from "../../engine/flow/index.ts";
import { type CallSite, callOf, type Place } from "../../engine/references/sites.ts";
import type { Declaration } from "../../program/declaration.ts";
import type { Program } from "../../program/program.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { walk } from "../../syntax/walk.ts";
import { isHandlerType } from "../handlers/handler-types.ts";
import type { Recognizer, RouterCall } from "./recognize.ts";

/** Fits the name of a router's method where it ends an expression. */
export function methodValuePattern({ index }: Recognizer): RegExp {
  const names = index.kinds
    .flatMap(({ methods }) => [...methods])
    .flatMap(([name, { section, middleware, callback }]) =>
      section === "routes" || (middleware ?? callback) !== undefined ? name : [],
    );
  return new RegExp(String.raw`\.(?:${[...new Set(names)].join("|")})[ \t]*(?:[,;)}\r\n]|/[/*]|$)`);
}

export function methodValuesIn(recognizer: Recognizer, declaration: Declaration): [Place, RouterCall][] {
  const checker = checkerOf(declaration);
  const found: [Place, RouterCall][] = [];
  walk(checker.tree.root, (expr) => {
    if (expr.kind === "FuncLit") return !isHandlerType(checker.typeOf(expr));
    if (expr.kind !== "Selector" || callOf({ checker, expr })) return true;
    const known = recognizer.methodAt({ checker, expr });
    if (known) found.push([{ checker, expr }, known]);
    return true;
  });
  return found;
}

/** Tells the recognizer of the calls of the method values that these declarations take, and gives those calls. */
export function followMethodValues(
  program: Program,
  recognizer: Recognizer,
  declarations: readonly Declaration[],
): CallSite[] {
  const pattern = methodValuePattern(recognizer);
  return declarations
    .filter(({ text }) => pattern.test(text))
    .flatMap((declaration) => methodValuesIn(recognizer, declaration))
    .flatMap(([place, known]) => {
      const { calls } = destinations(new Flow(program), [place]);
      for (const { call } of calls) recognizer.learn(call, known);
      return calls;
    });
}

/**
 * The router calls that a call of a method value may be in one call context, each with the router that the method was
 * taken from.
 */
export function boundCalls(
  flow: Flow,
  recognizer: Recognizer,
  { checker, call }: CallSite,
  frame: Frame | null,
): (RouterCall & { router: Value | null })[] {
  const stop = (each: Value): boolean => recognizer.methodAt(each) !== null;
  return flow.origins(valueAt({ checker, expr: call.fun }, frame), { stop }).origins.flatMap((origin) => {
    const known = recognizer.methodAt(origin);
    const [first] = call.args;
    if (known?.shift && first) return { ...known, router: valueAt({ checker, expr: first }, frame) };
    return known ? { ...known, router: known.receiver && beside(origin, known.receiver, []) } : [];
  });
}
