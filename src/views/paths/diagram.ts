// Merges all paths into one flowchart. The calls of one function are one node; with indicators, each call
// is a node of its own, under the values of its arguments.

import { counted } from "../counted.ts";
import type { Flowchart, FlowEdge, FlowNode } from "../diagram.ts";
import type { MatchData, PathsData } from "./data.ts";
import { marksOf, type Named, type PathStep } from "./steps.ts";
import { paramLines, siteText } from "./text.ts";

const MAX_CAPTION = 60;

export function nodeOf({ id, name, file, line }: Named): FlowNode {
  return { key: id, label: name, ...(file === null ? { role: "external" } : { place: { file, line } }) };
}

export function edgeOf(step: PathStep, to: string): FlowEdge {
  const line = step.mode === "go" ? "thick" : step.kind === "static" ? "solid" : "dotted";
  const label = marksOf(step).filter((mark) => mark !== "interface" && mark !== "function value");
  return { from: step.id, to, label: label.join(", ") || undefined, line };
}

function detailsOf(match: MatchData): string[] {
  const { callee, paths, site, indicator, truncated } = match;
  const recoverable = paths.filter((path) => path.recoverable).length;
  return [
    `${callee.name} in ${paths[0]?.steps.at(-1)?.name ?? match.enclosing}, at ${siteText(site)}`,
    ...(indicator === callee.id ? [] : [`indicator ${indicator}`]),
    ...paramLines(match),
    `${counted(paths.length, "path")}${truncated ? " and more" : ""}, ${recoverable} recoverable`,
  ];
}

function matchNode(match: MatchData): FlowNode {
  const values = Object.values(match.params).map((each) => each.join(" | "));
  const caption = values.join(" ").replace(new RegExp(`(?<=^.{${MAX_CAPTION}}).+`, "su"), "…");
  const { file, line } = match.callee.file === null ? match.site : match.callee;
  const key = `match ${match.callee.id} ${JSON.stringify(match.params)}`;
  const place = file === null ? undefined : { file, line };
  return { key, label: match.callee.name, caption: caption || undefined, role: "match", place, details: [] };
}

/** With a walk, only its path is drawn. */
function drawnMatches({ matches, walk }: PathsData): MatchData[] {
  if (!walk) return matches;
  return matches
    .map((match) => ({ ...match, paths: match.paths.filter(({ walked }) => walked) }))
    .filter(({ paths }) => paths.length > 0);
}

export function pathsDiagram(data: PathsData): Flowchart {
  const nodes = new Map<string, FlowNode>();
  const edges = new Map<string, FlowEdge>();
  const paths = new Map<string, string[]>();
  for (const match of drawnMatches(data)) {
    const fresh = matchNode(match);
    const end = nodes.get(fresh.key) ?? fresh;
    nodes.set(end.key, end);
    end.details?.push(...detailsOf(match));
    for (const { steps, cut } of match.paths) {
      for (const [index, step] of steps.entries()) {
        const node = nodes.get(step.id) ?? nodeOf(step);
        nodes.set(step.id, node);
        if (index === 0 && cut === null) node.role = "entry";
        if (index === 0 && cut !== null) node.caption ??= `cut by ${cut}`;
        if (step.recovers) node.caption = "recovers";
        const edge = edgeOf(step, steps[index + 1]?.id ?? end.key);
        edges.set(JSON.stringify(edge), edge);
      }
      const keys = [...steps.map(({ id }) => id), end.key];
      paths.set(keys.join("\n"), keys);
    }
  }
  // A single chain from left to right would be a strip too thin to read.
  const direction = data.walk ? "TD" : "LR";
  return {
    kind: "flowchart",
    direction,
    grows: "against",
    nodes: [...nodes.values()],
    edges: [...edges.values()],
    paths: [...paths.values()],
  };
}
