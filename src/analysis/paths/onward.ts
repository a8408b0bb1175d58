// Lists call paths forwards: from a function to the functions that call nothing more in the project. Targets and
// recursion are the walker's, so a wrapper leads only to the closure that it was given. The walker itself would build
// the whole tree, of which only the first few paths are wanted.
import { referencesFrom } from "../../engine/callgraph/edges.ts";
import { type Entry, Flow, type Frame, isRuledOut, type Target } from "../../engine/flow/index.ts";
import { isFake } from "../../engine/references/fakes.ts";
import { asIfCalled } from "../../engine/references/library-call.ts";
import { type CallSite, callsIn, funcAround } from "../../engine/references/sites.ts";
import { isRecursive } from "../../engine/walk/recursion.ts";
import { targetsOf } from "../../engine/walk/targets.ts";
import { literalsIn } from "../../resolve/functions.ts";
import { type Func, isExternal } from "../../resolve/symbols.ts";
import { grpcCallAt } from "../rpc/grpc-link.ts";
import type { Incoming } from "./incoming.ts";
import { callLink, type Link } from "./link.ts";

export interface OnwardPath {
  /** Outermost first. The last one's callee ends the path. */
  links: Link[];
  cut: PathCut | null;
}

export type PathCut = "max-length" | "recursion";

interface NextCall {
  link: Link;
  entry: Entry;
}

/** One call for each callee, in source order. */
function nextCalls(incoming: Incoming, func: Func, frame: Frame | null): NextCall[] {
  const { program } = incoming;
  const { declaration } = func;
  if (!declaration) return [];
  const branches = new Flow(program);
  const handed = (link: Link, site: CallSite): NextCall => {
    const target: Target = { func: link.callee, receiver: null, closure: link.callee.literal ? frame : null };
    return { link, entry: { site, target, caller: frame, isHanded: true } };
  };
  const calls = callsIn(declaration).flatMap((site): NextCall[] => {
    const { checker, call, callee } = site;
    if (funcAround(site) !== func || isRuledOut(branches, { checker, expr: call, frame })) return [];
    const servers = grpcCallAt(program, site)?.servers ?? [];
    if (servers.length > 0)
      return servers.map(({ handler }) => handed(callLink(checker, call, handler.func, "grpc"), site));
    const kind = callee.kind === "unresolved" ? "dynamic" : callee.kind;
    return targetsOf(site, { frame, flow: (effort) => new Flow(program, effort) }).targets.map((target) => ({
      link: callLink(checker, call, target.func, kind),
      entry: { site, target, caller: frame },
    }));
  });
  const values = [
    ...[...literalsIn(declaration).values()].filter((each) => each.literal?.parent === func),
    ...referencesFrom(func).map(({ named }) => named.func),
  ]
    .flatMap((each) => (isExternal(each) ? [] : incoming.to(each)))
    .flatMap((link) =>
      link.value && link.caller === func ? handed(link, asIfCalled({ checker: link.checker, expr: link.value })) : [],
    );
  const candidates = [...calls, ...values]
    .filter(({ link: { callee } }) => !isExternal(callee) && !isFake(callee) && !incoming.bounds.barredBy(callee))
    .sort((a, b) => a.link.offset - b.link.offset);
  const seen = new Set<Func>();
  return candidates.filter(({ link }) => seen.size < seen.add(link.callee).size);
}

/** Yields paths lazily, depth first. A function that calls nothing has no paths. */
export function pathsFrom(incoming: Incoming, start: Func, maxLength: number): Generator<OnwardPath> {
  function* descend(taken: readonly NextCall[]): Generator<OnwardPath> {
    const entry = taken.at(-1)?.entry;
    const all = nextCalls(incoming, entry?.target.func ?? start, entry ? { entry, pins: null } : null);
    const stack = [start, ...taken.map((each) => each.entry)];
    const onward = all.filter((next) => next.link.callee !== next.link.caller && !isRecursive(next.entry, stack));
    if (onward.length > 0 && taken.length + 1 < maxLength) {
      for (const next of onward) yield* descend([...taken, next]);
      return;
    }
    const cut = onward.length > 0 ? "max-length" : all.length > 0 ? "recursion" : null;
    if (taken.length > 0 || cut) yield { links: taken.map(({ link }) => link), cut };
  }
  return descend([]);
}
