// Carries a focus into the functions that it is passed to. An argument carries the focus if it mentions the focus
// outside a function literal. A receiver carries the focus if it is the focus, contains it or is part of it.

import { type Func, isExternal } from "../../resolve/symbols.ts";
import { firstFrom } from "../../syntax/sorted.ts";
import type { Call, Expr, Ident } from "../../syntax/tree.ts";
import { unparen, walk } from "../../syntax/walk.ts";
import { type Code, readCode } from "./code.ts";
import { carriedHits, type Entrance, type Hit } from "./focus.ts";
import { type Link, linksAt } from "./links.ts";
import { pathOf } from "./paths.ts";

/** The fields of a value that are in focus, one list for each. An empty list stands for all of the value. */
type FocusedFields = (readonly string[])[];

/** A call, and what of the focus its receiver and each of its arguments hold. */
export interface Pass {
  call: Call;
  receiver: FocusedFields;
  args: FocusedFields[];
}

/** Every call in the function, in source order. Nothing is resolved yet. */
export function passesIn(code: Code, hits: readonly Hit[]): Pass[] {
  const sorted = hits.toSorted((a, b) => a.path.head.start - b.path.head.start);
  const indexOf = (offset: number) => firstFrom(sorted, ({ path }) => path.head.start, offset);
  const focusedIn = (expr: Expr, mentions: boolean): FocusedFields => {
    const inner = unparen(expr);
    const own = pathOf(inner.kind === "Unary" && inner.op === "&" ? inner.x : inner);
    const at = own?.head.start ?? expr.end;
    const direct = sorted.slice(indexOf(at), indexOf(at + 1)).filter(({ path }) => own && !path.call);
    if (direct.length > 0) return direct.map(({ path, meant }) => meant.slice(path.names.length));
    const found = mentions ? sorted.slice(indexOf(expr.start), indexOf(expr.end)) : [];
    const literals = found.length > 0 ? code.checker.locals.literals.filter(({ start }) => start >= expr.start) : [];
    const outside = ({ path: { head } }: Hit) =>
      !literals.some(({ start, end }) => start < head.start && head.start < end);
    return found.some(outside) ? [[]] : [];
  };
  const passes: Pass[] = [];
  walk(code.node, (call) => {
    if (call.kind !== "Call") return;
    const fun = unparen(call.fun);
    const receiver = fun.kind === "Selector" ? focusedIn(fun.x, false) : [];
    passes.push({ call, receiver, args: call.args.map((arg) => focusedIn(arg, true)) });
  });
  return passes.sort((a, b) => a.call.open - b.call.open);
}

/** Where a call's parts of the focus arrive in one of its targets. */
export function entrancesOf(caller: Code, { call, receiver, args }: Pass, target: Code): Entrance[] {
  const { node } = target;
  const callee = caller.checker.callee(call);
  const named = callee.kind === "static" || callee.kind === "interface" ? callee : null;
  const params = node.type.params.flatMap(({ names }): (Ident | undefined)[] =>
    names.length > 0 ? names : [undefined],
  );
  const self = node.kind === "FuncDecl" ? node.receiver?.names[0] : undefined;
  // In `T.M(x)` the receiver is the first argument.
  const slots = named?.func.receiver && !named.receiver ? [self, ...params] : params;
  const spreads = args.length === 1 && call.args[0]?.kind === "Call" && !node.type.params.at(-1)?.variadic;
  const given = spreads ? slots.map(() => args[0] ?? []) : args;
  const embedded = named?.selection?.through.map(({ name }) => name) ?? [];
  const own = (fields: readonly string[]) => fields.filter((name, i) => name !== embedded[i]);
  return [
    ...(named?.receiver ? receiver : []).map((fields) => ({ parameter: self, fields: own(fields) })),
    ...given.flatMap((focused, i) =>
      focused.map((fields) => ({ parameter: slots[Math.min(i, slots.length - 1)], fields })),
    ),
  ].flatMap(({ parameter, fields }) => (parameter && parameter.name !== "_" ? [{ parameter, fields }] : []));
}

/** A function that the focus reaches and that does something with it. */
export interface Arrival {
  code: Code;
  hits: Hit[];
  focus: string[];
  /** The first is the nearest to the start. */
  callers: Map<Func, Link["label"]>;
}

/** More would make neither a page nor a diagram that can be read. */
export const MAX_ARRIVALS = 40;

/** Breadth first. `widen` adds what else should travel with the focus in each function. */
export function arrivalsOf(
  start: { code: Code; hits: readonly Hit[] },
  depth: number,
  widen: (code: Code, hits: readonly Hit[]) => readonly Hit[],
): { arrivals: Arrival[]; truncated: boolean } {
  const reached = new Map<Func, Arrival>();
  const mayEnter = (func: Func) => !func.literal && (!isExternal(func) || isExternal(start.code.func));
  let truncated = false;
  let level = [start];
  for (let step = 0; step < depth && level.length > 0; step++) {
    const next: typeof level = [];
    for (const { code: caller, hits } of level) {
      for (const pass of passesIn(caller, widen(caller, hits))) {
        if (pass.receiver.length + pass.args.flat().length === 0) continue;
        for (const { func, label } of linksAt(caller, pass.call)) {
          const code = reached.get(func)?.code ?? (mayEnter(func) ? readCode(func) : null);
          if (!code) continue;
          for (const entrance of entrancesOf(caller, pass, code)) {
            const found = carriedHits(code, entrance);
            if (found.length === 0) continue;
            const arrival: Arrival = reached.get(func) ?? { code, hits: [], focus: [], callers: new Map() };
            if (!reached.has(func) && reached.size === MAX_ARRIVALS) {
              truncated = true;
              continue;
            }
            reached.set(func, arrival);
            if (!arrival.callers.has(caller.func)) arrival.callers.set(caller.func, label);
            const focus = [entrance.parameter.name, ...entrance.fields].join(".");
            if (arrival.focus.includes(focus)) continue;
            arrival.focus.push(focus);
            arrival.hits = arrival.hits.concat(found);
            next.push({ code, hits: found });
          }
        }
      }
    }
    level = next;
  }
  return { arrivals: [...reached.values()], truncated };
}
