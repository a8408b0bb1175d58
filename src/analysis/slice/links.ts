// The functions that one function may run, as the links between slices need them.
import { type Edge, edgesFrom, reachOf, referencesFrom, spanOf } from "../../engine/callgraph/edges.ts";
import { implementations } from "../../engine/flow/index.ts";
import { isFake } from "../../engine/references/fakes.ts";
import { interfaceOf } from "../../engine/references/mentions.ts";
import { modeOf } from "../../engine/references/sites.ts";
import type { Func } from "../../resolve/symbols.ts";
import type { Call } from "../../syntax/tree.ts";
import { grpcCallAt } from "../rpc/grpc-link.ts";
import type { Code } from "./code.ts";

export interface Link {
  func: Func;
  /** What sets it apart from a plain call, such as "interface" or "go". */
  label: string | null;
}

function labelOf(caller: Func, edge: Pick<Edge, "checker" | "call" | "kind">): string | null {
  return [modeOf(edge, spanOf(caller)), edge.kind === "static" ? null : edge.kind].filter(Boolean).join(", ") || null;
}

/** The project's methods that answer a call on a gRPC client. */
function serversAt({ checker, call }: Edge): Func[] {
  const remote = grpcCallAt(checker.declaration.package.program, { checker, call });
  return remote?.servers.map(({ handler }) => handler.func) ?? [];
}

/** What one call may run. Mocks are left out. */
export function linksAt({ checker, func: caller }: Code, call: Call): Link[] {
  const callee = checker.callee(call);
  if (callee.kind === "conversion" || callee.kind === "builtin") return [];
  const targets =
    callee.kind === "static" ? [callee.func] : reachOf(checker, call).targets.filter((func) => !isFake(func));
  return targets.map((func) => ({ func, label: labelOf(caller, { checker, call, kind: callee.kind }) }));
}

/**
 * The first way from a function to one that `isSought`. Every implementation counts for an interface call,
 * whichever the program is wired with. Static calls are tried first, since the others search the project.
 * A call on a gRPC client leads to the methods that serve it.
 */
export function linkTo(caller: Func, isSought: (func: Func) => boolean): Link | null {
  const edges = edgesFrom(caller).toSorted((a, b) => Number(a.kind !== "static") - Number(b.kind !== "static"));
  for (const edge of edges) {
    const { resolved, checker } = edge;
    const wanted = resolved.kind === "interface" ? interfaceOf(resolved) : null;
    const all = wanted && edge.callee && implementations(checker.declaration.package.program, wanted, edge.callee);
    const func = (all ?? edge.targets).find(isSought);
    if (func) return { func, label: labelOf(caller, edge) };
  }
  for (const edge of edges) {
    const func = serversAt(edge).find(isSought);
    if (func) return { func, label: [modeOf(edge, spanOf(caller)), "gRPC"].filter(Boolean).join(", ") };
  }
  const func = referencesFrom(caller).find(({ named }) => isSought(named.func))?.named.func;
  return func ? { func, label: "reference" } : null;
}

/** The declared functions that a function may run. */
export function calleesOf(caller: Func): Func[] {
  return [...new Set(edgesFrom(caller).flatMap((edge) => [...edge.targets, ...serversAt(edge)]))].filter(
    (func) => !func.literal,
  );
}

/** The imports whose missing source leaves calls of the function unresolved. */
export function missingFrom(caller: Func): string[] {
  return edgesFrom(caller).flatMap(({ resolved }) => (resolved.kind === "unresolved" && resolved.missing) || []);
}
