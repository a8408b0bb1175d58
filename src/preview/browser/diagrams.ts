// Shows the diagrams of the page. After a reload, each diagram reuses the viewer of the diagram that it replaces, so
// that the zoom stays. An unchanged diagram is not drawn again.
import { element } from "./elements.ts";
import { Viewer } from "./viewer.ts";
import type { View } from "./viewport.ts";

let shown: { json: string; viewer: Viewer }[] = [];

function failed(figure: Element, error: unknown): void {
  const reason = error instanceof Error ? error.message : String(error);
  figure.classList.add("failed");
  figure.prepend(element("p", {}, `This diagram cannot be drawn: ${reason}`));
}

/**
 * Draws the diagrams of `page`. For a page that is not in the document yet, `insert` is called when all are ready,
 * so that the reader sees one change and nothing jumps.
 */
export async function showDiagrams(page: Element, insert?: (placeViewers: () => void) => void): Promise<void> {
  const figures = [...page.querySelectorAll<HTMLElement>("figure[data-diagram]")];
  const wanted = new Set(figures.map(({ dataset }) => dataset.diagram));
  const spare = [...shown];
  const before = shown.map(({ viewer }) => viewer);
  const places = new Map<HTMLElement, Viewer>();
  shown = [];
  for (const figure of figures) {
    const json = figure.dataset.diagram ?? "";
    const same = spare.findIndex((old) => old.json === json);
    const at = same >= 0 ? same : spare.findIndex((old) => !wanted.has(old.json));
    const viewer = (at >= 0 ? spare.splice(at, 1)[0]?.viewer : null) ?? new Viewer();
    try {
      // Mermaid never yields, so this is the page's chance to paint and to take a click.
      await new Promise((resolve) => setTimeout(resolve));
      if (same < 0) await viewer.show(JSON.parse(json));
      shown.push({ json, viewer });
      if (insert) places.set(figure, viewer);
      else viewer.replace(figure);
    } catch (error) {
      failed(figure, error);
    }
  }
  if (!insert) return;
  // A box that leaves the document forgets how far it was scrolled.
  const views = new Map(
    before.filter(({ viewport }) => viewport.element.isConnected).map((viewer) => [viewer, viewer.viewport.view]),
  );
  for (const viewer of before) if (!shown.some((each) => each.viewer === viewer)) viewer.expansion.close();
  insert(() => {
    for (const [figure, viewer] of places) viewer.replace(figure, views.get(viewer));
  });
}

export function diagramViews(): View[] {
  return shown.map(({ viewer }) => viewer.viewport.view);
}

export function setDiagramViews(views: readonly View[]): void {
  for (const [at, { viewer }] of shown.entries()) viewer.viewport.view = views[at] ?? viewer.viewport.view;
}

export async function redrawDiagrams(): Promise<void> {
  for (const { viewer } of shown) await viewer.show();
}
