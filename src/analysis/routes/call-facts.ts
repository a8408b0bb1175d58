// Reads the arguments of the calls that make and amend a node of a router tree, as its description says.
import {
  argumentsFrom,
  beside,
  elementsOf,
  Flow,
  fieldOf,
  gapFor,
  isRuledOut,
  isSplit,
  optionArguments,
  stringsOf,
  typeOfValue,
  type Value,
  valueAt,
} from "../../engine/flow/index.ts";
import { type Gap, gapAt } from "../../engine/gaps.ts";
import type { MiddlewareScope, TextSource } from "../../libraries/router.ts";
import type { Program } from "../../program/program.ts";
import { foreignFunc } from "../../resolve/foreign.ts";
import { coreType } from "../../resolve/instances.ts";
import { type Callable, callable, functionsAt, middlewareOf, unresolved } from "../handlers/callables.ts";
import { chainOf } from "./chains.ts";
import { Unwrapper } from "./handlers.ts";
import { multiplies, unpairedListAround } from "./pairing.ts";
import { READERS } from "./readers.ts";
import type { Recognizer } from "./recognize.ts";
import type { Event } from "./replay.ts";
import { derived, isKnown, plain, type Served } from "./served.ts";
import { DESCRIBE } from "./unread.ts";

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
  gaps: Gap[];
}

function patternOf(text: string): Pattern {
  const [, method, host, path = ""] =
    /^(?:([A-Z-]+|<[^>]*>)[ \t]+)?([^/<][^/]*(?=\/))?(.*)$/s.exec(text.trimStart()) ?? [];
  return { method: method && !method.startsWith("<") ? method : null, host: host ?? null, path };
}

const isList = (value: Value): boolean => coreType(typeOfValue(value)).kind === "slice" || isSplit(value);

/** A string, or each string of a slice. */
function stringsIn(flow: Flow, value: Value): string[] {
  const items = isList(value) ? elementsOf(flow, value) : [];
  if (items.length > 0) return items.flatMap((each) => stringsOf(flow, each));
  return stringsOf(flow, isList(value) ? { ...value, path: ["element"] } : value);
}

function isText(value: Value): boolean {
  const type = coreType(typeOfValue(value));
  return (type.kind === "slice" ? coreType(type.element) : type).kind === "basic";
}

/** The arguments of one call, by the positions that its description gives. */
class Arguments {
  readonly at: Value;
  private readonly flows: Flow[] = [];
  private readonly values: Value[];

  constructor(
    private readonly program: Program,
    private readonly event: Event,
  ) {
    const { checker, call, frame, operation } = event;
    const at = valueAt({ checker, expr: call }, frame);
    // In `mux.Handle(newService())`, one call gives both arguments.
    const [only, second] = call.args;
    this.at = at;
    this.values =
      only?.kind === "Call" && !second && operation.handler === 1
        ? [0, 1].map((result) => ({ ...beside(at, only), result }))
        : call.args.map((expr) => beside(at, expr));
  }

  get isCutShort(): boolean {
    return this.flows.some(({ limit }) => limit);
  }

  flow(): Flow {
    const flow = new Flow(this.program, "moderate");
    this.flows.push(flow);
    return flow;
  }

  one(position: number | undefined): Value | undefined {
    return position === undefined ? undefined : this.values[position + this.event.shift];
  }

  rest(position: number): Value[] {
    const all = argumentsFrom(this.flow(), this.at, this.event.call, position + this.event.shift);
    return all.filter((each) => !isRuledOut(this.flow(), each));
  }

  /** The values that hold a text, or the fixed texts. */
  texts(source: TextSource | undefined): (Value | string)[] {
    if (typeof source === "string") return [source];
    if (typeof source !== "object") return [this.one(source) ?? []].flat();
    if ("from" in source) {
      const rest = this.rest(source.from);
      return rest.length === 0 && this.event.call.spread ? this.texts(source.from) : rest;
    }
    if (!("field" in source)) return [...source];
    const struct = this.one(source.argument);
    const values = struct ? fieldOf(this.flow(), struct, source.field) : [];
    return values.length > 0 || !struct ? values : [gapFor(struct).text];
  }
}

