// Makes blocks of Go explorable. A `// …` opens in place, and a local name leads to its declaration in the same block.
// A block is one stop of the Tab key: Enter goes into it, the arrows move among its names, and Escape comes out.
import { hideCard, nameAt, offerCards } from "./cards.ts";

const STOPS = "a[data-n], button.gap";

export function setGap(button: Element, isOpen: boolean): void {
  button.ariaExpanded = String(isOpen);
  button.nextElementSibling?.toggleAttribute("hidden", !isOpen);
}

/** On a source page the link's own `#L12` does this. */
function goToLocal(name: HTMLElement): boolean {
  const block = name.closest(".source") ? null : name.closest("pre");
  const declared = block?.querySelector<HTMLElement>(`a[data-n="${name.dataset.n}"][data-declares]`);
  if (!declared || declared === name) return false;
  const button = declared.closest(".dropped")?.previousElementSibling;
  if (button) setGap(button, true);
  declared.scrollIntoView({ block: "nearest", inline: "nearest" });
  declared.focus();
  return true;
}

function onClick(event: MouseEvent): void {
  const gap = event.target instanceof Element && event.target.closest("button.gap");
  if (gap) setGap(gap, gap.ariaExpanded !== "true");
  const name = nameAt(event.target);
  const isPlain = !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
  if (name && isPlain && goToLocal(name)) event.preventDefault();
}

function stopsIn(block: Element): HTMLElement[] {
  return [...block.querySelectorAll<HTMLElement>(STOPS)].filter((stop) => !stop.closest("[hidden]"));
}

/** `ahead` are the stops in the direction of the move. Takes the nearest on the first other line. */
function onNextLine(from: HTMLElement, ahead: readonly HTMLElement[]): HTMLElement | undefined {
  const isLevel = (a: DOMRect, b: DOMRect): boolean => Math.abs(a.top - b.top) < a.height / 2;
  const start = from.getBoundingClientRect();
  let best: { stop: HTMLElement; box: DOMRect } | undefined;
  for (const stop of ahead) {
    const box = stop.getBoundingClientRect();
    if (isLevel(start, box)) continue;
    if (best && !isLevel(best.box, box)) break;
    if (!best || Math.abs(box.left - start.left) < Math.abs(best.box.left - start.left)) best = { stop, box };
  }
  return best?.stop;
}

/** The first on the line that the address names, if that is in view, or else the first in view. */
function firstStop(block: Element): HTMLElement | undefined {
  const marked = block.parentElement?.querySelector(".numbers :is(:target, .marked)")?.getBoundingClientRect().top;
  const bar = document.querySelector(".source > h1, .top")?.getBoundingClientRect().bottom ?? 0;
  const top = marked !== undefined && marked > bar && marked < innerHeight ? marked : bar;
  const stops = stopsIn(block);
  return stops.find((stop) => stop.getBoundingClientRect().top >= top) ?? stops.at(-1);
}

/** Undefined for a key that means nothing here. At either end, an arrow stays where it is. */
function destination(key: string, from: HTMLElement, block: HTMLElement): HTMLElement | undefined {
  if (from === block) return key === "Enter" ? firstStop(block) : undefined;
  if (!from.matches(STOPS)) return undefined;
  const stops = stopsIn(block);
  const at = stops.indexOf(from);
  const moves: Record<string, () => HTMLElement | undefined> = {
    ArrowRight: () => stops[at + 1],
    ArrowLeft: () => stops[at - 1],
    ArrowDown: () => onNextLine(from, stops.slice(at + 1)),
    ArrowUp: () => onNextLine(from, stops.slice(0, at).reverse()),
    Home: () => stops[0],
    End: () => stops.at(-1),
    Escape: () => block,
  };
  return key in moves ? (moves[key]?.() ?? from) : undefined;
}

function onKey(event: KeyboardEvent): void {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || event.shiftKey || !(target instanceof HTMLElement)) return;
  const block = target.closest<HTMLElement>("pre:has(> template)");
  const next = block ? destination(key, target, block) : undefined;
  const closedCard = key === "Escape" && hideCard();
  if (!next && !closedCard) return;
  event.preventDefault();
  // Otherwise Escape would also close the excerpt around the block.
  event.stopPropagation();
  next?.focus({ preventScroll: true });
  if (next !== block) next?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

export function offerExploring(): void {
  offerCards();
  document.addEventListener("click", onClick);
  document.addEventListener("keydown", onKey);
}
