// Decides the branches of code that registers routes, as far as one run's arguments and tables tell.
// A condition on anything else, such as the configuration, leaves both branches open.
import type { Checker } from "../../resolve/checker.ts";
import { enclosingFunc } from "../../resolve/functions.ts";
import { coreType, isInterface } from "../../resolve/instances.ts";
import { interfaceMethods, select } from "../../resolve/members.ts";
import { withoutPointer } from "../../resolve/types.ts";
import type { Clause, Expr, If, Node, Switch } from "../../syntax/tree.ts";
import { unparen } from "../../syntax/walk.ts";
import type { Flow } from "../flow/flow.ts";
import { concreteValues, typeOfValue } from "../flow/narrowing.ts";
import { reaching } from "../flow/reaching.ts";
import { constantAt, textsOf } from "../flow/texts.ts";
import { beside, frameOf, type Value } from "../flow/value.ts";
import { stored } from "../flow/variable-step.ts";
import { libraryCall } from "./library-call.ts";

/** Whether an expression is a constant, a parameter, or a part of a table's row. */
function isGiven(checker: Checker, expr: Expr, selected = false): boolean {
  if (constantAt({ checker, expr }) !== null) return true;
  if (expr.kind === "Selector") return isGiven(checker, expr.x, true);
  if (expr.kind === "Index" || (expr.kind === "Unary" && expr.op === "&")) return selected && isRow(checker, expr);
  if (expr.kind === "Call") {
    const [only, other] = expr.args;
    return !!only && !other && isGiven(checker, only) && libraryCall({ checker, call: expr })?.path === "strings";
  }
  const definition = expr.kind === "Ident" && checker.locals.visibleAt(expr.name, expr.start)?.definition;
  if (!definition) return false;
  return definition.kind === "range" || (selected ? isRow(checker, expr) : definition.kind === "param");
}

/** Whether an expression is `table[i]`, its address, or a local that is set once to a row. */
function isRow(checker: Checker, expr: Expr): boolean {
  if (expr.kind === "Unary") return expr.op === "&" && isRow(checker, expr.x);
  if (expr.kind === "Index") return expr.indices[0]?.kind === "Ident";
  const variable = expr.kind === "Ident" ? checker.meaning(expr) : null;
  if (variable?.kind !== "var" || variable.role !== "local") return false;
  const [only, other] = reaching({ checker, expr }, variable).writes;
  return !!only?.expr && !other && only.at.end <= expr.start && (!!only.range || isRow(checker, only.expr));
}

function onlyText(flow: Flow, value: Value): string | null {
  if (!isGiven(value.checker, value.expr)) return null;
  // An argument that is no constant is the configuration's, and is not worth a search of the project.
  const isOpen = ({ checker, expr }: Value): boolean => expr.kind === "Selector" && !isGiven(checker, expr);
  const { origins } = flow.origins(value, { stop: isOpen, allOrNothing: true });
  if (origins.length === 0 || origins.some(({ end }) => end === "stopped")) return null;
  const [only, other] = textsOf(flow, value);
  if (only?.known && !other) return only.text;
  // A field that a row's literal leaves out.
  if (!origins.every(({ end }) => end === "zero")) return null;
  const type = coreType(value.checker.typeOf(value.expr));
  return type.kind === "basic" && type.name.includes("int") ? "0" : "false";
}

/** For the `ok` of `x, ok := c.(Creator)`: false where what `c` holds in this run lacks one of those methods. */
function assertionHolds(flow: Flow, ok: Value): boolean | null {
  const variable = ok.frame && ok.expr.kind === "Ident" ? ok.checker.meaning(ok.expr) : null;
  if (variable?.kind !== "var" || variable.role !== "local") return null;
  const [only, other] = reaching(ok, variable).writes;
  if (only?.expr?.kind !== "Assert" || only.result !== 1 || other || only.at.kind !== "Assign") return null;
  if (!isGiven(ok.checker, only.expr.x)) return null;
  const asserted = ok.checker.typeOf(only.expr);
  const held = isInterface(asserted) ? concreteValues(flow, beside(ok, only.expr.x)) : null;
  if (!held) return null;
  const lacks = (each: Value): boolean => {
    const type = typeOfValue(each);
    return (
      coreType(withoutPointer(type)).kind !== "unknown" &&
      interfaceMethods(asserted).some(({ func }) => !select(type, func.name, func.declaration?.package ?? null))
    );
  };
  return held.every(lacks) ? false : null;
}

const COMPARISONS: Record<string, (x: number, y: number) => boolean> = {
  "==": (x, y) => x === y,
  "!=": (x, y) => x !== y,
  "<": (x, y) => x < y,
  "<=": (x, y) => x <= y,
  ">": (x, y) => x > y,
  ">=": (x, y) => x >= y,
};

