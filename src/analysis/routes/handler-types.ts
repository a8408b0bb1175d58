// Tells handlers, and the functions that make or wrap them, by their types.
import { codeOf } from "../../resolve/functions.ts";
import { underlying } from "../../resolve/instances.ts";
import { select } from "../../resolve/members.ts";
import { type Func, isExternal, type Var } from "../../resolve/symbols.ts";
import { type Type, typeNameOf } from "../../resolve/types.ts";
import { typeOfValue } from "../flow/narrowing.ts";
import type { Value } from "../flow/value.ts";
import { frameworkAt } from "./frameworks/index.ts";

function listed(type: Type, list: "handlerTypes" | "requestTypes"): boolean {
  const symbol = typeNameOf(type);
  return (symbol && frameworkAt(symbol.packagePath)?.[list].includes(symbol.name)) ?? false;
}

/** Whether values of a type answer requests, in some framework's way or in the project's own. */
export function isHandlerType(type: Type): boolean {
  if (listed(type, "handlerTypes")) return true;
  const shape = underlying(type);
  if (shape.kind === "signature") return shape.params.some((param) => listed(param.type(), "requestTypes"));
  return select(type, "ServeHTTP", null) !== null;
}

export function takesHandler(func: Func): boolean {
  const params = func.signature()?.params.map((param) => param.type()) ?? [];
  return params.some((type) => isHandlerType(type.kind === "slice" ? type.element : type));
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
  return !/\breturn &?[\w.]+\{/.test(checker.declaration.text);
}
