// The children of a function in a call tree: its callees or its callers, each listed once.

import type { Program } from "../../program/program.ts";
import { receiverOf } from "../../resolve/functions.ts";
import { type Func, isExternal, shortName } from "../../resolve/symbols.ts";
import { type FlowLimit, implementations } from "../flow/index.ts";
import { byName } from "../order.ts";
import { isFake } from "../references/fakes.ts";
import { type CallSite, type Mode, modeOf, type Place } from "../references/sites.ts";
import { type Chain, extend, startChain } from "./chains.ts";
import { callerOf, type Edge, edgesFrom, edgesTo, likelyTargets, reachOf, referencesFrom, spanOf } from "./edges.ts";

export type LinkKind = "static" | "interface" | "dynamic" | "unresolved" | "reference";

export interface Link {
  /** Null for a function value or a name of which nothing more is known. */
  func: Func | null;
  name: string;
  kind: LinkKind;
  at: CallSite | Place | null;
  mode: Mode;
  /** The interface method through which the function is reached. */
  via: Func | null;
  /** Set if this link is only a group for the many targets of one call. */
  members: Link[] | null;
  /** In a tree of callers: the links above `func`, or null if they are the same wherever `func` stands in the tree. */
  above?: () => Link[] | null;
}

export interface LinkOptions {
  external: boolean;
  mocks: boolean;
  passes(func: Func): boolean;
  /**
   * True if the links will only be counted. An interface call is then one link, and its targets are not searched for.
   */
  counting: boolean;
}

/** The reasons why a list of links may be incomplete. */
export interface Doubts {
  limits: Set<FlowLimit>;
  missing: Set<string>;
  /** The functions that do not parse. */
  broken: Set<Func>;
}

/** A call with more targets than this shows them under one node. */
const MAX_DIRECT_TARGETS = 3;
const MAX_EXPRESSION_LENGTH = 48;

function linkTo(func: Func, rest: Pick<Link, "kind" | "at"> & Partial<Link>): Link {
  return { func, name: shortName(func), mode: null, via: null, members: null, ...rest };
}

function spelled({ checker, call }: CallSite): string {
  const text = checker.declaration.source(call.fun).replace(/\s+/g, " ").replaceAll(". ", ".");
  return text.length > MAX_EXPRESSION_LENGTH ? `…${text.slice(-MAX_EXPRESSION_LENGTH)}` : text;
}

function shows({ external, mocks, passes }: LinkOptions, func: Func): boolean {
  return (external || !isExternal(func)) && passes(func) && (mocks || isExternal(func) || !isFake(func));
}

/**
 * Keeps one link for each function: a plain call if there is one, else a deferred call, else a reference. A `go` call
 * is kept in addition.
 */
function distinct(links: readonly Link[]): Link[] {
  const weight = ({ kind, mode }: Link): number => (kind === "reference" ? 2 : mode === "defer" ? 1 : 0);
  const started = new Set(links.flatMap(({ mode, func }) => (mode === "go" ? [func] : [])));
  const best = new Map<string, Link>();
  for (const link of links) {
    const key = `${link.func?.id ?? link.name} ${link.mode === "go"}`;
    if (link.kind === "reference" && started.has(link.func)) continue;
    if (weight(link) < weight(best.get(key) ?? link) || !best.has(key)) best.set(key, link);
  }
  const kept = new Set(best.values());
  return links.filter((link) => kept.has(link));
}

export function calleeLinks(program: Program, func: Func, options: LinkOptions, doubts: Doubts): Link[] {
  if (func.role === "abstract") {
    const owner = receiverOf(func);
    const all = owner ? implementations(program, owner.type(), func) : [];
    return all.filter((each) => shows(options, each)).map((each) => linkTo(each, { kind: "interface", at: null }));
  }
  if (func.declaration && func.declaration.tree().error !== null) doubts.broken.add(func);
  const calls = edgesFrom(func).flatMap((edge) => linksOfEdge(program, func, edge, options, doubts));
  const references = referencesFrom(func)
    .filter(({ named }) => shows(options, named.func))
    .map((place) => linkTo(place.named.func, { kind: "reference", at: place }));
  const offset = ({ at }: Link): number => (!at ? 0 : "call" in at ? at.call.open : at.expr.start);
  return distinct([...calls, ...references].sort((a, b) => offset(a) - offset(b)));
}

