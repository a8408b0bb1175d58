// Pairs a call's results with its error. After `x, err := f(); if err != nil { return }`, what `f` returns beside an
// error cannot be in `x`. The same holds for a last result of `false`. Blind to `errors.Is` and other tests of an error.
import type { Checker } from "../../resolve/checker.ts";
import { coreType, isInterface } from "../../resolve/instances.ts";
import { originOf, type Var } from "../../resolve/symbols.ts";
import { NIL } from "../../resolve/universe.ts";
import type { Expr, FuncType, Node, Return } from "../../syntax/tree.ts";
import { unparen } from "../../syntax/walk.ts";
import { controlFlowOf, guardsOf } from "../body/control-flow.ts";
import { libraryCallAt } from "../references/library-call.ts";
import { funcAround, type Place } from "../references/sites.ts";
import type { Flow } from "./flow.ts";
import { reaching } from "./reaching.ts";
import { type Value, valueAt } from "./value.ts";
import type { Write } from "./writes.ts";

const MAKES_ERROR = /^(?:errors\.New|fmt\.Errorf|github\.com\/pkg\/errors\.(?:New|Errorf))$/;
/** These give nil for nil. */
const WRAPS_ERROR = /^github\.com\/pkg\/errors\.(?:Wrapf?|WithStack|WithMessagef?)$/;

interface Test {
  use: Expr;
  isFailure: boolean;
}

/** What it says of a variable that a condition holds, or does not: that it is an error or false, or that it is not. */
function testsIn(checker: Checker, condition: Expr, holds: boolean, variable: Var): Test[] {
  const tests: Test[] = [];
  const isVariable = (expr: Expr): boolean => expr.kind === "Ident" && checker.meaning(expr) === variable;
  const pending = [{ part: condition, isTrue: holds }];
  for (const { part, isTrue } of pending) {
    const expr = unparen(part);
    if (isVariable(expr)) tests.push({ use: expr, isFailure: !isTrue });
    if (expr.kind === "Unary" && expr.op === "!") pending.push({ part: expr.x, isTrue: !isTrue });
    if (expr.kind !== "Binary") continue;
    if (expr.op === (isTrue ? "&&" : "||")) pending.push({ part: expr.x, isTrue }, { part: expr.y, isTrue });
    const sides = expr.op === "==" || expr.op === "!=" ? [expr.x, expr.y] : [];
    const use = sides.find(isVariable);
    if (use && sides.some((side) => checker.meaning(side) === NIL))
      tests.push({ use, isFailure: isTrue === (expr.op === "!=") });
  }
  return tests;
}

/** The tests of a variable that every way to a place has passed, from the offset `since` on. */
function testsBefore(place: Place<Node>, variable: Var, since: number): Test[] {
  const { checker } = place;
  let user = funcAround(place);
  let offset = place.expr.start;
  for (; user.literal && user.literal.node.start > since; user = user.literal.parent) offset = user.literal.node.start;
  const graph = controlFlowOf(user);
  return guardsOf(graph.blockAt(offset), graph.blockAt(since)).flatMap((guard) =>
    guard.kind === "if" ? testsIn(checker, guard.statement.condition, guard.holds, variable) : [],
  );
}

/** Whether a write takes one of a call's results, and a use is reached only if the last result showed no failure. */
export function isAfterSuccess({ checker, at, expr, target }: Write, use: Place): boolean {
  const last = at.kind === "Assign" && at.right.length === 1 && expr?.kind === "Call" ? at.left.at(-1) : null;
  const status = last && last !== target && last.kind === "Ident" ? checker.meaning(last) : null;
  // In a loop, the test may be of a later call than the one whose result is used.
  if (status?.kind !== "var" || status.role === "package" || at.end > use.expr.start) return false;
  return testsBefore(use, status, at.start).some((test) => {
    const [only, other] = test.isFailure ? [] : reaching({ checker, expr: test.use }, status).writes;
    return only?.at === at && !other;
  });
}

export function succeeded(call: Value): Value {
  return { hasSucceeded: true, ...call };
}

/** Whether a variable has been tested for a failure, and not been set since. */
function hasFailed(place: Place<Node>, variable: Var): boolean {
  const { writes } = reaching(place, variable);
  return testsBefore(place, variable, originOf(variable).at.start).some(
    ({ use, isFailure }) => isFailure && writes.every(({ at }) => at.end <= use.start),
  );
}

function isFailure(value: Value): boolean {
  const { checker, expr, result } = value;
  if (checker.constantOf(expr) === false) return true;
  const library = libraryCallAt(value);
  const name = library ? `${library.path}.${library.name}` : "";
  if (expr.kind === "Call" && expr.args[0] && WRAPS_ERROR.test(name))
    return isFailure({ ...value, expr: expr.args[0] });
  if (MAKES_ERROR.test(name) || (result === 0 && expr.kind === "Composite")) return true;
  const symbol = checker.meaning(expr);
  if (symbol?.kind === "foreign") return true;
  if (symbol?.kind !== "var" || symbol.role === "field") return false;
  if (symbol.role !== "package") return hasFailed(value, symbol);
  // A library's own error, such as `io.EOF`.
  return symbol.declaration?.package.external === true && isInterface(coreType(symbol.type()));
}

/** Whether a `return` is sure to give an error, or false, as its last result. */
export function reportsFailure(flow: Flow, statement: Place<Return>, { results: declared }: FuncType): boolean {
  const { checker, expr } = statement;
  const fails = (start: Value): boolean => {
    const { origins } = flow.attempt(() => flow.origins(start, { stop: isFailure, allOrNothing: true }));
    return origins.length > 0 && origins.every(({ end }) => end === "stopped");
  };
  const last = expr.results.at(-1);
  if (last) return expr.results.length > 1 && fails(valueAt({ checker, expr: last }));
  const name = declared.at(-1)?.names.at(-1);
  const status = name && checker.meaning(name);
  if (status?.kind !== "var") return false;
  const { writes, initial } = reaching(statement, status);
  if (initial && writes.length === 0) return !isInterface(status.type());
  const isMade = ({ expr: made, result }: Write): boolean =>
    !!made && fails({ ...valueAt({ checker, expr: made }), result });
  return hasFailed(statement, status) || (!initial && writes.every(isMade));
}
