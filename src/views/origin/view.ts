// `origin`: where a value in a function comes from, back through assignments, parameters, returns and fields.
import { closest } from "fastest-levenshtein";
import { spanOf } from "../../analysis/calls/edges.ts";
import { isOperand } from "../../analysis/calls/sites.ts";
import { levelOrder } from "../../analysis/calls/tree.ts";
import { returnsOf } from "../../analysis/flow/call-step.ts";
import { Flow } from "../../analysis/flow/flow.ts";
import { from, type Step, type Value, valueAt } from "../../analysis/flow/value.ts";
import { joined, stepVariable } from "../../analysis/flow/variable-step.ts";
import { growOrigins, type OriginTree, originNode } from "../../analysis/origin.ts";
import { codeOf } from "../../resolve/functions.ts";
import { type Func, originOf, placeOf, shortName } from "../../resolve/symbols.ts";
import { signatureText } from "../../resolve/type-text.ts";
import { walk } from "../../syntax/walk.ts";
import type { Flowchart } from "../diagram.ts";
import { functionIn, syntaxErrorIn } from "../subject.ts";
import { placeText, type TextTree, treeText } from "../tree-text.ts";
import { defineView, type Style } from "../view.ts";

export interface OriginData extends OriginTree {
  truncated: boolean;
  limits: string[];
}

/** The variables and fields that a function spells, by their spelling. Each variable of a name stands once. */
function spelledValues(func: Func): Map<string, Value[]> {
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

function resultsOf(func: Func): { root: OriginTree; step: Step } | null {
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
    end: null,
    value: null,
    sources: [],
  };
  return { root, step: from(...values) };
}

const ENDS: Record<NonNullable<OriginTree["end"]>, string> = {
  constant: "constant",
  literal: "",
  zero: "starts as the zero value",
  outside: "from outside the project",
  input: "no caller in the project",
  unknown: "unknown",
  repeated: "shown elsewhere",
  depth: "goes on past depth",
  "max-nodes": "goes on past max-nodes",
};

function textTree(node: OriginTree, style: Style, parent: OriginTree | null): TextTree {
  const remark = node.end === "constant" ? `= ${node.value}` : node.end ? ENDS[node.end] : "";
  const words = [
    parent ? node.expression : style.bold(node.expression),
    style.cyan(node.type),
    remark && style.yellow(`(${remark})`),
    node.function === parent?.function ? "" : `in ${node.function}`,
  ];
  return {
    label: words.filter(Boolean).join("  ") + placeText(node, style),
    children: node.sources.map((each) => textTree(each, style, node)),
  };
}

function diagram(root: OriginTree): Flowchart {
  const all = levelOrder(root, ({ sources }) => sources);
  const keyOf = (node: OriginTree): string => String(all.indexOf(node));
  return {
    kind: "flowchart",
    direction: "LR",
    nodes: all.map((node) => ({
      key: keyOf(node),
      label: node.expression,
      caption: `${node.type} in ${node.function}`,
      role: node === root ? "root" : node.end === "outside" ? "external" : undefined,
      place: node.file === null ? undefined : { file: node.file, line: node.line },
    })),
    edges: all.flatMap((node) => node.sources.map((source) => ({ from: keyOf(source), to: keyOf(node) }))),
  };
}

export const originView = defineView({
  name: "origin",
  description: "show where a value comes from, across calls",
  subject: { kind: "function" },
  options: {
    of: {
      type: "string",
      default: null,
      required: true,
      description: "a variable, a field such as s.limit, or `return`",
    },
    depth: { type: "integer", default: 5, min: 0, max: 100, description: "how many functions to cross" },
    "max-nodes": { type: "integer", default: 40, min: 2, max: 2000, description: "stop at this many expressions" },
  },
  examples: [
    "origin orders.Service.Place --of total",
    "origin Service.Place --of s.limit --depth 8",
    "origin config.Load --of return",
  ],
  run(context, { subject, options }): OriginData | null {
    const func = functionIn(context, subject);
    if (!func) return null;
    const problem = codeOf(func) ? syntaxErrorIn(func) : `${shortName(func)} has no body to look into`;
    if (problem) context.report({ at: ["subject"], message: problem });
    if (problem) return null;
    const name = options.of ?? "";
    const flow = new Flow(context.program);
    const spelled = spelledValues(func);
    const values = spelled.get(name) ?? [];
    const start = values[0]
      ? { root: originNode(values[0]), step: joined(values.map((value) => firstStep(flow, value))) }
      : name === "return"
        ? resultsOf(func)
        : null;
    if (!start) {
      const hint = spelled.size > 0 ? `Did you mean "${closest(name, [...spelled.keys()])}"?` : undefined;
      context.report({
        at: ["of"],
        message: `${shortName(func)} has no ${name === "return" ? "result" : `variable or field "${name}"`}`,
        hint,
      });
      return null;
    }
    if (!start.root.end)
      growOrigins(flow, start.root, func, start.step, { depth: options.depth, maxNodes: options["max-nodes"] });
    const nodes = levelOrder(start.root, ({ sources }) => sources);
    if (nodes.some(({ type }) => type.includes("?"))) {
      const owner = func.declaration?.package ?? null;
      for (const { path } of func.declaration?.file.imports ?? [])
        if (path !== "C" && path !== "unsafe" && !context.program.importPackage(path, owner)) context.missing(path);
    }
    const limits = [
      ...new Set(nodes.flatMap(({ end }) => (end === "depth" || end === "max-nodes" ? [end] : []))),
      ...(flow.limit ? [flow.limit] : []),
    ];
    return { ...start.root, truncated: limits.length > 0, limits };
  },
  heading: (data) =>
    data.expression === "return"
      ? `What \`${data.function}\` returns`
      : `Where \`${data.expression}\` in \`${data.function}\` comes from`,
  text: (data, style) => treeText(textTree(data, style, null), style),
  diagrams: (data) => [diagram(data)],
});
