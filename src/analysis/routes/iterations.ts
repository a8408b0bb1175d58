// Unrolls a loop over a table of routes, so that the method, path and handler of one row stay together.
import {
  accessesIn,
  beside,
  Flow,
  type Frame,
  pinned,
  type Row,
  type Value,
  valueAt,
  yieldedRows,
} from "../../engine/flow/index.ts";
import { calledName } from "../../engine/references/library-call.ts";
import { mayMention } from "../../engine/references/mentions.ts";
import { funcAround } from "../../engine/references/sites.ts";
import type { Program } from "../../program/program.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { takesFunction } from "../../resolve/functions.ts";
import { implementersOf } from "../../resolve/implementations.ts";
import { isInterface } from "../../resolve/instances.ts";
import { type Func, isExternal, type TypeName } from "../../resolve/symbols.ts";
import { type Type, typeNameOf } from "../../resolve/types.ts";
import type { For, Node, Range } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { takesHandler } from "../handlers/handler-types.ts";
import { ownedList, rowsOwnedBy } from "./pairing.ts";

const MAX_ADDER_DEPTH = 3;

/** `for i := 0; i < len(table); i++` as the `range` that it stands for. */
export function asRange(loop: For): Range | null {
  const { init, condition, body, start, end } = loop;
  const bound = condition?.kind === "Binary" && condition.op === "<" ? condition.y : null;
  const table = bound?.kind === "Call" && bound.fun.kind === "Ident" && bound.fun.name === "len" && bound.args[0];
  if (!table || init?.kind !== "Assign") return null;
  return { kind: "Range", left: init.left, define: true, x: table, body, start, end };
}

/** Whether a function is given something that may register routes, as `Add(name, module)` is. */
function takesBehaviour(func: Func): boolean {
  return takesFunction(func) || (func.signature()?.params.some((param) => isOwnInterface(param.type())) ?? false);
}

function isOwnInterface(type: Type): boolean {
  const symbol = typeNameOf(type);
  return !!symbol?.declaration && !isExternal(symbol) && isInterface(type);
}

/** The literals and calls of `new` that make values of a type, other than those that only assert what it implements. */
function literalsOf(program: Program, symbol: TypeName): Value[] {
  return mayMention(program, symbol).flatMap((declaration) => {
    const checker = checkerOf(declaration);
    const found: Value[] = [];
    walk(checker.tree.root, (node) => {
      const makes = node.kind === "Composite" || (node.kind === "Call" && calledName(node) === "new");
      if (!makes || typeNameOf(checker.typeOf(node)) !== symbol) return;
      const parent = checker.parentOf(node);
      found.push(valueAt({ checker, expr: parent?.kind === "Unary" ? parent : node }));
    });
    return declaration.name === "_" ? [] : found;
  });
}

/**
 * If a dependency injector fills a list of controllers, the rows are all the values that implement the list's
 * interface. The rows matter only if the loop uses its variable twice, as in `c.Register(r.Group(c.Prefix()))`.
 */
function injectedRows({ program }: Flow, { checker }: Value, { left: [, name], body }: Range): Row[] {
  const variable = name && checker.meaning(name);
  if (variable?.kind !== "var" || !isOwnInterface(variable.type())) return [];
  let uses = 0;
  walk(body, (node) => {
    if (node.kind === "Ident" && checker.meaning(node) === variable) uses++;
  });
  const made = (uses > 1 ? implementersOf(program, variable.type()) : []).map((each) => literalsOf(program, each));
  return made.some((values) => values.length === 0) ? [] : made.flat().map((value) => ({ key: null, value }));
}

/** The call contexts of a function such as `add(path, handler)`, each of which adds its own row to a table. */
function callContextsOf(flow: Flow, func: Func, depth: number): (Frame | null)[] {
  const adds = depth < MAX_ADDER_DEPTH && (takesHandler(func) || takesBehaviour(func));
  const contexts = (adds ? flow.callersOf(func).calls : []).flatMap(({ site, target }) =>
    callContextsOf(flow, funcAround(site), depth + 1).map((caller) => flow.enter(site, target, caller)),
  );
  return contexts.length > 0 ? contexts : [null];
}

/** Whether a table is a literal with rows, or a variable that is declared as one. */
function isWrittenOut({ checker, expr }: Value): boolean {
  const variable = checker.meaning(expr);
  const declared = variable?.kind === "var" && variable.declaration && accessesIn(variable.declaration, variable);
  const table = declared ? declared.writes[0]?.expr : expr;
  return table?.kind === "Composite" && table.elements.length > 0;
}

/** A row that is added in a loop over another table becomes one row for each iteration of that loop. */
function iterationsMaking(flow: Flow, row: Value, reader: Range, depth: number): (Frame | null)[] {
  let loop: Node | null = row.expr;
  while (loop && loop.kind !== "Range" && loop.kind !== "FuncLit") loop = row.checker.parentOf(loop);
  if (loop?.kind !== "Range" || loop === reader || row.expr.start < loop.body.start) return [row.frame];
  if (depth >= MAX_ADDER_DEPTH || row.frame?.pins?.has(loop)) return [row.frame];
  // Only a literal table is unrolled. A loop over a registry filters by unknown conditions, and would yield every
  // entry.
  const table = beside(row, loop.x, []);
  return isWrittenOut(table) ? iterationsOf(flow, table, loop, depth + 1) : [row.frame];
}

/**
 * Whether a value is, in this call context, a composite literal that is nested in another literal or passed as an
 * argument.
 */
function isLiteral(flow: Flow, value: Value): boolean {
  const [only, other] = value.frame ? flow.origins(value, { allOrNothing: true }).origins : [];
  if (only?.expr.kind !== "Composite" || other) return false;
  return ["Composite", "KeyValue", "Call"].includes(only.checker.parentOf(only.expr)?.kind ?? "");
}

/** One frame for each row of the table, or the frame itself where its rows are not known. */
export function iterationsOf(flow: Flow, at: Value, range: Range, depth = 0): (Frame | null)[] {
  const yielded = yieldedRows(flow, at, range);
  const { rows, complete } = yielded ? { rows: yielded, complete: false } : flow.rows(range, at);
  // A list that a row leaves out, as the children of a leaf in a tree of routes.
  if (complete && rows.length === 0 && range.x.kind === "Selector" && isLiteral(flow, beside(at, range.x.x))) return [];
  const list = ownedList(beside(at, range.x, []));
  // Or one that the project fills for other structs only.
  if (complete && rows.length === 0 && list && at.frame && flow.writesTo(list.field)?.length) return [];
  const iterations = (rows.length > 0 ? rows : injectedRows(flow, at, range)).flatMap(({ key, value }) => {
    const isElsewhere = !value.frame?.entry && value.checker !== at.checker;
    const frames = isElsewhere ? callContextsOf(flow, funcAround(value), 0) : [value.frame];
    return frames
      .flatMap((frame) => iterationsMaking(flow, { ...value, frame }, range, depth))
      .map((frame): Row => ({ key: key && { ...key, frame }, value: { ...value, frame } }));
  });
  const own = list ? rowsOwnedBy(new Flow(flow.program), list, iterations) : iterations;
  return own && iterations.length > 0 ? own.map((row) => pinned(at.frame, range, row)) : [at.frame];
}
