// `origin`: where a value in a function comes from, back through assignments, parameters, returns and fields.

import { closest } from "fastest-levenshtein";
import { growOrigins, type OriginTree } from "../../analysis/origin/origin.ts";
import { levelOrder } from "../../engine/callgraph/tree.ts";
import { Flow } from "../../engine/flow/index.ts";
import { shortName } from "../../resolve/symbols.ts";
import { labelAt } from "../labels.ts";
import { functionWithBodyIn } from "../subject.ts";
import { defineView } from "../view.ts";
import { originDiagram } from "./diagram.ts";
import { originGroups } from "./facts.ts";
import { spelledValues, startOf } from "./start.ts";
import { originText } from "./text.ts";

export interface OriginData extends OriginTree {
  truncated: boolean;
  limits: string[];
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
    const func = functionWithBodyIn(context, subject);
    if (!func) return null;
    const name = options.of ?? "";
    const flow = new Flow(context.program);
    const start = startOf(flow, func, name);
    if (!start) {
      const spelled = spelledValues(func);
      const hint = spelled.size > 0 ? `Did you mean "${closest(name, [...spelled.keys()])}"?` : undefined;
      context.report({
        at: ["of"],
        message: `${shortName(func)} has no ${name === "return" ? "result" : `variable or field "${name}"`}`,
        hint,
      });
      return null;
    }
    const bounds = { depth: options.depth, maxNodes: options["max-nodes"] };
    const values = start.root.end ? new Map() : growOrigins(flow, start.root, func, start.step, bounds);
    // A constant has no sources, and counts itself.
    const [constant] = start.root.end ? (spelledValues(func).get(name) ?? []) : [];
    context.restsOn?.(originGroups(start.root, constant ? new Map([[start.root, constant]]) : values));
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
  text: (data, style) => originText(data, style),
  otherLabels: (root) =>
    levelOrder<OriginTree>(root, ({ sources }) => sources).flatMap((node) =>
      labelAt(node, "function", node.functionId),
    ),
  diagrams: (data) => [originDiagram(data)],
});
