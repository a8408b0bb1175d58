// Keeps the parts of a route together. Value flow takes a field to be one place that all values of its struct share,
// so each group of a router that the project wrote would seem to hold the routes of all groups.
import { beside, type Flow, type Frame, stringsOf, type Value, valueAt } from "../../engine/flow/index.ts";
import { usesIn } from "../../engine/references/mentions.ts";
import { type CallSite, funcAround } from "../../engine/references/sites.ts";
import { binaryChain } from "../../resolve/expressions.ts";
import { coreType } from "../../resolve/instances.ts";
import { isExternal, originOf, type TypeName, type Var } from "../../resolve/symbols.ts";
import { basic, type Type, typeNameOf } from "../../resolve/types.ts";
import type { Node, Range } from "../../syntax/tree.ts";

/** A list in a field of one of the project's structs, as in `range g.routes`. */
export interface OwnedList {
  holder: Value;
  field: Var;
  owner: TypeName;
}

export function ownedList(list: Value): OwnedList | null {
  const { checker, expr } = list;
  const selection = expr.kind === "Selector" ? checker.selection(expr) : null;
  const owner = selection && typeNameOf(selection.on);
  if (expr.kind !== "Selector" || selection?.member.kind !== "var" || !owner || isExternal(owner)) return null;
  return { holder: beside(list, expr.x, []), field: originOf(selection.member), owner };
}

const isText = (type: Type): boolean => coreType(type) === basic("string");

/** The `g` of the statement `g.routes = append(g.routes, row)`. */
function appendedTo(row: Value, { field }: OwnedList): Value | null {
  let statement: Node | null = row.expr;
  while (statement && statement.kind !== "Assign") statement = row.checker.parentOf(statement);
  const target = statement?.left[0];
  const list = target && ownedList(beside(row, target.kind === "Index" ? target.x : target, []));
  return list?.field === field ? list.holder : null;
}

/** The one struct that a value is: the place that makes it, and the calls that lead there. Null if there are several. */
function identityOf(flow: Flow, value: Value): Node[] | null {
  const [only, other] = flow.origins(value).origins.filter(({ end }) => end !== "zero");
  if (!only || other) return null;
  const identity: Node[] = [only.expr];
  let maker = funcAround(only);
  for (let frame = only.frame; frame?.entry; frame = frame.entry.caller) {
    identity.push(frame.entry.site.call);
    maker = funcAround(frame.entry.site);
  }
  // Where the chain of calls is lost, each further caller may make a struct with another prefix.
  const takesText = maker.signature()?.params.some((param) => isText(param.type()));
  return takesText && flow.callersOf(maker).calls.length > 1 ? null : identity;
}

/** Whether the code around a loop also reads a string of the list's struct, such as its prefix. */
function readsPrefix({ holder, owner }: OwnedList): boolean {
  const shape = owner.underlying();
  return (shape.kind === "struct" ? shape.fields : []).some(
    (field) => isText(field.type()) && usesIn(holder.checker.declaration, field).length > 0,
  );
}

/** The rows that were added to this very struct. Null if that matters and is not known. */
export function rowsOwnedBy<R extends { value: Value }>(flow: Flow, list: OwnedList, rows: R[]): R[] | null {
  const holders = rows.map(({ value }) => appendedTo(value, list));
  if (!holders.some(Boolean) || !readsPrefix(list)) return rows;
  const own = identityOf(flow, list.holder);
  const found: R[] = [];
  for (const [index, row] of rows.entries()) {
    const holder = holders[index];
    const owner = own && holder ? identityOf(flow, holder) : own;
    if (!own || !owner) return null;
    // A chain of calls that is known only in part fits any that begins with it.
    if (owner.every((node, depth) => node === (own[depth] ?? node))) found.push(row);
  }
  return found;
}

/** The struct of a loop around a call, or around its callers, that could not be unrolled for lack of `rowsOwnedBy`. */
export function unpairedListAround(flow: Flow, { checker, call }: CallSite, frame: Frame | null): TypeName | null {
  const isUnpaired = (loop: Range, list: OwnedList): boolean =>
    !frame?.pins?.has(loop) && rowsOwnedBy(flow, list, flow.rows(loop, { checker, frame }).rows) === null;
  for (let node: Node | null = call; node; node = checker.parentOf(node)) {
    const list = node.kind === "Range" && ownedList(valueAt({ checker, expr: node.x }, frame));
    if (list && node.kind === "Range" && isUnpaired(node, list)) return list.owner;
  }
  return frame?.entry ? unpairedListAround(flow, frame.entry.site, frame.entry.caller) : null;
}

const MAX_TEXT_DEPTH = 8;

/** Whether a string is put together from two parts that each have several alternatives. */
export function multiplies(flow: Flow, value: Value, depth = 0): boolean {
  return flow.origins(value).origins.some((origin) => {
    const { expr } = origin;
    const chain = expr.kind === "Binary" ? binaryChain(expr) : null;
    const parts = chain ? [chain.first, ...chain.links.map(({ y }) => y)] : expr.kind === "Call" ? expr.args : [];
    const [one, other] = parts
      .map((each) => beside(origin, each, []))
      .filter((each) => stringsOf(flow, each).length > 1);
    return !!other || (!!one && depth < MAX_TEXT_DEPTH && multiplies(flow, one, depth + 1));
  });
}
