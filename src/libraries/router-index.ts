// The descriptions of routers, adapters and chains, arranged for the questions that an analysis asks of them.
import type { LibraryEntry } from "./entry.ts";
import { readingsOf, withoutVersion } from "./names.ts";
import type { AdapterEntry, ChainFunction, RouterEntry, RouterFunction, RouterFunctions } from "./router.ts";

export interface Operation extends RouterFunction {
  /**
   * `create` makes a router, `branch` adds a node under the receiver, `amend` changes the receiver, and `serve`
   * listens.
   */
  does: "create" | "branch" | "amend" | "serve";
  /** The key of the entry under which it is listed. */
  section: "new" | "routes" | "groups" | "middleware" | "settings" | "fallbacks" | "servers";
}

/** All that the entries of one type say. */
export interface RouterKind
  extends Pick<RouterEntry, "join" | "parameters" | "picks" | "partial" | "default" | "fillers" | "generator"> {
  path: string;
  name: string;
  framework: string;
  methods: Map<string, Operation>;
  /** The fields that hold the handler of the requests that fit no route. */
  fallbackFields: string[];
}

export interface ChainLink extends ChainFunction {
  does: "build" | "extend" | "serve";
}

/** Things by the import path and the name of their Go code. The first to be set stays, so the user's come first. */
export class ByName<T> {
  private readonly byPath = new Map<string, Map<string, T>>();

  set(path: string, name: string, value: T): void {
    const byName = this.byPath.get(path) ?? new Map<string, T>();
    this.byPath.set(path, byName.has(name) ? byName : byName.set(name, value));
  }

  /** For a name such as `net/http.Handle`. */
  setWhole(whole: string, value: T): void {
    const dot = whole.lastIndexOf(".");
    this.set(whole.slice(0, dot), whole.slice(dot + 1), value);
  }

  get(path: string, name: string): T | undefined {
    return this.byPath.get(path)?.get(name) ?? this.byPath.get(withoutVersion(path))?.get(name);
  }

  namesIn(path: string): string[] {
    return [...new Set([path, withoutVersion(path)])].flatMap((each) => [...(this.byPath.get(each)?.keys() ?? [])]);
  }
}

function operationsOf(entry: RouterEntry, typeName: string): [string, Operation][] {
  const { middleware = {} } = entry;
  const listed = (section: Operation["section"], does: Operation["does"], functions: RouterFunctions = {}) =>
    Object.entries(functions).map(([name, each]): [string, Operation] => {
      const isRouter = section === "new" || section === "groups";
      const defaults = isRouter ? { returns: typeName } : section === "middleware" ? { middleware: 0 } : {};
      const hasNode = does === "amend" && section === "middleware" && each.prefix !== undefined;
      return [name, { ...defaults, ...each, section, does: hasNode ? "branch" : does }];
    });
  const isList = (value: object): value is readonly string[] => Array.isArray(value);
  return [
    ...listed("new", "create", entry.new),
    ...listed("routes", "branch", entry.routes),
    ...listed("groups", "branch", entry.groups),
    ...listed(
      "middleware",
      "amend",
      isList(middleware) ? Object.fromEntries(middleware.map((name) => [name, {}])) : middleware,
    ),
    ...listed("settings", "amend", entry.settings),
    ...listed("fallbacks", "branch", entry.fallbacks),
    ...listed("servers", "serve", entry.servers),
  ];
}

export class RouterIndex {
  readonly kinds: RouterKind[] = [];
  readonly types = new ByName<RouterKind>();
  readonly functions = new ByName<{ kind: RouterKind; operation: Operation }>();
  /** The variables that hold a default router. */
  readonly defaults = new ByName<RouterKind>();
  /** The types of handlers, and the functions that make one. */
  readonly handlers = new ByName<true>();
  readonly requests = new ByName<true>();
  /** By a server's type: its field for the handler. */
  readonly serverFields = new ByName<string>();
  readonly adapters = new ByName<AdapterEntry>();
  readonly chainFunctions = new ByName<ChainLink>();
  /** By the package of the chain's type, since the type of a receiver is not known where the source is missing. */
  readonly chainMethods = new ByName<ChainLink>();
  /** The names of the chains' methods that listen. */
  readonly chainServers = new Set<string>();
  /** The names of all the routers' methods and functions. */
  readonly operationNames = new Set<string>();

  constructor(entries: readonly LibraryEntry[]) {
    for (const entry of entries) {
      if ("router" in entry) this.addRouter(entry);
      else if ("adapter" in entry) this.adapters.setWhole(entry.adapter, entry);
      else if ("chain" in entry) {
        const add = (name: string, link: ChainLink): void => {
          if (name.includes(".")) this.chainFunctions.setWhole(name, link);
          else this.chainMethods.set(entry.chain.slice(0, entry.chain.lastIndexOf(".")), name, link);
        };
        for (const [name, each] of Object.entries(entry.builds ?? {})) add(name, { ...each, does: "build" });
        for (const [name, each] of Object.entries(entry.extends ?? {})) add(name, { ...each, does: "extend" });
        for (const name of entry.servers ?? []) {
          add(name, { does: "serve" });
          this.chainServers.add(name);
        }
      }
    }
  }

  /** The names in a package by which code can come by a router, or act on one. */
  wordsIn(path: string): string[] {
    return [this.types, this.functions, this.defaults].flatMap((each) => each.namesIn(path));
  }

  private addRouter(entry: RouterEntry): void {
    const dot = entry.router.lastIndexOf(".");
    const [path, name] = [entry.router.slice(0, dot), entry.router.slice(dot + 1)];
    // A user may add to the description of a built-in type, and to that of one major version of it.
    const fresh: RouterKind = { path, name, framework: path, methods: new Map(), fallbackFields: [] };
    const same = this.kinds.filter(
      (each) => each.name === name && [each.path, withoutVersion(each.path)].includes(path),
    );
    if (!same.some((each) => each.path === path)) {
      same.push(fresh);
      this.kinds.push(fresh);
      this.types.set(path, name, fresh);
    }
    for (const kind of same) {
      kind.framework = entry.name ?? kind.framework;
      kind.join ??= entry.join;
      kind.picks ??= entry.picks;
      kind.parameters ??= entry.parameters;
      kind.partial ??= entry.partial;
      kind.default ??= entry.default;
      kind.fillers = [...(kind.fillers ?? []), ...(entry.fillers ?? [])];
      kind.generator ??= entry.generator;
      if (entry.default) this.defaults.setWhole(entry.default, kind);
      for (const [key, operation] of operationsOf(entry, name)) {
        this.operationNames.add(key.slice(key.lastIndexOf(".") + 1));
        if (key.includes(".")) this.functions.setWhole(key, { kind, operation });
        else if (!kind.methods.has(key)) kind.methods.set(key, operation);
      }
      for (const [field, role] of Object.entries(entry.fields ?? {})) {
        const [owner] = readingsOf(field);
        const [type = "", member = ""] = owner?.members ?? [];
        if (role === "fallback") kind.fallbackFields.push(field);
        else if (owner) this.serverFields.set(owner.path, type, member);
      }
    }
    for (const each of entry.handlers ?? []) this.handlers.setWhole(each, true);
    for (const each of entry.requests ?? []) this.requests.setWhole(each, true);
  }
}
