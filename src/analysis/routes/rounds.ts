// Unrolls a loop over a table of routes, so that the method, path and handler of one row stay together.
import type { Program } from "../../program/program.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { takesFunction } from "../../resolve/functions.ts";
import { implementersOf } from "../../resolve/implementations.ts";
import { isInterface } from "../../resolve/instances.ts";
import { type Func, isExternal, type TypeName } from "../../resolve/symbols.ts";
import { type Type, typeNameOf } from "../../resolve/types.ts";
import type { For, Range } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { mayMention } from "../calls/mentions.ts";
import { funcAround } from "../calls/sites.ts";
import type { Flow } from "../flow/flow.ts";
import { type Frame, pinned, type Row, type Value, valueAt } from "../flow/value.ts";
import { takesHandler } from "./handler-types.ts";
import { calledName } from "./library-call.ts";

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
 * Where an injector fills a list of controllers, its rows are all that implement their interface. They matter
 * only where the loop uses one of them twice, as in `c.Register(r.Group(c.Prefix()))`.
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

/** The runs of a function such as `add(path, handler)`, each of which adds a row of its own to a table. */
function runsOf(flow: Flow, func: Func, depth: number): (Frame | null)[] {
  const adds = depth < MAX_ADDER_DEPTH && (takesHandler(func) || takesBehaviour(func));
  const runs = (adds ? flow.callersOf(func).calls : []).flatMap(({ site, target }) =>
    runsOf(flow, funcAround(site), depth + 1).map((caller) => flow.enter(site, target, caller)),
  );
  return runs.length > 0 ? runs : [null];
}

/** One frame for each row of the table, or the frame itself where no row is known. */
export function roundsOf(flow: Flow, at: Value, range: Range): (Frame | null)[] {
  const { rows } = flow.rows(range, at);
  const rounds = (rows.length > 0 ? rows : injectedRows(flow, at, range)).flatMap(({ key, value }) => {
    const isElsewhere = !value.frame?.entry && value.checker !== at.checker;
    const frames = isElsewhere ? runsOf(flow, funcAround(value), 0) : [value.frame];
    return frames.map((frame) =>
      pinned(at.frame, range, { key: key && { ...key, frame }, value: { ...value, frame } }),
    );
  });
  return rounds.length > 0 ? rounds : [at.frame];
}
