// The keys of the `router`, `adapter` and `chain` entries of `libraries`.
import type {
  AdapterEntry,
  ArgumentField,
  ChainEntry,
  ChainFunction,
  RouterEntry,
  RouterFunction,
  TextSource,
} from "../../libraries/router.ts";
import { Fields } from "../fields.ts";
import { mistakeAt, type Spot } from "../mistake.ts";
import type { Value } from "../value.ts";
import {
  argument,
  choice,
  flag,
  goName,
  listOf,
  mapping,
  position,
  type Reading,
  type Reference,
  type Shape,
  text,
} from "./shape.ts";

/** A name without a dot is a method of the entry's type. */
function referTo(spot: Spot, name: string, { references }: Reading, kind: Reference["kind"] = "function"): void {
  const owner = references.findLast((each) => each.kind === "type");
  const whole = name.includes(".") || !owner ? name : `${owner.name}.${name}`;
  references.push({ spot, kind, name: whole, positions: [] });
}

const methodName: Shape<string> = {
  schema: text.schema,
  read(value, key, reading) {
    const name = text.read(value, key, reading);
    if (name !== undefined) referTo(value, name, reading);
    return name;
  },
};

const siblingType: Shape<string> = {
  schema: text.schema,
  read(value, key, reading) {
    const name = text.read(value, key, reading);
    const owner = reading.references.findLast(({ kind }) => kind === "type")?.name;
    if (name !== undefined && owner) referTo(value, owner.replace(/[^.]+$/, name), reading, "member");
    return name;
  },
};

function byName<T>(shape: Shape<T>, kind: Reference["kind"] = "function"): Shape<Record<string, T>> {
  return {
    schema: { type: "object", additionalProperties: shape.schema },
    read(value, owner, reading) {
      const result: Record<string, T> = {};
      for (const [name, entry] of new Fields(value, `"${owner}"`, null, reading.mistakes).map.entries) {
        referTo(entry.key, name, reading, kind);
        const read = shape.read(entry.value, name, reading);
        if (read !== undefined) result[name] = read;
      }
      return result;
    },
  };
}

function either<A, B>(isFirst: (value: Value) => boolean, first: Shape<A>, second: Shape<B>): Shape<A | B> {
  return {
    schema: { anyOf: [first.schema, second.schema] },
    read: (value, key, reading) => (isFirst(value) ? first : second).read(value, key, reading),
  };
}

const isMapping = ({ kind }: Value): boolean => kind === "map";

const field = mapping<ArgumentField>(
  { argument: [position, "The argument that is a struct."], field: [text, "The struct's field."] },
  ["argument", "field"],
);
const rest = mapping<{ from: number }>({ from: [position, "The first of the arguments."] }, ["from"]);
const textSource: Shape<TextSource> = either(
  isMapping,
  either((value) => value.kind === "map" && value.entries.has("from"), rest, field),
  either(({ kind }) => kind === "list", listOf(text), argument),
);

const routerFunction = mapping<RouterFunction>({
  on: [position, "For a function: the router. Without it, the default router."],
  method: [textSource, "The HTTP method, or several. Without it, any."],
  path: [textSource, "The path."],
  prefix: [textSource, "The prefix. At the position of the middleware, a call may leave it out."],
  pattern: [position, "A pattern as net/http takes it: [METHOD ][HOST]/PATH."],
  host: [position, "The host."],
  suffix: [text, "What the library adds to the path, unless the handler is a router."],
  subtree: [flag, "Whether the path also matches all below it. True for a pattern that ends in a slash."],
  handler: [position, "The handler. Without one, the library answers the route itself."],
  handlers: [position, "From here on, the last argument is the handler and the others are middleware."],
  middleware: [either(isMapping, field, position), "From here on, the arguments are middleware."],
  adds: [listOf(text), "The names of middleware that the library adds itself."],
  option: [text, "The library's function that turns middleware into an argument of this call."],
  scope: [choice("all", "first", "outermost", "later", "path"), "Which routes get the middleware."],
  callback: [position, "From here on, the arguments are functions that are run with the router."],
  returns: [siblingType, "The router type of the same package that stands for the new group or route."],
  removes: [flag, "Whether it takes middleware away, which is then said as a gap."],
  mounts: [flag, "Whether a router of the same library, given as the handler, gets the path as its prefix."],
  live: [flag, "Whether the group also gets the middleware that its parent is given afterwards."],
  fake: [flag, "Whether the server is one for tests."],
  reader: [choice("gateway-pattern", "gateway-methods", "rest-handlers"), "Built-in code that works out the routes."],
});

const functions = byName(routerFunction);

/** A route with no path would be listed at its group's prefix, which is seldom what was meant. */
const routes: Shape<Record<string, RouterFunction>> = byName({
  schema: routerFunction.schema,
  read(value, key, reading) {
    const read = routerFunction.read(value, key, reading);
    if (!read || Object.keys(read).length > 0) return read;
    const hint = "For example: { method: GET, path: 0, handler: 1 }";
    reading.mistakes.push(mistakeAt(value, `"${key}" does not say where its path and its handler are`, hint));
    return undefined;
  },
});

export const routerEntry = mapping<RouterEntry>(
  {
    router: [goName("type"), "A router type, after its import path."],
    name: [text, "The library's name in the output. Without it, the import path."],
    new: [functions, "The functions that make a router."],
    routes: [routes, "The methods that add a route."],
    groups: [functions, "The methods that return a router below this one."],
    middleware: [either(isMapping, functions, listOf(methodName)), "The methods that add middleware."],
    settings: [functions, "The methods that change the receiver, or nothing, and may return it."],
    fallbacks: [functions, "The methods that take the handler of the requests that fit no route."],
    servers: [functions, "The functions that listen with a handler."],
    fields: [byName(choice("server", "fallback"), "member"), "The fields that are given a handler."],
    join: [choice("slash", "plain", "clean"), "How a prefix and a path are joined."],
    parameters: [choice("braces", "colons", "words"), "How a path's parameters are written."],
    picks: [choice("specific", "first", "first-group"), "Which route answers a URL that several fit."],
    partial: [flag, "Whether every value of the type is a group, with a prefix that may be unknown."],
    default: [goName("member"), "The variable that holds the default router."],
    fillers: [listOf(text), "The packages that add routes to the default router when they are imported."],
    generator: [choice("grpc-gateway"), "The generator whose functions add routes to this router."],
    handlers: [listOf(goName("member")), "The types of handlers, and the functions that make one."],
    requests: [listOf(goName("member")), "The types of what a handler is given."],
  },
  ["router"],
);

export const adapterEntry = mapping<AdapterEntry>(
  {
    adapter: [goName("function"), "A function that only gives a handler or a middleware another type."],
    handler: [position, "The handler. Without it, the first argument."],
    strips: [position, "The prefix that it takes off a request's path."],
  },
  ["adapter"],
);

const chainFunctions = byName(
  mapping<ChainFunction>({
    middleware: [position, "From here on, the arguments are middleware or other chains."],
    handler: [position, "The handler that ends the chain."],
    adds: [listOf(text), "The names of middleware that the library adds itself."],
  }),
);

export const chainEntry = mapping<ChainEntry>(
  {
    chain: [goName("type"), "A type that holds a list of middleware."],
    builds: [chainFunctions, "The functions and methods that return a new chain."],
    extends: [chainFunctions, "The methods that add to their receiver."],
    servers: [listOf(methodName), "The methods that listen."],
  },
  ["chain"],
);
