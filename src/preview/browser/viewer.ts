// One diagram in a page: its tools, and what pointing and clicking do. A click opens the node's
// code. If the node has paths or details, the first click shows these instead, with a link to the code.
import type { DiagramData, DiagramNode } from "../shapes.ts";
import { button, element, svgElement } from "./elements.ts";
import { Expansion } from "./expansion.ts";
import { Finder } from "./finder.ts";
import { type Drawing, draw } from "./mermaid.ts";
import { holdFocus } from "./reading.ts";
import { bringIntoView } from "./sight.ts";
import { type View, Viewport } from "./viewport.ts";

export class Viewer {
  private readonly figure = element("figure", { className: "diagram" });
  readonly viewport = new Viewport((isSmallest) => (this.shrinker.ariaDisabled = String(isSmallest)));
  readonly expansion = new Expansion(this.figure, () => this.moved());
  private readonly finder = new Finder(this.figure, this.expansion, () => this.choose(null));
  private readonly shrinker = button("−", "Zoom out", () => this.viewport.zoomBy(1 / 1.3));
  private readonly panel = element("figcaption", { hidden: true });
  private readonly expander = button("Expand", "Fill the window", () =>
    this.expansion.isOpen ? this.expansion.close() : this.expansion.open(),
  );
  private data: DiagramData = { text: "", nodes: [], paths: [] };
  private drawing: Drawing | null = null;
  private chosen: DiagramNode | null = null;

  constructor() {
    const { viewport, finder, figure } = this;
    const tools = element(
      "div",
      { className: "tools" },
      finder.box,
      finder.tally,
      this.shrinker,
      button("+", "Zoom in (or Ctrl and the wheel)", () => viewport.zoomBy(1.3)),
      button("Fit", "Show as much as stays readable", () => viewport.fit()),
      this.expander,
    );
    figure.append(tools, viewport.element, this.panel);
    viewport.element.addEventListener("click", () => this.choose(null));
    for (const part of figure.children)
      part.addEventListener("keydown", (event) => {
        if (!(event instanceof KeyboardEvent) || event.key !== "Escape" || !this.chosen) return;
        // Otherwise the same key would also close an expanded diagram.
        event.preventDefault();
        if (part === this.panel) viewport.element.focus({ preventScroll: true });
        this.choose(null);
      });
  }

  /** Throws for text that Mermaid cannot read. Without `data`, redraws the current diagram, as for a new theme. */
  async show(data: DiagramData = this.data): Promise<void> {
    const drawing = await draw(data.text);
    this.data = data;
    this.drawing = drawing;
    for (const node of data.nodes) for (const shape of drawing.nodes.get(node.id) ?? []) this.wire(shape, node);
    const refocus = holdFocus();
    this.viewport.show(drawing);
    this.finder.searchIn(drawing, data.nodes);
    this.choose(data.nodes.find(({ label }) => label === this.chosen?.label) ?? null);
    refocus();
  }

  replace(placeholder: Element, view?: View): void {
    placeholder.replaceWith(this.figure);
    if (view) this.viewport.view = view;
    else this.viewport.settle();
  }

  private wire(shape: Element, node: DiagramNode): void {
    const tells = node.details.length > 0 || this.data.paths.some((path) => path.includes(node.id));
    shape.addEventListener("pointerenter", () => this.light(node));
    shape.addEventListener("pointerleave", () => this.light(null));
    if (!tells && !node.code?.address) return;
    // A real link, so that the keyboard, the middle button and the status bar all work.
    const link = svgElement("a", { href: node.code?.address || "#" });
    // Inside the link, the tooltip would take the place of the label for a screen reader.
    shape.replaceWith(svgElement("g", {}, svgElement("title", {}, node.code?.place ?? node.label), link));
    link.append(shape);
    link.addEventListener("focus", ({ relatedTarget }) => {
      // Only where the reader has moved the focus here with the keyboard.
      if (relatedTarget && link.matches(":focus-visible")) bringIntoView(shape.querySelector("text") ?? shape);
    });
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

  /** Dims all but the chosen node's paths, or else the search's matches. The edges of `pointed` stand out. */
  private light(pointed: DiagramNode | null): void {
    const { drawing, chosen } = this;
    if (!drawing) return;
    const paths = chosen ? this.data.paths.filter((path) => path.includes(chosen.id)) : [];
    const steps = new Set(paths.flatMap((path) => path.slice(1).map((to, at) => `${path[at]} ${to}`)));
    const { found, current } = this.finder;
    const lit = new Set(chosen ? [chosen.id, ...paths.flat()] : found);
    const dims = chosen ? paths.length > 0 : found.length > 0;
    for (const [id, shapes] of drawing.nodes) {
      for (const { classList } of shapes) {
        classList.toggle("lit", lit.has(id));
        classList.toggle("dimmed", dims && !lit.has(id));
        classList.toggle("current", id === (chosen?.id ?? current));
      }
    }
    for (const { from, to, element: line } of drawing.edges) {
      const isLit = steps.has(`${from} ${to}`) || (!chosen && (from === pointed?.id || to === pointed?.id));
      line.classList.toggle("lit", isLit);
      line.classList.toggle("dimmed", dims && !isLit);
    }
  }

  private moved(): void {
    const { isOpen } = this.expansion;
    this.expander.textContent = isOpen ? "Close" : "Expand";
    this.expander.title = isOpen ? "Back to the page" : "Fill the window";
    this.viewport.fit();
    (isOpen ? this.viewport.element : this.expander).focus({ preventScroll: true });
  }
}
