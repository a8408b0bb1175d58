// Reads a condition on the method or the path of a request: a comparison, a prefix, a suffix or a regular expression.
// Any other condition that depends on the path is marked as unread. Knows net/http's request only.
import { beside, calleeId, constantAt, Flow, reaching, textsOf, type Value } from "../../engine/flow/index.ts";
import { calledName } from "../../engine/references/library-call.ts";
import { coreType } from "../../resolve/instances.ts";
import { basic, type Type, typeNameOf } from "../../resolve/types.ts";
import type { Call, Expr, Selector } from "../../syntax/tree.ts";
import { unparen, walk } from "../../syntax/walk.ts";
import { type Fit, pathOfExpression, together } from "./fits.ts";

/** The requests that may make a condition true, and those that may make it false. Each list holds alternatives. */
export interface Outcome {
  yes: Fit[];
  no: Fit[];
}

/** `both` is `r.Method + " " + r.URL.Path`. `trimmed` is what the code has cut off the front of the path. */
type Part = { is: "method" } | { is: "both"; between: string } | { is: "path"; trimmed: string };

const EITHER: Outcome = { yes: [{}], no: [{}] };
const UNREAD: Outcome = { yes: [{ isUnread: true }], no: [{}] };
const MAX_STEPS = 6;

const flowAt = ({ checker }: Value): Flow => new Flow(checker.declaration.package.program, "moderate");
const negated = ({ yes, no }: Outcome): Outcome => ({ yes: no, no: yes });

export function isOfType({ checker, expr }: Pick<Value, "checker" | "expr">, name: string): boolean {
  return typeNameOf(checker.typeOf(expr))?.id === `net/http.${name}`;
}

/** The expression that a local is set to, or that a parameter is given, if there is only one. */
function definitionOf(value: Value): Value {
  const expr = unparen(value.expr);
  const symbol = expr.kind === "Ident" ? value.checker.meaning(expr) : null;
  const isLocal = symbol?.kind === "var" && (symbol.role === "local" || (symbol.role === "param" && value.frame));
  if (!isLocal) return beside(value, expr, []);
  const [only, other] = flowAt(value).step(beside(value, expr, [])).sources;
  return only && !other && only.path.length === 0 && only.expr !== expr ? only : beside(value, expr, []);
}

function textOf(value: Value): string | null {
  const constant = constantAt(value);
  if (typeof constant === "string") return constant;
  const [only, other] = textsOf(flowAt(value), value);
  return only?.known && !other ? only.text : null;
}

/** A request that the handler is given, or a copy of it, and not one that it makes to send. */
function isIncoming(value: Value): boolean {
  if (!isOfType(value, "Request")) return false;
  const { checker, expr } = value;
  const symbol = expr.kind === "Ident" ? checker.meaning(expr) : null;
  if (symbol?.kind !== "var" || symbol.role === "param") return symbol?.kind === "var";
  return reaching(value, symbol).writes.every(
    ({ expr: made }) => made?.kind === "Call" && /^(?:WithContext|Clone)$/.test(calledName(made)),
  );
}

