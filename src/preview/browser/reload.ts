// Keeps a served page current. The new content takes the place of the old without a page load, and the text being
// read, the focus, the open folds and the diagrams' zoom all stay.
import { showDiagrams } from "./diagrams.ts";
import { ROOT } from "./elements.ts";
import { foldsOf, holdFocus, placeNow, returnTo, setFolds } from "./reading.ts";
import { forgetSearchIndex } from "./search.ts";

const FRAME = "page-frame";

async function refresh(version: string): Promise<void> {
  const old = document.getElementById(FRAME);
  if (!old || old.dataset.version === version) return;
  const response = await fetch(location.pathname);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const fresh = page.getElementById(FRAME);
  if (!fresh) return;
  forgetSearchIndex();
  document.title = page.title;
  document.querySelector(".home")?.replaceChildren(...(page.querySelector(".home")?.childNodes ?? []));
  // An element that is put in later never becomes the `:target`.
  fresh.querySelector(`.numbers [href="#${CSS.escape(location.hash.slice(1))}"]`)?.classList.add("marked");
  await showDiagrams(document.adoptNode(fresh), (placeViewers) => {
    const [place, refocus, listTop] = [placeNow(), holdFocus(), old.querySelector(".notes")?.scrollTop ?? 0];
    setFolds(fresh, foldsOf(old));
    old.replaceWith(fresh);
    placeViewers();
    fresh.querySelector(".notes")?.scrollTo(0, listTop);
    refocus();
    returnTo(place);
  });
}

/** `inTurn` runs work after all earlier work on the page. Does nothing in a static site. */
export function followChanges(inTurn: (work: () => Promise<void>) => void): void {
  if (!ROOT || !document.getElementById(FRAME)?.dataset.version) return;
  const address = new URL("assets/events", ROOT);
  const showLost = (lost: boolean) => document.getElementById("link-lost")?.toggleAttribute("hidden", !lost);
  let events: EventSource | null = null;
  let latest = "";
  // A browser allows six connections to a host, so a tab in the background closes its connection.
  const connect = (): void => {
    events?.close();
    if (document.hidden) return;
    events = new EventSource(address);
    events.onerror = () => showLost(true);
    events.onmessage = ({ data }) => {
      showLost(false);
      latest = data;
      inTurn(() => refresh(latest));
    };
  };
  document.addEventListener("visibilitychange", connect);
  connect();
}
