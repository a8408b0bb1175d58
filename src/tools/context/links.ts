// What a function leads to when it is packed: the functions that it may run or that may run it, and the types,
// constants and variables that it uses. Mocks are passed over where there is a real implementation.

import { callerOf, type Edge, edgesFrom, edgesTo, reachOf, referencesFrom } from "../../engine/callgraph/edges.ts";
import { isFake } from "../../engine/references/fakes.ts";
import { interfaceOf } from "../../engine/references/mentions.ts";
import { type Mode, modeOf } from "../../engine/references/sites.ts";
import { inStandardLibrary } from "../../engine/references/standard.ts";
import type { Declaration } from "../../program/declaration.ts";
import type { Program } from "../../program/program.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { funcOf, receiverOf } from "../../resolve/functions.ts";
import { implementsInterface } from "../../resolve/implementations.ts";
import { type Func, isExternal, outermost, type Sym } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import type { Node } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";

export interface Link {
  func: Func;
  /** What sets the link apart from a plain call. */
  label: Mode | "interface" | "dynamic" | "reference";
  /** Where the call stands in the caller's declaration. */
  offset: number;
}

/** A call on a standard interface such as `io.Writer` with more targets than this is too vague to follow. */
const MAX_STANDARD_IMPLEMENTATIONS = 3;

function targetsOf(edge: Edge, caller: Func): Func[] {
  if (edge.kind === "static") return edge.targets;
  if (edge.kind === "unresolved" || callsParameter(edge)) return [];
  if (isExternal(caller)) return ownImplementations(edge);
  const real = edge.targets.filter((func) => !isFake(func));
  const targets = real.length > 0 ? real : edge.targets;
  if (!edge.callee || !inStandardLibrary(edge.callee)) return targets;
  return targets.length <= MAX_STANDARD_IMPLEMENTATIONS || reachOf(edge.checker, edge.call).complete ? targets : [];
}

/**
 * A callback is packed where it is passed. Following the call of the parameter would add all other callers' callbacks.
 */
function callsParameter({ kind, checker, call }: Edge): boolean {
  const symbol = kind === "dynamic" ? checker.meaning(call.fun) : null;
  return symbol?.kind === "var" && symbol.role === "param";
}

/**
 * Inside a dependency, follows a call only if its package declares the interface, and only to that package's methods.
 */
function ownImplementations({ resolved, checker }: Edge): Func[] {
  const owner = checker.declaration.package;
  const wanted = resolved.kind === "interface" ? interfaceOf(resolved) : null;
  if (!wanted || resolved.kind !== "interface" || typeNameOf(wanted)?.declaration?.package !== owner) return [];
  return owner
    .methodsNamed(resolved.func.name)
    .map(funcOf)
    .filter((method) => {
      const receiver = receiverOf(method);
      return receiver && implementsInterface(receiver, wanted);
    });
}

function labelOf(edge: Edge): Link["label"] {
  const mode = modeOf(edge, edge.checker.tree.root);
  return edge.kind === "interface" || edge.kind === "dynamic" ? edge.kind : mode;
}

/** In source order. `kept` says which offsets of its declaration count. */
export function calleesOf(func: Func, kept: (offset: number) => boolean, missing: (path: string) => void): Link[] {
  const calls = edgesFrom(func)
    .filter(({ call }) => kept(call.open))
    .flatMap((edge) => {
      if (edge.resolved.kind === "unresolved" && edge.resolved.missing) missing(edge.resolved.missing);
      return targetsOf(edge, func)
        .filter(({ literal, declaration }) => !literal || declaration !== func.declaration)
        .map((target): Link => ({ func: outermost(target), label: labelOf(edge), offset: edge.call.open }));
    });
  const references = referencesFrom(func)
    .filter(({ expr, named }) => kept(expr.start) && named.kind === "static")
    .map(({ expr, named }): Link => ({ func: named.func, label: "reference", offset: expr.start }));
  return [...calls, ...references].sort((a, b) => a.offset - b.offset);
}

export function callersOf(func: Func, program: Program): Link[] {
  const { edges, references } = edgesTo(program, func);
  return [
    ...edges.map((edge): Link => ({ func: callerOf(edge), label: labelOf(edge), offset: edge.call.open })),
    ...references.map((at): Link => ({ func: callerOf(at), label: "reference", offset: at.expr.start })),
  ];
}

/** The declarations of the package-level types, constants and variables that some code names, or selects from. */
export function declarationsUsed(
  declaration: Declaration,
  root: Node,
  kept: (offset: number) => boolean,
): Declaration[] {
  const checker = checkerOf(declaration);
  const found = new Set<Declaration>();
  walk(root, (node) => {
    const used = node.kind === "Ident" && kept(node.start) ? holderOf(checker.symbolOf(node)) : null;
    if (used && used !== declaration && used.keyword !== "func") found.add(used);
  });
  return [...found];
}

function holderOf(symbol: Sym | null): Declaration | null {
  return symbol && "declaration" in symbol ? symbol.declaration : null;
}
