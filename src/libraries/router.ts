// How routers are described, and the functions and chains that stand between a router and a handler. Routers, groups
// and routes are all nodes of one tree. A node with a handler is a route.
import type { Argument } from "./names.ts";

/** A field of the struct that is given as an argument. */
export interface ArgumentField {
  argument: number;
  field: string;
}

/** Where a call has a text. A list holds fixed texts. `from` takes each argument from that position on. */
export type TextSource = Argument | readonly string[] | ArgumentField | { from: number };

/**
 * Which routes get a middleware. `all`: every route below the node. `first`: the same, before other middleware.
 * `outermost`: the same, and before any that was added earlier. `later`: the routes below the node that are added
 * afterwards. `path`: any later route of the router whose path has the node's prefix.
 */
export type MiddlewareScope = "all" | "first" | "outermost" | "later" | "path";

/** What one method or function does with its arguments. `notes/libraries/router.ts` says what each key means. */
export interface RouterFunction {
  on?: number;
  method?: TextSource;
  path?: TextSource;
  prefix?: TextSource;
  pattern?: number;
  host?: number;
  suffix?: string;
  subtree?: boolean;
  handler?: number;
  handlers?: number;
  middleware?: number | ArgumentField;
  adds?: readonly string[];
  option?: string;
  scope?: MiddlewareScope;
  callback?: number;
  returns?: string;
  removes?: boolean;
  mounts?: boolean;
  live?: boolean;
  fake?: boolean;
  reader?: "gateway-pattern" | "gateway-methods" | "rest-handlers";
}

/** By a method's name, or by a function's whole name. */
export type RouterFunctions = Readonly<Record<string, RouterFunction>>;

export interface RouterEntry {
  /** The type, as `example.com/shop/web.Group`. */
  router: string;
  name?: string;
  new?: RouterFunctions;
  routes?: RouterFunctions;
  groups?: RouterFunctions;
  middleware?: readonly string[] | RouterFunctions;
  settings?: RouterFunctions;
  fallbacks?: RouterFunctions;
  servers?: RouterFunctions;
  /** Fields that are given a handler, as `net/http.Server.Handler`. */
  fields?: Readonly<Record<string, "server" | "fallback">>;
  join?: "slash" | "plain" | "clean";
  parameters?: "braces" | "colons" | "words";
  picks?: "specific" | "first" | "first-group";
  partial?: boolean;
  default?: string;
  fillers?: readonly string[];
  generator?: "grpc-gateway";
  handlers?: readonly string[];
  requests?: readonly string[];
}

/** A function that gives a handler or a middleware another type, and is not itself listed as middleware. */
export interface AdapterEntry {
  adapter: string;
  handler?: number;
  /** The prefix that it takes off a request's path. */
  strips?: number;
}

export interface ChainFunction {
  middleware?: number;
  handler?: number;
  adds?: readonly string[];
}

/** A type that holds a list of middleware, which may end in a handler. */
export interface ChainEntry {
  chain: string;
  /** These return a new chain: the receiver's list, if there is a receiver, and then their own arguments. */
  builds?: Readonly<Record<string, ChainFunction>>;
  /** These add to their receiver. */
  extends?: Readonly<Record<string, ChainFunction>>;
  /** The methods that listen. */
  servers?: readonly string[];
}

export const HTTP_METHODS = [
  "GET",
  "HEAD",
  "POST",
  "PUT",
  "PATCH",
  "DELETE",
  "CONNECT",
  "OPTIONS",
  "TRACE",
  "QUERY",
] as const;

/** One function for each HTTP method, named like `GET` or like `Get`. */
export function verbs(
  spelling: "GET" | "Get",
  description: RouterFunction,
  methods: readonly string[] = HTTP_METHODS,
): RouterFunctions {
  const spelled = (method: string): string =>
    spelling === "GET" ? method : method.slice(0, 1) + method.slice(1).toLowerCase();
  return Object.fromEntries(methods.map((method) => [spelled(method), { method, ...description }]));
}

/** The same description for several names. */
export function alike<T>(names: readonly string[], description: T): Record<string, T> {
  return Object.fromEntries(names.map((name) => [name, description]));
}
