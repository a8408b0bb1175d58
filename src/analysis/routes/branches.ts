// Decides the branches and loops of code that registers routes, as far as one run's arguments and tables tell.
// A condition on anything else, such as the configuration, leaves both branches open.
import type { Checker } from "../../resolve/checker.ts";
import type { Func } from "../../resolve/symbols.ts";
import type { Clause, Expr, For, Node, Range, Switch } from "../../syntax/tree.ts";
import { unparen } from "../../syntax/walk.ts";
import { funcAround } from "../calls/sites.ts";
import type { Flow } from "../flow/flow.ts";
import { constantAt, textsOf } from "../flow/texts.ts";
import { beside, type Frame, pinned, type Value } from "../flow/value.ts";
import { takesHandler } from "./handler-types.ts";
import { libraryCall } from "./library-call.ts";

const MAX_ADDER_DEPTH = 3;

/** Whether an expression is a constant, a parameter, or a part of a table's row. */
function isGiven(checker: Checker, expr: Expr, selected = false): boolean {
  if (constantAt({ checker, expr }) !== null) return true;
  if (expr.kind === "Selector") return isGiven(checker, expr.x, true);
  if (expr.kind === "Call") {
    const [only, other] = expr.args;
    return !!only && !other && isGiven(checker, only) && libraryCall({ checker, call: expr })?.path === "strings";
  }
  const definition = expr.kind === "Ident" && checker.locals.visibleAt(expr.name, expr.start)?.definition;
  return !!definition && (definition.kind === "range" || (definition.kind === "param" && !selected));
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
  return origins.every(({ end }) => end === "zero") ? "false" : null;
}

/** Null where it may be either. */
export function truthOf(flow: Flow, condition: Value): boolean | null {
  const expr = unparen(condition.expr);
  const part = (each: Expr): Value => beside(condition, each);
  if (expr.kind === "Unary" && expr.op === "!") {
    const inner = truthOf(flow, part(expr.x));
    return inner === null ? null : !inner;
  }
  if (expr.kind !== "Binary") {
    const text = onlyText(flow, part(expr));
    return text === null ? null : text === "true";
  }
  if (expr.op === "&&" || expr.op === "||") {
    const decisive = expr.op === "||";
    const sides = [truthOf(flow, part(expr.x)), truthOf(flow, part(expr.y))];
    return sides.includes(decisive) ? decisive : sides.includes(null) ? null : !decisive;
  }
  if (expr.op !== "==" && expr.op !== "!=") return null;
  const y = constantAt(part(expr.y));
  const x = typeof y === "string" ? onlyText(flow, part(expr.x)) : null;
  return x === null ? null : (x === y) === (expr.op === "==");
}

/** Whether a value stands in a branch of an `if` that its run does not take. */
export function isSkipped(flow: Flow, value: Value): boolean {
  const { checker, frame } = value;
  let inner: Node = value.expr;
  for (let outer = frame && checker.parentOf(inner); outer; outer = checker.parentOf(inner)) {
    const isBranch = outer.kind === "If" && (inner === outer.body || inner === outer.else);
    if (outer.kind === "If" && isBranch && truthOf(flow, beside(value, outer.condition, [])) === (inner === outer.else))
      return true;
    inner = outer;
  }
  return false;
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

/** `for i := 0; i < len(table); i++` as the `range` that it stands for. */
export function asRange(loop: For): Range | null {
  const { init, condition, body, start, end } = loop;
  const bound = condition?.kind === "Binary" && condition.op === "<" ? condition.y : null;
  const table = bound?.kind === "Call" && bound.fun.kind === "Ident" && bound.fun.name === "len" && bound.args[0];
  if (!table || init?.kind !== "Assign") return null;
  return { kind: "Range", left: init.left, define: true, x: table, body, start, end };
}

/** The runs of a function such as `add(path, handler)`, each of which adds a row of its own to a table. */
function runsOf(flow: Flow, func: Func, depth: number): (Frame | null)[] {
  const adds = depth < MAX_ADDER_DEPTH && takesHandler(func);
  const runs = (adds ? flow.callersOf(func).calls : []).flatMap(({ site, target }) =>
    runsOf(flow, funcAround(site), depth + 1).map((caller) => flow.enter(site, target, caller)),
  );
  return runs.length > 0 ? runs : [null];
}

/** One frame for each row of the table, or the frame itself where no row is known. */
export function roundsOf(flow: Flow, at: Value, range: Range): (Frame | null)[] {
  const rounds = flow.rows(range, at).rows.flatMap(({ key, value }) => {
    const isElsewhere = !value.frame?.entry && value.checker !== at.checker;
    const frames = isElsewhere ? runsOf(flow, funcAround(value), 0) : [value.frame];
    return frames.map((frame) =>
      pinned(at.frame, range, { key: key && { ...key, frame }, value: { ...value, frame } }),
    );
  });
  return rounds.length > 0 ? rounds : [at.frame];
}