function partOf(value: Value, steps = 0): Part | null {
  const expr = unparen(value.expr);
  const inner = (each: Expr | undefined): Part | null => (each ? partOf(beside(value, each, []), steps + 1) : null);
  const isRequest = (each: Expr): boolean => isIncoming(beside(value, each, []));
  const isUrl = (each: Expr): boolean => each.kind === "Selector" && each.name.name === "URL" && isRequest(each.x);
  if (steps > MAX_STEPS) return null;
  if (expr.kind === "Selector") {
    if (expr.name.name === "Method" && isRequest(expr.x)) return { is: "method" };
    return expr.name.name === "Path" && isUrl(expr.x) ? { is: "path", trimmed: "" } : null;
  }
  if (expr.kind === "Ident") {
    const definition = definitionOf(value);
    return definition.expr === expr ? null : partOf(definition, steps + 1);
  }
  if (expr.kind === "Binary" && expr.op === "+" && expr.x.kind === "Binary" && inner(expr.x.x)?.is === "method") {
    const [path, between] = [inner(expr.y), textOf(beside(value, expr.x.y, []))];
    return between && path?.is === "path" && path.trimmed === "" ? { is: "both", between } : null;
  }
  if (expr.kind !== "Call") return null;
  if (expr.fun.kind === "Selector" && calledName(expr) === "EscapedPath" && isUrl(expr.fun.x))
    return { is: "path", trimmed: "" };
  const id = calleeId(value.checker, expr);
  const [first, second] = expr.args;
  const cut = (): string | null => (second ? textOf(beside(value, second, [])) : null);
  if (id === "path.Clean" || id === "strings.ToUpper") return inner(first);
  if (id === "strings.TrimSuffix" || id === "strings.TrimRight") return cut() === "/" ? inner(first) : null;
  const part = /^strings\.(?:TrimPrefix|CutPrefix|Trim|TrimLeft)$/.test(id) ? inner(first) : null;
  const prefix = part && cut();
  if (part?.is !== "path" || !prefix || (!id.endsWith("Prefix") && prefix !== "/")) return null;
  return { is: "path", trimmed: part.trimmed + prefix };
}

function isTextual(type: Type): boolean {
  const shape = coreType(type);
  return shape.kind === "slice" ? isTextual(shape.element) : shape.kind === "basic";
}

/** Whether an expression is a piece of the request's path, or is looked up by one. A file that the path names is not. */
export function dependsOnPath(value: Value, steps = 0): boolean {
  const { checker } = value;
  const takesOnlyText = ({ args }: Call): boolean =>
    args.every((arg) => isTextual(checker.typeOf(arg)) || checker.typeOf(arg).kind === "unknown");
  const keepsText = (node: Call | Selector): boolean =>
    node.kind === "Call" && checker.callee(node).kind !== "interface" && takesOnlyText(node);
  let found = false;
  walk(value.expr, (node) => {
    if (found || node.kind === "FuncLit") return false;
    if (node.kind === "Selector" || node.kind === "Ident") found = partOf(beside(value, node, []))?.is === "path";
    if (!found && (node.kind === "Selector" || node.kind === "Call") && !keepsText(node)) return false;
    const symbol = node.kind === "Ident" && !found && steps < MAX_STEPS ? value.checker.meaning(node) : null;
    if (node.kind === "Ident" && symbol?.kind === "var" && symbol.role === "local")
      found = reaching(beside(value, node, []), symbol).writes.some(
        ({ expr }) => expr && dependsOnPath(beside(value, expr, []), steps + 1),
      );
    return true;
  });
  return found;
}

const unknown = (...values: Value[]): Outcome => (values.some((each) => dependsOnPath(each)) ? UNREAD : EITHER);

/** `a == b`, either way round. */
export function equality(a: Value, b: Value): Outcome {
  const left = partOf(a);
  const part = left ?? partOf(b);
  const text = part && textOf(left ? b : a);
  if (!part || text === null) return part?.is === "method" ? UNREAD : unknown(a, b);
  if (part.is === "method") return { yes: [{ method: text }], no: [{ otherThan: [text] }] };
  if (part.is === "both") {
    const [method, ...path] = text.split(part.between);
    return { yes: [{ method, path: path.join(part.between) }], no: [{}] };
  }
  return { yes: [{ path: part.trimmed + text }], no: [{}] };
}

/** The text of the regular expression that a value is. */
function expressionAt(value: Value): string | null {
  const isCompiled = ({ checker, expr }: Value): boolean => /^regexp\.(?:Must)?Compile$/.test(calleeId(checker, expr));
  const [only, other] = flowAt(value).origins(value, { stop: isCompiled }).origins;
  const source = only && !other && only.expr.kind === "Call" && isCompiled(only) ? only.expr.args[0] : undefined;
  return only && source ? textOf(beside(only, source, [])) : null;
}

