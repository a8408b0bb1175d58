// Reads the arguments of a call into a library: lists, options, fields and strings. It needs no source of the library.

import type { Declaration } from "../../program/declaration.ts";
import { memoizeIn } from "../../program/memoize.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { fieldValues } from "../../resolve/composites.ts";
import type { Call } from "../../syntax/tree.ts";
import { calledName } from "../references/library-call.ts";
import { identsNamed } from "../references/mentions.ts";
import type { Flow } from "./flow.ts";
import { gapFor, type Text, textsOf } from "./texts.ts";
import { beside, keyOf, type Value } from "./value.ts";
import { type Write, writeAt } from "./writes.ts";

/** The elements of a slice, in the order in which they are put there. */
export function elementsOf(flow: Flow, value: Value): Value[] {
  const { origins } = flow.origins({ ...value, path: ["element"] }, { stop: () => true });
  return origins.filter(({ end }) => end === "stopped");
}

/** A call's arguments from `first` on, with a final `list...` expanded. `at` supplies the call's checker and frame. */
export function argumentsFrom(flow: Flow, at: Value, call: Call, first: number): Value[] {
  const values = call.args.slice(first).map((arg) => beside(at, arg, []));
  const list = call.spread ? values.pop() : undefined;
  return list ? [...values, ...elementsOf(flow, list)] : values;
}

/** The middleware in the options that a function such as `WithMiddlewares` makes, among a call's arguments. */
export function optionArguments(flow: Flow, at: Value, call: Call, name: string): Value[] {
  const stop = ({ expr }: Value): boolean => expr.kind === "Call" && calledName(expr) === name;
  return argumentsFrom(flow, at, call, 0)
    .flatMap((option) => flow.origins(option, { stop }).origins)
    .flatMap((each) =>
      each.end === "stopped" && each.expr.kind === "Call" ? argumentsFrom(flow, each, each.expr, 0) : [],
    );
}

/** What `x.name = …` stores before a use of `x`. */
function assignedBefore(value: Value, name: string): Value[] {
  const { checker, expr } = value;
  const bare = expr.kind === "Unary" && expr.op === "&" ? expr.x : expr;
  const holder = bare.kind === "Ident" ? checker.meaning(bare) : null;
  if (holder?.kind !== "var") return [];
  return fieldWritesIn(checker.declaration, name).flatMap(({ at, expr: stored, target, into, result }) => {
    const isOwn = target.kind === "Selector" && checker.meaning(target.x) === holder && into.length === 0;
    return isOwn && stored && at.end <= expr.start ? { ...beside(value, stored, []), result } : [];
  });
}

/** By the field's name alone, since its struct's source may be missing. */
const fieldWritesIn = memoizeIn((declaration: Declaration, name: string): Write[] => {
  declaration.read();
  const checker = checkerOf(declaration);
  return identsNamed(checker, name).flatMap((ident) => {
    const expr = checker.parentOf(ident);
    return (expr?.kind === "Selector" && expr.name === ident && writeAt({ checker, expr })) || [];
  });
});

/**
 * The values of a struct's field: from the literals that the struct comes from, and from assignments on the way. The
 * source of the struct's type is not needed.
 */
export function fieldOf(flow: Flow, value: Value, name: string): Value[] {
  const assigned: Value[] = [];
  const stop = (each: Value): boolean => {
    assigned.push(...assignedBefore(each, name));
    return false;
  };
  const initial = flow.origins(value, { stop }).origins.flatMap((origin) => {
    const set = origin.expr.kind === "Composite" ? fieldValues(origin.checker, origin.expr) : [];
    return set.filter((each) => each.name === name).map((each) => beside(origin, each.value, []));
  });
  return [...initial, ...new Map(assigned.map((each) => [keyOf(each), each])).values()];
}

function couldBe(general: Text, { text }: Text): boolean {
  const fixed = general.text.split(/<[^>]*>/).map((part) => part.replace(/[^\w/]/g, "\\$&"));
  return !general.known && new RegExp(`^${fixed.join(".*")}$`, "s").test(text);
}

/**
 * The strings that a value may be. A string that the configuration can replace is reported as a gap such as `<addr>`,
 * without its defaults.
 */
export function stringsOf(flow: Flow, value: Value): string[] {
  const texts = textsOf(flow, value);
  if (texts.length > 1 && texts.some(({ text, known }) => !known && /^<[^<]*>$/.test(text)))
    return [gapFor(value).text];
  const isCovered = (own: Text, index: number): boolean =>
    texts.some((each, other) => other !== index && couldBe(each, own) && (other < index || !couldBe(own, each)));
  return texts.filter((each, index) => !isCovered(each, index)).map(({ text }) => text);
}
