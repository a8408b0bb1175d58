// Reads a stack of negroni's: its middleware in order, and the handler that ends it.
// Blind to what is added to a stack outside the function that makes it.
import { argumentsFrom, beside, type Flow, type Value } from "../../engine/flow/index.ts";
import { calledName, type LibraryCall, libraryCallAt } from "../../engine/references/library-call.ts";
import { assigneeOf, callsIn } from "../../engine/references/sites.ts";
import { foreignFunc } from "../../resolve/foreign.ts";
import type { Call } from "../../syntax/tree.ts";
import { type Callable, callable, middlewareOf } from "../handlers/callables.ts";

export const NEGRONI = /^github\.com\/(?:urfave|codegangsta)\/negroni(?:\/v\d+)?$/;
const CLASSIC = ["NewRecovery", "NewLogger", "NewStatic"];
const MAX_STACKS = 8;

/** Middleware, or a handler that is still to be unwrapped. */
type Layer = Callable | Value;

function negroniCall(value: Value): LibraryCall | null {
  const library = libraryCallAt(value);
  return library && NEGRONI.test(library.path) ? library : null;
}

function madeBy(flow: Flow, value: Value): Value | undefined {
  const { origins } = flow.origins(value, { stop: (each) => negroniCall(each) !== null });
  return origins.findLast(({ end }) => end === "stopped");
}

function layersGiven(flow: Flow, at: Value, call: Call): Layer[] {
  const args = argumentsFrom(flow, at, call, 0);
  if (/^(?:UseHandler|Wrap)/.test(calledName(call))) return args;
  return args.flatMap((arg) => {
    const made = madeBy(flow, arg);
    return made?.expr.kind === "Call" && /^(?:Wrap|HandlerFunc)/.test(calledName(made.expr))
      ? layersGiven(flow, made, made.expr)
      : middlewareOf(flow, arg);
  });
}

/** The calls of `Use` and its like on the variable that a stack is assigned to. */
function usesOf(stack: Value): Call[] {
  const { checker } = stack;
  const target = assigneeOf(stack);
  const variable = target && checker.meaning(target);
  return (variable ? callsIn(checker.declaration) : [])
    .map(({ call }) => call)
    .filter(({ fun }) => fun.kind === "Selector" && /^Use/.test(fun.name.name) && checker.meaning(fun.x) === variable);
}

function layersOf(flow: Flow, value: Value | undefined, depth: number): Layer[] {
  const library = value && negroniCall(value);
  if (!library || value.expr.kind !== "Call" || depth > MAX_STACKS) return [];
  const { name, path, receiver } = library;
  if (!["New", "Classic", "With"].includes(name)) return [];
  return [
    ...(name === "Classic" ? CLASSIC.map((each) => callable(foreignFunc(path, null, each))) : []),
    ...(receiver ? layersOf(flow, madeBy(flow, beside(value, receiver, [])), depth + 1) : []),
    ...[value.expr, ...usesOf(value)].flatMap((call) => layersGiven(flow, value, call)),
  ];
}

/** Null unless the value is the call that makes a stack with a handler. What follows that handler is left out. */
export function negroniStack(flow: Flow, value: Value): { middleware: Callable[]; handler: Value } | null {
  const middleware: Callable[] = [];
  for (const layer of layersOf(flow, value, 0)) {
    if ("expr" in layer) return { middleware, handler: layer };
    middleware.push(layer);
  }
  return null;
}

/** The `n` of `n.Run(addr)`. */
export function stackRunBy(value: Value): Value | null {
  const library = negroniCall(value);
  return library?.name === "Run" && library.receiver ? beside(value, library.receiver) : null;
}
