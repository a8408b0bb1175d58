// Puts the events of a replay together into trees of routers, groups and routes, and finds where one
// tree is mounted in another or handed to a server.
import { Flow, type Value } from "../../engine/flow/index.ts";
import { type Gap, gapAt } from "../../engine/gaps.ts";
import { asIfCalled } from "../../engine/references/library-call.ts";
import type { CallSite, Place } from "../../engine/references/sites.ts";
import type { RouterKind } from "../../libraries/router-index.ts";
import type { Package } from "../../program/package.ts";
import type { Program } from "../../program/program.ts";
import type { Route } from "../handlers/route.ts";
import { type CallFacts, readCallFacts } from "./call-facts.ts";
import { Unwrapper } from "./handlers.ts";
import type { Recognizer } from "./recognize.ts";
import { type Event, packagesOf } from "./replay.ts";
import { type RouterNode, Routers } from "./routers.ts";
import type { Served } from "./served.ts";
import { handedHandlers, returnedHandlers } from "./servers.ts";
import { withImports } from "./service.ts";
import { notListed } from "./unread.ts";

/** `packages` are as a route's. A gap with none concerns every service. */
export type RouteGap = { gap: Gap; packages: Package[] };

export interface Mount {
  /** Null where the router is served as it is. `facts` is null where a field of another router holds it. */
  at: { node: RouterNode; facts: CallFacts | null } | null;
  served: Served;
  /** Set if the server is one for tests. */
  isFake?: boolean;
}

function add<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key) ?? [];
  if (!list.includes(value)) list.push(value);
  lists.set(key, list);
}

export class RouterTrees {
  /** What the calls that made and amended each node say, in their order. */
  readonly calls = new Map<RouterNode, CallFacts[]>();
  /** By the top of the mounted tree. */
  readonly mounts = new Map<RouterNode, Mount[]>();
  readonly gaps: RouteGap[] = [];
  /** The handlers that a server is given in place of a router, each as the route of all requests. */
  readonly unrouted: Route[] = [];
  /** The same for the wrappers round all that a server is given. */
  readonly wrapping: Route[] = [];
  private readonly parents = new Map<RouterNode, RouterNode[]>();
  private readonly routers: Routers;

  constructor(program: Program, recognizer: Recognizer, events: readonly Event[]) {
    this.routers = new Routers(program, recognizer, events);
    const listening: CallFacts[] = [];
    for (const event of events) {
      const facts = readCallFacts(program, recognizer, event);
      const { does } = event.operation;
      for (const gap of facts.gaps) this.gaps.push({ gap, packages: packagesOf(event) });
      if (does === "serve") listening.push(facts);
      else if (does === "amend") for (const node of this.routers.receiversOf(event)) add(this.calls, node, facts);
      else {
        const node = this.routers.madeBy(event);
        this.calls.set(node, [facts, ...(this.calls.get(node) ?? [])]);
        if (does === "branch") this.parents.set(node, this.routers.receiversOf(event));
      }
    }
    for (const [node, calls] of this.calls)
      for (const facts of calls)
        for (const served of facts.served) this.mount({ at: { node, facts }, served }, facts.event, facts.event);
    for (const { event, served } of listening) {
      const isFake = event.operation.fake;
      for (const each of served) this.mount({ at: null, served: each, isFake }, event, event);
      // A server that is given nil runs the default router.
      if (served.every(({ handler, router }) => !router && handler?.name === "nil"))
        this.reportFillers(event.on.kind, event);
    }
    const unwrap = (value: Value): Served[] => new Unwrapper(new Flow(program, "moderate"), recognizer).unwrap(value);
    for (const { handler, fallbackOf } of handedHandlers(program, recognizer)) {
      const type = fallbackOf && recognizer.typeOf(fallbackOf);
      const places = type
        ? this.routers.nodesOf(fallbackOf, type, null).map((node) => ({ node, facts: null }))
        : [null];
      for (const served of unwrap(handler)) for (const at of places) this.mount({ at, served }, null, handler);
    }
    for (const event of events) {
      if (event.operation.does !== "create" || this.mounts.has(this.routers.madeBy(event))) continue;
      for (const served of returnedHandlers(event).flatMap(unwrap))
        if (served.router) this.mount({ at: null, served }, event, event);
    }
  }

  /** Each way from the top of a tree down to a node. */
  lineagesOf(node: RouterNode, below: readonly RouterNode[] = []): RouterNode[][] {
    const lineage = [node, ...below];
    const parents = (this.parents.get(node) ?? []).filter((parent) => !lineage.includes(parent));
    return parents.length > 0 ? parents.flatMap((parent) => this.lineagesOf(parent, lineage)) : [lineage];
  }

  private report(at: CallSite | Place, detail: string): void {
    this.gaps.push({ gap: gapAt(at, "unknown-router", detail), packages: [at.checker.declaration.package] });
  }

  private reportFillers({ fillers = [] }: RouterKind, at: CallSite | Place): void {
    const home = at.checker.declaration.package;
    const linked = home.name === "main" ? [...withImports([home])] : home.program.packages();
    for (const path of fillers.filter((path) => linked.some((each) => each.importPaths().includes(path))))
      this.report(at, `The routes that importing ${path} adds to the default router are not listed.`);
  }

  private mount(mount: Mount, asker: Event | null, at: CallSite | Place): void {
    const { router, unread, handler, wrappers, stripped } = mount.served;
    if (!mount.at && !mount.isFake) {
      const everything = {
        ...{ method: "ANY", host: null, path: "/", subtree: true, framework: "net/http" },
        site: "call" in at ? at : asIfCalled(at),
        packages: [at.checker.declaration.package],
      };
      if (handler) this.unrouted.push({ ...everything, path: `${stripped}/`, handler, middleware: wrappers, stripped });
      for (const [index, each] of wrappers.entries())
        this.wrapping.push({ ...everything, handler: each, middleware: wrappers.slice(0, index) });
    }
    if (unread) this.report(at, notListed(unread));
    const nodes = router ? this.routers.nodesOf(router.value, router.type, asker) : [];
    if (router && nodes.includes(this.routers.defaultOf(router.type.kind))) this.reportFillers(router.type.kind, at);
    for (const [top] of nodes.flatMap((node) => this.lineagesOf(node))) if (top) add(this.mounts, top, mount);
  }
}
