// Lays the value-flow analysis out as a tree: each expression has its sources as children. The tree also goes into the
// operands of an operation, where value flow itself stops.

import {
  beside,
  type End,
  type Flow,
  from,
  keyOf,
  type Step,
  typeOfValue,
  type Value,
} from "../../engine/flow/index.ts";
import { byName } from "../../engine/order.ts";
import { funcAround } from "../../engine/references/sites.ts";
import { binaryChain, rangeTypes } from "../../resolve/expressions.ts";
import { coreType } from "../../resolve/instances.ts";
import { type Func, outermost, shortName } from "../../resolve/symbols.ts";
import { valueTypeText } from "../../resolve/type-text.ts";
import { type Type, UNKNOWN, withoutPointer } from "../../resolve/types.ts";
import type { Expr } from "../../syntax/tree.ts";

export interface OriginTree {
  expression: string;
  type: string;
  file: string | null;
  line: number;
  /** The short name of the function in which it stands. */
  function: string;
  functionId: string;
  /** Why the tree ends here, or why its sources may not be all. */
  end: Exclude<End, "made"> | "constant" | "literal" | "repeated" | "depth" | "max-nodes" | null;
  /** Of a constant. */
  value: string | null;
  sources: OriginTree[];
}

const MAX_EXPRESSION_LENGTH = 80;

function typeAtPath(value: Value): Type {
  let type = typeOfValue(value);
  for (const access of value.path) {
    const shape = coreType(withoutPointer(type));
    if (typeof access === "object") type = access.type();
    else type = access === "key" ? (rangeTypes(shape)[0] ?? UNKNOWN) : "element" in shape ? shape.element : UNKNOWN;
  }
  return type;
}

function expressionOf({ checker, expr, path, result }: Value): string {
  // The 1 that `x++` adds stands nowhere in the source.
  const source = expr.kind === "Literal" ? expr.text : checker.declaration.source(expr);
  const text = (expr.kind === "FuncLit" ? `${checker.declaration.source(expr.type)} {…}` : source).replace(/\s+/g, " ");
  const accesses = path.map((access) =>
    access === "element" ? "[…]" : access === "key" ? "[key]" : `.${access.name}`,
  );
  const short = text.length > MAX_EXPRESSION_LENGTH ? `${text.slice(0, MAX_EXPRESSION_LENGTH)}…` : text;
  return short + (result > 0 ? `#${result + 1}` : "") + accesses.join("");
}

export function originNode(value: Value): OriginTree {
  const { checker, expr } = value;
  const { file, line } = checker.declaration.position(expr.start);
  const constant = value.path.length === 0 ? checker.constantOf(expr) : null;
  return {
    expression: expressionOf(value),
    type: valueTypeText(typeAtPath(value)),
    file,
    line,
    function: shortName(outermost(funcAround(value))),
    functionId: outermost(funcAround(value)).id,
    end: constant === null ? null : expr.kind === "Literal" ? "literal" : "constant",
    value: constant === null ? null : typeof constant === "string" ? JSON.stringify(constant) : String(constant),
    sources: [],
  };
}

function operandsOf({ checker, expr, result }: Value): Expr[] {
  if (result > 0) return [];
  if (expr.kind === "Unary" || expr.kind === "Slice") return [expr.x];
  if (expr.kind === "Call") {
    const callee = checker.callee(expr);
    return callee.kind === "builtin" && callee.name !== "make" && callee.name !== "new" ? expr.args : [];
  }
  if (expr.kind !== "Binary") return [];
  const { first, links } = binaryChain(expr);
  return [first, ...links.map(({ y }) => y)];
}

/** One step as a reader would count it: `&x`, `(x)` and `x[i]` are merged with the step from `x`. */
function readableStep(flow: Flow, value: Value): Step {
  const { expr } = value;
  const step = flow.step(value);
  if (step.end === "made" && step.sources.length === 0) {
    const operands = operandsOf(value);
    return operands.length > 0 ? from(...operands.map((each) => beside(value, each, []))) : step;
  }
  const [only, other] = step.sources;
  const isWrapper = expr.kind === "Paren" || expr.kind === "Unary" || expr.kind === "Index";
  return isWrapper && only && !other && only.expr === expr.x ? readableStep(flow, only) : step;
}

/** Grows `root` from its first step, nearest sources first. `depth` counts the functions that are crossed. Returns the value of each new node. */
export function growOrigins(
  flow: Flow,
  root: OriginTree,
  within: Func,
  first: Step,
  limits: { depth: number; maxNodes: number },
): Map<OriginTree, Value> {
  const values = new Map<OriginTree, Value>();
  const seen = new Set<string>();
  const queue = [{ node: root, func: within, depth: 0, step: (): Step => first }];
  for (const { node, func, depth, step } of queue) {
    const { sources, end } = step();
    const distinct = [...new Map(sources.map((source) => [keyOf(source), source])).values()];
    distinct.sort((a, b) => byName(a.checker, b.checker));
    node.end = end === "made" ? (distinct.length === 0 ? "literal" : null) : end;
    for (const source of distinct) {
      const around = outermost(funcAround(source));
      const crossed = depth + (around === func ? 0 : 1);
      if (crossed > limits.depth || seen.size >= limits.maxNodes - 1) {
        node.end = crossed > limits.depth ? "depth" : "max-nodes";
        continue;
      }
      const child = originNode(source);
      node.sources.push(child);
      values.set(child, source);
      const key = keyOf(source);
      if (seen.has(key)) child.end ??= "repeated";
      seen.add(seen.has(key) ? `${key} ${seen.size}` : key);
      if (!child.end) queue.push({ node: child, func: around, depth: crossed, step: () => readableStep(flow, source) });
    }
  }
  return values;
}
