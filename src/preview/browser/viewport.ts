// Pans and zooms a drawing. Unless the diagram is expanded, the plain wheel and a single finger scroll the page, so
// that a diagram never traps a reader who is scrolling.
import { type Selection, select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import { element } from "./elements.ts";
import type { Drawing } from "./mermaid.ts";

const MARGIN = 16;
/** A drawing is made no smaller than this to save height alone. */
const READABLE = 0.8;
const STEP = 60;
const KEY_STEPS: Record<string, [number, number]> = {
  ArrowLeft: [STEP, 0],
  ArrowRight: [-STEP, 0],
  ArrowUp: [0, STEP],
  ArrowDown: [0, -STEP],
};

export class Viewport {
  readonly element = element("div", { className: "viewport", tabIndex: 0, role: "group", ariaLabel: "Diagram" });
  private readonly canvas = element("div", { className: "canvas" });
  private readonly behaviour = zoom<HTMLDivElement, unknown>().scaleExtent([0.02, 4]).clickDistance(4);
  private readonly selection: Selection<HTMLDivElement, unknown, null, undefined> = select(this.element);
  private size = { width: 1, height: 1 };
  /** Once the reader has moved the drawing, it stays where they put it. */
  private moved = false;

  constructor(private readonly isExpanded: () => boolean) {
    this.element.append(this.canvas);
    this.behaviour
      .filter((event: Event) => this.accepts(event))
      .wheelDelta(
        ({ deltaY, deltaMode }: WheelEvent) => -Math.max(-0.3, Math.min(0.3, deltaY * (deltaMode ? 0.05 : 0.01))),
      )
      .on("zoom", ({ transform: { x, y, k }, sourceEvent }: D3ZoomEvent<HTMLDivElement, unknown>) => {
        this.canvas.style.transform = `translate(${x}px, ${y}px) scale(${k})`;
        if (sourceEvent) this.moved = true;
      });
    this.selection.call(this.behaviour);
    this.element.addEventListener("keydown", (event) => this.press(event));
    new ResizeObserver(() => this.settle()).observe(this.element);
  }

  show({ svg, width, height }: Drawing): void {
    this.size = { width, height };
    this.canvas.replaceChildren(svg);
    this.settle();
  }

  /** Takes the height that the drawing needs at the present width. */
  settle(): void {
    const { width, height } = this.size;
    if (this.element.clientWidth === 0) return;
    const scale = Math.min(1, (this.element.clientWidth - 2 * MARGIN) / width);
    const needed = Math.min(height * scale, Math.max(height * Math.min(scale, READABLE), innerHeight * 0.7));
    this.element.style.setProperty("--height", `${Math.ceil(needed) + 2 * MARGIN}px`);
    if (!this.moved) this.fit();
  }

  fit(): void {
    const { clientWidth, clientHeight } = this.element;
    const { width, height } = this.size;
    const room = Math.min((clientWidth - 2 * MARGIN) / width, (clientHeight - 2 * MARGIN) / height);
    const scale = Math.max(0.02, Math.min(this.isExpanded() ? 1.5 : 1, room));
    const centred = zoomIdentity.translate((clientWidth - width * scale) / 2, (clientHeight - height * scale) / 2);
    this.behaviour.transform(this.selection, centred.scale(scale));
    this.moved = false;
  }

  zoomBy(factor: number): void {
    this.behaviour.scaleBy(this.selection, factor);
    this.moved = true;
  }

  /** Brings a node to the middle at a readable size, unless it is in sight and readable already. */
  reveal(node: Element): void {
    const [box, frame] = [node.getBoundingClientRect(), this.element.getBoundingClientRect()];
    const now = zoomTransform(this.element);
    const inSight =
      box.left >= frame.left && box.right <= frame.right && box.top >= frame.top && box.bottom <= frame.bottom;
    if (inSight && now.k >= READABLE) return;
    const [x, y] = now.invert([box.left + box.width / 2 - frame.left, box.top + box.height / 2 - frame.top]);
    this.behaviour.scaleTo(this.selection, Math.max(now.k, 1));
    this.behaviour.translateTo(this.selection, x, y);
    this.moved = true;
  }

  private accepts(event: Event): boolean {
    if (event instanceof WheelEvent) return this.isExpanded() || event.ctrlKey || event.metaKey;
    if (event instanceof MouseEvent) return event.button === 0 && !event.ctrlKey;
    return this.isExpanded() || (event instanceof TouchEvent && event.touches.length > 1);
  }

  private press(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const step = this.isExpanded() || this.moved ? KEY_STEPS[event.key] : undefined;
    const { k } = zoomTransform(this.element);
    if (step) this.behaviour.translateBy(this.selection, step[0] / k, step[1] / k);
    else if (event.key === "+" || event.key === "=") this.zoomBy(1.3);
    else if (event.key === "-") this.zoomBy(1 / 1.3);
    else if (event.key === "0") this.fit();
    else return;
    event.preventDefault();
  }
}