/** A call whose result, if it is true or not empty, says that the path has some shape. */
function pathTest(at: Value, call: Call): Outcome | null {
  const [first, second] = call.args.map((arg) => beside(at, arg, []));
  const id = calleeId(at.checker, call);
  const isMethod = !second && /^(?:MatchString|FindStringSubmatch)$/.test(calledName(call));
  const subject = id === "regexp.MatchString" ? second : first;
  const isText = /^strings\.(?:HasPrefix|CutPrefix|HasSuffix)$/.test(id);
  const part = subject && (isText || isMethod || id === "regexp.MatchString") ? partOf(subject) : null;
  if (part?.is !== "path" || !first) return null;
  if (isText) {
    const text = second && textOf(second);
    if (!text || (id.endsWith("Suffix") && !/^\/./.test(text))) return null;
    const fit = id.endsWith("Suffix") ? { ending: text } : { path: part.trimmed + text, subtree: true };
    return { yes: [fit], no: [{}] };
  }
  const source = isMethod && call.fun.kind === "Selector" ? expressionAt(beside(at, call.fun.x, [])) : textOf(first);
  const fit = source === null ? null : pathOfExpression(source, part.trimmed);
  return fit && { yes: [fit], no: [{}] };
}

/** `m != nil` and `len(m) > 0`, where `m` holds the matches of a regular expression. */
function matchTest(at: Value, x: Expr, op: string, y: Expr): Outcome | null {
  const isLength = x.kind === "Call" && calledName(x) === "len";
  const number = isLength ? constantAt(beside(at, y)) : y.kind === "Ident" && y.name === "nil" ? 0 : null;
  const matches = number === null ? null : definitionOf(beside(at, (isLength && x.args[0]) || x, []));
  const test = matches?.expr.kind === "Call" ? pathTest(matches, matches.expr) : null;
  const isEmpty = op.startsWith("<") || op === (Number(number) === 0 ? "==" : "!=");
  return test && (isEmpty ? negated(test) : test);
}

export function outcomeOf(condition: Value): Outcome {
  const expr = unparen(condition.expr);
  const at = (each: Expr): Value => beside(condition, each, []);
  if (expr.kind === "Unary" && expr.op === "!") return negated(outcomeOf(at(expr.x)));
  if (expr.kind === "Binary" && (expr.op === "&&" || expr.op === "||")) {
    const turn = expr.op === "&&" ? (each: Outcome): Outcome => each : negated;
    const [x, y] = [turn(outcomeOf(at(expr.x))), turn(outcomeOf(at(expr.y)))];
    return turn({ yes: together(x.yes, y.yes), no: together([{}], [...x.no, ...y.no]) });
  }
  if (expr.kind === "Binary") {
    const matched = matchTest(condition, expr.x, expr.op, expr.y);
    if (matched) return matched;
    // An error that came of using the path, or a file that was not found by it, chooses no route.
    if (expr.y.kind === "Ident" && expr.y.name === "nil") {
      const isTable = definitionOf(at(expr.x)).expr.kind === "Index";
      if (!isTable && coreType(condition.checker.typeOf(expr.x)).kind !== "slice") return EITHER;
    }
    if (expr.op === "==") return equality(at(expr.x), at(expr.y));
    return expr.op === "!=" ? negated(equality(at(expr.x), at(expr.y))) : unknown(condition);
  }
  const definition = definitionOf(condition);
  const test = definition.expr.kind === "Call" ? pathTest(definition, definition.expr) : null;
  if (test) return test;
  const isNamed = definition.expr.kind === "Binary" && coreType(condition.checker.typeOf(expr)) === basic("bool");
  return isNamed ? outcomeOf(definition) : unknown(condition);
}
