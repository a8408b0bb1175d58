// Says which functions a call or a function value may run: for an interface, the methods of the types
// that are stored in it, or of all that could be.
import { Memo } from "../../program/memo.ts";
import { memoizeIn } from "../../program/memoize.ts";
import type { Program } from "../../program/program.ts";
import { type NamedFunc, namedFunc } from "../../resolve/callee.ts";
import { literalsIn } from "../../resolve/functions.ts";
import { satisfies } from "../../resolve/identity.ts";
import { implementationsOf } from "../../resolve/implementations.ts";
import { underlying } from "../../resolve/instances.ts";
import { interfaceMethods, select } from "../../resolve/members.ts";
import { type Func, isExternal, originOf, type Sym, type TypeName } from "../../resolve/symbols.ts";
import { resultAt, type Type, typeNameOf } from "../../resolve/types.ts";
import { NIL } from "../../resolve/universe.ts";
import { interfaceOf } from "../calls/mentions.ts";
import { type CallSite, funcAround } from "../calls/sites.ts";
import { stepField } from "./field-step.ts";
import type { Flow, Origins } from "./flow.ts";
import { beside, type Frame, keyOf, numberOf, type Target, type Value, valueAt } from "./value.ts";

export interface Targets {
  targets: Target[];
  /** Whether value flow showed that nothing else can run. For an interface call: whether it was narrowed. */
  complete: boolean;
  /** Whether all that is not known is that external code may supply the function. */
  outside: boolean;
}

export function findTargets(flow: Flow, { checker, call }: CallSite, frame: Frame | null): Targets {
  const callee = checker.callee(call);
  const fun = valueAt({ checker, expr: call.fun }, frame);
  if (callee.kind === "static" || callee.kind === "interface") return namedTargets(flow, fun, callee);
  return callee.kind === "dynamic" ? functionsOf(flow, fun) : { targets: [], complete: false, outside: true };
}

/** Whether a call is a state machine's `state = state()`, whose targets depend on what its targets return. */
export function returnsSuccessor({ checker, call }: CallSite): boolean {
  if (checker.callee(call).kind !== "dynamic") return false;
  const own = typeNameOf(checker.typeOf(call.fun));
  const shape = own?.underlying();
  return shape?.kind === "signature" && shape.results.some((result) => typeNameOf(result.type()) === own);
}

/** The functions, methods and literals that a function value may be. */
export function functionsOf(flow: Flow, value: Value): Targets {
  const found = new Map<string, Target>();
  let complete = true;
  let outside = true;
  for (const origin of flow.origins(value).origins) {
    const { checker, expr, frame, end, path } = origin;
    const named = path.length === 0 ? namedFunc(checker, expr) : null;
    const literal = expr.kind === "FuncLit" ? literalsIn(checker.declaration).get(expr) : undefined;
    const some = named
      ? namedTargets(flow, origin, named).targets
      : literal
        ? [{ func: literal, receiver: null, closure: frame }]
        : [];
    for (const target of some)
      found.set(
        `${numberOf(target.func)} ${numberOf(target.closure)} ${target.receiver && keyOf(target.receiver)}`,
        target,
      );
    if (end === "made" || end === "zero") continue;
    complete = false;
    outside &&= end === "outside";
  }
  return { targets: [...found.values()], complete, outside: outside && !complete };
}

/** The value that a method is called on, which for a promoted method is the embedded field. */
export function receiverValue(at: Value, { receiver, selection }: NamedFunc): Value | null {
  return receiver && beside(at, receiver, (selection?.through ?? []).map(originOf));
}

function namedTargets(flow: Flow, at: Value, named: NamedFunc): Targets {
  const receiver = receiverValue(at, named);
  const wanted = named.kind === "interface" ? interfaceOf(named) : null;
  if (!wanted) return { targets: [{ func: named.func, receiver, closure: null }], complete: true, outside: false };
  const all = implementations(flow.program, wanted, named.func);
  const isPlain = all.length === 0 || (all.length === 1 && !isExternal(named.func));
  const stored = receiver && !isPlain ? narrowed(flow, receiver, wanted, named.func) : null;
  if (stored) return { targets: stored, complete: true, outside: false };
  return {
    targets: all.map((func) => ({ func, receiver, closure: null })),
    complete: false,
    outside: isExternal(named.func),
  };
}

const implementationsByType = memoizeIn((program: Program, symbol: TypeName) => {
  symbol.declaration?.read();
  return new Map(
    interfaceMethods(symbol.type()).map(({ func }) => [
      func,
      new Memo(() => {
        symbol.declaration?.read();
        return implementationsOf(program, symbol.type(), func);
      }),
    ]),
  );
});

/** All of the project's methods that may answer a call on an interface. */
export function implementations(program: Program, wanted: Type, method: Func): Func[] {
  const isPlain = wanted.kind === "named" && wanted.args.length === 0;
  return (
    (isPlain ? implementationsByType(program, wanted.symbol).get(method)?.get() : null) ??
    implementationsOf(program, wanted, method)
  );
}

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

/** Where an interface's value still has its own type. Null unless all such places are known. */
export function concreteValues(flow: Flow, value: Value): Value[] | null {
  const { origins, complete } = concreteOrigins(flow, value, true);
  const found = origins.filter(({ end }) => end === "stopped");
  // The zero value of a type parameter is of whichever type that stands for.
  const isGeneric = origins.some((origin) => origin.end !== "stopped" && typeOfValue(origin).kind === "parameter");
  return complete && !isGeneric && found.length > 0 ? found : null;
}

/** The methods of the types that are seen to arrive at an interface call. Null where a user of the project may pass any. */
export function methodsSeen(flow: Flow, at: Value, named: NamedFunc): Set<Sym> | null {
  const receiver = receiverValue(at, named);
  const { origins } = receiver ? flow.attempt(() => concreteOrigins(flow, receiver, false)) : { origins: [] };
  if (
    !receiver ||
    origins.some(({ end, checker, expr }) => end === "input" && funcAround({ checker, expr }).role === "function")
  )
    return null;
  const stopped = origins.filter(({ end }) => end === "stopped");
  return new Set(stopped.flatMap((value) => select(typeOfValue(value), named.func.name, null)?.member ?? []));
}

function narrowed(flow: Flow, receiver: Value, wanted: Type, method: Func): Target[] | null {
  const values = flow.attempt(() => concreteValues(flow, receiver));
  if (!values) return null;
  const found = new Map<Func, Target>();
  const fitting = new Map<unknown, boolean>();
  for (const value of values) {
    const type = typeOfValue(value);
    const fits = fitting.get(type) ?? satisfies(type, wanted);
    fitting.set(type, fits);
    if (!fits) {
      // A constant or an unnamed type may have become a named one on the way, in generic code.
      if (typeNameOf(type)) continue;
      return null;
    }
    const selection = select(type, method.name, method.declaration?.package ?? null);
    if (selection?.member.kind !== "func" || selection.member.role === "abstract") return null;
    const own = found.has(selection.member) ? receiver : { ...value, path: selection.through.map(originOf) };
    if (!isExternal(selection.member))
      found.set(selection.member, { func: selection.member, receiver: own, closure: null });
  }
  return [...found.values()];
}
