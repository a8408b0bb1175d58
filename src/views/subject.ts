// Resolves the name in a request to a function or a type, and reports a problem if that fails.

import type { Declaration } from "../program/declaration.ts";
import { codeOf, funcOf, literalsIn } from "../resolve/functions.ts";
import { findSymbol, qualifiedName } from "../resolve/names.ts";
import { type Func, shortName, type TypeName } from "../resolve/symbols.ts";
import { initializersOf } from "../resolve/unscoped.ts";
import type { Problem, ViewContext } from "./view.ts";

/** The function may be external, or an interface's method. With its source missing, it has no declaration. */
export function functionIn(context: ViewContext, name: string, at: Problem["at"] = ["subject"]): Func | null {
  const result = findSymbol(context.program, name, "function");
  if (result.found === null) context.report({ at, message: result.message, hint: result.hint });
  return result.found;
}

/** Like `functionIn`. Initialisers have no statements, so here `pkg.init` is the package's `func init` if it has just one. */
export function functionToReadIn(context: ViewContext, name: string, at?: Problem["at"]): Func | null {
  const func = functionIn(context, name, at);
  const [only, other] = (func?.role === "initializer" && func.declaration?.package.lookup("init")) || [];
  return only && !other ? funcOf(only) : func;
}

/** For a view that reads the function's statements. Reports a problem unless the function has a body that parses. */
export function functionWithBodyIn(context: ViewContext, name: string): Func | null {
  const func = functionToReadIn(context, name);
  if (func?.role === "initializer") {
    context.report({ at: ["subject"], ...whyNoStatements(func) });
    return null;
  }
  const message = func && (codeOf(func) ? syntaxErrorIn(func) : `${shortName(func)} has no body to look into`);
  if (message) context.report({ at: ["subject"], message });
  return message ? null : func;
}

const MAX_OFFERED = 6;

export function whyNoStatements(initializer: Func): Pick<Problem, "message" | "hint"> {
  const message = `${shortName(initializer)} stands for the initialisers of the package's variables, and has no body`;
  const owner = initializer.declaration?.package;
  if (!owner) return { message };
  const literals = initializersOf(owner).flatMap(({ declaration }) => [
    ...(declaration ? literalsIn(declaration).values() : []),
  ]);
  const names = [...owner.lookup("init").map(funcOf), ...literals]
    .slice(0, MAX_OFFERED)
    .map((each) => qualifiedName(owner.program, each));
  const bodies = names.length > 0 ? ` These have a body: ${names.join(", ")}.` : "";
  return { message, hint: `"calls" shows what they call.${bodies}` };
}

export function typeNamedIn(context: ViewContext, name: string, at: Problem["at"] = ["subject"]): TypeName | null {
  const result = findSymbol(context.program, name, "type");
  if (result.found === null) context.report({ at, message: result.message, hint: result.hint });
  return result.found;
}

/** Says why a symbol has no declaration. */
export function whyNoSource(symbol: Func | TypeName): string {
  return symbol.packagePath === ""
    ? `${shortName(symbol)} is built into Go, and has no source to show`
    : `the source of ${symbol.packagePath} is not on this machine`;
}

/** Says where a declaration fails to parse, or gives null if it does parse. */
export function syntaxErrorIn(symbol: Func | TypeName): string | null {
  return symbol.declaration && syntaxErrorOf(symbol.declaration, shortName(symbol));
}

/** The message calls the declaration `name`. Null if it parses. */
export function syntaxErrorOf(declaration: Declaration, name: string): string | null {
  const { error, excess, cause } = declaration.tree();
  if (error === null) return null;
  const { file, line, column } = declaration.position(error);
  const place = `${file ?? declaration.file.name}:${line}:${column}`;
  return `${name} ${excess ? `${excess} at ${place}` : `has a syntax error at ${place} (${cause})`}`;
}
