// Has Mermaid draw a diagram in the page's colours, and finds the nodes and edges in what it drew. This is the
// only file that knows Mermaid's markup.
import { loadAsset } from "./elements.ts";
import { isDark } from "./theme.ts";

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
  /** By Mermaid's ID. A participant of a sequence diagram is drawn twice. */
  nodes: Map<string, Element[]>;
  /** Lines and their labels, in flowcharts and class diagrams. */
  edges: { from: string; to: string; element: Element }[];
}

let loading: Promise<void> | null = null;
let drawings = 0;

function settings(): object {
  const style = getComputedStyle(document.documentElement);
  const [text, line, fill, border, ground] = ["text", "faint", "node", "node-line", "sunken"].map((name) =>
    style.getPropertyValue(`--${name}`).trim(),
  );
  return {
    startOnLoad: false,
    securityLevel: "strict",
    suppressErrorRendering: true,
    theme: "base",
    // Whatever changes the size of a label has to be there while Mermaid measures it.
    themeCSS: "i { color: var(--muted); font-size: 12px; font-style: normal } span.edgeLabel { font-size: 12px }",
    flowchart: { nodeSpacing: 16, rankSpacing: 44, padding: 7, wrappingWidth: 280 },
    sequence: {
      mirrorActors: false,
      width: 70,
      height: 38,
      actorMargin: 12,
      diagramMarginX: 8,
      boxMargin: 6,
      noteMargin: 6,
    },
    class: { hideEmptyMembersBox: true },
    themeVariables: {
      darkMode: isDark(),
      fontFamily: style.getPropertyValue("--sans"),
      fontSize: "14px",
      background: ground,
      primaryColor: fill,
      primaryTextColor: text,
      primaryBorderColor: border,
      secondaryColor: ground,
      tertiaryColor: ground,
      lineColor: line,
      textColor: text,
      edgeLabelBackground: ground,
      noteBkgColor: fill,
      noteTextColor: text,
      noteBorderColor: border,
    },
  };
}

function nodesIn(svg: SVGSVGElement): Drawing["nodes"] {
  const nodes: Drawing["nodes"] = new Map();
  const add = (id: string | null | undefined, node: Element | null): void => {
    if (id && node) nodes.set(id, [...(nodes.get(id) ?? []), node]);
  };
  for (const node of svg.querySelectorAll("g.node"))
    add(/(?:flowchart|classId|state)-(.+)-\d+$/.exec(node.id)?.[1], node);
  for (const box of svg.querySelectorAll("rect.actor[name]")) add(box.getAttribute("name"), box.parentElement);
  return nodes;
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
  window.mermaid?.initialize(settings());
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
  return { svg, width, height, nodes: nodesIn(svg), edges: edgesIn(svg) };
}
