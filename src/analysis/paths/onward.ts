// Lists call paths forwards: from a function to the functions that call nothing more in the project. Each call is
// resolved in the path's own call context, so a wrapper leads only to the closure that it was given.
import { edgesFrom, referencesFrom } from "../../engine/callgraph/edges.ts";
import { Flow, type Frame } from "../../engine/flow/index.ts";
import { isFake } from "../../engine/references/fakes.ts";
import { funcAround } from "../../engine/references/sites.ts";
import { literalsIn, takesFunction } from "../../resolve/functions.ts";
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
  frame: Frame | null;
}

/** One call for each callee, in source order. */
function nextCalls(incoming: Incoming, func: Func, frame: Frame | null): NextCall[] {
  const { program } = incoming;
  const calls = edgesFrom(func)
    .filter((edge) => funcAround(edge) === func)
    .flatMap((edge): NextCall[] => {
      const { checker, call, kind } = edge;
      const servers = grpcCallAt(program, edge)?.servers ?? [];
      if (servers.length > 0)
        return servers.map(({ handler }) => ({ link: callLink(checker, call, handler.func, "grpc"), frame: null }));
      if (kind === "unresolved") return [];
      const flow = new Flow(program);
      const { targets, complete } = flow.targetsOf(edge, frame);
      // Any type of the project could answer `err.Error()` or `w.Write(b)`, and listing them all tells nothing.
      if (kind === "interface" && !complete && edge.callee && isExternal(edge.callee)) return [];
      return targets.map((target) => ({
        link: callLink(checker, call, target.func, kind),
        frame: flow.enter(edge, target, frame),
      }));
    });
  const literals = func.declaration ? [...literalsIn(func.declaration).values()] : [];
  const handed = [
    ...literals.filter((each) => each.literal?.parent === func),
    ...referencesFrom(func).map(({ named }) => named.func),
  ]
    .filter((each) => !isExternal(each))
    .flatMap((each) => incoming.to(each).filter((link) => link.value && link.caller === func))
    .map((link) => ({ link, frame: link.callee.literal ? frame : null }));
  const candidates = [...calls, ...handed]
    .filter(({ link: { callee } }) => !isExternal(callee) && !isFake(callee) && !incoming.bounds.barredBy(callee))
    .sort((a, b) => a.link.offset - b.link.offset);
  return candidates.filter((next) => candidates.find(({ link }) => link.callee === next.link.callee) === next);
}

/** Yields paths lazily, depth first. A function that calls nothing has no paths. */
export function* pathsFrom(incoming: Incoming, start: Func, maxLength: number): Generator<OnwardPath> {
  const links: Link[] = [];
  // A wrapper may come again, but not from the same call.
  const repeats = ({ link }: NextCall): boolean =>
    link.callee === start ||
    link.callee === link.caller ||
    links.some((each) => each.callee === link.callee && (each.call === link.call || !takesFunction(link.callee)));

  function* descend(func: Func, frame: Frame | null): Generator<OnwardPath> {
    const all = nextCalls(incoming, func, frame);
    const candidates = all.filter((next) => !repeats(next));
    if (candidates.length === 0 || links.length + 1 >= maxLength) {
      const cut = candidates.length > 0 ? "max-length" : all.length > 0 ? "recursion" : null;
      if (links.length > 0 || cut) yield { links: [...links], cut };
      return;
    }
    for (const next of candidates) {
      links.push(next.link);
      yield* descend(next.link.callee, next.frame);
      links.pop();
    }
  }
  yield* descend(start, null);
}
