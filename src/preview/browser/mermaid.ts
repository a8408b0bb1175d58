// Has Mermaid draw a diagram in the page's colours, and finds the nodes and edges in what it drew. Only the
// files named after Mermaid know its markup.
import { element, loadAsset } from "./elements.ts";
import { headOf, stepsIn } from "./mermaid-sequence.ts";
import { settingsFor } from "./mermaid-theme.ts";

declare global {
  interface Window {
    mermaid?: {
      initialize(options: object): void;
      render(id: string, text: string): Promise<{ svg: string }>;
    };
  }
}

export interface Drawing {
  svg: SVGSVGElement;
  width: number;
  height: number;
  /** The size of the smallest font, before any scaling. */
  smallestLabel: number;
  /** The node that a flowchart is read from. */
  start: Element | null;
  /** A sequence diagram's row of participants. */
  head: { element: Element; height: number } | null;
  /** By Mermaid's ID, or by `stepId`. A participant of a sequence diagram may be drawn twice. */
  nodes: Map<string, Element[]>;
  /** Lines and their labels, in flowcharts and class diagrams. */
  edges: { from: string; to: string; element: Element }[];
}

let loading: Promise<void> | null = null;
let drawings = 0;

function nodesIn(svg: SVGSVGElement): Drawing["nodes"] {
  const nodes: Drawing["nodes"] = new Map();
  const add = (id: string | null | undefined, node: Element | null): void => {
    if (id && node) nodes.set(id, [...(nodes.get(id) ?? []), node]);
  };
  for (const node of svg.querySelectorAll("g.node"))
    add(/(?:flowchart|classId|state)-(.+)-\d+$/.exec(node.id)?.[1], node);
  // Mermaid puts each participant before the last.
  for (const box of [...svg.querySelectorAll("rect.actor[name]")].reverse())
    add(box.getAttribute("name"), box.parentElement);
  for (const [id, step] of stepsIn(svg)) add(id, step);
  return nodes;
}

/** Fonts are known only inside the document, so the picture is put there for a moment. */
function smallestLabelIn(svg: SVGSVGElement): number {
  const holder = document.body.appendChild(element("div", { className: "canvas measured" }, svg));
  let smallest = Number.POSITIVE_INFINITY;
  const texts = document.createTreeWalker(svg, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const { parentElement, textContent } = texts.currentNode;
    const matrix = parentElement?.closest<SVGGraphicsElement>("text, foreignObject")?.getScreenCTM();
    if (!parentElement || !matrix || !textContent?.trim()) continue;
    const size = Number.parseFloat(getComputedStyle(parentElement).fontSize) * Math.hypot(matrix.a, matrix.b);
    if (size > 0) smallest = Math.min(smallest, size);
  }
  holder.remove();
  return Number.isFinite(smallest) ? smallest : 16;
}

function edgesIn(svg: SVGSVGElement): Drawing["edges"] {
  return [...svg.querySelectorAll("[data-id]")].flatMap((element) => {
    const [, from, to] = /^(?:L|id)_([^_]+)_([^_]+)_\d+$/.exec(element.getAttribute("data-id") ?? "") ?? [];
    return from && to ? [{ from, to, element }] : [];
  });
}

/** Throws for text that Mermaid cannot read. */
export async function draw(text: string): Promise<Drawing> {
  loading ??= window.mermaid ? Promise.resolve() : loadAsset("mermaid.js");
  await loading;
  window.mermaid?.initialize(settingsFor(text));
  const holder = document.createElement("template");
  holder.innerHTML = (await window.mermaid?.render(`drawing-${++drawings}`, text))?.svg ?? "";
  const svg = holder.content.querySelector("svg");
  if (!svg) throw new Error("Mermaid drew nothing");
  const { y, width, height } = svg.viewBox.baseVal;
  // With no participants at the foot, Mermaid ends every lifeline at 2,000 pixels.
  for (const line of svg.querySelectorAll("line.actor-line")) line.setAttribute("y2", String(y + height));
  svg.removeAttribute("style");
  svg.setAttribute("width", String(width));
  svg.setAttribute("height", String(height));
  const [nodes, edges] = [nodesIn(svg), edgesIn(svg)];
  const start = svg.querySelector("g.node:is(.is_root, .is_entry)") ?? svg.querySelector("g.node");
  return { svg, width, height, nodes, edges, start, head: headOf(svg), smallestLabel: smallestLabelIn(svg) };
}