function linksOfEdge(program: Program, caller: Func, edge: Edge, options: LinkOptions, doubts: Doubts): Link[] {
  const { resolved, kind, callee } = edge;
  const base = { kind, at: edge, mode: modeOf(edge, spanOf(caller)), via: null };
  const nameless = (): Link => ({ func: null, name: spelled(edge), ...base, members: null });
  const unknown = (): Link[] => (options.passes(caller) ? [nameless()] : []);
  if (resolved.kind === "static") {
    const isShown = (options.external || !isExternal(resolved.func)) && options.passes(resolved.func);
    // Without its source, a conversion such as `time.Duration(n)` looks like a call.
    if (isShown && !resolved.func.declaration) doubts.missing.add(resolved.func.packagePath);
    return isShown ? [linkTo(resolved.func, base)] : [];
  }
  if (resolved.kind === "unresolved") {
    const { missing, method } = resolved;
    const couldBeOurs = (): boolean => program.methodsNamed(method?.name ?? "_").length > 0;
    if (missing && (options.external || (method && method.on.length > 0 && couldBeOurs()))) doubts.missing.add(missing);
    const isCgo = edge.checker.declaration.file.imports.some(({ path }) => path === "C");
    return options.external || (!missing && !isCgo) ? unknown() : [];
  }
  if (callee && options.counting) return shows(options, callee) ? [linkTo(callee, base)] : [];
  const { targets, complete, outside, limit } = reachOf(edge.checker, edge.call);
  if (limit) doubts.limits.add(limit);
  const wanted = likelyTargets(edge.checker, edge.call).filter((each) => shows(options, each));
  const isOwnLiteral = ({ literal, declaration }: Func): boolean =>
    literal !== null &&
    declaration === caller.declaration &&
    literal.node.start > spanOf(caller).start &&
    literal.node.end <= spanOf(caller).end;
  const members = wanted.filter((each) => !isOwnLiteral(each)).map((each) => linkTo(each, { ...base, via: callee }));
  const whole = callee ? linkTo(callee, base) : nameless();
  if (members.length > MAX_DIRECT_TARGETS)
    return [{ ...whole, members: members.map((each) => ({ ...each, mode: null, via: null })) }];
  if (members.length > 0) return members;
  if (callee)
    return shows(options, callee) && targets.every((each) => options.passes(each)) ? [{ ...whole, members: [] }] : [];
  return targets.length === 0 && (outside ? options.external : !complete) ? unknown() : [];
}

export function callerLinks(program: Program, func: Func, options: LinkOptions, doubts: Doubts): Link[] {
  return linksAbove(program, func, null, options, doubts) ?? [];
}

/**
 * With `below`, only the callers that can lead on through one of those chains. Null if the chains make no difference.
 */
function linksAbove(
  program: Program,
  func: Func,
  below: readonly Chain[] | null,
  options: LinkOptions,
  doubts: Doubts,
): Link[] | null {
  const { edges, references, limit, broken, missing } = edgesTo(program, func);
  if (limit) doubts.limits.add(limit);
  for (const each of broken) doubts.broken.add(each);
  for (const path of missing) doubts.missing.add(path);
  const calls = edges.map((edge) => {
    const via = edge.kind === "interface" && edge.callee !== func ? edge.callee : null;
    return linkTo(callerOf(edge), { kind: edge.kind, at: edge, via, mode: modeOf(edge, spanOf(callerOf(edge))) });
  });
  const handed = references.map((place) => linkTo(callerOf(place), { kind: "reference", at: place }));
  const chainsOf = new Map<Func, Chain[] | null>();
  let differs = below === null;
  const links = [...calls, ...handed].filter(({ func: caller, at }) => {
    if (!caller || !at || !shows(options, caller)) return false;
    const own = startChain(at, func);
    const longer = own && below && "call" in at ? extend(below, at, func) : "settled";
    differs ||= longer !== "settled";
    if (!own || !longer) return false;
    const chains = longer === "settled" ? own : longer;
    const known = chainsOf.get(caller);
    // If one of a caller's links holds whoever calls the caller, then all of the caller's callers count.
    chainsOf.set(caller, chains === "settled" || known === null ? null : [...(known ?? []), ...chains]);
    return true;
  });
  if (!differs) return null;
  const sorted = distinct(links).sort((a, b) => (a.func && b.func ? byName(a.func, b.func) : 0));
  return sorted.map((link) => {
    const { func: caller } = link;
    const chains = caller && chainsOf.get(caller);
    return chains ? { ...link, above: () => linksAbove(program, caller, chains, options, doubts) } : link;
  });
}
