// The entry point of the browser script. Without the script a page can still be read, with its diagrams as text.
import { redrawDiagrams, showDiagrams } from "./diagrams.ts";
import { remembered } from "./elements.ts";
import { offerExploring } from "./explore.ts";
import { followChanges } from "./reload.ts";
import { offerSearch } from "./search.ts";
import { applyTheme, offerThemes } from "./theme.ts";

let queue = Promise.resolve();

function inTurn(work: () => Promise<void>): void {
  queue = queue.then(work).catch(reportError);
}

function offerMenu(): void {
  const menu = document.getElementById("menu-button");
  menu?.addEventListener("click", () => {
    menu.ariaExpanded = String(document.body.classList.toggle("menu-open"));
  });
  document.querySelector(".notes [aria-current]")?.scrollIntoView({ block: "nearest" });
}

function markSection(): void {
  const links = [...document.querySelectorAll<HTMLAnchorElement>(".contents > ul a")];
  const isPassed = (link: HTMLAnchorElement): boolean => {
    const heading = document.getElementById(link.getAttribute("href")?.slice(1) ?? "");
    return heading !== null && heading.getBoundingClientRect().top < innerHeight / 3;
  };
  const current = links.findLast(isPassed);
  for (const link of links) link.ariaCurrent = link === current ? "true" : null;
}

/** The browser scrolls before the diagrams have their heights. Scrolls again, unless the reader has taken over. */
async function drawAndScroll(): Promise<void> {
  if (!document.querySelector("figure[data-diagram]")) return;
  const key = `scroll ${location.pathname}`;
  addEventListener("pagehide", () => remembered("sessionStorage", key, String(scrollY)));
  let touched = false;
  for (const name of ["wheel", "keydown", "pointerdown"])
    addEventListener(name, () => (touched = true), { once: true });
  await showDiagrams(document.body);
  if (touched) return;
  const [visit] = performance.getEntriesByType("navigation");
  const returned = visit instanceof PerformanceNavigationTiming && visit.type !== "navigate";
  const top = returned ? remembered("sessionStorage", key) : null;
  if (top !== null) scrollTo(0, Number(top));
  else document.querySelector(":target")?.scrollIntoView();
}

function closeExcerpt({ key }: KeyboardEvent): void {
  if (key === "Escape") document.querySelector<HTMLElement>(".excerpt:target .close")?.click();
}

applyTheme();
document.addEventListener("DOMContentLoaded", () => {
  offerThemes(() => inTurn(redrawDiagrams));
  offerMenu();
  offerExploring();
  offerSearch();
  addEventListener("scroll", markSection, { passive: true });
  addEventListener("keydown", closeExcerpt);
  inTurn(drawAndScroll);
  followChanges(inTurn);
});
