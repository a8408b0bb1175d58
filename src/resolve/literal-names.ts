// Names function literals after the variable or the key that they are given to: `Run$worker`, `serveCmd$RunE`. Unlike a
// number, such a name survives a new literal further up. It depends on the declaration's text alone, so a literal that
// is wrapped in a call or a conversion has no name.
import type { Declaration } from "../program/declaration.ts";
import type { Expr, FuncLit, Node } from "../syntax/tree.ts";
import { unparen, walk } from "../syntax/walk.ts";
import { funcOf, literalsIn } from "./functions.ts";
import type { Func } from "./symbols.ts";

interface Naming {
  given: string | null;
  /** Its place among the literals that its parent directly holds, from 1. */
  number: number;
  /** The nearest function around it that has a name. Literals without one are passed over. */
  scope: Func;
  /** The package variable whose value holds it. */
  variable: string | null;
  /** What follows the name of the declared function or variable: `$worker$1`. */
  steps: string;
}

function receiverName(expr: Expr | undefined): string | null {
  const name = expr?.kind === "Ident" ? expr.name : expr?.kind === "Selector" ? expr.name.name : null;
  return name === "_" ? null : name;
}

function givenNames(root: Node): Map<FuncLit, string> {
  const names = new Map<FuncLit, string>();
  const pair = (receivers: readonly Expr[], values: readonly Expr[]): void => {
    for (const [index, value] of values.map(unparen).entries()) {
      const name = value.kind === "FuncLit" && receiverName(receivers[index]);
      if (name) names.set(value, name);
    }
  };
  walk(root, (node) => {
    if (node.kind === "Assign") pair(node.left, node.right);
    else if (node.kind === "ValueSpec") pair(node.names, node.values);
    else if (node.kind === "KeyValue") pair([node.key], [node.value]);
  });
  return names;
}

function variableHolding(root: Node, literal: FuncLit): string | null {
  if (root.kind !== "ValueSpec") return null;
  return receiverName(root.names[root.values.findIndex(({ end }) => literal.start < end)]);
}

const namings = new WeakMap<Declaration, Map<Func, Naming>>();

function namingsIn(declaration: Declaration): ReadonlyMap<Func, Naming> {
  const known = namings.get(declaration);
  if (known) return known;
  const { root } = declaration.tree();
  const names = givenNames(root);
  const all = new Map<Func, Naming>();
  const uses = new Map<Func, Map<string | null, number>>();
  const counts = new Map<Func, number>();
  const keyOf = ({ variable, given }: Naming): string => `${variable} ${given}`;
  for (const [node, func] of literalsIn(declaration)) {
    const parent = func.literal?.parent ?? funcOf(declaration);
    const around = all.get(parent);
    const scope = around && around.given === null ? around.scope : parent;
    const number = (counts.get(parent) ?? 0) + 1;
    const naming = { given: names.get(node) ?? null, number, scope, variable: variableHolding(root, node), steps: "" };
    const inScope = uses.get(scope) ?? new Map<string | null, number>();
    uses.set(scope, inScope.set(keyOf(naming), (inScope.get(keyOf(naming)) ?? 0) + 1));
    counts.set(parent, number);
    all.set(func, naming);
  }
  const stepsOf = (func: Func | undefined): string => (func && all.get(func)?.steps) ?? "";
  for (const [func, naming] of all) {
    const { given, scope, number } = naming;
    if (isWholeValue(root, func)) continue;
    const isUnique = given !== null && uses.get(scope)?.get(keyOf(naming)) === 1;
    naming.steps = isUnique ? `${stepsOf(scope)}$${given}` : `${stepsOf(func.literal?.parent)}$${number}`;
  }
  namings.set(declaration, all);
  return all;
}

/** The literal of `var f = func() {}`, which goes by the variable's name alone. */
function isWholeValue(root: Node, func: Func): boolean {
  return root.kind === "ValueSpec" && root.values.some((value) => unparen(value) === func.literal?.node);
}

/** See `Func.spelling`. */
export function spellingOf(literal: Func): { variable: string | null; steps: string } | null {
  const naming = literal.declaration && namingsIn(literal.declaration).get(literal);
  // `var _ = …` has no name to start from.
  return naming && (naming.variable !== null || literal.declaration?.keyword === "func") ? naming : null;
}

/** The literals that steps such as `["worker", "1"]` lead to. `variable` keeps to one variable of a `var`. */
export function literalsAt(start: Func, steps: readonly string[], variable: string | null = null): Func[] {
  if (!start.declaration || start.role === "abstract") return [];
  const all = [...namingsIn(start.declaration)].filter(([, each]) => variable === null || each.variable === variable);
  const follow = (from: Func[], step: string): Func[] =>
    all.flatMap(([func, { given, number, scope }]) => {
      const parent = func.literal?.parent ?? scope;
      const fits = /^\d/.test(step)
        ? String(number) === step && from.includes(parent)
        : given === step && (from.includes(scope) || from.includes(parent));
      return fits ? func : [];
    });
  const [whole] = variable === null ? [] : all.filter(([, naming]) => naming.steps === "");
  const found = steps.reduce(follow, [whole?.[0] ?? start]).filter((each) => each.literal);
  // `f$f` also names the literal of `var f = func() {}`.
  return found.length === 0 && whole && steps[0] === variable ? steps.reduce(follow, [start]) : found;
}
