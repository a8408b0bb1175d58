// Resolves the name in a request to a function or a type, and reports a problem if that fails.
import { codeOf } from "../resolve/functions.ts";
import { findSymbol } from "../resolve/names.ts";
import { type Func, shortName, type TypeName } from "../resolve/symbols.ts";
import type { Problem, ViewContext } from "./view.ts";

/** The function may be external, or an interface's method. With its source missing, it has no declaration. */
export function functionIn(context: ViewContext, name: string, at: Problem["at"] = ["subject"]): Func | null {
  const result = findSymbol(context.program, name, "function");
  if (result.found === null) context.report({ at, message: result.message, hint: result.hint });
  return result.found;
}

/** For a view that reads the function's statements. Reports a problem unless the function has a body that parses. */
export function functionWithBodyIn(context: ViewContext, name: string): Func | null {
  const func = functionIn(context, name);
  const message = func && (codeOf(func) ? syntaxErrorIn(func) : `${shortName(func)} has no body to look into`);
  if (message) context.report({ at: ["subject"], message });
  return message ? null : func;
}

export function typeNamedIn(context: ViewContext, name: string, at: Problem["at"] = ["subject"]): TypeName | null {
  const result = findSymbol(context.program, name, "type");
  if (result.found === null) context.report({ at, message: result.message, hint: result.hint });
  return result.found;
}

/** Says where a declaration fails to parse, or gives null if it does parse. */
export function syntaxErrorIn(symbol: Func | TypeName): string | null {
  const { declaration } = symbol;
  const { error = null, excess, cause } = declaration?.tree() ?? {};
  if (!declaration || error === null) return null;
  const { file, line, column } = declaration.position(error);
  const place = `${file ?? declaration.file.name}:${line}:${column}`;
  return `${shortName(symbol)} ${excess ? `${excess} at ${place}` : `has a syntax error at ${place} (${cause})`}`;
}
