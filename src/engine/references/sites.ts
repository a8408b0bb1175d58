// The calls of a declaration, and the places that name a function, by types alone. `edges.ts` adds what
// value flow knows.
import type { Declaration } from "../../program/declaration.ts";
import { memoize } from "../../program/memoize.ts";
import { type Callee, type NamedFunc, namedFunc } from "../../resolve/callee.ts";
import { type Checker, checkerOf } from "../../resolve/checker.ts";
import { fieldOfKey } from "../../resolve/composites.ts";
import { enclosingFunc } from "../../resolve/functions.ts";
import { coreType } from "../../resolve/instances.ts";
import type { Func } from "../../resolve/symbols.ts";
import type { Call, Expr, Node, Range, Span } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";

/** An expression, with the checker that knows what it means. */
export interface Place<E extends Node = Expr> {
  checker: Checker;
  expr: E;
}

export interface CallSite {
  checker: Checker;
  call: Call;
}

export interface Site {
  file: string | null;
  line: number;
  column: number;
}

/** A call is placed at its opening parenthesis. */
export function siteOf(at: CallSite | Place): Site {
  return at.checker.declaration.position("call" in at ? at.call.open : at.expr.start);
}

/** The innermost function or literal around a call or an expression. */
export function funcAround(at: CallSite | Place<Node>): Func {
  return enclosingFunc(at.checker.declaration, "call" in at ? { start: at.call.open, end: at.call.end } : at.expr);
}

/** The `x` of `x = expr`. */
export function assigneeOf({ checker, expr }: Place): Expr | undefined {
  const parent = checker.parentOf(expr);
  return parent?.kind === "Assign" ? parent.left[parent.right.indexOf(expr)] : undefined;
}

export type RealCallee = Exclude<Callee, { kind: "conversion" | "builtin" }>;

/**
 * The calls in a declaration and its function literals, in the order of their opening parentheses. Conversions and
 * builtins are left out.
 */
export const callsIn = memoize((declaration: Declaration): (CallSite & { callee: RealCallee })[] => {
  declaration.read();
  declaration.package.program.checkpoint();
  const checker = checkerOf(declaration);
  const calls: Call[] = [];
  walk(checker.tree.root, (node) => {
    if (node.kind === "Call") calls.push(node);
  });
  return calls
    .sort((a, b) => a.open - b.open)
    .flatMap((call) => {
      const callee = checker.callee(call);
      return callee.kind === "conversion" || callee.kind === "builtin" ? [] : [{ checker, call, callee }];
    });
});

const iteratorCalls = new WeakMap<Range, Call>();
const unwritten = new WeakSet<Call>();

/** The call that a `range` over a function makes of that function. It has no arguments, and is placed at the `for`. */
export function iteratorCall({ checker, expr: loop }: Place<Range>): CallSite {
  const { start, x } = loop;
  const call = iteratorCalls.get(loop) ?? {
    kind: "Call",
    fun: x,
    args: [],
    spread: false,
    open: start,
    start,
    end: x.end,
  };
  iteratorCalls.set(loop, call);
  unwritten.add(call);
  return { checker, call };
}

export function isIteratorCall(call: Call): boolean {
  return unwritten.has(call);
}

/** The calls that a declaration's loops make of their iterators. `callsIn` leaves these out. */
export const iteratorCallsIn = memoize((declaration: Declaration): (CallSite & { callee: RealCallee })[] => {
  declaration.read();
  if (!declaration.text.includes("range")) return [];
  const checker = checkerOf(declaration);
  const found: (CallSite & { callee: RealCallee })[] = [];
  walk(checker.tree.root, (expr) => {
    if (expr.kind !== "Range" || coreType(checker.typeOf(expr.x)).kind !== "signature") return;
    const { call } = iteratorCall({ checker, expr });
    found.push({ checker, call, callee: namedFunc(checker, expr.x) ?? { kind: "dynamic" } });
  });
  return found;
});

/** The call of which an expression is the function, through parentheses and type arguments. */
export function callOf({ checker, expr }: Place): Call | null {
  let inner: Node = expr;
  let parent = checker.parentOf(inner);
  while (parent?.kind === "Paren" || (parent?.kind === "Index" && parent.x === inner)) {
    inner = parent;
    parent = checker.parentOf(inner);
  }
  return parent?.kind === "Call" && parent.fun === inner ? parent : null;
}

/** The declared functions that a declaration uses as values instead of calling them. */
export const referencesIn = memoize((declaration: Declaration): (Place & { named: NamedFunc })[] => {
  declaration.read();
  const checker = checkerOf(declaration);
  const found: (Place & { named: NamedFunc })[] = [];
  walk(checker.tree.root, (expr) => {
    if (expr.kind === "Field") return false;
    if ((expr.kind !== "Selector" && expr.kind !== "Ident") || !isOperand(checker, expr) || callOf({ checker, expr }))
      return true;
    const named = namedFunc(checker, expr);
    if (named) found.push({ checker, expr, named });
    return true;
  });
  return found;
});

/** False for the `f` of `x.f` and of `T{f: 1}`, for labels, and for the names that a signature or type declares. */
export function isOperand(checker: Checker, expr: Expr): boolean {
  const parent = expr.kind === "Ident" ? checker.parentOf(expr) : null;
  switch (parent?.kind) {
    case "Selector":
      return parent.x === expr;
    case "KeyValue":
      return parent.value === expr || fieldOfKey(checker, parent) === undefined;
    case "Field":
    case "FuncDecl":
    case "Branch":
    case "Labeled":
      return false;
    default:
      return true;
  }
}

export type Mode = "go" | "defer" | null;

/**
 * Whether a call runs under `go` or `defer`, directly or inside a function literal that does. Looks no further out than
 * `within`.
 */
export function modeOf({ checker, call }: CallSite, within: Span): Mode {
  let mode: Mode = null;
  let { literal } = funcAround({ checker, call });
  for (let inner: Call | null = call; inner && inner.start >= within.start; ) {
    const statement = checker.parentOf(inner);
    if (statement?.kind === "Go") return "go";
    if (statement?.kind === "Defer") mode = "defer";
    inner = literal && literal.node.start > within.start ? callOf({ checker, expr: literal.node }) : null;
    literal = literal?.parent.literal ?? null;
  }
  return mode;
}
