// Reads the arguments of the calls that make and amend a node of a router tree, by the roles that its
// framework gives them.
import {
  argumentsFrom,
  beside,
  elementsOf,
  Flow,
  isSplit,
  optionArguments,
  stringsOf,
  typeOfValue,
  type Value,
  valueAt,
} from "../../engine/flow/index.ts";
import type { Program } from "../../program/program.ts";
import { foreignFunc } from "../../resolve/foreign.ts";
import { coreType } from "../../resolve/instances.ts";
import type { MiddlewareScope } from "../frameworks/framework.ts";
import { type Callable, callable, middlewareOf, unresolved } from "../handlers/callables.ts";
import { isSkipped } from "./branches.ts";
import { chainedIn } from "./chains.ts";
import { DecidingFlow } from "./deciding-flow.ts";
import { derived, isKnown, plain, type Served, Unwrapper } from "./handlers.ts";
import { PATH_READERS, ROUTE_READERS } from "./readers.ts";
import type { Recognizer } from "./recognize.ts";
import type { Event } from "./replay.ts";

/** One of the things that a path argument may be. */
export interface Pattern {
  method: string | null;
  host: string | null;
  path: string;
}

/** What one call to a router specifies. A list is empty if the call does not specify it. */
export interface CallFacts {
  event: Event;
  patterns: Pattern[];
  hosts: string[];
  methods: string[];
  middleware: Callable[];
  scope: MiddlewareScope;
  served: Served[];
}

function patternOf(text: string): Pattern {
  const [, method, host, path = ""] = /^(?:([A-Z-]+|<[^>]*>)[ \t]+)?([^/<][^/]*(?=\/))?(.*)$/s.exec(text) ?? [];
  return { method: method && !method.startsWith("<") ? method : null, host: host ?? null, path };
}

/** A string, or each string of a slice. */
function stringsIn(flow: Flow, value: Value): string[] {
  const isList = coreType(typeOfValue(value)).kind === "slice" || isSplit(value);
  const items = isList ? elementsOf(flow, value) : [];
  if (items.length > 0) return items.flatMap((each) => stringsOf(flow, each));
  return stringsOf(flow, isList ? { ...value, path: ["element"] } : value);
}

function isText(value: Value): boolean {
  const type = coreType(typeOfValue(value));
  return (type.kind === "slice" ? coreType(type.element) : type).kind === "basic";
}

export function readCallFacts(program: Program, recognizer: Recognizer, event: Event): CallFacts {
  const { checker, call, frame, operation, on } = event;
  const { methods = [], adds = [], scope = "all" } = operation;
  const middleware = adds.map((name) => callable(foreignFunc(on.path, null, name)));
  const facts: CallFacts = { event, patterns: [], hosts: [], methods: [...methods], middleware, scope, served: [] };
  const fresh = (): Flow => new Flow(program, "moderate");
  const deciding = (): Flow => new DecidingFlow(program, "moderate");
  const serve = (value: Value): void => {
    const found = new Unwrapper(fresh(), recognizer).unwrap(value);
    const known = found.filter(isKnown);
    facts.served.push(...(known.length > 0 ? known : [found[0] ?? plain(unresolved(value))]));
  };
  const use = (value: Value): void => {
    if (operation.mounts && recognizer.typeOf(value)) serve(value);
    else middleware.push(...middlewareOf(fresh(), value));
  };
  const at = valueAt({ checker, expr: call }, frame);
  // In `mux.Handle(newService())`, one call gives both arguments.
  const [only, second] = call.args;
  const args =
    only?.kind === "Call" && !second && operation.args[1] === "handler"
      ? [0, 1].map((result) => ({ ...beside(at, only), result }))
      : call.args.map((expr) => beside(at, expr));
  let index = 0;
  for (const role of operation.args) {
    const value = args[index];
    if (!value) break;
    if (role === "path?" && !isText(value)) continue;
    const rest = role.startsWith("...")
      ? argumentsFrom(fresh(), value, call, index).filter((each) => !isSkipped(fresh(), each))
      : [];
    index++;
    if (role === "path" || role === "path?")
      facts.patterns = (operation.paths ? PATH_READERS[operation.paths] : stringsIn)(deciding(), value).map((path) => ({
        method: null,
        host: null,
        path,
      }));
    else if (role === "pattern") facts.patterns = stringsOf(deciding(), value).map(patternOf);
    else if (role === "host") facts.hosts = stringsOf(fresh(), value);
    else if (role === "methods") facts.methods = stringsIn(fresh(), value);
    else if (role === "...methods" && call.spread && rest.length === 0) facts.methods = stringsIn(fresh(), value);
    else if (role === "...methods") facts.methods = rest.flatMap((each) => stringsOf(fresh(), each));
    else if (role === "handler") serve(value);
    else if (role === "...middleware") {
      rest.forEach(use);
      if (call.spread && rest.length === 0) middleware.push(...(chainedIn(fresh(), value) ?? []));
    } else if (role === "...chain") {
      rest.slice(0, -1).forEach(use);
      serve(rest.at(-1) ?? value);
    }
  }
  facts.methods = facts.methods.map((method) => (method.includes("<") ? "ANY" : method.toUpperCase()));
  const builtIn = (): Callable => callable(foreignFunc(on.path, { name: on.name, pointer: true }, event.name));
  if (operation.builtIn) facts.served.push(plain(builtIn()));
  if (operation.option) optionArguments(fresh(), at, call, operation.option).forEach(use);
  for (const route of operation.derives ? ROUTE_READERS[operation.derives](fresh, at, call) : [])
    facts.served.push(derived({ ...route, handler: route.handler ?? builtIn() }));
  return facts;
}
