// One diagram in a page: its tools, the search for a node, and what pointing and clicking do. A click opens the node's
// code. If the node has paths or details, the first click shows these instead, with a link to the code.
import type { DiagramData, DiagramNode } from "../shapes.ts";
import { button, element } from "./elements.ts";
import { type Drawing, draw } from "./mermaid.ts";
import { Viewport } from "./viewport.ts";

export class Viewer {
  private readonly figure = element("figure", { className: "diagram" });
  private readonly viewport = new Viewport(() => this.figure.classList.contains("expanded"));
  private readonly finder = element("input", { type: "search", placeholder: "Find a node", ariaLabel: "Find a node" });
  private readonly tally = element("output");
  private readonly panel = element("figcaption", { hidden: true });
  private readonly expander = button("Expand", "Fill the window", () => this.expand());
  private data: DiagramData = { text: "", nodes: [], paths: [] };
  private drawing: Drawing | null = null;
  private chosen: DiagramNode | null = null;
  private matchNumber = 0;

  constructor() {
    const { viewport, finder, figure } = this;
    const tools = element(
      "div",
      { className: "tools" },
      finder,
      this.tally,
      button("−", "Zoom out", () => viewport.zoomBy(1 / 1.3)),
      button("+", "Zoom in (or Ctrl and the wheel)", () => viewport.zoomBy(1.3)),
      button("Fit", "Show the whole diagram", () => viewport.fit()),
      this.expander,
    );
    figure.append(tools, viewport.element, this.panel);
    finder.addEventListener("input", () => this.find(0));
    finder.addEventListener("keydown", ({ key, shiftKey }) => {
      if (key === "Enter") this.find(this.matchNumber + (shiftKey ? -1 : 1));
    });
    viewport.element.addEventListener("click", () => this.choose(null));
    figure.addEventListener("keydown", ({ key, target }) => {
      if (key !== "Escape" || (target === finder && finder.value !== "")) return;
      if (this.chosen) this.choose(null);
      else if (figure.classList.contains("expanded")) this.expand();
    });
  }

  /** Throws for text that Mermaid cannot read. Without `data`, redraws the current diagram, as for a new theme. */
  async show(data: DiagramData = this.data): Promise<void> {
    const drawing = await draw(data.text);
    this.data = data;
    this.drawing = drawing;
    for (const node of data.nodes) for (const shape of drawing.nodes.get(node.id) ?? []) this.wire(shape, node);
    this.viewport.show(drawing);
    this.choose(data.nodes.find(({ label }) => label === this.chosen?.label) ?? null);
  }

  replace(placeholder: Element): void {
    placeholder.replaceWith(this.figure);
    this.viewport.settle();
  }

  private wire(shape: Element, node: DiagramNode): void {
    const tells = node.details.length > 0 || this.data.paths.some((path) => path.includes(node.id));
    shape.addEventListener("pointerenter", () => this.light(node));
    shape.addEventListener("pointerleave", () => this.light(null));
    if (!tells && !node.code) return;
    // A real link, so that the keyboard, the middle button and the status bar all work.
    const link = document.createElementNS("http://www.w3.org/2000/svg", "a");
    const tip = document.createElementNS("http://www.w3.org/2000/svg", "title");
    tip.textContent = node.code?.place ?? node.label;
    link.setAttribute("href", node.code?.address ?? "#");
    link.setAttribute("aria-label", node.label);
    shape.replaceWith(link);
    link.append(tip, shape);
    link.addEventListener("focus", () => link.matches(":focus-visible") && this.viewport.reveal(shape));
    link.addEventListener("click", (event) => {
      event.stopPropagation();
      if (!tells || (node.code && (this.chosen === node || event.ctrlKey || event.metaKey))) return;
      event.preventDefault();
      this.choose(node);
    });
  }

  private choose(node: DiagramNode | null): void {
    this.chosen = node;
    this.panel.hidden = node === null;
    this.light(null);
    if (!node) return;
    const { paths } = this.data;
    const through = paths.filter((path) => path.includes(node.id)).length;
    const head = element("p", {}, element("strong", {}, node.label));
    if (node.code) head.append(element("a", { href: node.code.address }, node.code.place));
    if (through > 0)
      head.append(element("span", {}, `on ${through} of ${paths.length} path${paths.length > 1 ? "s" : ""}`));
    this.panel.replaceChildren(head, ...node.details.map((line) => element("pre", {}, line)));
  }

  private matches(): string[] {
    const query = this.finder.value.trim().toLowerCase();
    const holds = ({ textContent }: Element): boolean =>
      query !== "" && (textContent ?? "").toLowerCase().includes(query);
    return [...(this.drawing?.nodes ?? [])].filter(([, shapes]) => shapes.some(holds)).map(([id]) => id);
  }

  private find(number: number): void {
    const found = this.matches();
    this.matchNumber = (number + found.length) % Math.max(1, found.length);
    const count = found.length === 0 ? "none" : `${this.matchNumber + 1} of ${found.length}`;
    this.tally.value = this.finder.value.trim() === "" ? "" : count;
    this.choose(null);
    const [shape] = this.drawing?.nodes.get(found[this.matchNumber] ?? "") ?? [];
    if (shape) this.viewport.reveal(shape);
    else if (this.finder.value === "") this.viewport.fit();
  }

  /** Dims all but the chosen node's paths, or else the search's matches. The edges of `pointed` stand out. */
  private light(pointed: DiagramNode | null): void {
    const { drawing, chosen } = this;
    if (!drawing) return;
    const paths = chosen ? this.data.paths.filter((path) => path.includes(chosen.id)) : [];
    const steps = new Set(paths.flatMap((path) => path.slice(1).map((to, at) => `${path[at]} ${to}`)));
    const found = this.matches();
    const lit = new Set(chosen ? [chosen.id, ...paths.flat()] : found);
    const dims = chosen ? paths.length > 0 : found.length > 0;
    for (const [id, shapes] of drawing.nodes) {
      for (const { classList } of shapes) {
        classList.toggle("lit", lit.has(id));
        classList.toggle("dimmed", dims && !lit.has(id));
        classList.toggle("current", id === (chosen?.id ?? found[this.matchNumber]));
      }
    }
    for (const { from, to, element: line } of drawing.edges) {
      const isLit = steps.has(`${from} ${to}`) || (!chosen && (from === pointed?.id || to === pointed?.id));
      line.classList.toggle("lit", isLit);
      line.classList.toggle("dimmed", dims && !isLit);
    }
  }

  private expand(): void {
    const expanded = this.figure.classList.toggle("expanded");
    this.expander.textContent = expanded ? "Close" : "Expand";
    this.viewport.fit();
    this.viewport.element.focus({ preventScroll: true });
  }
}
