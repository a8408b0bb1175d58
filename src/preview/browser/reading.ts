// What a reader has done to a page, in a form that can be put on another copy of it: open folds, the focus, and the
// text at the top of the window. Each is known by its content, since positions change when a page does.
import { setGap } from "./explore.ts";
import { headingOf, hiddenTop, PageText } from "./sight.ts";

/** Names each element by `describe` and by how many alike come before it. */
function named<Found extends Element>(found: Iterable<Found>, describe: (each: Found) => string): Map<string, Found> {
  const counts = new Map<string, number>();
  return new Map(
    [...found].map((each) => {
      const name = describe(each);
      counts.set(name, (counts.get(name) ?? 0) + 1);
      return [`${name} ${counts.get(name)}`, each];
    }),
  );
}

/** Counts and line numbers change with the code, so they are no part of a name. */
function nameOf(each: Element, text: string | null | undefined): string {
  return `${each.tagName} ${headingOf(each)?.id} ${text?.replace(/\d+/g, "").slice(0, 80)}`;
}

/** A `// …` in a slice is a fold too. It is known by the code that it hides or, once that is edited, by its position. */
function foldsIn(page: Element): Map<string, Element> {
  const titleOf = (fold: Element) => (fold.querySelector("summary") ?? fold.nextElementSibling)?.textContent;
  return new Map([
    ...named(page.querySelectorAll("button.gap"), (gap) => nameOf(gap, "at")),
    ...named(page.querySelectorAll("details, button.gap"), (fold) => nameOf(fold, titleOf(fold))),
  ]);
}

/** Whether each fold is open, by its name. */
export type Folds = Record<string, boolean>;

export function foldsOf(page: Element): Folds {
  return Object.fromEntries(
    [...foldsIn(page)].map(([name, fold]) => [name, fold.matches("[open], [aria-expanded=true]")]),
  );
}

export function setFolds(page: Element, folds: Folds): void {
  for (const [name, fold] of foldsIn(page)) {
    const isOpen = folds[name];
    if (isOpen === undefined) continue;
    if (fold instanceof HTMLDetailsElement) fold.open = isOpen;
    else setGap(fold, isOpen);
  }
}

/** Call the result after the page has changed. It gives the focus to what stands for the element that had it. */
export function holdFocus(): () => void {
  const had = document.activeElement;
  if (!had || had === document.body) return () => {};
  const alike = () =>
    named(document.querySelectorAll(had.localName), (each) =>
      nameOf(each, each.matches("a, summary, button") ? each.textContent : ""),
    );
  const [name = ""] = [...alike()].find(([, each]) => each === had) ?? [];
  const [section, viewport] = [headingOf(had)?.id, had.closest(".viewport")];
  return () => {
    if (document.activeElement === had) return;
    const heir = had.isConnected
      ? had
      : (alike().get(name) ?? viewport ?? document.getElementById(section || "main-content"));
    if (!(heir instanceof HTMLElement || heir instanceof SVGElement)) return;
    if (heir.matches("h1, h2, h3, h4, h5, h6")) heir.tabIndex = -1;
    heir.focus({ preventScroll: true });
  };
}

/** Passages in sight, from the top, each with its distance from the window's top. */
export interface Place {
  scroll: number;
  passages: { text: string; top: number }[];
}

const PASSAGE = { length: 48, most: 60 };

/** Without what stays in sight while the page scrolls, and without line numbers, which do not move with the lines. */
function articleText(): PageText {
  return new PageText(
    [...document.querySelectorAll("article")],
    ".tools, .pinned, figcaption, .source > h1, .numbers, style, title",
  );
}

function onlyIndex(text: string, passage: string): number {
  const at = text.indexOf(passage);
  return at === text.lastIndexOf(passage) ? at : -1;
}

export function placeNow(): Place {
  const page = articleText();
  const passages: Place["passages"] = [];
  const [range, from] = [new Range(), hiddenTop() / 2];
  for (const { node, start } of scrollY > 0 ? page.pieces : []) {
    const offset = node.data.search(/\S/);
    if (offset < 0 || node.parentElement?.closest("details:not([open]) > :not(summary)")) continue;
    range.setStart(node, offset);
    range.setEnd(node, offset + 1);
    const { top, height } = range.getBoundingClientRect();
    if (height === 0 || top < from || top > innerHeight) continue;
    const text = page.text.slice(start + offset, start + offset + PASSAGE.length);
    if (onlyIndex(page.text, text) >= 0 && passages.push({ text, top }) === PASSAGE.most) break;
  }
  return { scroll: scrollY, passages };
}

/** Puts the first passage that the page still has where it was. */
export function returnTo({ scroll, passages }: Place): void {
  scrollTo(scrollX, scroll);
  const page = articleText();
  for (const { text, top } of passages) {
    const at = onlyIndex(page.text, text);
    const now = at < 0 ? null : page.range(at, at + 1).getBoundingClientRect();
    if (!now?.height) continue;
    scrollBy(0, Math.round(now.top - top));
    return;
  }
}
