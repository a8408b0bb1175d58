// Finds the concrete types that are stored in an interface, so that a call on it leads to their methods alone.

import { memoizeIn } from "../../program/memoize.ts";
import type { NamedFunc } from "../../resolve/callee.ts";
import type { Checker } from "../../resolve/checker.ts";
import { satisfies } from "../../resolve/identity.ts";
import { underlying } from "../../resolve/instances.ts";
import { type Selection, select } from "../../resolve/members.ts";
import { type Func, isExternal, originOf, type Sym, type TypeName } from "../../resolve/symbols.ts";
import { pointerTo, resultAt, type Type, typeNameOf, withoutPointer } from "../../resolve/types.ts";
import { NIL } from "../../resolve/universe.ts";
import type { Expr } from "../../syntax/tree.ts";
import { funcAround } from "../references/sites.ts";
import { stepField } from "./field-step.ts";
import { Flow, type Origins } from "./flow.ts";
import { receiverValue } from "./targets.ts";
import { type Target, type Value, valueAt } from "./value.ts";

export function typeOfValue({ checker, expr, result }: Value): Type {
  return resultAt(checker.typeOf(expr), result);
}

function isConcrete(value: Value): boolean {
  const { kind } = underlying(typeOfValue(value));
  return (
    kind !== "interface" && kind !== "parameter" && kind !== "unknown" && value.checker.meaning(value.expr) !== NIL
  );
}

function concreteOrigins(flow: Flow, value: Value, allOrNothing: boolean): Origins {
  // The way to an embedded interface leads through fields, which may also be assigned.
  const fields = value.path.filter((access) => typeof access === "object");
  const bare = { ...value, path: [] };
  const { sources, end } =
    fields.length > 0 ? stepField(flow, bare, fields, bare, false) : { sources: [value], end: null };
  const all: Origins = { origins: [], complete: !end || end === "zero" };
  for (const source of sources) {
    if (allOrNothing && !all.complete) break;
    const { origins, complete } = flow.origins(source, { stop: isConcrete, allOrNothing });
    all.origins = all.origins.concat(origins);
    all.complete &&= complete;
  }
  return all;
}

/** The expressions of concrete type that an interface value comes from. Null unless all of them are known. */
export function concreteValues(flow: Flow, value: Value): Value[] | null {
  return valuesOf(concreteOrigins(flow, value, true));
}

function valuesOf({ origins, complete }: Origins): Value[] | null {
  const found = origins.filter(({ end }) => end === "stopped");
  // The zero value of a type parameter may be of any type that the parameter stands for.
  const isGeneric = origins.some((origin) => origin.end !== "stopped" && typeOfValue(origin).kind === "parameter");
  return complete && !isGeneric && found.length > 0 ? found : null;
}

/**
 * The methods of the types that are seen to arrive at an interface call. Null if code that imports the project may pass
 * any type.
 */
export function methodsSeen(flow: Flow, at: Value, named: NamedFunc): Set<Sym> | null {
  const receiver = receiverValue(at, named);
  return receiver && methodsAt(flow, receiver, named, 0);
}

function methodsAt(flow: Flow, receiver: Value, named: NamedFunc, depth: number): Set<Sym> | null {
  const { origins } = flow.attempt(() => concreteOrigins(flow, receiver, false));
  if (origins.some((origin) => origin.end === "input" && funcAround(origin).role === "function")) return null;
  const stopped = origins.filter(({ end }) => end === "stopped");
  const methods = stopped.flatMap((value) => {
    const selection = select(typeOfValue(value), named.func.name, null);
    const inner = selection && embeddedInterface(value, selection);
    return inner && depth < MAX_EMBEDDING
      ? [...(methodsAt(flow, inner, named, depth + 1) ?? [])]
      : (selection?.member ?? []);
  });
  return new Set(methods);
}

/** How many structs deep an interface is followed that each of them embeds. */
const MAX_EMBEDDING = 2;

/** Where a struct's method comes from an interface that the struct embeds, that field of the struct. */
function embeddedInterface(value: Value, { member, through }: Selection): Value | null {
  return member.role === "abstract" && through.length > 0 ? { ...value, path: through.map(originOf) } : null;
}

/** The methods of only the types that are stored in an interface. Null unless all those types are known. */
export function narrowed(flow: Flow, receiver: Value, wanted: Type, method: Func, depth = 0): Target[] | null {
  const values = storedIn(flow, receiver);
  if (!values) return null;
  const found = new Map<Func, Target>();

  for (const value of values) {
    const type = typeOfValue(value);
    if (!fits(type, wanted)) {
      // A constant or an unnamed type may have become a named one on the way, in generic code.
      if (typeNameOf(type)) continue;
      return null;
    }
    const selection = select(type, method.name, method.declaration?.package ?? null);
    const inner = selection && depth < MAX_EMBEDDING ? embeddedInterface(value, selection) : null;
    const field = selection?.through.at(-1);
    if (inner && field) {
      const targets = narrowed(flow, inner, field.type(), method, depth + 1);
      if (!targets) return null;
      // With two sources of one method, the receiver is that of the call, which stands for both.
      for (const each of targets) found.set(each.func, found.has(each.func) ? { ...each, receiver } : each);
      continue;
    }
    if (selection?.member.kind !== "func" || selection.member.role === "abstract") return null;
    const own = found.has(selection.member) ? receiver : { ...value, path: selection.through.map(originOf) };
    if (!isExternal(selection.member))
      found.set(selection.member, { func: selection.member, receiver: own, closure: null });
  }
  return [...found.values()];
}

/** If a field has more sources than this, they are searched together on one budget and not cached. */
const MAX_SHARED_SOURCES = 4;

const originsAt = memoizeIn((checker: Checker, expr: Expr): Origins => {
  checker.declaration.read();
  const flow = new Flow(checker.declaration.package.program);
  flow.isShared = true;
  return flow.attempt(() => concreteOrigins(flow, valueAt({ checker, expr }), true));
});

/**
 * Many calls go through one field, such as `s.store`. Each source of the field is a separate query, cached for all
 * calls.
 */
function storedIn(flow: Flow, receiver: Value): Value[] | null {
  const isPlain = ({ frame, path, result }: Value): boolean => !frame && path.length === 0 && result === 0;
  const isField = receiver.expr.kind === "Selector" && isPlain(receiver) && !isConcrete(receiver);
  const first = isField && !flow.isShared ? flow.attempt(() => flow.step(receiver)) : null;
  if (!first || first.end || first.sources.length > MAX_SHARED_SOURCES || !first.sources.every(isPlain)) {
    return flow.attempt(() => concreteValues(flow, receiver));
  }
  const all = first.sources.map(({ checker, expr }) => originsAt(checker, expr));
  return valuesOf({ origins: all.flatMap(({ origins }) => origins), complete: all.every(({ complete }) => complete) });
}

const satisfiers = memoizeIn((symbol: TypeName, wanted: TypeName): [value: boolean, pointer: boolean] => {
  symbol.declaration?.read();
  wanted.declaration?.read();
  return [satisfies(symbol.type(), wanted.type()), satisfies(pointerTo(symbol.type()), wanted.type())];
});

function fits(type: Type, wanted: Type): boolean {
  const bare = withoutPointer(type);
  const isPlain = bare.kind === "named" && wanted.kind === "named" && bare.args.length + wanted.args.length === 0;
  return isPlain ? satisfiers(bare.symbol, wanted.symbol)[bare === type ? 0 : 1] : satisfies(type, wanted);
}
