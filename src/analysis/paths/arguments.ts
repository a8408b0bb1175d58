// Works out what a matching call passes for a chosen parameter.
import { argumentsOf, Flow, implementations, type Text, textsOf, valueAt } from "../../engine/flow/index.ts";
import type { Program } from "../../program/program.ts";
import { namedFunc } from "../../resolve/callee.ts";
import { receiverOf } from "../../resolve/functions.ts";
import type { Func } from "../../resolve/symbols.ts";
import type { Parameter } from "./indicators.ts";
import type { Link } from "./link.ts";

/** An interface that leaves its parameters unnamed borrows the names of its implementations. */
function parameterNames(func: Func, program: Program): string[][] {
  const namesOf = (each: Func): string[] => each.signature()?.params.map(({ name }) => name) ?? [];
  const owner = func.role === "abstract" && namesOf(func).includes("") ? receiverOf(func) : null;
  return [func, ...(owner ? implementations(program, owner.type(), func) : [])].map(namesOf);
}

export interface Argument {
  name: string;
  /** Empty where the callee has no such parameter. */
  values: Text[];
}

/**
 * What a matching call passes for a parameter. Every argument that a variadic parameter gathers is one of its values.
 */
export function argumentOf(link: Link, { name, pos }: Parameter): Argument {
  const { checker, call, callee, value } = link;
  const spellings = parameterNames(callee, checker.declaration.package.program);
  const named = spellings.map((names) => (name === null ? -1 : names.indexOf(name))).find((index) => index >= 0) ?? -1;
  const index = named >= 0 ? named : pos;
  const label = name ?? spellings.map((names) => names[pos ?? 0]).find((each) => each && each !== "_") ?? String(pos);
  if (!call || index === null) return { name: label, values: [] };
  if (value) return { name: label, values: [{ text: "<given by external code>", known: false }] };
  const isMethodExpression = namedFunc(checker, call.fun)?.receiver === null;
  const receiver = isMethodExpression ? null : valueAt({ checker, expr: call.fun });
  const all = argumentsOf({ checker, call }, { func: callee, receiver }).filter((each) => each.index >= 0);
  const chosen = named >= 0 ? all.filter((each) => each.index === index) : all.slice(index, index + 1);
  const values = chosen.flatMap(({ expr, result }) =>
    textsOf(new Flow(checker.declaration.package.program), { ...valueAt({ checker, expr }), result }),
  );
  return { name: label, values };
}
