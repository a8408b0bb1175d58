// Finds the dropped code that decides whether a slice's kept statements run: each jump that can pass over one, with the
// heads of the statements around it, and each case that is tried before a kept one.
// Blind, like the control flow, to calls that never return, but for `panic` and those of the standard library.
import { type Block, controlFlowOf } from "../../engine/body/control-flow.ts";
import type { Checker } from "../../resolve/checker.ts";
import { literalsIn } from "../../resolve/functions.ts";
import type { Func } from "../../resolve/symbols.ts";
import type { FuncDecl, FuncLit, Node } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import type { Code } from "../slice/code.ts";
import { isBareErrorCheck } from "./error-checks.ts";

type IsKept = (node: Node) => boolean;

/** Whether control can get from `start` to a goal without entering `stop`. A search that fails adds to `barren`. */
function reaches(start: Block, stop: Block | undefined, goals: ReadonlySet<Block>, barren: Set<Block>): boolean {
  const seen = new Set([start]);
  for (const block of seen) {
    if (block === stop || barren.has(block)) continue;
    if (goals.has(block)) return true;
    for (const next of block.successors) seen.add(next);
  }
  for (const block of seen) barren.add(block);
  return false;
}

/** A jump decides if, were it not taken, a kept statement or another deciding jump could run before its target. */
function decidingJumps(checker: Checker, func: Func, { body, type }: FuncDecl | FuncLit, isKept: IsKept): Node[] {
  if (!body) return [];
  const flow = controlFlowOf(func);
  const goals = new Set<Block>();
  const jumps: Node[] = [];
  walk(body, (node) => {
    if (node.kind === "FuncLit") return false;
    const parent = checker.parentOf(node)?.kind;
    const isListed = parent === "Block" || parent === "Clause" || parent === "Labeled" || node.kind === "If";
    if (!isKept(node)) {
      const neverReturns = isListed && node.kind === "ExprStmt" && flow.blockAt(node.start) !== flow.blockAt(node.end);
      if (node.kind === "Return" || node.kind === "Branch" || neverReturns) jumps.push(node);
      return !isBareErrorCheck(checker, node, type);
    }
    if (isListed) goals.add(flow.blockAt(node.start));
    if (node.kind === "For" || node.kind === "Range") goals.add(flow.blockAt(node.body.start));
    return true;
  });
  const barren = new Map<Block | undefined, Set<Block>>();
  return jumps.reverse().filter((jump) => {
    const from = flow.blockAt(jump.start);
    const [target] = from.successors;
    const known = barren.get(target) ?? new Set();
    barren.set(target, known);
    const keyword = jump.kind === "Branch" ? jump.keyword : null;
    const leadsToGoal = keyword === "goto" || (keyword === "fallthrough" && !!target && goals.has(target));
    if (!leadsToGoal && !reaches(flow.blockAt(jump.end), target, goals, known)) return false;
    goals.add(from);
    barren.clear();
    return true;
  });
}

/** Any case takes from the default. In a `switch` without a tag, a case also takes from those below it. */
function decidingCases(node: Node, counts: IsKept): Node[] {
  if (node.kind !== "Switch" && node.kind !== "TypeSwitch") return [];
  if (node.clauses.some((clause) => clause.values.length === 0 && counts(clause))) return node.clauses;
  const above = node.kind === "Switch" && !node.tag ? node.clauses.findLastIndex(counts) : 0;
  return node.clauses.slice(0, Math.max(above, 0)).filter(({ values }) => values.length > 0);
}

/** Makes the test of whether a statement, a clause or an element counts: it is kept, or it decides. */
export function countedIn({ checker, func, node: root }: Code, isKept: IsKept): IsKept {
  const deciding = new Set<Node>();
  const jumps = new Set<Node>();
  const literals = literalsIn(checker.declaration);
  walk(root, (node) => {
    const inner = node === root ? func : node.kind === "FuncLit" && isKept(node) ? literals.get(node) : null;
    if (!inner || (node.kind !== "FuncDecl" && node.kind !== "FuncLit")) return;
    for (const jump of decidingJumps(checker, inner, node, isKept)) {
      jumps.add(jump);
      for (let at: Node | null = jump; at && !deciding.has(at); at = checker.parentOf(at)) deciding.add(at);
    }
  });
  const counts = (node: Node) => isKept(node) || deciding.has(node);
  walk(root, (node) => {
    for (const clause of decidingCases(node, counts)) deciding.add(clause);
    // No slice shows a dropped statement's head, so `trim` has not chosen among the elements there.
    const parent = checker.parentOf(node);
    const isPart =
      parent && deciding.has(parent) && !isKept(parent) && parent.kind !== "Block" && !("clauses" in parent);
    if (isPart && (parent.kind === "Clause" ? node.start < parent.colon : !isBody(parent, node))) deciding.add(node);
  });
  return counts;
}

function isBody(parent: Node, node: Node): boolean {
  return node.kind === "Block" || (parent.kind === "If" && parent.else === node);
}
