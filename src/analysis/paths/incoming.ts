// Finds the links that lead to a function. Declarations outside the bounds are parsed only to tell a root
// from a path that the bounds cut off.

import type { Doubts } from "../../engine/callgraph/links.ts";
import { destinations, Flow, type FlowLimit } from "../../engine/flow/index.ts";
import { type Gap, gapAt } from "../../engine/gaps.ts";
import { byName } from "../../engine/order.ts";
import { mentionCandidates, mentionsIn } from "../../engine/references/mentions.ts";
import { callOf, type Place } from "../../engine/references/sites.ts";
import type { Declaration } from "../../program/declaration.ts";
import type { Program } from "../../program/program.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { funcOf } from "../../resolve/functions.ts";
import { type Func, isExternal } from "../../resolve/symbols.ts";
import { grpcCallsTo } from "../rpc/grpc-link.ts";
import { type Bounds, type Filter, stoppedBy } from "./bounds.ts";
import { ExternalCalls } from "./dependencies.ts";
import { handoverAt } from "./handovers.ts";
import { callLink, type Link, siteOfLink, valueLink } from "./link.ts";
import { Replayer } from "./replay.ts";

/** A server method takes a context and a message, or a stream. Testing for that spares most searches for servers. */
const GRPC_SHAPE = /Context,\s[^,]*\*[^,]*,?\s*\)\s*\([^,]*\*|(?:Server|Stream)\w*(?:\[.*\])?,?\s*\)/;

const LOST =
  "A function value could not be followed to all of its calls, so paths may be missing. Use `include` to narrow the search.";
const FILTERED =
  "A function value goes into code that the filters leave out, so paths may be missing. Widen `include` or `exclude`.";
const UNCONFIRMED =
  "A function value could not be followed to its sources, so a path may be listed that never runs. Use `origin` to look into it.";

/** What hides the callers of a function. */
export type Barrier = Filter | FlowLimit;

export class Incoming {
  readonly replayer: Replayer;
  readonly doubts: Doubts = { limits: new Set(), missing: new Set(), broken: new Set() };
  /** The places from which a link may be missing, or may be listed though it cannot be taken. */
  readonly gaps: Gap[] = [];
  private readonly externalCalls: ExternalCalls | null;
  /** The functions whose values could not be followed to the end. */
  private readonly lost = new Map<Func, Barrier>();
  private readonly found = new Map<Func, { links: Link[]; barred: Link[] }>();

  constructor(
    readonly program: Program,
    readonly bounds: Bounds,
  ) {
    this.replayer = new Replayer(program, bounds);
    this.externalCalls = bounds.external ? new ExternalCalls(program) : null;
  }

  /** The links within the bounds, by the names of their callers. */
  to(func: Func): Link[] {
    return this.search(func).links;
  }

  /** The filter that hides a caller of the function, or the limit that may. */
  hiddenBy(func: Func): Barrier | null {
    const [known] = this.search(func).barred;
    if (known) return this.bounds.barredBy(known.caller);
    for (const declaration of this.candidates(func)) {
      const filter = this.bounds.barredBy(funcOf(declaration));
      const links = filter ? this.linksIn(declaration, func) : [];
      if (links.some((link) => link.kind !== "reference" && this.confirms(link))) return filter;
    }
    return this.lost.get(func) ?? null;
  }

  /** The declarations within the bounds that spell a name, with those of the dependencies where paths may go there. */
  mentioning(name: string): Declaration[] {
    return [...this.program.mentioning(name), ...(this.externalCalls?.mentioning(name) ?? [])].filter(
      (each) => each.keyword !== "type" && !this.bounds.barredBy(funcOf(each)),
    );
  }

  private candidates(func: Func): Declaration[] {
    const outside = isExternal(func) ? (this.externalCalls?.mayCall(func) ?? []) : [];
    return [...mentionCandidates(this.program, func), ...outside];
  }

  private search(func: Func): { links: Link[]; barred: Link[] } {
    const known = this.found.get(func);
    if (known) return known;
    const { literal, declaration } = func;
    const all =
      literal && declaration
        ? this.linksOfValue({ checker: checkerOf(declaration), expr: literal.node }, func)
        : this.candidates(func).flatMap((each) => (this.bounds.barredBy(funcOf(each)) ? [] : this.linksIn(each, func)));
    const remote = (GRPC_SHAPE.test(declaration?.signatureText ?? "") ? grpcCallsTo(this.program, func) : []).map(
      ({ checker, call }) => callLink(checker, call, func, "grpc"),
    );
    const distinct = new Map([...all, ...remote].map((link) => [link.value ?? link.call, link]));
    const links = [...distinct.values()]
      .filter((link) => this.confirms(link))
      .sort((a, b) => byName(a.caller, b.caller));
    // A literal that is never seen to run still belongs to the function that makes it.
    if (links.length === 0 && literal && declaration)
      links.push(valueLink(checkerOf(declaration), literal.node, func, "reference"));
    const isBarred = ({ caller }: Link): boolean => this.bounds.barredBy(caller) !== null;
    const result = { links: links.filter((link) => !isBarred(link)), barred: links.filter(isBarred) };
    this.found.set(func, result);
    return result;
  }

  private linksIn(declaration: Declaration, func: Func): Link[] {
    const checker = checkerOf(declaration);
    if (checker.tree.error !== null) this.doubts.broken.add(funcOf(declaration));
    return mentionsIn(checker, func).flatMap((mention) => {
      const call = callOf(mention);
      const isDispatched = mention.named !== null && mention.named.func !== func;
      if (call) return [callLink(checker, call, func, isDispatched ? "interface" : "static")];
      return declaration.package.external ? [] : this.linksOfValue(mention, func);
    });
  }

  private linksOfValue(place: Place, func: Func): Link[] {
    const direct = callOf(place);
    if (direct) return [callLink(place.checker, direct, func, "static")];
    const flow = new Flow(this.program, "full", { isOutside: this.bounds.isOutside });
    const { calls, places } = destinations(flow, [place]);
    const barrier = flow.limit ?? stoppedBy(this.bounds, flow);
    if (barrier) this.lost.set(func, barrier);
    if (flow.limit) this.doubts.limits.add(flow.limit);
    if (barrier) this.gaps.push(gapAt(place, flow.limit ? "limit" : "unknown-target", flow.limit ? LOST : FILTERED));
    const handovers = places
      .flatMap((each) => (each.depth === 0 ? (handoverAt(each, func) ?? []) : []))
      .flatMap((link) => this.externalCalls?.callsOfCallback(link) ?? [link]);
    return [...calls.map(({ checker, call }) => callLink(checker, call, func, "dynamic")), ...handovers];
  }

  private confirms(link: Link): boolean {
    if (link.kind === "static" || link.kind === "grpc") return true;
    const { possible, limit } = this.replayer.alone(link);
    if (limit) {
      this.doubts.limits.add(limit);
      this.gaps.push({ reason: "limit", detail: UNCONFIRMED, site: siteOfLink(link) });
    }
    return possible !== "no";
  }
}
