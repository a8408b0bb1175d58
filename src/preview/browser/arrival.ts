// Puts the reader in the right place when a page opens: after Back or a reload, where they left it, and otherwise at
// the anchor or the search's match. The browser tries too, but before the diagrams have their heights.
import { diagramViews, setDiagramViews, showDiagrams } from "./diagrams.ts";
import { remembered } from "./elements.ts";
import { type Folds, foldsOf, type Place, placeNow, returnTo, setFolds } from "./reading.ts";
import { showFound, takeSought } from "./search.ts";
import type { View } from "./viewport.ts";

interface Visit {
  folds: Folds;
  place: Place;
  views: View[];
}

const KEY = `visit ${location.pathname}`;

function lastVisit(): Visit | null {
  const [navigation] = performance.getEntriesByType("navigation");
  const returned = navigation instanceof PerformanceNavigationTiming && navigation.type !== "navigate";
  return JSON.parse((returned && remembered("sessionStorage", KEY)) || "null");
}

export async function arrive(): Promise<void> {
  const [visit, sought] = [lastVisit(), takeSought()];
  if (visit) setFolds(document.body, visit.folds);
  let touched = false;
  for (const name of ["wheel", "keydown", "pointerdown"])
    addEventListener(name, () => (touched = true), { once: true });
  const hasDiagrams = document.querySelector("figure[data-diagram]") !== null;
  await showDiagrams(document.body);
  addEventListener("pagehide", () => {
    const left: Visit = { folds: foldsOf(document.body), place: placeNow(), views: diagramViews() };
    remembered("sessionStorage", KEY, JSON.stringify(left));
  });
  // Until just after the page has loaded, the browser may still scroll to the anchor.
  if (document.readyState !== "complete") await new Promise((resolve) => addEventListener("load", resolve));
  await new Promise((resolve) => setTimeout(resolve));
  if (touched) return;
  if (visit) {
    setDiagramViews(visit.views);
    returnTo(visit.place);
  } else if (sought.length > 0) showFound(sought);
  else if (hasDiagrams) document.querySelector(":target")?.scrollIntoView();
}
