// Sizes a drawing for its frame. No label is ever made smaller than 11 pixels: a drawing that does not fit at that size
// scrolls, with the browser's own scrolling, so the page takes over at the drawing's end.
import { element } from "./elements.ts";
import { offerDragging, offerZooming, type Point } from "./gestures.ts";
import type { Drawing } from "./mermaid.ts";

/** A little over 11, since a picture's size is rounded. */
const SMALLEST_LABEL = 11.05;
const MARGIN = 16;
const LARGEST_SCALE = 4;
/** The share of the window's height that a frame takes when the drawing must scroll inside it anyway. */
const FRAME_SHARE = 0.78;

/** What the reader has chosen to see. */
export interface View {
  /** Null while the drawing is fitted to its frame. */
  zoom: number | null;
  left: number;
  top: number;
}

export class Viewport {
  readonly element = element("div", { className: "viewport", tabIndex: 0, role: "group", ariaLabel: "Diagram" });
  private readonly canvas = element("div", { className: "canvas" });
  private drawing: Drawing | null = null;
  private zoom: number | null = null;
  private scale = 1;
  private isPlaced = false;

  /** `resized` is told whether the drawing can be made no smaller. */
  constructor(private readonly resized: (isSmallest: boolean) => void) {
    const box = this.element;
    box.append(this.canvas);
    offerDragging(box);
    offerZooming(box, (factor, around) => this.zoomBy(factor, around));
    box.addEventListener("keydown", (event) => this.press(event));
    // Scroll events do not bubble, and both the frame's and the page's matter.
    addEventListener("scroll", () => this.pin(), { capture: true, passive: true });
    // Resizing from within the observer would be reported as a loop.
    new ResizeObserver(() => requestAnimationFrame(() => this.settle())).observe(box);
  }

  get view(): View {
    return { zoom: this.zoom, left: this.element.scrollLeft, top: this.element.scrollTop };
  }

  set view({ zoom, left, top }: View) {
    this.zoom = zoom;
    this.settle();
    this.element.scrollTo(left, top);
    this.pin();
  }

  show(drawing: Drawing): void {
    const { view, isPlaced } = this;
    this.drawing = drawing;
    this.canvas.replaceChildren(drawing.svg);
    if (isPlaced) this.view = view;
    else this.settle();
  }

  /** Takes the size that the drawing needs at the present width. */
  settle(): void {
    const { drawing, element: box } = this;
    if (!drawing || box.offsetWidth === 0) return;
    const { width, height, svg } = drawing;
    const isExpanded = box.closest("dialog") !== null;
    const across = (box.clientWidth - 2 * MARGIN) / width;
    const down = ((isExpanded ? box.clientHeight : innerHeight * FRAME_SHARE) - 2 * MARGIN) / height;
    // Height alone is no reason to go below a comfortable size.
    const room = Math.min(isExpanded ? 1.5 : 1, across, Math.max(down, isExpanded ? 1 : 0.9));
    const fitted = Math.max(room, this.smallestScale);
    this.scale = Math.max(this.zoom ?? fitted, this.smallestScale);
    svg.setAttribute("width", String(Math.floor(width * this.scale * 100) / 100));
    svg.setAttribute("height", String(Math.ceil(height * this.scale)));
    const needed = Math.ceil(height * fitted) + 2 * MARGIN;
    const isWide = fitted > across;
    // A scrollbar at the foot of a very tall frame would be out of reach.
    const isCapped = isWide && needed > innerHeight;
    const scrollbar = isWide ? box.offsetHeight - box.clientHeight : 0;
    box.style.setProperty("--height", isCapped ? `${FRAME_SHARE * 100}svh` : `${needed + scrollbar}px`);
    box.style.scrollPaddingTop = `${(drawing.head?.height ?? 0) * this.scale}px`;
    if (!this.isPlaced) this.showStart();
    this.isPlaced = true;
    this.pin();
    this.resized(this.scale <= this.smallestScale);
  }

  fit(): void {
    this.zoom = null;
    this.settle();
    this.showStart();
  }

  /** The point `around` stays where it is. By default that is the middle of what is in sight. */
  zoomBy(factor: number, around?: Point): void {
    if (!this.drawing) return;
    const { svg } = this.drawing;
    const [frame, before] = [this.element.getBoundingClientRect(), svg.getBoundingClientRect()];
    const middle = (Math.max(0, frame.top) + Math.min(innerHeight, frame.bottom)) / 2;
    const { x, y } = around ?? { x: frame.left + frame.width / 2, y: middle };
    this.zoom = Math.max(this.smallestScale, Math.min(LARGEST_SCALE, this.scale * factor));
    this.settle();
    const after = svg.getBoundingClientRect();
    const grown = after.width / before.width;
    this.element.scrollBy(after.left + (x - before.left) * grown - x, after.top + (y - before.top) * grown - y);
  }

  private get smallestScale(): number {
    return SMALLEST_LABEL / (this.drawing?.smallestLabel ?? SMALLEST_LABEL);
  }

  /** Scrolls to where the diagram is read from: its subject if it has one, or else its top left. */
  private showStart(): void {
    const box = this.element;
    box.scrollTo(0, 0);
    const [start, frame] = [this.drawing?.start?.getBoundingClientRect(), box.getBoundingClientRect()];
    if (!start) return;
    const centring = (from: number, size: number, room: number) => (from + size > room ? from + (size - room) / 2 : 0);
    box.scrollTo(
      centring(start.left - frame.left, start.width, box.clientWidth),
      centring(start.top - frame.top, start.height, box.clientHeight),
    );
  }

  /** Keeps a sequence diagram's participants in sight, just below the tools. */
  private pin(): void {
    const { drawing, element: box } = this;
    if (!drawing?.head || !box.isConnected) return;
    const edge = box.previousElementSibling?.getBoundingClientRect().bottom ?? 0;
    const hidden = (edge - drawing.svg.getBoundingClientRect().top) / this.scale;
    const drop = Math.max(0, Math.min(hidden, drawing.height - 2 * drawing.head.height));
    drawing.head.element.setAttribute("transform", `translate(0 ${drop})`);
    drawing.head.element.classList.toggle("dropped", drop > 0);
  }

  private press(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "+" || event.key === "=") this.zoomBy(1.3);
    else if (event.key === "-") this.zoomBy(1 / 1.3);
    else if (event.key === "0") this.fit();
    else return;
    event.preventDefault();
  }
}
