// Puts the events of a replay together into trees of routers, groups and routes, and finds where one
// tree is mounted in another or handed to a server.
import { Flow, type Value } from "../../engine/flow/index.ts";
import type { Program } from "../../program/program.ts";
import { type CallFacts, readCallFacts } from "./call-facts.ts";
import { type Served, Unwrapper } from "./handlers.ts";
import type { Recognizer } from "./recognize.ts";
import type { Event } from "./replay.ts";
import { type RouterNode, Routers } from "./routers.ts";
import { handedHandlers, returnedHandlers } from "./servers.ts";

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
  /** The calls that start a server. */
  readonly listening: CallFacts[] = [];
  private readonly parents = new Map<RouterNode, RouterNode[]>();
  private readonly routers: Routers;

  constructor(program: Program, recognizer: Recognizer, events: readonly Event[]) {
    this.routers = new Routers(program, recognizer, events);
    const { listening } = this;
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
      for (const facts of calls)
        for (const served of facts.served) this.mount({ at: { node, facts }, served }, facts.event);
    for (const { event, served } of listening)
      for (const each of served) this.mount({ at: null, served: each, isFake: event.operation.fake }, event);
    if (this.parents.size === 0) return;
    const unwrap = (value: Value): Served[] => new Unwrapper(new Flow(program, "moderate"), recognizer).unwrap(value);
    for (const { handler, fallbackOf } of handedHandlers(program, recognizer)) {
      const type = fallbackOf && recognizer.typeOf(fallbackOf);
      const places = type
        ? this.routers.nodesOf(fallbackOf, type, null).map((node) => ({ node, facts: null }))
        : [null];
      for (const served of unwrap(handler)) for (const at of places) this.mount({ at, served }, null);
    }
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

  private mount(mount: Mount, asker: Event | null): void {
    const { router } = mount.served;
    const nodes = router ? this.routers.nodesOf(router.value, router.type, asker) : [];
    for (const [top] of nodes.flatMap((node) => this.lineagesOf(node))) if (top) add(this.mounts, top, mount);
  }
}
