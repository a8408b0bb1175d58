// Shows mistakes in the page: the current note's mistakes in full, and the other mistakes folded.
import type { Mistake } from "../notes/mistake.ts";
import { slashed } from "../program/layout.ts";
import { counted } from "../views/counted.ts";
import { html, type Markup } from "./markup.ts";

function card({ severity, file, line, column, message, hint, excerpt }: Mistake, folder: string): Markup {
  const place = file !== null && slashed(folder, file) + (line > 0 ? `:${line}:${column}` : "");
  const [from, to] = [column - 1, column - 1 + (excerpt?.length ?? 0)];
  const text = excerpt?.text ?? "";
  return html`<div class="mistake ${severity}">
<p class="place">${severity}${place && html` in <code>${place}</code>`}</p><p>${message}</p>
${excerpt && html`<pre>${text.slice(0, from)}<mark>${text.slice(from, to)}</mark>${text.slice(to)}</pre>`}
${hint && html`<p class="hint">${hint}</p>`}</div>`;
}

function tally(mistakes: readonly Mistake[]): string {
  const counts = ["error", "warning"].flatMap((kind) => {
    const count = mistakes.filter(({ severity }) => severity === kind).length;
    return count === 0 ? [] : counted(count, kind);
  });
  return counts.join(" and ");
}

/** Paths are shown from `folder`. */
export function mistakesPanel(
  mistakes: readonly Mistake[],
  isOwn: (mistake: Mistake) => boolean,
  folder: string,
): Markup {
  if (mistakes.length === 0) return html``;
  const cards = (some: readonly Mistake[]): Markup[] => some.map((mistake) => card(mistake, folder));
  const others = mistakes.filter((mistake) => !isOwn(mistake));
  const folded = html`<details><summary>${tally(others)} elsewhere</summary>${cards(others)}</details>`;
  return html`<div class="mistakes" role="alert">${cards(mistakes.filter(isOwn))}${others.length > 0 && folded}</div>`;
}
