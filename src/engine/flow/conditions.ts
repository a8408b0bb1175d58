// Decides a condition as far as the arguments and table rows of one call context tell. A condition on anything else,
// such as the configuration, stays undecided.
import type { Checker } from "../../resolve/checker.ts";
import { coreType, isInterface } from "../../resolve/instances.ts";
import { interfaceMethods, select } from "../../resolve/members.ts";
import { basic, withoutPointer } from "../../resolve/types.ts";
import type { Clause, Expr, Switch } from "../../syntax/tree.ts";
import { unparen } from "../../syntax/walk.ts";
import { libraryCall } from "../references/library-call.ts";
import type { Flow } from "./flow.ts";
import { calleeId } from "./iterators.ts";
import { concreteValues, typeOfValue } from "./narrowing.ts";
import { reaching } from "./reaching.ts";
import { constantAt, textsOf } from "./texts.ts";
import { beside, type Frame, type Value } from "./value.ts";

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

/** Rows count only in a loop that is unrolled. Anywhere else, a table may have been filled while the program ran. */
function isInIteration(frame: Frame | null): boolean {
  return !!frame && (frame.pins !== null || isInIteration(frame.entry?.caller ?? null));
}

/** Whether a value is a constant, a parameter, or a library's function of one. */
function isPlain(value: Value): boolean {
  const { checker, expr } = value;
  if (expr.kind === "Call") return expr.args.every((arg) => isPlain(beside(value, arg)));
  const symbol = checker.meaning(expr);
  return constantAt(value) !== null || (symbol?.kind === "var" && symbol.role === "param");
}

export function onlyText(flow: Flow, value: Value): string | null {
  if (!isGiven(value.checker, value.expr)) return null;
  const hasRows = isInIteration(value.frame);
  if (!hasRows && !isPlain(value)) return null;
  // An argument that is not constant is taken to come from the configuration, and is not worth a search of the project.
  const isOpen = ({ checker, expr }: Value): boolean =>
    expr.kind === "Selector" && (hasRows ? !isGiven(checker, expr) : constantAt({ checker, expr }) === null);
  const { origins } = flow.origins(value, { stop: isOpen, allOrNothing: true });
  if (origins.length === 0 || origins.some(({ end }) => end === "stopped")) return null;
  const [only, other] = textsOf(flow, value);
  if (only?.known && !other) return only.text;
  // A field that a row's literal leaves out.
  if (!origins.every(({ end }) => end === "zero")) return null;
  const type = coreType(value.checker.typeOf(value.expr));
  return type.kind === "basic" && type.name.includes("int") ? "0" : "false";
}

export function isString(value: Value): boolean {
  return coreType(typeOfValue(value)) === basic("string");
}

/** Also of `len(path)` and `path[len(path)-1]`. */
function onlyNumber(flow: Flow, value: Value): number | null {
  const expr = unparen(value.expr);
  const number = (each: Expr | undefined): number | null => (each ? onlyNumber(flow, beside(value, each)) : null);
  const bytesOf = (each: Expr | undefined): Buffer | null => {
    const text = each && isString(beside(value, each)) ? onlyText(flow, beside(value, each)) : null;
    return text === null ? null : Buffer.from(text);
  };
  if (expr.kind === "Call" && expr.fun.kind === "Ident" && expr.fun.name === "len")
    return bytesOf(expr.args[0])?.length ?? null;
  if (expr.kind === "Index") return bytesOf(expr.x)?.[number(expr.indices[0]) ?? -1] ?? null;
  if (expr.kind === "Binary" && expr.op === "-" && expr.x.kind === "Call") {
    const [x, y] = [number(expr.x), number(expr.y)];
    return x === null || y === null ? null : x - y;
  }
  const text = onlyText(flow, value);
  return text !== null && /^-?\d+$/.test(text) ? Number(text) : null;
}

const TEXT_TESTS: Record<string, (text: string, part: string) => boolean> = {
  "strings.Contains": (text, part) => text.includes(part),
  "strings.HasPrefix": (text, part) => text.startsWith(part),
  "strings.HasSuffix": (text, part) => text.endsWith(part),
};

/**
 * For the `ok` of `x, ok := c.(Creator)`: false if the value of `c` in this call context lacks a method of `Creator`.
 */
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
  const test = TEXT_TESTS[calleeId(condition.checker, expr)];
  if (test && expr.kind === "Call") {
    const [text, sought] = expr.args.map((arg) => onlyText(flow, part(arg)));
    return typeof text === "string" && typeof sought === "string" ? test(text, sought) : null;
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
    const number = onlyNumber(flow, part(expr.x));
    return number === null ? null : compare(number, Number(y));
  }
  if (expr.op !== "==" && expr.op !== "!=") return null;
  const x = typeof y === "string" ? onlyText(flow, part(expr.x)) : null;
  return x === null ? null : (x === y) === (expr.op === "==");
}

/** The clauses that may run. `at` supplies the statement's checker and frame. */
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
