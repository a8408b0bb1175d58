// Says which writes can reach one use of a local, by the control flow of `body/`.
import type { Declaration } from "../../program/declaration.ts";
import { memoizeIn } from "../../program/memoize.ts";
import { originOf, type Var } from "../../resolve/symbols.ts";
import type { Node } from "../../syntax/tree.ts";
import { controlFlowOf, type Guard } from "../body/control-flow.ts";
import { momentOf, type Reached, Reaching } from "../body/reaching.ts";
import { funcAround, type Place } from "../references/sites.ts";
import { accessesIn, takesAddress, type Write } from "./writes.ts";

/** Whether a write always runs before a use, within the same call of their function. */
export function precedes({ checker, at, target }: Write, use: Place): boolean {
  if (checker !== use.checker) return false;
  if (target === use.expr) return isPlain(at);
  const writer = funcAround({ checker, expr: target });
  let user = funcAround(use);
  while (user !== writer && user.literal) user = user.literal.parent;
  return user === writer && controlFlowOf(writer).precedes(momentOf(at), use.expr.start);
}

function isPlain(at: Node): boolean {
  return at.kind === "Assign" ? at.op === "=" || at.op === ":=" : at.kind !== "IncDec";
}

function isWhole(write: Write): boolean {
  return write.into.length === 0 && !takesAddress(write);
}

const indexOf = memoizeIn((declaration: Declaration, variable: Var) => {
  const { writes } = accessesIn(declaration, variable);
  const whole = writes.filter(isWhole);
  const moments = whole.map((write) => ({ write, ...momentOf(write.at) }));
  return {
    reaching: new Reaching(declaration, variable.at.start, moments, () => "replaces"),
    byTarget: new Map<Node, Write>(whole.flatMap((write) => (isPlain(write.at) ? [[write.target, write]] : []))),
    partial: writes.filter((write) => !isWhole(write)),
  };
});

/**
 * The writes to a local that may be the last before a use, in source order. A write to an element or through a pointer
 * always counts, since it may be made under another name. `mayHold` rules out the branches that are not taken.
 */
export function reaching(use: Place<Node>, variable: Var, mayHold?: (guard: Guard) => boolean): Reached<Write> {
  const { checker, expr } = use;
  const { writes } = accessesIn(checker.declaration, variable);
  // Most variables are set once, which needs no graph.
  const [only, other] = writes;
  if (!only || (!other && only.target === originOf(variable).at)) return { writes: [...writes], initial: !only };
  const index = indexOf(checker.declaration, originOf(variable));
  const own = index.byTarget.get(expr);
  const found = own ? { writes: [{ write: own }], initial: false } : index.reaching.at(expr.start, mayHold);
  return {
    writes: [...found.writes.map(({ write }) => write), ...index.partial].sort(
      (a, b) => a.target.start - b.target.start,
    ),
    initial: found.initial && variable.role !== "local",
  };
}
