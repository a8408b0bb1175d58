// The graph's records of what stands inside one function or initialiser.
import { type Edge, edgesFrom, reachOf, spanOf } from "../../engine/callgraph/edges.ts";
import { pairArguments } from "../../engine/flow/index.ts";
import { funcAround, isIteratorCall, modeOf, referencesIn, siteOf } from "../../engine/references/sites.ts";
import type { Declaration } from "../../program/declaration.ts";
import { typeArgumentsOf } from "../../resolve/call-types.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { fieldValues, shapeOf } from "../../resolve/composites.ts";
import { enclosingFunc, funcOf } from "../../resolve/functions.ts";
import { coreType } from "../../resolve/instances.ts";
import { byPackagePath, typeText } from "../../resolve/type-text.ts";
import { withoutPointer } from "../../resolve/types.ts";
import type { Node, Span } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import type { GraphCall, GraphRecords } from "./format.ts";

/** Nested expressions would otherwise repeat each other's text without bound. */
const MAX_EXPRESSION_LENGTH = 200;

export function expressionText({ text }: Declaration, { start, end }: Span): string {
  return end - start > MAX_EXPRESSION_LENGTH
    ? `${text.slice(start, start + MAX_EXPRESSION_LENGTH).replace(/[\ud800-\udbff]$/, "")}…`
    : text.slice(start, end);
}

export function addCode(records: GraphRecords, declaration: Declaration): void {
  const func = funcOf(declaration);
  const checker = checkerOf(declaration);
  const { id } = func;
  const holderOf = (node: Node): string =>
    checker.locals.literals.length > 0 ? enclosingFunc(declaration, node).id : id;
  const texts = (nodes: readonly Node[]): string[] => nodes.map((node) => expressionText(declaration, node));
  const mayDefer = /\b(?:go|defer)\b/.test(declaration.text);
  for (const edge of edgesFrom(func))
    records.calls.push(callRecord(id, edge, mayDefer ? modeOf(edge, spanOf(func)) : null));
  for (const { expr, named } of referencesIn(declaration))
    records.references.push({ function: holderOf(expr), ...declaration.position(expr.start), target: named.func.id });
  walk(checker.tree.root, (node) => {
    if (node.kind === "Assign") {
      records.assignments.push({
        function: holderOf(node),
        ...declaration.position(node.start),
        operator: node.op,
        left: texts(node.left),
        right: texts(node.right),
      });
    } else if (
      node.kind === "ValueSpec" &&
      node.keyword === "var" &&
      node.values.length > 0 &&
      node !== checker.tree.root
    ) {
      records.assignments.push({
        function: holderOf(node),
        ...declaration.position(node.start),
        operator: "var",
        left: texts(node.names),
        right: texts(node.values),
      });
    } else if (node.kind === "Return") {
      records.returns.push({
        function: holderOf(node),
        ...declaration.position(node.start),
        results: texts(node.results),
      });
    } else if (node.kind === "Composite") {
      const fields = fieldValues(checker, node).map(({ name, value }) => ({
        name,
        value: expressionText(declaration, value),
      }));
      if (fields.length === 0 && shapeOf(checker, node).kind !== "struct") return;
      records.literals.push({
        function: holderOf(node),
        ...declaration.position(node.start),
        type: typeText(withoutPointer(checker.typeOf(node)), byPackagePath),
        fields,
      });
    }
  });
}

function callRecord(caller: string, edge: Edge, mode: GraphCall["mode"]): GraphCall {
  const { checker, call, kind, callee, resolved } = edge;
  const around = funcAround(edge);
  const type = callee ? callee.signature() : coreType(checker.typeOf(call.fun));
  const signature = type?.kind === "signature" ? type : null;
  const takesReceiver = "selection" in resolved && resolved.selection !== null && resolved.receiver === null;
  const { limit = null, complete = true } = kind === "dynamic" ? reachOf(checker, call) : {};
  return {
    caller,
    callee: callee?.id ?? null,
    kind,
    targets: kind === "unresolved" ? [] : edge.targets.map(({ id }) => id),
    ...siteOf(edge),
    within: around.literal ? around.id : null,
    mode,
    typeArguments: signature?.typeParams.length
      ? typeArgumentsOf(checker, call).map((each) => typeText(each, byPackagePath))
      : [],
    arguments: pairArguments(edge, signature, takesReceiver).map(({ expr, index }) => ({
      parameter: signature?.params[index]?.name || null,
      index,
      expression: expressionText(checker.declaration, expr),
    })),
    ...(isIteratorCall(call) && { range: true }),
    ...(!complete && { incomplete: true }),
    ...(limit ? { truncated: true, limit } : {}),
  };
}
