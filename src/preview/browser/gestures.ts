// Turns dragging with the mouse, Ctrl and the wheel, and a pinch into pans and zooms. The plain wheel and a single
// finger are left to the browser, which scrolls.

export interface Point {
  x: number;
  y: number;
}

/** A press that moves less than this is a click. */
const CLICK_DISTANCE = 4;

export function offerDragging(box: HTMLElement): void {
  let dragged = false;
  box.addEventListener("dragstart", (event) => event.preventDefault());
  box.addEventListener("pointerdown", (down) => {
    dragged = false;
    const frame = box.getBoundingClientRect();
    const onScrollbar = down.clientX >= frame.left + box.clientWidth || down.clientY >= frame.top + box.clientHeight;
    if (down.pointerType !== "mouse" || down.button !== 0 || onScrollbar) return;
    const [left, top] = [box.scrollLeft, box.scrollTop];
    const press = new AbortController();
    const move = ({ clientX, clientY }: PointerEvent): void => {
      const [x, y] = [clientX - down.clientX, clientY - down.clientY];
      dragged ||= Math.hypot(x, y) > CLICK_DISTANCE;
      if (dragged) box.scrollTo(left - x, top - y);
    };
    addEventListener("pointermove", move, { signal: press.signal });
    for (const name of ["pointerup", "pointercancel"])
      addEventListener(name, () => press.abort(), { signal: press.signal });
  });
  const swallow = (event: MouseEvent): void => {
    // A click that the keyboard made has no count.
    if (!dragged || event.detail === 0) return;
    event.preventDefault();
    event.stopPropagation();
  };
  box.addEventListener("click", swallow, { capture: true });
}

/** `around` is in the window's coordinates. */
export function offerZooming(box: HTMLElement, zoomBy: (factor: number, around: Point) => void): void {
  const turn = (event: WheelEvent): void => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const amount = Math.max(-0.3, Math.min(0.3, event.deltaY * (event.deltaMode ? 0.05 : 0.01)));
    zoomBy(2 ** -amount, { x: event.clientX, y: event.clientY });
  };
  let spread = 0;
  const pinch = (event: TouchEvent): void => {
    const [a, b] = event.touches;
    if (!a || !b) return;
    if (event.cancelable) event.preventDefault();
    const now = Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    const middle = { x: (a.clientX + b.clientX) / 2, y: (a.clientY + b.clientY) / 2 };
    if (event.type === "touchmove" && spread > 0) zoomBy(now / spread, middle);
    spread = now;
  };
  box.addEventListener("wheel", turn, { passive: false });
  box.addEventListener("touchstart", pinch, { passive: false });
  box.addEventListener("touchmove", pinch, { passive: false });
}