/** Null where it may be either. */
export function truthOf(flow: Flow, condition: Value): boolean | null {
  const expr = unparen(condition.expr);
  const part = (each: Expr): Value => beside(condition, each);
  if (expr.kind === "Unary" && expr.op === "!") {
    const inner = truthOf(flow, part(expr.x));
    return inner === null ? null : !inner;
  }
  if (expr.kind !== "Binary") {
    const asserted = assertionHolds(flow, part(expr));
    if (asserted !== null) return asserted;
    const text = onlyText(flow, part(expr));
    return text === null ? null : text === "true";
  }
  if (expr.op === "&&" || expr.op === "||") {
    const decisive = expr.op === "||";
    const sides = [truthOf(flow, part(expr.x)), truthOf(flow, part(expr.y))];
    return sides.includes(decisive) ? decisive : sides.includes(null) ? null : !decisive;
  }
  const y = constantAt(part(expr.y));
  const compare = COMPARISONS[expr.op];
  if (compare && (typeof y === "number" || typeof y === "bigint")) {
    const number = onlyText(flow, part(expr.x));
    return number !== null && /^-?\d+$/.test(number) ? compare(Number(number), Number(y)) : null;
  }
  if (expr.op !== "==" && expr.op !== "!=") return null;
  const x = typeof y === "string" ? onlyText(flow, part(expr.x)) : null;
  return x === null ? null : (x === y) === (expr.op === "==");
}

/** For each `if` around a value, innermost first: whether its run takes the branch that the value stands in. */
function branchesAround(flow: Flow, value: Value): { statement: If; taken: boolean | null }[] {
  const found: { statement: If; taken: boolean | null }[] = [];
  let inner: Node = value.expr;
  for (let outer = value.checker.parentOf(inner); outer; outer = value.checker.parentOf(inner)) {
    if (outer.kind === "If" && (inner === outer.body || inner === outer.else)) {
      const truth = value.frame && truthOf(flow, beside(value, outer.condition, []));
      found.push({ statement: outer, taken: truth === null ? null : truth === (inner === outer.body) });
    }
    inner = outer;
  }
  return found;
}

export function isSkipped(flow: Flow, value: Value): boolean {
  return branchesAround(flow, value).some(({ taken }) => taken === false);
}

/** Whether a value is assigned only where nothing else was, as in `if row.Handler == nil { row.Handler = stub }`. */
export function isDefault({ checker, expr }: Value): boolean {
  const assignment = checker.parentOf(expr);
  if (assignment?.kind !== "Assign") return false;
  const target = assignment.left[assignment.right.indexOf(expr)];
  const block = checker.parentOf(assignment);
  const statement = block && checker.parentOf(block);
  if (!target || statement?.kind !== "If" || statement.body !== block) return false;
  return checker.declaration.source(statement.condition) === `${checker.declaration.source(target)} == nil`;
}

export interface Assigned {
  values: Value[];
  /** What it is given under `if r == nil`. */
  fallbacks: Value[];
  /** For each branch that it is assigned in, whether this run takes it. */
  taken: (boolean | null)[];
}

/** What a local that is assigned in a branch holds in this run, or null where there is nothing to choose. */
export function assignedTo(flow: Flow, value: Value): Assigned | null {
  const variable = value.expr.kind === "Ident" ? value.checker.meaning(value.expr) : null;
  if (variable?.kind !== "var" || variable.role !== "local") return null;
  const { writes } = reaching(value, variable);
  if (writes.length < 2 || writes.some(({ at }) => at.end > value.expr.start || at.kind === "Unary")) return null;
  const found: Assigned = { values: [], fallbacks: [], taken: [] };
  const frame = frameOf(value.frame, enclosingFunc(value.checker.declaration, variable.at));
  for (const write of writes) {
    const around = branchesAround(flow, { ...value, frame, expr: write.target }).filter(
      ({ statement }) => statement.end <= value.expr.start,
    );
    found.taken.push(...around.map(({ taken }) => taken));
    if (around.some(({ taken }) => taken === false)) continue;
    if (around.length > 0 && around.every(({ taken }) => taken)) found.values = [];
    const isFallback = around.some(
      ({ statement }) => value.checker.declaration.source(statement.condition) === `${variable.name} == nil`,
    );
    (isFallback ? found.fallbacks : found.values).push(...stored(flow, write, value, frame).sources);
  }
  return found;
}

/** The clauses that may run. `at` is any value of the statement's run. */
export function clausesTaken(flow: Flow, at: Value, { tag, clauses }: Switch): Clause[] {
  const text = tag && onlyText(flow, beside(at, tag));
  if (tag && text === null) return clauses;
  const fits = (value: Expr): boolean | null => {
    if (!tag) return truthOf(flow, beside(at, value));
    const own = onlyText(flow, beside(at, value));
    return own === null ? null : own === text;
  };
  const taken: Clause[] = [];
  for (const clause of clauses) {
    const answers = clause.values.map(fits);
    if (answers.includes(true)) return [...taken, clause];
    if (answers.includes(null)) taken.push(clause);
  }
  return [...taken, ...clauses.filter(({ values }) => values.length === 0)];
}
