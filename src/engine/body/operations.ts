// A function's body, reduced to what it does and to the control flow around that, in the order in which it runs.
// It goes by syntax alone. Blind to `&&` and `||`: both sides count as run.
import { memoize } from "../../program/memoize.ts";
import { codeOf } from "../../resolve/functions.ts";
import type { Func } from "../../resolve/symbols.ts";
import type * as Go from "../../syntax/tree.ts";
import { unparen, walk } from "../../syntax/walk.ts";
import type { Mode } from "../references/sites.ts";

/** Only generated code nests its statements deeper. */
const MAX_NESTING = 100;

export type Operation =
  /** Also a conversion, or a call of a builtin. */
  | { kind: "call"; node: Go.Call; mode: Mode }
  | { kind: "send"; node: Go.Send }
  | { kind: "receive"; node: Go.Unary }
  /** A closure is made. Its own body has operations of its own. */
  | { kind: "literal"; node: Go.FuncLit }
  | { kind: "jump"; node: Go.Return | Go.Branch }
  /** A `goto` may lead here. */
  | { kind: "label"; node: Go.Labeled }
  | { kind: "too deep"; node: Go.Node }
  | Choice
  | Loop;

export interface Choice {
  kind: "choice";
  node: Go.If | Go.Switch | Go.TypeSwitch | Go.Select;
  label: string | null;
  /** A chain of `else if` is one choice. */
  arms: Arm[];
}

export interface Arm {
  /** A `Block` is the final `else`. */
  node: Go.If | Go.Block | Go.Clause;
  /** What runs to decide on this arm: the condition of an `else if`, the values of a case, a `select`'s communication. */
  head: Operation[];
  body: Operation[];
}

export interface Loop {
  kind: "loop";
  node: Go.For | Go.Range;
  label: string | null;
  /** One iteration, with the condition and the post statement. */
  body: Operation[];
}

export const operationsOf = memoize((func: Func): Operation[] => {
  func.declaration?.read();
  const body = codeOf(func)?.body;
  if (!body) return [];
  return body.kind === "Block" ? ofStatements(body.body, 0) : within(body);
});

/** The lists of operations that are nested directly in an operation. */
export function nestedIn(operation: Operation): Operation[][] {
  if (operation.kind === "loop") return [operation.body];
  return operation.kind === "choice" ? operation.arms.flatMap(({ head, body }) => [head, body]) : [];
}

/** Whether one of a choice's arms must run. */
export function isExhaustive({ node, arms }: Choice): boolean {
  const isDefault = (arm: Arm["node"]): boolean =>
    arm.kind === "Block" || (arm.kind === "Clause" && arm.values.length === 0);
  return node.kind === "Select" || arms.some((arm) => isDefault(arm.node));
}

function ofStatements(statements: readonly (Go.Stmt | null)[], depth: number): Operation[] {
  const present = statements.filter((statement) => statement !== null);
  if (depth > MAX_NESTING && present[0]) return [{ kind: "too deep", node: present[0] }];
  return present.flatMap((statement) => ofStatement(statement, null, depth + 1));
}

function ofStatement(node: Go.Stmt, label: string | null, depth: number): Operation[] {
  const list = (...statements: (Go.Stmt | null)[]): Operation[] => ofStatements(statements, depth);
  switch (node.kind) {
    case "Block":
      return ofStatements(node.body, depth);
    case "Labeled": {
      let last = node;
      while (last.statement?.kind === "Labeled") last = last.statement;
      return [{ kind: "label", node }, ...(last.statement ? ofStatement(last.statement, last.label.name, depth) : [])];
    }
    case "Send":
      return [...within(node), { kind: "send", node }];
    case "Go":
    case "Defer": {
      const call = unparen(node.call);
      const mode = node.kind === "Go" ? "go" : "defer";
      return within(call).map((each) => (each.kind === "call" && each.node === call ? { ...each, mode } : each));
    }
    case "Return":
    case "Branch":
      return [...within(node), { kind: "jump", node }];
    case "If":
      return [
        ...list(node.init),
        ...within(node.condition),
        { kind: "choice", node, label, arms: armsOf(node, depth) },
      ];
    case "Switch":
    case "TypeSwitch":
    case "Select": {
      const arms = node.clauses.map((clause) => ({
        node: clause,
        head: [...clause.values.flatMap(within), ...list(clause.communication)],
        body: ofStatements(clause.body, depth),
      }));
      const head =
        node.kind === "Select" ? [] : [...list(node.init), ...within(node.kind === "Switch" ? node.tag : node.x)];
      return [...head, { kind: "choice", node, label, arms }];
    }
    case "For": {
      const body = [...within(node.condition), ...ofStatements([...node.body.body, node.post], depth)];
      return [...list(node.init), { kind: "loop", node, label, body }];
    }
    case "Range":
      return [...within(node.x), { kind: "loop", node, label, body: ofStatements(node.body.body, depth) }];
    default:
      return within(node);
  }
}

function armsOf(first: Go.If, depth: number): Arm[] {
  const arms: Arm[] = [];
  for (let node: Go.If["else"] = first; node; node = node.kind === "If" ? node.else : null) {
    const head =
      node.kind === "If" && node !== first ? [...ofStatements([node.init], depth), ...within(node.condition)] : [];
    arms.push({ node, head, body: ofStatements(node.kind === "If" ? node.body.body : node.body, depth) });
  }
  return arms;
}

/** The operations of an expression or a simple statement, inner ones first. */
function within(root: Go.Node | null): Operation[] {
  const found: Operation[] = [];
  if (!root) return found;
  walk(root, (node) => {
    if (node.kind === "Call") found.push({ kind: "call", node, mode: null });
    else if (node.kind === "Unary" && node.op === "<-") found.push({ kind: "receive", node });
    else if (node.kind === "FuncLit") found.push({ kind: "literal", node });
    return node.kind !== "FuncLit";
  });
  return found.sort((a, b) => a.node.end - b.node.end || b.node.start - a.node.start);
}
