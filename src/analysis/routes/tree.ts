// Puts the events of a replay together into trees of routers, groups and routes, and finds where one
// tree is mounted in another or handed to a server.
import { Flow, type Value } from "../../engine/flow/index.ts";
import type { Program } from "../../program/program.ts";
import { foreignFunc } from "../../resolve/foreign.ts";
import { netHttp } from "../frameworks/net-http.ts";
import { callable } from "../handlers/callables.ts";
import { type CallFacts, readCallFacts } from "./call-facts.ts";
import { type Served, Unwrapper } from "./handlers.ts";
import type { Recognizer } from "./recognize.ts";
import type { Event } from "./replay.ts";
import { type RouterNode, Routers } from "./routers.ts";
import { returnedHandlers, serverHandlers } from "./servers.ts";

export interface Mount {
  /** Null where the router is served as it is. */
  at: { node: RouterNode; facts: CallFacts } | null;
  served: Served;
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
  private readonly parents = new Map<RouterNode, RouterNode[]>();
  private readonly routers: Routers;

  constructor(program: Program, recognizer: Recognizer, events: readonly Event[]) {
    this.routers = new Routers(program, recognizer, events);
    const listening: CallFacts[] = [];
    for (const event of events) {
      const facts = readCallFacts(program, recognizer, event);
      const { does } = event.operation;
      if (does === "serve") listening.push(facts);
      else if (does === "amend") for (const node of this.routers.receiversOf(event)) add(this.calls, node, facts);
      else {
        const node = this.routers.madeBy(event);
        this.calls.set(node, [facts, ...(this.calls.get(node) ?? [])]);
        if (does === "branch") this.parents.set(node, this.routers.receiversOf(event));
      }
    }
    for (const [node, calls] of this.calls)
      for (const facts of calls) {
        facts.served = facts.served.map((served) => this.standingIn(served, facts.event));
        for (const served of facts.served) this.mount({ at: { node, facts }, served }, facts.event);
      }
    for (const { event, served } of listening) for (const each of served) this.mount({ at: null, served: each }, event);
    if (this.parents.size === 0) return;
    const unwrap = (value: Value): Served[] => new Unwrapper(new Flow(program, "moderate"), recognizer).unwrap(value);
    for (const served of serverHandlers(program).flatMap(unwrap)) this.mount({ at: null, served }, null);
    for (const event of events) {
      if (event.operation.does !== "create" || this.mounts.has(this.routers.madeBy(event))) continue;
      for (const served of returnedHandlers(event).flatMap(unwrap)) this.mount({ at: null, served }, event);
    }
  }

  /** Each way from the top of a tree down to a node. */
  lineagesOf(node: RouterNode, below: readonly RouterNode[] = []): RouterNode[][] {
    const lineage = [node, ...below];
    const parents = (this.parents.get(node) ?? []).filter((parent) => !lineage.includes(parent));
    return parents.length > 0 ? parents.flatMap((parent) => this.lineagesOf(parent, lineage)) : [lineage];
  }

  /** Libraries such as pprof fill the default mux. Where the project adds nothing to it, it stands for their routes. */
  private standingIn(served: Served, asker: Event): Served {
    const { router } = served;
    if (router?.type.framework !== netHttp) return served;
    const mux = this.routers.defaultOf(netHttp);
    const isDefault = this.routers.nodesOf(router.value, router.type, asker).every((node) => node === mux);
    if (!isDefault || [...this.parents.values()].some((parents) => parents.includes(mux))) return served;
    return { ...served, router: null, handler: callable(foreignFunc("net/http", null, "DefaultServeMux")) };
  }

  private mount(mount: Mount, asker: Event | null): void {
    const { router } = mount.served;
    const nodes = router ? this.routers.nodesOf(router.value, router.type, asker) : [];
    for (const [top] of nodes.flatMap((node) => this.lineagesOf(node))) if (top) add(this.mounts, top, mount);
  }
}
