// Reads the chains that descriptions name: their middleware in order, and the handler that ends them.
// Blind to what is added to a chain outside the function that makes it.
import { argumentsFrom, beside, type Flow, type Value } from "../../engine/flow/index.ts";
import { assigneeOf, callsIn } from "../../engine/references/sites.ts";
import { descriptionsOf } from "../../libraries/index.ts";
import type { ChainLink } from "../../libraries/router-index.ts";
import { foreignFunc } from "../../resolve/foreign.ts";
import type { Call } from "../../syntax/tree.ts";
import { type Callable, callable, middlewareOf, type NamedCall, namedCall, unresolved } from "../handlers/callables.ts";

const MAX_CHAIN_LINKS = 16;

/** Middleware, or a handler that is still to be unwrapped. */
type Layer = Callable | Value;
type Link = NamedCall & ChainLink & { call: Call };

export function linkAt({ checker, expr: call }: Value): Link | null {
  const named = call.kind === "Call" && namedCall({ checker, call });
  if (!named) return null;
  const { chainMethods, chainFunctions } = descriptionsOf(checker.declaration.package.program).routers;
  const link = (named.receiver ? chainMethods : chainFunctions).get(named.path, named.name);
  return link ? { call, ...named, ...link } : null;
}

/** The calls that add to the variable to which a chain is assigned. */
function extensionsOf(chain: Value): Link[] {
  const { checker } = chain;
  const target = assigneeOf(chain);
  const variable = target && checker.meaning(target);
  return (variable ? callsIn(checker.declaration) : []).flatMap(({ call }) => {
    const link = linkAt(beside(chain, call));
    return link?.does === "extend" && link.receiver && checker.meaning(link.receiver) === variable ? link : [];
  });
}

/** Null where the value is no chain. */
function layersOf(flow: Flow, value: Value, depth: number): Layer[] | null {
  const stop = (each: Value): boolean => linkAt(each)?.does === "build";
  const made = flow.origins(value, { stop }).origins.findLast(({ end }) => end === "stopped");
  const link = made && linkAt(made);
  if (!link || depth > MAX_CHAIN_LINKS) return null;
  const givenTo = ({ call, path, adds = [], middleware, handler }: Link): Layer[] => [
    ...adds.map((name) => callable(foreignFunc(path, null, name))),
    ...(middleware === undefined ? [] : argumentsFrom(flow, made, call, middleware)).flatMap(
      (each): Layer[] => layersOf(flow, each, depth + 1) ?? middlewareOf(flow, each),
    ),
    ...(handler === undefined ? [] : argumentsFrom(flow, made, call, handler).slice(0, 1)),
  ];
  const receiver = link.receiver && beside(made, link.receiver, []);
  const before = receiver ? (layersOf(flow, receiver, depth + 1) ?? [unresolved(receiver)]) : [];
  return [...before, ...[link, ...extensionsOf(made)].flatMap(givenTo)];
}

/** Null where the value is no chain. What follows a handler is left out. */
export function chainOf(flow: Flow, value: Value): { middleware: Callable[]; handler: Value | null } | null {
  const layers = layersOf(flow, value, 0);
  const middleware: Callable[] = [];
  for (const layer of layers ?? []) {
    if ("expr" in layer) return { middleware, handler: layer };
    middleware.push(layer);
  }
  return layers && { middleware, handler: null };
}
