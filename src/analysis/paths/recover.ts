// Says whether a panic would be recovered on a path, by Go's rules: the `defer` must have run before the
// call, its function must call `recover` itself, and all of it must be on one goroutine. A function that
// always panics again recovers nothing. Blind to what external code that is not on the path recovers.

import { reachOf } from "../../engine/callgraph/edges.ts";
import { memoize } from "../../program/memoize.ts";
import type { Checker } from "../../resolve/checker.ts";
import { codeOf } from "../../resolve/functions.ts";
import { type Func, isExternal } from "../../resolve/symbols.ts";
import { NIL } from "../../resolve/universe.ts";
import type { Call, Defer, Expr, Node, Span } from "../../syntax/tree.ts";
import { unparen, walk } from "../../syntax/walk.ts";
import { type Link, leavesStack } from "./link.ts";

/** `maybe` where the `defer` stands under a condition, or only some of the functions that it may run recover. */
export type Guard = "always" | "maybe" | null;

/** The nodes of a function, without those of its literals. */
function ownNodes(body: Node): Node[] {
  const nodes: Node[] = [];
  walk(body, (node) => {
    nodes.push(node);
    return node.kind !== "FuncLit";
  });
  return nodes;
}

function isBuiltin(checker: Checker, node: Node, name: string): node is Call {
  const fun = node.kind === "Call" ? unparen(node.fun) : null;
  return fun?.kind === "Ident" && fun.name === name && checker.meaning(fun)?.kind === "builtin";
}

/** What a condition is while a panic is under way, if it only compares the recovered value with nil. */
function whilePanicking(checker: Checker, condition: Expr, recovered: Call): boolean | null {
  const test = unparen(condition);
  if (test.kind !== "Binary" || (test.op !== "!=" && test.op !== "==")) return null;
  const [value, other] = checker.meaning(test.x) === NIL ? [test.y, test.x] : [test.x, test.y];
  const holder = checker.parentOf(recovered);
  const [name] = holder?.kind === "Assign" ? holder.left : holder?.kind === "ValueSpec" ? holder.names : [];
  const isRecovered = unparen(value) === recovered || (name && checker.meaning(name) === checker.meaning(value));
  return isRecovered && checker.meaning(other) === NIL ? test.op === "!=" : null;
}

/** How a statement ends while a panic is under way. `may return` also stands for all that is not plain. */
function outcome(checker: Checker, node: Node | null, recovered: Call): "panics" | "may return" | "goes on" {
  if (!node) return "goes on";
  if (node.kind === "ExprStmt" && node.end > recovered.start && isBuiltin(checker, node.x, "panic")) return "panics";
  if (node.kind === "Block") {
    return node.body.map((each) => outcome(checker, each, recovered)).find((each) => each !== "goes on") ?? "goes on";
  }
  if (node.kind === "If") {
    const holds = whilePanicking(checker, node.condition, recovered);
    const [then, otherwise] = [outcome(checker, node.body, recovered), outcome(checker, node.else, recovered)];
    if (holds !== null || then === otherwise) return holds === false ? otherwise : then;
  }
  return ownNodes(node).some(({ kind }) => kind === "Return") ? "may return" : "goes on";
}

/** Whether a function stops a panic when it is deferred. */
const stopsPanic = memoize((func: Func): boolean => {
  func.declaration?.read();
  const code = func.declaration?.text.includes("recover") ? codeOf(func) : null;
  if (!code) return false;
  const { checker, body } = code;
  const recovered = ownNodes(body).find((node) => isBuiltin(checker, node, "recover"));
  return recovered !== undefined && outcome(checker, body, recovered) !== "panics";
});

const recoveringDefers = memoize((func: Func): { statement: Defer; always: boolean }[] => {
  func.declaration?.read();
  const code = func.declaration?.text.includes("defer") ? codeOf(func) : null;
  return (code ? ownNodes(code.body) : []).flatMap((statement) => {
    if (!code || statement.kind !== "Defer" || statement.call.kind !== "Call") return [];
    const callee = code.checker.callee(statement.call);
    // An interface call is worth a search only if some method of that name mentions `recover`.
    if (callee.kind === "interface" && !mayRecover(callee.func)) return [];
    const isKnown = callee.kind === "static";
    const isValue = callee.kind === "dynamic" || callee.kind === "interface";
    const targets = isKnown ? [callee.func] : isValue ? reachOf(code.checker, statement.call).targets : [];
    return targets.some(stopsPanic) ? [{ statement, always: targets.every(stopsPanic) }] : [];
  });
});

function mayRecover({ declaration, name }: Func): boolean {
  return (
    declaration?.package.program.mentioning("recover").some((each) => each.receiver && each.name === name) ?? false
  );
}

function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset < end;
}

/** Whether a `defer` has run by the time that its function gets to an offset. */
function hasRun(checker: Checker, statement: Defer, offset: number): Guard {
  const around: Node[] = [];
  for (let node = checker.parentOf(statement); node && node.kind !== "FuncLit"; node = checker.parentOf(node))
    around.push(node);
  const apart = around.filter((node) => !holds(node, offset));
  const leaves = (node: Node): boolean =>
    "body" in node && Array.isArray(node.body) && node.body.at(-1)?.kind === "Return";
  if (apart.some(leaves)) return null;
  const shared = around.filter((node) => holds(node, offset));
  const inLoop = shared.some(({ kind }) => kind === "For" || kind === "Range");
  const [meeting] = shared;
  const isOtherBranch = meeting && apart.length > 0 && /^(?:If|Switch|TypeSwitch|Select)$/.test(meeting.kind);
  if (statement.end > offset || isOtherBranch) return inLoop && !holds(statement, offset) ? "maybe" : null;
  return apart.every(({ kind }) => kind === "Block" || kind === "Labeled") ? "always" : "maybe";
}

function guardAt(func: Func, offset: number): Guard {
  const defers = recoveringDefers(func);
  const checker = defers.length > 0 ? codeOf(func)?.checker : null;
  const guards = defers.map(({ statement, always }) => {
    const ran = checker ? hasRun(checker, statement, offset) : null;
    return always ? ran : ran && "maybe";
  });
  return guards.includes("always") ? "always" : guards.includes("maybe") ? "maybe" : null;
}

/** Whether a link's caller recovers a panic that comes out of the callee. */
export function guardOf(link: Link): Guard {
  return leavesStack(link) ? null : guardAt(link.caller, link.offset);
}

/** Whether a function of the project recovers a panic in its own last statement. */
export function ownGuardOf(func: Func): Guard {
  const body = isExternal(func) ? null : codeOf(func)?.body;
  const last = body?.kind === "Block" ? body.body.at(-1) : null;
  return last ? guardAt(func, last.kind === "Defer" ? last.end : last.start) : null;
}

/** For each link of a path, whether its caller is the one to recover a panic at the path's end. */
export function guardsAlong(links: readonly Link[]): Guard[] {
  const guards: Guard[] = links.map(() => null);
  for (const [index, link] of [...links.entries()].reverse()) {
    guards[index] = guardOf(link);
    if (guards[index] === "always" || leavesStack(link)) break;
  }
  return guards;
}
