// Says which functions a call or a function value may run. For an interface call, these are the methods of the types
// that are stored in the interface or, if those types are unknown, of all that can arrive there.
import { Memo } from "../../program/memo.ts";
import { memoizeIn } from "../../program/memoize.ts";
import type { Program } from "../../program/program.ts";
import { type NamedFunc, namedFunc } from "../../resolve/callee.ts";
import { fieldValues } from "../../resolve/composites.ts";
import { literalsIn, receiverOf } from "../../resolve/functions.ts";
import { implementationsOf } from "../../resolve/implementations.ts";
import { interfaceMethods } from "../../resolve/members.ts";
import { type Func, isExternal, originOf, type TypeName } from "../../resolve/symbols.ts";
import { type Type, typeNameOf } from "../../resolve/types.ts";
import type { Expr } from "../../syntax/tree.ts";
import { mayArrive } from "../references/conversions.ts";
import { isFake } from "../references/fakes.ts";
import { interfaceOf } from "../references/mentions.ts";
import type { CallSite } from "../references/sites.ts";
import type { Flow } from "./flow.ts";
import { narrowed } from "./narrowing.ts";
import { beside, type Frame, keyOf, numberOf, type Target, type Value, valueAt } from "./value.ts";

export interface Targets {
  targets: Target[];
  /** Whether value flow showed that nothing else can run. For an interface call: whether it was narrowed. */
  complete: boolean;
  /** Whether the only unknown is that external code may supply the function. */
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
  const { origins } = flow.origins(value);
  const opened = new Set<Expr>();
  for (const origin of origins) {
    const { checker, expr, frame, end, path } = origin;
    // The receiver of a function type's method may have come within a struct that embeds the function.
    if (expr.kind === "Composite" && path.length === 0 && opened.size < opened.add(expr).size) {
      for (const { field, value: inner } of fieldValues(checker, expr))
        if (field?.embedded) origins.push(...flow.origins(beside(origin, inner)).origins);
    }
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
    targets: (isPlain ? all : arriving(all, at, named.func)).map((func) => ({ func, receiver, closure: null })),
    complete: false,
    outside: isExternal(named.func),
  };
}

/** Mocks stay, for those who ask for them. */
function arriving(methods: Func[], { checker }: Value, called: Func): Func[] {
  const kept = methods.filter((func) => {
    const owner = receiverOf(func);
    return !owner || isFake(func) || mayArrive(owner, checker.declaration.package);
  });
  // Something fills the project's own interface. If nothing is seen to, that code may be left out of the build.
  return isExternal(called) || !kept.every(isFake) ? kept : methods;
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

/** All of the project's methods that implement an interface's method. */
export function implementations(program: Program, wanted: Type, method: Func): Func[] {
  const isPlain = wanted.kind === "named" && wanted.args.length === 0;
  return (
    (isPlain ? implementationsByType(program, wanted.symbol).get(method)?.get() : null) ??
    implementationsOf(program, wanted, method)
  );
}