export function readCallFacts(program: Program, recognizer: Recognizer, event: Event): CallFacts {
  const { call, operation, on } = event;
  const args = new Arguments(program, event);
  const reader = operation.reader && READERS[operation.reader];
  const middleware = (operation.adds ?? []).map((name) => callable(foreignFunc(on.path, null, name)));
  const served: Served[] = [];
  const serve = (value: Value): void => {
    const found = new Unwrapper(args.flow(), recognizer).unwrap(value);
    const known = found.filter(isKnown);
    served.push(...(known.length > 0 ? known : [found[0] ?? plain(unresolved(value))]));
  };
  const use = (value: Value): void => {
    if (operation.mounts && recognizer.typeOf(value)) serve(value);
    else middleware.push(...middlewareOf(args.flow(), value));
  };
  const read = (sources: (Value | string)[], strings: typeof stringsIn): string[] =>
    sources.flatMap((each) => (typeof each === "string" ? each : strings(args.flow(), each)));

  const isOptional = operation.prefix !== undefined && operation.prefix === operation.middleware;
  const paths = args
    .texts(operation.pattern ?? operation.path ?? operation.prefix)
    .filter((each) => !isOptional || typeof each === "string" || isText(each));
  const texts = read(paths, reader?.paths ?? stringsIn);
  const methods = read(args.texts(operation.method), stringsIn);

  const handler = args.one(operation.handler ?? operation.handlers);
  const handlers = handler && operation.handlers !== undefined ? args.rest(operation.handlers) : [];
  handlers.slice(0, -1).forEach(use);
  if (handler) serve(handlers.at(-1) ?? handler);
  if (typeof operation.middleware === "number") {
    const first = operation.middleware + (isOptional ? paths.length : 0);
    const [list, given] = [args.one(first), args.rest(first)];
    given.forEach(use);
    if (list && call.spread && given.length === 0) middleware.push(...(chainOf(args.flow(), list)?.middleware ?? []));
  } else {
    for (const list of args.texts(operation.middleware))
      if (typeof list !== "string") elementsOf(args.flow(), list).forEach(use);
  }
  if (operation.option) optionArguments(args.flow(), args.at, call, operation.option).forEach(use);
  const receiver = event.isMethod ? { name: on.kind.name, pointer: true } : null;
  const builtIn = callable(foreignFunc(on.path, receiver, event.name));
  for (const route of reader?.routes?.(() => args.flow(), args.at, call) ?? [])
    served.push(derived({ ...route, handler: route.handler ?? builtIn }));
  if (operation.section === "routes" && (operation.handler ?? operation.handlers ?? reader) === undefined)
    served.push(plain(builtIn));

  const facts: CallFacts = {
    event,
    patterns: texts.map((path) =>
      operation.pattern === undefined ? { method: null, host: null, path } : patternOf(path),
    ),
    hosts: read(args.texts(operation.host), stringsOf),
    methods: methods.map((method) => (method === "" || method.includes("<") ? "ANY" : method.toUpperCase())),
    middleware,
    scope: operation.scope ?? "all",
    served,
    gaps: args.isCutShort ? [gapAt(event, "limit", CUT_SHORT)] : [],
  };
  if (operation.removes) facts.gaps.push(gapAt(event, "unknown-target", REMOVED));
  if (methods.some((each) => each.includes("<")) && texts.some((each) => /^<[^>]*>$/.test(each))) {
    facts.gaps.push(gapAt(event, "unknown-router", AT_RUN_TIME));
    if (handler && served.length > 1) facts.served = [plain(unresolved(handler))];
  }
  // A list of paths, or several arguments, are all meant.
  const [path, other] = paths;
  return typeof path === "object" && !other && !isList(path) ? paired(program, facts, path, handler) : facts;
}

const AT_RUN_TIME = "Routes are added whose methods and paths are known only when the program runs.";
const REMOVED = "Middleware is taken away from some routes, and is still listed for them.";
const CUT_SHORT = "The search for the arguments of a call to a router reached its limit, so some may be missing.";

/** Where it is not known which of a call's alternatives belong together, the call is one route and a gap. */
function paired(program: Program, facts: CallFacts, path: Value, handler: Value | undefined): CallFacts {
  const { event, patterns, served, methods } = facts;
  const flow = new Flow(program);
  const answering = new Set(served.flatMap(({ handler, address }) => (address ? [] : (handler?.id ?? []))));
  const method =
    typeof event.operation.method === "number" ? event.call.args[event.operation.method + event.shift] : null;
  const hasMethods = new Set(methods).size > 1 && !!method && !isList(beside(path, method));
  const isOpen = patterns.length > 1;
  const isPlain = !isOpen && answering.size < 2 && !patterns[0]?.path.includes("<");
  const owner = !isPlain ? unpairedListAround(flow, event, event.frame) : null;
  if (!owner && !(isOpen && (answering.size > 1 || hasMethods || multiplies(new Flow(program), path)))) return facts;
  const detail = owner
    ? `Routes that are kept in ${owner.id} are not listed. Describe that type as a router ${DESCRIBE}.`
    : `It is not known which paths and handlers of a registration belong together. If a type of the project keeps them, describe it as a router ${DESCRIBE}.`;
  return {
    ...facts,
    patterns: [{ method: null, host: null, path: gapFor(path).text }],
    methods: hasMethods ? [] : methods,
    served:
      handler && (owner || answering.size > 1) ? [plain(functionsAt(flow, handler)[0] ?? unresolved(handler))] : served,
    gaps: [gapAt(event, "unknown-router", detail)],
  };
}
