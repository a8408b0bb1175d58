// The entry point of the browser script. Without the script a page can still be read, with its diagrams as text.

import { arrive } from "./arrival.ts";
import { redrawDiagrams } from "./diagrams.ts";
import { offerExploring } from "./explore.ts";
import { offerMenu } from "./menu.ts";
import { followChanges } from "./reload.ts";
import { offerSearch } from "./search.ts";
import { applyTheme, offerThemes } from "./theme.ts";

let queue = Promise.resolve();

function inTurn(work: () => Promise<void>): void {
  queue = queue.then(work).catch(reportError);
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
  inTurn(arrive);
  followChanges(inTurn);
});
