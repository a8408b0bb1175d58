// Search across the notes. The index is loaded when the box is first used. A name is found whole or by its
// parts: `placeOrder` by "order" too.
import MiniSearch from "minisearch";
import type { SearchEntry } from "../shapes.ts";
import { element, loadAsset, ROOT } from "./elements.ts";

declare global {
  interface Window {
    searchEntries?: SearchEntry[];
  }
}

const MOST_RESULTS = 12;
const SNIPPET = { before: 40, length: 150 };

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

/** Terms hold only letters, digits and `_`, so they can stand in a pattern. */
function resultLink({ address, title, heading, text }: SearchEntry, terms: string[]): HTMLElement {
  const pattern = new RegExp(`(${terms.toSorted((a, b) => b.length - a.length).join("|")})`, "iu");
  const marked = (whole: string) => whole.split(pattern).map((part, at) => (at % 2 ? element("mark", {}, part) : part));
  const from = text.lastIndexOf(" ", text.search(pattern) - SNIPPET.before) + 1;
  return element(
    "a",
    { href: new URL(address, ROOT ?? location.href).href },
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
    return entry ? resultLink(entry, terms) : [];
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
    results.hidden = query.trim() === "";
    select(1);
  };
  box.addEventListener("input", update);
  box.addEventListener("focus", update);
  box.addEventListener("keydown", (event) => {
    if (event.key === "Enter") results.querySelector<HTMLElement>("[aria-current]")?.click();
    else if (event.key === "ArrowDown" || event.key === "ArrowUp") select(event.key === "ArrowUp" ? -1 : 1);
    else if (event.key !== "Escape") return;
    event.preventDefault();
    if (event.key === "Escape" || event.key === "Enter") {
      results.hidden = true;
      box.blur();
    }
  });
  document.addEventListener("click", ({ target }) => {
    if (target !== box) results.hidden = true;
  });
  document.addEventListener("keydown", (event) => {
    const asked = event.key === "k" ? event.ctrlKey || event.metaKey : event.key === "/";
    if (!asked || event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    box.select();
    box.focus();
  });
}
