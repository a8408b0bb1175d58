import { type OriginTree, originNode } from "../../analysis/origin/origin.ts";
import { spanOf } from "../../engine/callgraph/edges.ts";
import {
  type Flow,
  from,
  joined,
  returnsOf,
  type Step,
  stepVariable,
  type Value,
  valueAt,
} from "../../engine/flow/index.ts";
import { isOperand } from "../../engine/references/sites.ts";
import { codeOf } from "../../resolve/functions.ts";
import { type Func, originOf, placeOf, shortName } from "../../resolve/symbols.ts";
import { signatureText } from "../../resolve/type-text.ts";
import { walk } from "../../syntax/walk.ts";

interface Start {
  root: OriginTree;
  step: Step;
}

/**
 * The variables, constants and fields that a function names, by spelling. Variables that share a name count once each.
 */
export function spelledValues(func: Func): Map<string, Value[]> {
  const found = new Map<string, Map<unknown, Value>>();
  const checker = codeOf(func)?.checker;
  if (!checker) return new Map();
  const { start, end } = spanOf(func);
  walk(checker.tree.root, (expr) => {
    if ((expr.kind !== "Ident" && expr.kind !== "Selector") || expr.start < start || expr.end > end) return;
    const symbol =
      isOperand(checker, expr) || (expr.kind === "Ident" && checker.locals.declaredBy(expr))
        ? checker.meaning(expr)
        : null;
    const text = checker.declaration.source(expr);
    if ((symbol?.kind !== "var" && symbol?.kind !== "const") || !symbol.declaration || text === "_") return;
    const values = found.get(text) ?? new Map<unknown, Value>();
    const key = symbol.kind === "var" ? originOf(symbol) : symbol;
    found.set(text, values.has(key) ? values : values.set(key, valueAt({ checker, expr })));
  });
  return new Map([...found].map(([text, values]) => [text, [...values.values()]]));
}

function firstStep(flow: Flow, value: Value): Step {
  const symbol = value.checker.meaning(value.expr);
  return symbol?.kind === "var" && symbol.role !== "field"
    ? stepVariable(flow, value, symbol, false, true)
    : flow.step(value);
}

function resultsOf(func: Func): Start | null {
  const checker = codeOf(func)?.checker;
  const signature = func.signature();
  if (!checker || !signature?.results.length) return null;
  const named = codeOf(func)?.type?.results.flatMap(({ names }) => names) ?? [];
  const values = returnsOf(func).flatMap(({ results, start }) =>
    (results.length > 0 ? results : named.map((name) => ({ ...name, start, end: start + "return".length }))).map(
      (expr) => valueAt({ checker, expr }),
    ),
  );
  const type = signatureText({ ...signature, params: [] }).slice("() ".length);
  const root = {
    expression: "return",
    type,
    ...placeOf(func),
    function: shortName(func),
    functionId: func.id,
    end: null,
    value: null,
    sources: [],
  };
  return { root, step: from(...values) };
}

export function startOf(flow: Flow, func: Func, name: string): Start | null {
  const values = spelledValues(func).get(name) ?? [];
  if (values[0]) return { root: originNode(values[0]), step: joined(values.map((value) => firstStep(flow, value))) };
  return name === "return" ? resultsOf(func) : null;
}
