// A trace for the terminal: a tree with a badge for each layer, then what the request touches.

import type { Layer } from "../../analysis/trace/layers.ts";
import { gapsText } from "../gaps.ts";
import { goText } from "../go-text.ts";
import { listText } from "../routes/text.ts";
import { placeText, type TextTree, treeText } from "../tree-text.ts";
import type { Style } from "../view.ts";
import type { TraceData } from "./data.ts";
import { byAlternatives, type Grouped, type Nested, nested } from "./nesting.ts";

const COLOURS: Record<Layer, keyof Style> = {
  middleware: "cyan",
  handler: "green",
  service: "blue",
  store: "yellow",
  client: "magenta",
  model: "red",
};

/** `isListed` says that the step stands under its interface's method, among the other implementations. */
function treeOf({ step, actions }: Nested, style: Style, isListed = false): TextTree {
  const marks = [
    step.mode,
    step.via && !isListed && `via ${step.via.startsWith("/") ? "gRPC" : step.via}`,
    step.alike.length > 0 && `also ${step.alike.map(({ name }) => name.replace(/\.[^.]*$/, "")).join(", ")}`,
    step.repeated && "as above",
    step.omitted > 0 && `+${step.omitted} more`,
  ].filter(Boolean);
  const badge = style[COLOURS[step.layer]](`[${step.layer}]`);
  return {
    label: `${badge} ${step.name}${marks.length > 0 ? style.dim(` (${marks.join(", ")})`) : ""}${placeText(step, style)}`,
    children: treesOf(byAlternatives(step.repeated ? [] : actions), style),
  };
}

function treesOf(items: readonly Grouped[], style: Style, isListed = false): TextTree[] {
  return items.flatMap((item): TextTree[] => {
    if (!("arms" in item))
      return ["step" in item ? treeOf(item, style, isListed) : { label: style.dim(item.label), children: [] }];
    const arms = item.arms.map(({ label, items }) => ({
      label: style.dim(label),
      children: treesOf(items, style, item.call !== null),
    }));
    if (item.call === null) return arms;
    const howMany = item.inLoop ? ", in a loop, any of" : ", one of";
    return [{ label: item.call + style.dim(howMany), children: arms.flatMap(({ children }) => children) }];
  });
}

export function traceText(data: TraceData, style: Style): string {
  const { name, site, narrowed, models, tables, env, outbound, events } = data;
  const steps = data.brief ?? data.steps;
  const root = {
    label: style.bold(name) + placeText(site, style),
    children: nested(steps).map((each) => treeOf(each, style)),
  };
  const accesses = (name: string): string =>
    tables.flatMap((each) => (each.name === name ? each.access : [])).join(", ");
  return [
    treeText(root, style).trimEnd(),
    ...listText(
      "Models",
      models.map((each) => [each.name, (each.table ?? "") + placeText(each, style)]),
      style,
    ),
    ...listText(
      "Tables",
      [...new Set(tables.map(({ name }) => name))].map((name) => [name, accesses(name)]),
      style,
    ),
    ...listText(
      "Environment",
      env.map((name) => [name, ""]),
      style,
    ),
    ...listText(
      "Outbound",
      outbound.map(({ method, target }) => [method, target]),
      style,
    ),
    ...listText(
      "Events",
      events.map(({ broker, topic }) => [broker, topic]),
      style,
    ),
    ...(narrowed ? ["", style.dim(narrowed.replaceAll("`", ""))] : []),
    ...gapsText(data.gaps, style),
    ...steps.flatMap((step) =>
      step.code
        ? ["", `${style.dim("//")} ${style.bold(step.name)}${placeText(step, style)}`, goText(step.code, style)]
        : [],
    ),
  ].join("\n");
}
