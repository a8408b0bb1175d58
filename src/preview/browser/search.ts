// Search across the notes. The index is loaded when the box is first used. A name is found whole or by its
// parts: `placeOrder` by "order" too.
import MiniSearch from "minisearch";
import type { SearchEntry } from "../shapes.ts";
import { element, loadAsset, ROOT } from "./elements.ts";
import { findText, sectionFrom, showMatch } from "./sight.ts";

declare global {
  interface Window {
    searchEntries?: SearchEntry[];
  }
}

const MOST_RESULTS = 12;
const SNIPPET = { before: 40, length: 150 };

/** The parameter of a result's address that says what to show there. A page opened as a file shares no storage. */
const SOUGHT = "find";
/** The section goes in a parameter too. Firefox may scroll to an anchor late, and so away from the match. */
const SECTION = "in";

let index: Promise<MiniSearch> | null = null;

export function forgetSearchIndex(): void {
  index = null;
}

function wordsIn(text: string): string[] {
  return text.match(/[\p{L}\p{N}_]+/gu) ?? [];
}

async function loadIndex(): Promise<MiniSearch> {
  await loadAsset("search-index.js");
  const parts = (word: string): string[] => word.split(/_|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u);
  const made = new MiniSearch({
    fields: ["name", "title", "text"],
    tokenize: (text) => wordsIn(text).flatMap((word) => [...new Set([word, ...parts(word)])]),
    searchOptions: { tokenize: wordsIn, prefix: true, combineWith: "AND", boost: { name: 4 } },
  });
  made.addAll((window.searchEntries ?? []).map((entry, id) => ({ ...entry, id, name: entry.heading || entry.title })));
  return made;
}

/** The phrases that this page was opened to show, the best first. They are taken out of its address. */
export function takeSought(): string[] {
  const address = new URL(location.href);
  const sought = address.searchParams.getAll(SOUGHT);
  address.hash = address.searchParams.get(SECTION) ?? address.hash;
  for (const name of [SOUGHT, SECTION]) address.searchParams.delete(name);
  if (sought.length > 0) history.replaceState(history.state, "", address);
  return sought;
}

/** Shows the match in the section that the address names, and the section's heading too if both fit. */
export function showFound(phrases: readonly string[]): void {
  const heading = document.getElementById(decodeURIComponent(location.hash.slice(1)));
  if (heading) heading.scrollIntoView();
  else scrollTo(0, 0);
  const match = findText(sectionFrom(heading ?? document.querySelector("article > *")), phrases);
  if (match) showMatch(match);
}

function followInPlace(event: MouseEvent, target: URL): void {
  if (target.pathname !== location.pathname || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const section = target.searchParams.get(SECTION) ?? "";
  history.pushState(null, "", section ? `#${section}` : location.pathname);
  showFound(target.searchParams.getAll(SOUGHT));
}

/** Terms hold only letters, digits and `_`, so they can stand in a pattern. */
function resultLink({ address, title, heading, text }: SearchEntry, query: string, terms: string[]): HTMLElement {
  const longestFirst = terms.toSorted((a, b) => b.length - a.length);
  const pattern = new RegExp(`(${longestFirst.join("|")})`, "iu");
  const target = new URL(address, ROOT ?? location.href);
  if (target.hash) target.searchParams.set(SECTION, decodeURIComponent(target.hash.slice(1)));
  target.hash = "";
  for (const phrase of new Set([query, ...longestFirst.slice(0, 3)])) target.searchParams.append(SOUGHT, phrase);
  const marked = (whole: string) => whole.split(pattern).map((part, at) => (at % 2 ? element("mark", {}, part) : part));
  const from = text.lastIndexOf(" ", text.search(pattern) - SNIPPET.before) + 1;
  return element(
    "a",
    { href: target.href, onclick: (event) => followInPlace(event, target) },
    element("strong", {}, ...marked(heading || title)),
    element("small", {}, heading && title),
    element("span", {}, from > 0 ? "… " : "", ...marked(text.slice(from, from + SNIPPET.length))),
  );
}

async function resultsFor(query: string): Promise<HTMLElement[]> {
  index ??= loadIndex();
  const searcher = await index;
  const exact = searcher.search(query);
  const hits = exact.length > 0 ? exact : searcher.search(query, { fuzzy: 0.2 });
  const links = hits.slice(0, MOST_RESULTS).flatMap(({ id, terms }) => {
    const entry = window.searchEntries?.[id];
    return entry ? resultLink(entry, query, terms) : [];
  });
  return links.length > 0 ? links : [element("p", {}, `No note holds “${query}”.`)];
}

export function offerSearch(): void {
  const box = document.getElementById("search-box");
  const results = document.getElementById("search-results");
  if (!(box instanceof HTMLInputElement) || !results) return;
  const select = (step: number): void => {
    const links = [...results.querySelectorAll("a")];
    const next = links.at((links.findIndex(({ ariaCurrent }) => ariaCurrent) + step) % links.length);
    for (const link of links) link.ariaCurrent = link === next ? "true" : null;
    next?.scrollIntoView({ block: "nearest" });
  };
  const update = async (): Promise<void> => {
    const query = box.value;
    const found = await resultsFor(query).catch(() => {
      forgetSearchIndex();
      return [element("p", {}, "The search index cannot be loaded.")];
    });
    if (box.value !== query) return;
    results.replaceChildren(...found);
    results.hidden = query.trim() === "" || document.activeElement !== box;
    select(1);
  };
  let updated = Promise.resolve();
  for (const name of ["input", "focus"]) box.addEventListener(name, () => (updated = update()));
  const close = (): void => {
    results.hidden = true;
    box.blur();
  };
  // Enter may come before the index has loaded.
  const follow = async (): Promise<void> => {
    const awaited = updated;
    await awaited;
    const link = awaited === updated && !results.hidden && results.querySelector<HTMLElement>("[aria-current]");
    if (!link) return;
    close();
    link.click();
  };
  box.addEventListener("keydown", (event) => {
    if (event.key === "Enter") void follow();
    else if (event.key === "ArrowDown" || event.key === "ArrowUp") select(event.key === "ArrowUp" ? -1 : 1);
    else if (event.key === "Escape") close();
    else return;
    event.preventDefault();
  });
  document.addEventListener("click", ({ target }) => {
    if (target !== box) results.hidden = true;
  });
  document.addEventListener("focusin", ({ target }) => {
    if (target instanceof Element && !target.closest(".search")) results.hidden = true;
  });
  document.addEventListener("keydown", (event) => {
    const asked = event.key === "k" ? event.ctrlKey || event.metaKey : event.key === "/";
    if (!asked || event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    box.select();
    box.focus();
  });
}
