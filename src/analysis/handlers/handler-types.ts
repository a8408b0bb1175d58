// Tells handlers, and the functions that make or wrap them, by their types.
import { returnsOf, typeOfValue, type Value } from "../../engine/flow/index.ts";
import { descriptionsOf } from "../../libraries/index.ts";
import { codeOf, receiverOf } from "../../resolve/functions.ts";
import { underlying } from "../../resolve/instances.ts";
import { select } from "../../resolve/members.ts";
import { type Func, isExternal, type Var } from "../../resolve/symbols.ts";
import { type Type, typeNameOf } from "../../resolve/types.ts";

function listed(type: Type, list: "handlers" | "requests"): boolean {
  const symbol = typeNameOf(type);
  // A type whose source is missing belongs to no program, so only the built-in descriptions can name it.
  const program = symbol?.declaration?.package.program ?? { settings: {} };
  return !!symbol && descriptionsOf(program).routers[list].get(symbol.packagePath, symbol.name) === true;
}

/** Whether values of a type answer requests, in some framework's way or in the project's own. */
export function isHandlerType(type: Type): boolean {
  if (listed(type, "handlers")) return true;
  const shape = underlying(type);
  if (shape.kind === "signature") return shape.params.some((param) => listed(param.type(), "requests"));
  return select(type, "ServeHTTP", null) !== null;
}

export function takesHandler(func: Func): boolean {
  const params = func.signature()?.params.map((param) => param.type()) ?? [];
  return params.some((type) => isHandlerType(type.kind === "slice" ? type.element : type));
}

/**
 * Whether a type is a handler in the project's own way, as `func(*Env, http.ResponseWriter, *http.Request) error` is.
 * A field of net/http's shape may be a fallback, and one that takes more after the request is a hook.
 */
export function isOwnHandlerShape(type: Type): boolean {
  const shape = underlying(type);
  if (shape.kind !== "signature" || (shape.params.length === 2 && shape.results.length === 0)) return false;
  const [writer, request] = shape.params.slice(-2).map((param) => typeNameOf(param.type())?.id);
  return writer === "net/http.ResponseWriter" && request === "net/http.Request";
}

/** Whether a method's struct is an adapter for one such handler. */
export function holdsOwnHandler(method: Func): boolean {
  const shape = receiverOf(method)?.underlying();
  return shape?.kind === "struct" && shape.fields.filter((field) => isOwnHandlerShape(field.type())).length === 1;
}

export function embeddedHandler(value: Value): Var | undefined {
  const shape = typeNameOf(typeOfValue(value))?.underlying();
  return shape?.kind === "struct"
    ? shape.fields.find((field) => field.embedded && isHandlerType(field.type()))
    : undefined;
}

/** Whether a value is of a type of the project that serves requests and is no function. */
export function servingType(value: Value): boolean {
  const type = typeOfValue(value);
  const symbol = typeNameOf(type);
  if (!symbol || isExternal(symbol) || ["signature", "interface"].includes(underlying(symbol.type()).kind))
    return false;
  return isHandlerType(type) || embeddedHandler(value) !== undefined;
}

/** A function that makes no handler of its own can only apply other middleware, or build a router. */
export function onlyComposes(func: Func): boolean {
  const checker = codeOf(func)?.checker;
  if (!checker || checker.locals.literals.some((each) => isHandlerType(checker.typeOf(each)))) return false;
  const results = returnsOf(func).flatMap(({ results }) => results);
  return !results.some((each) => (each.kind === "Unary" ? each.x : each).kind === "Composite");
}
