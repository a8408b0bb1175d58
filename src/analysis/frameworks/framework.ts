// How a web framework is described: its router types, and what each of their calls does with its arguments.
// Descriptions are data, and import no code that analyses. Routers, groups and routes are all nodes of one tree.
// A node with a handler is a route.

/**
 * What an argument is. A `pattern` is `[METHOD ][HOST]/PATH`. `methods` is a string or a slice of them. Of a
 * `...chain` the last is the handler and the rest is middleware. A `callback` is run with the new node.
 */
export type ArgumentRole =
  | "path"
  | "path?"
  | "pattern"
  | "host"
  | "methods"
  | "...methods"
  | "handler"
  | "...chain"
  | "...middleware"
  | "callback"
  | "_";

/**
 * Which routes get a middleware. `all`: every route below the node. `first`: the same, before other middleware.
 * `later`: the routes below the node that are added afterwards. `path`: any later route of the app whose path has the
 * node's prefix.
 */
export type MiddlewareScope = "all" | "first" | "later" | "path";

export interface Operation {
  /**
   * `create` makes a router, `branch` adds a node under the receiver, `amend` changes the receiver, and `serve`
   * listens.
   */
  does: "create" | "branch" | "amend" | "serve";
  args: readonly ArgumentRole[];
  /** The type of the result, when that is the node. Without it, the result is the receiver. */
  gives?: string;
  methods?: readonly string[];
  scope?: MiddlewareScope;
  /** Middleware that the framework adds itself. */
  adds?: readonly string[];
  /** Whether the framework supplies the handler, as for static files. */
  builtIn?: true;
  /** Joined to the path, unless the handler is a router. */
  suffix?: string;
  /** Whether a router of the same framework, given as the handler, gets the path as its prefix. */
  mounts?: true;
  /** Whether the path also matches all that lies below it. */
  subtree?: true;
  /** The function of the framework that turns middleware into an argument of this call. */
  option?: string;
  /** For a path that is no string: the form in which it is given. `routes/readers.ts` reads each form. */
  paths?: "gateway-pattern";
  /** The routes that the call adds without being given their paths. `routes/readers.ts` works out each kind. */
  derives?: "gateway-methods" | "rest-handlers";
}

export type Operations = Readonly<Record<string, Operation>>;

export interface Framework {
  name: string;
  /** Its import path, in any major version. */
  package: RegExp;
  /** The methods of each router type. */
  types: Readonly<Record<string, Operations>>;
  functions: Operations;
  /** Functions that a generator writes into the project, which act on their argument at the index `router`. */
  generated?: { name: RegExp; by: "grpc-gateway"; router: number; operation: Operation };
  /** The types that always stand for a part of a router, so that a value of unknown origin has an unknown prefix. */
  groups?: readonly string[];
  /** The types of handlers, and of what a handler is given. */
  handlerTypes: readonly string[];
  requestTypes: readonly string[];
  /** Functions that only change a handler's type. */
  adapters?: readonly string[];
  join(prefix: string, path: string): string;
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

/** One operation for each HTTP method, named `GET` or `Get`. */
export function verbs(spelling: "GET" | "Get", operation: Operation): Operations {
  const spelled = (method: string): string =>
    spelling === "GET" ? method : method.slice(0, 1) + method.slice(1).toLowerCase();
  return Object.fromEntries(HTTP_METHODS.map((method) => [spelled(method), { ...operation, methods: [method] }]));
}

/** Adds a leading slash, unless the path begins with a gap such as `<base>`, which may hold the slash. */
export function rooted(path: string): string {
  return /^[/<]/.test(path) ? path : `/${path}`;
}

/** Joins with one slash between. An empty path leaves the prefix as it is. */
export function slashJoin(prefix: string, path: string): string {
  return path === "" ? prefix : prefix.replace(/\/+$/, "") + rooted(path);
}
