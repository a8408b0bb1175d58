// Says which arms of an `if` or a `switch` can run in one call context.
import type { Checker } from "../../resolve/checker.ts";
import { excerpt } from "../../syntax/excerpt.ts";
import type { Arm, Choice, Operation } from "../body/operations.ts";
import { clausesTaken, type Flow, truthOf, type Value, valueAt } from "../flow/index.ts";

export interface Decision {
  /** The arms that may run. */
  possible: Arm[];
  /** Whether the last of those runs if no earlier one does. */
  isClosed: boolean;
}

function fallsThrough({ body }: Arm): boolean {
  const last = body.at(-1);
  return last?.kind === "jump" && last.node.kind === "Branch" && last.node.keyword === "fallthrough";
}

export function decide(
  flow: Flow,
  { node, arms }: Choice,
  { checker, frame }: Pick<Value, "checker" | "frame">,
): Decision {
  const possible: Arm[] = [];
  if (node.kind === "Switch") {
    const tag = node.tag ?? { kind: "Bad", start: node.open, end: node.open };
    const taken = new Set<Arm["node"]>(clausesTaken(flow, valueAt({ checker, expr: tag }, frame), node));
    for (const [index, arm] of arms.entries()) {
      const before = arms[index - 1];
      if (taken.has(arm.node) || (before && before === possible.at(-1) && fallsThrough(before))) possible.push(arm);
    }
    return { possible, isClosed: false };
  }
  if (node.kind !== "If") return { possible: arms, isClosed: false };
  for (const arm of arms) {
    const truth = arm.node.kind === "If" ? truthOf(flow, valueAt({ checker, expr: arm.node.condition }, frame)) : true;
    if (truth !== false) possible.push(arm);
    if (truth) return { possible, isClosed: true };
  }
  return { possible, isClosed: false };
}

/** Whether a list of operations ends in a `return`, `break`, `continue` or `goto`. */
export function endsInJump(operations: readonly Operation[]): boolean {
  return operations.at(-1)?.kind === "jump";
}

/** `if err != nil`, `case "a"`, `otherwise` */
export function armLabel({ declaration }: Checker, { node }: Arm): string {
  if (node.kind === "Block") return "otherwise";
  if (node.kind === "If") return `if ${excerpt(declaration.source(node.condition))}`;
  return excerpt(declaration.source({ start: node.start, end: node.colon }));
}
