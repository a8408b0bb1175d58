// Finds text in the page, and scrolls things to where the reader can see them.

/** The text of an element as one string, with the way back from an offset to its place on the page. */
export class PageText {
  readonly text: string;
  readonly pieces: { node: Text; start: number }[] = [];

  /** Leaves out what is inside the elements that `skipped` selects. */
  constructor(roots: readonly Element[], skipped: string) {
    let text = "";
    for (const root of roots) {
      const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
      for (let node = walker.nextNode(); node instanceof Text; node = walker.nextNode()) {
        if (node.parentElement?.closest(skipped)) continue;
        this.pieces.push({ node, start: text.length });
        text += node.data;
      }
    }
    this.text = text;
  }

  range(from: number, to: number): Range {
    const range = new Range();
    const first = this.pieces.findLast(({ start }) => start <= from);
    const last = this.pieces.findLast(({ start }) => start < to);
    if (first) range.setStart(first.node, from - first.start);
    if (last) range.setEnd(last.node, to - last.start);
    return range;
  }
}

/** How much of the window's top is hidden by the bar, or nearly so. */
export function hiddenTop(): number {
  return Number.parseFloat(getComputedStyle(document.documentElement).scrollPaddingTop) || 0;
}

/** How far to scroll so that a span is in the middle of a frame. Zero if it is inside the frame already. */
function shift(from: number, to: number, low: number, high: number): number {
  return from >= low && to <= high ? 0 : (from + to - low - high) / 2;
}

/** Opens the folds around `target`, and scrolls each box around it and then the page, where that is needed. */
export function bringIntoView(target: Element | Range): void {
  const inner = target instanceof Range ? target.startContainer.parentElement : target;
  const isPinned = Boolean(inner?.closest(".pinned"));
  const around: Element[] = [];
  for (let each = inner; each && each !== document.body; each = each.parentElement) around.push(each);
  for (const each of around) if (each instanceof HTMLDetailsElement) each.open = true;
  // A browser may put off laying out a fold's content until an element in it is measured.
  inner?.getBoundingClientRect();
  for (const each of around) {
    if (!(each instanceof HTMLElement) || getComputedStyle(each).overflowX !== "auto") continue;
    const [box, { left, top }] = [target.getBoundingClientRect(), each.getBoundingClientRect()];
    const covered = Number.parseFloat(getComputedStyle(each).scrollPaddingTop) || 0;
    const down = isPinned ? 0 : shift(box.top, box.bottom, top + covered, top + each.clientHeight);
    each.scrollBy(shift(box.left, box.right, left, left + each.clientWidth), down);
  }
  if (inner?.closest("dialog")) return;
  // A diagram's tools and participants stay below the bar, and a phone's keyboard covers the foot of the window.
  const low = hiddenTop() + (inner?.closest(".viewport") && !isPinned ? 70 : 0);
  const { top, bottom } = target.getBoundingClientRect();
  scrollTo(scrollX, scrollY + shift(top, bottom, low, (visualViewport?.height ?? innerHeight) - 16));
}

/** The heading of the article's section that holds an element. */
export function headingOf(inner: Element): Element | null {
  let block = inner.closest("article > *");
  while (block && !block.matches("h1, h2, h3, h4, h5, h6")) block = block.previousElementSibling;
  return block;
}

/** The blocks from a heading to the next. Without a heading, those from the article's start. */
export function sectionFrom(first: Element | null): Element[] {
  const blocks: Element[] = [];
  for (
    let each = first;
    each && (each === first || !each.matches("h2, h3, h4, h5, h6"));
    each = each.nextElementSibling
  )
    blocks.push(each);
  return blocks;
}

/** The first of `phrases` that the blocks hold, outside their diagrams and the code that a slice drops. A whole word goes before part of one. */
export function findText(blocks: readonly Element[], phrases: readonly string[]): Range | null {
  const page = new PageText(blocks, "figure, [hidden]");
  for (const phrase of phrases.filter((each) => each.trim() !== "")) {
    const source = phrase
      .trim()
      .replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")
      .replace(/\s+/g, "\\s+");
    const whole = new RegExp(`(?<![\\p{L}\\p{N}])${source}(?![\\p{L}\\p{N}])`, "iu");
    const match = whole.exec(page.text) ?? new RegExp(source, "iu").exec(page.text);
    if (match) return page.range(match.index, match.index + match[0].length);
  }
  return null;
}

/** Marks a match and shows it. An older browser has no highlights, and selects it. */
export function showMatch(match: Range): void {
  bringIntoView(match);
  if (CSS.highlights) CSS.highlights.set("found", new Highlight(match));
  else getSelection()?.setBaseAndExtent(match.startContainer, match.startOffset, match.endContainer, match.endOffset);
}
